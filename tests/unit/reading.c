/* Readers: each spelling gives the right instance, or a message that names the cause. */
#include "support.h"

/* "a-b b-c | a=red": edges, then colours, by name and in the library's order. */
static const char *describe(void)
{
    static char text[1024];
    FILE *to = fmemopen(text, sizeof text, "w");
    char one[SOFTMHV_NAME_SIZE];
    char other[SOFTMHV_NAME_SIZE];
    const int32_t *colours = colours_now();
    for (int32_t v = 0; v < softmhv_graph_vertices(graph); v++) {
        const int32_t *neighbours = NULL;
        int32_t degree = 0;
        OK(softmhv_graph_get_neighbours(context, graph, v, &neighbours, &degree));
        OK(softmhv_graph_get_vertex_name(context, graph, v, one, sizeof one));
        ck_assert_int_eq(softmhv_graph_find_vertex(graph, one), v);
        if (degree == 0)
            fprintf(to, "%s ", one);
        for (int32_t i = 0; i < degree; i++) {
            OK(softmhv_graph_get_vertex_name(context, graph, neighbours[i], other, sizeof other));
            if (neighbours[i] > v)
                fprintf(to, "%s-%s ", one, other);
        }
    }
    fputs("|", to);
    for (int32_t v = 0; v < softmhv_graph_vertices(graph); v++) {
        if (colours[v] == FREE)
            continue;
        OK(softmhv_graph_get_vertex_name(context, graph, v, one, sizeof one));
        OK(softmhv_colouring_get_colour_name(context, colouring, colours[v], other, sizeof other));
        ck_assert_int_eq(softmhv_colouring_find_colour(colouring, other), colours[v]);
        fprintf(to, " %s=%s", one, other);
    }
    fclose(to);
    return text;
}

#define PATH "1-2 2-3 | 1=1 3=2"
#define EDGES "1 2\n2 3\n"
#define LABELS "1 1\n3 2\n"
#define BANNER "%%MatrixMarket matrix coordinate "

