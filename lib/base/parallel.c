#include "base/parallel.h"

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
