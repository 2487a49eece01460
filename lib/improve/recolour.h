/* The loop that ls, rls and the completion of a colouring share. */
#ifndef SOFTMHV_IMPROVE_RECOLOUR_H
#define SOFTMHV_IMPROVE_RECOLOUR_H

#include "run/run.h"

/* In order, each listed vertex takes its plurality colour; one with no coloured neighbour waits for
 * the next pass. It overwrites the list. Returns the sum of the degrees of the vertices that
 * changed, or -1 when memory ran out. */
int64_t recolour(struct run *run, int32_t *list, int32_t count) INTERNAL(recolour);

#endif
