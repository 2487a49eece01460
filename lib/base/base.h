/* Small helpers for integers, arrays and bits. */
#ifndef SOFTMHV_BASE_BASE_H
#define SOFTMHV_BASE_BASE_H

#include "softmhv.h"
#include "system/compiler.h"

#define LENGTH(array) ((int32_t)(sizeof(array) / sizeof((array)[0])))

/* For an output that the caller may leave out. */
#define GIVE(output, value) ((output) ? (void)(*(output) = (value)) : (void)0)

static inline int64_t min64(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static inline int64_t max64(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

static inline int32_t min32(int32_t a, int32_t b)
{
    return a < b ? a : b;
}

static inline int32_t max32(int32_t a, int32_t b)
{
    return a > b ? a : b;
}

/* Unlike memcpy, this accepts NULL when there is nothing to copy. */
static inline void copy_int32(int32_t *to, const int32_t *from, int64_t count)
{
    if (count > 0)
        memcpy(to, from, (size_t)count * sizeof *to);
}

/* Below 0, 0 or above 0, as qsort wants. */
static inline int compare_int64(int64_t one, int64_t other)
{
    return (one > other) - (one < other);
}

static inline void fill_int32(int32_t *to, int32_t value, int64_t count)
{
    for (int64_t i = 0; i < count; i++)
        to[i] = value;
}

/* Without a popcnt instruction the builtin is a library call. This form vectorises instead, and
 * compilers turn it into the instruction where there is one. */
static inline int32_t popcount(uint64_t bits)
{
    bits -= bits >> 1 & UINT64_C(0x5555555555555555);
    bits = (bits & UINT64_C(0x3333333333333333)) + (bits >> 2 & UINT64_C(0x3333333333333333));
    bits = (bits + (bits >> 4)) & UINT64_C(0x0f0f0f0f0f0f0f0f);
    return (int32_t)(bits * UINT64_C(0x0101010101010101) >> 56);
}

static inline bool bit_is_set(const uint64_t *bits, int32_t index)
{
    return bits[index >> 6] >> (index & 63) & 1;
}

static inline void bit_set(uint64_t *bits, int32_t index)
{
    bits[index >> 6] |= UINT64_C(1) << (index & 63);
}

static inline void bit_clear(uint64_t *bits, int32_t index)
{
    bits[index >> 6] &= ~(UINT64_C(1) << (index & 63));
}

#endif
