#include "bound/learning/formula.h"

#include <math.h>

enum {
    USUAL_CLAUSES = 1 << 19, /* beyond this a part seldom yields in seconds */
    MOST_CLAUSES = 1 << 24,
    /* Freeing a solver cannot be cut short. So that it hardly overruns a time limit, a formula has
       at most this many clauses for each second. */
    CLAUSES_PER_SECOND = 1 << 16,
    WORK_PER_CALL = 512,
    WORK_PER_CONFLICT = 4096 /* and one for each variable */
};

static bool monitor(void *data, int64_t conflicts)
{
    struct formula *formula = data;
    struct run *clock = formula->clock;
    if (conflicts == SAT_CALLBACK_THREW) {
        softmhv_context_interrupt(clock->watch->context);
        return true;
    }
    return run_should_stop(clock,
                           conflicts * (WORK_PER_CONFLICT + formula->variables) + WORK_PER_CALL) ||
           clock->work >= formula->pause_at;
}

bool formula_should_pause(struct formula *formula)
{
    return monitor(formula, 1);
}

bool formula_open(struct formula *formula, struct pool *pool)
{
    const struct proof *proof = formula->proof;
    const struct neighbours members = proof_members(proof, formula->part);
    int64_t longest = problem_has_rules(proof->run->problem) ? members.count : 0;
    for (int32_t i = 0; i < members.count; i++)
        longest = max64(longest, graph_degree(proof->run->graph, members.of[i]));
    formula->scratch = pool_array(pool, 4 * (longest + proof->classes + 4), sizeof(int32_t));
    formula->sat = pool->failed ? NULL : sat_new(monitor, formula);
    return formula->sat != NULL;
}

void formula_close(struct formula *formula)
{
    sat_free(formula->sat);
    formula->sat = NULL;
    atomic_fetch_sub(&formula->proof->run->lasting.budget->used, formula->charged);
    formula->charged = 0;
}

bool formula_is_small(const struct proof *proof, double clauses)
{
    const double seconds = proof->run->context->time_limit;
    if (!proof->unlimited)
        return clauses <= USUAL_CLAUSES;
    return clauses <= MOST_CLAUSES &&
           (seconds == 0 || clauses <= fmax(2 * USUAL_CLAUSES, seconds * CLAUSES_PER_SECOND));
}

bool formula_has_room(struct formula *formula, int64_t most)
{
    const struct run *run = formula->proof->run;
    const int64_t bytes = sat_bytes(formula->sat);
    if (bytes > most || bytes - formula->charged > run_room(run, INT64_MAX))
        return false;
    atomic_fetch_add(&run->lasting.budget->used, bytes - formula->charged);
    formula->charged = bytes;
    return true;
}

/* Keeps those of the literals that the last refutation needed. */
static int32_t keep_needed(const struct formula *formula, int32_t *to, const int32_t *from,
                           int32_t count)
{
    int32_t kept = 0;
    for (int32_t i = 0; i < count; i++)
        if (sat_is_in_core(formula->sat, from[i]))
            to[kept++] = from[i];
    return kept;
}

int32_t formula_find_core(struct formula *formula, const int32_t *assumed, int32_t count,
                          int32_t conflicts, int32_t *core)
{
    int32_t size = keep_needed(formula, core, assumed, count);
    const int64_t pause_at = formula->pause_at;
    formula->pause_at = INT64_MAX;
    for (int32_t kept = 0; kept < size && size > 1 && !formula_should_pause(formula);) {
        if (sat_solve(formula->sat, core, size - 1, conflicts) == SAT_NO) {
            const int32_t others = size - 1 - kept;
            const int32_t still = keep_needed(formula, core, core, kept);
            size = still + keep_needed(formula, core + still, core + kept, others);
            kept = still;
        } else {
            const int32_t needed = core[size - 1];
            memmove(core + kept + 1, core + kept, (size_t)(size - 1 - kept) * sizeof *core);
            core[kept++] = needed;
        }
    }
    formula->pause_at = pause_at;
    return size;
}

int32_t formula_colour(const struct formula *formula, int32_t vertex)
{
    const struct proof *proof = formula->proof;
    if (proof->run->fixed[vertex])
        return proof->run->colour[vertex];
    int32_t group = 0;
    while (group < proof->classes - 1 &&
           !sat_is_true(formula->sat, formula_class(formula, vertex, group)))
        group++;
    return proof->colour_of[group];
}

void formula_count(struct formula *formula, const int32_t *inputs, int32_t count, int32_t wanted,
                   bool exact, int32_t *outputs)
{
    if (count == 1) {
        outputs[0] = inputs[0];
        return;
    }
    const int32_t half = count / 2;
    const int32_t lefts = min32(half, wanted);
    const int32_t rights = min32(count - half, wanted);
    int32_t *left = outputs;
    int32_t *right = outputs + lefts;
    formula_count(formula, inputs, half, lefts, exact, left);
    formula_count(formula, inputs + half, count - half, rights, exact, right);
    const int32_t first = formula->variables + 1;
    formula->variables += wanted;
    for (int32_t i = 0; i <= lefts; i++)
        for (int32_t j = 0; j <= rights && i + j <= wanted; j++) {
            if (i + j > 0)
                CLAUSE(formula, i > 0 ? -left[i - 1] : 0, j > 0 ? -right[j - 1] : 0,
                       first + i + j - 1);
            if (exact && i + j < wanted)
                CLAUSE(formula, i < lefts ? left[i] : 0, j < rights ? right[j] : 0,
                       -(first + i + j));
        }
    for (int32_t i = 0; i < wanted; i++)
        outputs[i] = first + i;
}
