/* SplitMix64: small, fast, and the same on every platform. */
#ifndef SOFTMHV_BASE_RANDOM_H
#define SOFTMHV_BASE_RANDOM_H

#include "base/base.h"

struct random {
    uint64_t state;
};

static inline uint64_t random_mix(uint64_t x)
{
    x = (x ^ x >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    x = (x ^ x >> 27) * UINT64_C(0x94d049bb133111eb);
    return x ^ x >> 31;
}

static inline struct random random_seeded(uint64_t seed)
{
    return (struct random){random_mix(seed)};
}

#define RANDOM_STRIDE UINT64_C(0x9e3779b97f4a7c15)

static inline uint64_t random_next(struct random *random)
{
    random->state += RANDOM_STRIDE;
    return random_mix(random->state);
}

/* What random_next will return on its `calls`-th call from now. */
static inline uint64_t random_peek(const struct random *random, uint64_t calls)
{
    return random_mix(random->state + calls * RANDOM_STRIDE);
}

/* How many calls of random_next lead from one to the other. */
static inline uint64_t random_distance(struct random from, struct random to)
{
    const uint64_t inverse_of_stride = UINT64_C(0xf1de83e19937733d);
    return (to.state - from.state) * inverse_of_stride;
}

/* Uniform in [0, bound), with a bias below 2^-32. */
static inline int32_t random_below(struct random *random, int32_t bound)
{
    const uint64_t bits = random_next(random);
    const uint64_t carry = (bits & UINT32_MAX) * (uint64_t)bound >> 32;
    return (int32_t)(((bits >> 32) * (uint64_t)bound + carry) >> 32);
}

/* Uniform in [0, 1). */
static inline double random_unit(struct random *random)
{
    return (double)(int64_t)(random_next(random) >> 11) * 0x1p-53;
}

/* Moves a uniform sample of `wanted` items, in random order, to the front. */
static inline void random_sample(struct random *random, int32_t *items, int32_t count,
                                 int32_t wanted)
{
    for (int32_t i = 0; i < wanted; i++) {
        const int32_t other = i + random_below(random, count - i);
        const int32_t item = items[other];
        items[other] = items[i];
        items[i] = item;
    }
}

static inline void random_permutation(struct random *random, int32_t *items, int32_t count)
{
    for (int32_t i = 0; i < count; i++)
        items[i] = i;
    random_sample(random, items, count, count);
}

#endif
