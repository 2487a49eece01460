/* A stay: each member keeps the colour that is its number, if that is one. It is a demand for each
 * member, with one option. */
#include "problem/kinds/kinds.h"

static int64_t breach(struct recount *recount, const struct rule *rule)
{
    const struct rules *rules = &recount->colouring->rules;
    int64_t moved = 0;
    for (int32_t i = 0; i < rule->count; i++) {
        const int64_t home = rule_number(rules, rule, i);
        const bool has_moved = home >= 0 && recount->colour[rule_member(rules, rule, i)] != home;
        moved += has_moved;
        if (recount->is_involved)
            recount->is_involved[i] = has_moved;
        if (recount->by_colour && has_moved)
            recount->by_colour[home]++;
    }
    return moved;
}

static int32_t demands(const struct rule *rule, int32_t colours)
{
    (void)colours;
    return rule->count;
}

static int32_t options(const struct rule *rule, int32_t colours)
{
    (void)rule;
    (void)colours;
    return 1;
}

static struct option option(const struct rules *rules, const struct rule *rule, int32_t demand,
                            int32_t index)
{
    (void)index;
    const int32_t home = (int32_t)rule_number(rules, rule, demand);
    return (struct option){max32(home, 0), home >= 0, 1, .first = demand, .end = demand + 1};
}

const struct kind *stay_kind(void)
{
    static const struct kind KIND = {breach, demands, options, option};
    return &KIND;
}
