/* Times igraph's label propagation with fixed labels, where igraph is found. */
#ifndef TESTS_BENCH_PEER_H
#define TESTS_BENCH_PEER_H

#include "draw.h"

#ifdef HAVE_IGRAPH
#include <igraph.h>
#include <math.h>
#include <string.h>

static inline double time_igraph(softmhv_context *context, struct instance instance, int repeats)
{
    const int32_t n = softmhv_graph_vertices(instance.graph);
    int32_t *colours = calloc(n, sizeof *colours);
    must(context, softmhv_colouring_get_colours(context, instance.colouring, colours, n));
    igraph_t network;
    igraph_vector_int_t ends;
    igraph_vector_int_t initial;
    igraph_vector_int_t result;
    igraph_vector_bool_t fixed;
    igraph_vector_int_init(&ends, 0);
    igraph_vector_int_init(&initial, n);
    igraph_vector_int_init(&result, n);
    igraph_vector_bool_init(&fixed, n);
    for (int32_t v = 0; v < n; v++) {
        const int32_t *neighbours = NULL;
        int32_t degree = 0;
        softmhv_graph_get_neighbours(context, instance.graph, v, &neighbours, &degree);
        for (int32_t i = 0; i < degree && neighbours[i] < v; i++) {
            igraph_vector_int_push_back(&ends, v);
            igraph_vector_int_push_back(&ends, neighbours[i]);
        }
        VECTOR(initial)[v] = colours[v];
        VECTOR(fixed)[v] = colours[v] != SOFTMHV_UNCOLOURED;
    }
    igraph_create(&network, &ends, n, IGRAPH_UNDIRECTED);
    /* igraph 0.10.2 can crash on a component with no label, so each starts with one. */
    igraph_connected_components(&network, &result, NULL, NULL, IGRAPH_WEAK);
    memset(colours, 0, n * sizeof *colours);
    for (int32_t v = 0; v < n; v++)
        colours[VECTOR(result)[v]] |= VECTOR(fixed)[v];
    for (int32_t v = 0; v < n; v++)
        if (!colours[VECTOR(result)[v]])
            VECTOR(initial)[v] = 0;
    double best = INFINITY;
    for (int repeat = 0; repeat < repeats; repeat++) {
        const double started = seconds_now();
        igraph_community_label_propagation(&network, &result, IGRAPH_ALL, NULL, &initial, &fixed);
        best = fmin(best, seconds_now() - started);
    }
    igraph_destroy(&network);
    igraph_vector_int_destroy(&ends);
    igraph_vector_int_destroy(&initial);
    igraph_vector_int_destroy(&result);
    igraph_vector_bool_destroy(&fixed);
    free(colours);
    return best;
}
#endif

#endif
