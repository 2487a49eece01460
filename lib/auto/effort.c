#include "auto/effort.h"

#include <float.h>

/* About a second for the paper's graphs, less for tiny ones, and a few passes over a huge one,
 * unless it has many quotas to settle. */
double effort_usual(const struct run *run)
{
    const double size = (double)graph_size(run->graph);
    const double quota_cells = (double)max64(run->problem->dear_cells - run->colours, 0);
    const double least =
        fmax(FEWEST_PASSES * size, fmin(WORK_PER_ITEM * quota_cells / 3, MOST_QUOTA_PASSES * size));
    const double usual = USUAL_WORK * size / (size + USUAL_WORK / WORK_PER_ITEM) *
                         (run->problem->charges_moves ? fading(size, UPDATE_SIZE) : 1);
    return run->context->parameters[PARAMETER_AUTO_EFFORT] * fmax(usual, least);
}

bool effort_only_updates(const struct run *run)
{
    return run->context->time_limit <= 0 && only_polishes(run, effort_usual(run));
}

bool effort_has_patience(const struct search *search, enum technique technique, double share)
{
    const double most = share * effort_usual(search->run);
    return search->ledger.spent[technique] <
           fmin(most, TRIAL * most + PATIENCE * search->ledger.paid_at[technique]);
}

/* A search that has not beaten greedy seldom does. */
bool effort_is_search_worth_more(const struct search *search)
{
    const double share = search_happy(search) > search->one_colour ? 1 : HOPELESS_SHARE;
    return effort_has_patience(search, BY_SEARCH, share);
}

struct effort effort_open(const struct search *search)
{
    const struct run *run = search->run;
    const double size = (double)graph_size(run->graph);
    const int32_t threads = search->guide.began_by_levels ? run->context->threads : 1;
    return (struct effort){
        .round = fmin(2 * FEWEST_PASSES * size + WORK_PER_ITEM, effort_usual(run) / SIDE_SHARE + 1),
        .seconds =
            watch_seconds(run->watch) * threads / ((double)run->work + FEWEST_PASSES * size)};
}

/* `exact` goes on for as long as clause learning does, and does not wait out a time limit if that
 * has ended for want of memory. */
static double work_left(const struct effort *effort, const struct search *search)
{
    const struct run *run = search->run;
    const int32_t happy = search_happy(search);
    const double usual = effort_usual(run);
    const double spent = search->ledger.spent[BY_SEARCH];
    if (search->unlimited && happy < run->bound) {
        if (search->priority[BY_CONFLICTS] + search->priority[BY_CORES] > 0)
            return INFINITY;
        if (happy >= 0 && run->context->budget.limit > 0 && cores_lacked_memory(&search->proof))
            return usual - spent;
    }
    /* Only the tie-break is left, and it has long stood still. */
    if (rank_meets_bound(search->best.rank, run) &&
        spent > usual + (1 + PATIENCE) * search->ledger.paid_at[BY_SEARCH])
        return 0;
    if (run->context->time_limit > 0)
        return INFINITY;
    if (happy < 0 && !run->problem->is_best_effort)
        return PERSISTENCE * usual - spent;
    return usual + effort->before_feasible - spent;
}

static double growth_of(const struct effort *effort, const struct run *run)
{
    return !problem_is_plain(run->problem) && effort->round < longest_attempt(run) ? PRICED_GROWTH
                                                                                   : ROUND_GROWTH;
}

/* An annealing that is cut off is wasted. So under rules, the round after which there would be no
 * room for a longer one takes all that is left. Under a time limit it cools by the clock, and
 * leaves a pass for joining the results. */
struct round_length effort_plan(const struct effort *effort, const struct search *search)
{
    const struct run *run = search->run;
    const double left = work_left(effort, search);
    const double two_rounds = (1 + growth_of(effort, run)) * effort->round;
    if (left < 1)
        return (struct round_length){0};
    if (problem_is_plain(run->problem))
        return (struct round_length){.work = (int64_t)ceil(fmin(effort->round, left))};
    const double end = LAST_ROUND_ENDS * run->context->time_limit -
                       effort->seconds * (double)graph_size(run->graph);
    const double in_time = (end - watch_seconds(run->watch)) / effort->seconds;
    if (run->context->time_limit > 0 && in_time < two_rounds)
        return (struct round_length){(int64_t)fmax(in_time, 1), true, fmax(end, DBL_MIN)};
    if (left < two_rounds)
        return (struct round_length){(int64_t)left, .is_last = true};
    return (struct round_length){.work = (int64_t)effort->round};
}

void effort_note(struct effort *effort, const struct search *search, int64_t work, double seconds,
                 double searching)
{
    const struct run *run = search->run;
    if (searching > 0)
        effort->seconds = seconds / (double)work;
    if (search_happy(search) < 0 && !run->problem->is_best_effort)
        effort->before_feasible = search->ledger.spent[BY_SEARCH];
    const double growth = 1 + (growth_of(effort, run) - 1) * searching;
    effort->round = fmin(effort->round * growth + 1, (double)(INT64_C(1) << DBL_MANT_DIG));
}
