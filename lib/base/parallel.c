#include "base/parallel.h"

#include <stdatomic.h>

static int32_t boundary(int32_t index, int32_t shares, const int64_t *offsets, int32_t count)
{
    if (index == shares)
        return count;
    const int64_t target = offsets[count] / shares * index;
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

struct range parallel_range(struct share share, const int64_t *offsets, int32_t count)
{
    return (struct range){boundary(share.index, share.count, offsets, count),
                          boundary(share.index + 1, share.count, offsets, count)};
}

struct deal {
    parallel_task *task;
    void *data;
    int32_t count;
    _Atomic int32_t next;
};

static void take_turns(void *data, struct share thread)
{
    struct deal *deal = data;
    struct share share = thread;
    share.count = deal->count;
    while ((share.index = atomic_fetch_add(&deal->next, 1)) < deal->count)
        deal->task(deal->data, share);
}

void parallel_deal(int32_t threads, int32_t count, parallel_task *task, void *data)
{
    struct deal deal = {task, data, count, 0};
    parallel_run(min32(threads, count), take_turns, NULL, &deal);
}
