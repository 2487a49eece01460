/* Divides a worker's work between the tactics, by the kind of graph and by what has been paying. */
#include <math.h>

#include "auto/search.h"
#include "construct/construct.h"
#include "partition/partition.h"

static double draw(struct run *run, struct ramp ramp)
{
    return log_along(ramp, random_unit(&run->random));
}

static bool anneal_at_random(struct worker *worker, int64_t work)
{
    const double softness = draw(&worker->run, SOFTNESS);
    const double heat = draw(&worker->run, HEAT) / (1 + SOFT_COOLING * softness);
    const struct schedule schedule = {{heat, heat * LAST_HEAT_SHARE},
                                      {softness, softness * LAST_SOFTNESS},
                                      .kick_share = (float)draw(&worker->run, KICK_SHARE)};
    return anneal(worker, schedule, work);
}

/* Frees what the last phase of a tactic allocated, and has the next go on from its result. */
static void next_phase(struct worker *worker)
{
    pool_close(worker->run.pool);
    run_load(&worker->run, worker->candidate);
}

static bool join(struct worker *worker)
{
    pool_close(worker->run.pool);
    return cross_over(worker);
}

static bool try_reheat(struct worker *worker, int64_t work)
{
    return anneal_at_random(worker, work) && join(worker);
}

static bool try_restart(struct worker *worker, int64_t work)
{
    return make_start(worker) && anneal_at_random(worker, work) && join(worker);
}

static bool try_expansion(struct worker *worker, int64_t work)
{
    struct run *run = &worker->run;
    const bool starts_afresh = worker->spent[BY_EXPANSION] > 0 && random_below(&run->random, 2);
    if ((starts_afresh && !make_start(worker)) || !anneal_at_random(worker, work / 4))
        return false;
    next_phase(worker);
    return expand(worker, 4 * work) && join(worker);
}

static bool try_merging(struct worker *worker, int64_t work)
{
    bool tried = true;
    if (!merge_classes(worker, work, &tried))
        return false;
    if (!tried)
        return true;
    next_phase(worker);
    const bool is_close = run_count_happy(&worker->run) >
                          worker->best.rank.happy - CLOSE_SHARE * worker->run.vertices;
    return (!is_close || anneal(worker, POLISHING, work / 16)) && join(worker);
}

/* Descent from a good colouring tends to end in one large class. Scatter starts from random
 * colours, so that classes stay even, which is what many fixed vertices need. */
static bool try_weighting(struct worker *worker, int64_t work)
{
    struct run *run = &worker->run;
    const bool scatters = worker->source == BY_SCATTER;
    work = scatters ? max64(work, SCATTER_PASSES * graph_size(run->graph)) : work;
    if ((scatters && !construct_random(run)) || !descend_with_weights(worker, work, scatters))
        return false;
    next_phase(worker);
    return anneal(worker, POLISHING, work / 8) && join(worker);
}

static bool only_updates(const struct worker *worker, int64_t work)
{
    const struct run *run = &worker->run;
    return run->problem->charges_moves &&
           ((worker->role == KEEPER && worker->spent[BY_PRICING] == 0) ||
            (double)work < MELTING_PASSES * (double)graph_size(run->graph));
}

/* A class that has melted may set again under another colour, and all of it then counts as moved.
 */
static bool join_with_old_colours(struct worker *worker)
{
    struct run *run = &worker->run;
    return join(worker) &&
           (!run->problem->charges_moves ||
            (partition_match_start(run) && best_offer(&worker->best, run, worker->source, true)));
}

/* Offers the best state of an annealing, and its last one once that has been fitted to the sizes
 * and repaired. */
static bool try_pricing(struct worker *worker, int64_t work)
{
    struct run *run = &worker->run;
    if (!anneal(worker, only_updates(worker, work) ? UPDATING : plan_pricing(worker), work))
        return false;
    pool_close(run->pool);
    const bool has_two =
        memcmp(run->colour, worker->candidate, (size_t)run->vertices * sizeof *run->colour) != 0;
    if (has_two && !(partition_fit(run) && best_offer(&worker->best, run, worker->source, true)))
        return false;
    if (!has_two || run_poll(run) ||
        (run->problem->term_count == 0 && !run->problem->load && !run->problem->bundle_next))
        return join_with_old_colours(worker);
    int32_t *last = pool_copy(&run->lasting, run->colour, run->vertices, sizeof *last);
    if (!last || !join_with_old_colours(worker))
        return false;
    run_load(run, last);
    pool_free(&run->lasting, last);
    return repair_rules(worker, work / REPAIR_SHARE) && join_with_old_colours(worker);
}

