/* Each allocation fails in turn, and threads fail to start. The linker's --wrap routes the static
 * library's calls through here. */
#include <dirent.h>
#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#ifdef HAVE_ZLIB
#include <zlib.h>
#endif

#include "ruled.h"

void *real_malloc(size_t size) __asm__("__real_malloc");
void *real_calloc(size_t count, size_t size) __asm__("__real_calloc");
void *real_realloc(void *block, size_t size) __asm__("__real_realloc");
void real_free(void *block) __asm__("__real_free");
int real_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*start)(void *),
                void *data) __asm__("__real_pthread_create");
void *faulty_malloc(size_t size) __asm__("__wrap_malloc");
void *faulty_calloc(size_t count, size_t size) __asm__("__wrap_calloc");
void *faulty_realloc(void *block, size_t size) __asm__("__wrap_realloc");
void counted_free(void *block) __asm__("__wrap_free");
int faulty_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*start)(void *),
                  void *data) __asm__("__wrap_pthread_create");

static atomic_long until_failure = -1; /* negative once the failure has happened */
static atomic_long live_blocks;
static int threads_allowed = INT32_MAX;

static bool fails(void)
{
    return atomic_fetch_sub(&until_failure, 1) == 0;
}

static void *counted(void *block)
{
    live_blocks += block != NULL;
    return block;
}

void *faulty_malloc(size_t size)
{
    return fails() ? NULL : counted(real_malloc(size));
}

void *faulty_calloc(size_t count, size_t size)
{
    return fails() ? NULL : counted(real_calloc(count, size));
}

void *faulty_realloc(void *block, size_t size)
{
    if (!block)
        return faulty_malloc(size);
    return fails() ? NULL : real_realloc(block, size);
}

void counted_free(void *block)
{
    live_blocks -= block != NULL;
    real_free(block);
}

int faulty_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*start)(void *),
                  void *data)
{
    return threads_allowed-- > 0 ? real_create(thread, attributes, start, data) : EAGAIN;
}

static const char *argument;
static softmhv_graph *new_graph;
static softmhv_colouring *new_colouring;
static softmhv_evaluator *new_evaluator;

static int count_files(void)
{
    DIR *folder = opendir(".");
    int count = 0;
    ck_assert_ptr_nonnull(folder);
    while (readdir(folder))
        count++;
    closedir(folder);
    return count;
}

/* A context keeps its notes until it next reads. */
static long blocks_without_notes(void)
{
    softmhv_graph *no_graph = NULL;
    softmhv_colouring *no_colouring = NULL;
    softmhv_read(context, "absent", NULL, &no_graph, &no_colouring);
    return live_blocks;
}

static void fail_each_allocation(softmhv_status (*call)(void))
{
    static int32_t before[1000];
    const size_t bytes = softmhv_colouring_vertices(colouring) * sizeof *before;
    const int files = count_files();
    memcpy(before, colours_now(), bytes);
    int failures = 0;
    for (long which = 0, left = -1; left < 0; which++) {
        const long blocks = blocks_without_notes();
        until_failure = which;
        const softmhv_status status = call();
        left = atomic_exchange(&until_failure, -1);
        const bool is_named = strstr(softmhv_context_error(context), "out of memory") != NULL;
        const long kept = status == SOFTMHV_OK ? 0 : blocks_without_notes() - blocks;
        if (status == SOFTMHV_OK) {
            OK(softmhv_colouring_set_colours(context, colouring, before, bytes / sizeof *before));
        } else {
            ck_assert_msg(status == SOFTMHV_ERROR_MEMORY && is_named, "status %d at %ld", status,
                          which);
            ck_assert(!new_graph && !new_colouring && !new_evaluator);
            ck_assert_msg(left < 0 && kept == 0 && count_files() == files, "%ld kept at %ld", kept,
                          which);
            SAME_BYTES(colours_now(), before, bytes);
            failures++;
        }
        softmhv_graph_free(new_graph);
        softmhv_colouring_free(new_colouring);
        softmhv_evaluator_free(new_evaluator);
        new_graph = NULL;
        new_colouring = NULL;
        new_evaluator = NULL;
    }
    ck_assert_int_gt(failures, 0);
}

