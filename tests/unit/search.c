/* auto, the upper bound and the population methods. */
#include "support.h"

static int32_t upper_bound(void)
{
    int32_t bound = -1;
    OK(softmhv_upper_bound(context, graph, colouring, &bound));
    return bound;
}

START_TEST(the_bound_is_never_below_the_optimum)
{
    int met = 0;
    int binding = 0;
    for (int trial = 0; trial < 4000; trial++) {
        struct plain plain;
        plain_draw(&plain, 10, 3);
        if (trial % 2)
            plain.numerator = plain.denominator;
        const int optimum = plain_optimum(&plain);
        plain_scribble(&plain, 50);
        load_plain(&plain);
        ck_assert_int_ge(upper_bound(), optimum);
        binding += optimum < plain.n;
        met += optimum < plain.n && upper_bound() == optimum;
    }
    ck_assert_int_gt(met, binding / 2);
}
END_TEST

START_TEST(the_bound_sees_hopeless_vertices_and_chains)
{
    const int32_t path[] = {0, 1, 1, 2, 2, 3, 3, 4, 4, 5};
    OK(softmhv_context_set_rho(context, 1));
    load_edges(3, path, 2, 2, (int32_t[]){0, 1, FREE});
    ck_assert_int_eq(upper_bound(), 1);
    load_edges(6, path, 5, 2, (int32_t[]){0, FREE, FREE, FREE, FREE, 1});
    ck_assert_int_le(upper_bound(), 5);
}
END_TEST

START_TEST(auto_finds_the_optimum_of_tiny_graphs)
{
    set("auto.effort", "0.1");
    for (int trial = 0; trial < 400; trial++) {
        struct plain plain;
        plain_draw(&plain, 11, 3);
        const int optimum = plain_optimum(&plain);
        load_plain(&plain);
        OK(softmhv_context_set_threads(context, 1 + trial % 2));
        ck_assert_int_eq(solve("auto"), optimum);
        ck_assert_int_ge(softmhv_context_upper_bound(context), optimum);
        ck_assert_int_eq(softmhv_context_stop_reason(context) == SOFTMHV_STOP_OPTIMAL,
                         softmhv_context_upper_bound(context) == optimum);
    }
}
END_TEST

START_TEST(auto_keeps_its_floor_even_when_stopped_at_once)
{
    OK(softmhv_context_set_time_limit(context, 1e-9));
    for (int trial = 0; trial < 600; trial++) {
        struct plain plain;
        plain_draw(&plain, 60, 5);
        set("order", trial % 2 ? "random" : "ascending");
        plain_scribble(&plain, draw(2) * draw(150));
        load_plain(&plain);
        const int32_t happy = solve("auto");
        ck_assert_int_ge(happy, plain_happy(&plain));
        OK(softmhv_context_set_time_limit(context, 0));
        load_plain(&plain);
        ck_assert_int_ge(happy, solve("ls"));
        ck_assert_int_ge(happy, solve("greedy"));
        OK(softmhv_context_set_time_limit(context, 1e-9));
    }
}
END_TEST

START_TEST(auto_stops_at_the_bound)
{
    load_model(600, 6, 0.5, 0.05, 3, NULL);
    OK(softmhv_context_set_time_limit(context, 1e6));
    ck_assert_int_eq(solve("auto"), 600);
    ck_assert_int_eq(softmhv_context_stop_reason(context), SOFTMHV_STOP_OPTIMAL);
}
END_TEST

START_TEST(auto_beats_the_papers_best)
{
    static const char *const RIVALS[] = {"greedy", "ngc", "growth+rls", "lmc+els", "rls"};
    static const double RHOS[] = {0.4, 0.7, 1};
    set("auto.effort", "0.05");
    OK(softmhv_context_set_rho(context, RHOS[_i]));
    load_model(1000, 10, 0.02, 0.002, 12, NULL);
    const int32_t happy = solve("auto");
    for (int i = 0; i < COUNT(RIVALS); i++) {
        forget_free_colours();
        ck_assert_int_gt(happy, solve(RIVALS[i]));
    }
}
END_TEST

START_TEST(generations_improve_on_the_first_population)
{
    static const char *const STARTS[] = {"lmc", "ls", "random"};
    const bool is_memetic = _i < COUNT(STARTS);
    const char *name = is_memetic ? "memetic" : "ce-ls";
    const char *generations = is_memetic ? "memetic.generations" : "ce-ls.generations";
    set("memetic.start", STARTS[_i % COUNT(STARTS)]);
    load_model(300, 6, 0.08, 0.01, 6, NULL);
    set(generations, "1");
    const int32_t first = solve(name);
    set(generations, "40");
    ck_assert_int_gt(solve(name), first);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_bound_is_never_below_the_optimum);
    tcase_add_test(tests, the_bound_sees_hopeless_vertices_and_chains);
    tcase_add_test(tests, auto_finds_the_optimum_of_tiny_graphs);
    tcase_add_test(tests, auto_keeps_its_floor_even_when_stopped_at_once);
    tcase_add_test(tests, auto_stops_at_the_bound);
    tcase_add_loop_test(tests, auto_beats_the_papers_best, 0, 3);
    tcase_add_loop_test(tests, generations_improve_on_the_first_population, 0, 4);
}
