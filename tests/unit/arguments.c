/* Bad arguments give a status and a message, and change nothing. */
#include <math.h>

#include "support.h"

static void load_path(void)
{
    load_edges(3, (int32_t[]){0, 1, 1, 2}, 2, 2, (int32_t[]){0, FREE, 1});
}

START_TEST(settings)
{
    REFUSED(softmhv_context_set_rho(context, 1.01), "rho");
    REFUSED(softmhv_context_set_rho(context, NAN), "rho");
    REFUSED(softmhv_context_set_rho_fraction(context, 0, 0), "rho");
    REFUSED(softmhv_context_set_rho_fraction(context, -1, 2), "rho");
    ck_assert_double_eq(softmhv_context_rho(context), 0.5);
    REFUSED(softmhv_context_set_time_limit(context, -1), "time limit");
    REFUSED(softmhv_context_set_time_limit(context, NAN), "time limit");
    REFUSED(softmhv_context_set_threads(context, -1), "thread");
    REFUSED(softmhv_context_set_memory_limit(context, -1), "memory limit");
    REFUSED(softmhv_context_set_progress_callback(context, NULL, NULL, -1), "interval");
    REFUSED(softmhv_context_set_parameter(context, "nonsense", "1"), "nonsense");
    REFUSED(softmhv_context_set_parameter(context, "order", "up"), "ascending, random");
    REFUSED(softmhv_context_set_parameter(context, "memetic.population", "2.5"), "whole");
    REFUSED(softmhv_context_set_parameter(context, "order", NULL), "NULL");
    for (int32_t i = 0; softmhv_parameter_name(i); i++)
        set(softmhv_parameter_name(i), softmhv_parameter_default(i));
}
END_TEST

START_TEST(graphs)
{
    const int32_t ends[] = {0, 1, 1, 7};
    const int32_t *neighbours = NULL;
    int32_t degree = 0;
    char name[1];
    REFUSED(softmhv_graph_from_edges(context, 3, ends, 2, &graph), "7");
    REFUSED(softmhv_graph_from_edges(context, -1, ends, 0, &graph), "-1");
    REFUSED(softmhv_graph_from_edges(context, 3, ends, -1, &graph), "-1");
    REFUSED(softmhv_graph_from_edges(context, 3, NULL, 1, &graph), "NULL");
    REFUSED(softmhv_graph_from_edges(context, 3, ends, 1, NULL), "NULL");
    FAILS(softmhv_graph_from_edges(context, INT32_MAX, ends, 1, &graph), SOFTMHV_ERROR_LIMIT,
          "limit");
    REFUSED(softmhv_graph_from_adjacency(context, 2, (int64_t[]){0, 2, 1}, ends, &graph), "offset");
    REFUSED(softmhv_graph_from_adjacency(context, 2, (int64_t[]){1, 1, 1}, ends, &graph), "offset");
    REFUSED(softmhv_graph_from_adjacency(context, 2, (int64_t[]){0, 1, 4}, ends, &graph), "7");
    REFUSED(softmhv_graph_from_columns(context, 2, ends, ends + 1, (double[]){-1}, 1, &graph),
            "weight");
    REFUSED(softmhv_graph_from_columns(context, 2, ends, ends + 1, (double[]){NAN}, 1, &graph),
            "weight");
    ck_assert_ptr_null(graph);
    load_path();
    REFUSED(softmhv_graph_get_neighbours(context, graph, 3, &neighbours, &degree), "3");
    REFUSED(softmhv_graph_get_vertex_name(context, graph, 0, name, sizeof name), "bytes");
}
END_TEST

START_TEST(colourings)
{
    int32_t colours[3];
    double values[3];
    REFUSED(softmhv_colouring_new(context, 2, 0, NULL, &colouring), "colour");
    REFUSED(softmhv_colouring_new(context, 2, 2, (int32_t[]){0, 2}, &colouring), "colour 2");
    FAILS(softmhv_colouring_new(context, 2, SOFTMHV_MAX_COLOURS + 1, NULL, &colouring),
          SOFTMHV_ERROR_LIMIT, "limit");
    ck_assert_ptr_null(colouring);
    load_path();
    REFUSED(softmhv_colouring_get_colours(context, colouring, colours, 2), "length");
    REFUSED(softmhv_colouring_get_colours(context, colouring, NULL, 3), "NULL");
    REFUSED(softmhv_colouring_set_colours(context, colouring, (int32_t[]){0, 1, 0}, 3), "fixed");
    REFUSED(softmhv_colouring_set_colours(context, colouring, (int32_t[]){0, -2, 1}, 3), "-2");
    REFUSED(softmhv_colouring_get_confidence(context, colouring, values, 3), "communities");
    REFUSED(softmhv_accuracy(context, colouring, (int32_t[]){FREE, FREE, FREE}, 3, values), "tru");
    ck_assert_int_eq(colours_now()[1], FREE);
}
END_TEST

