#include "builders/builders.h"

softmhv_graph *graph_build(softmhv_context *context, int32_t vertices, struct edge_list *edges)
{
    struct pool pool = pool_open(&context->budget);
    softmhv_graph *graph = pool_array(&pool, 1, sizeof *graph);
    if (!graph)
        return NULL;
    *graph = (softmhv_graph){.vertices = vertices,
                             .names = names_numbered(vertices, edges->base),
                             .model = {.p = -1, .q = -1, .pcc = -1},
                             .pool = pool};
    graph->offsets = pool_zeros(&graph->pool, vertices + 1, sizeof *graph->offsets);
    struct edge_list kept = {0};
    if (edges->weights) {
        edges_prepare_weights(edges);
        edges->owner = NULL;
        kept = *edges;
    }
    const bool built =
        graph->offsets &&
        (is_dense(vertices, edges->count) ? graph_build_dense(graph, edges)
                                          : graph_build_sparse(graph, edges, context->threads)) &&
        (!kept.weights || graph_add_weights(graph, &kept));
    if (!built) {
        softmhv_graph_free(graph);
        return NULL;
    }
    graph->edges = graph->offsets[vertices] / 2;
    for (int32_t v = 0; v < vertices; v++)
        graph->max_degree = max32(graph->max_degree, graph_degree(graph, v));
    return graph;
}

void graph_warn_of_clean_up(softmhv_context *context, const char *source,
                            const softmhv_graph *graph, const struct edge_list *edges)
{
    const int64_t repeats = edges->both_ways ? 0 : edges->count - edges->loops - graph->edges;
    if (repeats > 0 || edges->loops > 0)
        context_warn(context, "%s: merged %lld repeated or reversed edge%s and dropped %lld loop%s",
                     source, (long long)repeats, repeats == 1 ? "" : "s", (long long)edges->loops,
                     edges->loops == 1 ? "" : "s");
}
