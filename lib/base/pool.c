#include "base/pool.h"

#include <stdlib.h>

#include "system/pages.h"

enum { VECTOR_BYTES = 64 };

/* Stands directly before each array. */
struct block {
    _Alignas(max_align_t) struct block *older;
    struct block *newer;
    void *allocation;
    int64_t bytes;
};

static bool charge(struct pool *pool, int64_t bytes)
{
    struct budget *budget = pool->budget;
    if (budget) {
        const int64_t used = atomic_fetch_add(&budget->used, bytes) + bytes;
        if (bytes > 0 && budget->limit > 0 && used > budget->limit) {
            atomic_fetch_sub(&budget->used, bytes);
            atomic_store(&budget->exceeded, true);
            return false;
        }
    }
    pool->bytes += bytes;
    return true;
}

static void *fail(struct pool *pool)
{
    pool->failed = true;
    return NULL;
}

static bool is_addressable(int64_t count, size_t size)
{
    return count >= 0 && (uint64_t)count <= (uint64_t)PTRDIFF_MAX / 2 / size;
}

static void link_block(struct pool *pool, struct block *block)
{
    if (block->older)
        block->older->newer = block;
    if (block->newer)
        block->newer->older = block;
    else
        pool->newest = block;
}

static void *allocate(struct pool *pool, int64_t count, size_t size, bool zeroed, size_t alignment)
{
    if (!is_addressable(count, size))
        return fail(pool);
    const int64_t bytes = count * (int64_t)size;
    if (!charge(pool, bytes))
        return fail(pool);
    const size_t total = sizeof(struct block) + (size_t)bytes + alignment - 1;
    char *allocation = zeroed ? calloc(1, total) : malloc(total);
    if (!allocation) {
        charge(pool, -bytes);
        return fail(pool);
    }
    prefer_huge_pages(allocation, total);
    const size_t padding = -((uintptr_t)allocation + sizeof(struct block)) % alignment;
    struct block *block = (void *)(allocation + padding);
    *block = (struct block){.older = pool->newest, .allocation = allocation, .bytes = bytes};
    link_block(pool, block);
    return block + 1;
}

void *pool_array(struct pool *pool, int64_t count, size_t size)
{
    return allocate(pool, count, size, false, 1);
}

void *pool_zeros(struct pool *pool, int64_t count, size_t size)
{
    return allocate(pool, count, size, true, 1);
}

void *pool_copy(struct pool *pool, const void *array, int64_t count, size_t size)
{
    void *copy = array ? pool_array(pool, count, size) : NULL;
    return copy ? memcpy(copy, array, (size_t)count * size) : NULL;
}

void *pool_vectors(struct pool *pool, int64_t count, size_t size)
{
    return allocate(pool, count, size, true, VECTOR_BYTES);
}

/* realloc would copy a middling array before huge pages could be asked for. A larger one is left to
 * it, as it can move that without holding two copies. */
static struct block *reallocate(struct block *block, size_t total)
{
    enum { MIDDLING_FROM = 2 << 20, MIDDLING_TO = 32 << 20 };
    const size_t old_total = sizeof *block + (size_t)block->bytes;
    const bool copies = total > old_total && total >= MIDDLING_FROM && old_total < MIDDLING_TO;
    struct block *moved = copies ? malloc(total) : realloc(block, total);
    if (moved)
        prefer_huge_pages(moved, total);
    if (moved && copies) {
        memcpy(moved, block, old_total);
        free(block);
    }
    return moved;
}

void *pool_resize(struct pool *pool, void *array, int64_t count, size_t size)
{
    if (!array)
        return pool_array(pool, count, size);
    if (!is_addressable(count, size))
        return fail(pool);
    struct block *block = (struct block *)array - 1;
    const int64_t bytes = count * (int64_t)size;
    const int64_t growth = bytes - block->bytes;
    if (!charge(pool, growth))
        return fail(pool);
    block = reallocate(block, sizeof *block + (size_t)bytes);
    if (!block) {
        charge(pool, -growth);
        return fail(pool);
    }
    block->allocation = block;
    block->bytes = bytes;
    link_block(pool, block);
    return block + 1;
}

void *pool_reserve(struct pool *pool, void *array, int64_t *capacity, int64_t count, size_t size)
{
    if (array && count <= *capacity)
        return array;
    const int64_t wanted = max64(count, *capacity + *capacity / 2 + 16);
    void *grown = pool_resize(pool, array, wanted, size);
    if (!grown)
        return array;
    *capacity = wanted;
    return grown;
}

static struct block *unlink_block(struct pool *pool, void *array)
{
    struct block *block = (struct block *)array - 1;
    if (block->older)
        block->older->newer = block->newer;
    if (block->newer)
        block->newer->older = block->older;
    else
        pool->newest = block->older;
    return block;
}

void pool_move(struct pool *to, struct pool *from, void *array)
{
    struct block *block = unlink_block(from, array);
    from->bytes -= block->bytes;
    to->bytes += block->bytes;
    block->older = to->newest;
    block->newer = NULL;
    link_block(to, block);
}

void pool_free(struct pool *pool, void *array)
{
    if (!array)
        return;
    struct block *block = unlink_block(pool, array);
    charge(pool, -block->bytes);
    free(block->allocation);
}

void pool_close(struct pool *pool)
{
    /* A handle's pool lives in one of its own blocks. */
    struct pool closing = *pool;
    *pool = pool_open(pool->budget);
    charge(&closing, -closing.bytes);
    for (struct block *block = closing.newest, *older; block; block = older) {
        older = block->older;
        free(block->allocation);
    }
}
