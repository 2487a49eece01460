/* The list of edges that a graph is built from, and the ways to build it. */
#ifndef SOFTMHV_BUILDERS_EDGES_H
#define SOFTMHV_BUILDERS_EDGES_H

#include "core/graph.h"

/* Edges as they were given: in any order, with repeats and loops. */
struct edge_list {
    const int32_t *ends; /* two for each edge, all valid */
    int64_t count;
    int32_t base;       /* what the ends count from */
    struct pool *owner; /* if set, `ends` is freed as early as can be */
    double *weights;    /* NULL, or one for each edge; with them, both arrays are overwritten */
    bool both_ways;     /* edges are expected at both their ends, so repeats are no news */
    bool directed;      /* the first end counts the second */
    bool mutual;        /* even then, each edge stands for both directions */
    bool (*should_stop)(void *data); /* asked between passes, unless it is NULL */
    void *stop_data;
    int64_t loops, weightless; /* what graph_build has dropped */
};

static inline bool edges_should_stop(const struct edge_list *edges)
{
    return edges->should_stop && edges->should_stop(edges->stop_data);
}

/* Takes the edges of weight 0 out of the list, and scales the others to at most 1. Returns the
 * greatest that there was. */
double edges_prepare_weights(struct edge_list *edges) INTERNAL(edges_prepare_weights);

/* Adds up the weights, for a graph that was built from the list. False when memory runs out. */
bool graph_add_weights(softmhv_graph *graph, const struct edge_list *edges)
    INTERNAL(graph_add_weights);

/* These fill the arrays of a graph whose offsets are zero. False after a stop, or if memory ran
 * out. */
bool graph_build_dense(softmhv_graph *graph, struct edge_list *edges) INTERNAL(graph_build_dense);
bool graph_build_directed(softmhv_graph *graph, struct edge_list *edges)
    INTERNAL(graph_build_directed);
bool graph_build_sparse(softmhv_graph *graph, struct edge_list *edges, int32_t threads)
    INTERNAL(graph_build_sparse);

#endif
