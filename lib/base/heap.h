/* A binary min-heap in an array that the caller has made large enough. */
#ifndef SOFTMHV_BASE_HEAP_H
#define SOFTMHV_BASE_HEAP_H

#include "base/base.h"

struct heap {
    int64_t *keys;
    int64_t size;
};

static inline void heap_push(struct heap *heap, int64_t key)
{
    int64_t place = heap->size++;
    for (; place > 0 && heap->keys[(place - 1) / 2] > key; place = (place - 1) / 2)
        heap->keys[place] = heap->keys[(place - 1) / 2];
    heap->keys[place] = key;
}

static inline int64_t heap_pop(struct heap *heap)
{
    int64_t *keys = heap->keys;
    const int64_t least = keys[0];
    const int64_t key = keys[--heap->size];
    int64_t place = 0;
    for (int64_t child = 1; child < heap->size; place = child, child = 2 * child + 1) {
        child += child + 1 < heap->size && keys[child + 1] < keys[child];
        if (keys[child] >= key)
            break;
        keys[place] = keys[child];
    }
    keys[place] = key;
    return least;
}

#endif
