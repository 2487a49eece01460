/* Disjoint sets, as a forest of parents in which each root is the lowest of its set. */
#ifndef SOFTMHV_BASE_FOREST_H
#define SOFTMHV_BASE_FOREST_H

#include "base/base.h"

static inline void forest_start(int32_t *parent, int32_t count)
{
    for (int32_t i = 0; i < count; i++)
        parent[i] = i;
}

static inline int32_t forest_root(int32_t *parent, int32_t item)
{
    while (parent[item] != item)
        item = parent[item] = parent[parent[item]];
    return item;
}

/* Joins the sets of two roots, and returns the root of both. */
static inline int32_t forest_join(int32_t *parent, int32_t root, int32_t other)
{
    return parent[max32(root, other)] = min32(root, other);
}

#endif
