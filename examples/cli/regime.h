#ifndef CLI_REGIME_H
#define CLI_REGIME_H

#include <softmhv.h>

static inline const char *regime_name(softmhv_regime regime)
{
    static const char *const NAMES[] = {"low", "middle", "high"};
    return NAMES[regime];
}

/* Small enough that a chance of failure for each vertex still vanishes for the whole graph. */
static inline double usual_epsilon(int32_t vertices)
{
    return 1 / ((double)vertices * vertices);
}

#endif
