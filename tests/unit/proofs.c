/* What auto and exact prove, and what they tell the caller on the way. */
#include "support.h"

static const struct {
    int32_t n, k;
    double p, q;
    int32_t pcc;
    double rho;
    const char *argument;
} KINDS[] = {
    {600, 6, 0.9, 0.4, 3, 0.85, "pairs"},
    {900, 6, 0.3, 0.1, 3, 0.75, "eigenvalue"},
    {1000, 8, 0.012, 0.002, 20, 1, "relaxation"},
#ifdef HAVE_CADICAL
    {50, 4, 0.4, 0.1, 2, 0.6, "cores"},
#endif
};

static void load_kind(int kind)
{
    OK(softmhv_context_set_rho(context, KINDS[kind].rho));
    load_model(KINDS[kind].n, KINDS[kind].k, KINDS[kind].p, KINDS[kind].q, KINDS[kind].pcc, NULL);
}

struct trace {
    int32_t happy, bound;
    int calls, stop_at;
};

static int32_t follow(const softmhv_progress *progress, void *data)
{
    struct trace *trace = data;
    const int32_t happy = softmhv_progress_happy(progress);
    const int32_t bound = softmhv_progress_upper_bound(progress);
    ck_assert(happy >= trace->happy && (trace->bound < 0 || bound <= trace->bound));
    ck_assert(happy != trace->happy || bound != trace->bound);
    trace->happy = happy;
    trace->bound = bound;
    return ++trace->calls == trace->stop_at;
}

START_TEST(auto_stops_on_a_proof_and_names_it)
{
    struct trace trace = {.bound = -1};
    load_kind(_i);
    OK(softmhv_context_set_threads(context, 2));
    OK(softmhv_context_set_improvement_callback(context, follow, &trace));
    const int32_t happy = solve("auto");
    ck_assert_int_eq(softmhv_context_stop_reason(context), SOFTMHV_STOP_OPTIMAL);
    ck_assert_str_eq(softmhv_context_bound_argument(context), KINDS[_i].argument);
    ck_assert(trace.happy == happy && trace.bound == happy && trace.calls > 2);
    trace = (struct trace){.bound = -1, .stop_at = 1};
    solve("auto");
    ck_assert_int_eq(softmhv_context_stop_reason(context), SOFTMHV_STOP_CANCELLED);
    OK(softmhv_context_set_improvement_callback(context, NULL, NULL));
    solve("ls");
    ck_assert_ptr_null(softmhv_context_bound_argument(context));
}
END_TEST

static int32_t count_down(const softmhv_progress *progress, void *data)
{
    (void)progress;
    return --*(int *)data == 0;
}

START_TEST(a_stop_anywhere_leaves_a_true_bound)
{
    load_kind(_i);
    const int32_t optimum = solve("auto");
    for (int stop_at = 1, left = 0; left == 0; stop_at += 1 + stop_at / 4) {
        left = stop_at;
        OK(softmhv_context_set_progress_callback(context, count_down, &left, 0));
        forget_free_colours();
        solve("auto");
        ck_assert_int_ge(softmhv_context_upper_bound(context), optimum);
    }
}
END_TEST

START_TEST(a_memory_limit_only_weakens_the_bound)
{
    load_kind(_i);
    const int32_t optimum = solve("auto");
    const int64_t needed = 9 * softmhv_graph_edges(graph) + 500 * (int64_t)KINDS[_i].n + 40000;
    set("auto.effort", "0.02");
    for (int64_t limit = needed; limit < 10 * needed; limit += limit / 3) {
        OK(softmhv_context_set_memory_limit(context, limit));
        solve("auto");
        ck_assert_int_ge(softmhv_context_upper_bound(context), optimum);
    }
}
END_TEST

#ifdef HAVE_CADICAL
START_TEST(exact_proves_the_optimum_whatever_the_effort)
{
    set("auto.effort", "0");
    for (int trial = 0; trial < 400; trial++) {
        struct plain plain;
        plain_draw(&plain, 11, 3);
        load_plain(&plain);
        ck_assert_int_eq(solve("exact"), plain_optimum(&plain));
        ck_assert_int_eq(softmhv_context_stop_reason(context), SOFTMHV_STOP_OPTIMAL);
    }
}
END_TEST

