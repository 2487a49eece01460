#ifndef SOFTMHV_SEARCH_BALANCE_H
#define SOFTMHV_SEARCH_BALANCE_H

#include "search/lane.h"

/* From the run's colours, tries to make all vertices of the `alive` colours happy. It leaves the
 * best colouring in lane->candidate, and returns how many of them are unhappy in it, or -1 when
 * memory runs out. */
int32_t balance(struct lane *lane, const int32_t *alive, int32_t count, int64_t work)
    INTERNAL(balance);

#endif
