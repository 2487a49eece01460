/* Tests whether a graph could be a block model, and finds p and q before any community is known.
 * With k equal classes, triangles exceed chance by the factor 1 + (k - 1) s^3, where the strength
 * s is (p - q) / (p + (k - 1) q). */
#include <math.h>

#include "community/predictors/predictors.h"

/* In neighbours visited: enough to be exact on small graphs, and a little more on large ones. */
enum { TRIANGLE_WORK = 1 << 23 };

/* Below this the averages that the method rests on mean little. */
enum { FEWEST_VERTICES = 50 };

struct triangles {
    double found, by_chance;
    double edges; /* that were looked at */
};

static bool has_binomial_degrees(const softmhv_graph *graph, double mean, double density)
{
    double variance = 0;
    for (int32_t v = 0; v < graph->vertices; v++)
        variance +=
            (graph_degree(graph, v) - mean) * (graph_degree(graph, v) - mean) / graph->vertices;
    const double noise = 4 * sqrt(2.0 / graph->vertices);
    return variance <= mean * (1 - density) * (1 + noise) + 0.005 * mean * mean;
}

static int32_t count_marked(const struct run *run, const uint64_t *marks, int32_t vertex)
{
    const softmhv_graph *graph = run->graph;
    const int64_t words = row_words(graph->vertices);
    if (graph->rows)
        return run->counter.kernel->count(graph->rows + vertex * words, marks, words);
    const struct neighbours around = graph_neighbours(graph, vertex);
    int32_t count = 0;
    for (int32_t i = 0; i < around.count; i++)
        count += bit_is_set(marks, around.of[i]);
    return count;
}

/* Adds the triangles on the edges from a vertex to lower ones. Returns the work. */
static int64_t count_around(const struct run *run, int32_t vertex, uint64_t *marks,
                            struct triangles *triangles)
{
    const softmhv_graph *graph = run->graph;
    const struct neighbours around = graph_neighbours(graph, vertex);
    int64_t work = around.count;
    int64_t found = 0;
    int64_t onward = 0;
    for (int32_t i = 0; i < around.count; i++) {
        bit_set(marks, around.of[i]);
        __builtin_prefetch(graph->offsets + around.of[i]);
    }
    for (int32_t i = 0; !graph->rows && i < around.count && around.of[i] < vertex; i++) {
        __builtin_prefetch(graph->neighbours + graph->offsets[around.of[i]]);
        __builtin_prefetch(graph->neighbours + graph->offsets[around.of[i] + 1]);
    }
    for (int32_t i = 0; i < around.count && around.of[i] < vertex; i++) {
        const int32_t degree = graph_degree(graph, around.of[i]);
        found += count_marked(run, marks, around.of[i]);
        onward += degree - 1;
        work += graph->rows ? row_words(graph->vertices) / 2 : degree;
        triangles->edges++;
    }
    for (int32_t i = 0; i < around.count; i++)
        bit_clear(marks, around.of[i]);
    triangles->found += (double)found;
    triangles->by_chance += (double)onward * (around.count - 1) / (graph->vertices - 2);
    return work;
}

static struct triangles count_triangles(struct run *run)
{
    struct triangles triangles = {0};
    uint64_t *marks = pool_vectors(run->pool, row_words(run->vertices), sizeof *marks);
    int64_t left = TRIANGLE_WORK + graph_size(run->graph) / 4;
    /* A prime stride visits each vertex once, and spreads a sample over the numbering. */
    const int64_t stride = INT32_MAX;
    for (int32_t i = 0; marks && i < run->vertices && left > 0; i++) {
        const int64_t work =
            count_around(run, (int32_t)(i * stride % run->vertices), marks, &triangles);
        left = run_should_stop(run, work) ? 0 : left - work;
    }
    return triangles;
}

bool blocks_fit(struct learner *learner)
{
    struct run *run = learner->run;
    const double n = run->vertices;
    const double others = learner->classes - 1;
    const double mean = 2 * (double)run->graph->edges / n;
    const double density = mean / (n - 1);
    const bool small_world = learner->radius <= 3 + 3 * log(n) / log(fmax(mean, 1.2));
    if (n < fmax(FEWEST_VERTICES, 4 * (others + 1)) || density > 0.999 || !small_world ||
        !has_binomial_degrees(run->graph, mean, density))
        return true;
    const struct triangles triangles = count_triangles(run);
    if (run->pool->failed)
        return false;
    const double chance = fmax(triangles.by_chance, 1e-9);
    const double repeats = 1 + 2 * triangles.edges / (double)run->graph->edges;
    const double cube = (triangles.found / chance - 1) / others;
    const double error = sqrt(repeats * (triangles.found + 1)) * (1 - density) / chance / others;
    if (cube - 3 * error > 1.2)
        return true;
    /* Where the count leaves room for doubt, lean to the weakest signal that can be detected. */
    const double detectable = pow((1 - density) / mean, 1.5);
    const double likely = cube > detectable ? fmax(cube - error, detectable)
                                            : fmin(fmax(cube, 0) + error, detectable);
    const double strength = fmin(cbrt(likely), fmin(0.98, 0.98 * (1 / density - 1) / others));
    learner->blocks = (struct blocks){density * (1 + others * strength), density * (1 - strength)};
    return true;
}
