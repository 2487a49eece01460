/* What can be proved about the best colouring. */
#ifndef SOFTMHV_SEARCH_BOUND_H
#define SOFTMHV_SEARCH_BOUND_H

#include "core/run.h"

/* Flags for a vertex, given the fixed colours alone. */
enum {
    HOPELESS = 1, /* no colouring makes it happy */
    TIGHT = 2,    /* it is happy only if all its free neighbours have its colour */
};

/* Sets run->bound, and returns each vertex's flags, or NULL when memory runs out. It leaves the
 * free vertices uncoloured. A stop makes the bound weaker, never wrong. */
uint8_t *bound_find(struct run *run) INTERNAL(bound_find);

#endif
