/* Class sizes, on graphs too large for brute force. */
#include "support.h"

static void check_sizes(int32_t least, int32_t most)
{
    const int32_t *colours = colours_now();
    for (int32_t colour = 0; colour < softmhv_colouring_colours(colouring); colour++) {
        int32_t size = 0;
        for (int32_t v = 0; v < softmhv_graph_vertices(graph); v++)
            size += colours[v] == colour;
        ck_assert_msg(size >= least && size <= most, "class %d has %d vertices", colour, size);
    }
}

static void drop_labels(int32_t colours)
{
    softmhv_colouring_free(colouring);
    OK(softmhv_colouring_new(context, softmhv_graph_vertices(graph), colours, NULL, &colouring));
}

static int32_t count_down(const softmhv_progress *progress, void *data)
{
    (void)progress;
    return --*(int *)data == 0;
}

START_TEST(they_hold_wherever_auto_is_stopped)
{
    set("auto.effort", "0.02");
    OK(softmhv_context_set_rho(context, 0.8));
    load_model(6000, 7, 0.006, 0.0004, 20, NULL);
    if (_i)
        drop_labels(7);
    OK(softmhv_colouring_add_sizes(context, colouring, "even"));
    for (int stop_at = 1, left = 0; left == 0; stop_at += 1 + stop_at / 3) {
        left = stop_at;
        OK(softmhv_context_set_progress_callback(context, count_down, &left, 0));
        forget_free_colours();
        solve("auto");
        check_sizes(857, 858);
    }
}
END_TEST

START_TEST(hidden_communities_are_found_without_labels)
{
    static int32_t truth[4000];
    int32_t planted = 0;
    set("auto.effort", "0.1");
    load_model(COUNT(truth), 8, 0.024, 0.002, 1, truth);
    drop_labels(8);
    OK(softmhv_colouring_set_colours(context, colouring, truth, COUNT(truth)));
    OK(softmhv_count_happy(context, graph, colouring, &planted, NULL));
    forget_free_colours();
    OK(softmhv_colouring_add_sizes(context, colouring, "3%"));
    ck_assert_int_ge(solve("auto"), planted);
    check_sizes(485, 515);
}
END_TEST

/* Four squares leave 4 * SIDE - 4 vertices on their borders. */
START_TEST(a_grid_is_cut_as_well_as_by_a_cross)
{
    enum { SIDE = 60 };
    static int32_t ends[4 * SIDE * SIDE];
    int64_t count = 0;
    for (int32_t v = 0; v < SIDE * SIDE; v++)
        for (int32_t step = v % SIDE < SIDE - 1 ? 1 : SIDE; step <= SIDE && v + step < SIDE * SIDE;
             step *= SIDE) {
            ends[count++] = v;
            ends[count++] = v + step;
        }
    load_edges(SIDE * SIDE, ends, count / 2, 4, NULL);
    set("auto.effort", "0.2");
    OK(softmhv_context_set_rho(context, 1));
    OK(softmhv_colouring_add_sizes(context, colouring, "3%"));
    ck_assert_int_ge(solve("auto"), SIDE * SIDE - (4 * SIDE - 4));
}
END_TEST

START_TEST(threads_and_kernels_repeat_themselves)
{
    int32_t first[500];
    set("auto.effort", "0.03");
    OK(softmhv_context_set_rho(context, 0.7));
    OK(softmhv_context_set_threads(context, 3));
    load_model(COUNT(first), 5, _i ? 0.3 : 0.04, _i ? 0.1 : 0.006, 2, NULL);
    OK(softmhv_colouring_add_sizes(context, colouring, "5%"));
    solve("auto");
    memcpy(first, colours_now(), sizeof first);
    for (int i = 0; i < 2; i++) {
        set("kernel", i ? "portable" : "arrays");
        forget_free_colours();
        solve("auto");
        SAME_BYTES(colours_now(), first, sizeof first);
    }
}
END_TEST

START_TEST(a_start_is_kept_or_repaired)
{
    set("auto.effort", "0.02");
    load_model(400, 4, 0.05, 0.02, 2, NULL);
    solve("greedy");
    OK(softmhv_colouring_add_sizes(context, colouring, "90..110"));
    const int32_t happy = solve("auto");
    check_sizes(90, 110);
    CONTAINS(warnings, "repaired");
    warnings[0] = '\0';
    OK(softmhv_context_set_time_limit(context, 1e-9));
    ck_assert_int_ge(solve("auto"), happy);
    ck_assert_str_eq(warnings, "");
}
END_TEST

START_TEST(impossible_sizes_are_refused_with_the_numbers)
{
    static const char *const CASES[][2] = {{"..24", "96"}, {"26..", "104"}, {"..29", "30"}};
    int32_t precolours[100];
    for (int v = 0; v < COUNT(precolours); v++)
        precolours[v] = _i == 2 && v < 30 ? 0 : FREE;
    load_edges(COUNT(precolours), NULL, 0, 4, precolours);
    OK(softmhv_colouring_add_sizes(context, colouring, CASES[_i][0]));
    FAILS(softmhv_auto(context, graph, colouring), SOFTMHV_ERROR_INFEASIBLE, CASES[_i][1]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, they_hold_wherever_auto_is_stopped, 0, 2);
    tcase_add_test(tests, hidden_communities_are_found_without_labels);
    tcase_add_test(tests, a_grid_is_cut_as_well_as_by_a_cross);
    tcase_add_loop_test(tests, threads_and_kernels_repeat_themselves, 0, 2);
    tcase_add_test(tests, a_start_is_kept_or_repaired);
    tcase_add_loop_test(tests, impossible_sizes_are_refused_with_the_numbers, 0, 3);
}
