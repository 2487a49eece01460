/* A set of small integers that gives up its least in a few steps: each bit of a level says whether
 * a word of the level below has any. */
#ifndef SOFTMHV_BASE_BIT_QUEUE_H
#define SOFTMHV_BASE_BIT_QUEUE_H

#include "base/pool.h"

enum { BIT_QUEUE_LEVELS = 6 };

struct bit_queue {
    uint64_t *levels[BIT_QUEUE_LEVELS];
    int32_t top; /* the level that is one word */
};

/* For members from 0 to `most`. It is usable unless the pool has then failed. */
static inline struct bit_queue bit_queue_open(struct pool *pool, int32_t most)
{
    struct bit_queue queue = {.top = -1};
    do {
        most /= 64;
        queue.levels[++queue.top] = pool_zeros(pool, most + 1, sizeof(uint64_t));
    } while (most > 0);
    return queue;
}

static inline bool bit_queue_is_empty(const struct bit_queue *queue)
{
    return queue->levels[queue->top][0] == 0;
}

static inline bool bit_queue_has(const struct bit_queue *queue, int32_t member)
{
    return bit_is_set(queue->levels[0], member);
}

static inline void bit_queue_add(const struct bit_queue *queue, int32_t member)
{
    for (int32_t level = 0; level <= queue->top; level++, member >>= 6)
        bit_set(queue->levels[level], member);
}

/* The least member above `after`, or -1 if there is none or it is far off. */
static inline int32_t bit_queue_peek(const struct bit_queue *queue, int32_t after)
{
    const uint64_t near = queue->levels[0][after >> 6] & ~UINT64_C(1) << (after & 63);
    if (near != 0 || queue->top == 0)
        return near != 0 ? (after & ~63) | __builtin_ctzll(near) : -1;
    const uint64_t words = queue->levels[1][after >> 12] & ~UINT64_C(1) << (after >> 6 & 63);
    if (words == 0)
        return -1;
    const int32_t word = (after >> 6 & ~63) | __builtin_ctzll(words);
    return word << 6 | __builtin_ctzll(queue->levels[0][word]);
}

static inline int32_t bit_queue_take_least(const struct bit_queue *queue)
{
    int32_t least = 0;
    for (int32_t level = queue->top; level >= 0; level--)
        least = least << 6 | __builtin_ctzll(queue->levels[level][least]);
    for (int32_t level = 0, place = least >> 6; level <= queue->top; level++, place >>= 6) {
        uint64_t *word = &queue->levels[level][place];
        *word &= *word - 1;
        if (*word != 0)
            break;
    }
    return least;
}

#endif
