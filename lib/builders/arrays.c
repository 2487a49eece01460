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

/* The first vertex whose list does not ascend, or has itself or an edge that the other end lacks.
 * It is `vertices` if there is none, and -1 when memory runs out. */
static int32_t find_irregular(int32_t vertices, const int64_t *offsets, const int32_t *neighbours,
                              struct pool *pool)
{
    int32_t *matched = pool_zeros(pool, vertices, sizeof *matched); /* lower neighbours so far */
    if (!matched)
        return -1;
    for (int32_t v = 0; v < vertices; v++) {
        int32_t last = v;
        for (int64_t i = offsets[v] + matched[v]; i < offsets[v + 1]; i++) {
            const int32_t u = neighbours[i];
            if (u <= last || offsets[u] + matched[u] == offsets[u + 1] ||
                neighbours[offsets[u] + matched[u]++] != v)
                return v;
            last = u;
        }
    }
    return vertices;
}

/* Leaves the graph alone, and gives the vertex that is in the way, unless the arrays are regular.
 */
static softmhv_status adopt_if_regular(softmhv_context *context, int32_t vertices,
                                       const int64_t *offsets, const int32_t *neighbours,
                                       bool borrows, softmhv_graph **graph, int32_t *irregular)
{
    if (!context || !offsets || !graph)
        return context_fail_null(context, "offsets or graph");
    const softmhv_status status = check_adjacency(context, vertices, offsets, neighbours);
    if (status != SOFTMHV_OK)
        return status;
    struct pool pool = context_begin(context, 0);
    *irregular = context_is_on(context, PARAMETER_DIRECTED)
                     ? INT32_MAX
                     : find_irregular(vertices, offsets, neighbours, &pool);
    pool_close(&pool);
    if (*irregular != vertices)
        return context_check_memory(context, *irregular >= 0);
    softmhv_graph *built = graph_adopt(context, vertices, offsets, neighbours, borrows);
    if (built)
        *graph = graph_publish(built);
    return context_check_memory(context, built != NULL);
}

softmhv_status softmhv_graph_borrow_adjacency(softmhv_context *context, int32_t vertices,
                                              const int64_t *offsets, const int32_t *neighbours,
                                              softmhv_graph **graph)
{
    int32_t irregular = 0;
    const softmhv_status status =
        adopt_if_regular(context, vertices, offsets, neighbours, true, graph, &irregular);
    if (status != SOFTMHV_OK || irregular == vertices)
        return status;
    if (context_is_on(context, PARAMETER_DIRECTED))
        return context_fail(
            context, SOFTMHV_ERROR_UNSUPPORTED,
            "a directed graph cannot be borrowed; softmhv_graph_from_adjacency takes it");
    return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                        "borrowed lists must ascend, with no loop, and have each edge at both "
                        "ends, which fails at vertex %d; softmhv_graph_from_adjacency takes any",
                        irregular);
}

softmhv_status softmhv_graph_from_adjacency(softmhv_context *context, int32_t vertices,
                                            const int64_t *offsets, const int32_t *neighbours,
                                            softmhv_graph **graph)
{
    int32_t irregular = 0;
    const softmhv_status status =
        adopt_if_regular(context, vertices, offsets, neighbours, false, graph, &irregular);
    if (status != SOFTMHV_OK || irregular == vertices)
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
