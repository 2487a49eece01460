/* The paper's algorithms against plain implementations, with every kernel. */
#include <math.h>

#include "support.h"

static const char *const KERNELS[] = {"arrays", "portable", "avx2", "avx512", "auto"};

static bool use_kernel(int index)
{
    const softmhv_status status = softmhv_context_set_parameter(context, "kernel", KERNELS[index]);
    ck_assert(status == SOFTMHV_OK ||
              (status == SOFTMHV_ERROR_UNSUPPORTED && strstr(KERNELS[index], "avx")));
    return status == SOFTMHV_OK;
}

static const struct twin {
    const char *name;
    void (*plain)(struct plain *);
} EXACT[] = {{"greedy", plain_greedy},
             {"ngc", plain_ngc},
             {"ls", plain_ls},
             {"rls", plain_rls},
             {"els", plain_els}},
  RANDOMISED[] = {{"lmc", plain_lmc}, {"growth", plain_growth}};

START_TEST(gives_the_plain_colouring)
{
    for (int trial = 0; trial < 400; trial++) {
        struct plain input;
        plain_draw(&input, trial % 10 ? 40 : PLAIN_VERTICES, trial % 7 ? 5 : PLAIN_COLOURS);
        plain_scribble(&input, 50 * (trial % 3));
        struct plain expected = input;
        EXACT[_i].plain(&expected);
        for (int kernel = 0; kernel < COUNT(KERNELS); kernel++) {
            if (!use_kernel(kernel))
                continue;
            load_plain(&input);
            ck_assert_int_eq(solve(EXACT[_i].name), plain_happy(&expected));
            ck_assert_msg(memcmp(colours_now(), expected.colour, input.n * sizeof(int32_t)) == 0,
                          "%s differs in trial %d with %s", EXACT[_i].name, trial, KERNELS[kernel]);
        }
    }
}
END_TEST

START_TEST(has_the_plain_mean)
{
    enum { RUNS = 150 };
    for (int trial = 0; trial < 40; trial++) {
        struct plain plain;
        plain_draw(&plain, 30, 4);
        load_plain(&plain);
        double sum = 0;
        double squares = 0;
        for (int run = 0; run < RUNS; run++) {
            OK(softmhv_context_set_seed(context, run));
            RANDOMISED[_i].plain(&plain);
            const double difference = solve(RANDOMISED[_i].name) - plain_happy(&plain);
            sum += difference;
            squares += difference * difference;
        }
        ck_assert_double_le(fabs(sum), 4 * sqrt(squares));
    }
}
END_TEST

START_TEST(random_is_uniform)
{
    enum { VERTICES = 70000, COLOURS = 7 };
    int32_t sizes[COLOURS];
    load_edges(VERTICES, NULL, 0, COLOURS, NULL);
    solve("random");
    OK(softmhv_colouring_get_class_sizes(context, colouring, sizes, COLOURS));
    for (int colour = 0; colour < COLOURS; colour++)
        ck_assert_double_eq_tol(sizes[colour], 10000, 400);
}
END_TEST

START_TEST(kernels_agree_on_larger_graphs)
{
    static const char *const PIPELINES[] = {"greedy",  "ngc",        "growth+rls", "lmc+ls",
                                            "lmc+els", "random+rls", "ls",         "els"};
    static const int32_t SIZES[] = {255, 512, 513, 1100};
    static int32_t expected[1100];
    set("order", _i ? "random" : "ascending");
    for (int trial = 0; trial < 4 * COUNT(PIPELINES); trial++) {
        const int32_t n = SIZES[trial / COUNT(PIPELINES)];
        const double p = (1 + draw(90)) / 100.0;
        OK(softmhv_context_set_rho(context, draw(70) / 100.0));
        load_model(n, 2 + draw(30), p, p / (2 + draw(20)), 1 + draw(4), NULL);
        for (int kernel = 0; kernel < COUNT(KERNELS); kernel++) {
            if (!use_kernel(kernel))
                continue;
            forget_free_colours();
            solve(PIPELINES[trial % COUNT(PIPELINES)]);
            if (kernel == 0)
                memcpy(expected, colours_now(), n * sizeof *expected);
            SAME_BYTES(colours_now(), expected, n * sizeof *expected);
        }
    }
}
END_TEST

