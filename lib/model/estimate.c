/* The block model that best fits a colouring. */
#include "core/colouring.h"

static double share(int64_t edges, int64_t pairs)
{
    return pairs > 0 ? (double)edges / (double)pairs : 0;
}

softmhv_status softmhv_estimate_model(softmhv_context *context, const softmhv_graph *graph,
                                      const softmhv_colouring *colouring, int32_t *k, double *p,
                                      double *q)
{
    const softmhv_status status = check_instance(context, graph, colouring);
    if (status != SOFTMHV_OK)
        return status;
    if (!k || !p || !q)
        return context_fail_null(context, "k, p or q");
    if (graph_is_directed(graph))
        return context_fail(context, SOFTMHV_ERROR_UNSUPPORTED,
                            "the block model is for undirected graphs");
    struct pool pool = context_begin(context, graph->pool.bytes);
    int32_t *sizes = pool_zeros(&pool, colouring->colours, sizeof *sizes);
    if (!sizes)
        return context_fail_memory(context);
    int32_t used = 0;
    int64_t coloured = 0;
    int64_t pairs_inside = 0;
    int64_t edges_inside = 0;
    int64_t edges = 0;
    for (int32_t v = 0; v < graph->vertices; v++) {
        const int32_t colour = colouring->colour[v];
        if (colour == SOFTMHV_UNCOLOURED)
            continue;
        coloured++;
        used += sizes[colour] == 0;
        pairs_inside += sizes[colour]++;
        const struct neighbours around = graph_neighbours(graph, v);
        for (int32_t i = 0; i < around.count && around.of[i] < v; i++) {
            edges += colouring->colour[around.of[i]] != SOFTMHV_UNCOLOURED;
            edges_inside += colouring->colour[around.of[i]] == colour;
        }
    }
    pool_close(&pool);
    *k = used;
    *p = share(edges_inside, pairs_inside);
    *q = share(edges - edges_inside, coloured * (coloured - 1) / 2 - pairs_inside);
    return SOFTMHV_OK;
}
