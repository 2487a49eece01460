/* Turns a list of edges into sorted adjacency arrays. */
#include <stdlib.h>

#include "base/parallel.h"
#include "builders/edges.h"

enum { EDGES_PER_THREAD = 1 << 19, MAX_BUILD_THREADS = 8, SHORT_LIST = 48, LOOK_AHEAD = 24 };

static void release_ends(struct edge_list *edges)
{
    if (edges->owner)
        pool_free(edges->owner, (void *)edges->ends);
    edges->ends = NULL;
}

/* Turns counts into the place where each list starts; the entry past the end gets the total. */
static void counts_to_offsets(int64_t *offsets, int32_t count)
{
    int64_t total = 0;
    for (int32_t i = 0; i <= count; i++) {
        const int64_t size = offsets[i];
        offsets[i] = total;
        total += size;
    }
}

/* A sparse graph is first built with each edge at its lower end only. That halves the sorting, and
 * lets the list of edges go before the full arrays are allocated. */
struct upper {
    softmhv_graph *graph;
    int64_t *offsets;
    int32_t *higher;
    int32_t *distinct; /* how much of each list remains once repeats are merged */
    int64_t *next;
};

static void group_by_lower_end(struct upper *upper, struct edge_list *edges)
{
    const struct edge_list given = *edges;
    const int32_t vertices = upper->graph->vertices;
    for (int64_t i = 0; i < given.count; i++) {
        const int32_t *ends = given.ends + 2 * i;
        if (ends[0] == ends[1])
            edges->loops++;
        else
            upper->offsets[min32(ends[0], ends[1]) - given.base]++;
    }
    counts_to_offsets(upper->offsets, vertices);
    int64_t *next = upper->next;
    for (int32_t v = 0; v < vertices; v++)
        next[v] = upper->offsets[v];
    for (int64_t i = 0; i < given.count; i++) {
        const int32_t *ends = given.ends + 2 * i;
        const int32_t *later = given.ends + 2 * min64(i + LOOK_AHEAD, given.count - 1);
        __builtin_prefetch(upper->higher + next[min32(later[0], later[1]) - given.base], 1);
        if (ends[0] != ends[1])
            upper->higher[next[min32(ends[0], ends[1]) - given.base]++] =
                max32(ends[0], ends[1]) - given.base;
    }
}

static int compare_vertices(const void *a, const void *b)
{
    return *(const int32_t *)a - *(const int32_t *)b;
}

/* Returns the length without repeats. */
static int32_t sort_and_merge(int32_t *list, int64_t length)
{
    int64_t ordered = min64(1, length);
    while (ordered < length && list[ordered - 1] < list[ordered])
        ordered++;
    if (ordered == length)
        return (int32_t)length;
    if (length > SHORT_LIST)
        qsort(list, (size_t)length, sizeof *list, compare_vertices);
    else
        for (int64_t i = ordered; i < length; i++) {
            const int32_t vertex = list[i];
            int64_t place = i;
            for (; place > 0 && list[place - 1] > vertex; place--)
                list[place] = list[place - 1];
            list[place] = vertex;
        }
    int32_t kept = 1;
    for (int64_t i = 1; i < length; i++)
        if (list[i] != list[kept - 1])
            list[kept++] = list[i];
    return kept;
}

static void sort_lists(void *data, struct share share)
{
    const struct upper *upper = data;
    const struct range range = parallel_range(share, upper->offsets, upper->graph->vertices);
    for (int32_t v = range.first; v < range.last; v++)
        upper->distinct[v] = sort_and_merge(upper->higher + upper->offsets[v],
                                            upper->offsets[v + 1] - upper->offsets[v]);
}

static void count_degrees(const struct upper *upper)
{
    int64_t *degree = upper->graph->offsets;
    for (int32_t v = 0; v < upper->graph->vertices; v++) {
        const int32_t *higher = upper->higher + upper->offsets[v];
        degree[v] += upper->distinct[v];
        for (int32_t i = 0; i < upper->distinct[v]; i++)
            degree[higher[i]]++;
    }
}

/* Each share fills the lists of its own vertices. Lower neighbours arrive in ascending order, and
 * the higher ones follow them. */
static void fill_lists(void *data, struct share share)
{
    const struct upper *upper = data;
    const softmhv_graph *graph = upper->graph;
    const struct range own = parallel_range(share, graph->offsets, graph->vertices);
    const uint32_t width = (uint32_t)(own.last - own.first);
    const int64_t last_entry = upper->offsets[graph->vertices] - 1;
    int64_t *next = upper->next;
    for (int32_t v = own.first; v < own.last; v++)
        next[v] = graph->offsets[v];
    for (int32_t v = 0; v < own.last; v++) {
        const int64_t start = upper->offsets[v];
        for (int64_t i = start; i < start + upper->distinct[v]; i++) {
            const int32_t later = upper->higher[min64(i + LOOK_AHEAD, last_entry)];
            const int32_t warm = (uint32_t)(later - own.first) < width ? later : own.last - 1;
            if (width > 0)
                __builtin_prefetch(graph->neighbours + next[warm], 1);
            const int32_t u = upper->higher[i];
            if ((uint32_t)(u - own.first) < width)
                graph->neighbours[next[u]++] = v;
        }
        if (v >= own.first)
            copy_int32(graph->neighbours + next[v], upper->higher + start, upper->distinct[v]);
    }
}

bool graph_build_sparse(softmhv_graph *graph, struct edge_list *edges, int32_t threads)
{
    const int32_t vertices = graph->vertices;
    const int32_t shares =
        parallel_worth(min32(threads, MAX_BUILD_THREADS), edges->count, EDGES_PER_THREAD);
    struct pool scratch = pool_open(graph->pool.budget);
    struct upper upper = {.graph = graph};
    upper.offsets = pool_zeros(&scratch, vertices + 1, sizeof *upper.offsets);
    upper.next = pool_array(&scratch, vertices, sizeof *upper.next);
    upper.higher = pool_array(&scratch, edges->count, sizeof *upper.higher);
    upper.distinct = pool_array(&scratch, vertices, sizeof *upper.distinct);
    if (!scratch.failed) {
        group_by_lower_end(&upper, edges);
        release_ends(edges);
    }
    if (!scratch.failed && !edges_should_stop(edges)) {
        parallel_run(shares, sort_lists, NULL, &upper);
        count_degrees(&upper);
        counts_to_offsets(graph->offsets, vertices);
        graph->neighbours = pool_array(&graph->pool, graph->offsets[vertices], sizeof(int32_t));
    }
    const bool fills = graph->neighbours && !edges_should_stop(edges);
    if (fills)
        parallel_run(shares, fill_lists, NULL, &upper);
    pool_close(&scratch);
    return fills;
}
