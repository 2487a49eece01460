/* All memory comes from pools. Closing a pool frees what it holds, so no error path can leak. */
#ifndef SOFTMHV_BASE_POOL_H
#define SOFTMHV_BASE_POOL_H

#include <stdatomic.h>

#include "base/base.h"

/* The memory of one public call, shared by its pools and threads. */
struct budget {
    _Atomic int64_t used;
    int64_t limit; /* 0 for none */
    atomic_bool exceeded;
};

/* Failure is sticky: allocate several arrays, then test `failed` once. One thread uses a pool. */
struct pool {
    struct budget *budget; /* NULL once a handle owns the pool */
    struct block *newest;
    int64_t bytes;
    bool failed;
};

static inline struct pool pool_open(struct budget *budget)
{
    return (struct pool){.budget = budget};
}

/* For a pool that outlives a failure: says whether it has failed, and forgets that. */
static inline bool pool_recover(struct pool *pool)
{
    const bool failed = pool->failed;
    pool->failed = false;
    return failed;
}

void *pool_array(struct pool *pool, int64_t count, size_t size) INTERNAL(pool_array);
void *pool_zeros(struct pool *pool, int64_t count, size_t size) INTERNAL(pool_zeros);

/* NULL for NULL. */
void *pool_copy(struct pool *pool, const void *array, int64_t count, size_t size)
    INTERNAL(pool_copy);

/* Zeroed, and aligned for the widest vector loads. It cannot be resized. */
void *pool_vectors(struct pool *pool, int64_t count, size_t size) INTERNAL(pool_vectors);

/* Like realloc: on failure the array stays as it was. */
void *pool_resize(struct pool *pool, void *array, int64_t count, size_t size) INTERNAL(pool_resize);

/* Returns the array with room for `count` items, or as it was if the pool has then failed. */
void *pool_reserve(struct pool *pool, void *array, int64_t *capacity, int64_t count, size_t size)
    INTERNAL(pool_reserve);

/* Hands an array to another pool on the same budget. */
void pool_move(struct pool *to, struct pool *from, void *array) INTERNAL(pool_move);

void pool_free(struct pool *pool, void *array) INTERNAL(pool_free);
void pool_close(struct pool *pool) INTERNAL(pool_close);

#endif