/* Lone fixed vertices change nothing, but so many bring in the code for graphs beyond the cache. */
START_TEST(padding_a_graph_changes_no_colour)
{
    enum { VERTICES = 3000, PADDED = 40000, EDGES = 4 * VERTICES };
    static int32_t ends[2 * EDGES];
    static int32_t precolours[PADDED];
    static int32_t expected[VERTICES];
    for (int trial = 0; trial < 8; trial++) {
        const char *name = trial % 2 ? "lmc" : "ngc";
        const int32_t colours = trial % 4 < 2 ? 5 : 300;
        for (int i = 0; i < 2 * EDGES; i++)
            ends[i] = i % 2 ? (ends[i - 1] + 1 + draw(VERTICES - 1)) % VERTICES : i / 2 % VERTICES;
        for (int v = 0; v < VERTICES; v++)
            precolours[v] = draw(10) ? FREE : draw(colours);
        load_edges(VERTICES, ends, EDGES, colours, precolours);
        const int32_t happy = solve(name);
        memcpy(expected, colours_now(), sizeof expected);
        load_edges(PADDED, ends, EDGES, colours, precolours);
        ck_assert_int_eq(solve(name), happy + PADDED - VERTICES);
        SAME_BYTES(colours_now(), expected, sizeof expected);
    }
}
END_TEST

START_TEST(improvements_never_lower_the_count)
{
    static const char *const IMPROVEMENTS[] = {"ls", "rls", "els"};
    set("order", "random");
    for (int trial = 0; trial < 1500; trial++) {
        struct plain plain;
        plain_draw(&plain, 30, 4);
        plain_scribble(&plain, 60 + draw(60));
        load_plain(&plain);
        ck_assert_int_ge(solve(IMPROVEMENTS[trial % 3]), plain_happy(&plain));
    }
}
END_TEST

START_TEST(ties_go_to_the_lowest_colour_unless_random)
{
    load_edges(3, (int32_t[]){0, 1, 1, 2}, 2, 3, (int32_t[]){2, FREE, 1});
    int wins[2][3] = {{0}};
    for (int run = 0; run < 400; run++) {
        set("order", run % 2 ? "random" : "ascending");
        OK(softmhv_context_set_seed(context, run));
        solve("lmc");
        wins[run % 2][colours_now()[1]]++;
    }
    ck_assert_int_eq(wins[0][1], 200);
    ck_assert_int_eq(wins[1][0], 0);
    ck_assert_double_eq_tol(wins[1][2], 100, 30);
}
END_TEST

/* Each pass of ls can colour only one more vertex here. */
START_TEST(ls_walks_a_path_against_its_numbering)
{
    struct plain plain = {.n = PLAIN_VERTICES, .k = 2, .numerator = 1, .denominator = 1};
    for (int v = 0; v < plain.n; v++) {
        plain.colour[v] = plain.precolour[v] = v == 100 || v == plain.n - 1 ? v % 2 : FREE;
        if (v > 0)
            plain.joined[v][v - 1] = plain.joined[v - 1][v] = true;
    }
    load_plain(&plain);
    ck_assert_int_eq(solve("ls"), plain.n - 2);
    plain_ls(&plain);
    SAME_BYTES(colours_now(), plain.colour, sizeof plain.colour);
}
END_TEST

enum { THIN_VERTICES = 6000, THIN_COLOURS = 4, STRANDS = 4 };

/* The passes of ls from the labels alone, where each vertex has one neighbour on each strand. */
static void spread_plainly(int32_t strands[STRANDS][THIN_VERTICES], int32_t *colour)
{
    for (bool progress = true; progress;) {
        progress = false;
        for (int v = 0; v < THIN_VERTICES; v++) {
            int votes[THIN_COLOURS] = {0};
            for (int s = 0; s < STRANDS; s++)
                if (colour[strands[s][v]] != FREE)
                    votes[colour[strands[s][v]]]++;
            int best = 0;
            for (int other = 1; other < THIN_COLOURS; other++)
                best = votes[other] > votes[best] ? other : best;
            if (colour[v] == FREE && votes[best] > 0) {
                colour[v] = best;
                progress = true;
            }
        }
    }
}

