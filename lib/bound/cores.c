/* Core-guided clause learning, for small parts: the OLL method (Andres, Kaufmann, Matheis and
 * Schaub, 2012). A goal is a literal that should be true; at first, that each open vertex is happy.
 * The invariant is that any colouring loses at least `loss`, plus one for each goal that it misses.
 *
 * When the solver shows that some goals cannot all be met, they are a core: every colouring misses
 * one. So `loss` rises by 1, and the core's goals give way to "at most one of them is missed", "at
 * most two", and so on, which together charge for the further misses. Each of those waits until the
 * one before it has been in a core, and leaving a goal out only weakens the invariant. If all goals
 * can be met while none is left out, the model is an optimal colouring, and goes to the search.
 *
 * The solver reasons exactly, and no limit on it is ever taken for a refutation. */
#include "bound/bounds.h"

#ifdef HAVE_CADICAL
#include "bound/clauses.h"
#include "run/evaluate.h"

enum {
    USUAL_CLAUSES = 1 << 19, /* beyond this a part seldom yields in seconds */
    MOST_CLAUSES = 1 << 24,
    BYTES_PER_CLAUSE = 400, /* with its share of the variables; see sat_bytes */
    USUAL_BYTES = 256 << 20,
    TRIMMING_CONFLICTS = 100, /* for each goal: more give smaller cores, and fewer of them */
    WORK_PER_CALL = 512,
    WORK_PER_CONFLICT = 4096 /* and one for each variable */
};

struct goal {
    int32_t literal;
    int32_t followers; /* the goals that wait behind it: literal - 1, literal - 2, ... */
};

struct cores {
    struct proof *proof;
    struct pool pool;
    struct formula formula; /* its solver is NULL between parts */
    int32_t part, loss;
    bool hardened;  /* the goals have become clauses */
    int32_t *order; /* of the parts, small ones first */
    int32_t done;   /* of those */
    struct goal *goals;
    int32_t goal_count;
    int32_t *assumed, *core;
    int64_t capacity; /* of each list */
    int32_t *spent;   /* the cores that are not yet replaced, each followed by a 0 */
    int32_t spent_size;
    int64_t conflict_work, pause_at;
    int64_t charged; /* to the budget, for the solver */
};

static int32_t loss_of_best(const struct proof *proof, int32_t part)
{
    const struct neighbours members = proof_members(proof, part);
    int32_t loss = 0;
    for (int32_t i = 0; i < members.count; i++) {
        const int32_t v = members.of[i];
        loss += proof->is_open[v] &&
                count_alike(proof->run->graph, proof->best, v) < proof->run->need[v];
    }
    return loss;
}

static bool fits(const struct proof *proof, int32_t part)
{
    const double size = formula_size(proof, part);
    return size <= (proof->unlimited ? MOST_CLAUSES : USUAL_CLAUSES) &&
           size * BYTES_PER_CLAUSE <= (double)run_room(proof->run, INT64_MAX);
}

bool cores_can_finish(struct proof *proof)
{
    for (int32_t part = 0; part < proof->parts; part++)
        if (!fits(proof, part) && loss_of_best(proof, part) > proof->loss[part])
            return false;
    return true;
}

/* Charges the solver's memory to the budget, and returns whether it may have that much. */
static bool has_room(struct cores *cores)
{
    const int64_t bytes = cores->formula.sat ? sat_bytes(cores->formula.sat) : 0;
    const bool fine = bytes - cores->charged <=
                      run_room(cores->proof->run,
                               cores->proof->unlimited ? INT64_MAX : USUAL_BYTES - cores->charged);
    if (fine) {
        atomic_fetch_add(&cores->pool.budget->used, bytes - cores->charged);
        cores->charged = bytes;
    }
    return fine;
}

static bool should_pause(void *data, int64_t conflicts)
{
    struct cores *cores = data;
    struct run *run = cores->proof->run;
    return run_should_stop(run, conflicts * cores->conflict_work + WORK_PER_CALL) ||
           run->work >= cores->pause_at;
}

/* Keeps those of the literals that the last refutation needed. */
static int32_t keep_needed(const struct cores *cores, int32_t *to, const int32_t *from,
                           int32_t count)
{
    int32_t kept = 0;
    for (int32_t i = 0; i < count; i++)
        if (sat_is_in_core(cores->formula.sat, from[i]))
            to[kept++] = from[i];
    return kept;
}

