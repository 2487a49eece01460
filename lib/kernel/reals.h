/* Vector loops on rows of reals. A lane never meets another, and nothing is fused, so every
 * instruction set gives the same bits. */
#ifndef SOFTMHV_KERNEL_REALS_H
#define SOFTMHV_KERNEL_REALS_H

#include "kernel/bits.h"

/* The rows of a tile, and of a panel: a strip of a matrix that is stored column by column. */
enum { TILE = 16 };

/* What a vertex has in the linear relaxation: a row of each, with an entry for each colour. */
enum relaxed_row {
    ROW_HAPPY,      /* y */
    ROW_OWN_PRICE,  /* the multiplier of y <= x */
    ROW_CAP,        /* that of the limit on excuses */
    ROW_PRICE_SUM,  /* over its neighbours */
    ROW_SPARE,      /* negative where it cannot be happy */
    ROW_HAPPY_STEP, /* 0 where it cannot be happy */
    ROW_CAP_STEP,
    RELAXED_ROWS
};

/* Over-relaxation: steps are this many times the classical ones, and must stay below twice those.
 * The extrapolation shrinks to match, so that it reaches the classical point. */
static const float OVERSHOOT = 1.8F, LOOK_AHEAD = 2 / 1.8F;

struct relaxed_vertex {
    int64_t width;
    float *rows;
    /* In the order of their use: for each vector of a row, for each free neighbour, a vector of
     * prices and one of excuses. */
    float *arcs;
    const int32_t *around; /* the free neighbours */
    int32_t count;
    int32_t self;          /* -1 if it is fixed */
    const float *fraction; /* x, extrapolated: a row for each vertex */
    float *demand;         /* likewise; it receives the new prices */
    float scale;           /* of the dual steps, against the primal ones */
};

struct real_kernel {
    int32_t lanes; /* floats in a vector; it must divide the width of a row */

    /* tile -= a b', for two panels of `depth` columns. */
    void (*subtract_product)(double *tile, const double *a, const double *b, int64_t depth);

    /* One vertex's part of a sweep; see bound/primal_dual.c. */
    void (*relax)(const struct relaxed_vertex *vertex);

    /* Adds up the listed rows of a table, each times its weight unless `weights` is NULL. */
    void (*sum_rows)(const float *table, int64_t width, const int32_t *listed, const float *weights,
                     int32_t count, float *sum);
};

extern const struct real_kernel PORTABLE_REALS INTERNAL(portable_reals);
#ifdef HAVE_X86_KERNELS
extern const struct real_kernel AVX2_REALS INTERNAL(avx2_reals);
extern const struct real_kernel AVX512_REALS INTERNAL(avx512_reals);
#endif

/* The widest that the choice and the CPU allow, for rows of a width that is a multiple of 4. */
const struct real_kernel *real_kernel_select(enum kernel_choice choice, int64_t width)
    INTERNAL(real_kernel_select);

#endif
