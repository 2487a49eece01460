/* The paper's thresholds for rho. */
#include <math.h>

#include "model/model.h"

/* A rho that equals a threshold on paper must not miss it by rounding. */
static const double TOLERANCE = 1e-12;

static softmhv_status check_has_edges(softmhv_context *context, int32_t k, double p, double q)
{
    const softmhv_status status = check_model(context, k, p, q);
    if (status == SOFTMHV_OK && p + (k - 1) * q == 0)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                            "p + (k - 1) q is 0: a model with no edges has no thresholds");
    return status;
}

softmhv_status softmhv_thresholds(softmhv_context *context, int32_t k, double p, double q,
                                  double *mu, double *xi_tilde, softmhv_regime *regime)
{
    const softmhv_status status = check_has_edges(context, k, p, q);
    if (status != SOFTMHV_OK)
        return status;
    const double low = q / (p + (k - 1) * q);
    const double high = p / (p + (k - 1) * q);
    if (mu)
        *mu = low;
    if (xi_tilde)
        *xi_tilde = high;
    if (!regime)
        return SOFTMHV_OK;
    if (context->rho.value > high + TOLERANCE)
        *regime = SOFTMHV_REGIME_HIGH;
    else
        *regime = context->rho.value < low - TOLERANCE ? SOFTMHV_REGIME_LOW : SOFTMHV_REGIME_MIDDLE;
    return SOFTMHV_OK;
}

softmhv_status softmhv_finite_thresholds(softmhv_context *context, int32_t n, int32_t k, double p,
                                         double q, double epsilon, double *xi, int32_t *sufficient)
{
    const softmhv_status status = check_has_edges(context, k, p, q);
    if (status != SOFTMHV_OK)
        return status;
    if (n < k)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT, "n is %d, but must be at least k = %d",
                            n, k);
    if (!(epsilon > 0 && epsilon < 1))
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                            "epsilon is %g, but must be between 0 and 1", epsilon);
    const double allowance = (double)k / n * log(epsilon);
    const double total = p + (k - 1) * q;
    const double ratio = (allowance + p * M_E + (k - 1) * q) / total;
    const double raised = exp(context->rho.value);
    if (xi)
        *xi = ratio > 1 ? fmin(log(ratio), p / total) : 0;
    if (sufficient)
        *sufficient = q * (k - 1) * (raised - 1) + p * (raised - M_E) < allowance;
    return SOFTMHV_OK;
}
