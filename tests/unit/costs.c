/* Costs, loads, "or none", unmixed rules and best effort, all mixed, against brute force and CBC.
 */
#include <math.h>

#include "ruled.h"

static struct ruled ruled;

static int thousandths(double score)
{
    return (int)lround(1000 * score);
}

static void draw_colours(int32_t *colours)
{
    for (int v = 0; v < ruled.n; v++)
        colours[v] = ruled.precolour[v] == FREE ? draw(ruled.k) : ruled.precolour[v];
    OK(softmhv_colouring_set_colours(context, colouring, colours, ruled.n));
}

START_TEST(auto_finds_the_greatest_score)
{
    int solved = 0;
    int missed = 0;
    set("auto.effort", "0.2");
    set("tie-break", "edges");
    for (int trial = 0; trial < 250; trial++) {
        ruled_draw(&ruled, WITH_EVERYTHING);
        const struct verdict optimum = ruled_optimum(&ruled);
        const softmhv_status status = softmhv_auto(context, graph, colouring);
        if (optimum.excess > 0) {
            ck_assert_int_ne(status, SOFTMHV_OK);
            continue;
        }
        OK(status);
        const struct verdict found = ruled_judge(&ruled, colours_now());
        ck_assert_int_eq(found.happy, softmhv_context_happy(context));
        if (softmhv_context_stop_reason(context) == SOFTMHV_STOP_OPTIMAL)
            ck_assert_int_eq(found.score, optimum.score);
        solved++;
        missed += found.score < optimum.score;
        /* The bound is on the happy count, which costs do not limit. */
        ruled.edge_cost = 0;
        for (int i = 0; i < ruled.rule_count; i++)
            ruled.rules[i].cost = ruled.rules[i].cost == PLAIN_MUST ? PLAIN_MUST : 0;
        ck_assert_int_ge(softmhv_context_upper_bound(context), ruled_optimum(&ruled).happy);
    }
    ck_assert_int_gt(solved, 150);
    ck_assert_int_le(missed, solved / 50);
}
END_TEST

static int count_moved(const int32_t *start, const int32_t *colours)
{
    int moved = 0;
    for (int v = 0; v < ruled.n; v++)
        moved += ruled.precolour[v] == FREE && colours[v] != start[v];
    return moved;
}

static int greatest_score_from(const int32_t *start, int cost)
{
    int32_t colours[RULED_VERTICES] = {0};
    int greatest = INT32_MIN;
    for (int code = 0; code < (int)lround(pow(ruled.k, ruled.n)); code++) {
        bool keeps_labels = true;
        for (int v = 0, rest = code; v < ruled.n; v++, rest /= ruled.k) {
            colours[v] = rest % ruled.k;
            keeps_labels &= ruled.precolour[v] == FREE || ruled.precolour[v] == colours[v];
        }
        const struct verdict verdict =
            keeps_labels ? ruled_judge(&ruled, colours) : (struct verdict){.excess = 1};
        const int score = verdict.score - cost * count_moved(start, colours);
        greatest = verdict.excess == 0 && score > greatest ? score : greatest;
    }
    return greatest;
}

START_TEST(a_cost_on_moves_is_counted_and_minded)
{
    int missed = 0;
    set("auto.effort", "0.1");
    for (int solved = 0; solved < 40;) {
        int32_t start[RULED_VERTICES] = {0};
        double score = 0;
        ruled_draw(&ruled, WITH_EVERYTHING);
        draw_colours(start);
        const int cost = draw(2) ? 300 : 5000;
        const int greatest = greatest_score_from(start, cost);
        if (greatest == INT32_MIN ||
            softmhv_add_rules(context, "cost", cost == 300 ? "moves=0.3" : "moves=5", NULL, 0,
                              graph, colouring) != SOFTMHV_OK)
            continue;
#ifdef CBC
        optimum_by_cbc();
#endif
        OK(softmhv_auto(context, graph, colouring));
        OK(softmhv_score(context, graph, colouring, NULL, &score, NULL));
        ck_assert_int_eq(thousandths(score), ruled_judge(&ruled, colours_now()).score -
                                                 cost * count_moved(start, colours_now()));
        missed += thousandths(score) < greatest;
#ifdef CBC
        OK(softmhv_read_colouring(context, "answer", graph, colouring));
        OK(softmhv_score(context, graph, colouring, NULL, &score, NULL));
        ck_assert_int_eq(thousandths(score), greatest);
#endif
        solved++;
    }
    ck_assert_int_le(missed, 1);
}
END_TEST

