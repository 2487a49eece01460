/* The list of edges that a graph is built from, and the two ways to build it. */
#ifndef SOFTMHV_BUILDERS_EDGES_H
#define SOFTMHV_BUILDERS_EDGES_H

#include "core/graph.h"

/* Edges as they were given: in any order, with repeats and loops. */
struct edge_list {
    const int32_t *ends; /* two for each edge, all valid */
    int64_t count;
    int32_t base;       /* what the ends count from */
    struct pool *owner; /* if set, `ends` is freed as early as can be */
    int64_t loops;      /* set by graph_build */
};

/* These fill the arrays of a graph whose offsets are zero. False when memory runs out. */
bool graph_build_dense(softmhv_graph *graph, struct edge_list *edges) INTERNAL(graph_build_dense);
bool graph_build_sparse(softmhv_graph *graph, struct edge_list *edges, int32_t threads)
    INTERNAL(graph_build_sparse);

#endif
