/* Counting on bit rows: a vertex's neighbours of one colour are its row AND that colour's mask. */
#ifndef SOFTMHV_KERNEL_BITS_H
#define SOFTMHV_KERNEL_BITS_H

#include "base/base.h"

enum kernel_choice { KERNEL_AUTO, KERNEL_ARRAYS, KERNEL_PORTABLE, KERNEL_AVX2, KERNEL_AVX512 };

#if defined(__x86_64__) && defined(__GNUC__)
#define HAVE_X86_KERNELS 1
#endif

/* Rows and masks are 64-byte aligned, and `words` is a multiple of 8. */
struct bit_matrix {
    const uint64_t *rows;
    const int64_t *offsets; /* a row has as many bits as lie between its offset and the next */
    uint64_t *masks;        /* indexed by colour, from SOFTMHV_UNCOLOURED */
    int32_t *class_size;    /* likewise */
    int64_t words;
    int32_t vertices, colours;
};

/* The commonest colour around a vertex, or SOFTMHV_UNCOLOURED if no neighbour has one. */
struct vote {
    int32_t colour;
    int32_t count;
};

/* One instruction set's version of each loop. All give identical results. */
struct bit_kernel {
    /* How many words it counts in the time that the arrays take for four neighbours. */
    int32_t speed;

    int32_t (*count)(const uint64_t *row, const uint64_t *mask, int64_t words);

    /* Tries `guess` first, and gives ties to the lowest colour. */
    struct vote (*plurality)(const struct bit_matrix *matrix, int32_t vertex, int32_t degree,
                             int32_t guess, bool *tied);

    /* See counter_count_happy. */
    int32_t (*count_happy)(const struct bit_matrix *matrix, const int32_t *colour,
                           const int32_t *need, int32_t *same, bool exact);
};

extern const struct bit_kernel PORTABLE_KERNEL INTERNAL(portable_kernel);
#ifdef HAVE_X86_KERNELS
extern const struct bit_kernel AVX2_KERNEL INTERNAL(avx2_kernel);
extern const struct bit_kernel AVX512_KERNEL INTERNAL(avx512_kernel);
#endif

/* The kernel that was asked for, or NULL if this CPU lacks it. Otherwise the best that it has. */
const struct bit_kernel *bit_kernel_select(enum kernel_choice choice) INTERNAL(bit_kernel_select);

#endif
