/* A bundle: its members share a colour. It is one demand, with an option for each colour that could
 * have them all. */
#include "problem/kinds/kinds.h"

static int64_t breach(struct recount *recount, const struct rule *rule)
{
    const struct rules *rules = &recount->colouring->rules;
    int32_t commonest = 0;
    recount_hold(recount, rule);
    for (int32_t i = 0; i < rule->count; i++) {
        const int32_t colour = max32(recount->colour[rule_member(rules, rule, i)], 0);
        commonest = recount->held[colour] > recount->held[commonest] ? colour : commonest;
    }
    for (int32_t i = 0; recount->by_colour && i < rule->count; i++) {
        const int32_t colour = recount->colour[rule_member(rules, rule, i)];
        recount->is_involved[i] = colour != commonest;
        if (colour != commonest && colour != SOFTMHV_UNCOLOURED)
            recount->by_colour[colour]++;
    }
    return rule->count - recount->held[commonest];
}

bool bundle_is_helped(struct neighbours members, const int32_t *colours, int32_t vertex,
                      int32_t colour, int32_t *seen)
{
    int32_t most = 0;
    for (int32_t i = 0; i < members.count; i++)
        if (members.of[i] != vertex && colours[members.of[i]] != SOFTMHV_UNCOLOURED)
            most = max32(most, ++seen[colours[members.of[i]]]);
    const bool is_helped = seen[colour] == most;
    for (int32_t i = 0; i < members.count; i++)
        seen[max32(colours[members.of[i]], 0)] = 0;
    return is_helped;
}

static int32_t demands(const struct rule *rule, int32_t colours)
{
    (void)colours;
    return rule->count > 1;
}

static int32_t options(const struct rule *rule, int32_t colours)
{
    (void)rule;
    return colours;
}

static struct option option(const struct rules *rules, const struct rule *rule, int32_t demand,
                            int32_t index)
{
    (void)rules;
    (void)demand;
    return (struct option){index, rule->count, NO_LIMIT, .end = rule->count};
}

const struct kind *bundle_kind(void)
{
    static const struct kind KIND = {breach, demands, options, option};
    return &KIND;
}
