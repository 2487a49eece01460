/* Builds a directed graph. Turning lists round sorts them, so the edges are grouped by their
 * targets in any order, and then turned round twice. */
#include "builders/edges.h"

struct lists {
    int64_t *offsets;
    int32_t *items;
};

/* From counts at offsets[v + 1] to the start of each list there, which filling moves to its end. */
static void start_lists(int64_t *offsets, int32_t vertices)
{
    int64_t total = 0;
    for (int32_t v = 0; v < vertices; v++) {
        const int64_t count = offsets[v + 1];
        offsets[v + 1] = total;
        total += count;
    }
}

static void turn_round(struct lists to, struct lists from, int32_t vertices)
{
    memset(to.offsets, 0, ((size_t)vertices + 1) * sizeof *to.offsets);
    for (int64_t i = 0; i < from.offsets[vertices]; i++)
        to.offsets[from.items[i] + 1]++;
    start_lists(to.offsets, vertices);
    for (int32_t v = 0; v < vertices; v++)
        for (int64_t i = from.offsets[v]; i < from.offsets[v + 1]; i++)
            to.items[to.offsets[from.items[i] + 1]++] = v;
}

static void drop_repeats_and_loops(struct lists lists, int32_t vertices, int64_t *loops)
{
    for (int64_t v = 0, i = 0, kept = 0; v < vertices; lists.offsets[++v] = kept)
        for (int32_t last = -1; i < lists.offsets[v + 1]; i++) {
            const int32_t item = lists.items[i];
            *loops += item == v;
            lists.items[kept] = item;
            kept += item != last && item != v;
            last = item;
        }
}

bool graph_build_directed(softmhv_graph *graph, struct edge_list *edges)
{
    const int32_t vertices = graph->vertices;
    const int64_t step = edges->mutual ? 1 : 2;
    graph->neighbours = pool_zeros(&graph->pool, 2 * edges->count / step, sizeof(int32_t));
    graph->reverse = pool_zeros(&graph->pool, 2 * edges->count / step, sizeof(int32_t));
    graph->reverse_offsets = pool_zeros(&graph->pool, vertices + 1, sizeof(int64_t));
    if (graph->pool.failed)
        return false;
    const struct lists out = {graph->offsets, graph->neighbours};
    const struct lists in = {graph->reverse_offsets, graph->reverse};
    for (int64_t i = 0; i < 2 * edges->count; i += step)
        in.offsets[edges->ends[i ^ 1] - edges->base + 1]++;
    start_lists(in.offsets, vertices);
    for (int64_t i = 0; i < 2 * edges->count; i += step)
        in.items[in.offsets[edges->ends[i ^ 1] - edges->base + 1]++] = edges->ends[i] - edges->base;
    turn_round(out, in, vertices);
    drop_repeats_and_loops(out, vertices, &edges->loops);
    turn_round(in, out, vertices);
    return !edges_should_stop(edges);
}
