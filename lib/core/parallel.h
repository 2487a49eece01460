/* Fork and join. */
#ifndef SOFTMHV_CORE_PARALLEL_H
#define SOFTMHV_CORE_PARALLEL_H

#include "core/base.h"

enum { MAX_THREADS = 1024 };

/* One of `count` shares of some work. */
struct share {
    int32_t index;
    int32_t count;
    bool on_calling_thread;
};

typedef void parallel_task(void *data, struct share share);

int32_t parallel_cores(void) INTERNAL(parallel_cores);

/* Runs each share on a thread of its own, and on the caller's where none will start. So this cannot
 * fail, and shares must not wait for each other. `while_waiting` may be NULL. */
void parallel_run(int32_t count, parallel_task *task, void (*while_waiting)(void *data), void *data)
    INTERNAL(parallel_run);

/* As many of the threads as have at least `grain` units of the work each. */
static inline int32_t parallel_worth(int32_t threads, int64_t work, int64_t grain)
{
    return (int32_t)max64(1, min64(threads, work / grain));
}

/* The items from `first` up to `last`. */
struct range {
    int32_t first;
    int32_t last;
};

/* Splits items evenly by weight, given the running total of their weights (count + 1 entries). */
struct range parallel_range(struct share share, const int64_t *offsets, int32_t count)
    INTERNAL(parallel_range);

#endif