static const struct {
    const char *graph, *labels, *instance;
    const char *warning; /* "" for none; NULL for any */
} GOOD[] = {
    {"p edge 3 2 2\ne 1 2\ne 2 3\nn 1 1\nn 3 2\n", NULL, PATH, ""},
    {"c hi\r\rP Col 3 2\rn 3 2\rn 1 1\re\t1\t2\r e 3 2 ", NULL, PATH, ""},
    {"\xef\xbb\xbfp edges 3 2\r\ne 1 2\r\ne 2 3", LABELS, PATH, ""},
    {"p edge 3 1 2\ne 0 1\nn 1 1\n", NULL, "0-1 2 | 1=1", ""},
    {"p EDGE 3 1 2\ne 1 2\nn 1 1\n", NULL, "0 1-2 | 1=1", ""},
    {"p edge 3 1 2\ne 1 2\nn 1 1\n", NULL, "1-2 3 | 1=1", ""},
    {"p EDGE 3 1 2\ne 1 2\nn 1 2\n", NULL, "1-2 3 | 1=2", ""},
    {"Result of a run\np edge 3 2\ne 1 2\ne 2 3\n", LABELS, PATH, "graph:1: skipped"},
    {"p edge 3 2\ne 1 2 0.5\ne 2 3 7\n", LABELS, PATH, "weights"},
    {BANNER "pattern symmetric\n% hi\n3 3 2\n2 1\n3 2\n", LABELS, PATH, ""},
    {BANNER "real general\n3 3 2\n1 2 1e-3\n2 3 -4\n", LABELS, PATH, "values"},
    {"# from SNAP\n% and KONECT\n2\t3\n\n1\t2\n", LABELS, PATH, ""},
    {"1 2 {}\n2 3 {'weight': 4, 'x': 1}\n", LABELS, PATH, "attributes"},
    {"1,2,0.5\n2,3,1.5\n", LABELS, PATH, "weights"},
    {"1 2\n2 1\n2 3\n3 3\n", LABELS, PATH, "loop"},
    {"Weight;Target;Source\n9;2;1\n9;3;2\n", "label,id\n1,1\n2,3\n", PATH, ""},
    {",from,to\n0,1,2\n1,2,3\n", LABELS, PATH, "columns 2 and 3"},
    {"\"from\" \"to\"\n\"1\" 1 2\n\"2\" 2 3\n", LABELS, PATH, "columns 2 and 3"},
    {"sep=;\nMy network;\n;\nsource;target\n1;2\n2;3\n;\n", LABELS, PATH, ""},
    {EDGES, "vertex,colour\n1,1\n2,\n3,2\n", PATH, ""},
    {EDGES, "1 1\n9 2\n", "1-2 2-3 9 | 1=1 9=2", "'9'"},
    {"1.0e+00 2.0e+00\n2.0e+00 3.0e+00\n", "1.0,1\n3.0,2\n", PATH, ""},
    {"1.0 1.1\n1.1 2.0\n", "1.0,x\n", "1.0-1.1 1.1-2.0 | 1.0=x", ""},
    {"1,2\n2,\xef\xbb\xbf"
     "3\xe2\x80\x8b\n",
     LABELS, PATH, ""},
    {"Ab c\nc AB\n", "c 1\n", "AB-c Ab-c | c=1", "'AB' and 'Ab'"},
    {"\xc3\xa9 x\nx e\xcc\x81\n", "x 1\n", "e\xcc\x81-x x-\xc3\xa9 | x=1", "combining"},
    {"10 9\n9 -4\n", "9 x\n", "-4-9 9-10 | 9=x", ""},
    {"18446744073709551616 7\n", "7 1\n", "7-18446744073709551616 | 7=1", ""},
    {"7 07\n07 8\n", "7 1\n", "07-7 07-8 | 7=1", "different vertices"},
    {"\"Doe, J\",\"A \"\"B\"\"\"\nx y,\"Doe, J\"\n", "x y,dark red\n",
     "A \"B\"-Doe, J Doe, J-x y | x y=dark red", ""},
    {",0,1\n0,0,1\n1,1,2\n2,0,2\n", "0 x\n", "0-1 0-2 1-2 | 0=x", "columns 2 and 3"},
    {"1 0 2\n2 0 1\n3 1 2\n4 1 1\n5 2 2\n", "0 x\n", "0-1 0-2 1-3 1-4 2-5 | 0=x", "weights"},
    {"p edge 3 4\ne 1 2\ne 2 3\n", LABELS, PATH, "both ends"},
    {"p edge 3 2\nd 2 EUC\nv 0 0\nx SEED 1\ne 1 2\ne 2 3\n", LABELS, PATH, NULL},
    {"p edge 2 1\nn 1 5\nn 2 7\ne 1 2\n", NULL, "1-2 | 1=5 2=7", "weights"},
    {",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n", "a x\n", "a-b b-c | a=x", ""},
    {"u,v,weight\n1,2,3\n2,3,1\n1,3,0\n", LABELS, PATH, "1 edge of weight 0; --weights none"},
    {EDGES, "1,a\n2,unknown\n3,b\n", "1-2 2-3 | 1=a 3=b", "--missing"},
    {EDGES "3 4\n", "1,0\n2,-1\n3,1\n", "1-2 2-3 3-4 | 1=0 3=1", "--missing"},
    {EDGES, "vertex,colour,happy\n1,NA,1\n2,NA,1\n3,x,0\n", "1-2 2-3 | 1=NA 2=NA 3=x", ""},
    {"from,to\n'=a,b\n", "node,class\n=a,'@c\n", "=a-b | =a=@c", ""},
};

START_TEST(reads)
{
    OK(load_text(GOOD[_i].graph, GOOD[_i].labels));
    ck_assert_str_eq(describe(), GOOD[_i].instance);
    if (GOOD[_i].warning && *GOOD[_i].warning)
        CONTAINS(warnings, GOOD[_i].warning);
    else if (GOOD[_i].warning)
        ck_assert_str_eq(warnings, "");
}
END_TEST

