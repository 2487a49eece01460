/* A whole job from memory: sheets as people type them, and answers as data. */
#include <math.h>

#include "support.h"

static const char ROLL[] =
    "name,sex,mail\nAda Lovel,f,al@x.example\nZoë O'Neil,f,zo@x.example\n"
    "Bo Chen,m,bc@x.example\nBo Diaz,m,bd@x.example\nИван Ли,m,il@x.example\n";

static const char *give(const char *name, const char *text)
{
    OK(softmhv_context_set_file(context, name, text, (int64_t)strlen(text)));
    return name;
}

static softmhv_status load_sheet(const char *sheet)
{
    unload();
    set("colours", "2");
    return softmhv_read_wishes(context, give("sheet", sheet), give("roll", ROLL), NULL, &graph,
                               &colouring);
}

static const struct {
    const char *typed;
    int named; /* a bit for each person, in the order of their names */
} CELLS[] = {{"ZOË O’NEIL", 8},
             {"Zoe\xcc\x88  O'Neil", 8},
             {"\"O'Neil, Zoë\"", 8},
             {"zoë", 8},
             {"Chen Bo", 2},
             {"bd@x.example", 4},
             {"иван", 16},
             {"Bo Chen and Zoë", 10},
             {"1. Bo Chen 2) Zoë", 10},
             {"Diaz / Иван Ли & Bo Chen", 22}};

START_TEST(names_match_however_they_are_typed)
{
    char sheet[256];
    const int32_t *named = NULL;
    int32_t count = 0;
    int found = 0;
    snprintf(sheet, sizeof sheet, "name,friends\nAda Lovel,%s\nBo Chen,Ada Lovel\n",
             CELLS[_i].typed);
    OK(load_sheet(sheet));
    OK(softmhv_graph_get_neighbours(context, graph, 0, &named, &count));
    while (count > 0)
        found |= 1 << named[--count];
    ck_assert_int_eq(found, CELLS[_i].named);
}
END_TEST

START_TEST(all_that_is_left_over_is_noted)
{
    char notes[512] = "";
    const char *text = NULL;
    const char *match = NULL;
    const char *file = NULL;
    int64_t line = 0;
    ck_assert_int_eq(
        load_sheet(
            "name,friend\nAda Lovel,Bo\nBo Chen,Ada Lovle\nBo Diaz,Quentin\nZoë O'Neil,bo chen\n"),
        SOFTMHV_ERROR_FORMAT);
    const char *kind = NULL;
    for (int i = 0; (kind = softmhv_context_note(context, i, &file, &line, NULL, &text, &match));
         i++)
        if (strcmp(file, "sheet") == 0)
            snprintf(notes + strlen(notes), sizeof notes - strlen(notes), "%s %d %s>%s;", kind,
                     (int)line, text, match);
    CONTAINS(notes, "person 1 name>;wish 1 friend>;");
    CONTAINS(notes, "ambiguous 2 Bo>");
    CONTAINS(notes, "unknown 3 Ada Lovle>Ada Lovel;");
    CONTAINS(notes, "unknown 4 Quentin>;");
    CONTAINS(notes, "loose 5 bo chen>Bo Chen;");
}
END_TEST

START_TEST(those_to_avoid_are_never_taken_for_wishes)
{
    static const char SHEET[] =
        "name,friend,Keep apart from\nAda Lovel,Bo Chen,Bo Diaz\nBo Chen,Ada Lovel,\n";
    const char *kind = NULL;
    double cost = 0;
    int32_t members[2];
    set("name-flags", "no");
    FAILS(load_sheet(SHEET), SOFTMHV_ERROR_FORMAT, "parameter \"avoid-columns\"");
    set(_i ? "avoid-columns" : "apart-columns", "Keep apart from");
    OK(load_sheet(SHEET));
    OK(softmhv_colouring_get_rule(context, colouring, 0, &kind, NULL, NULL, NULL, &cost, NULL));
    OK(softmhv_colouring_get_rule_members(context, colouring, 0, members, 2));
    ck_assert_str_eq(kind, _i ? "avoid" : "apart");
    ck_assert((_i ? cost == 1 : isinf(cost)) && members[0] == 0 && members[1] == 2 &&
              softmhv_graph_edges(graph) == 2);
}
END_TEST

