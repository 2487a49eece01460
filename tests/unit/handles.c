/* Graphs, colourings and evaluation, on cases worked out from the definitions. */
#include "support.h"

static void assert_neighbours(int32_t vertex, const int32_t *expected, int32_t count)
{
    const int32_t *neighbours = NULL;
    int32_t degree = -1;
    OK(softmhv_graph_get_neighbours(context, graph, vertex, &neighbours, &degree));
    ck_assert_int_eq(degree, count);
    SAME_BYTES(neighbours, expected, count * sizeof *expected);
}

START_TEST(edges_are_merged_with_one_warning)
{
    load_edges(4, (int32_t[]){2, 0, 0, 2, 1, 1, 0, 1, 2, 0}, 5, 1, NULL);
    ck_assert_int_eq(softmhv_graph_edges(graph), 2);
    assert_neighbours(0, (int32_t[]){1, 2}, 2);
    CONTAINS(warnings, "1 loop");
    CONTAINS(warnings, "2 repeated");
    ck_assert_ptr_eq(strchr(warnings, '\n'), strrchr(warnings, '\n'));
}
END_TEST

START_TEST(adjacency_may_list_an_edge_at_one_end)
{
    OK(softmhv_graph_from_adjacency(context, 3, (int64_t[]){0, 2, 3, 3}, (int32_t[]){2, 1, 0},
                                    &graph));
    assert_neighbours(0, (int32_t[]){1, 2}, 2);
    assert_neighbours(2, (int32_t[]){0}, 1);
}
END_TEST

START_TEST(neighbours_match_the_matrix)
{
    for (int trial = 0; trial < 100; trial++) {
        struct plain plain;
        plain_draw(&plain, PLAIN_VERTICES, 4);
        load_plain(&plain);
        for (int v = 0; v < plain.n; v++) {
            int32_t expected[PLAIN_VERTICES];
            int32_t count = 0;
            for (int u = 0; u < plain.n; u++)
                if (plain.joined[v][u])
                    expected[count++] = u;
            assert_neighbours(v, expected, count);
        }
    }
}
END_TEST

/* Whether the centre of a star is happy when `same` of its leaves share its colour. */
static bool centre_is_happy(double rho, int32_t leaves, int32_t same)
{
    int32_t ends[200] = {0};
    int32_t colours[101] = {0};
    uint8_t happy[101];
    for (int64_t i = 0; i < leaves; i++) {
        ends[2 * i] = 0;
        ends[2 * i + 1] = (int32_t)i + 1;
        colours[i + 1] = i >= same;
    }
    load_edges(leaves + 1, ends, leaves, 2, colours);
    OK(softmhv_context_set_rho(context, rho));
    OK(softmhv_mark_happy(context, graph, colouring, happy, leaves + 1));
    return happy[0];
}

START_TEST(thresholds_are_exact)
{
    for (int percent = 1; percent <= 100; percent++) {
        ck_assert(centre_is_happy(percent / 100.0, 100, percent));
        ck_assert(!centre_is_happy(percent / 100.0, 100, percent - 1));
    }
    ck_assert(centre_is_happy(2.0 / 3, 3, 2));
    ck_assert(!centre_is_happy(0.6667, 3, 2));
    ck_assert(centre_is_happy(0.1 + 0.2, 10, 3));
    ck_assert(centre_is_happy(0, 5, 0));
    ck_assert(!centre_is_happy(1e-9, 5, 0));
    ck_assert(centre_is_happy(1, 0, 0));
}
END_TEST

START_TEST(a_partial_colouring_is_evaluated)
{
    uint8_t marks[6];
    int32_t sizes[3];
    int32_t happy = 0;
    double share = 0;
    load_edges(6, (int32_t[]){0, 1, 1, 2, 2, 3}, 3, 3, (int32_t[]){0, 0, 1, FREE, FREE, 1});
    OK(softmhv_mark_happy(context, graph, colouring, marks, 6));
    SAME_BYTES(marks, ((uint8_t[]){1, 1, 0, 0, 0, 1}), 6);
    OK(softmhv_count_happy(context, graph, colouring, &happy, &share));
    ck_assert_int_eq(happy, 3);
    ck_assert_double_eq(share, 0.5);
    OK(softmhv_colouring_get_class_sizes(context, colouring, sizes, 3));
    SAME_BYTES(sizes, ((int32_t[]){2, 2, 0}), sizeof sizes);
    OK(softmhv_accuracy(context, colouring, (int32_t[]){0, 1, 1, 1, FREE, 1}, 6, &share));
    ck_assert_double_eq(share, 0.6);
}
END_TEST

START_TEST(a_copy_is_independent)
{
    softmhv_colouring *copy = NULL;
    int32_t colours[2];
    ck_assert_int_eq(load_text("1,2\n", "1,red\n"), SOFTMHV_OK);
    OK(softmhv_colouring_copy(context, colouring, &copy));
    solve("ls");
    unload();
    OK(softmhv_colouring_get_colours(context, copy, colours, 2));
    ck_assert_int_eq(colours[1], FREE);
    ck_assert_int_eq(softmhv_colouring_find_colour(copy, "red"), 0);
    softmhv_colouring_free(copy);
}
END_TEST

