/* Four floats at a time, on any CPU. The exponential and the logarithm are written out, so that
 * they are vector code and give the same bits everywhere. Both are good to about 1 in 10^6. */
#ifndef SOFTMHV_KERNEL_QUADS_H
#define SOFTMHV_KERNEL_QUADS_H

#include "base/base.h"

typedef float quad __attribute__((vector_size(16), aligned(4), may_alias));
typedef int32_t quad_mask __attribute__((vector_size(16)));

static inline quad quad_of(float value)
{
    return (quad){value, value, value, value};
}

static inline quad quad_choose(quad_mask chosen, quad yes, quad no)
{
    return (quad)((chosen & (quad_mask)yes) | (~chosen & (quad_mask)no));
}

static inline quad quad_max(quad a, quad b)
{
    return quad_choose(a > b, a, b);
}

static inline float quad_sum(quad values)
{
    return (values[0] + values[2]) + (values[1] + values[3]);
}

/* Clears what is too small to matter, before it can become a slow subnormal number. */
static inline quad quad_above(quad values, float least)
{
    return quad_choose(values > least, values, quad_of(0));
}

/* For x from -80 to 80. */
static inline quad quad_exp(quad x)
{
    const quad_mask power = __builtin_convertvector(x * 1.44269504F + 127.5F, quad_mask);
    const quad r = x - __builtin_convertvector(power - 127, quad) * 0.693147181F;
    const quad square = r * r;
    const quad series =
        (1 + r) + square * ((0.5F + r * (1 / 6.0F)) + square * (1 / 24.0F + r * (1 / 120.0F)));
    return series * (quad)(power << 23);
}

/* The logarithm of 1 + x, for x above -1. */
static inline quad quad_log1p(quad x)
{
    enum { BITS_OF_ROOT_HALF = 0x3f3504f3, FRACTION_BITS = 0x7fffff };
    const quad_mask bits = (quad_mask)(1 + x) - BITS_OF_ROOT_HALF;
    const quad_mask power = bits >> 23;
    const quad rest =
        quad_choose(power == 0, x, (quad)((bits & FRACTION_BITS) + BITS_OF_ROOT_HALF) - 1);
    const quad s = rest / (2 + rest);
    const quad square = s * s + 1e-15F;
    return s * (2 + square * (2 / 3.0F + square * 0.41F)) +
           __builtin_convertvector(power, quad) * 0.693147181F;
}

/* The logarithm of a probability but for a constant, with those under 1 in 10^5 much alike. */
static inline quad quad_log_chance(quad chance)
{
    return quad_log1p(1e5F * chance);
}

/* Turns the first `count` logarithms into probabilities, clears the rest of their last quad, and
 * returns the place of the first greatest. */
static inline int32_t quads_softmax(quad *values, int32_t count)
{
    static const float NEGLIGIBLE_LOG = -25;
    const int32_t last = (count - 1) / 4;
    quad_mask places = {0, 1, 2, 3};
    values[last] = quad_choose(places + 4 * last < count, values[last], quad_of(-1e30F));
    quad top = values[0];
    for (int32_t i = 1; i <= last; i++)
        top = quad_max(top, values[i]);
    top = quad_max(top, (quad){top[2], top[3], top[0], top[1]});
    top = quad_max(top, (quad){top[1], top[0], top[3], top[2]});
    quad total = {0};
    quad_mask best = {count, count, count, count};
    for (int32_t i = last; i >= 0; i--) {
        const quad below = values[i] - top;
        best = (quad_mask)quad_choose(below == 0, (quad)(places + 4 * i), (quad)best);
        const quad_mask matters = below > NEGLIGIBLE_LOG;
        values[i] = (quad)(matters & (quad_mask)quad_exp((quad)(matters & (quad_mask)below)));
        total += values[i];
    }
    const float scale = 1 / quad_sum(total);
    for (int32_t i = 0; i <= last; i++)
        values[i] *= scale;
    return min32(min32(min32(best[0], best[1]), min32(best[2], best[3])), count - 1);
}

#endif
