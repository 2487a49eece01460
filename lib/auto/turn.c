/* What one worker does with its work in a round. */
#include "auto/repertoire.h"

static void attempt(struct worker *worker, const struct method *tactic, int64_t work)
{
    struct run *run = &worker->run;
    const int64_t before = run->work;
    const struct rank rank = worker->best.rank;
    worker->source = tactic->technique;
    run_load(run, worker->best.colour);
    worker->failed = !tactic->attempt(worker, work);
    pool_close(run->pool);
    ledger_note(&worker->ledger, tactic->technique, (double)(run->work - before),
                rank_beats(worker->best.rank, rank));
}

/* Under rules, the early rounds look for a good basin in short attempts, mostly from fresh starts.
 * The last is one long attempt: from the best colouring, or for an explorer from a fresh start,
 * since which of those wins depends on the graph. The very first is chosen likewise, or the opening
 * colouring would lose to a worse basin just for not having been annealed. */
static const struct method *next_tactic(const struct worker *worker, const struct search *search,
                                        double longest)
{
    const bool is_first = ledger_is_empty(&worker->ledger);
    const bool is_fresh = is_first && search->guide.began_by_levels;
    const struct method *own = repertoire_find(
        search, TACTIC, worker->role == EXPLORER && !is_fresh ? BY_MULTILEVEL : BY_PRICING);
    if (own && (is_first || worker->is_in_last_round))
        return own;
    return repertoire_choose(search, TACTIC, &worker->ledger,
                             1 + START_CHARGE * longest * search->guide.density);
}

/* What repair gets of a round in which a rule that must be kept is still broken. */
static int64_t repair_work(const struct worker *worker, int64_t work)
{
    if (worker->run.problem->is_best_effort)
        return work / (worker->is_in_last_round ? POLISH_SHARE : SIDE_SHARE);
    if (worker->role == EXPLORER || worker->run.vertices < HOPEFUL_VERTICES)
        return work / 2;
    return work;
}

/* Short attempts vary more. Merging fails unless it can settle, and so do prices. */
static double attempt_work(struct worker *worker, enum technique tactic, int64_t work,
                           double longest)
{
    if (tactic == BY_MERGING)
        return longest;
    if (tactic != BY_PRICING && tactic != BY_MULTILEVEL)
        return longest * pow(SHORTEST_ATTEMPT, random_unit(&worker->run.random));
    if (worker->is_in_last_round || worker->guide->has_start)
        return longest;
    return fmin(longest, (double)work / 2);
}

static bool may_go_on(struct worker *worker, int64_t last_start)
{
    struct run *run = &worker->run;
    const bool has_time = worker->deadline > 0 ? !worker_is_late(worker) : run->work <= last_start;
    return !worker->failed && has_time && !rank_is_final(worker->best.rank, run) && !run_poll(run);
}

void worker_take_turn(struct worker *worker, const struct search *search, int64_t work)
{
    const struct method *repair = repertoire_find(search, REPAIR, BY_REPAIR);
    struct run *run = &worker->run;
    const int64_t end = run->work + work;
    const int64_t shortest = (int64_t)(SHORTEST_ATTEMPT * (double)work);
    const double longest = fmin((double)work, longest_attempt(run));
    if (repair)
        attempt(worker, repair, repair_work(worker, work));
    while (may_go_on(worker, end - shortest)) {
        const struct method *tactic = next_tactic(worker, search, longest);
        if (!tactic)
            return;
        const int64_t wanted = (int64_t)attempt_work(worker, tactic->technique, work, longest);
        attempt(worker, tactic, min64(wanted, max64(end - run->work, shortest)) + 1);
    }
}