static softmhv_status run(void)
{
    return softmhv_run(context, argument, graph, colouring);
}

START_TEST(in_algorithms)
{
    static const double KINDS[][3] = {{0.6, 0.2, 0.4}, {0.08, 0.01, 1}, {0.04, 0.002, 0.6}};
    argument = softmhv_algorithm_name(_i);
    set("auto.effort", "0.01");
    set("memetic.population", "3");
    set("memetic.generations", "2");
    set("ce-ls.population", "3");
    set("ce-ls.generations", "2");
    OK(softmhv_context_set_threads(context, 2));
    for (int kind = 0; kind < COUNT(KINDS); kind++) {
        if (is_exact(_i))
            load_model(28, 4, KINDS[kind][0] + 0.3, 0.15, 2, NULL);
        else
            load_model(120, 4, KINDS[kind][0], KINDS[kind][1], 5, NULL);
        OK(softmhv_context_set_rho(context, KINDS[kind][2]));
        if (kind == 2) {
            set("order", "random");
            solve("random");
        }
        fail_each_allocation(run);
    }
}
END_TEST

START_TEST(under_rules)
{
    argument = "auto";
    set("auto.effort", "0.01");
    set("tie-break", "edges");
    OK(softmhv_context_set_threads(context, 2));
    for (int done = 0; done < 16;) {
        struct ruled ruled;
        ruled_draw(&ruled, done < 8 ? WITH_ALL : WITH_EVERYTHING);
        if (ruled_optimum(&ruled).happy >= 0 && ++done)
            fail_each_allocation(run);
    }
    set("directed", "no");
    set("auto.without", "communities");
    load_model(900, 3, 0.02, 0.002, 1, NULL);
    OK(softmhv_colouring_add_sizes(context, colouring, "even"));
    fail_each_allocation(run);
}
END_TEST

/* A star with a tail is no block model, and it has weights. */
START_TEST(in_every_predictor)
{
    static const int32_t SOURCES[] = {0, 0, 0, 0, 4, 5, 7};
    static const int32_t TARGETS[] = {1, 2, 3, 4, 5, 6, 8};
    static const double WEIGHTS[] = {1, 2, 3, 4, 5, 6, 7};
    argument = "communities";
    set("communities.probabilities", "yes");
    OK(softmhv_graph_from_columns(context, 9, SOURCES, TARGETS, WEIGHTS, COUNT(WEIGHTS), &graph));
    OK(softmhv_colouring_new(context, 9, 2,
                             (int32_t[]){FREE, 0, FREE, FREE, FREE, FREE, 1, 1, FREE}, &colouring));
    fail_each_allocation(run);
}
END_TEST

static softmhv_status read_with_labels(void)
{
    return softmhv_read(context, "graph", argument, &new_graph, &new_colouring);
}

START_TEST(in_readers)
{
    static const char *const FILES[][2] = {
        {"c x\np edge 3 2 2\ne 1 2\ne 2 3\nn 1 1\n", NULL},
        {"%%MatrixMarket matrix coordinate pattern general\n3 3 1\n1 2\n", "1 1\n"},
        {"from,to,weight\n1,2,0.5\n2,3,2\n", "1 a\n2 unknown\n3 b\n"},
        {",a,b,c\na,0,1,0\nb,1,0,2\nc,0,2,0\n", "a x\n"},
        {"5 6\n6 7\n123456789012 5\n", "5 0\n7 1\n"},
        {"from,to\nZoe,\"b\nc\"\nd,Zoe\n", "node,class\nd,red\nstranger,blue\n"}};
    load_model(4, 2, 1, 0, 1, NULL);
    write_file("graph", FILES[_i][0]);
    argument = FILES[_i][1] ? "labels" : NULL;
    if (argument)
        write_file(argument, FILES[_i][1]);
    fail_each_allocation(read_with_labels);
#ifdef HAVE_ZLIB
    /* The same again, as gzipped UTF-16. */
    gzFile packed = gzopen("graph", "wb");
    gzwrite(packed, "\xff\xfe", 2);
    for (const char *at = FILES[_i][0]; *at; at++)
        gzwrite(packed, (char[]){*at, 0}, 2);
    ck_assert_int_eq(gzclose(packed), Z_OK);
    fail_each_allocation(read_with_labels);
#endif
}
END_TEST

