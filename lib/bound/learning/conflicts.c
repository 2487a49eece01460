/* Decides whether the rules can be kept at all. Each rule has a switch, and the solver assumes that
 * all are on. A model is a colouring that keeps them. A refutation needs only some of the switches,
 * and those are rules that conflict. */
#include "bound/learning/formula.h"
#include "bound/learning/learning.h"

/* For each rule that might be left out of a conflict. A short list is worth some effort. */
enum { TRIMMING_CONFLICTS = 3000, MOST_BYTES = 512 << 20 };

struct conflicts {
    struct pool pool;
    struct formula formula;
    int32_t *switches, *core;
};

static enum outcome start(struct proof *proof)
{
    struct run *run = proof->run;
    const int32_t rules = run->problem->colouring->rules.count;
    const double size = clauses_for_rules(proof);
    /* These clauses are far easier than those for happiness. */
    if (!formula_is_small(proof, size / 2) ||
        size * BYTES_PER_CLAUSE > (double)run_room(run, INT64_MAX))
        return OUTCOME_DONE;
    struct pool pool = pool_open(run->lasting.budget);
    struct conflicts *conflicts = proof->conflicts = pool_array(&pool, 1, sizeof *conflicts);
    if (!conflicts)
        return OUTCOME_FAILED;
    *conflicts = (struct conflicts){pool, .formula = {proof, .clock = run}};
    struct formula *formula = &conflicts->formula;
    formula->first = pool_array(&conflicts->pool, run->vertices, sizeof(int32_t));
    conflicts->switches = pool_array(&conflicts->pool, rules, sizeof(int32_t));
    conflicts->core = pool_array(&conflicts->pool, rules, sizeof(int32_t));
    if (!formula_open(formula, &conflicts->pool))
        return OUTCOME_FAILED;
    for (int32_t i = 0; i < rules; i++)
        sat_keep(formula->sat, conflicts->switches[i] = ++formula->variables);
    return formula_write(formula, false) && formula_write_rules(formula, 1) ? OUTCOME_GOES_ON
                                                                            : OUTCOME_DONE;
}

static enum outcome refuse(struct proof *proof)
{
    struct conflicts *conflicts = proof->conflicts;
    struct run *run = proof->run;
    const struct rules *rules = &run->problem->colouring->rules;
    const int32_t size = formula_find_core(&conflicts->formula, conflicts->switches, rules->count,
                                           TRIMMING_CONFLICTS, conflicts->core);
    struct rule_list list = {0};
    fill_int32(conflicts->switches, false, rules->count);
    for (int32_t i = 0; i < size; i++)
        conflicts->switches[conflicts->core[i] - 1] = true;
    for (int32_t rule = 0; rule < rules->count; rule++)
        if (conflicts->switches[rule])
            rule_list_add(&list, rules, rule);
    const bool has_labels = counter_class_size(&run->counter, SOFTMHV_UNCOLOURED) < run->vertices;
    run->refusal = context_fail(run->watch->context, SOFTMHV_ERROR_INFEASIBLE,
                                "infeasible: with %d colours%s, these rules conflict: %s",
                                run->colours, has_labels ? " and the labels" : "", list.text);
    return OUTCOME_FAILED;
}

static enum outcome decide(struct proof *proof, int64_t end)
{
    struct formula *formula = &proof->conflicts->formula;
    const struct run *run = proof->run;
    formula->pause_at = end;
    if (!formula_has_room(formula, proof->unlimited ? INT64_MAX : MOST_BYTES))
        return OUTCOME_DONE;
    switch (sat_solve(formula->sat, proof->conflicts->switches,
                      run->problem->colouring->rules.count, -1)) {
    case SAT_UNDECIDED:
        return OUTCOME_GOES_ON;
    case SAT_NO:
        return refuse(proof);
    case SAT_YES:
        for (int32_t v = 0; v < run->vertices; v++)
            proof->suggestion[v] = formula_colour(formula, v);
        proof->suggester = BY_CONFLICTS;
        return OUTCOME_DONE;
    default:
        return OUTCOME_FAILED;
    }
}

enum outcome find_conflicts(struct proof *proof, int64_t work)
{
    enum outcome outcome = proof->conflicts ? OUTCOME_GOES_ON : start(proof);
    if (outcome == OUTCOME_GOES_ON)
        outcome = decide(proof, proof->run->work + work);
    if (outcome != OUTCOME_GOES_ON)
        conflicts_close(proof);
    return outcome;
}

void conflicts_close(struct proof *proof)
{
    if (proof->conflicts) {
        formula_close(&proof->conflicts->formula);
        pool_close(&proof->conflicts->pool);
    }
    proof->conflicts = NULL;
}