/* The colours are not interchangeable then, whatever the sizes say. */
START_TEST(moves_that_are_forbidden_leave_the_start)
{
    const int32_t start[] = {1, 0, 1, 0};
    load_edges(4, (int32_t[]){0, 1, 2, 3}, 2, 2, NULL);
    OK(softmhv_colouring_set_colours(context, colouring, start, 4));
    OK(softmhv_add_rules(context, "cost", "moves=1", NULL, 0, graph, colouring));
    OK(softmhv_colouring_set_rule_cost(context, colouring, 0, INFINITY));
    OK(softmhv_colouring_set_colours(context, colouring, (int32_t[]){0, 0, 1, 1}, 4));
    ck_assert_int_eq(solve(softmhv_has_feature("cadical") ? "exact" : "auto"), 0);
    ck_assert_int_eq(memcmp(colours_now(), start, sizeof start), 0);
}
END_TEST

START_TEST(best_effort_breaks_least_and_says_so)
{
    int missed = 0;
    set("auto.effort", "0.03");
    set("best-effort", "yes");
    for (int impossible = 0; impossible < 50;) {
        ruled_draw(&ruled, WITH_EVERYTHING);
        const struct verdict optimum = ruled_optimum(&ruled);
        if (optimum.excess == 0)
            continue;
        warnings[0] = '\0';
        OK(softmhv_auto(context, graph, colouring));
        CONTAINS(warnings, "still broken");
        missed += ruled_judge(&ruled, colours_now()).excess > optimum.excess;
        impossible++;
    }
    ck_assert_int_le(missed, 5);
}
END_TEST

START_TEST(any_colouring_is_scored_and_its_breaches_are_found)
{
    for (int trial = 0; trial < 600; trial++) {
        int32_t colours[RULED_VERTICES];
        int32_t broken[RULED_RULES];
        int32_t count = 0;
        int64_t excess = 0;
        double score = 0;
        ruled_draw(&ruled, WITH_EVERYTHING);
        draw_colours(colours);
        const struct verdict expected = ruled_judge(&ruled, colours);
        OK(softmhv_score(context, graph, colouring, &excess, &score, NULL));
        ck_assert_int_eq(thousandths(score), expected.score);
        ck_assert_int_eq(excess > 0, expected.excess > 0);
        OK(softmhv_colouring_get_broken(context, colouring, broken, RULED_RULES, &count));
        for (int rule = 0, listed = 0; rule < ruled.rule_count; rule++) {
            int64_t by[RULED_COLOURS] = {0};
            int32_t involved = 0;
            const int breach = ruled_excess(&ruled, rule, colours);
            OK(softmhv_colouring_get_breaches(context, colouring, rule, by, ruled.k, NULL, 0,
                                              &involved));
            ck_assert_int_eq(by[0] + by[1] + by[2] + by[3], breach);
            if (breach > 0 && ruled.rules[rule].cost != 0)
                ck_assert(listed < count && broken[listed++] == rule);
            else
                listed += listed < count && broken[listed] == rule;
        }
    }
}
END_TEST

static void check_weighing(softmhv_evaluator *evaluator, const int32_t *before, int vertex,
                           int colour, int partner)
{
    int32_t after[RULED_VERTICES];
    int32_t rules[RULED_RULES];
    int64_t changes[RULED_RULES];
    int64_t change_of[RULED_RULES] = {0};
    int32_t count = 0;
    double score = 0;
    memcpy(after, before, sizeof after);
    after[vertex] = colour;
    if (partner >= 0)
        after[partner] = before[vertex];
    OK(softmhv_evaluator_weigh(context, evaluator, vertex, colour, partner, NULL, NULL, &score,
                               NULL));
    ck_assert_int_eq(thousandths(score),
                     ruled_judge(&ruled, after).score - ruled_judge(&ruled, before).score);
    OK(softmhv_evaluator_weigh_rules(context, evaluator, vertex, colour, partner, rules, changes,
                                     RULED_RULES, &count));
    for (int i = 0; i < count; i++)
        change_of[rules[i]] = changes[i];
    for (int rule = 0; rule < ruled.rule_count; rule++)
        if (ruled.rules[rule].cost != 0)
            ck_assert_int_eq(change_of[rule], ruled_excess(&ruled, rule, after) -
                                                  ruled_excess(&ruled, rule, before));
}

START_TEST(the_evaluator_foresees_moves_and_exchanges)
{
    for (int trial = 0; trial < 300; trial++) {
        int32_t colours[RULED_VERTICES] = {0};
        softmhv_evaluator *evaluator = NULL;
        ruled_draw(&ruled, WITH_EVERYTHING);
        draw_colours(colours);
        OK(softmhv_evaluator_new(context, graph, colouring, &evaluator));
        for (int step = 0; step < 20; step++) {
            const int vertex = draw(ruled.n);
            const int partner = draw(ruled.n);
            if (ruled.precolour[vertex] != FREE)
                continue;
            const int colour = draw(ruled.k);
            check_weighing(
                evaluator, colours, vertex, colour,
                partner != vertex && ruled.precolour[partner] == FREE && step % 2 ? partner : -1);
            OK(softmhv_evaluator_move(context, evaluator, vertex, colours[vertex] = colour));
            ck_assert_int_eq(thousandths(softmhv_evaluator_score(evaluator)),
                             ruled_judge(&ruled, colours).score);
        }
        softmhv_evaluator_free(evaluator);
    }
}
END_TEST

