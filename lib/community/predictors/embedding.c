/* The leading eigenvectors of M = S A S, where S has 1 / sqrt(degree + mean degree) on its
 * diagonal. Adding the mean keeps small dangling pieces from taking the leading places. A block of
 * vectors is filtered by a Chebyshev polynomial in M and made orthonormal, in turns. A regression
 * needs only roughly the right subspace, so the number of rounds is fixed. */
#include <math.h>

#include "community/predictors/matrices.h"
#include "community/predictors/predictors.h"

/* A higher degree converges sooner, until floats cannot hold both ends of the block. */
enum { ROUNDS = 6, FILTER_DEGREE = 4, WIDTH = MOST_ORDER };

struct subspace {
    struct learner *learner;
    const struct real_kernel *kernel;
    float *block, *other; /* a row for each vertex */
    float *entries;       /* of M, beside the graph's neighbours */
    int32_t in_order[WIDTH];
    small_matrix products, vectors;
    float small[WIDTH][WIDTH];
};

/* Replaces `other` by scale (M - shift) block - keep other, and exchanges the two. */
static void multiply(struct subspace *space, float scale, float shift, float keep)
{
    struct run *run = space->learner->run;
    const softmhv_graph *graph = run->graph;
    float *from = space->block;
    float *to = space->other;
    for (int32_t v = 0; v < graph->vertices && !run_should_stop(run, 0); v++) {
        float sum[WIDTH];
        const int64_t first = graph->offsets[v];
        const int64_t row = (int64_t)v * WIDTH;
        space->kernel->sum_rows(from, WIDTH, graph->neighbours + first, space->entries + first,
                                graph_degree(graph, v), sum);
        for (int32_t i = 0; i < WIDTH; i++)
            to[row + i] = scale * (sum[i] - shift * from[row + i]) - keep * to[row + i];
        run->work += graph_degree(graph, v) + WIDTH / 4;
    }
    space->block = to;
    space->other = from;
}

/* products = left' block. */
static void take_products(struct subspace *space, const float *left)
{
    struct run *run = space->learner->run;
    memset(space->products, 0, sizeof space->products);
    for (int64_t first = 0; first < run->vertices && !run_should_stop(run, 8 << 10);
         first += WIDTH) {
        const int32_t count = (int32_t)min64(WIDTH, run->vertices - first);
        for (int32_t i = 0; i < WIDTH; i++) {
            float column[WIDTH];
            float sum[WIDTH];
            for (int32_t v = 0; v < count; v++)
                column[v] = left[(first + v) * WIDTH + i];
            space->kernel->sum_rows(space->block + first * WIDTH, WIDTH, space->in_order, column,
                                    count, sum);
            for (int32_t j = 0; j < WIDTH; j++)
                space->products[i][j] += sum[j];
        }
    }
}

/* block = block small. */
static void transform(struct subspace *space)
{
    struct run *run = space->learner->run;
    for (int64_t v = 0; v < run->vertices && !run_should_stop(run, WIDTH); v++) {
        float row[WIDTH];
        memcpy(row, space->block + v * WIDTH, sizeof row);
        space->kernel->sum_rows(space->small[0], WIDTH, space->in_order, row, WIDTH,
                                space->block + v * WIDTH);
    }
}

static void orthonormalise(struct subspace *space)
{
    take_products(space, space->block);
    matrix_whiten(space->products, WIDTH);
    for (int32_t i = 0; i < WIDTH; i++)
        for (int32_t j = 0; j < WIDTH; j++)
            space->small[i][j] = (float)space->products[i][j];
    transform(space);
}

static float rayleigh_quotient(const struct subspace *space, int32_t column)
{
    double sum = 0;
    for (int64_t v = 0; v < space->learner->run->vertices; v++)
        sum += space->block[v * WIDTH + column] * space->other[v * WIDTH + column];
    return (float)sum;
}

/* Damps the spectrum from about minus the first eigenvalue up to the last one in the block. */
static void filter(struct subspace *space)
{
    multiply(space, 1, 0, 0);
    const float top = fmaxf(rayleigh_quotient(space, 0), 0.1F);
    const float cut = fmaxf(rayleigh_quotient(space, WIDTH - 1), 0);
    const float middle = (cut - top) / 2;
    const float radius = (cut + top) / 2;
    for (int64_t i = 0; i < (int64_t)space->learner->run->vertices * WIDTH; i++)
        space->block[i] = (space->block[i] - middle * space->other[i]) / radius;
    for (int32_t degree = 1; degree < FILTER_DEGREE; degree++)
        multiply(space, 2 / radius, middle, 1);
}

/* Turns the block into eigenvectors, greatest first, each times the square of its eigenvalue, or 0
 * if that is negative.
 */
static void finish(struct subspace *space)
{
    multiply(space, 1, 0, 0);
    take_products(space, space->other);
    for (int32_t i = 0; i < WIDTH; i++)
        for (int32_t j = 0; j < i; j++)
            space->products[i][j] = space->products[j][i];
    matrix_diagonalise(space->products, space->vectors, WIDTH);
    for (int32_t column = 0; column < WIDTH; column++) {
        int32_t best = 0;
        for (int32_t i = 1; i < WIDTH; i++)
            best = space->products[i][i] > space->products[best][best] ? i : best;
        for (int32_t i = 0; i < WIDTH; i++)
            space->small[i][column] =
                (float)(fmax(space->products[best][best], 0) * space->vectors[best][i]);
        space->products[best][best] = -INFINITY;
    }
    transform(space);
}

static void start(struct subspace *space)
{
    const struct learner *learner = space->learner;
    const softmhv_graph *graph = learner->run->graph;
    const float *weights = learner->beliefs.weights;
    const float mean = (float)(learner->volume / graph->vertices);
    struct random random = random_seeded(0);
    for (int32_t i = 0; i < WIDTH; i++)
        space->in_order[i] = i;
    for (int32_t v = 0; v < graph->vertices; v++) {
        for (int64_t arc = graph->offsets[v]; arc < graph->offsets[v + 1]; arc++)
            space->entries[arc] = (weights ? weights[arc] : 1) /
                                  sqrtf((learner->degree[v] + mean) *
                                        (learner->degree[graph->neighbours[arc]] + mean));
        for (int32_t i = 0; i < WIDTH; i++)
            space->block[(int64_t)v * WIDTH + i] =
                sqrtf(learner->degree[v]) * (i == 0 ? 1 : (float)random_unit(&random) - 0.5F);
    }
}

bool embedding_find(struct learner *learner)
{
    struct run *run = learner->run;
    const int64_t entries = (int64_t)run->vertices * WIDTH;
    struct pool pool = pool_open(run->pool->budget);
    struct subspace *space = pool_vectors(&pool, 1, sizeof *space);
    if (space) {
        space->learner = learner;
        space->kernel = real_kernel_select(context_choice(run->context, PARAMETER_KERNEL), WIDTH);
        space->block = pool_vectors(&pool, entries, sizeof(float));
        space->other = pool_vectors(&pool, entries, sizeof(float));
        space->entries = pool_array(&pool, 2 * run->graph->edges, sizeof(float));
    }
    if (space && !pool.failed) {
        start(space);
        orthonormalise(space);
        for (int32_t round = 0; round < ROUNDS && !run_poll(run); round++) {
            filter(space);
            orthonormalise(space);
        }
        finish(space);
        learner->embedding = space->block;
        pool_move(run->pool, &pool, space->block);
    }
    pool_close(&pool);
    return learner->embedding != NULL;
}
