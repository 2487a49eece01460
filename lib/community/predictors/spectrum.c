/* Ridge regression from each vertex's direction in the embedding to its class. Unlike diffusion it
 * learns which of the graph's divisions the labels follow, which matters in dense social graphs. */
#include <math.h>

#include "community/predictors/matrices.h"
#include "community/predictors/predictors.h"

/* A row far shorter than its degree leads one to expect lies outside the eigenvectors, so its
 * direction is noise. Below this share of the expected squared length, a row stays short. */
static const double FAINT_ROW = 0.01;

/* In labels: a greater penalty trusts each of them less. */
static const double RIDGE = 0.2;

struct regression {
    const struct learner *learner;
    int32_t dimensions;
    float floor; /* under a row's squared length, for each unit of degree */
    int32_t in_order[MOST_ORDER];
    small_matrix covariance;
    float *slopes; /* a row for each dimension */
};

static float squared_length(const float *row, int32_t dimensions)
{
    quad squares = {0};
    for (int32_t i = 0; i < dimensions; i += 4) {
        const quad four = *(const quad *)(row + i);
        squares += quad_choose((quad_mask){0, 1, 2, 3} + i < dimensions, four * four, quad_of(0));
    }
    return quad_sum(squares);
}

static void get_coordinates(const struct regression *regression, int64_t vertex, float *point)
{
    const float *row = regression->learner->embedding + vertex * MOST_ORDER;
    const float floor = regression->floor * regression->learner->degree[vertex] + 1e-30F;
    const float scale = 1 / sqrtf(squared_length(row, regression->dimensions) + floor);
    for (int32_t i = 0; i < regression->dimensions; i++)
        point[i] = scale * row[i];
}

/* The target for a class is 1 at its labels, less its share of all labels. */
static void gather_labels(struct regression *regression)
{
    const struct learner *learner = regression->learner;
    const int32_t dimensions = regression->dimensions;
    const int64_t width = learner->beliefs.width;
    double sum[MOST_ORDER] = {0};
    double labels = 0;
    for (int32_t v = 0; v < learner->run->vertices; v++) {
        if (learner->label[v] == NO_CLASS)
            continue;
        float point[MOST_ORDER];
        get_coordinates(regression, v, point);
        labels++;
        for (int32_t i = 0; i < dimensions; i++) {
            sum[i] += point[i];
            regression->slopes[i * width + learner->label[v]] += point[i];
            for (int32_t j = 0; j <= i; j++)
                regression->covariance[i][j] += point[i] * point[j];
        }
    }
    for (int32_t i = 0; i < dimensions; i++) {
        regression->covariance[i][i] += RIDGE;
        for (int32_t group = 0; group < learner->classes; group++)
            regression->slopes[i * width + group] -=
                (float)(sum[i] * learner->seeds[group] / labels);
    }
}

/* The inverse of the covariance is R R'. */
static void solve(struct regression *regression)
{
    const int32_t dimensions = regression->dimensions;
    const int64_t width = regression->learner->beliefs.width;
    matrix_whiten(regression->covariance, dimensions);
    for (int32_t group = 0; group < regression->learner->classes; group++) {
        float *slopes = regression->slopes + group;
        double half[MOST_ORDER] = {0};
        for (int32_t i = 0; i < dimensions; i++)
            for (int32_t j = i; j < dimensions; j++)
                half[j] += regression->covariance[i][j] * slopes[i * width];
        for (int32_t i = 0; i < dimensions; i++) {
            double sum = 0;
            for (int32_t j = i; j < dimensions; j++)
                sum += regression->covariance[i][j] * half[j];
            slopes[i * width] = (float)sum;
        }
    }
}

bool predict_by_spectrum(struct learner *learner, int32_t dimensions, float *scores)
{
    struct run *run = learner->run;
    const int64_t width = learner->beliefs.width;
    struct pool pool = pool_open(run->pool->budget);
    struct regression *regression = pool_zeros(&pool, 1, sizeof *regression);
    float *slopes = pool_vectors(&pool, dimensions * width, sizeof *slopes);
    const bool allocated = !pool.failed;
    if (allocated) {
        regression->learner = learner;
        regression->dimensions = dimensions;
        regression->slopes = slopes;
        double total = 0;
        for (int64_t v = 0; v < run->vertices; v++)
            total += squared_length(learner->embedding + v * MOST_ORDER, dimensions);
        regression->floor = (float)(FAINT_ROW * total / learner->volume);
        for (int32_t i = 0; i < dimensions; i++)
            regression->in_order[i] = i;
        gather_labels(regression);
        solve(regression);
    }
    for (int32_t v = 0;
         allocated && v < run->vertices && !run_should_stop(run, 2 * width + dimensions); v++) {
        float point[MOST_ORDER];
        get_coordinates(regression, v, point);
        learner->beliefs.kernel->sum_rows(slopes, width, regression->in_order, point, dimensions,
                                          scores + v * width);
    }
    pool_close(&pool);
    return allocated;
}
