/* Decides whether the rules can be kept at all. Each rule has a switch, and the solver assumes that
 * all are on. A refutation needs only some of the switches, and those are rules that conflict.
 *
 * Any subset of the rules that cannot be kept is a proof, and has clauses only for its own
 * vertices. So it starts with the small rules around those that the best colouring breaks, and
 * takes more each time that a subset can be kept. A model of them all is a colouring for the
 * search. */
#include <math.h>

#include "bound/learning/formula.h"
#include "bound/learning/learning.h"

enum {
    TRIMMING_CONFLICTS = 3000, /* for each rule that might be left out of a conflict: a short list
                                  is worth some effort */
    MOST_BYTES = 512 << 20,
    FIRST_CLAUSES = 1 << 13,
    GROWTH = 8,      /* of the clauses, from one subset to the next */
    SMALL_RULE = 64, /* vertices */
    RINGS = 16       /* of rules around the broken ones, which go first */
};

struct conflicts {
    struct pool pool;
    struct formula formula;
    int32_t *switches; /* of each rule; 0 outside the subset */
    int32_t *assumed, *core;
    int32_t count;
    bool is_all;
};

struct subset {
    struct conflicts *conflicts;
    uint8_t *has_vertex;
    double clauses, most;
};

static void offer_rule(struct subset *subset, const struct proof *proof, int32_t index,
                       bool must_touch)
{
    const struct rules *rules = &proof->run->problem->colouring->rules;
    const struct rule *rule = &rules->list[index];
    double clauses = clauses_for_rule(proof, index);
    bool touches = false;
    if (clauses == 0 || subset->conflicts->switches[index])
        return;
    for (int32_t i = 0; i < rule->count; i++) {
        touches |= subset->has_vertex[rule_member(rules, rule, i)];
        clauses += subset->has_vertex[rule_member(rules, rule, i)] ? 0 : 8.0 * proof->classes;
    }
    if ((must_touch && !touches) || subset->clauses + clauses > subset->most)
        return;
    subset->clauses += clauses;
    subset->conflicts->switches[index] = true;
    for (int32_t i = 0; i < rule->count; i++)
        subset->has_vertex[rule_member(rules, rule, i)] = true;
}

static void choose_subset(struct subset *subset, const struct proof *proof, struct recount *recount)
{
    const struct rules *rules = &proof->run->problem->colouring->rules;
    struct conflicts *conflicts = subset->conflicts;
    for (int32_t ring = 0; ring <= RINGS + 1; ring++)
        for (int32_t i = 0; i < rules->count; i++)
            if (ring > RINGS || (rules->list[i].count <= SMALL_RULE &&
                                 (ring > 0 || recount_breach(recount, i) > 0)))
                offer_rule(subset, proof, i, ring > 0 && ring < RINGS);
    proof->run->work += RINGS * rules->member_count;
    conflicts->is_all = true;
    for (int32_t i = 0; i < rules->count; i++) {
        conflicts->is_all &= conflicts->switches[i] || clauses_for_rule(proof, i) == 0;
        if (conflicts->switches[i])
            conflicts->assumed[conflicts->count++] = conflicts->switches[i] =
                ++conflicts->formula.variables;
    }
}

static enum outcome start(struct proof *proof)
{
    struct run *run = proof->run;
    const int32_t rules = run->problem->colouring->rules.count;
    struct pool pool = pool_open(run->lasting.budget);
    struct conflicts *conflicts = proof->conflicts = pool_array(&pool, 1, sizeof *conflicts);
    if (!conflicts)
        return OUTCOME_FAILED;
    *conflicts = (struct conflicts){pool, .formula = {proof, .clock = run}};
    struct formula *formula = &conflicts->formula;
    struct subset subset = {conflicts, pool_zeros(&conflicts->pool, run->vertices, 1), 0,
                            FIRST_CLAUSES * pow(GROWTH, proof->subsets_kept)};
    struct recount recount;
    formula->first = pool_zeros(&conflicts->pool, run->vertices, sizeof(int32_t));
    conflicts->switches = pool_zeros(&conflicts->pool, rules, sizeof(int32_t));
    conflicts->assumed = pool_array(&conflicts->pool, rules, sizeof(int32_t));
    conflicts->core = pool_array(&conflicts->pool, rules, sizeof(int32_t));
    if (!recount_open(&recount, run->problem->colouring, proof->best, &conflicts->pool))
        return OUTCOME_FAILED;
    choose_subset(&subset, proof, &recount);
    /* These clauses are far easier than those for happiness. */
    if (!formula_is_small(proof, fmax(subset.clauses / 2, subset.most / GROWTH / 2)) ||
        subset.clauses * BYTES_PER_CLAUSE > (double)run_room(run, INT64_MAX))
        return OUTCOME_DONE;
    if (!formula_open(formula, &conflicts->pool))
        return OUTCOME_FAILED;
    for (int32_t i = 0; i < conflicts->count; i++)
        sat_keep(formula->sat, conflicts->assumed[i]);
    return formula_write(formula, subset.has_vertex) &&
                   formula_write_rules(formula, conflicts->switches)
               ? OUTCOME_GOES_ON
               : OUTCOME_DONE;
}