START_TEST(a_handout_is_written_to_memory)
{
    static const char EXPECTED[] = "group,name,sex\nHeron,Ada Lovel,f\nHeron,Zoë "
                                   "O'Neil,f\n'=Owl,Bo Chen,m\n'=Owl,Bo Diaz,m\n'=Owl,Иван Ли,m\n";
    int64_t size = 0;
    OK(load_sheet("name,friend\nAda Lovel,Bo Chen\n"));
    OK(softmhv_read_rules(context, "sizes", give("rooms", "Heron,0,2\n=Owl,0,3\n"), graph,
                          colouring));
    OK(softmhv_add_rules(context, "unmixed", "sex", NULL, 0, graph, colouring));
    OK(softmhv_auto(context, graph, colouring));
    set("handout-columns", "sex");
    OK(softmhv_write_handout(context, give("out", ""), graph, colouring));
    const char *written = softmhv_context_file(context, "out", &size);
    ck_assert(size >= (int64_t)strlen(EXPECTED) && !fopen("out", "r"));
    SAME_BYTES(written + size - strlen(EXPECTED), EXPECTED, strlen(EXPECTED));
}
END_TEST

/* Odd rings cannot be parted in two, but no count shows that. */
START_TEST(a_cancelled_run_is_told_from_a_limit_on_memory)
{
    load_model(99, 2, 0.1, 0.1, 0, NULL);
    for (int32_t v = 0; v < 99; v++)
        OK(softmhv_add_rules(context, "apart", NULL, (int32_t[]){v, (v + 1) % 99}, 2, graph,
                             colouring));
    softmhv_context_interrupt(context);
    FAILS(softmhv_auto(context, graph, colouring), SOFTMHV_ERROR_LIMIT, "cancelled");
    ck_assert_int_eq(softmhv_context_stop_reason(context), SOFTMHV_STOP_CANCELLED);
    ck_assert_int_ge(softmhv_context_failed_rule(context, 0), 0);
    OK(softmhv_colouring_set_rule_cost(context, colouring, 0, 0));
    softmhv_context_interrupt(context);
    softmhv_context_clear_interrupt(context);
    set("auto.effort", "0.05");
    OK(softmhv_auto(context, graph, colouring));
    OK(softmhv_context_set_memory_limit(context, 100));
    FAILS(softmhv_auto(context, graph, colouring), SOFTMHV_ERROR_LIMIT, "memory");
    ck_assert_int_eq(softmhv_context_failed_rule(context, 0), -1);
    FAILS(softmhv_colouring_set_needs(context, colouring, (int32_t[99]){0}, 99),
          SOFTMHV_ERROR_LIMIT, "memory");
}
END_TEST

#ifdef HAVE_CADICAL
START_TEST(a_small_conflict_is_proven_in_a_large_cohort)
{
    load_model(800, 4, 0.02, 0.002, 0, NULL);
    OK(softmhv_colouring_add_sizes(context, colouring, "even"));
    for (int32_t v = 0; v < 5; v++)
        for (int32_t u = 0; u < v; u++)
            OK(softmhv_add_rules(context, "apart", NULL, (int32_t[]){100 * u, 100 * v}, 2, graph,
                                 colouring));
    FAILS(softmhv_auto(context, graph, colouring), SOFTMHV_ERROR_INFEASIBLE, "infeasible");
    ck_assert(softmhv_context_failed_rule(context, 9) > 0 &&
              softmhv_context_failed_rule(context, 10) < 0);
    ck_assert(softmhv_has_feature("cadical") && !softmhv_has_feature("cad"));
}
END_TEST
#endif

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, names_match_however_they_are_typed, 0, COUNT(CELLS));
    tcase_add_test(tests, all_that_is_left_over_is_noted);
    tcase_add_loop_test(tests, those_to_avoid_are_never_taken_for_wishes, 0, 2);
    tcase_add_test(tests, a_handout_is_written_to_memory);
    tcase_add_test(tests, a_cancelled_run_is_told_from_a_limit_on_memory);
#ifdef HAVE_CADICAL
    tcase_add_test(tests, a_small_conflict_is_proven_in_a_large_cohort);
#endif
}
