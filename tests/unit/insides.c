/* What only the library's inner interface can show: its own arithmetic, and the work after a stop.
 */
#include <math.h>

#include "auto/auto.h"
#include "community/community.h"
#include "community/predictors/matrices.h"
#include "construct/construct.h"
#include "improve/improve.h"
#include "kernel/quads.h"
#include "population/population.h"
#include "support.h"

START_TEST(the_exponential_and_the_logarithm_match_libm)
{
    for (int step = -8000; step <= 8000; step += 7) {
        const float x = (float)step / 100;
        const float y = expf(x / 2);
        ck_assert_double_eq_tol(quad_exp(quad_of(x))[1] / exp((double)x), 1, 2e-5);
        ck_assert_double_eq_tol(quad_log1p(quad_of(y))[2] / log1p((double)y), 1, 2e-5);
        if (y < 0.99F)
            ck_assert_double_eq_tol(quad_log1p(quad_of(-y))[3] / log1p((double)-y), 1, 2e-5);
    }
}
END_TEST

START_TEST(random_numbers_can_be_foreseen_and_counted)
{
    const struct random start = {.state = 12345};
    struct random random = start;
    for (uint64_t calls = 1; calls <= 300; calls++) {
        ck_assert_uint_eq(random_next(&random), random_peek(&start, calls));
        ck_assert_uint_eq(random_distance(start, random), calls);
    }
}
END_TEST

/* The second differences on a path of n vertices have the eigenvalues 2 - 2 cos(i pi / (n + 1)). */
START_TEST(small_matrices_match_a_known_spectrum)
{
    enum { ORDER = 40 };
    static small_matrix matrix;
    static small_matrix factor;
    static small_matrix vectors;
    for (int i = 0; i < ORDER; i++)
        for (int j = 0; j < ORDER; j++)
            matrix[i][j] = factor[i][j] = 2 * (i == j) - (abs(i - j) == 1);
    matrix_whiten(factor, ORDER);
    matrix_diagonalise(matrix, vectors, ORDER);
    for (int i = 1; i <= ORDER; i++) {
        double nearest = 1;
        double inverse = 0;
        for (int j = 0; j < ORDER; j++) {
            nearest = fmin(nearest, fabs(matrix[j][j] - 2 + 2 * cos(i * M_PI / (ORDER + 1))));
            inverse += factor[i - 1][j] * factor[i - 1][j];
        }
        ck_assert_double_lt(nearest, 1e-3);
        ck_assert_double_eq_tol(inverse, i * (ORDER + 1.0 - i) / (ORDER + 1), 1e-9);
    }
}
END_TEST

static algorithm_step *const STEPS[] = {improve_ls,         improve_rls,   improve_els,
                                        construct_lmc,      construct_ngc, construct_growth,
                                        population_memetic, auto_search,   community_detect};

static struct run stopped_run;
static int64_t stop_at, work_at_stop;

static int32_t stop_by_work(const softmhv_progress *progress, void *unused)
{
    (void)progress;
    (void)unused;
    work_at_stop = stopped_run.work;
    return work_at_stop >= stop_at;
}

/* On a thin graph with few labels, colours have far to go after a stop. */
START_TEST(a_stop_leaves_at_most_a_few_passes)
{
    enum { VERTICES = 60000, MOST_PASSES = 3 };
    load_model(VERTICES, 10, 4.0 / VERTICES, 4.0 / VERTICES, 2, NULL);
    OK(softmhv_context_set_progress_callback(context, stop_by_work, NULL, 0));
    for (stop_at = 0; stop_at < 2 * graph_size(graph); stop_at += graph_size(graph) / 2) {
        struct watch watch;
        watch_start(&watch, context);
        ck_assert(run_open(&stopped_run, &watch, graph, colouring));
        ck_assert(run_step(&stopped_run, STEPS[_i]) && run_step(&stopped_run, improve_complete));
        ck_assert(stop_at > 0 || watch_stopped(&watch));
        ck_assert_int_le(stopped_run.work - work_at_stop, MOST_PASSES * graph_size(graph));
        run_close(&stopped_run);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_exponential_and_the_logarithm_match_libm);
    tcase_add_test(tests, random_numbers_can_be_foreseen_and_counted);
    tcase_add_test(tests, small_matrices_match_a_known_spectrum);
    tcase_add_loop_test(tests, a_stop_leaves_at_most_a_few_passes, 0, COUNT(STEPS));
}
