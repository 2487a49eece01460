/* Community detection against planted communities. */
#include <math.h>

#include "support.h"

enum { N = 2000, MANY = 40000, LARGE = 100000 };

static int32_t truth[LARGE];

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

START_TEST(no_kernel_changes_the_confidence)
{
    static double confidence[2][N];
    load_kind(_i);
    for (int i = 0; i < 2; i++) {
        set("kernel", i ? "portable" : "auto");
        solve("communities");
        OK(softmhv_colouring_get_confidence(context, colouring, confidence[i], N));
    }
    for (int32_t v = 0; v < N; v++)
        ck_assert(confidence[0][v] == confidence[1][v]);
}
END_TEST

START_TEST(unreachable_vertices_get_the_commonest_label)
{
    double confidence[8];
    int32_t unreached = 0;
    load_edges(8, (int32_t[]){0, 1, 2, 3, 4, 5}, 3, 2,
               (int32_t[]){0, FREE, 1, FREE, FREE, FREE, FREE, 1});
    solve("communities");
    OK(softmhv_colouring_get_confidence(context, colouring, confidence, 8));
    OK(softmhv_colouring_get_estimated_accuracy(context, colouring, NULL, &unreached));
    SAME_BYTES(colours_now(), ((int32_t[]){0, 0, 1, 1, 1, 1, 1, 1}), 8 * sizeof(int32_t));
    ck_assert(confidence[0] == 1 && confidence[1] > 0.5 && unreached == 3);
    ck_assert(confidence[4] == 0 && confidence[5] == 0 && confidence[6] == 0);
    CONTAINS(warnings, "reach 3 vertices");
    CONTAINS(warnings, "too few labels");
    solve("communities+ls");
    REFUSED(softmhv_colouring_get_confidence(context, colouring, confidence, 8), "communities");
}
END_TEST

/* Fixes every fifth vertex, and with `shuffle` first deals the classes out at random. */
static void relabel(bool shuffle)
{
    int32_t precolours[N];
    const int32_t colours = softmhv_colouring_colours(colouring);
    for (int32_t v = N - 1; v >= 0; v--) {
        const int32_t other = shuffle ? draw(v + 1) : v;
        const int32_t group = truth[other];
        truth[other] = truth[v];
        truth[v] = group;
        precolours[v] = draw(5) == 0 ? group : FREE;
    }
    softmhv_colouring_free(colouring);
    OK(softmhv_colouring_new(context, N, colours, precolours, &colouring));
    warnings[0] = '\0';
}

START_TEST(confidence_is_calibrated_whether_or_not_the_labels_fit)
{
    static double confidence[N];
    const bool shuffle = _i % 2;
    if (_i < 2)
        load_uneven_network();
    else
        load_model(N, 5, 0.016, 0.004, 1, truth);
    relabel(shuffle);
    solve("communities");
    OK(softmhv_colouring_get_confidence(context, colouring, confidence, N));
    const int32_t *colours = colours_now();
    double excess[5] = {0};
    double right = 0;
    double free = 0;
    for (int32_t v = 0; v < N; v++)
        if (confidence[v] < 1 && confidence[v] > 0) {
            excess[(int)(5 * confidence[v])] += confidence[v] - (colours[v] == truth[v]);
            right += colours[v] == truth[v];
            free++;
        }
    double error = 0;
    double estimate = 0;
    for (int bin = 0; bin < COUNT(excess); bin++)
        error += fabs(excess[bin]) / free;
    OK(softmhv_colouring_get_estimated_accuracy(context, colouring, &estimate, NULL));
    ck_assert_double_lt(error, 0.06);
    ck_assert_double_eq_tol(estimate, right / free, 0.06);
    ck_assert_int_eq(strstr(warnings, "do not fit") != NULL, shuffle);
}
END_TEST

/* Every edge joins a vertex of the small class to one of the large. */
START_TEST(where_neighbours_disagree_the_commonest_label_is_a_floor)
{
    static int32_t ends[3 * N][2];
    for (int32_t v = 0; v < N; v++)
        truth[v] = v % 4 > 0;
    for (int32_t i = 0; i < COUNT(ends); i++) {
        ends[i][0] = 4 * draw(N / 4);
        ends[i][1] = 4 * draw(N / 4) + 1 + draw(3);
    }
    load_edges(N, ends[0], COUNT(ends), 2, NULL);
    relabel(false);
    ck_assert_double_ge(accuracy_of("communities"), 0.75 * 0.8 + 0.2 - 0.02);
}
END_TEST

START_TEST(probabilities_add_up_and_agree_with_the_answer)
{
    enum { MOST = 10 };
    static double probabilities[N * MOST];
    static double confidence[N];
    load_kind(_i % 3);
    const int64_t k = softmhv_colouring_colours(colouring);
    solve("communities");
    REFUSED(softmhv_colouring_get_probabilities(context, colouring, probabilities, N * k),
            "communities.probabilities");
    set("communities.probabilities", "yes");
    if (_i >= 3)
        softmhv_context_interrupt(context);
    solve("communities");
    OK(softmhv_colouring_get_probabilities(context, colouring, probabilities, N * k));
    OK(softmhv_colouring_get_confidence(context, colouring, confidence, N));
    const int32_t *colours = colours_now();
    int32_t wrong = 0;
    for (int32_t v = 0; v < N; v++) {
        const double *row = probabilities + v * k;
        double total = 0;
        for (int32_t colour = 0; colour < k; colour++) {
            total += row[colour];
            wrong += row[colour] < 0 || row[colour] > row[colours[v]] + 1e-6;
        }
        wrong += fabs(total - 1) > 1e-4 || row[colours[v]] != confidence[v];
    }
    ck_assert_int_eq(wrong, 0);
}
END_TEST

