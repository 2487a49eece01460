/* Scores a colouring. Nothing here allocates. */
#ifndef SOFTMHV_RUN_EVALUATE_H
#define SOFTMHV_RUN_EVALUATE_H

#include "core/colouring.h"

/* The neighbours that have a vertex's colour. */
static inline int32_t count_alike(const softmhv_graph *graph, const int32_t *colours,
                                  int32_t vertex)
{
    const struct neighbours around = graph_neighbours(graph, vertex);
    int32_t same = 0;
    for (int32_t i = 0; i < around.count; i++)
        same += colours[around.of[i]] == colours[vertex];
    return same;
}

/* Whether a vertex is happy, straight from the definition. */
bool colouring_is_happy(const softmhv_colouring *colouring, const softmhv_graph *graph,
                        struct rho rho, int32_t vertex) INTERNAL(colouring_is_happy);

#endif
