/* Turns a list of edges into sorted adjacency arrays. */
#include <stdlib.h>

#include "base/parallel.h"
#include "builders/edges.h"

enum {
    EDGES_PER_THREAD = 1 << 19,
    MAX_BUILD_THREADS = 8,
    SHORT_LIST = 48,
    LOOK_AHEAD = 24,
    BLOCK = 2048
};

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
    const struct edge_list *edges;
    int64_t *offsets;
    int32_t *higher;
    int32_t *distinct; /* how much of each list remains once repeats are merged */
    int64_t *next;
};

static inline int32_t lower_end(const struct edge_list *edges, int64_t edge)
{
    const int32_t *ends = edges->ends + 2 * min64(edge, edges->count - 1);
    return min32(ends[0], ends[1]) - edges->base;
}

/* Appends each value to its owner's list. The look ahead is in two steps, as the place depends on a
 * counter that misses the cache too. */
static void scatter(int32_t *lists, int64_t *next, const int32_t *owners, const int32_t *values,
                    int32_t count)
{
    for (int32_t i = -2 * LOOK_AHEAD; i < count; i++) {
        if (i + 2 * LOOK_AHEAD < count)
            __builtin_prefetch(next + owners[i + 2 * LOOK_AHEAD], 1);
        if (i + LOOK_AHEAD >= 0 && i + LOOK_AHEAD < count)
            __builtin_prefetch(lists + next[owners[i + LOOK_AHEAD]], 1);
        if (i >= 0)
            lists[next[owners[i]]++] = values[i];
    }
}

/* Each thread places the edges of its own vertices. */
static void place_edges(void *data, struct slice slice)
{
    const struct upper *upper = data;
    const struct edge_list given = *upper->edges;
    const struct range own = parallel_range(slice, upper->offsets, upper->graph->vertices);
    int64_t *next = upper->next;
    int32_t lower[BLOCK] = {0};
    int32_t higher[BLOCK] = {0};
    for (int32_t v = own.first; v < own.last; v++)
        next[v] = upper->offsets[v];
    for (int64_t first = 0; first < given.count; first += BLOCK) {
        int32_t count = 0;
        for (int64_t i = first; i < min64(first + BLOCK, given.count); i++) {
            lower[count] = lower_end(&given, i);
            higher[count] = max32(given.ends[2 * i], given.ends[2 * i + 1]) - given.base;
            count += (lower[count] >= own.first) & (lower[count] < own.last) &
                     (lower[count] != higher[count]);
        }
        scatter(upper->higher, next, lower, higher, count);
    }
}

static void group_by_lower_end(struct upper *upper, struct edge_list *edges, int32_t slices)
{
    const struct edge_list given = *edges;
    for (int64_t i = 0; i < given.count; i++) {
        __builtin_prefetch(upper->offsets + lower_end(&given, i + 2 * (int64_t)LOOK_AHEAD), 1);
        if (given.ends[2 * i] == given.ends[2 * i + 1])
            edges->loops++;
        else
            upper->offsets[lower_end(&given, i)]++;
    }
    counts_to_offsets(upper->offsets, upper->graph->vertices);
    parallel_run(slices, place_edges, NULL, upper);
}

static int compare_vertices(const void *a, const void *b)
{
    return *(const int32_t *)a - *(const int32_t *)b;
}

/* Each goes to the place that the count of smaller ones gives, which takes no branch. Equal ones go
 * to one place, and the gap after it is then filled with the same. */
static void sort_by_counting(int32_t *list, int32_t length)
{
    typedef int32_t four __attribute__((vector_size(16)));
    four given[SHORT_LIST / 4 + 1];
    given[length / 4] = (four){INT32_MAX, INT32_MAX, INT32_MAX, INT32_MAX};
    memcpy(given, list, (size_t)length * sizeof *list);
    fill_int32(list, -1, length);
    for (int32_t i = 0; i < length; i++) {
        const int32_t vertex = given[i / 4][i % 4];
        four smaller = {0};
        for (int32_t j = 0; j <= length / 4; j++)
            smaller -= given[j] < vertex;
        list[smaller[0] + smaller[1] + smaller[2] + smaller[3]] = vertex;
    }
    for (int32_t i = 1; i < length; i++)
        list[i] = max32(list[i], list[i - 1]);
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
        sort_by_counting(list, (int32_t)length);
    int32_t kept = 1;
    for (int64_t i = 1; i < length; i++)
        if (list[i] != list[kept - 1])
            list[kept++] = list[i];
    return kept;
}

