/* Quotas, bundles, needs, directions and the tie-break, all mixed, against brute force and CBC. */
#include "ruled.h"

static struct ruled ruled;

static struct verdict solve_and_judge(const char *algorithm)
{
    const int32_t happy = solve(algorithm);
    const struct verdict verdict = ruled_judge(&ruled, colours_now());
    ck_assert_int_eq(verdict.happy, happy);
    return verdict;
}

START_TEST(auto_keeps_every_rule_and_finds_tiny_optima)
{
    int solved = 0;
    int missed = 0;
    set("auto.effort", "0.05");
    set("tie-break", "edges");
    for (int trial = 0; trial < 300; trial++) {
        ruled_draw(&ruled, WITH_ALL);
        OK(softmhv_context_set_threads(context, 1 + trial % 2));
        const struct verdict optimum = ruled_optimum(&ruled);
        if (optimum.happy < 0) {
            ck_assert_int_ne(softmhv_auto(context, graph, colouring), SOFTMHV_OK);
            SAME_BYTES(colours_now(), ruled.precolour, ruled.n * sizeof(int32_t));
            continue;
        }
        const struct verdict found = solve_and_judge("auto");
        int64_t agreeing = 0;
        OK(softmhv_count_agreeing(context, graph, colouring, &agreeing));
        ck_assert_int_eq(agreeing, found.agreeing);
        ck_assert_int_ge(softmhv_context_upper_bound(context), optimum.happy);
        solved++;
        missed += found.happy < optimum.happy || found.agreeing < optimum.agreeing;
    }
    ck_assert_int_gt(solved, 150);
    ck_assert_int_le(missed, solved / 50);
}
END_TEST

#ifdef HAVE_CADICAL
/* The rules that are blamed must be named, and must conflict without the others. */
static void check_conflict(void)
{
    const char *message = softmhv_context_error(context);
    struct ruled named = ruled;
    named.rule_count = 0;
    for (int rule; (rule = softmhv_context_failed_rule(context, named.rule_count)) >= 0;) {
        CONTAINS(message, softmhv_colouring_rule_name(colouring, rule));
        named.rules[named.rule_count++] = ruled.rules[rule];
    }
    ck_assert_msg(ruled_optimum(&named).happy < 0, "%s", message);
}

/* With no search to help it, clause learning has to find the colourings too. */
START_TEST(exact_proves_the_optimum_or_names_a_conflict)
{
    int impossible = 0;
    set("auto.without", _i ? "multilevel,pricing,repair,communities,greedy" : "");
    for (int trial = 0; trial < 700; trial++) {
        ruled_draw(&ruled, WITH_ALL | (trial % 3 ? 0 : WITH_UNMIXED));
        OK(softmhv_context_set_threads(context, 1 + trial % 2));
        const int optimum = ruled_optimum(&ruled).happy;
        if (optimum >= 0) {
            ck_assert_int_eq(solve_and_judge("exact").happy, optimum);
            ck_assert_int_eq(softmhv_context_stop_reason(context), SOFTMHV_STOP_OPTIMAL);
            continue;
        }
        FAILS(softmhv_run(context, trial % 4 < 2 ? "exact" : "auto", graph, colouring),
              SOFTMHV_ERROR_INFEASIBLE, "infeasible");
        check_conflict();
        impossible++;
    }
    ck_assert_int_gt(impossible, 100);
}
END_TEST
#endif

#ifdef CBC
START_TEST(the_program_has_the_same_optimum)
{
    for (int trial = 0; trial < 120; trial++) {
        ruled_draw(&ruled, WITH_ALL);
        set("tie-break", trial % 2 ? "edges" : "none");
        const struct verdict optimum = ruled_optimum(&ruled);
        const int64_t expected =
            trial % 2 ? optimum.happy * (softmhv_graph_edges(graph) + 1) + optimum.agreeing
                      : optimum.happy;
        ck_assert_int_eq(optimum_by_cbc(), optimum.happy < 0 ? -1 : expected);
        if (optimum.happy < 0)
            continue;
        OK(softmhv_read_colouring(context, "answer", graph, colouring));
        ck_assert_int_eq(ruled_judge(&ruled, colours_now()).happy, optimum.happy);
    }
}
END_TEST
#endif

static int total_excess(const int32_t *colours)
{
    int total = 0;
    for (int i = 0; i < ruled.rule_count; i++)
        total += ruled_excess(&ruled, i, colours);
    return total;
}

static void scribble(int32_t *colours)
{
    for (int v = 0; v < ruled.n; v++)
        colours[v] = ruled.precolour[v] == FREE ? draw(ruled.k) : ruled.precolour[v];
    OK(softmhv_colouring_set_colours(context, colouring, colours, ruled.n));
}

START_TEST(each_rule_reports_its_excess)
{
    for (int trial = 0; trial < 500; trial++) {
        int32_t colours[RULED_VERTICES];
        int32_t counts[RULED_COLOURS];
        ruled_draw(&ruled, WITH_ALL);
        scribble(colours);
        ck_assert_int_eq(softmhv_colouring_rules(colouring), ruled.rule_count);
        for (int i = 0; i < ruled.rule_count; i++) {
            int64_t excess = -1;
            OK(softmhv_colouring_check_rule(context, colouring, i, &excess, counts, ruled.k));
            ck_assert_int_eq(excess, ruled_excess(&ruled, i, colours));
        }
    }
}
END_TEST