START_TEST(exact_reports_how_far_it_got)
{
    int left = 300;
    load_model(400, 6, 0.06, 0.015, 8, NULL);
    OK(softmhv_context_set_progress_callback(context, count_down, &left, 0));
    const int32_t happy = solve("exact");
    ck_assert_int_eq(softmhv_context_stop_reason(context), SOFTMHV_STOP_CANCELLED);
    ck_assert_int_gt(softmhv_context_upper_bound(context), happy);
}
END_TEST

START_TEST(exact_tries_the_cheap_bounds_before_it_refuses)
{
    load_kind(0);
    solve("exact");
    ck_assert_int_eq(softmhv_context_stop_reason(context), SOFTMHV_STOP_OPTIMAL);
}
END_TEST

/* The optimum of a union is the sum of its parts' own. */
START_TEST(exact_keeps_the_best_of_each_part)
{
    enum { PARTS = 70, SIZE = 11 };
    static int32_t ends[PARTS * SIZE * SIZE];
    static int32_t precolours[PARTS * SIZE];
    int64_t count = 0;
    int32_t vertices = 0;
    int32_t optimum = 0;
    for (int part = 0; part < PARTS; part++) {
        struct plain plain;
        plain_draw(&plain, SIZE, 3);
        plain.k = 3;
        plain.numerator = 3;
        plain.denominator = 5;
        optimum += plain_optimum(&plain);
        for (int v = 0; v < plain.n; v++) {
            precolours[vertices + v] = plain.precolour[v];
            for (int u = 0; u < v; u++)
                if (plain.joined[u][v]) {
                    ends[count++] = vertices + u;
                    ends[count++] = vertices + v;
                }
        }
        vertices += plain.n;
    }
    set("auto.without", "reheat,restart,expansion,merging,weighting,scatter,relaxation");
    OK(softmhv_context_set_rho(context, 0.6));
    OK(softmhv_context_set_threads(context, 1 + _i));
    load_edges(vertices, ends, count / 2, 3, precolours);
    ck_assert_int_eq(solve("exact"), optimum);
}
END_TEST

START_TEST(exact_proves_or_names_the_memory_limit)
{
    int proofs = 0;
    set("auto.effort", "0.01");
    load_kind(3);
    for (int64_t limit = 1 << 17; proofs < 3; limit += limit / 5) {
        OK(softmhv_context_set_memory_limit(context, limit));
        forget_free_colours();
        const softmhv_status status = softmhv_exact(context, graph, colouring);
        if (status != SOFTMHV_OK)
            FAILS(status, SOFTMHV_ERROR_LIMIT, "memory limit");
        else
            ck_assert(++proofs && softmhv_context_stop_reason(context) == SOFTMHV_STOP_OPTIMAL);
    }
}
END_TEST

START_TEST(exact_refuses_what_it_cannot_encode)
{
    OK(softmhv_context_set_rho(context, 0.3));
    set("auto.effort", "0.01");
    set("auto.without", "pairs,eigenvalue");
    load_model(1500, 8, 0.5, 0.2, 100, NULL);
    FAILS(softmhv_exact(context, graph, colouring), SOFTMHV_ERROR_LIMIT, "too large");
    ck_assert_int_eq(softmhv_context_happy(context), 0);
}
END_TEST
#endif

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, auto_stops_on_a_proof_and_names_it, 0, COUNT(KINDS));
    tcase_add_loop_test(tests, a_stop_anywhere_leaves_a_true_bound, 0, COUNT(KINDS));
    tcase_add_loop_test(tests, a_memory_limit_only_weakens_the_bound, 0, COUNT(KINDS));
#ifdef HAVE_CADICAL
    tcase_add_test(tests, exact_proves_the_optimum_whatever_the_effort);
    tcase_add_test(tests, exact_reports_how_far_it_got);
    tcase_add_test(tests, exact_tries_the_cheap_bounds_before_it_refuses);
    tcase_add_loop_test(tests, exact_keeps_the_best_of_each_part, 0, 2);
    tcase_add_test(tests, exact_proves_or_names_the_memory_limit);
    tcase_add_test(tests, exact_refuses_what_it_cannot_encode);
#endif
}