static const struct {
    const char *graph, *labels, *cause;
} BAD[] = {
    {" \n\n", NULL, "empty"},
    {"p edge 3 3 2\ne 1 2\n", NULL, "graph:1: declares 3 edges"},
    {"p edge 3 1 2\ne 1 4\n", NULL, "graph:2: vertex 4"},
    {"p edge 3 1 2\ne 1\n", NULL, "graph:2"},
    {"p edge 3 1 2\ne 1 -2\n", NULL, "'-2'"},
    {"p edge 3 2 2\ne 0 1\ne 2 3\n", NULL, "--index-base"},
    {"p edge 3 0 2\nn 1 1\nn 1 2\n", NULL, "graph:3: 1 is given two colours"},
    {"1,2\n2,3\n3,n/a\n", LABELS, "'n/a' may mark a missing end"},
    {"from,to,weight\n1,2,-3\n2,3,1\n", LABELS, "graph:2: the weight '-3'"},
    {EDGES "3 4\n4 5\n", "1,EU\n2,EU\n3,NA\n", "--missing NA"},
    {"from,to\nZo\xeb,b\n", "b,1\n", "--encoding windows-1252"},
    {"p edge 3 0 2\np edge 3 0 2\n", NULL, "second 'p'"},
    {"p cnf 3 1\n1 -2 0\n", NULL, "'cnf'"},
    {"e 1 2\ne 2 3\n", LABELS, "'p edge'"},
    {BANNER "real general\n2 3 0\n", LABELS, "square"},
    {BANNER "real general\n2 2 1\n0 1 1\n", LABELS, "graph:3"},
    {"%%MatrixMarket matrix array real general\n1 1\n1\n", LABELS, "coordinate"},
    {EDGES, NULL, "--labels"},
    {EDGES, "a 1\nb 2\n", "no label names a vertex"},
    {EDGES, "1 1\n1 2\n", "labels:2"},
    {"1 2\n2 3\n3\n4 5\n", LABELS, "graph:3"},
    {"1 2\n2 3\n3 4 5 6\n4 5\n", LABELS, "graph:3"},
    {"1,2\n2,3\n3,\"4\n", LABELS, "quote"},
    {"1 2 3\n2 3 4 5\n3 4\n4 5 6 7 8\n", LABELS, "--format adjacency"},
    {"7 1 2 3 4\n1 5 9 2 6\n5 3 5 8 9\n7 9 3 2 3\n8 4 6 2 6\n", LABELS, "--format matrix"},
    {",1,2,3,4\n1,0,1,0,1\n2,1,0,n/a,0\n3,0,1,0,1\n4,1,0,1,0\n", LABELS, "not a square of numbers"},
    {"foo,bar\na,b\nb,c\n", "a,1\n", "--header"},
    {"p edge 3 0\n", "4 1\n1 1\n", "no vertex '4'"},
    {"graph [\n node [ id 1 ]\n", LABELS, "cut short"},
    {"<?xml version=\"1.0\"?>\n<graphml>\n", LABELS, "XML"},
    {"*Vertices 2\n1 \"a\"\n", LABELS, "*Edges"},
    {"PK\x03\x04...", LABELS, "xlsx"},
    {"p edge 1 0\n\033[2J\n", NULL, "\\x1b[2J"},
};

START_TEST(refuses)
{
    const bool is_left_out = BAD[_i].graph[0] == '<' && !softmhv_has_feature("expat");
    FAILS(load_text(BAD[_i].graph, BAD[_i].labels),
          is_left_out ? SOFTMHV_ERROR_UNSUPPORTED : SOFTMHV_ERROR_FORMAT,
          is_left_out ? "Expat" : BAD[_i].cause);
    ck_assert(!graph && !colouring);
}
END_TEST

START_TEST(parameters_settle_doubts)
{
    set("header", "yes");
    OK(load_text("foo,bar\na,b\nb,c\n", "a,1\n"));
    ck_assert_str_eq(describe(), "a-b b-c | a=1");
    set("header", "no");
    OK(load_text("foo,bar\na,b\nb,c\n", "a,1\n"));
    ck_assert_str_eq(describe(), "a-b b-c bar-foo | a=1");
    set("delimiter", "space");
    OK(load_text("a,1 b,2\n", "\"a,1\",x\n"));
    ck_assert_str_eq(describe(), "a,1-b,2 | a,1=x");
    set("index-base", "0");
    OK(load_text("p edge 3 1 2\ne 1 2\nn 1 1\n", NULL));
    ck_assert_str_eq(describe(), "0 1-2 | 1=1");
    set("format", "mtx");
    OK(load_text("3 3 2\n1 2\n2 3\n", LABELS));
    ck_assert_str_eq(describe(), PATH);
}
END_TEST

static const struct {
    const char *parameter, *value, *graph, *labels, *instance;
} SETTLED[] = {
    {"format", "metis", "% a path\n3 2\n2\n1 3\n2\n", LABELS, PATH},
    {"format", "metis", "4 2 011\n7 2 5\n7 1 5 3 1\n7 2 1\n7\n", LABELS, "1-2 2-3 4 | 1=1 3=2"},
    {"format", "adjacency", "2 1 3\n3\n4\n", LABELS, "1-2 2-3 4 | 1=1 3=2"},
    {"format", "matrix", "0 .5 0\n.5 0 2\n0 2 0\n", "0 x\n", "0-1 1-2 | 0=x"},
    {"columns", "3,1", "1 likes 2\n2 hates 3\n", LABELS, PATH},
    {"columns", "b,a", "year,a,b\n2001,1,2\n2002,2,3\n", LABELS, PATH},
    {"labels-columns", "id,3", EDGES, "name,id,x\nAnn,1,1\nCy,3,2\n", PATH},
    {"missing", "?,b", EDGES, "1 1\n2 b\n3 2\n", PATH},
    {"missing", "", EDGES, "1 NA\n2 NA\n3 x\n", "1-2 2-3 | 1=NA 2=NA 3=x"},
    {"weights", "none", "from,to,weight\n1,2,0\n2,3,x\n", LABELS, PATH},
    {"weights", "3", "1 2 4\n2 3 1\n1 3 0\n", LABELS, PATH},
};

