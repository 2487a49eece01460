/* Puts weights on a graph after it is built, so that a graph without them pays nothing. */
#include <float.h>

#include "builders/edges.h"

enum { LOOK_AHEAD = 8 };

double edges_prepare_weights(struct edge_list *edges)
{
    int32_t *ends = (int32_t *)edges->ends;
    int64_t kept = 0;
    double greatest = 0;
    for (int64_t i = 0; i < edges->count; i++) {
        greatest = edges->weights[i] > greatest ? edges->weights[i] : greatest;
        ends[2 * kept] = ends[2 * i];
        ends[2 * kept + 1] = ends[2 * i + 1];
        edges->weights[kept] = edges->weights[i];
        kept += edges->weights[kept] > 0;
    }
    edges->weightless = edges->count - kept;
    edges->count = kept;
    for (int64_t i = 0; i < kept; i++)
        edges->weights[i] /= greatest;
    return greatest;
}

static int32_t lower_end(const struct edge_list *edges, int64_t edge)
{
    const int32_t *ends = edges->ends + 2 * min64(edge, edges->count - 1);
    return min32(ends[0], ends[1]) - edges->base;
}

static bool add_directed_weights(softmhv_graph *graph, const struct edge_list *edges)
{
    graph->weights = pool_zeros(&graph->pool, graph->offsets[graph->vertices], sizeof(float));
    graph->reverse_weights =
        pool_zeros(&graph->pool, graph->offsets[graph->vertices], sizeof(float));
    for (int64_t i = 0; !graph->pool.failed && i < 2 * edges->count; i += edges->mutual ? 1 : 2) {
        const int32_t from = edges->ends[i] - edges->base;
        const int32_t to = edges->ends[i ^ 1] - edges->base;
        const float weight =
            edges->weights[i / 2] > FLT_MIN ? (float)edges->weights[i / 2] : FLT_MIN;
        if (from == to)
            continue;
        graph
            ->weights[graph->offsets[from] + neighbours_below(graph_neighbours(graph, from), to)] +=
            weight;
        graph->reverse_weights[graph->reverse_offsets[to] +
                               neighbours_below(graph_in_neighbours(graph, to), from)] += weight;
    }
    return !graph->pool.failed;
}

bool graph_add_weights(softmhv_graph *graph, const struct edge_list *edges)
{
    if (edges->directed)
        return add_directed_weights(graph, edges);
    float *weights = graph->weights =
        pool_zeros(&graph->pool, graph->offsets[graph->vertices], sizeof *weights);
    int32_t *mirrored = pool_zeros(&graph->pool, graph->vertices, sizeof *mirrored);
    if (graph->pool.failed)
        return false;
    for (int64_t i = 0; i < edges->count; i++) {
        const int32_t low = lower_end(edges, i);
        const int32_t high = max32(edges->ends[2 * i], edges->ends[2 * i + 1]) - edges->base;
        const int64_t later = graph->offsets[lower_end(edges, i + LOOK_AHEAD)];
        __builtin_prefetch(graph->neighbours + later);
        __builtin_prefetch(weights + later, 1);
        if (low != high)
            weights[graph->offsets[low] + neighbours_below(graph_neighbours(graph, low), high)] +=
                edges->weights[i] > FLT_MIN ? (float)edges->weights[i] : FLT_MIN;
    }
    /* A vertex's lower neighbours come to it in the order of its list. */
    for (int32_t v = 0; v < graph->vertices; v++)
        for (int64_t i = graph->offsets[v] + mirrored[v]; i < graph->offsets[v + 1]; i++)
            weights[graph->offsets[graph->neighbours[i]] + mirrored[graph->neighbours[i]]++] =
                weights[i];
    pool_free(&graph->pool, mirrored);
    return true;
}
