/* The public functions on one rule: what it says, what it costs, and how a colouring keeps it. */
#include <math.h>

#include "problem/rank.h"
#include "rules/making.h"

static softmhv_status check_index(softmhv_context *context, const softmhv_colouring *colouring,
                                  int32_t rule)
{
    return context && colouring ? context_check_index(context, "rule", rule, colouring->rules.count)
                                : context_fail_null(context, "colouring");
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

softmhv_status softmhv_colouring_get_rule(softmhv_context *context,
                                          const softmhv_colouring *colouring, int32_t rule,
                                          const char **kind, int32_t *column, int32_t *colour,
                                          double *limits, double *cost, int32_t *count)
{
    const softmhv_status status = check_index(context, colouring, rule);
    if (status != SOFTMHV_OK)
        return status;
    const struct rule *given = &colouring->rules.list[rule];
    const bool is_balance = given->purpose == FOR_BALANCE;
    GIVE(kind, purpose_name(given->purpose));
    GIVE(column, given->column - 1);
    GIVE(colour, given->colour);
    GIVE(cost, given->may_break ? (double)given->cost / HAPPY_WORTH : INFINITY);
    GIVE(count, given->count);
    if (limits) {
        limits[0] = !rule_is_quota(given) || given->least == -NO_LIMIT ? -INFINITY
                    : is_balance                                       ? given->mean
                                                                       : (double)given->least;
        limits[1] = !rule_is_quota(given) || given->most >= INT32_MAX ? INFINITY
                    : is_balance                                      ? given->mean
                                                                      : (double)given->most;
    }
    return SOFTMHV_OK;
}

softmhv_status softmhv_colouring_get_rule_members(softmhv_context *context,
                                                  const softmhv_colouring *colouring, int32_t rule,
                                                  int32_t *vertices, int64_t length)
{
    softmhv_status status = check_index(context, colouring, rule);
    if (status == SOFTMHV_OK)
        status = context_check_array(context, vertices, length, colouring->rules.list[rule].count);
    for (int32_t i = 0; status == SOFTMHV_OK && i < length; i++)
        vertices[i] = rule_member(&colouring->rules, &colouring->rules.list[rule], i);
    return status;
}

softmhv_status softmhv_colouring_set_rule_cost(softmhv_context *context,
                                               softmhv_colouring *colouring, int32_t rule,
                                               double cost)
{
    const softmhv_status status = check_index(context, colouring, rule);
    return status != SOFTMHV_OK ? status : set_cost(context, colouring, rule, cost);
}

softmhv_status softmhv_colouring_get_broken(softmhv_context *context,
                                            const softmhv_colouring *colouring, int32_t *rules,
                                            int64_t length, int32_t *count)
{
    const softmhv_status status = colouring ? context_check_list(context, rules, length, count)
                                            : context_fail_null(context, "colouring");
    if (status != SOFTMHV_OK)
        return status;
    struct pool pool = context_begin(context, 0);
    struct recount recount;
    const bool opened = recount_open(&recount, colouring, colouring->colour, &pool);
    *count = opened ? 0 : *count;
    for (int32_t rule = 0; opened && rule < colouring->rules.count; rule++)
        if (recount_breach(&recount, rule) > 0 && ++*count <= length)
            rules[*count - 1] = rule;
    pool_close(&pool);
    return context_check_memory(context, opened);
}

softmhv_status softmhv_colouring_get_breaches(softmhv_context *context,
                                              const softmhv_colouring *colouring, int32_t rule,
                                              int64_t *breaches, int64_t colours, int32_t *vertices,
                                              int64_t length, int32_t *count)
{
    softmhv_status status = check_index(context, colouring, rule);
    if (status == SOFTMHV_OK)
        status = context_check_array(context, breaches, colours, colouring->colours);
    if (status != SOFTMHV_OK ||
        (status = context_check_list(context, vertices, length, count)) != SOFTMHV_OK)
        return status;
    const struct rule *given = &colouring->rules.list[rule];
    struct pool pool = context_begin(context, 0);
    struct recount recount;
    uint8_t *is_involved = pool_array(&pool, given->count, 1);
    const bool opened = recount_open(&recount, colouring, colouring->colour, &pool);
    if (opened) {
        recount.by_colour = memset(breaches, 0, (size_t)colouring->colours * sizeof *breaches);
        recount.is_involved = is_involved;
        recount_breach(&recount, rule);
        *count = 0;
    }
    for (int32_t i = 0; opened && i < given->count; i++)
        if (is_involved[i] && ++*count <= length)
            vertices[*count - 1] = rule_member(&colouring->rules, given, i);
    pool_close(&pool);
    return context_check_memory(context, opened);
}

softmhv_status softmhv_colouring_check_rule(softmhv_context *context,
                                            const softmhv_colouring *colouring, int32_t rule,
                                            int64_t *excess, int32_t *counts, int64_t length)
{
    if (!colouring || !excess)
        return context_fail_null(context, "colouring or excess");
    softmhv_status status = context_check_array(context, counts, length, colouring->colours);
    if (status != SOFTMHV_OK || (status = check_index(context, colouring, rule)) != SOFTMHV_OK)
        return status;
    const struct rule *given = &colouring->rules.list[rule];
    struct pool pool = context_begin(context, 0);
    struct recount recount;
    const bool opened = recount_open(&recount, colouring, colouring->colour, &pool);
    if (opened) {
        *excess = recount_breach(&recount, rule);
        fill_int32(counts, 0, length);
    }
    for (int32_t i = 0; opened && i < given->count; i++) {
        const int32_t colour = colouring->colour[rule_member(&colouring->rules, given, i)];
        counts[max32(colour, 0)] += colour != SOFTMHV_UNCOLOURED;
    }
    pool_close(&pool);
    return context_check_memory(context, opened);
}
