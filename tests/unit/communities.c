/* Community detection against planted communities. */
#include "support.h"

enum { N = 2000, MANY = 40000 };

static int32_t truth[MANY];

static double accuracy_of(const char *pipeline)
{
    double accuracy = 0;
    solve(pipeline);
    OK(softmhv_accuracy(context, colouring, truth, softmhv_graph_vertices(graph), &accuracy));
    return accuracy;
}

/* Classes of 60%, 30% and 10%, and degrees with a heavy tail. */
static void load_uneven_network(void)
{
    enum { EDGES = 4 * N };
    static int32_t ends[EDGES][2];
    int32_t precolours[N];
    for (int32_t v = 0; v < N; v++) {
        truth[v] = (v % 10 >= 6) + (v % 10 >= 9);
        precolours[v] = v / 10 % 25 == 24 ? truth[v] : FREE;
    }
    for (int32_t i = 0; i < EDGES; i++) {
        const bool leaks = draw(100) < 52;
        ends[i][0] = i % N;
        do
            ends[i][1] = draw(1 + draw(N));
        while (!leaks && truth[ends[i][1]] != truth[ends[i][0]]);
    }
    load_edges(N, ends[0], EDGES, 3, precolours);
}

static void load_kind(int kind)
{
    if (kind == 0)
        load_model(N, 5, 0.03, 0.005, 3, truth);
    else if (kind == 1)
        load_model(N, 10, 0.4, 0.28, 2, truth);
    else
        load_uneven_network();
}

START_TEST(finds_the_planted_communities)
{
    load_kind(_i);
    const double accuracy = accuracy_of("communities");
    ck_assert_double_gt(accuracy, 0.75);
    ck_assert_double_gt(accuracy, accuracy_of("lmc+ls") + 0.1);
}
END_TEST

START_TEST(confident_vertices_are_right_more_often)
{
    static double confidence[N];
    load_kind(_i);
    solve("communities");
    OK(softmhv_colouring_get_confidence(context, colouring, confidence, N));
    const int32_t *colours = colours_now();
    double mean = 0;
    for (int32_t v = 0; v < N; v++)
        mean += confidence[v] / N;
    double right[2] = {0};
    double all[2] = {0};
    for (int32_t v = 0; v < N; v++) {
        ck_assert(confidence[v] >= 0 && confidence[v] <= 1);
        all[confidence[v] > mean]++;
        right[confidence[v] > mean] += colours[v] == truth[v];
    }
    ck_assert_double_gt(right[1] / all[1], right[0] / all[0] + 0.1);
}
END_TEST

START_TEST(a_signal_too_weak_to_find_gives_low_confidence)
{
    static double confidence[N];
    double excess = 0;
    for (int seed = 0; seed < 4; seed++) {
        OK(softmhv_context_set_seed(context, seed));
        load_model(N, 16, 0.18, 0.1, 3, truth);
        excess -= accuracy_of("communities") / 4;
        OK(softmhv_colouring_get_confidence(context, colouring, confidence, N));
        for (int32_t v = 0; v < N; v++)
            excess += confidence[v] / N / 4;
    }
    ck_assert_double_eq_tol(excess, 0, 0.15);
}
END_TEST

START_TEST(neither_rho_nor_threads_matter)
{
    static int32_t expected[N];
    load_kind(_i);
    solve("communities");
    memcpy(expected, colours_now(), sizeof expected);
    OK(softmhv_context_set_rho(context, 0.9));
    OK(softmhv_context_set_threads(context, 4));
    solve("communities");
    SAME_BYTES(colours_now(), expected, sizeof expected);
}
END_TEST

START_TEST(unreachable_vertices_have_no_confidence)
{
    double confidence[7];
    load_edges(7, (int32_t[]){0, 1, 2, 3, 4, 5}, 3, 2,
               (int32_t[]){0, FREE, 1, FREE, FREE, FREE, FREE});
    solve("communities");
    OK(softmhv_colouring_get_confidence(context, colouring, confidence, 7));
    SAME_BYTES(colours_now(), ((int32_t[]){0, 0, 1, 1, 0, 0, 0}), 7 * sizeof(int32_t));
    ck_assert(confidence[0] == 1 && confidence[1] > 0.5);
    ck_assert(confidence[4] == 0 && confidence[5] == 0 && confidence[6] == 0);
    solve("communities+ls");
    REFUSED(softmhv_colouring_get_confidence(context, colouring, confidence, 7), "communities");
}
END_TEST

/* A float for each vertex and colour would take 320 MB. */
START_TEST(many_colours_need_little_memory)
{
    load_model(MANY, 2000, 0.4, 0.00002, 2, truth);
    OK(softmhv_context_set_memory_limit(context, 20 << 20));
    ck_assert_double_gt(accuracy_of("communities"), 0.95);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, finds_the_planted_communities, 0, 3);
    tcase_add_loop_test(tests, confident_vertices_are_right_more_often, 0, 3);
    tcase_add_loop_test(tests, neither_rho_nor_threads_matter, 0, 3);
    tcase_add_test(tests, a_signal_too_weak_to_find_gives_low_confidence);
    tcase_add_test(tests, unreachable_vertices_have_no_confidence);
    tcase_add_test(tests, many_colours_need_little_memory);
}
