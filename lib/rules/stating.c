/* The public functions that put quotas, bundles, sizes, needs and loads on a colouring. */
#include "rules/making.h"

static softmhv_status check_rule(softmhv_context *context, const softmhv_colouring *colouring,
                                 const struct rule *rule, const int32_t *vertices, int64_t count)
{
    if (!context || !colouring)
        return context_fail_null(context, "colouring");
    if (!vertices && count != colouring->vertices && count != 0)
        return context_fail_null(context, "vertices");
    if (count < 0 || count > INT32_MAX)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT, "a rule cannot have %lld vertices",
                            (long long)count);
    for (int64_t i = 0; vertices && i < count; i++)
        if (context_check_index(context, "vertex", vertices[i], colouring->vertices) != SOFTMHV_OK)
            return SOFTMHV_ERROR_ARGUMENT;
    if ((rule->least < 0 && !rule->has_numbers) || rule->least > rule->most)
        return context_fail(context, SOFTMHV_ERROR_ARGUMENT, "a quota cannot run from %d to %d",
                            (int32_t)rule->least, (int32_t)rule->most);
    return rule->colour == SOFTMHV_EACH_COLOUR
               ? SOFTMHV_OK
               : context_check_index(context, "colour", rule->colour, colouring->colours);
}

static softmhv_status add(softmhv_context *context, softmhv_colouring *colouring, const char *name,
                          struct rule rule, const int32_t *vertices, const int32_t *loads,
                          int64_t count)
{
    rule.has_numbers = loads != NULL;
    const softmhv_status status = check_rule(context, colouring, &rule, vertices, count);
    if (status != SOFTMHV_OK)
        return status;
    for (int64_t i = 0; loads && i < count; i++)
        if ((vertices && i > 0 && vertices[i] <= vertices[i - 1]) || (rule.or_none && loads[i] < 0))
            return context_fail(context, SOFTMHV_ERROR_ARGUMENT,
                                "with loads the vertices must ascend, and with or_none no load may "
                                "be negative; see entry %lld",
                                (long long)i);
    rule.is_for_all = !vertices && count == colouring->vertices;
    rule.purpose = rule.purpose == FOR_QUOTA && rule.is_for_all && !loads && !rule.or_none
                       ? FOR_SIZES
                       : rule.purpose;
    rule.count = (int32_t)count;
    struct edit edit = colouring_begin_edit(context, colouring, 0);
    int64_t *numbers = loads ? pool_array(&edit.scratch, count, sizeof *numbers) : NULL;
    for (int64_t i = 0; numbers && i < count; i++)
        numbers[i] = loads[i];
    const bool added =
        !edit.scratch.failed &&
        (name ? rules_add(colouring, rule, vertices, numbers, "%s", name)
              : rules_add(colouring, rule, vertices, numbers, "rule %d", colouring->rules.count));
    return colouring_end_edit(&edit, context_check_memory(context, added));
}

softmhv_status softmhv_colouring_add_quota(softmhv_context *context, softmhv_colouring *colouring,
                                           const char *name, const int32_t *vertices, int64_t count,
                                           int32_t colour, int32_t least, int32_t most)
{
    return softmhv_colouring_add_load_quota(context, colouring, name, vertices, NULL, count, colour,
                                            least, most, false);
}

softmhv_status softmhv_colouring_add_load_quota(softmhv_context *context,
                                                softmhv_colouring *colouring, const char *name,
                                                const int32_t *vertices, const int32_t *loads,
                                                int64_t count, int32_t colour, int32_t least,
                                                int32_t most, int32_t or_none)
{
    const struct rule rule = {
        .colour = colour, .least = least, .most = most, .or_none = or_none != 0 && least > 0};
    return add(context, colouring, name, rule, vertices, loads, count);
}

softmhv_status softmhv_colouring_add_bundle(softmhv_context *context, softmhv_colouring *colouring,
                                            const char *name, const int32_t *vertices,
                                            int64_t count)
{
    return add(context, colouring, name, (struct rule){FOR_BUNDLE, .colour = SOFTMHV_EACH_COLOUR},
               vertices, NULL, count);
}

softmhv_status softmhv_colouring_add_sizes(softmhv_context *context, softmhv_colouring *colouring,
                                           const char *sizes)
{
    if (!context || !colouring || !sizes)
        return context_fail_null(context, "colouring or sizes");
    struct edit edit = colouring_begin_edit(context, colouring, 0);
    return colouring_end_edit(
        &edit, make_sizes(&(struct making){context, NULL, colouring, &edit.scratch, ""}, sizes));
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
    struct edit edit = colouring_begin_edit(context, colouring, 0);
    return colouring_end_edit(
        &edit, context_check_memory(context,
                                    rules_set_by_vertex(colouring, &colouring->rules.need, needs)));
}

softmhv_status softmhv_colouring_set_loads(softmhv_context *context, softmhv_colouring *colouring,
                                           const int32_t *loads, int64_t length)
{
    if (!colouring)
        return context_fail_null(context, "colouring");
    const softmhv_status status = context_check_array(context, loads, length, colouring->vertices);
    if (status != SOFTMHV_OK)
        return status;
    struct edit edit = colouring_begin_edit(context, colouring, 0);
    return colouring_end_edit(
        &edit, make_loads(&(struct making){context, NULL, colouring, &edit.scratch, ""}, loads));
}
