/* An unmixed rule: no colour has members of two values. It is a demand for each colour, with an
 * option for each value that the colour could keep to. */
#include "problem/kinds/kinds.h"

/* Values are counted one at a time, which needs no table of colours by values. */
static int64_t breach(struct recount *recount, const struct rule *rule)
{
    const struct rules *rules = &recount->colouring->rules;
    const int32_t colours = recount->colouring->colours;
    int32_t *top = recount->scratch;
    int32_t *top_value = top + colours;
    int32_t *first = top_value + colours;
    int32_t *next = first + rule->most;
    recount_hold(recount, NULL);
    fill_int32(top, 0, colours);
    fill_int32(first, -1, rule->most);
    for (int32_t i = 0; i < rule->count; i++)
        if (recount->colour[rule_member(rules, rule, i)] != SOFTMHV_UNCOLOURED) {
            next[i] = first[rule_number(rules, rule, i)];
            first[rule_number(rules, rule, i)] = i;
        }
    for (int32_t value = 0; value < rule->most; value++)
        for (int32_t step = 1; step >= -1; step -= 2)
            for (int32_t i = first[value]; i >= 0; i = next[i]) {
                const int32_t colour = recount->colour[rule_member(rules, rule, i)];
                if ((recount->held[colour] += step) > top[colour]) {
                    top[colour]++;
                    top_value[colour] = value;
                }
            }
    int64_t total = 0;
    for (int32_t i = 0; i < rule->count; i++) {
        const int32_t colour = recount->colour[rule_member(rules, rule, i)];
        const bool is_odd =
            colour != SOFTMHV_UNCOLOURED && rule_number(rules, rule, i) != top_value[colour];
        total += is_odd;
        if (recount->by_colour && (recount->is_involved[i] = is_odd))
            recount->by_colour[colour]++;
    }
    return total;
}

static int32_t demands(const struct rule *rule, int32_t colours)
{
    return rule->most > 1 ? colours : 0;
}

static int32_t options(const struct rule *rule, int32_t colours)
{
    (void)colours;
    return (int32_t)rule->most;
}

static struct option option(const struct rules *rules, const struct rule *rule, int32_t demand,
                            int32_t index)
{
    (void)rules;
    return (struct option){demand, 0, 0, index, 0, rule->count};
}

const struct kind *unmixed_kind(void)
{
    static const struct kind KIND = {breach, demands, options, option};
    return &KIND;
}
