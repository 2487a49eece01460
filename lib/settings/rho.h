/* The proportion of happiness, as a fraction so that thresholds are exact. */
#ifndef SOFTMHV_SETTINGS_RHO_H
#define SOFTMHV_SETTINGS_RHO_H

#include "base/base.h"

#define RHO_MAX_DENOMINATOR INT64_C(1000000000000000000)

struct rho {
    int64_t numerator;
    int64_t denominator;
    double value;
};

struct rho rho_from_double(double value) INTERNAL(rho_from_double);

static inline struct rho rho_from_fraction(int64_t numerator, int64_t denominator)
{
    return (struct rho){numerator, denominator, (double)numerator / (double)denominator};
}

/* ceil(rho * degree). The floating-point guess is within one of the floor, so the remainder fits
 * in 64 bits even where the products wrap, and its sign corrects the guess. */
static inline int32_t rho_need(struct rho rho, int32_t degree)
{
    const int32_t guess = (int32_t)(rho.value * degree);
    const int64_t remainder = (int64_t)((uint64_t)rho.numerator * (uint64_t)degree -
                                        (uint64_t)rho.denominator * (uint64_t)guess);
    return guess + (remainder > 0) + (remainder > rho.denominator);
}

#endif