static softmhv_status read_with_attribute(void)
{
    return softmhv_read(context, "graph", NULL, &new_graph, &new_colouring);
}

static const char *const NETWORKS[] = {
    "graph [ node [ id 1 label \"a\" club 1 ] node [ id 2 label \"b\" ] edge [ source 1 target 2 ] "
    "]",
    "*Vertices 2\n1 \"a\" 0 0 box club 1\n2 \"b\"\n*Edges\n1 2 3\n",
#ifdef HAVE_EXPAT
    "<graphml><key id='c' for='node' attr.name='club'/><graph><node id='a'><data key='c'>1</data>"
    "</node><node id='b'/><edge source='a' target='b'/></graph></graphml>",
    "<gexf><graph><attributes class='node'><attribute id='0' title='club'/></attributes><nodes>"
    "<node id='a'><attvalues><attvalue for='0' value='1'/></attvalues></node><node id='b'/></nodes>"
    "<edges><edge source='a' target='b'/></edges></graph></gexf>"
#endif
};

START_TEST(in_network_formats)
{
    load_model(4, 2, 1, 0, 1, NULL);
    write_file("graph", NETWORKS[_i]);
    set("labels-attribute", "club");
    fail_each_allocation(read_with_attribute);
}
END_TEST

static softmhv_status read_sheets(void)
{
    const char *roll = strcmp(argument, "spread") == 0 ? "roll" : NULL;
    softmhv_status status =
        softmhv_read_wishes(context, "wishes", roll, NULL, &new_graph, &new_colouring);
    if (status == SOFTMHV_OK)
        status = softmhv_read_rules(context, argument, "rules", new_graph, new_colouring);
    if (status == SOFTMHV_OK)
        return status;
    softmhv_graph_free(new_graph);
    softmhv_colouring_free(new_colouring);
    new_graph = NULL;
    new_colouring = NULL;
    return status;
}

START_TEST(in_sheets)
{
    static const char *const RULES[][2] = {{"spread", "name,sex\nAda,f\nBo,m\nCy,m\n"},
                                           {"apart", "Ada,Bo\nBo,Cy\n"},
                                           {"together", "Ada,Bo\n"},
                                           {"forbid", "Ada,1\n"},
                                           {"needs", "Ada,2\n"},
                                           {"sizes", "1,1,2\n"}};
    load_model(4, 2, 1, 0, 1, NULL);
    write_file("wishes", "name,first,second\nAda,Bo,Cy\nBo,ada,Cz\nCy,,\n");
    write_file("roll", RULES[0][1]);
    write_file("rules", RULES[_i][1]);
    set("colours", "2");
    set("unknown", "skip");
    argument = RULES[_i][0];
    fail_each_allocation(read_sheets);
}
END_TEST

static const char *const MADE[][2] = {{"spread", "x"},  {"balance", "x=1"},   {"not-alone", "x=1"},
                                      {"unmixed", "x"}, {"together-by", "x"}, {"cost", "moves=1"}};
static int made;

