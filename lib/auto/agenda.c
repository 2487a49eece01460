#include "auto/agenda.h"

#include <math.h>

#include "auto/tactics/tuning.h"

static const struct {
    enum outcome (*argue)(struct proof *proof, int64_t work);
    enum technique technique;
} ARGUMENTS[ACTIVITY_COUNT] = {[ACTIVITY_PAIRS] = {bound_by_pairs, BY_PAIRS},
                               [ACTIVITY_EIGENVALUE] = {bound_by_eigenvalue, BY_EIGENVALUE},
                               [ACTIVITY_RELAXATION] = {bound_by_relaxation, BY_RELAXATION},
                               [ACTIVITY_CORES] = {bound_by_cores, BY_CORES},
                               [ACTIVITY_CONFLICTS] = {find_conflicts, BY_CONFLICTS}};

bool agenda_open(struct agenda *agenda, struct run *run, const uint8_t *flags, int32_t one_colour,
                 bool unlimited)
{
    *agenda = (struct agenda){
        .priority[ACTIVITY_SEARCH] = 1, .greedy = one_colour, .usual_work = INFINITY};
    if (proof_bytes(run) > run_room(run, INT64_MAX))
        return true;
    const double edges = (double)run->graph->edges;
    agenda->priority[ACTIVITY_PAIRS] = agenda->priority[ACTIVITY_EIGENVALUE] =
        2 * edges >= DENSE_DEGREE * run->vertices && !graph_is_directed(run->graph);
    agenda->priority[ACTIVITY_RELAXATION] = fading(2 * edges / run->vertices, RELAXATION_DEGREE);
    agenda->priority[ACTIVITY_CONFLICTS] =
        problem_has_rules(run->problem) && !run->problem->is_best_effort;
    /* Clause learning relies on the best colouring having the most happy vertices, which under
     * costs it need not. Nor has it clauses for loads. */
    agenda->priority[ACTIVITY_CORES] =
        run->problem->features & (FEATURE_COSTS | FEATURE_LOADS)
            ? 0
            : fmax(CORES_PRIORITY * fading(edges, CORES_EDGES),
                   unlimited ? UNLIMITED_CORES_PRIORITY : LEAST_CORES_PRIORITY);
    for (enum activity activity = 0; activity < ACTIVITY_COUNT; activity++)
        agenda->priority[activity] *= context_allows(run->context, ARGUMENTS[activity].technique);
    const bool opened = proof_open(&agenda->proof, run, flags, one_colour);
    agenda->proof.unlimited = unlimited;
    return opened;
}

void agenda_close(struct agenda *agenda)
{
    relaxation_close(&agenda->proof);
    cores_close(&agenda->proof);
    conflicts_close(&agenda->proof);
}

/* Rules leave wide gaps, which clause learning narrows for a long time and never closes. */
static double hope_of_cores(const struct agenda *agenda)
{
    const struct proof *proof = &agenda->proof;
    return proof->unlimited || !problem_has_rules(proof->run->problem)
               ? 1
               : fading(proof->run->bound - proof->best_happy, HOPEFUL_GAP) *
                     fading(proof->run->vertices, HOPEFUL_VERTICES);
}

static double priority_now(const struct agenda *agenda, enum activity activity)
{
    double priority = agenda->priority[activity];
    const int32_t happy = agenda->proof.best_happy;
    if (activity != ACTIVITY_SEARCH && priority > 0 &&
        ((activity == ACTIVITY_CONFLICTS) != (happy < 0) || happy >= agenda->proof.run->bound))
        return 0;
    if (activity == ACTIVITY_RELAXATION && priority > 0) {
        const struct run *run = agenda->proof.run;
        /* It ignores the rules, so it cannot go below greedy's count. */
        if (problem_has_rules(run->problem) && happy < agenda->greedy)
            return 0;
        const double rho = run->problem->mean_rho;
        priority *= RELAXATION_PRIORITY * rho * rho * rho +
                    GAP_PRIORITY * (run->bound - agenda->proof.best_happy) / run->vertices;
    }
    if (activity == ACTIVITY_CORES && priority > 0)
        priority *= hope_of_cores(agenda);
    return priority *
           (IDLE_PRIORITY + (agenda->paid_at[activity] + 1) / (agenda->spent[activity] + 1));
}

/* The eigenvalue and pairs end at once. The relaxation sees for itself whether it is getting
 * anywhere, and is waited for on sparse graphs: at high rho, where it may end the search, and while
 * the gap is wide. */
