/* Finds prices for relaxation.c, by the primal-dual hybrid gradient method with diagonal steps
 * (Pock and Chambolle, 2011), over-relaxed, on this linear program. For each class:
 *
 *   x(u)     free vertex u has the class; a vertex's x add up to 1
 *   y(v)     open vertex v has it and is happy; the sum of all y is maximised
 *   w(v, u)  v is happy although its free neighbour u has another class: an excuse
 *
 *   y(v) <= x(v),   y(v) - w(v, u) <= x(u),   the sum over u of w(v, u) <= spare(v) y(v)
 *
 * The multipliers of the second kind are the prices, and those of the third the caps. */
#ifndef SOFTMHV_BOUND_PRIMAL_DUAL_H
#define SOFTMHV_BOUND_PRIMAL_DUAL_H

#include "bound/proof.h"
#include "kernel/reals.h"

struct relaxation {
    const struct proof *proof;
    struct pool pool;
    const struct real_kernel *kernel;
    int64_t width;           /* of a row: the classes, and padding */
    int64_t *offsets;        /* vertices + 1 places in `around` */
    int32_t *around;         /* the free neighbours of each open vertex */
    float *rows, *arcs;      /* see struct relaxed_vertex */
    float *fraction, *ahead; /* x, and x extrapolated */
    float *demand;           /* the prices offered for each x; a table for each thread */
    float *step, *level;     /* of each vertex's x, and what its last projection took off */
    int32_t threads;
    int64_t sweeps;

    /* For relaxation.c. */
    int64_t *worth, *caps;
    double value;      /* the least so far */
    double past_value; /* at the last review */
    int64_t next_review;
};

static inline int64_t relaxation_width(int32_t classes)
{
    return classes <= 4 ? 4 : (classes + 7) / 8 * 8;
}

/* The entries that a sweep passes over, at most. */
static inline int64_t relaxation_size(const struct proof *proof)
{
    return (4 * (int64_t)proof->run->vertices + 2 * proof->run->graph->edges) *
           relaxation_width(proof->classes);
}

/* Allocates from relaxation->pool, and returns false if that has failed. */
bool primal_dual_open(struct relaxation *relaxation) INTERNAL(primal_dual_open);

void primal_dual_sweep(struct relaxation *relaxation) INTERNAL(primal_dual_sweep);

#endif
