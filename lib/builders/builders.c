#include "builders/builders.h"

static bool fill_arrays(softmhv_graph *graph, struct edge_list *edges, int32_t threads)
{
    if (edges->directed)
        return graph_build_directed(graph, edges);
    return is_dense(graph->vertices, edges->count) ? graph_build_dense(graph, edges)
                                                   : graph_build_sparse(graph, edges, threads);
}

static softmhv_graph *open_graph(softmhv_context *context, int32_t vertices, int32_t base)
{
    struct pool pool = pool_open(&context->budget);
    softmhv_graph *graph = pool_array(&pool, 1, sizeof *graph);
    if (!graph)
        return NULL;
    *graph = (softmhv_graph){.vertices = vertices,
                             .names = names_numbered(vertices, base),
                             .model = {.p = -1, .q = -1, .pcc = -1},
                             .pool = pool};
    return graph;
}

static softmhv_graph *measure(softmhv_graph *graph)
{
    graph->edges = graph->offsets[graph->vertices] / (graph_is_directed(graph) ? 1 : 2);
    for (int32_t v = 0; v < graph->vertices; v++)
        graph->max_degree = max32(graph->max_degree, graph_degree(graph, v));
    return graph;
}

softmhv_graph *graph_adopt(softmhv_context *context, int32_t vertices, const int64_t *offsets,
                           const int32_t *neighbours, bool borrows)
{
    enum { ROWS_SHARE = 8 }; /* of borrowed arrays, that bit rows may add */
    softmhv_graph *graph = open_graph(context, vertices, 0);
    if (!graph)
        return NULL;
    const int64_t arcs = offsets[vertices];
    /* A graph never writes to its arrays once it is built. */
    graph->offsets = borrows
                         ? (int64_t *)(uintptr_t)offsets /* NOLINT(performance-no-int-to-ptr) */
                         : pool_copy(&graph->pool, offsets, vertices + INT64_C(1), sizeof *offsets);
    graph->neighbours =
        arcs == 0 ? pool_zeros(&graph->pool, 1, sizeof *neighbours)
        : borrows ? (int32_t *)(uintptr_t)neighbours /* NOLINT(performance-no-int-to-ptr) */
                  : pool_copy(&graph->pool, neighbours, arcs, sizeof *neighbours);
    if (!graph->pool.failed && is_dense(vertices, arcs / 2) &&
        (!borrows || 2 * (int64_t)vertices * row_words(vertices) <= arcs / ROWS_SHARE))
        graph->rows = graph_make_rows(graph, &graph->pool);
    if (!graph->pool.failed)
        return measure(graph);
    softmhv_graph_free(graph);
    return NULL;
}

softmhv_graph *graph_build(softmhv_context *context, int32_t vertices, struct edge_list *edges)
{
    softmhv_graph *graph = open_graph(context, vertices, edges->base);
    if (!graph)
        return NULL;
    graph->offsets = pool_zeros(&graph->pool, vertices + 1, sizeof *graph->offsets);
    struct edge_list kept = {0};
    if (edges->weights) {
        graph->weight_scale = edges_prepare_weights(edges);
        edges->owner = NULL;
        kept = *edges;
    }
    const bool built = graph->offsets && fill_arrays(graph, edges, context->threads) &&
                       (!kept.weights || graph_add_weights(graph, &kept));
    if (!built) {
        softmhv_graph_free(graph);
        return NULL;
    }
    return measure(graph);
}

void graph_warn_of_clean_up(softmhv_context *context, const char *source,
                            const softmhv_graph *graph, const struct edge_list *edges)
{
    const int64_t repeats = edges->both_ways ? 0 : edges->count - edges->loops - graph->edges;
    if (edges->weightless > 0)
        context_warn(context, "%s: dropped %lld edge%s of weight 0; --weights none keeps them",
                     source, (long long)edges->weightless, edges->weightless == 1 ? "" : "s");

    if (repeats > 0 || edges->loops > 0)
        context_warn(context, "%s: merged %lld repeated %sedge%s and dropped %lld loop%s", source,
                     (long long)max64(repeats, 0), edges->directed ? "" : "or reversed ",
                     repeats == 1 ? "" : "s", (long long)edges->loops,
                     edges->loops == 1 ? "" : "s");
}
