/* The public functions that put rules and needs on a colouring, and that say how it keeps them. */
#include <math.h>

#include "problem/problem.h"

static softmhv_status add(softmhv_context *context, softmhv_colouring *colouring, const char *name,
                          struct rule rule, const int32_t *vertices, int64_t count)
{
    if (!context || !colouring)
        return context_fail_null(context, "colouring");
    rule.is_for_all = !vertices && count == colouring->vertices;
    if (!vertices && !rule.is_for_all && count != 0)
        return context_fail_null(context, "vertices");
    if (count < 0 || count > INT32_MAX)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT, "a rule cannot have %lld vertices",
                            (long long)count);
    for (int64_t i = 0; vertices && i < count; i++)
        if (vertices[i] < 0 || vertices[i] >= colouring->vertices)
            return context_fail(context, SOFTMHV_ERROR_ARGUMENT, "there is no vertex %d among %d",
                                vertices[i], colouring->vertices);
    if (rule.colour < SOFTMHV_EACH_COLOUR || rule.colour >= colouring->colours)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT, "there is no colour %d among %d",
                            rule.colour, colouring->colours);
    if (rule.least < 0 || rule.least > rule.most)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT, "a quota cannot run from %d to %d",
                            rule.least, rule.most);
    context_begin(context, 0);
    rule.count = (int32_t)count;
    const bool added =
        name ? rules_add(colouring, rule, vertices, "%s", name)
             : rules_add(colouring, rule, vertices, "rule %d", colouring->rules.count);
    return added ? SOFTMHV_OK : context_fail_memory(context);
}

softmhv_status softmhv_colouring_add_quota(softmhv_context *context, softmhv_colouring *colouring,
                                           const char *name, const int32_t *vertices, int64_t count,
                                           int32_t colour, int32_t least, int32_t most)
{
    return add(context, colouring, name,
               (struct rule){.colour = colour, .least = least, .most = most}, vertices, count);
}

softmhv_status softmhv_colouring_add_bundle(softmhv_context *context, softmhv_colouring *colouring,
                                            const char *name, const int32_t *vertices,
                                            int64_t count)
{
    return add(context, colouring, name,
               (struct rule){.colour = SOFTMHV_EACH_COLOUR, .is_bundle = true}, vertices, count);
}

/* An empty text leaves the size as it is. */
static bool parse_size(struct span text, int32_t *size)
{
    int64_t value = *size;
    const bool parsed = text.length == 0 || span_to_count(text, &value);
    *size = (int32_t)min64(value, INT32_MAX);
    return parsed;
}

static bool parse_sizes(const char *text, double mean, int32_t *least, int32_t *most)
{
    /* Keeps a size that is whole from being rounded outwards by the error of a product. */
    static const double ROUNDING = 1e-14;
    const struct span whole = span_of(text);
    const char *dots = strstr(text, "..");
    double percent = 0;
    if (dots)
        return whole.length > 2 && parse_size((struct span){text, (int32_t)(dots - text)}, least) &&
               parse_size(span_of(dots + 2), most) && *least <= *most;
    if (span_is_integer(whole))
        return parse_size(whole, least) && parse_size(whole, most);
    if (!span_is(whole, "even") &&
        !(whole.length > 1 && text[whole.length - 1] == '%' &&
          span_to_double((struct span){text, whole.length - 1}, &percent) && percent >= 0))
        return false;
    *least = (int32_t)fmax(0, floor(mean * (100 - percent) / 100 * (1 + ROUNDING)));
    *most = (int32_t)fmin(INT32_MAX, ceil(mean * (100 + percent) / 100 * (1 - ROUNDING)));
    return true;
}

softmhv_status softmhv_colouring_add_sizes(softmhv_context *context, softmhv_colouring *colouring,
                                           const char *sizes)
{
    if (!context || !colouring || !sizes)
        return context_fail_null(context, "colouring or sizes");
    struct rule rule = {.colour = SOFTMHV_EACH_COLOUR, .most = INT32_MAX, .is_for_all = true};
    if (!parse_sizes(sizes, (double)colouring->vertices / colouring->colours, &rule.least,
                     &rule.most))
        return context_fail(
            context, SOFTMHV_ERROR_ARGUMENT,
            "the sizes are '%.200s', but must be like even, 5%%, 20..25, ..25 or 20..", sizes);
    context_begin(context, 0);
    return rules_add(colouring, rule, NULL, "sizes %s", sizes) ? SOFTMHV_OK
                                                               : context_fail_memory(context);
}

softmhv_status softmhv_colouring_set_needs(softmhv_context *context, softmhv_colouring *colouring,
                                           const int32_t *needs, int64_t length)
{
    if (!colouring)
        return context_fail_null(context, "colouring");
    const softmhv_status status = context_check_array(context, needs, length, colouring->vertices);
    if (status != SOFTMHV_OK)
        return status;
    for (int64_t v = 0; v < length; v++)
        if (needs[v] < -1)
            return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                                "needs[%lld] is %d, but must be 0 or more, or -1 for rho",
                                (long long)v, needs[v]);
    context_begin(context, 0);
    return rules_set_needs(colouring, needs) ? SOFTMHV_OK : context_fail_memory(context);
}

int32_t softmhv_colouring_rules(const softmhv_colouring *colouring)
{
    return colouring ? colouring->rules.count : 0;
}

const char *softmhv_colouring_rule_name(const softmhv_colouring *colouring, int32_t rule)
{
    return rule >= 0 && rule < softmhv_colouring_rules(colouring)
               ? rule_name(&colouring->rules, rule)
               : NULL;
}

softmhv_status softmhv_colouring_check_rule(softmhv_context *context,
                                            const softmhv_colouring *colouring, int32_t rule,
                                            int64_t *excess, int32_t *counts, int64_t length)
{
    if (!colouring || !excess)
        return context_fail_null(context, "colouring or excess");
    const softmhv_status status = context_check_array(context, counts, length, colouring->colours);
    if (status != SOFTMHV_OK)
        return status;
    if (rule < 0 || rule >= colouring->rules.count)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT, "there is no rule %d among %d", rule,
                            colouring->rules.count);
    *excess = rule_excess(colouring, rule, colouring->colour, counts);
    return SOFTMHV_OK;
}
