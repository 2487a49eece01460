/* Fork and join, and the count of cores. */
#ifndef SOFTMHV_SYSTEM_THREADS_H
#define SOFTMHV_SYSTEM_THREADS_H

#include "system/compiler.h"

enum { MAX_THREADS = 1024 };

/* One of `count` slices of some work. */
struct slice {
    int32_t index;
    int32_t count;
    bool on_calling_thread;
};

typedef void parallel_task(void *data, struct slice slice);

int32_t parallel_cores(void) INTERNAL(parallel_cores);

/* Runs each slice on a thread of its own, and on the caller's where none will start. So this cannot
 * fail, and slices must not wait for each other. `while_waiting` may be NULL. */
void parallel_run(int32_t count, parallel_task *task, void (*while_waiting)(void *data), void *data)
    INTERNAL(parallel_run);

#endif