START_TEST(runs)
{
    softmhv_colouring *other = NULL;
    load_path();
    REFUSED(softmhv_run(context, "lmc+lss", graph, colouring), "'lss'");
    REFUSED(softmhv_run(context, "ls+", graph, colouring), "''");
    REFUSED(softmhv_run(context, "l\033s", graph, colouring), "l\\x1bs");
    REFUSED(softmhv_run(context, NULL, graph, colouring), "NULL");
    REFUSED(softmhv_ls(context, NULL, colouring), "NULL");
    REFUSED(softmhv_ls(context, graph, NULL), "NULL");
    REFUSED(softmhv_upper_bound(context, graph, colouring, NULL), "NULL");
    OK(softmhv_colouring_new(context, 4, 2, NULL, &other));
    REFUSED(softmhv_auto(context, graph, other), "vertices");
    REFUSED(softmhv_write_lp(context, "x", graph, other), "vertices");
    softmhv_colouring_free(other);
    ck_assert_int_eq(colours_now()[1], FREE);
}
END_TEST

START_TEST(moves)
{
    softmhv_evaluator *evaluator = NULL;
    load_path();
    OK(softmhv_evaluator_new(context, graph, colouring, &evaluator));
    REFUSED(softmhv_evaluator_move(context, evaluator, 0, 1), "fixed");
    REFUSED(softmhv_evaluator_move(context, evaluator, 3, 1), "3");
    REFUSED(softmhv_evaluator_move(context, evaluator, 1, 2), "2");
    REFUSED(softmhv_evaluator_get_gain(context, evaluator, 1, 1, NULL), "NULL");
    REFUSED(softmhv_evaluator_get_gains(context, evaluator, 1, (int32_t[3]){0}, 3), "length");
    REFUSED(softmhv_evaluator_get_unhappy(context, evaluator, (int32_t[2]){0}, 2), "length");
    ck_assert_int_eq(softmhv_evaluator_happy(evaluator), 0);
    softmhv_evaluator_free(evaluator);
}
END_TEST

START_TEST(models)
{
    REFUSED(softmhv_generate(context, 9, 3, 1.5, 0, 1, 0, &graph, &colouring, NULL, 0), "p");
    REFUSED(softmhv_generate(context, 9, 3, 1, NAN, 1, 0, &graph, &colouring, NULL, 0), "q");
    REFUSED(softmhv_generate(context, 9, 3, 1, 0, 4, 0, &graph, &colouring, NULL, 0), "pcc");
    REFUSED(softmhv_generate(context, 2, 3, 1, 0, 0, 0, &graph, &colouring, NULL, 0), "k");
    REFUSED(softmhv_thresholds(context, 3, 0, 0, NULL, NULL, NULL), "no edges");
    REFUSED(softmhv_finite_thresholds(context, 9, 3, 1, 0, 1, NULL, NULL), "epsilon");
}
END_TEST

