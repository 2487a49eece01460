/* Splits loops between threads. */
#ifndef SOFTMHV_BASE_PARALLEL_H
#define SOFTMHV_BASE_PARALLEL_H

#include "base/base.h"
#include "system/threads.h"

/* As many of the threads as have at least `grain` units of the work each. */
static inline int32_t parallel_worth(int32_t threads, int64_t work, int64_t grain)
{
    return (int32_t)max64(1, min64(threads, work / grain));
}

/* Runs `count` slices, each on the first thread that is free, so a slow core holds up no other. */
void parallel_deal(int32_t threads, int32_t count, parallel_task *task, void *data)
    INTERNAL(parallel_deal);

/* The items from `first` up to `last`. */
struct range {
    int32_t first;
    int32_t last;
};

/* Splits items evenly by weight, given the running total of their weights (count + 1 entries). */
struct range parallel_range(struct slice slice, const int64_t *offsets, int32_t count)
    INTERNAL(parallel_range);

#endif
