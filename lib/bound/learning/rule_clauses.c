/* Quotas and bundles as clauses. With rules every colour is a class, under its own number.
 *
 * Colours that no fixed vertex has, and that no rule tells apart, can be exchanged in any
 * colouring. So they may be taken to appear in order: a vertex has one only if an earlier vertex
 * has the one before it. That spares the solver from refuting each colouring once for every order.
 */
#include <math.h>

#include "bound/learning/formula.h"

/* What a quota leaves to the free vertices, for one colour. */
struct limits {
    int64_t least, most;
};

/* What the other colours cannot hold, this one must. */
static struct limits limits_of(const struct rule *rule, int32_t colours)
{
    const int64_t others = rule->colour == SOFTMHV_EACH_COLOUR ? colours - 1 : -1;
    if (others < 0)
        return (struct limits){rule->least, rule->most};
    return (struct limits){max64(rule->least, rule->count - others * rule->most),
                           min64(rule->most, rule->count - others * rule->least)};
}

double clauses_for_rules(const struct proof *proof)
{
    const struct rules *rules = &proof->run->problem->colouring->rules;
    double size = rules->count > 0 ? 8.0 * proof->run->vertices * proof->classes : 0;
    for (int32_t i = 0; i < rules->count; i++) {
        const struct rule *rule = &rules->list[i];
        const struct limits limits = limits_of(rule, proof->classes);
        const double outputs =
            rule->is_bundle
                ? 1
                : 1 + (double)(limits.most < rule->count ? max64(limits.most, 0) : limits.least);
        size += 2 * (double)rule->count * (outputs + log2(outputs)) *
                (rule->colour == SOFTMHV_EACH_COLOUR ? proof->classes : 1);
    }
    return size;
}

static void write_quota(struct formula *formula, const struct rule *rule, int32_t colour,
                        int32_t guard)
{
    const struct run *run = formula->proof->run;
    struct limits limits = limits_of(rule, run->colours);
    int32_t *inputs = formula->scratch;
    int32_t count = 0;
    for (int32_t i = 0; i < rule->count; i++) {
        const int32_t v = rule_member(&run->problem->colouring->rules, rule, i);
        limits.least -= run->colour[v] == colour;
        limits.most -= run->colour[v] == colour;
        if (!run->fixed[v])
            inputs[count++] = formula_class(formula, v, colour);
    }
    if (limits.most < 0 || limits.least > count) {
        CLAUSE(formula, -guard);
        return;
    }
    int32_t *outputs = inputs + count;
    const int64_t wanted = max64(limits.least, limits.most < count ? limits.most + 1 : 0);
    if (wanted > 0)
        formula_count(formula, inputs, count, (int32_t)wanted, limits.least > 0, outputs);
    if (limits.least > 0)
        CLAUSE(formula, -guard, outputs[limits.least - 1]);
    if (limits.most < count)
        CLAUSE(formula, -guard, -outputs[limits.most]);
}

/* Round the bundle, a vertex that has the colour passes it to the next. */
static void write_bundle(struct formula *formula, const struct rule *rule, int32_t colour,
                         int32_t guard)
{
    const struct run *run = formula->proof->run;
    const struct rules *rules = &run->problem->colouring->rules;
    for (int32_t i = 0; rule->count > 1 && i < rule->count; i++) {
        const int32_t v = rule_member(rules, rule, i);
        const int32_t next = rule_member(rules, rule, (i + 1) % rule->count);
        if ((!run->fixed[v] || run->colour[v] == colour) && run->colour[next] != colour)
            CLAUSE(formula, -guard, run->fixed[v] ? 0 : -formula_class(formula, v, colour),
                   run->fixed[next] ? 0 : formula_class(formula, next, colour));
    }
}

static void put_in_order(struct formula *formula, int32_t first, int32_t second)
{
    const struct run *run = formula->proof->run;
    for (int32_t v = 0, seen = 0; v < run->vertices; v++) {
        if (run->fixed[v])
            continue;
        CLAUSE(formula, -formula_class(formula, v, second), seen);
        const int32_t now_seen = ++formula->variables;
        CLAUSE(formula, -now_seen, seen, formula_class(formula, v, first));
        seen = now_seen;
    }
}

/* Where rules can be switched off, two sizes that are equal may not both hold. */
static void break_symmetry(struct formula *formula, bool has_switches)
{
    const struct run *run = formula->proof->run;
    const struct problem *problem = run->problem;
    const struct rules *rules = &problem->colouring->rules;
    int32_t *is_special = formula->scratch;
    for (int32_t colour = 0; colour < run->colours; colour++)
        is_special[colour] = counter_class_size(&run->counter, colour) > 0;
    for (int32_t i = 0; i < rules->count; i++) {
        const struct rule *rule = &rules->list[i];
        if (rule->colour != SOFTMHV_EACH_COLOUR && (has_switches || !rule->is_for_all))
            is_special[rule->colour] = true;
    }
    for (int32_t colour = 0; colour < run->colours; colour++)
        for (int32_t before = colour - 1; !is_special[colour] && before >= 0; before--)
            if (!is_special[before] && problem->least[before] == problem->least[colour] &&
                problem->most[before] == problem->most[colour]) {
                put_in_order(formula, before, colour);
                break;
            }
}

bool formula_write_rules(struct formula *formula, int32_t switches)
{
    const struct run *run = formula->proof->run;
    const struct rules *rules = &run->problem->colouring->rules;
    for (int32_t i = 0; i < rules->count; i++)
        for (int32_t colour = 0; colour < run->colours; colour++) {
            const struct rule *rule = &rules->list[i];
            if (rule->colour != SOFTMHV_EACH_COLOUR && rule->colour != colour)
                continue;
            const int32_t before = formula->variables;
            (rule->is_bundle ? write_bundle : write_quota)(formula, rule, colour,
                                                           switches ? switches + i : 0);
            if (run_should_stop(formula->clock, WORK_PER_CLAUSE * ((int64_t)formula->variables -
                                                                   before + rule->count)))
                return false;
        }
    if (rules->count > 0)
        break_symmetry(formula, switches != 0);
    return true;
}
