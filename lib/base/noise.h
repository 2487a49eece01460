/* A table of Gumbel noise. Adding it, times a temperature, to the worth of each choice and taking
 * the best draws a choice as a heat bath does. */
#ifndef SOFTMHV_BASE_NOISE_H
#define SOFTMHV_BASE_NOISE_H

#include <math.h>

#include "base/random.h"

enum { NOISE_BITS = 10 };

struct noise {
    float values[1 << NOISE_BITS];
    uint64_t state;
};

static inline void noise_open(struct noise *noise, struct random *random)
{
    noise->state = random_next(random);
    for (int32_t i = 0; i < LENGTH(noise->values); i++)
        noise->values[i] = (float)-log(-log((i + 0.5) / LENGTH(noise->values)));
}

/* The top bits of a congruential generator are good enough here, and take one multiplication. */
static inline float noise_draw(struct noise *noise)
{
    noise->state = noise->state * UINT64_C(6364136223846793005) + 1;
    return noise->values[noise->state >> (64 - NOISE_BITS)];
}

#endif