static bool is_worth_more(const struct agenda *agenda, enum activity activity)
{
    const struct run *run = agenda->proof.run;
    const double usual = agenda->usual_work;
    const double priority = agenda->priority[activity];
    if (activity < ACTIVITY_SEARCH || usual == INFINITY)
        return true;
    if (activity == ACTIVITY_RELAXATION)
        return fmax(agenda->spent[activity], relaxation_least_work(&agenda->proof)) <
               usual * pow(priority, 3) *
                   (RELAXATION_TRIAL * pow(fmax(2 * run->problem->mean_rho - 1, 0), 3) +
                    GAP_PRIORITY * (run->bound - agenda->proof.best_happy) / run->vertices);
    if (activity == ACTIVITY_SEARCH)
        return agenda->searched <
               (agenda->proof.best_happy > agenda->greedy ? TRIAL : SHORT_TRIAL) * usual +
                   PATIENCE * agenda->search_paid_at;
    return agenda->spent[activity] <
           fmin(usual * priority, TRIAL * usual * priority + PATIENCE * agenda->paid_at[activity]);
}

static bool is_search_idle(const struct agenda *agenda)
{
    return agenda->searched > IDLE_SEARCH * agenda->search_paid_at;
}

/* An idle search is also charged for what it has done beside the arguments. */
static double charge_of(const struct agenda *agenda, enum activity activity)
{
    if (activity == ACTIVITY_SEARCH && is_search_idle(agenda) && !agenda->proof.is_hurried)
        return agenda->searched;
    return agenda->spent[activity] +
           (activity > ACTIVITY_SEARCH ? agenda->spent[ACTIVITY_SEARCH] / ARGUMENT_CHARGE : 0);
}

enum activity agenda_choose(const struct agenda *agenda)
{
    enum activity best = ACTIVITY_COUNT;
    double least = INFINITY;
    for (enum activity activity = 0; activity < ACTIVITY_COUNT; activity++) {
        const double priority = priority_now(agenda, activity);
        const double owed = charge_of(agenda, activity);
        if (priority > 0 && owed / priority < least && is_worth_more(agenda, activity)) {
            least = owed / priority;
            best = activity;
        }
    }
    return best;
}

int32_t agenda_threads(const struct agenda *agenda, enum activity activity, int32_t threads)
{
    const struct run *run = agenda->proof.run;
    if (activity < ACTIVITY_SEARCH ||
        (activity == ACTIVITY_RELAXATION && relaxation_wants_threads(&agenda->proof)))
        return threads;
    if (activity == ACTIVITY_CORES && is_search_idle(agenda) &&
        hope_of_cores(agenda) > IDLE_PRIORITY && run->context->budget.limit == 0)
        return min32(threads, max32(1 + problem_has_rules(run->problem), agenda->proof.parts));
    return activity != ACTIVITY_SEARCH;
}

bool agenda_goes_with_search(const struct agenda *agenda, enum activity activity)
{
    return agenda->spent[activity] > 0 || is_worth_more(agenda, ACTIVITY_SEARCH);
}

bool agenda_argue(struct agenda *agenda, enum activity activity, int32_t threads, int64_t work)
{
    struct run *run = agenda->proof.run;
    const int32_t bound = run->bound;
    const int64_t before = run->work;
    /* What waits for the search need not once that is over. */
    agenda->proof.searched = (int64_t)(is_worth_more(agenda, ACTIVITY_SEARCH)
                                           ? agenda->spent[ACTIVITY_SEARCH] + (double)work
                                           : agenda->usual_work);
    agenda->proof.threads = activity == ACTIVITY_CORES ? threads : run->context->threads;
    const enum outcome outcome = ARGUMENTS[activity].argue(&agenda->proof, work);
    run->watch->accounts[ARGUMENTS[activity].technique].work += run->work - before;
    agenda_note(agenda, activity, (double)max64(run->work - before, work), run->bound < bound);
    if (outcome != OUTCOME_GOES_ON ||
        (activity == ACTIVITY_EIGENVALUE && !is_worth_more(agenda, ACTIVITY_SEARCH)))
        agenda->priority[activity] = 0;
    return outcome != OUTCOME_FAILED;
}

void agenda_note(struct agenda *agenda, enum activity activity, double work, bool paid)
{
    agenda->spent[activity] += work;
    if (paid)
        agenda->paid_at[activity] = agenda->spent[activity];
}