static enum outcome refuse(struct proof *proof)
{
    struct conflicts *conflicts = proof->conflicts;
    struct run *run = proof->run;
    const struct rules *rules = &run->problem->colouring->rules;
    const int32_t size = formula_find_core(&conflicts->formula, conflicts->assumed,
                                           conflicts->count, TRIMMING_CONFLICTS, conflicts->core);
    struct blame blame =
        blame_open(run->watch->context, run->problem->graph, run->problem->colouring);
    fill_int32(conflicts->assumed, false, conflicts->count);
    for (int32_t i = 0; i < size; i++)
        conflicts->assumed[conflicts->core[i] - 1] = true;
    for (int32_t rule = 0; rule < rules->count; rule++)
        if (conflicts->switches[rule] && conflicts->assumed[conflicts->switches[rule] - 1])
            blame_add(&blame, rule);
    blame_add_fixed(&blame);
    const bool has_labels = counter_class_size(&run->counter, SOFTMHV_UNCOLOURED) < run->vertices;
    context_set_error(run->watch->context, "infeasible: with %d %ss%s, these rules conflict: %s",
                      run->colours, colour_word(run->problem->graph),
                      has_labels ? " and those who are placed" : "", blame.text);
    run->refusal = blame_close(&blame, SOFTMHV_ERROR_INFEASIBLE);
    return OUTCOME_FAILED;
}

/* A vertex with no clauses is in no rule, so its bundle is itself, and it keeps its colour. */
static enum outcome take_model(struct proof *proof)
{
    const struct formula *formula = &proof->conflicts->formula;
    if (!proof->conflicts->is_all) {
        proof->subsets_kept++;
        conflicts_close(proof);
        return OUTCOME_GOES_ON;
    }
    for (int32_t v = 0; v < proof->run->vertices; v++)
        proof->suggestion[v] = formula->first[v] ? formula_colour(formula, v) : proof->best[v];
    proof->suggester = BY_CONFLICTS;
    return OUTCOME_DONE;
}

static enum outcome decide(struct proof *proof, int64_t end)
{
    struct conflicts *conflicts = proof->conflicts;
    conflicts->formula.pause_at = end;
    if (!formula_has_room(&conflicts->formula, proof->unlimited ? INT64_MAX : MOST_BYTES))
        return OUTCOME_DONE;
    switch (sat_solve(conflicts->formula.sat, conflicts->assumed, conflicts->count, -1)) {
    case SAT_UNDECIDED:
        return OUTCOME_GOES_ON;
    case SAT_NO:
        return refuse(proof);
    case SAT_YES:
        return take_model(proof);
    default:
        return OUTCOME_FAILED;
    }
}

enum outcome find_conflicts(struct proof *proof, int64_t work)
{
    const int64_t end = proof->run->work + work;
    /* Writing a large subset cannot be paused, so the search has as long first. */
    if (!proof->conflicts && proof->subsets_kept > 0 &&
        WORK_PER_CLAUSE * pow(GROWTH, proof->subsets_kept) * FIRST_CLAUSES >
            (double)proof->searched)
        return OUTCOME_GOES_ON;
    enum outcome outcome = proof->conflicts ? OUTCOME_GOES_ON : start(proof);
    if (outcome == OUTCOME_GOES_ON)
        outcome = decide(proof, max64(end, proof->run->work + work / 2));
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
