/* What every algorithm promises, on any graph and however it is stopped. */
#include "support.h"

#define ALGORITHM softmhv_algorithm_name(_i)

static void keep_searches_short(void)
{
    set("auto.effort", "0.002");
    set("memetic.generations", "2");
    set("ce-ls.generations", "2");
}

START_TEST(handles_degenerate_graphs)
{
    const int32_t path[] = {0, 1, 1, 2, 2, 3};
    keep_searches_short();
    OK(softmhv_context_set_rho(context, 1));
    load_edges(0, NULL, 0, 1, NULL);
    ck_assert_int_eq(solve(ALGORITHM), 0);
    load_edges(5, NULL, 0, 3, (int32_t[]){FREE, 2, FREE, FREE, 0});
    ck_assert_int_eq(solve(ALGORITHM), 5);
    load_edges(4, path, 3, 2, (int32_t[]){0, 0, 1, 1});
    ck_assert_int_eq(solve(ALGORITHM), 2);
    load_edges(4, path, 3, 1, NULL);
    ck_assert_int_eq(solve(ALGORITHM), 4);
    OK(softmhv_context_set_rho(context, 0));
    load_edges(6, path, 3, 9, (int32_t[]){FREE, FREE, FREE, FREE, 8, FREE});
    ck_assert_int_eq(solve(ALGORITHM), 6);
}
END_TEST

START_TEST(counts_as_the_definition_does)
{
    keep_searches_short();
    for (int trial = 0; trial < 150; trial++) {
        struct plain plain;
        plain_draw(&plain, is_exact(_i) ? 20 : 90, 6);
        plain_scribble(&plain, draw(2) * draw(120));
        set("order", trial % 2 ? "random" : "ascending");
        load_plain(&plain);
        const int32_t happy = solve(ALGORITHM);
        memcpy(plain.colour, colours_now(), plain.n * sizeof *plain.colour);
        ck_assert_int_eq(happy, plain_happy(&plain));
    }
}
END_TEST

/* Each triangle has a label of its own, so the right answer is known. */
START_TEST(handles_thousands_of_colours)
{
    enum { VERTICES = 9000 };
    static int32_t truth[VERTICES];
    keep_searches_short();
    OK(softmhv_context_set_rho(context, 0.2));
    load_model(VERTICES, VERTICES / 3, 1, 0, 1, truth);
    const int32_t happy = solve(ALGORITHM);
    const int32_t *colours = colours_now();
    int32_t expected = 0;
    for (int32_t v = 0; v < VERTICES; v++) {
        const int32_t *mates = NULL;
        int32_t degree = 0;
        OK(softmhv_graph_get_neighbours(context, graph, v, &mates, &degree));
        expected += colours[mates[0]] == colours[v] || colours[mates[1]] == colours[v];
    }
    ck_assert_int_eq(happy, expected);
    if (strcmp(ALGORITHM, "greedy") == 0)
        ck_assert_int_eq(happy, VERTICES / 3 * 2 + 1);
    else if (strcmp(ALGORITHM, "random") != 0 && strcmp(ALGORITHM, "ce-ls") != 0)
        SAME_BYTES(colours, truth, sizeof truth);
}
END_TEST

START_TEST(no_kernel_changes_the_colouring)
{
    static const char *const KERNELS[] = {"arrays", "portable", "avx2", "avx512"};
    int32_t expected[400];
    set("auto.effort", "0.05");
    OK(softmhv_context_set_rho(context, is_exact(_i) ? 1 : 0.55));
    load_model(COUNT(expected), 6, 0.2, 0.02, 20, NULL);
    solve(ALGORITHM);
    memcpy(expected, colours_now(), sizeof expected);
    for (int i = 0; i < COUNT(KERNELS); i++) {
        if (softmhv_context_set_parameter(context, "kernel", KERNELS[i]) ==
            SOFTMHV_ERROR_UNSUPPORTED)
            continue;
        forget_free_colours();
        solve(ALGORITHM);
        SAME_BYTES(colours_now(), expected, sizeof expected);
    }
}
END_TEST

static softmhv_status (*const ENTRY_POINTS[])(softmhv_context *, const softmhv_graph *,
                                              softmhv_colouring *) = {
    softmhv_auto,    softmhv_communities, softmhv_random, softmhv_greedy, softmhv_ngc,
    softmhv_growth,  softmhv_lmc,         softmhv_ls,     softmhv_rls,    softmhv_els,
    softmhv_memetic, softmhv_ce_ls,       softmhv_exact};

