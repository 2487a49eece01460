/* The second half of merging: it evens out the classes that are to live. */
#ifndef SOFTMHV_AUTO_TACTICS_BALANCING_H
#define SOFTMHV_AUTO_TACTICS_BALANCING_H

#include "auto/tactics/tactics.h"

/* From the run's colours, in which free vertices have only the `alive` colours, tries to make all
 * vertices of those happy. It leaves the best colouring in worker->candidate, and returns how many
 * of them are unhappy in it, or -1 when memory runs out. */
int32_t balance(struct worker *worker, const int32_t *alive, int32_t count, int64_t work)
    INTERNAL(balance);

#endif