/* With so few labels ls starts on its queue, and changes to plain visits within a pass. */
START_TEST(ls_spreads_a_few_labels_as_plain_passes_do)
{
    static int32_t strands[STRANDS][THIN_VERTICES];
    static int32_t ends[STRANDS * THIN_VERTICES];
    static int32_t name[THIN_VERTICES];
    static int32_t expected[THIN_VERTICES];
    for (int trial = 0; trial < 20; trial++) {
        for (int i = 0; i < THIN_VERTICES; i++) {
            const int other = draw(i + 1);
            name[i] = name[other];
            name[other] = i;
            expected[i] = FREE;
        }
        const int steps[] = {1, 2 + draw(THIN_VERTICES / 3)};
        for (int i = 0, end = 0; i < THIN_VERTICES; i++)
            for (int s = 0; s < 2; s++) {
                const int32_t u = ends[end++] = name[i];
                const int32_t v = ends[end++] = name[(i + steps[s]) % THIN_VERTICES];
                strands[s][u] = v;
                strands[2 + s][v] = u;
            }
        for (int colour = 0; colour < THIN_COLOURS; colour++)
            expected[draw(THIN_VERTICES)] = colour;
        load_edges(THIN_VERTICES, ends, COUNT(ends) / 2, THIN_COLOURS, expected);
        solve("ls");
        spread_plainly(strands, expected);
        SAME_BYTES(colours_now(), expected, sizeof expected);
    }
}
END_TEST

/* The clique is happy by its size alone. In the second round a neighbour of it changes sides. */
START_TEST(rls_counts_on_after_one_colour_holds_nearly_all)
{
    enum { CLIQUE = 24, SECOND = CLIQUE, FIRST, LEAF, FIXED, ALSO_FIXED, VERTICES };
    static const int FRINGE[][2] = {{SECOND, 1},    {SECOND, FIRST},     {SECOND, FIXED},
                                    {FIRST, FIXED}, {FIRST, ALSO_FIXED}, {LEAF, FIXED}};
    struct plain plain = {.n = VERTICES, .k = 2, .numerator = _i, .denominator = CLIQUE};
    for (int u = 0; u < VERTICES; u++) {
        plain.colour[u] = u >= FIXED;
        plain.precolour[u] = u == 0 || u >= FIXED ? plain.colour[u] : SOFTMHV_UNCOLOURED;
        for (int v = 0; v < CLIQUE; v++)
            plain.joined[u][v] = u < CLIQUE && u != v;
    }
    for (int i = 0; i < COUNT(FRINGE); i++)
        plain.joined[FRINGE[i][0]][FRINGE[i][1]] = plain.joined[FRINGE[i][1]][FRINGE[i][0]] = true;
    load_plain(&plain);
    plain_rls(&plain);
    ck_assert_int_eq(solve("rls"), plain_happy(&plain));
    SAME_BYTES(colours_now(), plain.colour, VERTICES * sizeof *plain.colour);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, gives_the_plain_colouring, 0, COUNT(EXACT));
    tcase_add_loop_test(tests, has_the_plain_mean, 0, COUNT(RANDOMISED));
    tcase_add_test(tests, random_is_uniform);
    tcase_add_loop_test(tests, kernels_agree_on_larger_graphs, 0, 2);
    tcase_add_test(tests, padding_a_graph_changes_no_colour);
    tcase_add_test(tests, improvements_never_lower_the_count);
    tcase_add_test(tests, ties_go_to_the_lowest_colour_unless_random);
    tcase_add_test(tests, ls_walks_a_path_against_its_numbering);
    tcase_add_test(tests, ls_spreads_a_few_labels_as_plain_passes_do);
    tcase_add_loop_test(tests, rls_counts_on_after_one_colour_holds_nearly_all, 19, 22);
}
