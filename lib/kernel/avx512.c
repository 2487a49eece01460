/* The kernel for CPUs with AVX-512's vector population count. */
#include "kernel/bit_loops.h"

#ifdef HAVE_X86_KERNELS
#include <immintrin.h>

#define TARGET __attribute__((target("avx512f,avx512bw,avx512vpopcntdq")))
#define VECTOR_BYTES 64
#include "kernel/real_loops.h"

TARGET static inline int32_t count(const uint64_t *row, const uint64_t *mask, int64_t words)
{
    __m512i total = _mm512_setzero_si512();
    for (int64_t i = 0; i < words; i += 8) {
        const __m512i bits =
            _mm512_and_si512(_mm512_load_si512(row + i), _mm512_load_si512(mask + i));
        total = _mm512_add_epi64(total, _mm512_popcnt_epi64(bits));
    }
    return (int32_t)_mm512_reduce_add_epi64(total);
}

TARGET static struct vote plurality(const struct bit_matrix *matrix, int32_t vertex, int32_t degree,
                                    int32_t guess, bool *tied)
{
    return plurality_loop(count, matrix, vertex, degree, guess, tied);
}

TARGET static int32_t count_happy(const struct bit_matrix *matrix, const int32_t *colour,
                                  const int32_t *need, int32_t *same, bool exact)
{
    return count_happy_loop(count, matrix, colour, need, same, exact);
}

const struct bit_kernel AVX512_KERNEL = {.speed = 40, count, plurality, count_happy};
const struct real_kernel AVX512_REALS = {REAL_LOOPS};
#endif
