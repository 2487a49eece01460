/* The block-model generator, thresholds and estimates. */
#include <math.h>

#include "support.h"

enum { N = 900, K = 3 };

static void assert_binomial(double count, double pairs, double chance)
{
    ck_assert_double_le(fabs(count - pairs * chance), 4 * sqrt(pairs * chance * (1 - chance)));
}

static const double MODELS[][2] = {{0.003, 0.0005}, {0.05, 0.01}, {0.7, 0.3}, {1, 0}, {0, 1}};

START_TEST(edge_counts_meet_their_expectation)
{
    enum { GRAPHS = 6 };
    int32_t truth[N];
    double ends[2] = {0};
    for (int seed = 0; seed < GRAPHS; seed++) {
        OK(softmhv_context_set_seed(context, seed));
        unload();
        OK(softmhv_generate(context, N, K, MODELS[_i][0], MODELS[_i][1], 1, seed % 2, &graph,
                            &colouring, truth, N));
        for (int32_t v = 0; v < N; v++) {
            const int32_t *neighbours = NULL;
            int32_t degree = 0;
            OK(softmhv_graph_get_neighbours(context, graph, v, &neighbours, &degree));
            for (int32_t i = 0; i < degree; i++)
                ends[truth[v] != truth[neighbours[i]]]++;
        }
    }
    assert_binomial(ends[0] / 2, GRAPHS * 3 * 300 * 299 / 2.0, MODELS[_i][0]);
    assert_binomial(ends[1] / 2, GRAPHS * 3 * 300 * 300, MODELS[_i][1]);
}
END_TEST

START_TEST(each_community_has_its_fixed_vertices)
{
    int32_t truth[100];
    int32_t sizes[7] = {0};
    int32_t fixed[7];
    OK(softmhv_generate(context, 100, 7, 0.5, 0.1, 4, _i, &graph, &colouring, truth, 100));
    OK(softmhv_colouring_get_class_sizes(context, colouring, fixed, 7));
    const int32_t *colours = colours_now();
    bool ascending = true;
    for (int v = 0; v < 100; v++) {
        ck_assert(colours[v] == FREE || colours[v] == truth[v]);
        ascending &= v == 0 || truth[v] >= truth[v - 1];
        sizes[truth[v]]++;
    }
    ck_assert_int_eq(ascending, !_i);
    for (int colour = 0; colour < 7; colour++)
        ck_assert(fixed[colour] == 4 && (sizes[colour] == 14 || sizes[colour] == 15));
}
END_TEST

static softmhv_regime regime_at(double rho)
{
    softmhv_regime regime = SOFTMHV_REGIME_LOW;
    OK(softmhv_context_set_rho(context, rho));
    OK(softmhv_thresholds(context, 4, 0.7, 0.1, NULL, NULL, &regime));
    return regime;
}

START_TEST(thresholds_follow_the_formulas)
{
    double mu = 0;
    double xi_tilde = 0;
    OK(softmhv_thresholds(context, 4, 0.7, 0.1, &mu, &xi_tilde, NULL));
    ck_assert_double_eq_tol(mu, 0.1, 1e-12);
    ck_assert_double_eq_tol(xi_tilde, 0.7, 1e-12);
    ck_assert_int_eq(regime_at(0.099), SOFTMHV_REGIME_LOW);
    ck_assert_int_eq(regime_at(0.1), SOFTMHV_REGIME_MIDDLE);
    ck_assert_int_eq(regime_at(0.7), SOFTMHV_REGIME_MIDDLE);
    ck_assert_int_eq(regime_at(0.701), SOFTMHV_REGIME_HIGH);
}
END_TEST

START_TEST(xi_is_where_the_inequality_turns)
{
    double xi = 0;
    int32_t sufficient = 0;
    /* ln((4 / 100) ln 0.001 + 0.7 e + 0.3) */
    OK(softmhv_finite_thresholds(context, 100, 4, 0.7, 0.1, 0.001, &xi, NULL));
    ck_assert_double_eq_tol(xi, 0.65570, 1e-5);
    for (int side = -1; side <= 1; side += 2) {
        OK(softmhv_context_set_rho(context, xi + side * 1e-6));
        OK(softmhv_finite_thresholds(context, 100, 4, 0.7, 0.1, 0.001, NULL, &sufficient));
        ck_assert_int_eq(sufficient, side < 0);
    }
    OK(softmhv_finite_thresholds(context, 4, 4, 0.7, 0.1, 0.001, &xi, NULL));
    ck_assert_double_eq(xi, 0);
}
END_TEST

START_TEST(estimates_are_shares_of_pairs)
{
    int32_t k = 0;
    double p = 0;
    double q = 0;
    load_edges(6, (int32_t[]){0, 1, 1, 2, 3, 4, 2, 3, 4, 5}, 5, 3,
               (int32_t[]){0, 0, 0, 2, 2, FREE});
    OK(softmhv_estimate_model(context, graph, colouring, &k, &p, &q));
    ck_assert_int_eq(k, 2);
    ck_assert_double_eq(p, 3.0 / 4);
    ck_assert_double_eq(q, 1.0 / 6);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, edge_counts_meet_their_expectation, 0, COUNT(MODELS));
    tcase_add_loop_test(tests, each_community_has_its_fixed_vertices, 0, 2);
    tcase_add_test(tests, thresholds_follow_the_formulas);
    tcase_add_test(tests, xi_is_where_the_inequality_turns);
    tcase_add_test(tests, estimates_are_shares_of_pairs);
}
