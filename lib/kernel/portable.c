/* The kernel for any CPU. */
#include "kernel/bit_loops.h"

#define TARGET
#define VECTOR_BYTES 16
#include "kernel/real_loops.h"

static inline int32_t count(const uint64_t *row, const uint64_t *mask, int64_t words)
{
    int32_t total = 0;
    for (int64_t i = 0; i < words; i++)
        total += popcount(row[i] & mask[i]);
    return total;
}

static struct vote plurality(const struct bit_matrix *matrix, int32_t vertex, int32_t degree,
                             int32_t guess, bool *tied)
{
    return plurality_loop(count, matrix, vertex, degree, guess, tied);
}

static int32_t count_happy(const struct bit_matrix *matrix, const int32_t *colour,
                           const int32_t *need, int32_t *same, bool exact)
{
    return count_happy_loop(count, matrix, colour, need, same, exact);
}

const struct bit_kernel PORTABLE_KERNEL = {.speed = 4, count, plurality, count_happy};
const struct real_kernel PORTABLE_REALS = {REAL_LOOPS};
