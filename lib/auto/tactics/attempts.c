/* Each tactic as a whole: where it starts, its phases, and how its result joins the best. */
#include <math.h>

#include "auto/tactics/tactics.h"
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
    const struct schedule schedule = {{heat, heat * LAST_HEAT_SHARE}, .softness = softness};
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

bool try_reheat(struct worker *worker, int64_t work)
{
    return anneal_at_random(worker, work) && join(worker);
}

bool try_restart(struct worker *worker, int64_t work)
{
    return make_start(worker) && anneal_at_random(worker, work) && join(worker);
}

bool try_expansion(struct worker *worker, int64_t work)
{
    struct run *run = &worker->run;
    const bool starts_afresh =
        worker->ledger.spent[BY_EXPANSION] > 0 && random_below(&run->random, 2);
    if ((starts_afresh && !make_start(worker)) || !anneal_at_random(worker, work / SIDE_SHARE))
        return false;
    next_phase(worker);
    return expand(worker, SIDE_SHARE * work) && join(worker);
}

bool try_merging(struct worker *worker, int64_t work)
{
    bool tried = true;
    if (!merge_classes(worker, work, &tried))
        return false;
    if (!tried)
        return true;
    next_phase(worker);
    const bool is_close = run_count_happy(&worker->run) >
                          worker->best.rank.happy - CLOSE_SHARE * worker->run.vertices;
    return (!is_close || anneal(worker, POLISHING, work / POLISH_SHARE)) && join(worker);
}

/* Descent from a good colouring tends to end in one large class. Scatter starts from random
 * colours, so that classes stay even, which is what many fixed vertices need. */
bool try_weighting(struct worker *worker, int64_t work)
{
    struct run *run = &worker->run;
    const bool scatters = worker->source == BY_SCATTER;
    work = scatters ? max64(work, SCATTER_PASSES * graph_size(run->graph)) : work / SIDE_SHARE;
    if ((scatters && !construct_random(run)) || !descend_with_weights(worker, work, scatters))
        return false;
    next_phase(worker);
    return anneal(worker, POLISHING, work / POLISH_SHARE) && join(worker);
}

static bool only_updates(const struct worker *worker, int64_t work)
{
    const struct run *run = &worker->run;
    const bool is_first = worker->role == KEEPER && worker->ledger.spent[BY_PRICING] == 0;
    return only_polishes(run, is_first ? 0 : (double)work);
}

/* A class that has melted may set again under another colour, and all of it then counts as moved.
 */
static bool join_with_old_colours(struct worker *worker, bool has_melted)
{
    struct run *run = &worker->run;
    return join(worker) &&
           (!has_melted || !run->problem->charges_moves ||
            (partition_match_start(run) && best_offer(&worker->best, run, worker->source, true)));
}

/* Offers the best state of an annealing, and its last one once that has been fitted to the sizes
 * and repaired. */
static bool anneal_with_prices(struct worker *worker, int64_t work)
{
    struct run *run = &worker->run;
    const bool melts = !only_updates(worker, work);
    if (!anneal(worker, melts ? plan_pricing(worker) : plan_polishing(worker), work))
        return false;
    pool_close(run->pool);
    const bool has_two =
        memcmp(run->colour, worker->candidate, (size_t)run->vertices * sizeof *run->colour) != 0;
    if (has_two && !(partition_fit(run) && best_offer(&worker->best, run, worker->source, true)))
        return false;
    if (!has_two || run_poll(run) ||
        (run->problem->term_count == 0 && !run->problem->load && !run->problem->bundle_next))
        return join_with_old_colours(worker, melts);
    int32_t *last = pool_copy(&run->lasting, run->colour, run->vertices, sizeof *last);
    if (!last || !join_with_old_colours(worker, melts))
        return false;
    run_load(run, last);
    pool_free(&run->lasting, last);
    return repair_rules(worker, work / SIDE_SHARE) && join_with_old_colours(worker, melts);
}

/* Annealing under tight rules ends warm, since prices could not be met in the cold. So the last
 * round ends with a polish that keeps the rules. */
bool try_pricing(struct worker *worker, int64_t work)
{
    struct run *run = &worker->run;
    const double deadline = worker->deadline;
    if (!worker->is_in_last_round || !makes_exchanges(run) || only_updates(worker, work))
        return anneal_with_prices(worker, work);
    if (deadline > 0)
        worker->deadline -= (deadline - watch_seconds(run->watch)) / POLISH_SHARE;
    const bool fine = anneal_with_prices(worker, work - work / POLISH_SHARE);
    worker->deadline = deadline;
    if (!fine || worker->best.rank.excess > 0 || run_poll(run) || worker_is_late(worker))
        return fine;
    run_load(run, worker->best.colour);
    return anneal(worker, plan_polishing(worker), work / POLISH_SHARE) && join(worker);
}

bool try_repair(struct worker *worker, int64_t work)
{
    return partition_fit(&worker->run) && repair_rules(worker, work) && join(worker);
}

bool try_multilevel(struct worker *worker, int64_t work)
{
    struct run *run = &worker->run;
    const int64_t end = run->work + work;
    if (only_updates(worker, work))
        return try_pricing(worker, work);
    const double halfway = (watch_seconds(run->watch) + worker->deadline) / 2;
    const struct allowance allowance = {work / SIDE_SHARE, worker->deadline > 0 ? halfway : 0,
                                        .threads = 1};
    if (!partition_by_levels(run, allowance) || !partition_fit(run) ||
        !best_offer(&worker->best, run, BY_MULTILEVEL, true))
        return false;
    return run_poll(run) || try_pricing(worker, max64(end - run->work, work / 2));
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
        worker->failed = !anneal(worker, POLISHING, work / SIDE_SHARE) || !join(worker);
    pool_close(run->pool);
}
