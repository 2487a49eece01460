/* Rules as clauses, from the demands that problem/kinds states them in. With rules every colour is
 * a class, under its own number.
 *
 * Colours that no fixed vertex has, and that no rule tells apart, can be exchanged in any
 * colouring. So they may be taken to appear in order: a vertex has one only if an earlier vertex
 * has the one before it. That spares the solver from refuting each colouring once for every order.
 */
#include <math.h>

#include "bound/learning/formula.h"

/* What the other colours cannot hold of a plain quota, this one must. */
static struct option option_of(const struct rules *rules, const struct rule *rule, int32_t demand,
                               int32_t index, int32_t colours)
{
    struct option option = kind_of(rule)->option(rules, rule, demand, index);
    if (rule_is_quota(rule) && !rule->or_none && rule->colour == SOFTMHV_EACH_COLOUR) {
        const int64_t least = max64(0, min64(rule->least, rule->count + INT64_C(1)));
        const int64_t most = max64(-1, min64(rule->most, rule->count));
        option.least = max64(rule->least, rule->count - (colours - 1) * most);
        option.most = min64(rule->most, rule->count - (colours - 1) * least);
    }
    return option;
}

static bool has_clauses(const struct rules *rules, const struct rule *rule)
{
    return !rule->may_break && !rule_has_loads(rules, rule);
}

double clauses_for_rule(const struct proof *proof, int32_t index)
{
    const struct rules *rules = &proof->run->problem->colouring->rules;
    const struct rule *rule = &rules->list[index];
    if (!has_clauses(rules, rule))
        return 0;
    const struct option option = option_of(rules, rule, 0, 0, proof->classes);
    const double outputs =
        !rule_is_quota(rule)
            ? 1
            : 1 + (double)(option.most < rule->count ? max64(option.most, 0) : option.least);
    return 2 * (double)(option.end - option.first) * (outputs + log2(outputs)) *
           kind_of(rule)->demands(rule, proof->classes) *
           kind_of(rule)->options(rule, proof->classes);
}

double clauses_for_rules(const struct proof *proof)
{
    const int32_t count = proof->run->problem->colouring->rules.count;
    double size =
        problem_has_rules(proof->run->problem) ? 8.0 * proof->run->vertices * proof->classes : 0;
    for (int32_t i = 0; i < count; i++)
        size += clauses_for_rule(proof, i);
    return size;
}

/* It holds if the guard is true, or is 0. */
static void write_option(struct formula *formula, const struct rule *rule, struct option option,
                         int32_t guard)
{
    const struct run *run = formula->proof->run;
    const struct rules *rules = &run->problem->colouring->rules;
    int32_t *inputs = formula->scratch;
    int32_t count = 0;
    for (int32_t i = option.first; i < option.end; i++) {
        const int32_t v = rule_member(rules, rule, i);
        if (option_load(rules, rule, option, i) == 0)
            continue;
        option.least -= run->colour[v] == option.colour;
        option.most -= run->colour[v] == option.colour;
        if (!run->fixed[v])
            inputs[count++] = formula_class(formula, v, option.colour);
    }
    if (option.most < max64(option.least, 0) || option.least > count) {
        CLAUSE(formula, -guard);
        return;
    }
    if (option.most == 0 || option.least == count) {
        for (int32_t i = 0; i < count; i++)
            CLAUSE(formula, -guard, option.most == 0 ? -inputs[i] : inputs[i]);
        return;
    }
    int32_t *outputs = inputs + count;
    const int64_t wanted = max64(option.least, option.most < count ? option.most + 1 : 0);
    if (wanted > 0)
        formula_count(formula, inputs, count, (int32_t)wanted, option.least > 0, outputs);
    if (option.least > 0)
        CLAUSE(formula, -guard, outputs[option.least - 1]);
    if (option.most < count)
        CLAUSE(formula, -guard, -outputs[option.most]);
}

/* Where there are several options, each has a variable, and one of those is true. */
static void write_demand(struct formula *formula, const struct rule *rule, int32_t demand,
                         int32_t guard)
{
    const int32_t colours = formula->proof->run->colours;
    const int32_t options = kind_of(rule)->options(rule, colours);
    const int32_t first = formula->variables + 1;
    if (options > 1) {
        formula->variables += options;
        formula->scratch[options] = -guard;
        for (int32_t i = 0; i < options; i++)
            formula->scratch[i] = first + i;
        sat_add(formula->sat, formula->scratch, options + 1);
    }
    for (int32_t i = 0; i < options; i++)
        write_option(
            formula, rule,
            option_of(&formula->proof->run->problem->colouring->rules, rule, demand, i, colours),
            options > 1 ? first + i : guard);
}

static void put_in_order(struct formula *formula, int32_t first, int32_t second)
{
    const struct run *run = formula->proof->run;
    for (int32_t v = 0, seen = 0; v < run->vertices; v++) {
        if (run->fixed[v] || !formula->first[v])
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
        if (rule->colour != SOFTMHV_EACH_COLOUR && (has_switches || !is_class_size(rules, rule)))
            is_special[rule->colour] = true;
        if (rule->purpose == FOR_MOVES)
            fill_int32(is_special, true, run->colours);
    }
    for (int32_t colour = 0; colour < run->colours; colour++)
        for (int32_t before = colour - 1; !is_special[colour] && before >= 0; before--)
            if (!is_special[before] &&
                problem->cells[before].least == problem->cells[colour].least &&
                problem->cells[before].most == problem->cells[colour].most) {
                put_in_order(formula, before, colour);
                break;
            }
}

bool formula_write_rules(struct formula *formula, const int32_t *switches)
{
    const struct run *run = formula->proof->run;
    const struct rules *rules = &run->problem->colouring->rules;
    for (int32_t place = 0; problem_has_rules(run->problem) && place < rules->count; place++) {
        const int32_t i = run->problem->rule_order[place];
        const struct rule *rule = &rules->list[i];
        for (int32_t demand = 0; has_clauses(rules, rule) && (!switches || switches[i]) &&
                                 demand < kind_of(rule)->demands(rule, run->colours);
             demand++) {
            const int32_t before = formula->variables;
            write_demand(formula, rule, demand, switches ? switches[i] : 0);
            if (run_should_stop(formula->clock, WORK_PER_CLAUSE * ((int64_t)formula->variables -
                                                                   before + rule->count)))
                return false;
        }
    }
    if (problem_has_rules(run->problem))
        break_symmetry(formula, switches != NULL);
    return true;
}
