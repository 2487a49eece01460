/* The Lanczos method, in the space at right angles to the leading eigenvector. */
#include <math.h>

#include "bound/solvers/spectrum.h"

/* A low estimate costs a factorisation that fails, and a step costs a pass over the edges. */
enum { MOST_STEPS = 48, FEWEST_STEPS = 6, BISECTIONS = 30 };

/* Once the estimate rises slowly, it is trusted to stay within this many of its last rises. */
static const double RISES_TO_COME = 16;

struct lanczos {
    struct run *run;
    double *root; /* of each degree */
    double *vector, *previous;
    float *scaled;
    double diagonal[MOST_STEPS], beside[MOST_STEPS + 1];
};

/* Returns the length that the vector had, after losing its share of the leading eigenvector. */
static double normalise(const struct lanczos *lanczos, double *vector)
{
    const struct run *run = lanczos->run;
    double along = 0;
    double square = 0;
    for (int32_t v = 0; v < run->vertices; v++)
        along += vector[v] * lanczos->root[v];
    along /= 2 * (double)run->graph->edges;
    for (int32_t v = 0; v < run->vertices; v++) {
        vector[v] -= along * lanczos->root[v];
        square += vector[v] * vector[v];
    }
    const double length = sqrt(square);
    for (int32_t v = 0; length > 0 && v < run->vertices; v++)
        vector[v] /= length;
    return length;
}

static float sum_around(const float *values, struct neighbours around)
{
    float sums[4] = {0};
    int32_t i = 0;
    for (; i + 4 <= around.count; i += 4)
        for (int32_t j = 0; j < 4; j++)
            sums[j] += values[around.of[i + j]];
    for (; i < around.count; i++)
        sums[0] += values[around.of[i]];
    return sums[0] + sums[1] + sums[2] + sums[3];
}

static void take_step(struct lanczos *lanczos, int32_t step)
{
    const struct run *run = lanczos->run;
    double *vector = lanczos->vector;
    double *next = lanczos->previous;
    for (int32_t v = 0; v < run->vertices; v++)
        lanczos->scaled[v] = lanczos->root[v] > 0 ? (float)(vector[v] / lanczos->root[v]) : 0;
    double along = 0;
    for (int32_t v = 0; v < run->vertices; v++) {
        const struct neighbours around = graph_neighbours(run->graph, v);
        if (around.count == 0)
            continue;
        const double rounding = (double)run->need[v] / around.count - run->problem->mean_rho;
        next[v] = sum_around(lanczos->scaled, around) / lanczos->root[v] - rounding * vector[v] -
                  lanczos->beside[step] * next[v];
        along += next[v] * vector[v];
    }
    for (int32_t v = 0; v < run->vertices; v++)
        next[v] -= along * vector[v];
    lanczos->diagonal[step] = along;
    lanczos->beside[step + 1] = normalise(lanczos, next);
    lanczos->previous = vector;
    lanczos->vector = next;
}

/* Of the tridiagonal matrix: x is above it exactly if all pivots of x I - T are positive. */
static double greatest_eigenvalue(const struct lanczos *lanczos, int32_t size)
{
    double low = 0;
    double high = 1;
    for (int32_t round = 0; round < BISECTIONS; round++) {
        const double middle = (low + high) / 2;
        double pivot = 1;
        for (int32_t i = 0; i < size && pivot > 0; i++)
            pivot = middle - lanczos->diagonal[i] - lanczos->beside[i] * lanczos->beside[i] / pivot;
        *(pivot > 0 ? &high : &low) = middle;
    }
    return low;
}

bool spectrum_estimate(struct run *run, double enough, double *estimate)
{
    struct pool pool = pool_open(run->pool->budget);
    struct lanczos lanczos = {run, .root = pool_array(&pool, run->vertices, sizeof(double)),
                              .vector = pool_array(&pool, run->vertices, sizeof(double)),
                              .previous = pool_zeros(&pool, run->vertices, sizeof(double)),
                              .scaled = pool_array(&pool, run->vertices, sizeof(float))};
    const bool allocated = !pool.failed;
    struct random random = random_seeded(0);
    for (int32_t v = 0; allocated && v < run->vertices; v++) {
        lanczos.root[v] = sqrt(graph_degree(run->graph, v));
        lanczos.vector[v] = lanczos.root[v] * (random_unit(&random) - 0.5);
    }
    *estimate = 0;
    if (allocated)
        normalise(&lanczos, lanczos.vector);
    for (int32_t step = 0; allocated && step < MOST_STEPS && *estimate < enough &&
                           !run_should_stop(run, graph_size(run->graph) / 2);
         step++) {
        const double before = *estimate;
        take_step(&lanczos, step);
        *estimate = greatest_eigenvalue(&lanczos, step + 1);
        if (lanczos.beside[step + 1] < 1e-5 ||
            (step >= FEWEST_STEPS &&
             RISES_TO_COME * (*estimate - before) < *estimate / RISES_TO_COME))
            break;
    }
    pool_close(&pool);
    return allocated;
}