/* In a complete graph only the weights tell the groups apart. Heavy edges come in two halves. */
START_TEST(weights_decide_and_repeats_add_up)
{
    enum { SIZE = 60, ROOM = SIZE * SIZE };
    static int32_t sources[ROOM];
    static int32_t targets[ROOM];
    static double weights[ROOM];
    const double scale = (double[]){1, 1e-300, 1e300}[_i];
    int32_t precolours[SIZE];
    int64_t count = 0;
    for (int32_t v = 0; v < SIZE; v++) {
        truth[v] = v % 3 == 0;
        precolours[v] = v < 2 ? truth[v] : FREE;
        for (int32_t u = 0; u < SIZE; u++)
            if (u < v || (u > v && (u % 3 == 0) == truth[v])) {
                sources[count] = u;
                targets[count] = v;
                weights[count++] = scale * ((u % 3 == 0) == truth[v] ? 5 : 0.1);
            }
    }
    OK(softmhv_graph_from_columns(context, SIZE, sources, targets, weights, count, &graph));
    OK(softmhv_colouring_new(context, SIZE, 2, precolours, &colouring));
    ck_assert_double_eq(accuracy_of("communities"), 1);
    ck_assert_ptr_null(strstr(warnings, "ignores the weights"));
    solve("ls");
    CONTAINS(warnings, "ignores the weights");
}
END_TEST

static double confidence_on_a_path(int64_t edges, const double *weights)
{
    double confidence[3];
    unload();
    OK(softmhv_graph_from_columns(context, 3, (int32_t[]){0, 1, 2, 0}, (int32_t[]){1, 2, 1, 2},
                                  weights, edges, &graph));
    OK(softmhv_colouring_new(context, 3, 2, (int32_t[]){0, FREE, 1}, &colouring));
    solve("communities");
    OK(softmhv_colouring_get_confidence(context, colouring, confidence, 3));
    return confidence[1];
}

START_TEST(a_repeated_edge_adds_up_and_a_weight_of_zero_is_no_edge)
{
    const double parted = confidence_on_a_path(4, (double[]){1, 8, 8, 0});
    ck_assert_int_eq(softmhv_graph_edges(graph), 2);
    ck_assert_double_eq(parted, confidence_on_a_path(2, (double[]){1, 16}));
    ck_assert_double_ne(parted, confidence_on_a_path(2, (double[]){1, 8}));
}
END_TEST

static int32_t stop_at_step(const softmhv_progress *progress, void *steps)
{
    const int64_t now = softmhv_progress_iteration(progress);
    ((int64_t *)steps)[1] = now;
    return now >= ((int64_t *)steps)[0];
}

START_TEST(an_early_stop_gives_a_good_answer_on_a_large_graph)
{
    int64_t steps[2] = {INT64_MAX, 0};
    double estimate = 0;
    load_model(LARGE, 10, 140.0 / LARGE, 6.7 / LARGE, LARGE / 400, truth);
    OK(softmhv_context_set_progress_callback(context, stop_at_step, steps, 0));
    ck_assert_double_gt(accuracy_of("communities"), 0.999);
    steps[0] = LARGE * 3 / 2;
    ck_assert_int_lt(steps[0], steps[1] / 2);
    const double accuracy = accuracy_of("communities");
    OK(softmhv_colouring_get_estimated_accuracy(context, colouring, &estimate, NULL));
    ck_assert_int_eq(softmhv_context_stop_reason(context), SOFTMHV_STOP_CANCELLED);
    ck_assert_double_gt(accuracy, 0.9);
    ck_assert(isnan(estimate));
}
END_TEST

/* A float for each vertex and colour would take 320 MB. */
START_TEST(many_colours_need_little_memory)
{
    load_model(MANY, 2000, 0.4, 0.00002, 2, truth);
    OK(softmhv_context_set_memory_limit(context, 20 << 20));
    ck_assert_double_gt(accuracy_of("communities"), 0.95);
    set("communities.probabilities", "yes");
    FAILS(softmhv_communities(context, graph, colouring), SOFTMHV_ERROR_LIMIT, "memory limit");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, finds_the_planted_communities, 0, 3);
    tcase_add_loop_test(tests, confident_vertices_are_right_more_often, 0, 3);
    tcase_add_loop_test(tests, neither_rho_nor_threads_matter, 0, 3);
    tcase_add_test(tests, a_signal_too_weak_to_find_gives_low_confidence);
    tcase_add_loop_test(tests, no_kernel_changes_the_confidence, 0, 3);
    tcase_add_test(tests, unreachable_vertices_get_the_commonest_label);
    tcase_add_loop_test(tests, confidence_is_calibrated_whether_or_not_the_labels_fit, 0, 4);
    tcase_add_test(tests, where_neighbours_disagree_the_commonest_label_is_a_floor);
    tcase_add_loop_test(tests, probabilities_add_up_and_agree_with_the_answer, 0, 6);
    tcase_add_loop_test(tests, weights_decide_and_repeats_add_up, 0, 3);
    tcase_add_test(tests, a_repeated_edge_adds_up_and_a_weight_of_zero_is_no_edge);
    tcase_add_test(tests, an_early_stop_gives_a_good_answer_on_a_large_graph);
    tcase_add_test(tests, many_colours_need_little_memory);
}
