/* The loops of reals.h. Each kernel's file defines VECTOR_BYTES and TARGET, and then includes this.
 */
#ifndef SOFTMHV_KERNEL_REAL_LOOPS_H
#define SOFTMHV_KERNEL_REAL_LOOPS_H

#include "kernel/reals.h"

enum { LANES = VECTOR_BYTES / sizeof(float), DOUBLE_LANES = VECTOR_BYTES / sizeof(double) };

typedef float floats __attribute__((vector_size(VECTOR_BYTES), aligned(4), may_alias));
typedef double doubles __attribute__((vector_size(VECTOR_BYTES), aligned(8), may_alias));
typedef int32_t lane_mask __attribute__((vector_size(VECTOR_BYTES)));

TARGET static inline floats only_where(lane_mask chosen, floats values)
{
    return (floats)(chosen & (lane_mask)values);
}

TARGET static inline floats positive_part(floats values)
{
    return only_where(values > 0, values);
}

/* Two vectors by a few columns fill the registers with sums. */
TARGET static void subtract_product(double *tile, const double *a, const double *b, int64_t depth)
{
    enum { COLUMNS = VECTOR_BYTES == 64 ? 8 : 4, SLICE = 128 };
    for (int64_t first = 0; first < depth; first += SLICE)
        for (int64_t top = 0; top < TILE; top += 2 * (int64_t)DOUBLE_LANES)
            for (int64_t left = 0; left < TILE; left += COLUMNS) {
                doubles sums[COLUMNS][2] = {{{0}}};
                for (int64_t k = first; k < min64(first + SLICE, depth); k++) {
                    const doubles *column = (const doubles *)(a + k * TILE + top);
#pragma GCC unroll 8
                    for (int64_t j = 0; j < COLUMNS; j++) {
                        sums[j][0] += column[0] * b[k * TILE + left + j];
                        sums[j][1] += column[1] * b[k * TILE + left + j];
                    }
                }
#pragma GCC unroll 8
                for (int64_t j = 0; j < COLUMNS; j++) {
                    doubles *out = (doubles *)(tile + (left + j) * TILE + top);
                    out[0] -= sums[j][0];
                    out[1] -= sums[j][1];
                }
            }
}

TARGET static void relax(const struct relaxed_vertex *given)
{
    const struct relaxed_vertex vertex = *given;
    const int64_t step = vertex.width / LANES;
    const float dual_step = OVERSHOOT * vertex.scale;
    const float price_step = dual_step / 3;
    floats *arc = (floats *)vertex.arcs;
    for (int64_t at = 0; at < step; at++) {
        floats *row = (floats *)vertex.rows + at;
        const floats *fraction = (const floats *)vertex.fraction + at;
        floats *demand = (floats *)vertex.demand + at;
        const floats spare = row[ROW_SPARE * step];
        const floats cap = row[ROW_CAP * step];
        const floats before = row[ROW_HAPPY * step];
        const floats profit =
            1 + spare * cap - row[ROW_OWN_PRICE * step] - row[ROW_PRICE_SUM * step];
        floats happy = positive_part(before + row[ROW_HAPPY_STEP * step] * profit);
        happy -= positive_part(happy - 1);
        const floats ahead = before + LOOK_AHEAD * (happy - before);
        const floats excuse_step =
            only_where(spare > 0, (floats){0} + OVERSHOOT / 2 / vertex.scale);
        floats prices = {0};
        floats excuses = {0};
        for (int32_t i = 0; i < vertex.count; i++, arc += 2) {
            const int64_t other = vertex.around[i] * step;
            const floats excuse = positive_part(arc[1] + excuse_step * (arc[0] - cap));
            const floats excuse_ahead = arc[1] + LOOK_AHEAD * (excuse - arc[1]);
            const floats price =
                positive_part(arc[0] + price_step * (ahead - excuse_ahead - fraction[other]));
            arc[0] = price;
            arc[1] = excuse;
            demand[other] += price;
            prices += price;
            excuses += excuse_ahead;
        }
        row[ROW_HAPPY * step] = happy;
        row[ROW_PRICE_SUM * step] = prices;
        row[ROW_CAP * step] =
            positive_part(cap + row[ROW_CAP_STEP * step] * (excuses - spare * ahead));
        if (vertex.self >= 0) {
            floats *own = &row[ROW_OWN_PRICE * step];
            *own = positive_part(*own + dual_step / 2 * (ahead - fraction[vertex.self * step]));
            demand[vertex.self * step] += *own;
        }
    }
}

enum { MOST_VECTORS = 4 };

/* Two running sums hide the latency of addition. `vectors` is a constant where this is inlined. */
TARGET static inline __attribute__((always_inline)) void
sum_columns(const float *table, int64_t width, const int32_t *listed, const float *weights,
            int32_t count, float *sum, int vectors)
{
    floats even[MOST_VECTORS] = {{0}};
    floats odd[MOST_VECTORS] = {{0}};
    int32_t i = 0;
    for (; i + 1 < count; i += 2) {
        const floats *one = (const floats *)(table + listed[i] * width);
        const floats *other = (const floats *)(table + listed[i + 1] * width);
        for (int part = 0; part < vectors; part++) {
            even[part] += one[part] * (weights ? weights[i] : 1);
            odd[part] += other[part] * (weights ? weights[i + 1] : 1);
        }
    }
    for (int part = 0; part < vectors; part++) {
        if (i < count)
            even[part] +=
                ((const floats *)(table + listed[i] * width))[part] * (weights ? weights[i] : 1);
        ((floats *)sum)[part] = even[part] + odd[part];
    }
}

TARGET static void sum_rows(const float *table, int64_t width, const int32_t *listed,
                            const float *weights, int32_t count, float *sum)
{
    for (int64_t at = 0; at < width; at += MOST_VECTORS * (int64_t)LANES) {
        const int64_t left = (width - at) / LANES;
        if (left == 1)
            sum_columns(table + at, width, listed, weights, count, sum + at, 1);
        else if (left == 2)
            sum_columns(table + at, width, listed, weights, count, sum + at, 2);
        else if (left == 3)
            sum_columns(table + at, width, listed, weights, count, sum + at, 3);
        else
            sum_columns(table + at, width, listed, weights, count, sum + at, MOST_VECTORS);
    }
}

#define REAL_LOOPS LANES, subtract_product, relax, sum_rows

#endif