START_TEST(the_evaluator_foresees_the_excess)
{
    for (int trial = 0; trial < 500; trial++) {
        int32_t colours[RULED_VERTICES];
        softmhv_evaluator *evaluator = NULL;
        int on_all = 0;
        ruled_draw(&ruled, 0);
        scribble(colours);
        for (int i = 0; i < ruled.rule_count; i++)
            on_all += ruled.rules[i].count == ruled.n;
        OK(softmhv_evaluator_new(context, graph, colouring, &evaluator));
        for (int move = 0; move < 20; move++) {
            const int v = draw(ruled.n);
            const int64_t before = softmhv_evaluator_excess(evaluator);
            int32_t change = 0;
            if (ruled.precolour[v] != FREE)
                continue;
            colours[v] = draw(ruled.k + 1) - 1;
            OK(softmhv_evaluator_get_excess_change(context, evaluator, v, colours[v], &change));
            OK(softmhv_evaluator_move(context, evaluator, v, colours[v]));
            ck_assert_int_eq(softmhv_evaluator_excess(evaluator), before + change);
            ck_assert((before + change == 0) == (total_excess(colours) == 0));
            ck_assert(on_all > 1 || before + change == total_excess(colours));
        }
        softmhv_evaluator_free(evaluator);
    }
}
END_TEST

START_TEST(every_algorithm_takes_needs_and_keeps_or_refuses_the_rest)
{
    const char *algorithm = softmhv_algorithm_name(_i);
    const bool keeps = strcmp(algorithm, "auto") == 0 || strcmp(algorithm, "exact") == 0;
    set("auto.effort", "0.01");
    for (int trial = 0; trial < 60; trial++) {
        ruled_draw(&ruled, WITH_ALL);
        if (!keeps)
            FAILS(softmhv_run(context, algorithm, graph, colouring), SOFTMHV_ERROR_UNSUPPORTED,
                  "auto");
        if (ruled.is_directed)
            continue;
        ruled.rule_count = 0;
        softmhv_colouring_free(colouring);
        OK(softmhv_colouring_new(context, ruled.n, ruled.k, ruled.precolour, &colouring));
        OK(softmhv_colouring_set_needs(context, colouring, ruled.need, ruled.n));
        solve_and_judge(algorithm);
    }
}
END_TEST

/* Every class needs exactly two of each kind, so the last few faults lie far apart. */
START_TEST(tight_quotas_are_kept_in_many_classes)
{
    enum { CLASSES = 500, KINDS = 5, EACH = 2, PEOPLE = CLASSES * KINDS * EACH, WISHES = 3 };
    static int32_t ends[2 * WISHES * PEOPLE];
    static int32_t members[CLASSES * EACH];
    for (int32_t i = 0; i < 2 * WISHES * PEOPLE; i++)
        ends[i] = (int32_t)((uint32_t)i * (uint32_t)i * 2654435761U >> 8) % PEOPLE;
    load_edges(PEOPLE, ends, (int64_t)WISHES * PEOPLE, CLASSES, NULL);
    for (int32_t kind = 0; kind < KINDS; kind++) {
        for (int32_t i = 0; i < COUNT(members); i++)
            members[i] = KINDS * i + kind;
        OK(softmhv_colouring_add_quota(context, colouring, NULL, members, COUNT(members),
                                       SOFTMHV_EACH_COLOUR, EACH, EACH));
    }
    set("auto.effort", "0.02");
    set("auto.without", "conflicts,cores");
    solve("auto");
    const int32_t *colours = colours_now();
    int held[CLASSES][KINDS] = {{0}};
    for (int32_t v = 0; v < PEOPLE; v++)
        ck_assert_int_le(++held[colours[v]][v % KINDS], EACH);
}
END_TEST

START_TEST(bad_rules_are_refused)
{
    load_model(10, 2, 0.5, 0.1, 1, NULL);
    REFUSED(softmhv_colouring_add_quota(context, colouring, NULL, (int32_t[]){10}, 1, 0, 0, 1),
            "10");
    REFUSED(softmhv_colouring_add_quota(context, colouring, NULL, NULL, 10, 2, 0, 1), "colour");
    REFUSED(softmhv_colouring_add_quota(context, colouring, NULL, NULL, 10, 0, 3, 2), "3");
    REFUSED(softmhv_colouring_add_bundle(context, colouring, NULL, NULL, 2), "NULL");
    REFUSED(softmhv_colouring_add_sizes(context, colouring, "large"), "large");
    REFUSED(softmhv_colouring_set_needs(context, colouring, (int32_t[10]){-2}, 10), "-2");
    ck_assert_int_eq(softmhv_colouring_rules(colouring), 0);
    ck_assert_ptr_null(softmhv_colouring_rule_name(colouring, 0));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, auto_keeps_every_rule_and_finds_tiny_optima);
#ifdef HAVE_CADICAL
    tcase_add_loop_test(tests, exact_proves_the_optimum_or_names_a_conflict, 0, 2);
#endif
#ifdef CBC
    tcase_add_test(tests, the_program_has_the_same_optimum);
#endif
    tcase_add_test(tests, each_rule_reports_its_excess);
    tcase_add_test(tests, the_evaluator_foresees_the_excess);
    tcase_add_loop_test(tests, every_algorithm_takes_needs_and_keeps_or_refuses_the_rest, 0,
                        algorithm_count());
    tcase_add_test(tests, tight_quotas_are_kept_in_many_classes);
    tcase_add_test(tests, bad_rules_are_refused);
}