#ifdef CBC
START_TEST(the_program_has_the_same_score)
{
    for (int trial = 0; trial < 80; trial++) {
        ruled_draw(&ruled, WITH_EVERYTHING);
        const struct verdict optimum = ruled_optimum(&ruled);
        const int64_t value = optimum_by_cbc();
        ck_assert_int_eq(value<0, optimum.excess> 0);
        if (value >= 0) {
            OK(softmhv_read_colouring(context, "answer", graph, colouring));
            const struct verdict found = ruled_judge(&ruled, colours_now());
            ck_assert(found.excess == 0 && found.score == optimum.score);
        }
    }
}
END_TEST
#endif

/* Vertex 0 can have 1 or 2 beside it, and only the weights say which. */
START_TEST(weights_break_ties_on_a_directed_graph)
{
    double weights[2];
    set("directed", "yes");
    set("tie-break", "weights");
    OK(softmhv_graph_from_columns(context, 4, (int32_t[]){0, 0}, (int32_t[]){1, 2},
                                  (double[]){2 + _i, 3 - _i}, 2, &graph));
    OK(softmhv_graph_get_weights(context, graph, 0, weights, 2));
    ck_assert_double_eq_tol(weights[0], 2 + _i, 1e-6);
    OK(softmhv_colouring_new(context, 4, 2, NULL, &colouring));
    OK(softmhv_colouring_add_sizes(context, colouring, "even"));
    OK(softmhv_auto(context, graph, colouring));
    const int32_t *colours = colours_now();
    ck_assert_int_eq(colours[0], colours[2 - _i]);
}
END_TEST

/* With all in one colour no vertex is on a border, and the prices must rise all the same. */
START_TEST(a_rule_is_kept_that_splits_a_clique)
{
    load_edges(4, (int32_t[]){0, 1, 0, 2, 0, 3, 1, 2, 1, 3, 2, 3}, 6, 2, NULL);
    OK(softmhv_context_set_rho_fraction(context, 1, 1));
    for (int32_t v = 0; v < 2; v++)
        OK(softmhv_colouring_add_load_quota(context, colouring, "out", &v, (int32_t[]){-1}, 1, v, 0,
                                            0, 0));
    OK(softmhv_auto(context, graph, colouring));
    ck_assert(colours_now()[0] == 1 && colours_now()[1] == 0);
}
END_TEST

START_TEST(bad_costs_and_marks_are_refused)
{
    load_edges(3, (int32_t[]){0, 1}, 1, 2, NULL);
    OK(softmhv_colouring_set_column(context, colouring, "mark", (const char *[]){"1", "", "x"}, 3));
    ck_assert_int_ne(softmhv_add_rules(context, "balance", "mark", NULL, 0, graph, colouring),
                     SOFTMHV_OK);
    CONTAINS(softmhv_context_error(context), "'x'");
    REFUSED(softmhv_add_rules(context, "cost", "apart=1", NULL, 0, graph, colouring), "apart");
    REFUSED(softmhv_add_rules(context, "apart", NULL, (int32_t[]){1, 1}, 2, graph, colouring),
            "different");
    ck_assert_int_eq(softmhv_colouring_rules(colouring), 0);
    OK(softmhv_add_rules(context, "apart", NULL, (int32_t[]){0, 1}, 2, graph, colouring));
    REFUSED(softmhv_colouring_set_rule_cost(context, colouring, 0, -1), "cost");
    REFUSED(softmhv_colouring_set_rule_cost(context, colouring, 0, NAN), "cost");
    REFUSED(softmhv_colouring_set_rule_cost(context, colouring, 1, 1), "rule");
    OK(softmhv_colouring_set_rule_cost(context, colouring, 0, 0.5));
    FAILS(softmhv_exact(context, graph, colouring), SOFTMHV_ERROR_UNSUPPORTED,
          softmhv_has_feature("cadical") ? "costs" : "");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, auto_finds_the_greatest_score);
    tcase_add_test(tests, a_cost_on_moves_is_counted_and_minded);
    tcase_add_test(tests, moves_that_are_forbidden_leave_the_start);
    tcase_add_test(tests, best_effort_breaks_least_and_says_so);
    tcase_add_test(tests, any_colouring_is_scored_and_its_breaches_are_found);
    tcase_add_test(tests, the_evaluator_foresees_moves_and_exchanges);
#ifdef CBC
    tcase_add_test(tests, the_program_has_the_same_score);
#endif
    tcase_add_loop_test(tests, weights_break_ties_on_a_directed_graph, 0, 2);
    tcase_add_test(tests, a_rule_is_kept_that_splits_a_clique);
    tcase_add_test(tests, bad_costs_and_marks_are_refused);
}
