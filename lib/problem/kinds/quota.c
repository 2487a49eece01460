/* A quota: in a colour, or in each, the loads of its members add up to between a least and a most.
 * It is one demand for each colour, with a second option if that may also have none. */
#include "problem/kinds/kinds.h"

void recount_hold(struct recount *recount, const struct rule *rule)
{
    const struct rules *rules = &recount->colouring->rules;
    const struct rule *last = recount->loaded;
    if (last && rule && rules_count_alike(rules, last, rule))
        return;
    for (int32_t i = 0; last && i < last->count; i++)
        recount->held[max32(recount->colour[rule_member(rules, last, i)], 0)] = 0;
    for (int32_t i = 0; rule && i < rule->count; i++) {
        const int32_t colour = recount->colour[rule_member(rules, rule, i)];
        if (colour != SOFTMHV_UNCOLOURED)
            recount->held[colour] += rule_number(rules, rule, i);
    }
    recount->loaded = rule;
}

static int64_t breach_in(const struct recount *recount, const struct rule *rule, int32_t colour)
{
    return quota_breach(recount->held[colour], rule->least, rule->most, rule->or_none, rule->unit);
}

/* A quota on one colour that is short is about the members that are elsewhere. */
static bool is_involved(const struct recount *recount, const struct rule *rule, int32_t colour)
{
    if (rule->colour == SOFTMHV_EACH_COLOUR)
        return colour != SOFTMHV_UNCOLOURED && breach_in(recount, rule, colour) > 0;
    const bool is_short = !rule->is_for_all && recount->held[rule->colour] < rule->least;
    return breach_in(recount, rule, rule->colour) > 0 && (colour == rule->colour) != is_short;
}

static int64_t breach(struct recount *recount, const struct rule *rule)
{
    const struct rules *rules = &recount->colouring->rules;
    const int32_t colours = recount->colouring->colours;
    const bool each = rule->colour == SOFTMHV_EACH_COLOUR;
    /* Going by members keeps many small rules from costing k each. */
    const bool by_members = each && rule->count < colours &&
                            quota_breach(0, rule->least, rule->most, rule->or_none, 1) == 0;
    int64_t total = 0;
    recount_hold(recount, rule);
    for (int32_t i = 0; recount->is_involved && i < rule->count; i++)
        recount->is_involved[i] =
            is_involved(recount, rule, recount->colour[rule_member(rules, rule, i)]);
    for (int32_t i = 0; i < (by_members ? rule->count : each ? colours : 1); i++) {
        const int32_t colour = by_members ? recount->colour[rule_member(rules, rule, i)]
                               : each     ? i
                                          : rule->colour;
        if (colour == SOFTMHV_UNCOLOURED)
            continue;
        total += breach_in(recount, rule, colour);
        if (recount->by_colour)
            recount->by_colour[colour] += breach_in(recount, rule, colour);
        recount->held[colour] *= !by_members;
    }
    recount->loaded = by_members ? NULL : rule;
    return total;
}

static int32_t demands(const struct rule *rule, int32_t colours)
{
    return rule->colour == SOFTMHV_EACH_COLOUR ? colours : 1;
}

static int32_t options(const struct rule *rule, int32_t colours)
{
    (void)colours;
    return 1 + rule->or_none;
}

static struct option option(const struct rules *rules, const struct rule *rule, int32_t demand,
                            int32_t index)
{
    (void)rules;
    return (struct option){rule->colour == SOFTMHV_EACH_COLOUR ? demand : rule->colour,
                           index == 0 ? rule->least : 0, index == 0 ? rule->most : 0,
                           .end = rule->count};
}

const struct kind *quota_kind(void)
{
    static const struct kind KIND = {breach, demands, options, option};
    return &KIND;
}