static void sort_lists(void *data, struct slice slice)
{
    const struct upper *upper = data;
    const struct range range = parallel_range(slice, upper->offsets, upper->graph->vertices);
    for (int32_t v = range.first; v < range.last; v++)
        upper->distinct[v] = sort_and_merge(upper->higher + upper->offsets[v],
                                            upper->offsets[v + 1] - upper->offsets[v]);
}

static void count_degrees(const struct upper *upper)
{
    int64_t *degree = upper->graph->offsets;
    const int64_t last_entry = upper->offsets[upper->graph->vertices] - 1;
    for (int32_t v = 0; v < upper->graph->vertices; v++) {
        const int32_t *higher = upper->higher + upper->offsets[v];
        degree[v] += upper->distinct[v];
        for (int32_t i = 0; i < upper->distinct[v]; i++) {
            __builtin_prefetch(
                degree + upper->higher[min64(upper->offsets[v] + i + 2 * (int64_t)LOOK_AHEAD,
                                             last_entry)],
                1);
            degree[higher[i]]++;
        }
    }
}

/* Each thread fills the lists of its own vertices. Lower neighbours arrive in ascending order, and
 * the higher ones follow them. */
static void fill_lists(void *data, struct slice slice)
{
    const struct upper *upper = data;
    const softmhv_graph *graph = upper->graph;
    const struct range own = parallel_range(slice, graph->offsets, graph->vertices);
    int32_t owners[BLOCK] = {0};
    int32_t values[BLOCK] = {0};
    int32_t count = 0;
    for (int32_t v = own.first; v < own.last; v++)
        upper->next[v] = graph->offsets[v];
    for (int32_t v = 0; v < own.last; v++) {
        const int32_t *higher = upper->higher + upper->offsets[v];
        for (int32_t i = 0; i < upper->distinct[v]; i++) {
            owners[count] = higher[i];
            values[count] = v;
            count += (higher[i] >= own.first) & (higher[i] < own.last);
            if (count == BLOCK) {
                scatter(graph->neighbours, upper->next, owners, values, count);
                count = 0;
            }
        }
        if (v >= own.first)
            copy_int32(graph->neighbours + graph->offsets[v + 1] - upper->distinct[v], higher,
                       upper->distinct[v]);
    }
    scatter(graph->neighbours, upper->next, owners, values, count);
}

bool graph_build_sparse(softmhv_graph *graph, struct edge_list *edges, int32_t threads)
{
    const int32_t vertices = graph->vertices;
    const int32_t slices =
        parallel_worth(min32(threads, MAX_BUILD_THREADS), edges->count, EDGES_PER_THREAD);
    struct pool scratch = pool_open(graph->pool.budget);
    struct upper upper = {.graph = graph, .edges = edges};
    upper.offsets = pool_zeros(&scratch, vertices + 1, sizeof *upper.offsets);
    upper.next = pool_array(&scratch, vertices, sizeof *upper.next);
    upper.higher = pool_array(&scratch, edges->count, sizeof *upper.higher);
    upper.distinct = pool_array(&scratch, vertices, sizeof *upper.distinct);
    if (!scratch.failed) {
        group_by_lower_end(&upper, edges, slices);
        release_ends(edges);
    }
    if (!scratch.failed && !edges_should_stop(edges)) {
        parallel_run(slices, sort_lists, NULL, &upper);
        count_degrees(&upper);
        counts_to_offsets(graph->offsets, vertices);
        graph->neighbours = pool_array(&graph->pool, graph->offsets[vertices], sizeof(int32_t));
    }
    const bool fills = graph->neighbours && !edges_should_stop(edges);
    if (fills)
        parallel_run(slices, fill_lists, NULL, &upper);
    pool_close(&scratch);
    return fills;
}