START_TEST(null_everywhere)
{
    softmhv_context *none = _i ? NULL : context;
    const softmhv_status statuses[] = {
        softmhv_context_set_parameter(none, NULL, NULL),
        softmhv_graph_from_edges(none, 1, NULL, 1, NULL),
        softmhv_graph_from_adjacency(none, 1, NULL, NULL, NULL),
        softmhv_graph_get_neighbours(none, NULL, 0, NULL, NULL),
        softmhv_graph_get_vertex_name(none, NULL, 0, NULL, 0),
        softmhv_graph_get_model(none, NULL, NULL, NULL, NULL),
        softmhv_colouring_new(none, 1, 1, NULL, NULL),
        softmhv_colouring_copy(none, NULL, NULL),
        softmhv_colouring_get_colours(none, NULL, NULL, 0),
        softmhv_colouring_set_colours(none, NULL, NULL, 0),
        softmhv_colouring_get_fixed(none, NULL, NULL, 0),
        softmhv_colouring_get_confidence(none, NULL, NULL, 0),
        softmhv_colouring_get_class_sizes(none, NULL, NULL, 0),
        softmhv_colouring_get_colour_name(none, NULL, 0, NULL, 0),
        softmhv_count_happy(none, NULL, NULL, NULL, NULL),
        softmhv_mark_happy(none, NULL, NULL, NULL, 0),
        softmhv_accuracy(none, NULL, NULL, 0, NULL),
        softmhv_upper_bound(none, NULL, NULL, NULL),
        softmhv_run(none, NULL, NULL, NULL),
        softmhv_evaluator_new(none, NULL, NULL, NULL),
        softmhv_evaluator_get_vertex(none, NULL, 0, NULL, NULL),
        softmhv_evaluator_get_gain(none, NULL, 0, 0, NULL),
        softmhv_evaluator_move(none, NULL, 0, 0),
        softmhv_evaluator_store(none, NULL, NULL),
        softmhv_generate(none, 4, 2, 1, 0, 1, 0, NULL, NULL, NULL, 0),
        softmhv_estimate_model(none, NULL, NULL, NULL, NULL, NULL),
        softmhv_read(none, NULL, NULL, NULL, NULL),
        softmhv_read_memory(none, NULL, 1, NULL, 1, NULL, NULL),
        softmhv_read_colouring(none, NULL, NULL, NULL),
        softmhv_read_truth(none, NULL, NULL, NULL, NULL, 0),
        softmhv_write_colouring(none, NULL, NULL, NULL),
        softmhv_write_dimacs(none, NULL, NULL, NULL),
        softmhv_write_lp(none, NULL, NULL, NULL),
        softmhv_write_dot(none, NULL, NULL, NULL),
        softmhv_write_probabilities(none, NULL, NULL, NULL),
        softmhv_graph_from_columns(none, 1, NULL, NULL, NULL, 1, NULL),
        softmhv_colouring_get_probabilities(none, NULL, NULL, 0),
        softmhv_colouring_get_estimated_accuracy(none, NULL, NULL, NULL),
        softmhv_evaluator_get_gains(none, NULL, 0, NULL, 0),
        softmhv_evaluator_get_unhappy(none, NULL, NULL, 0),
        softmhv_exact(none, NULL, NULL),

        softmhv_graph_set_names(none, NULL, NULL, 0),
        softmhv_graph_get_weights(none, NULL, 0, NULL, 0),
        softmhv_colouring_fix(none, NULL, 0, 0),
        softmhv_colouring_get_moved(none, NULL, NULL, NULL, 0, NULL),
        softmhv_colouring_set_names(none, NULL, NULL, 0),
        softmhv_colouring_set_column(none, NULL, NULL, NULL, 0),
        softmhv_colouring_get_means(none, NULL, 0, NULL, 0),
        softmhv_colouring_set_loads(none, NULL, NULL, 0),
        softmhv_colouring_add_load_quota(none, NULL, NULL, NULL, NULL, 0, 0, 0, 0, 0),
        softmhv_colouring_get_rule(none, NULL, 0, NULL, NULL, NULL, NULL, NULL, NULL),
        softmhv_colouring_get_rule_members(none, NULL, 0, NULL, 0),
        softmhv_colouring_set_rule_cost(none, NULL, 0, 0),
        softmhv_colouring_get_broken(none, NULL, NULL, 0, NULL),
        softmhv_colouring_get_breaches(none, NULL, 0, NULL, 0, NULL, 0, NULL),
        softmhv_add_rules(none, NULL, NULL, NULL, 0, NULL, NULL),
        softmhv_score(none, NULL, NULL, NULL, NULL, NULL),
        softmhv_evaluator_weigh(none, NULL, 0, 0, 0, NULL, NULL, NULL, NULL),
        softmhv_evaluator_weigh_rules(none, NULL, 0, 0, 0, NULL, NULL, 0, NULL),
        softmhv_evaluator_get_agreeing(none, NULL, NULL, 0),
        softmhv_context_set_file(none, NULL, NULL, 0),
        softmhv_write_handout(none, NULL, NULL, NULL),
        softmhv_write_partition(none, NULL, NULL, NULL),
        softmhv_context_set_improvement_callback(NULL, NULL, NULL),
        softmhv_thresholds(NULL, 2, 1, 0, NULL, NULL, NULL),
        softmhv_context_set_rho(NULL, 0),
        softmhv_context_set_rho_fraction(NULL, 0, 1),
        softmhv_context_set_seed(NULL, 0),
        softmhv_context_set_time_limit(NULL, 0),
        softmhv_context_set_threads(NULL, 0),
        softmhv_context_set_memory_limit(NULL, 0),
        softmhv_context_set_progress_callback(NULL, NULL, NULL, 0),
        softmhv_context_set_warning_callback(NULL, NULL, NULL)};
    for (int i = 0; i < COUNT(statuses); i++)
        ck_assert_msg(statuses[i] == SOFTMHV_ERROR_ARGUMENT, "call %d gave %d", i, statuses[i]);
    softmhv_context_interrupt(NULL);

    softmhv_context_clear_interrupt(NULL);
    ck_assert(!softmhv_has_feature(NULL) && !softmhv_context_file(none, NULL, NULL) &&
              !softmhv_colouring_cell(NULL, 0, 0) &&
              !softmhv_context_note(none, 0, NULL, NULL, NULL, NULL, NULL));
    softmhv_context_free(NULL);
    softmhv_evaluator_free(NULL);
    ck_assert_int_eq(softmhv_graph_vertices(NULL) + softmhv_colouring_colours(NULL), 0);
    ck_assert_int_eq(softmhv_graph_find_vertex(NULL, NULL), -1);
    ck_assert_ptr_null(softmhv_algorithm_name(-1));
    ck_assert_ptr_nonnull(softmhv_status_name((softmhv_status)99));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, settings);
    tcase_add_test(tests, graphs);
    tcase_add_test(tests, colourings);
    tcase_add_test(tests, runs);
    tcase_add_test(tests, moves);
    tcase_add_test(tests, models);
    tcase_add_loop_test(tests, null_everywhere, 0, 2);
}
