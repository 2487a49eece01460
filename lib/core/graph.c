/* The public face of graphs. */
#include "core/graph.h"

#include "context/context.h"

void softmhv_graph_free(softmhv_graph *graph)
{
    if (graph)
        pool_close(&graph->pool);
}

int32_t softmhv_graph_vertices(const softmhv_graph *graph)
{
    return graph ? graph->vertices : 0;
}

int64_t softmhv_graph_edges(const softmhv_graph *graph)
{
    return graph ? graph->edges : 0;
}

int32_t softmhv_graph_is_directed(const softmhv_graph *graph)
{
    return graph && graph_is_directed(graph);
}

softmhv_status softmhv_graph_get_neighbours(softmhv_context *context, const softmhv_graph *graph,
                                            int32_t vertex, const int32_t **neighbours,
                                            int32_t *degree)
{
    if (!context || !graph || !neighbours || !degree)
        return context_fail_null(context, "graph, neighbours or degree");
    if (vertex < 0 || vertex >= graph->vertices)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT, "there is no vertex %d among %d",
                            vertex, graph->vertices);
    *neighbours = graph_neighbours(graph, vertex).of;
    *degree = graph_degree(graph, vertex);
    return SOFTMHV_OK;
}

softmhv_status softmhv_graph_get_weights(softmhv_context *context, const softmhv_graph *graph,
                                         int32_t vertex, double *weights, int64_t length)
{
    struct neighbours around = {0};
    softmhv_status status =
        softmhv_graph_get_neighbours(context, graph, vertex, &around.of, &around.count);
    if (status == SOFTMHV_OK)
        status = context_check_array(context, weights, length, around.count);
    for (int32_t i = 0; status == SOFTMHV_OK && i < around.count; i++)
        weights[i] = graph->weights ? graph_weights(graph, vertex)[i] * graph->weight_scale : 1;
    return status;
}

softmhv_status softmhv_graph_get_vertex_name(softmhv_context *context, const softmhv_graph *graph,
                                             int32_t vertex, char *name, int64_t size)
{
    if (!context || !graph || !name)
        return context_fail_null(context, "graph or name");
    return names_export(context, &graph->names, "vertex", vertex, name, size);
}

softmhv_status softmhv_graph_get_names(softmhv_context *context, const softmhv_graph *graph,
                                       char *names, int64_t size, int64_t *needed)
{
    char room[INTEGER_TEXT_SIZE];
    if (!context || !graph || !needed || (!names && size > 0))
        return context_fail_null(context, "graph, names or needed");
    *needed = 0;
    for (int32_t v = 0; v < graph->vertices; v++)
        *needed += names_get(&graph->names, v, room).length + 1;
    for (int32_t v = 0; names && *needed <= size && v < graph->vertices; v++) {
        const struct span name = names_get(&graph->names, v, room);
        memcpy(names, name.start, (size_t)name.length);
        names[name.length] = '\0';
        names += name.length + 1;
    }
    return SOFTMHV_OK;
}

softmhv_status softmhv_graph_set_names(softmhv_context *context, softmhv_graph *graph,
                                       const char *const *names, int64_t length)
{
    return graph ? names_import(context, &graph->names, &graph->pool, names, length)
                 : context_fail_null(context, "graph");
}

int32_t softmhv_graph_find_vertex(const softmhv_graph *graph, const char *name)
{
    return graph && name ? names_find(&graph->names, span_of(name)) : -1;
}

softmhv_status softmhv_graph_get_model(softmhv_context *context, const softmhv_graph *graph,
                                       double *p, double *q, int32_t *pcc)
{
    if (!context || !graph || !p || !q || !pcc)
        return context_fail_null(context, "graph, p, q or pcc");
    *p = graph->model.p;
    *q = graph->model.q;
    *pcc = graph->model.pcc;
    return SOFTMHV_OK;
}

uint64_t *graph_make_rows(const softmhv_graph *graph, struct pool *pool)
{
    const int64_t words = row_words(graph->vertices);
    uint64_t *rows = pool_vectors(pool, graph->vertices * words, sizeof *rows);
    for (int32_t v = 0; rows && v < graph->vertices; v++) {
        const struct neighbours around = graph_neighbours(graph, v);
        for (int32_t i = 0; i < around.count; i++)
            bit_set(rows + v * words, around.of[i]);
    }
    return rows;
}

int32_t graph_spread(const softmhv_graph *graph, int32_t *mark, const int32_t *start,
                     struct budget *budget)
{
    enum { AHEAD = 8 };
    struct pool pool = pool_open(budget);
    int32_t *queue = pool_array(&pool, graph->vertices, sizeof *queue);
    uint64_t *open = pool_zeros(&pool, graph->vertices / 64 + 1, sizeof *open);
    int32_t queued = 0;
    int32_t waiting = 0;
    for (int32_t v = 0; !pool.failed && v < graph->vertices; v++) {
        if (mark[v] >= 0)
            continue;
        waiting++;
        mark[v] = start[v];
        if (start[v] >= 0)
            queue[queued++] = v;
        else
            bit_set(open, v);
    }
    int32_t radius = pool.failed ? -1 : 0;
    for (int32_t head = 0, level_end = 0; head < queued && queued < waiting; head++) {
        if (head == level_end) {
            level_end = queued;
            radius++;
        }
        prefetch_in_turn(graph, (struct neighbours){queue, queued}, head);
        __builtin_prefetch(mark + queue[min32(head + AHEAD, queued - 1)]);
        const struct neighbours around = graph_neighbours(graph, queue[head]);
        for (int32_t i = 0; i < around.count; i++)
            if (bit_is_set(open, around.of[i])) {
                bit_clear(open, around.of[i]);
                mark[around.of[i]] = mark[queue[head]];
                queue[queued++] = around.of[i];
            }
    }
    pool_close(&pool);
    return radius;
}
