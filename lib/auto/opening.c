#include "auto/opening.h"

#include "community/community.h"
#include "construct/construct.h"
#include "improve/improve.h"
#include "partition/partition.h"

/* Completes the run's colours and offers them, for a technique that began at some work. */
static bool keep_if_better(struct search *search, enum technique source, int64_t first_work)
{
    struct run *run = search->run;
    if (!run_step(run, search_is_free(search) ? improve_complete : partition_fit))
        return false;
    run->watch->accounts[source].work += run->work - first_work + run->vertices;
    return best_offer(&search->best, run, source, true);
}

/* Each `ls` gets the random numbers that it would have had on its own. */
bool take_local_searches(struct search *search)
{
    struct run *run = search->run;
    const struct random random = run->random;
    const uint64_t tie_salt = run->counter.tie_salt;
    const bool has_start = run_has_start(run);
    struct pool *outer = run->pool;
    struct pool pool = pool_open(outer->budget);
    bool fine = true;
    run_set_unstoppable(run, true);
    run->pool = &pool;
    if (has_start && counter_class_size(&run->counter, SOFTMHV_UNCOLOURED) == 0)
        fine = keep_if_better(search, BY_START, run->work);
    for (int32_t pass = 0; fine && pass <= has_start; pass++) {
        const int64_t work = run->work;
        if (pass > 0)
            run_fill_free(run, SOFTMHV_UNCOLOURED);
        run->random = random;
        run->counter.tie_salt = tie_salt;
        fine = improve_ls(run) && keep_if_better(search, BY_LS, work);
        pool_close(&pool);
    }
    run->pool = outer;
    run_set_unstoppable(run, false);
    return fine;
}

/* All threads make the first colouring together, within a share of any time limit. */
bool take_levels(struct search *search)
{
    struct run *run = search->run;
    const int64_t work = run->work;
    const double started = watch_seconds(run->watch);
    const double limit = run->context->time_limit;
    struct allowance allowance = {LEVEL_PASSES * graph_size(run->graph),
                                  .threads = run->context->threads,
                                  .assured = graph_size(run->graph) / SIDE_SHARE};
    if (limit > 0) {
        allowance.work = MELTING_PASSES * graph_size(run->graph);
        allowance.deadline = started + FIRST_LEVELS_SHARE * (limit - started);
    }
    if (!partition_by_levels(run, allowance))
        return false;
    search->guide.began_by_levels = true;
    return keep_if_better(search, BY_MULTILEVEL, work);
}

/* Fitting also heeds rules that have a cost, so it can spoil a start that is valid as it stands. */
static bool offer_start_as_it_stands(struct search *search)
{
    struct run *run = search->run;
    struct rank rank;
    if (counter_class_size(&run->counter, SOFTMHV_UNCOLOURED) > 0)
        return true;
    if (!best_rank(run, &rank))
        return false;
    if (rank.excess == 0)
        best_take(&search->best, run, rank, BY_START);
    return true;
}

/* The start, or just the fixed vertices, completed within the class sizes. */
bool take_start(struct search *search)
{
    struct run *run = search->run;
    const int32_t *given = run->problem->colouring->colour;
    if (!offer_start_as_it_stands(search))
        return false;
    const bool is_valid = search->best.rank.excess == 0;
    if (!keep_if_better(search, BY_START, run->work))
        return false;
    int32_t moved = 0;
    for (int32_t v = 0; search->guide.has_start && v < run->vertices; v++)
        moved += given[v] != SOFTMHV_UNCOLOURED && given[v] != run->colour[v];
    if (search->guide.has_start && !is_valid && !search_is_free(search) &&
        (moved > 0 || search->best.rank.excess > 0))
        context_warn(
            run->watch->context,
            "the start breaks the rules, so it is repaired first, and may lose happy vertices");
    return true;
}

/* Under rules one colour for all is seldom allowed, but its count still serves the bounds. */
bool take_greedy(struct search *search)
{
    struct run *run = search->run;
    const int64_t work = run->work;
    int32_t best = 0;
    if (graph_is_directed(run->graph)) {
        run_fill_free(run, SOFTMHV_UNCOLOURED);
        for (int32_t colour = 1; colour < run->colours; colour++)
            best =
                counter_class_size(&run->counter, colour) > counter_class_size(&run->counter, best)
                    ? colour
                    : best;
    } else {
        const int32_t *scores = greedy_scores(run);
        if (!scores)
            return false;
        for (int32_t colour = 1; colour < run->colours; colour++)
            best = scores[colour] > scores[best] ? colour : best;
        search->one_colour = scores[best];
    }
    if (2 * (int64_t)problem_largest_class(run->problem) <= run->vertices)
        return true;
    run_fill_free(run, best);
    run->happy = graph_is_directed(run->graph) ? COUNT_UNKNOWN : search->one_colour;
    return keep_if_better(search, BY_GREEDY, work);
}

bool take_chains(struct search *search)
{
    struct run *run = search->run;
    struct guide *guide = &search->guide;
    int32_t *hopeful = pool_zeros(run->pool, run->colours, sizeof *hopeful);
    if (!hopeful || !(guide->flags = bound_by_chains(run)))
        return false;
    for (int32_t v = 0; v < run->vertices; v++) {
        if (run->fixed[v] && !(guide->flags[v] & HOPELESS))
            guide->hopeful_colours += hopeful[run->colour[v]]++ == 0;
        guide->tight_share += (run->need[v] == graph_degree(run->graph, v)) / (double)run->vertices;
    }
    guide->hopeful = hopeful;
    guide->communities = search->best.colour;
    return true;
}

bool take_communities(struct search *search)
{
    struct run *run = search->run;
    const int64_t work = run->work;
    if (!run_step(run, community_sketch) || !keep_if_better(search, BY_COMMUNITIES, work))
        return false;
    search->guide.has_start = true;
    search->guide.communities = pool_copy(run->pool, run->colour, run->vertices, sizeof(int32_t));
    return !run->pool->failed;
}

/* Keeps ever more colours alive, while that pays. On a huge graph there is time for little else. */
bool take_mergers(struct search *search)
{
    struct run *run = search->run;
    for (int32_t alive = 2, before = -1;
         alive <= search->guide.hopeful_colours && search->best.rank.happy > before &&
         !search_is_over(search);
         alive += (alive + 1) / 2) {
        const int64_t work = run->work;
        before = search->best.rank.happy;
        if (!merge_whole_communities(run, &search->guide, alive) || !run_step(run, improve_rls) ||
            !keep_if_better(search, BY_MERGERS, work))
            return false;
    }
    return true;
}
