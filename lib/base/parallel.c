#include "base/parallel.h"

#include <stdatomic.h>

static int32_t boundary(int32_t index, int32_t slices, const int64_t *offsets, int32_t count)
{
    if (index == slices)
        return count;
    const int64_t target = offsets[count] / slices * index;
    int32_t low = 0;
    int32_t high = count;
    while (low < high) {
        const int32_t middle = low + (high - low) / 2;
        if (offsets[middle] < target)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

struct range parallel_range(struct slice slice, const int64_t *offsets, int32_t count)
{
    return (struct range){boundary(slice.index, slice.count, offsets, count),
                          boundary(slice.index + 1, slice.count, offsets, count)};
}

struct deal {
    parallel_task *task;
    void *data;
    int32_t count;
    _Atomic int32_t next;
};

static void take_turns(void *data, struct slice thread)
{
    struct deal *deal = data;
    struct slice slice = thread;
    slice.count = deal->count;
    while ((slice.index = atomic_fetch_add(&deal->next, 1)) < deal->count)
        deal->task(deal->data, slice);
}

void parallel_deal(int32_t threads, int32_t count, parallel_task *task, void *data)
{
    struct deal deal = {task, data, count, 0};
    parallel_run(min32(threads, count), take_turns, NULL, &deal);
}