static bool try_repair(struct worker *worker, int64_t work)
{
    return partition_fit(&worker->run) && repair_rules(worker, work) && join(worker);
}

static bool try_multilevel(struct worker *worker, int64_t work)
{
    struct run *run = &worker->run;
    const int64_t end = run->work + work;
    if (only_updates(worker, work))
        return try_pricing(worker, work);
    const struct allowance allowance = {
        work / LEVELS_SHARE,
        (watch_seconds(run->watch) + worker->deadline) / 2 * (worker->deadline > 0), 1, 0};
    if (!partition_by_levels(run, allowance) || !partition_fit(run) ||
        !best_offer(&worker->best, run, BY_MULTILEVEL, true))
        return false;
    return run_poll(run) || try_pricing(worker, max64(end - run->work, work / 2));
}

/* A tactic's priority is `least`, so that each is tried now and then, and more by how far the graph
 * is of each kind. Tight vertices need all their neighbours, and loose ones do not. */
static const struct tactic {
    bool (*attempt)(struct worker *worker, int64_t work); /* from the best; false for no memory */
    bool is_priced; /* it is for problems that are not plain; the others only take a tie-break */
    double least, sparse, dense, tight, loose_and_sparse, without_start;
} TACTICS[TECHNIQUE_COUNT] = {
    [BY_REHEAT] = {try_reheat, .least = 0.05, .sparse = 1},
    [BY_RESTART] = {try_restart, .least = 0.05, .sparse = 1},
    [BY_EXPANSION] = {try_expansion, .least = 0.01, .tight = 1},
    [BY_MERGING] = {try_merging, .least = 0.03, .dense = 2},
    [BY_WEIGHTING] = {try_weighting, .least = 0.02, .loose_and_sparse = 1.5},
    [BY_SCATTER] = {try_weighting, .loose_and_sparse = 0.4},
    [BY_MULTILEVEL] = {try_multilevel, true, .least = 0.25, .without_start = 16},
    [BY_PRICING] = {try_pricing, true, .least = 1},
    [BY_REPAIR] = {.attempt = try_repair, true}};

static double priority_of(const struct worker *worker, enum technique technique)
{
    const struct run *run = &worker->run;
    const struct tactic *tactic = &TACTICS[technique];
    const unsigned features = run->problem->features;
    const double dense = density_of(run);
    const double tight = worker->guide->tight_share;
    if (!context_allows(run->context, technique) ||
        (tactic->is_priced ? features == 0
                           : (features & ~(unsigned)FEATURE_TIE_BREAK) != 0 ||
                                 worker->best.rank.happy >= run->bound))
        return 0;
    if (technique == BY_MERGING && worker->guide->hopeful_colours < 2)
        return 0;
    if (technique == BY_SCATTER && (double)worker->searched * (1 - dense) <
                                       SCATTER_PASSES / 2.0 * (double)graph_size(run->graph))
        return 0;
    const double priority = tactic->least + tactic->sparse * (1 - dense) + tactic->dense * dense +
                            tactic->tight * tight +
                            tactic->loose_and_sparse * (1 - tight) * (1 - dense) +
                            tactic->without_start * !worker->guide->has_start;
    return priority * (1 + worker->favour[technique]);
}

/* BY_ALGORITHM if all are left out. */
static enum technique choose_tactic(const struct worker *worker, double charge)
{
    enum technique best = BY_ALGORITHM;
    double least = INFINITY;
    for (enum technique technique = 0; technique < TECHNIQUE_COUNT; technique++) {
        const double priority = priority_of(worker, technique);
        if (priority > 0 && (worker->spent[technique] + charge) / priority < least) {
            least = (worker->spent[technique] + charge) / priority;
            best = technique;
        }
    }
    return best;
}