/* Tries the core without each of its goals. */
static int32_t shrink_core(struct cores *cores, int32_t size)
{
    int32_t *core = cores->core;
    const int64_t pause_at = cores->pause_at;
    cores->pause_at = INT64_MAX;
    for (int32_t kept = 0; kept < size && size > 1 && !should_pause(cores, 1);) {
        if (sat_solve(cores->formula.sat, core, size - 1, TRIMMING_CONFLICTS) == SAT_NO) {
            const int32_t others = size - 1 - kept;
            const int32_t still = keep_needed(cores, core, core, kept);
            size = still + keep_needed(cores, core + still, core + kept, others);
            kept = still;
        } else {
            const int32_t needed = core[size - 1];
            memmove(core + kept + 1, core + kept, (size_t)(size - 1 - kept) * sizeof *core);
            core[kept++] = needed;
        }
    }
    cores->pause_at = pause_at;
    return size;
}

static void spend_core(struct cores *cores, int32_t size)
{
    for (int32_t i = 0; i < size; i++) {
        struct goal *goal = cores->goals;
        while (goal->literal != cores->core[i])
            goal++;
        cores->spent[cores->spent_size++] = -goal->literal;
        if (goal->followers > 0)
            *goal = (struct goal){goal->literal - 1, goal->followers - 1};
        else
            memmove(goal, goal + 1,
                    (size_t)(cores->goals + --cores->goal_count - goal) * sizeof *goal);
    }
    sat_add(cores->formula.sat, cores->spent + cores->spent_size - size, size);
    cores->spent[cores->spent_size++] = 0;
    proof_raise_loss(cores->proof, cores->part, ++cores->loss, "cores");
}

/* Putting this off until the other goals can be met finds disjoint cores first, which are easy. No
 * goal is needed for more misses than would take the loss past that of the best colouring. */
static void replace_spent_cores(struct cores *cores, int32_t gap)
{
    for (int32_t first = 0, size; first < cores->spent_size; first += size + 1) {
        for (size = 0; cores->spent[first + size] != 0;)
            size++;
        const int32_t wanted = min32(size, gap + 2);
        if (size < 2)
            continue;
        formula_count(&cores->formula, cores->spent + first, size, wanted, cores->core);
        for (int32_t i = 1; i < wanted; i++)
            sat_keep(cores->formula.sat, cores->core[i]);
        cores->goals[cores->goal_count++] = (struct goal){-cores->core[1], wanted - 2};
    }
    cores->spent_size = 0;
}

static void suggest_model(const struct cores *cores)
{
    struct proof *proof = cores->proof;
    const struct neighbours members = proof_members(proof, cores->part);
    if (!proof->has_suggestion)
        copy_int32(proof->suggestion, proof->best, proof->run->vertices);
    proof->has_suggestion = true;
    for (int32_t i = 0; i < members.count; i++)
        for (int32_t group = 0; !proof->run->fixed[members.of[i]] && group < proof->classes;
             group++)
            if (sat_is_true(cores->formula.sat,
                            formula_class(&cores->formula, members.of[i], group)))
                proof->suggestion[members.of[i]] = proof->colour_of[group];
}

/* Makes sure that another core can be spent, and all that are spent replaced. */
static bool reserve_lists(struct cores *cores, int64_t goals)
{
    const int64_t wanted = goals + cores->spent_size + 1;
    if (wanted <= cores->capacity)
        return true;
    cores->capacity = 2 * wanted;
    cores->goals = pool_resize(&cores->pool, cores->goals, cores->capacity, sizeof *cores->goals);
    int32_t **lists[] = {&cores->assumed, &cores->core, &cores->spent};
    for (int32_t i = 0; i < LENGTH(lists); i++)
        *lists[i] = pool_resize(&cores->pool, *lists[i], cores->capacity, sizeof(int32_t));
    return !cores->pool.failed;
}

static enum outcome start_part(struct cores *cores)
{
    const struct proof *proof = cores->proof;
    struct formula *formula = &cores->formula;
    const struct neighbours members = proof_members(proof, cores->part);
    formula->sat = sat_new(should_pause, cores);
    if (!formula->sat || !reserve_lists(cores, members.count))
        return OUTCOME_NO_MEMORY;
    if (!formula_write(formula, cores->part))
        return OUTCOME_DONE;
    cores->loss = cores->goal_count = cores->spent_size = 0;
    cores->hardened = false;
    cores->conflict_work = WORK_PER_CONFLICT + formula->variables;
    for (int32_t i = 0; i < members.count; i++)
        if (proof->is_open[members.of[i]]) {
            cores->goals[cores->goal_count++] =
                (struct goal){formula_happy(formula, members.of[i]), 0};
            sat_keep(formula->sat, formula_happy(formula, members.of[i]));
        }
    return OUTCOME_GOES_ON;
}

/* When one more core would settle the part, it does not matter which. Goals that are clauses drop
 * out of all that is learnt, which is much faster than assuming them. */
static void harden_goals(struct cores *cores)
{
    replace_spent_cores(cores, 1);
    for (int32_t i = 0; i < cores->goal_count; i++)
        CLAUSE(&cores->formula, cores->goals[i].literal);
    cores->goal_count = 0;
    cores->hardened = true;
}