START_TEST(reads_as_it_is_told)
{
    set(SETTLED[_i].parameter, SETTLED[_i].value);
    OK(load_text(SETTLED[_i].graph, SETTLED[_i].labels));
    ck_assert_str_eq(describe(), SETTLED[_i].instance);
}
END_TEST

START_TEST(a_weight_that_was_asked_for_must_be_sound)
{
    static const char *const TEXTS[] = {"1 2 1\n2 3 -1\n", "1 2 1\n2 3 inf\n", "1 2 1\n2 3 x\n"};
    set("weights", "3");
    set("header", "no");
    FAILS(load_text(TEXTS[_i], LABELS), SOFTMHV_ERROR_FORMAT, "graph:2");
    CONTAINS(softmhv_context_error(context), "--weights none");
}
END_TEST

static int32_t stop_reading(const softmhv_progress *progress, void *calls)
{
    ck_assert_str_eq(softmhv_progress_algorithm(progress), "read");
    return ++*(int *)calls;
}

START_TEST(reading_is_watched_only_on_request)
{
    int calls = 0;
    OK(softmhv_context_set_progress_callback(context, stop_reading, &calls, 0));
    OK(load_text(EDGES, LABELS));
    ck_assert_int_eq(calls, 0);
    CONTAINS(softmhv_context_reading(context, 0), "edge list");
    set("watch-files", "yes");
    FAILS(load_text(EDGES, LABELS), SOFTMHV_ERROR_CANCELLED, "cancelled");
    ck_assert(calls == 1 && !graph);
    OK(softmhv_context_set_progress_callback(context, NULL, NULL, 0));
    softmhv_context_interrupt(context);
    FAILS(load_text(EDGES, LABELS), SOFTMHV_ERROR_CANCELLED, "cancelled");
    OK(load_text(EDGES, LABELS));
}
END_TEST

static const char *with_run(const char *before, int length, const char *after)
{
    static char text[5 << 20];
    const int start = snprintf(text, sizeof text, "%s", before);
    memset(text + start, 'x', length);
    snprintf(text + start + length, sizeof text - start - length, "%s", after);
    return text;
}

START_TEST(limits_are_named)
{
    FAILS(load_text("p edge 2000000001 0\n", NULL), SOFTMHV_ERROR_LIMIT, "limit of 2000000000");
    FAILS(load_text("p edge 1999999999 0 1\n", NULL), SOFTMHV_ERROR_LIMIT, "--memory-limit");
    FAILS(load_text("p edge 1 0 4194305\n", NULL), SOFTMHV_ERROR_LIMIT, "limit of 4194304");
    FAILS(load_text("p edge 2 999999999999 1\n", NULL), SOFTMHV_ERROR_FORMAT, "cut short");
    set("names", "exact");
    OK(load_text(with_run(EDGES "3 ", 4095, "\n"), LABELS));
    FAILS(load_text(with_run(EDGES "3 ", 4096, "\n"), LABELS), SOFTMHV_ERROR_LIMIT, "4095");
    FAILS(load_text(with_run(EDGES, (4 << 20) + 9, "\n"), LABELS), SOFTMHV_ERROR_LIMIT, "graph:3");
    OK(load_text(with_run("c ", 900000, "\np edge 3 2\ne 1 2\ne 2 3\n"), LABELS));
    ck_assert_str_eq(describe(), PATH);
}
END_TEST

START_TEST(a_colouring_and_the_truth_are_read_by_name)
{
    int32_t truth[3];
    OK(load_text("a b\nb c\n", "a red\nc blue\n"));
    write_file("start", "b;red\n");
    OK(softmhv_read_colouring(context, "start", graph, colouring));
    write_file("start", "b;blue\na;blue\n");
    FAILS(softmhv_read_colouring(context, "start", graph, colouring), SOFTMHV_ERROR_FORMAT,
          "start:2: vertex a is fixed");
    FAILS(softmhv_read_colouring(context, "absent", graph, colouring), SOFTMHV_ERROR_IO, "absent");
    ck_assert_str_eq(describe(), "a-b b-c | a=red b=red c=blue");
    write_file("truth", "a,red\nb,green\n");
    OK(softmhv_read_truth(context, "truth", graph, colouring, truth, 3));
    SAME_BYTES(truth, ((int32_t[]){1, 2, FREE}), sizeof truth);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, reads, 0, COUNT(GOOD));
    tcase_add_loop_test(tests, refuses, 0, COUNT(BAD));
    tcase_add_test(tests, parameters_settle_doubts);
    tcase_add_loop_test(tests, reads_as_it_is_told, 0, COUNT(SETTLED));
    tcase_add_loop_test(tests, a_weight_that_was_asked_for_must_be_sound, 0, 3);
    tcase_add_test(tests, reading_is_watched_only_on_request);
    tcase_add_test(tests, limits_are_named);
    tcase_add_test(tests, a_colouring_and_the_truth_are_read_by_name);
}
