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
 * Where most vertices are lost, that takes many cores. The direct method then does better: it asks
 * for any colouring that loses less than the best, and a refutation settles the part at once.
 *
 * The solver reasons exactly, and no limit on it is ever taken for a refutation. */
#include "bound/learning/cores.h"

/* For each goal: more give smaller cores, and fewer of them. */
enum { TRIMMING_CONFLICTS = 100 };

struct goal {
    int32_t literal;
    int32_t followers; /* the goals that wait behind it: literal - 1, literal - 2, ... */
};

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
    cores->loss++;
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
        formula_count(&cores->formula, cores->spent + first, size, wanted, false, cores->core);
        for (int32_t i = 1; i < wanted; i++)
            sat_keep(cores->formula.sat, cores->core[i]);
        cores->goals[cores->goal_count++] = (struct goal){-cores->core[1], wanted - 2};
    }
    cores->spent_size = 0;
}

static bool keep_model(struct cores *cores)
{
    const struct formula *formula = &cores->formula;
    const struct neighbours members = proof_members(formula->proof, formula->part);
    cores->model = pool_resize(&cores->pool, cores->model, members.count, sizeof *cores->model);
    for (int32_t i = 0; !cores->pool.failed && i < members.count; i++)
        cores->model[i] = formula_colour(formula, members.of[i]);
    return !cores->pool.failed;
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

/* The direct method counts the unhappy vertices, with the outputs in `core`. */
static void set_goals(struct cores *cores, int32_t best_loss)
{
    struct formula *formula = &cores->formula;
    const struct neighbours members = proof_members(formula->proof, formula->part);
    int32_t open = 0;
    for (int32_t i = 0; i < members.count; i++)
        if (formula->proof->is_open[members.of[i]])
            cores->assumed[open++] = -formula_happy(formula, members.of[i]);
    if (cores->is_direct)
        formula_count(formula, cores->assumed, open, best_loss, false, cores->core);
    for (int32_t i = 0; cores->is_direct && i < best_loss; i++)
        sat_keep(formula->sat, cores->core[i]);
    for (int32_t i = 0; !cores->is_direct && i < open; i++) {
        cores->goals[cores->goal_count++] = (struct goal){-cores->assumed[i], 0};
        sat_keep(formula->sat, cores->assumed[i]);
    }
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

static enum progress_on_part seek_core(struct cores *cores, int32_t best_loss)
{
    struct formula *formula = &cores->formula;
    if (!reserve_lists(cores, cores->goal_count))
        return PART_FAILED;
    if (best_loss == cores->loss + 1)
        harden_goals(cores);
    for (int32_t i = 0; i < cores->goal_count; i++)
        cores->assumed[i] = cores->goals[i].literal;
    const enum sat_answer answer = sat_solve(formula->sat, cores->assumed, cores->goal_count, -1);
    if (answer == SAT_NO && cores->hardened)
        cores->loss++;
    else if (answer == SAT_NO)
        spend_core(cores, formula_find_core(formula, cores->assumed, cores->goal_count,
                                            TRIMMING_CONFLICTS, cores->core));
    else if (answer == SAT_YES && cores->spent_size == 0)
        return keep_model(cores) ? PART_SETTLED : PART_FAILED;
    else if (answer == SAT_YES)
        replace_spent_cores(cores, best_loss - cores->loss);
    return answer == SAT_NO_MEMORY ? PART_FAILED : PART_GOES_ON;
}

static enum progress_on_part seek_better(struct cores *cores, int32_t best_loss)
{
    CLAUSE(&cores->formula, -cores->core[best_loss - 1]);
    const enum sat_answer answer = sat_solve(cores->formula.sat, NULL, 0, -1);
    if (answer == SAT_NO)
        cores->loss = best_loss;
    if (answer == SAT_YES)
        cores->formula.pause_at = 0;
    return answer == SAT_NO_MEMORY || (answer == SAT_YES && !keep_model(cores)) ? PART_FAILED
                                                                                : PART_GOES_ON;
}

enum progress_on_part cores_work(struct cores *cores, int32_t best_loss, int64_t most_bytes)
{
    struct formula *formula = &cores->formula;
    if (!formula->sat) {
        if (!formula_open(formula, &cores->pool) ||
            !reserve_lists(cores, proof_members(formula->proof, formula->part).count))
            return PART_FAILED;
        /* After a stop nothing more is solved, so a formula that is half written does no harm. */
        if (!formula_write(formula, NULL) || !formula_write_rules(formula, NULL))
            return PART_GOES_ON;
        set_goals(cores, best_loss);
    }
    enum progress_on_part progress = PART_GOES_ON;
    while (progress == PART_GOES_ON && cores->loss < best_loss) {
        if (!formula_has_room(formula, most_bytes))
            return PART_LACKS_ROOM;
        if (formula_should_pause(formula))
            return PART_GOES_ON;
        progress = (cores->is_direct ? seek_better : seek_core)(cores, best_loss);
    }
    return progress == PART_GOES_ON ? PART_SETTLED : progress;
}
