/* The bound that costs only a few passes, and what it finds out about each vertex. */
#ifndef SOFTMHV_BOUND_CHAINS_H
#define SOFTMHV_BOUND_CHAINS_H

#include "run/run.h"

/* Flags for a vertex, given the fixed colours alone. */
enum {
    HOPELESS = 1,   /* no colouring makes it happy */
    TIGHT = 2,      /* it is happy only if all its free neighbours have its colour */
    CHAIN_HEAD = 8, /* it stands for one of the disjoint chains */
};

/* Sets run->bound, and returns each vertex's flags, or NULL when memory runs out. It leaves the
 * free vertices uncoloured. A stop makes the bound weaker, never wrong. */
uint8_t *bound_by_chains(struct run *run) INTERNAL(bound_by_chains);

#endif