START_TEST(repeats_itself_through_its_entry_point)
{
    enum { VERTICES = 400 };
    int32_t first[VERTICES];
    ck_assert_ptr_null(softmhv_algorithm_name(COUNT(ENTRY_POINTS)));
    OK(softmhv_context_set_rho(context, is_exact(_i) ? 1 : 0.5));
    keep_searches_short();
    OK(softmhv_context_set_threads(context, 3));
    load_model(VERTICES, 5, 0.06, 0.01, 6, NULL);
    solve(ALGORITHM);
    memcpy(first, colours_now(), sizeof first);
    forget_free_colours();
    OK(ENTRY_POINTS[_i](context, graph, colouring));
    SAME_BYTES(colours_now(), first, sizeof first);
}
END_TEST

START_TEST(stops_on_an_interrupt_once)
{
    keep_searches_short();
    OK(softmhv_context_set_rho(context, is_exact(_i) ? 1 : 0.5));
    load_model(500, 4, 0.05, 0.01, 5, NULL);
    softmhv_context_interrupt(context);
    solve(ALGORITHM);
    ck_assert_int_eq(softmhv_context_stop_reason(context), SOFTMHV_STOP_CANCELLED);
    solve(ALGORITHM);
    ck_assert_int_le(softmhv_context_stop_reason(context), SOFTMHV_STOP_OPTIMAL);
}
END_TEST

struct observer {
    int calls, stop_at;
    const char *algorithm;
    double seconds;
    int64_t iteration;
    int32_t happy;
};

static int32_t observe(const softmhv_progress *progress, void *data)
{
    struct observer *observer = data;
    ck_assert_double_ge(softmhv_progress_seconds(progress), observer->seconds);
    ck_assert_int_ge(softmhv_progress_iteration(progress), observer->iteration);
    observer->algorithm = softmhv_progress_algorithm(progress);
    observer->seconds = softmhv_progress_seconds(progress);
    observer->iteration = softmhv_progress_iteration(progress);
    observer->happy = softmhv_progress_happy(progress);
    return ++observer->calls == observer->stop_at;
}

START_TEST(stops_wherever_the_callback_says)
{
    keep_searches_short();
    load_model(6000, 4, 0.008, 0.002, 30, NULL);
    for (int stop_at = 1; stop_at < 400; stop_at += 1 + stop_at / 3) {
        struct observer observer = {.stop_at = stop_at};
        OK(softmhv_context_set_progress_callback(context, observe, &observer, 0));
        forget_free_colours();
        const int32_t happy = solve(ALGORITHM);
        ck_assert_str_eq(observer.algorithm, ALGORITHM);
        ck_assert_int_ge(happy, observer.happy);
        if (observer.calls < stop_at)
            break;
        ck_assert_int_eq(observer.calls, stop_at);
        ck_assert_int_eq(softmhv_context_stop_reason(context), SOFTMHV_STOP_CANCELLED);
    }
}
END_TEST

/* A limit that has passed must end the work where an interrupt would, and before any report. */
START_TEST(stops_at_the_time_limit)
{
    int32_t interrupted[500];
    load_model(COUNT(interrupted), 4, 0.05, 0.01, 5, NULL);
    softmhv_context_interrupt(context);
    solve(ALGORITHM);
    memcpy(interrupted, colours_now(), sizeof interrupted);
    forget_free_colours();
    struct observer observer = {0};
    OK(softmhv_context_set_progress_callback(context, observe, &observer, 0));
    OK(softmhv_context_set_time_limit(context, 1e-9));
    solve(ALGORITHM);
    ck_assert_int_eq(softmhv_context_stop_reason(context), SOFTMHV_STOP_TIME_LIMIT);
    ck_assert_int_eq(observer.calls, 0);
    SAME_BYTES(colours_now(), interrupted, sizeof interrupted);
}
END_TEST

START_TEST(a_pipeline_is_its_stages_in_turn)
{
    enum { VERTICES = 300 };
    int32_t expected[VERTICES];
    load_model(VERTICES, 5, 0.1, 0.02, 4, NULL);
    solve("lmc");
    solve("els");
    solve("rls");
    memcpy(expected, colours_now(), sizeof expected);
    solve("lmc+els+rls");
    SAME_BYTES(colours_now(), expected, sizeof expected);
}
END_TEST

void add_tests(TCase *tests)
{
    __typeof__(&*counts_as_the_definition_does) each[] = {
        handles_degenerate_graphs,        counts_as_the_definition_does,
        handles_thousands_of_colours,     repeats_itself_through_its_entry_point,
        stops_on_an_interrupt_once,       stops_at_the_time_limit,
        stops_wherever_the_callback_says, no_kernel_changes_the_colouring};
    for (int i = 0; i < COUNT(each); i++)
        tcase_add_loop_test(tests, each[i], 0, algorithm_count());
    tcase_add_test(tests, a_pipeline_is_its_stages_in_turn);
}
