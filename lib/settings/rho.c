#include "settings/rho.h"

#include <math.h>

static const double TOLERANCE = 1e-12;

/* The simplest fraction in an interval has the continued fraction that the two ends share, closed
 * by the least integer between them. The ends are held as exact fractions over 2^62. */
struct rho rho_from_double(double value)
{
    if (value <= TOLERANCE)
        return rho_from_fraction(0, 1);
    const int64_t scale = INT64_C(1) << 62;
    const int64_t centre = llround(ldexp(value, 62));
    const int64_t margin = llround(ldexp(TOLERANCE, 62));
    int64_t low[2] = {max64(centre - margin, 1), scale};
    int64_t high[2] = {centre + margin, scale};
    int64_t convergent[2] = {1, 0};
    int64_t previous[2] = {0, 1};
    for (;;) {
        const int64_t whole = low[0] / low[1];
        const int64_t least = whole + (low[0] % low[1] != 0);
        if (least <= high[0] / high[1])
            return rho_from_fraction(least * convergent[0] + previous[0],
                                     least * convergent[1] + previous[1]);
        for (int i = 0; i < 2; i++) {
            const int64_t next = whole * convergent[i] + previous[i];
            previous[i] = convergent[i];
            convergent[i] = next;
        }
        const int64_t flipped_low[2] = {low[1], low[0] % low[1]};
        low[0] = high[1];
        low[1] = high[0] % high[1];
        memcpy(high, flipped_low, sizeof high);
    }
}
