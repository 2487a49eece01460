/* A first colouring within the class sizes. Both return false when memory runs out. */
#ifndef SOFTMHV_PARTITION_PARTITION_H
#define SOFTMHV_PARTITION_PARTITION_H

#include "run/run.h"

/* Colours the free vertices afresh, with few edges between classes and sizes near their limits, in
 * about this much work or a few dozen passes. After a stop it may leave them uncoloured. */
bool partition_by_levels(struct run *run, int64_t work) INTERNAL(partition_by_levels);

/* Completes the run's colours, makes bundles whole, and moves as few vertices as it takes to keep
 * the class sizes. Only bundles can keep that from succeeding. It takes a few passes, and ignores a
 * stop. */
bool partition_fit(struct run *run) INTERNAL(partition_fit);

#endif
