#include "kernel/sum_rows.h"

enum { MAX_QUADS = 6 };

/* Two running sums hide the latency of addition. `quads` is a constant wherever this is inlined. */
static inline __attribute__((always_inline)) void sum_columns(const float *table, int64_t width,
                                                              const int32_t *listed, int32_t count,
                                                              float *sum, int quads)
{
    typedef float quad __attribute__((vector_size(4 * sizeof(float)), aligned(sizeof(float))));
    quad even[MAX_QUADS] = {{0}};
    quad odd[MAX_QUADS] = {{0}};
    int32_t i = 0;
    for (; i + 1 < count; i += 2) {
        const quad *one = (const quad *)(table + listed[i] * width);
        const quad *other = (const quad *)(table + listed[i + 1] * width);
        for (int part = 0; part < quads; part++) {
            even[part] += one[part];
            odd[part] += other[part];
        }
    }
    for (int part = 0; part < quads; part++) {
        if (i < count)
            even[part] += ((const quad *)(table + listed[i] * width))[part];
        ((quad *)sum)[part] = even[part] + odd[part];
    }
}

void sum_rows(const float *table, int64_t width, const int32_t *listed, int32_t count, float *sum)
{
    for (int64_t first = 0; first < width; first += 4 * (int64_t)MAX_QUADS) {
        switch ((width - first) / 4) {
        case 1:
            sum_columns(table + first, width, listed, count, sum + first, 1);
            break;
        case 2:
            sum_columns(table + first, width, listed, count, sum + first, 2);
            break;
        case 3:
            sum_columns(table + first, width, listed, count, sum + first, 3);
            break;
        case 4:
            sum_columns(table + first, width, listed, count, sum + first, 4);
            break;
        case 5:
            sum_columns(table + first, width, listed, count, sum + first, 5);
            break;
        default:
            sum_columns(table + first, width, listed, count, sum + first, MAX_QUADS);
        }
    }
}