static void worker_try(struct worker *worker, enum technique tactic, int64_t work)
{
    struct run *run = &worker->run;
    const int64_t before = run->work;
    const struct rank rank = worker->best.rank;
    worker->source = tactic;
    run_load(run, worker->best.colour);
    worker->failed = !TACTICS[tactic].attempt(worker, work);
    pool_close(run->pool);
    worker->searched += run->work - before;
    worker->spent[tactic] += (double)(run->work - before);
    worker->favour[tactic] =
        FAVOUR_KEPT * worker->favour[tactic] + rank_beats(worker->best.rank, rank);
}

/* Under rules, the early rounds look for a good basin in short attempts, mostly from fresh starts.
 * The last is one long attempt: from the best colouring, or for an explorer from a fresh
 * start, since which of those wins depends on the graph. The very first is chosen likewise, or the
 * opening colouring would lose to a worse basin just for not having been annealed. */
static enum technique next_tactic(const struct worker *worker, double longest)
{
    if (problem_is_plain(worker->run.problem))
        return choose_tactic(worker, 1 + START_CHARGE * longest * density_of(&worker->run));
    const bool is_first = worker->searched == 0;
    const bool has_just_started_afresh = is_first && worker->spent[BY_MULTILEVEL] > 0;
    const enum technique own =
        worker->role == EXPLORER && !has_just_started_afresh ? BY_MULTILEVEL : BY_PRICING;
    if ((is_first || worker->is_in_last_round) && priority_of(worker, own) > 0)
        return own;
    return choose_tactic(worker, 1);
}

/* What repair gets of a round in which a rule that must be kept is still broken. */
static int64_t repair_work(const struct worker *worker, int64_t work)
{
    if (worker->run.problem->is_best_effort)
        return worker->is_in_last_round ? work / REPAIR_SHARE / REPAIR_SHARE : work / REPAIR_SHARE;
    if (worker->role == EXPLORER || worker->run.vertices < SMALL_PROBLEM)
        return work / 2;
    return work;
}

static double attempt_work(struct worker *worker, enum technique tactic, int64_t work,
                           double longest)
{
    if (!TACTICS[tactic].is_priced)
        return longest * draw(&worker->run, tactic == BY_MERGING ? MERGING_ATTEMPT : ATTEMPT);
    if (worker->is_in_last_round || worker->guide->has_start)
        return longest;
    return fmin(longest, (double)work / EARLY_ATTEMPTS);
}

static bool may_go_on(struct worker *worker, int64_t last_start)
{
    struct run *run = &worker->run;
    const bool has_time = worker->deadline > 0 ? watch_seconds(run->watch) < worker->deadline
                                               : run->work < last_start;
    return !worker->failed && has_time && !rank_is_final(worker->best.rank, run) && !run_poll(run);
}

void worker_work(struct worker *worker, int64_t work)
{
    struct run *run = &worker->run;
    const int64_t end = run->work + work;
    const int64_t shortest = work / 8;
    const double longest = fmin((double)work, longest_attempt(run));
    if (worker->best.rank.excess > 0 && context_allows(run->context, BY_REPAIR))
        worker_try(worker, BY_REPAIR, repair_work(worker, work));
    while (may_go_on(worker, end - shortest)) {
        const enum technique tactic = next_tactic(worker, longest);
        if (tactic == BY_ALGORITHM)
            return;
        const int64_t wanted = (int64_t)attempt_work(worker, tactic, work, longest);
        worker_try(worker, tactic, min64(wanted, max64(end - run->work, shortest)));
    }
}

void worker_adopt(struct worker *worker, const int32_t *colours, enum technique source,
                  int64_t work)
{
    struct run *run = &worker->run;
    worker->source = source;
    copy_int32(worker->candidate, colours, run->vertices);
    worker->failed = !join(worker);
    run_load(run, colours);
    if (!worker->failed && work > 0 && worker->best.rank.happy < run->bound &&
        problem_is_plain(run->problem))
        worker->failed = !anneal(worker, POLISHING, work / 4) || !join(worker);
    pool_close(run->pool);
}
