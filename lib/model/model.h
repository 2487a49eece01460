/* The check that every function of the block model starts with. */
#ifndef SOFTMHV_MODEL_MODEL_H
#define SOFTMHV_MODEL_MODEL_H

#include "context/context.h"

static inline softmhv_status check_model(softmhv_context *context, int32_t k, double p, double q)
{
    if (!context || k < 1)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT, "k is %d, but must be 1 or more", k);
    if (!(p >= 0 && p <= 1 && q >= 0 && q <= 1))
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                            "p is %g and q is %g, but both must be from 0 to 1", p, q);
    return SOFTMHV_OK;
}

#endif