static softmhv_status make_rules(void)
{
    softmhv_status status = softmhv_colouring_copy(context, colouring, &new_colouring);
    if (status == SOFTMHV_OK)
        status = softmhv_colouring_set_column(context, new_colouring, "x",
                                              (const char *[]){"1", "1", "2", "2"}, 4);
    if (status == SOFTMHV_OK)
        status =
            softmhv_add_rules(context, MADE[made][0], MADE[made][1], NULL, 0, graph, new_colouring);
    if (status == SOFTMHV_OK)
        status = softmhv_score(context, graph, new_colouring, NULL, NULL, NULL);
    if (status == SOFTMHV_OK)
        status = softmhv_write_lp(context, "/dev/null", graph, new_colouring);
    softmhv_colouring_free(new_colouring);
    new_colouring = NULL;
    return status;
}

START_TEST(in_making_rules)
{
    load_model(4, 2, 1, 0, 0, NULL);
    solve("random");
    made = _i;
    fail_each_allocation(make_rules);
}
END_TEST

static int chosen;

static softmhv_status call_chosen(void)
{
    static const int32_t ENDS[] = {0, 1, 1, 2};
    static const int64_t OFFSETS[] = {0, 0, 1, 2};
    int32_t values[40];
    double p = 0;
    switch (chosen) {
    case 0:
        return softmhv_graph_from_edges(context, 300, ENDS, 2, &new_graph);
    case 1:
        return softmhv_graph_from_adjacency(context, 3, OFFSETS, ENDS, &new_graph);
    case 2:
        return softmhv_colouring_new(context, 3, 2, NULL, &new_colouring);
    case 3:
        return softmhv_colouring_copy(context, colouring, &new_colouring);
    case 4:
        return softmhv_generate(context, 90, 3, 0.5, 0.1, 2, 1, &new_graph, &new_colouring, NULL,
                                0);
    case 5:
        return softmhv_evaluator_new(context, graph, colouring, &new_evaluator);
    case 6:
        return softmhv_upper_bound(context, graph, colouring, values);
    case 7:
        return softmhv_estimate_model(context, graph, colouring, values, &p, &p);
    case 8:
        return softmhv_read_colouring(context, "colours", graph, colouring);
    case 9:
        return softmhv_read_truth(context, "colours", graph, colouring, values, COUNT(values));
    case 10:
        return softmhv_write_colouring(context, "out", graph, colouring);
    case 11:
        return softmhv_write_dimacs(context, "out", graph, colouring);
    case 12:
        return softmhv_write_lp(context, "out", graph, colouring);
    case 13:
        return softmhv_choose_rho(context, graph, colouring, values, &p, &p);
    default:
        return softmhv_write_dot(context, "out", graph, colouring);
    }
}

START_TEST(in_other_calls)
{
    load_model(40, 4, 0.5, 0.1, 2, NULL);
    solve("lmc");
    OK(softmhv_write_colouring(context, "colours", graph, colouring));
    solve("communities");
    chosen = _i;
    fail_each_allocation(call_chosen);
}
END_TEST

START_TEST(in_making_a_context)
{
    until_failure = 0;
    const softmhv_context *none = softmhv_context_new();
    ck_assert_ptr_null(none);
}
END_TEST

START_TEST(moves_allocate_nothing)
{
    int32_t gain = 0;
    load_edges(3, (int32_t[]){0, 1, 1, 2}, 2, 2, (int32_t[]){0, FREE, 1});
    OK(softmhv_evaluator_new(context, graph, colouring, &new_evaluator));
    until_failure = 0;
    softmhv_evaluator_get_gain(context, new_evaluator, 1, 0, &gain);
    softmhv_evaluator_move(context, new_evaluator, 1, 0);
    const long left = atomic_exchange(&until_failure, -1);
    ck_assert(left == 0 && gain == 2 && softmhv_evaluator_happy(new_evaluator) == 2);
    softmhv_evaluator_free(new_evaluator);
}
END_TEST

