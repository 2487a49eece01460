/* What an algorithm leaves with a colouring, such as the confidence of `communities`. */
#include <math.h>

#include "core/colouring.h"

enum { ARRAYS = 8 };

static void list_arrays(const struct findings *findings, void *arrays[ARRAYS])
{
    const struct bound_evidence *evidence = &findings->evidence;
    void *const all[ARRAYS] = {findings->confidence, findings->support,  findings->probabilities,
                               findings->is_suspect, evidence->chain,    evidence->core_loss,
                               evidence->offers,     evidence->colour_of};
    for (int32_t i = 0; i < ARRAYS; i++)
        arrays[i] = all[i];
}

void findings_drop(struct findings *findings, struct pool *pool)
{
    void *arrays[ARRAYS];
    list_arrays(findings, arrays);
    for (int32_t i = 0; i < ARRAYS; i++)
        pool_free(pool, arrays[i]);
    *findings = (struct findings){0};
}

void colouring_adopt(softmhv_colouring *colouring, struct findings findings, struct pool *from)
{
    void *arrays[ARRAYS];
    list_arrays(&findings, arrays);
    for (int32_t i = 0; i < ARRAYS; i++)
        if (arrays[i])
            pool_move(&colouring->pool, from, arrays[i]);
    colouring->findings = findings;
}

struct findings findings_copy(const softmhv_colouring *colouring, struct pool *pool)
{
    struct findings copy = colouring->findings;
    const int64_t vertices = colouring->vertices;
    copy.confidence = pool_copy(pool, copy.confidence, vertices, sizeof(float));
    copy.support = pool_copy(pool, copy.support, vertices, sizeof(float));
    copy.probabilities =
        pool_copy(pool, copy.probabilities, vertices * colouring->colours, sizeof(float));
    copy.is_suspect = pool_copy(pool, copy.is_suspect, vertices, sizeof(uint8_t));
    struct bound_evidence *evidence = &copy.evidence;
    evidence->chain = pool_copy(pool, evidence->chain, vertices, sizeof(int32_t));
    evidence->core_loss = pool_copy(pool, evidence->core_loss, vertices, sizeof(int32_t));
    evidence->offers = pool_copy(pool, evidence->offers, evidence->offer_count, sizeof(int32_t));
    evidence->colour_of = pool_copy(pool, evidence->colour_of, evidence->classes, sizeof(int32_t));
    return copy;
}

static softmhv_status check_confidence(softmhv_context *context, const softmhv_colouring *colouring)
{
    if (!context || !colouring)
        return context_fail_null(context, "colouring");
    if (!colouring->findings.confidence)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                            "only colours set by 'communities' have a confidence");
    return SOFTMHV_OK;
}

softmhv_status findings_check_probabilities(softmhv_context *context,
                                            const softmhv_colouring *colouring)
{
    if (!context || !colouring)
        return context_fail_null(context, "colouring");
    if (!colouring->findings.probabilities)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                            "only colours set by 'communities', with communities.probabilities at "
                            "yes, have probabilities");
    return SOFTMHV_OK;
}

static softmhv_status copy_out(softmhv_context *context, const float *values, int64_t count,
                               double *array, int64_t length)
{
    const softmhv_status status = context_check_array(context, array, length, count);
    for (int64_t i = 0; status == SOFTMHV_OK && i < length; i++)
        array[i] = values[i];
    return status;
}

softmhv_status softmhv_colouring_get_confidence(softmhv_context *context,
                                                const softmhv_colouring *colouring,
                                                double *confidence, int64_t length)
{
    const softmhv_status status = check_confidence(context, colouring);
    return status != SOFTMHV_OK ? status
                                : copy_out(context, colouring->findings.confidence,
                                           colouring->vertices, confidence, length);
}

softmhv_status softmhv_colouring_get_label_support(softmhv_context *context,
                                                   const softmhv_colouring *colouring,
                                                   double *support, int64_t length)
{
    const softmhv_status status = check_confidence(context, colouring);
    return status != SOFTMHV_OK ? status
                                : copy_out(context, colouring->findings.support,
                                           colouring->vertices, support, length);
}

static softmhv_status check_list(softmhv_context *context, const softmhv_colouring *colouring,
                                 const int32_t *vertices, int64_t length, const int32_t *count)
{
    softmhv_status status = check_confidence(context, colouring);
    if (status == SOFTMHV_OK)
        status = context_check_array(context, vertices, length, max64(length, 0));
    return status == SOFTMHV_OK && !count ? context_fail_null(context, "count") : status;
}

softmhv_status softmhv_colouring_get_uncovered(softmhv_context *context,
                                               const softmhv_colouring *colouring, double *share,
                                               int32_t *vertices, int64_t length, int32_t *count)
{
    const softmhv_status status = check_list(context, colouring, vertices, length, count);
    if (status != SOFTMHV_OK)
        return status;
    if (share)
        *share = colouring->findings.uncovered;
    *count = (int32_t)min64(colouring->findings.regions, length);
    for (int32_t i = 0; i < *count; i++)
        vertices[i] = colouring->findings.label_next[i];
    return SOFTMHV_OK;
}

softmhv_status softmhv_colouring_get_suspect_labels(softmhv_context *context,
                                                    const softmhv_colouring *colouring,
                                                    int32_t *vertices, int64_t length,
                                                    int32_t *count)
{
    const softmhv_status status = check_list(context, colouring, vertices, length, count);
    if (status != SOFTMHV_OK)
        return status;
    const float *support = colouring->findings.support;
    *count = 0;
    for (int32_t v = 0; v < colouring->vertices; v++) {
        if (!colouring->findings.is_suspect[v])
            continue;
        int64_t place = *count;
        for (; place > 0 && support[vertices[place - 1]] > support[v]; place--)
            if (place < length)
                vertices[place] = vertices[place - 1];
        if (place < length)
            vertices[place] = v;
        *count += *count < length;
    }
    return SOFTMHV_OK;
}

softmhv_status softmhv_colouring_get_probabilities(softmhv_context *context,
                                                   const softmhv_colouring *colouring,
                                                   double *probabilities, int64_t length)
{
    const softmhv_status status = findings_check_probabilities(context, colouring);
    return status != SOFTMHV_OK
               ? status
               : copy_out(context, colouring->findings.probabilities,
                          (int64_t)colouring->vertices * colouring->colours, probabilities, length);
}

softmhv_status softmhv_colouring_get_estimated_accuracy(softmhv_context *context,
                                                        const softmhv_colouring *colouring,
                                                        double *accuracy, int32_t *unreached)
{
    const softmhv_status status = check_confidence(context, colouring);
    if (status != SOFTMHV_OK)
        return status;
    const float *confidence = colouring->findings.confidence;
    double total = 0;
    int32_t reached = 0;
    int32_t others = 0;
    for (int32_t v = 0; v < colouring->vertices; v++) {
        total += colouring->fixed[v] ? 0 : confidence[v];
        reached += !colouring->fixed[v] && confidence[v] > 0;
        others += confidence[v] == 0;
    }
    const double mean = colouring->findings.is_checked ? total / max32(reached, 1) : NAN;
    if (accuracy)
        *accuracy = reached > 0 ? mean : 1;
    if (unreached)
        *unreached = others;
    return SOFTMHV_OK;
}
