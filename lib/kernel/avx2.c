/* AVX2 has no population count, so each half-byte is looked up with a shuffle. */
#include "kernel/bit_loops.h"

#ifdef HAVE_X86_KERNELS
#include <immintrin.h>

#define TARGET __attribute__((target("avx2")))
#define VECTOR_BYTES 32
#include "kernel/real_loops.h"

TARGET static inline __m256i count_in_bytes(const uint64_t *row, const uint64_t *mask)
{
    const __m256i ones =
        _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
    const __m256i low_half = _mm256_set1_epi8(0x0f);
    const __m256i bits = _mm256_and_si256(_mm256_load_si256((const __m256i *)row),
                                          _mm256_load_si256((const __m256i *)mask));
    const __m256i low = _mm256_and_si256(bits, low_half);
    const __m256i high = _mm256_and_si256(_mm256_srli_epi16(bits, 4), low_half);
    return _mm256_add_epi8(_mm256_shuffle_epi8(ones, low), _mm256_shuffle_epi8(ones, high));
}

TARGET static inline int32_t count(const uint64_t *row, const uint64_t *mask, int64_t words)
{
    __m256i total = _mm256_setzero_si256();
    for (int64_t i = 0; i < words; i += 8) {
        const __m256i bytes = _mm256_add_epi8(count_in_bytes(row + i, mask + i),
                                              count_in_bytes(row + i + 4, mask + i + 4));
        total = _mm256_add_epi64(total, _mm256_sad_epu8(bytes, _mm256_setzero_si256()));
    }
    const __m128i half =
        _mm_add_epi64(_mm256_castsi256_si128(total), _mm256_extracti128_si256(total, 1));
    return _mm_cvtsi128_si32(_mm_add_epi64(half, _mm_unpackhi_epi64(half, half)));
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

const struct bit_kernel AVX2_KERNEL = {.speed = 16, count, plurality, count_happy};
const struct real_kernel AVX2_REALS = {REAL_LOOPS};
#endif