static enum outcome work_on_part(struct cores *cores)
{
    struct proof *proof = cores->proof;
    const int32_t best_loss = loss_of_best(proof, cores->part);
    if (best_loss == proof->loss[cores->part] || (!cores->formula.sat && !fits(proof, cores->part)))
        return OUTCOME_DONE;
    const enum outcome outcome = cores->formula.sat ? OUTCOME_GOES_ON : start_part(cores);
    while (outcome == OUTCOME_GOES_ON && !should_pause(cores, 1)) {
        if (best_loss == proof->loss[cores->part] || !has_room(cores))
            return OUTCOME_DONE;
        if (!reserve_lists(cores, cores->goal_count))
            return OUTCOME_NO_MEMORY;
        if (best_loss == cores->loss + 1)
            harden_goals(cores);
        for (int32_t i = 0; i < cores->goal_count; i++)
            cores->assumed[i] = cores->goals[i].literal;
        const enum sat_answer answer =
            sat_solve(cores->formula.sat, cores->assumed, cores->goal_count, -1);
        if (answer == SAT_NO_MEMORY)
            return OUTCOME_NO_MEMORY;
        if (answer == SAT_NO && cores->hardened) {
            proof_raise_loss(proof, cores->part, cores->loss + 1, "cores");
            return OUTCOME_DONE;
        }
        if (answer == SAT_NO)
            spend_core(cores, shrink_core(cores, keep_needed(cores, cores->core, cores->assumed,
                                                             cores->goal_count)));
        if (answer == SAT_YES && cores->spent_size == 0) {
            suggest_model(cores);
            return OUTCOME_DONE;
        }
        if (answer == SAT_YES)
            replace_spent_cores(cores, best_loss - cores->loss);
    }
    return outcome;
}

static void end_part(struct cores *cores)
{
    sat_free(cores->formula.sat);
    cores->formula.sat = NULL;
    atomic_fetch_sub(&cores->pool.budget->used, cores->charged);
    cores->charged = 0;
}

static enum outcome start(struct proof *proof)
{
    bool has_work = false;
    for (int32_t part = 0; part < proof->parts && !has_work; part++)
        has_work = fits(proof, part) && loss_of_best(proof, part) > proof->loss[part];
    const int64_t bytes =
        4 * ((int64_t)proof->run->vertices + proof->parts + formula_scratch(proof)) + 512;
    if (!has_work || bytes > run_room(proof->run, INT64_MAX))
        return OUTCOME_DONE;
    struct pool pool = pool_open(proof->run->pool->budget);
    struct cores *cores = proof->cores = pool_array(&pool, 1, sizeof *cores);
    if (!cores)
        return OUTCOME_NO_MEMORY;
    *cores = (struct cores){proof, .formula = {.proof = proof}};
    cores->formula.first = pool_array(&pool, proof->run->vertices, sizeof(int32_t));
    cores->formula.scratch = pool_array(&pool, formula_scratch(proof), sizeof(int32_t));
    cores->order = pool_array(&pool, proof->parts, sizeof(int32_t));
    cores->pool = pool;
    if (pool.failed)
        return OUTCOME_NO_MEMORY;
    int32_t listed = 0;
    for (int64_t least = 1; listed < proof->parts; least *= 4)
        for (int32_t part = 0; part < proof->parts; part++)
            if (proof_members(proof, part).count / least > 0 &&
                proof_members(proof, part).count / least < 4)
                cores->order[listed++] = part;
    return OUTCOME_GOES_ON;
}

enum outcome bound_by_cores(struct proof *proof, int64_t work)
{
    struct run *run = proof->run;
    const int64_t end = run->work + work;
    enum outcome outcome = proof->cores ? OUTCOME_GOES_ON : start(proof);
    if (outcome != OUTCOME_GOES_ON)
        return outcome;
    struct cores *cores = proof->cores;
    cores->pause_at = end;
    for (; cores->done < proof->parts; cores->done++) {
        cores->part = cores->order[cores->done];
        if (run_should_stop(run, 8 * (int64_t)proof_members(proof, cores->part).count) ||
            run->work >= end)
            return OUTCOME_GOES_ON;
        outcome = work_on_part(cores);
        if (outcome != OUTCOME_DONE)
            return outcome;
        end_part(cores);
    }
    cores_close(proof);
    return OUTCOME_DONE;
}

void cores_close(struct proof *proof)
{
    if (proof->cores) {
        end_part(proof->cores);
        pool_close(&proof->cores->pool);
    }
    proof->cores = NULL;
}

#else

bool cores_can_finish(struct proof *proof)
{
    (void)proof;
    return false;
}

enum outcome bound_by_cores(struct proof *proof, int64_t work)
{
    (void)proof;
    (void)work;
    return OUTCOME_DONE;
}

void cores_close(struct proof *proof)
{
    (void)proof;
}

#endif