START_TEST(threads_that_fail_to_start_change_nothing)
{
    int32_t expected[500];
    set("auto.effort", "0.02");
    OK(softmhv_context_set_threads(context, 4));
    OK(softmhv_context_set_rho(context, 0.7));
    load_model(COUNT(expected), 6, 0.06, 0.005, 8, NULL);
    solve("auto");
    memcpy(expected, colours_now(), sizeof expected);
    forget_free_colours();
    threads_allowed = _i;
    solve("auto");
    ck_assert_int_lt(threads_allowed, 0);
    SAME_BYTES(colours_now(), expected, sizeof expected);
}
END_TEST

START_TEST(no_thread_starts_unless_asked_for)
{
    set("auto.effort", "0.01");
    threads_allowed = 0;
    load_model(20000, 4, 0.002, 0.0002, 20, NULL);
    solve("communities+auto");
    ck_assert_int_eq(threads_allowed, 0);
}
END_TEST

START_TEST(the_memory_limit_is_named)
{
    load_model(1000, 4, 0.1, 0.01, 2, NULL);
    OK(softmhv_context_set_memory_limit(context, 10000));
    FAILS(softmhv_ls(context, graph, colouring), SOFTMHV_ERROR_LIMIT, "limit of 10000 bytes");
    FAILS(load_text("p edge 900000000 0 1\n", NULL), SOFTMHV_ERROR_LIMIT, "memory limit");
}
END_TEST

/* A request makes its own instance, which is freed here whether or not all of it succeeds. */
static softmhv_status do_a_whole_job(void)
{
    static const char *const CELLS[] = {"name", "sex", "friend", "Ash", "f",   "elm", "Elm", "m",
                                        "Ash",  "Fir", "f",      "Oka", "Oak", "m",   "Fir"};
    const char *const *names = (const char *[]){"Ash", "Fir", "Gone"};
    softmhv_request *request = softmhv_request_new();
    softmhv_sheet *sheet = NULL;
    softmhv_graph *people = NULL;
    softmhv_colouring *groups = NULL;
    const char *report = NULL;
    softmhv_status status = softmhv_sheet_from_cells(context, "sheet", CELLS, 5, 3, &sheet);
    if (!request) /* which has no context to say so in */
        status = SOFTMHV_OK;
    else if (status == SOFTMHV_OK &&
             !(status = softmhv_sheet_set_cell(context, sheet, 3, 2, "Oak")) &&
             !(status = softmhv_request_add(context, request, "apart", NULL, names, NULL, 2)) &&
             !(status = softmhv_request_add(context, request, "start", "1", names, NULL, 3)) &&
             !(status = softmhv_request_add(context, request, "spread", "sex=1", NULL, NULL, 0)) &&
             !(status = softmhv_request_apply(context, request, sheet, NULL, &people, &groups)))
        status = softmhv_request_report(context, request, "json", 1, people, groups, &report);
    softmhv_colouring_free(groups);
    softmhv_graph_free(people);
    softmhv_sheet_free(sheet);
    softmhv_request_free(request);
    return status;
}

START_TEST(in_a_request)
{
    load_model(4, 2, 1, 0, 1, NULL);
    set("colours", "2");
    fail_each_allocation(do_a_whole_job);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, in_a_request);
    tcase_add_loop_test(tests, in_algorithms, 0, algorithm_count());
    tcase_add_loop_test(tests, in_readers, 0, 6);
    tcase_add_test(tests, under_rules);

    tcase_add_loop_test(tests, in_making_rules, 0, COUNT(MADE));
    tcase_add_loop_test(tests, in_network_formats, 0, COUNT(NETWORKS));
    tcase_add_loop_test(tests, in_sheets, 0, 6);
    tcase_add_test(tests, in_every_predictor);
    tcase_add_loop_test(tests, in_other_calls, 0, 15);
    tcase_add_test(tests, in_making_a_context);
    tcase_add_test(tests, moves_allocate_nothing);
    tcase_add_loop_test(tests, threads_that_fail_to_start_change_nothing, 0, 2);
    tcase_add_test(tests, no_thread_starts_unless_asked_for);
    tcase_add_test(tests, the_memory_limit_is_named);
}
