/* The loops that all kernels share. Each kernel's file inlines them around its own `count`, so they
 * are compiled once for each instruction set. */
#ifndef SOFTMHV_KERNEL_BIT_LOOPS_H
#define SOFTMHV_KERNEL_BIT_LOOPS_H

#include "kernel/bits.h"

#define SHARED_LOOP static inline __attribute__((always_inline))

typedef int32_t count_function(const uint64_t *row, const uint64_t *mask, int64_t words);

/* Most calls end after one count: the guess has a majority, or no other class is large enough. */
SHARED_LOOP struct vote plurality_loop(count_function *count, const struct bit_matrix *matrix,
                                       int32_t vertex, int32_t degree, int32_t guess, bool *tied)
{
    const int64_t words = matrix->words;
    const uint64_t *row = matrix->rows + vertex * words;
    struct vote best = {guess, count(row, matrix->masks + guess * words, words)};
    int32_t unseen = degree - best.count;
    *tied = false;
    const int32_t uncoloured = matrix->class_size[SOFTMHV_UNCOLOURED];
    if (best.count > min32(unseen, matrix->vertices - uncoloured - matrix->class_size[guess]))
        return best;
    if (uncoloured > 0)
        unseen -= count(row, matrix->masks - words, words);
    for (int32_t colour = 0; colour < matrix->colours && unseen >= max32(best.count, 1); colour++) {
        if (colour == guess || matrix->class_size[colour] < max32(best.count, 1))
            continue;
        const int32_t found = count(row, matrix->masks + colour * words, words);
        unseen -= found;
        if (found < best.count)
            continue;
        *tied = found == best.count;
        if (!*tied || colour < best.colour)
            best = (struct vote){colour, found};
    }
    return best.count > 0 ? best : (struct vote){SOFTMHV_UNCOLOURED, 0};
}

/* A vertex has no more unlike neighbours than there are vertices outside its class. Where one class
 * holds nearly all, that alone shows most to be happy, and their rows need not be read. */
SHARED_LOOP int32_t count_happy_loop(count_function *count, const struct bit_matrix *shared,
                                     const int32_t *colour, const int32_t *need, int32_t *same,
                                     bool exact)
{
    const struct bit_matrix matrix = *shared;
    const int64_t words = matrix.words;
    int32_t happy = 0;
    for (int32_t v = 0; v < matrix.vertices; v++) {
        int32_t found = -1;
        if (colour[v] != SOFTMHV_UNCOLOURED) {
            const int32_t degree = (int32_t)(matrix.offsets[v + 1] - matrix.offsets[v]);
            found = degree - (matrix.vertices - matrix.class_size[colour[v]]);
            if (exact || found < need[v])
                found = count(matrix.rows + v * words, matrix.masks + colour[v] * words, words);
        }
        happy += found >= need[v];
        if (same)
            same[v] = found;
    }
    return happy;
}

#endif
