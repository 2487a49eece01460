/* Scores a colouring. Nothing here allocates. */
#ifndef SOFTMHV_RUN_EVALUATE_H
#define SOFTMHV_RUN_EVALUATE_H

#include "core/colouring.h"

/* Whether a vertex is happy, straight from the definition. */
bool colouring_is_happy(const softmhv_colouring *colouring, const softmhv_graph *graph,
                        struct rho rho, int32_t vertex) INTERNAL(colouring_is_happy);

#endif
