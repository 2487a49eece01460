/* The public constructors, which check the caller's arrays. */
#include <float.h>

#include "builders/builders.h"

static softmhv_status check_size(softmhv_context *context, int32_t vertices, int64_t edges)
{
    if (vertices < 0 || edges < 0 || edges > INT64_MAX / 16)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                            "a graph cannot have %d vertices and %lld edges", vertices,
                            (long long)edges);
    if (vertices > SOFTMHV_MAX_VERTICES)
        return context_fail(context, SOFTMHV_ERROR_LIMIT, "%d vertices are past the limit of %d",
                            vertices, SOFTMHV_MAX_VERTICES);
    return SOFTMHV_OK;
}

static softmhv_status check_ends(softmhv_context *context, int32_t vertices, const int32_t *ends,
                                 int64_t count, const char *name)
{
    if (!ends && count > 0)
        return context_fail_null(context, name);
    for (int64_t i = 0; i < count; i++)
        if (ends[i] < 0 || ends[i] >= vertices)
            return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                                "%s[%lld] is %d, but there are %d vertices, counted from 0", name,
                                (long long)i, ends[i], vertices);
    return SOFTMHV_OK;
}

static softmhv_status build(softmhv_context *context, int32_t vertices, struct edge_list *list,
                            softmhv_graph **graph)
{
    list->directed = context_is_on(context, PARAMETER_DIRECTED);
    softmhv_graph *built = graph_build(context, vertices, list);
    if (!built)
        return context_fail_memory(context);
    graph_warn_of_clean_up(context, "edge array", built, list);
    *graph = graph_publish(built);
    return SOFTMHV_OK;
}

softmhv_status softmhv_graph_from_edges(softmhv_context *context, int32_t vertices,
                                        const int32_t *ends, int64_t edges, softmhv_graph **graph)
{
    if (!context || !graph)
        return context_fail_null(context, "graph");
    softmhv_status status = check_size(context, vertices, edges);
    if (status == SOFTMHV_OK)
        status = check_ends(context, vertices, ends, 2 * edges, "ends");
    if (status != SOFTMHV_OK)
        return status;
    context_begin(context, 0);
    return build(context, vertices, &(struct edge_list){.ends = ends, .count = edges}, graph);
}

softmhv_status softmhv_graph_from_columns(softmhv_context *context, int32_t vertices,
                                          const int32_t *sources, const int32_t *targets,
                                          const double *weights, int64_t edges,
                                          softmhv_graph **graph)
{
    if (!context || !graph)
        return context_fail_null(context, "graph");
    softmhv_status status = check_size(context, vertices, edges);
    if (status == SOFTMHV_OK)
        status = check_ends(context, vertices, sources, edges, "sources");
    if (status == SOFTMHV_OK)
        status = check_ends(context, vertices, targets, edges, "targets");
    for (int64_t i = 0; status == SOFTMHV_OK && weights && i < edges; i++)
        if (!(weights[i] >= 0 && weights[i] <= DBL_MAX))
            status = context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                                  "weights[%lld] is %g, but must be finite and 0 or more",
                                  (long long)i, weights[i]);
    if (status != SOFTMHV_OK)
        return status;
    struct pool pool = context_begin(context, 0);
    int32_t *ends = pool_array(&pool, edges, 2 * sizeof *ends);
    struct edge_list list = {.ends = ends,
                             .count = edges,
                             .owner = &pool,
                             .weights = weights ? pool_array(&pool, edges, sizeof *weights) : NULL};
    for (int64_t i = 0; !pool.failed && i < edges; i++) {
        ends[2 * i] = sources[i];
        ends[2 * i + 1] = targets[i];
        if (weights)
            list.weights[i] = weights[i];
    }
    status = pool.failed ? context_fail_memory(context) : build(context, vertices, &list, graph);
    pool_close(&pool);
    return status;
}

static softmhv_status check_adjacency(softmhv_context *context, int32_t vertices,
                                      const int64_t *offsets, const int32_t *neighbours)
{
    softmhv_status status = check_size(context, vertices, 0);
    if (status != SOFTMHV_OK)
        return status;
    for (int32_t v = 0; v <= vertices; v++)
        if (v == 0 ? offsets[0] != 0 : offsets[v] < offsets[v - 1])
            return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                                "offsets[%d] is %lld, but offsets start at 0 and never fall", v,
                                (long long)offsets[v]);
    status = check_size(context, vertices, offsets[vertices]);
    if (status != SOFTMHV_OK)
        return status;
    return check_ends(context, vertices, neighbours, offsets[vertices], "neighbours");
}

softmhv_status softmhv_graph_from_adjacency(softmhv_context *context, int32_t vertices,
                                            const int64_t *offsets, const int32_t *neighbours,
                                            softmhv_graph **graph)
{
    if (!context || !offsets || !graph)
        return context_fail_null(context, "offsets or graph");
    const softmhv_status status = check_adjacency(context, vertices, offsets, neighbours);
    if (status != SOFTMHV_OK)
        return status;
    struct pool pool = context_begin(context, 0);
    int32_t *ends = pool_array(&pool, offsets[vertices], 2 * sizeof *ends);
    if (!ends)
        return context_fail_memory(context);
    for (int32_t v = 0; v < vertices; v++)
        for (int64_t i = offsets[v]; i < offsets[v + 1]; i++) {
            ends[2 * i] = v;
            ends[2 * i + 1] = neighbours[i];
        }
    struct edge_list list = {.ends = ends,
                             .count = offsets[vertices],
                             .owner = &pool,
                             .directed = context_is_on(context, PARAMETER_DIRECTED)};
    softmhv_graph *built = graph_build(context, vertices, &list);
    pool_close(&pool);
    if (!built)
        return context_fail_memory(context);
    if (list.loops > 0)
        context_warn(context, "adjacency arrays: dropped %lld loop%s", (long long)list.loops,
                     list.loops == 1 ? "" : "s");
    *graph = graph_publish(built);
    return SOFTMHV_OK;
}
