/* The inner loop of propagation: a sum of table rows. */
#ifndef SOFTMHV_KERNEL_SUM_ROWS_H
#define SOFTMHV_KERNEL_SUM_ROWS_H

#include "base/base.h"

/* Adds up the listed rows of a table whose width is a multiple of 4. */
void sum_rows(const float *table, int64_t width, const int32_t *listed, int32_t count, float *sum)
    INTERNAL(sum_rows);

#endif
