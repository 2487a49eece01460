/* The graph, as sorted adjacency arrays and, where it is dense, bit rows too. */
#ifndef SOFTMHV_CORE_GRAPH_H
#define SOFTMHV_CORE_GRAPH_H

#include "core/names.h"

/* The parameters that a graph was drawn with; all -1 when they are not known. */
struct block_model {
    double p;
    double q;
    int32_t pcc;
    uint64_t seed;
};

struct softmhv_graph {
    int32_t vertices;
    int32_t max_degree;
    int64_t edges;
    int64_t *offsets;    /* vertices + 1 places in `neighbours` */
    int32_t *neighbours; /* ascending for each vertex */
    float *weights; /* beside `neighbours`, on any scale and all positive; NULL if there are none */
    uint64_t *rows; /* the adjacency matrix as bit rows; NULL for a sparse graph */
    int64_t
        *reverse_offsets; /* these two list who counts each vertex; NULL unless it is directed */
    int32_t *reverse;
    float *reverse_weights;
    double weight_scale; /* turns weights back into those that were given */
    int32_t *loads;      /* the weights of vertices in its file, or NULL */
    bool is_of_people; /* read from a sheet of wishes, so that other files may name them loosely */
    int32_t *sheet_order; /* its vertices as their rows came, or NULL */
    uint32_t sheet_hash;  /* of that sheet's name */
    struct names names;
    bool needs_mark; /* its names come from a spreadsheet that reads UTF-8 only after a byte-order
                        mark */
    struct block_model model;
    struct pool pool;
};

struct neighbours {
    const int32_t *of;
    int32_t count;
};

static inline int32_t graph_degree(const softmhv_graph *graph, int32_t vertex)
{
    return (int32_t)(graph->offsets[vertex + 1] - graph->offsets[vertex]);
}

static inline struct neighbours graph_neighbours(const softmhv_graph *graph, int32_t vertex)
{
    return (struct neighbours){graph->neighbours + graph->offsets[vertex],
                               graph_degree(graph, vertex)};
}

/* What messages call them. */
static inline const char *colour_word(const softmhv_graph *graph)
{
    return graph->is_of_people ? "group" : "colour";
}

static inline const char *vertices_word(const softmhv_graph *graph)
{
    return graph->is_of_people ? "people" : "vertices";
}

static inline bool graph_is_directed(const softmhv_graph *graph)
{
    return graph->reverse_offsets != NULL;
}

/* The vertices that have this one as a neighbour. */
static inline struct neighbours graph_in_neighbours(const softmhv_graph *graph, int32_t vertex)
{
    const int64_t *offsets = graph->reverse_offsets;
    return offsets ? (struct neighbours){graph->reverse + offsets[vertex],
                                         (int32_t)(offsets[vertex + 1] - offsets[vertex])}
                   : graph_neighbours(graph, vertex);
}

/* The weights beside those two lists, or NULL. */
static inline const float *graph_weights(const softmhv_graph *graph, int32_t vertex)
{
    return graph->weights ? graph->weights + graph->offsets[vertex] : NULL;
}

static inline const float *graph_in_weights(const softmhv_graph *graph, int32_t vertex)
{
    return graph->reverse_weights ? graph->reverse_weights + graph->reverse_offsets[vertex]
                                  : graph_weights(graph, vertex);
}

/* On the way through a list of vertices, starts the two cache misses of later ones' neighbours. */
PREFETCHER void prefetch_in_turn(const softmhv_graph *graph, struct neighbours list, int32_t now)
{
    enum { AHEAD = 8 };
    for (int32_t i = now > 0 ? now + 2 * AHEAD : 0; i < min32(now + 2 * AHEAD + 1, list.count); i++)
        __builtin_prefetch(graph->offsets + list.of[i]);
    for (int32_t i = now > 0 ? now + AHEAD : 0; i < min32(now + AHEAD + 1, list.count); i++) {
        __builtin_prefetch(graph->neighbours + graph->offsets[list.of[i]]);
        __builtin_prefetch(graph->neighbours + graph->offsets[list.of[i] + 1]);
    }
}

/* Starts the cache misses of its first neighbours' entries in an array. */
PREFETCHER void prefetch_around(const softmhv_graph *graph, int32_t vertex, const int32_t *array)
{
    enum { MOST = 32 };
    const struct neighbours around = graph_neighbours(graph, vertex);
    for (int32_t i = 0; i < min32(around.count, MOST); i++)
        __builtin_prefetch(array + around.of[i]);
}

/* How many of them are lower than a vertex, which is its place if it is one of them. */
static inline int32_t neighbours_below(struct neighbours around, int32_t vertex)
{
    int32_t low = 0;
    for (int32_t high = around.count; low < high;) {
        const int32_t middle = low + (high - low) / 2;
        if (around.of[middle] < vertex)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* The cost of one pass over the graph. */
static inline int64_t graph_size(const softmhv_graph *graph)
{
    return graph->vertices + 2 * graph->edges;
}

/* The 64-bit words in a bit row, which is a whole number of 512-bit vectors. */
static inline int32_t row_words(int32_t vertices)
{
    return (vertices + 511) / 512 * 8;
}

/* The time to count every vertex's neighbours of one colour, in neighbours visited. It ignores the
 * CPU and the kernel, so that a choice that rests on it is the same everywhere. */
static inline int64_t graph_count_cost(const softmhv_graph *graph)
{
    enum { WORDS_IN_A_VISIT = 10 };
    return graph->rows
               ? graph->vertices * (int64_t)(1 + row_words(graph->vertices) / WORDS_IN_A_VISIT)
               : graph_size(graph);
}

/* Rows pay when they take little more room than the adjacency arrays. */
static inline bool is_dense(int32_t vertices, int64_t edges)
{
    return edges > 0 && (int64_t)vertices * row_words(vertices) <= edges + edges / 2;
}

static inline softmhv_graph *graph_publish(softmhv_graph *graph)
{
    graph->pool.budget = NULL;
    return graph;
}

/* Breadth-first search among the vertices with a negative mark. Each takes its entry in `start`, or
 * else the nearest such entry that is not negative.
 * Returns the greatest distance, or one more, or -1 when memory runs out. */
int32_t graph_spread(const softmhv_graph *graph, int32_t *mark, const int32_t *start,
                     struct budget *budget) INTERNAL(graph_spread);

/* Bit rows for a graph that has only its arrays. */
uint64_t *graph_make_rows(const softmhv_graph *graph, struct pool *pool) INTERNAL(graph_make_rows);

#endif