static void check_gains(const softmhv_evaluator *evaluator, struct plain *plain, int32_t vertex)
{
    int32_t gains[PLAIN_COLOURS];
    const int own = plain->colour[vertex];
    const int before = plain_happy(plain);
    OK(softmhv_evaluator_get_gains(context, evaluator, vertex, gains, plain->k));
    for (plain->colour[vertex] = 0; plain->colour[vertex] < plain->k; plain->colour[vertex]++)
        ck_assert_int_eq(gains[plain->colour[vertex]], plain_happy(plain) - before);
    plain->colour[vertex] = own;
}

static void check_unhappy(const softmhv_evaluator *evaluator, const struct plain *plain)
{
    int32_t unhappy[PLAIN_VERTICES];
    bool listed[PLAIN_VERTICES] = {false};
    const int count = plain->n - plain_happy(plain);
    OK(softmhv_evaluator_get_unhappy(context, evaluator, unhappy, count));
    for (int i = 0; i < count; i++) {
        ck_assert(!listed[unhappy[i]] && !plain_is_happy(plain, unhappy[i]));
        listed[unhappy[i]] = true;
    }
}

START_TEST(the_evaluator_follows_the_definition)
{
    for (int trial = 0; trial < 150; trial++) {
        struct plain plain;
        softmhv_evaluator *evaluator = NULL;
        plain_draw(&plain, 40, 4);
        plain_scribble(&plain, 70);
        load_plain(&plain);
        OK(softmhv_evaluator_new(context, graph, colouring, &evaluator));
        for (int move = 0; move < 40; move++) {
            const int32_t vertex = draw(plain.n);
            int32_t colour = 0;
            int32_t shortfall = 0;
            int32_t gain = 0;
            OK(softmhv_evaluator_get_vertex(context, evaluator, vertex, &colour, &shortfall));
            ck_assert_int_eq(colour, plain.colour[vertex]);
            ck_assert_int_eq(shortfall <= 0, plain_is_happy(&plain, vertex));
            ck_assert(colour == FREE || shortfall == plain_shortfall(&plain, vertex));
            if (plain.precolour[vertex] != FREE)
                continue;
            check_gains(evaluator, &plain, vertex);
            check_unhappy(evaluator, &plain);
            const int before = plain_happy(&plain);
            colour = plain.colour[vertex] = draw(plain.k + 1) - 1;
            OK(softmhv_evaluator_get_gain(context, evaluator, vertex, colour, &gain));
            OK(softmhv_evaluator_move(context, evaluator, vertex, colour));
            ck_assert_int_eq(before + gain, plain_happy(&plain));
            ck_assert_int_eq(before + gain, softmhv_evaluator_happy(evaluator));
        }
        OK(softmhv_evaluator_store(context, evaluator, colouring));
        SAME_BYTES(colours_now(), plain.colour, plain.n * sizeof *plain.colour);
        softmhv_evaluator_free(evaluator);
    }
}
END_TEST

START_TEST(the_version_matches_the_header)
{
    char expected[32];
    snprintf(expected, sizeof expected, "%d.%d.%d", SOFTMHV_VERSION_MAJOR, SOFTMHV_VERSION_MINOR,
             SOFTMHV_VERSION_PATCH);
    ck_assert_str_eq(softmhv_version(), expected);
}
END_TEST

START_TEST(borrowed_arrays_are_checked_and_not_copied)
{
    const int64_t offsets[] = {0, 2, 3, 4};
    int32_t neighbours[] = {1, 2, 0, 0};
    const int32_t *found = NULL;
    int32_t degree = 0;
    softmhv_graph *copied = NULL;
    OK(softmhv_graph_borrow_adjacency(context, 3, offsets, neighbours, &graph));
    OK(softmhv_graph_get_neighbours(context, graph, 1, &found, &degree));
    ck_assert(found == neighbours + 2 && degree == 1 && softmhv_graph_edges(graph) == 2);
    OK(softmhv_colouring_new(context, 3, 2, NULL, &colouring));
    ck_assert_int_eq(solve("auto"), 3);
    unload();
    const int32_t irregular[][4] = {{2, 1, 0, 0}, {1, 1, 0, 0}, {1, 2, 2, 0}, {0, 2, 0, 0}};
    for (int i = 0; i < COUNT(irregular); i++) {
        REFUSED(softmhv_graph_borrow_adjacency(context, 3, offsets, irregular[i], &graph),
                "both ends");
        OK(softmhv_graph_from_adjacency(context, 3, offsets, irregular[i], &copied));
        softmhv_graph_free(copied);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, borrowed_arrays_are_checked_and_not_copied);
    tcase_add_test(tests, edges_are_merged_with_one_warning);
    tcase_add_test(tests, adjacency_may_list_an_edge_at_one_end);
    tcase_add_test(tests, neighbours_match_the_matrix);
    tcase_add_test(tests, thresholds_are_exact);
    tcase_add_test(tests, a_partial_colouring_is_evaluated);
    tcase_add_test(tests, a_copy_is_independent);
    tcase_add_test(tests, the_evaluator_follows_the_definition);
    tcase_add_test(tests, the_version_matches_the_header);
}
