/* The second stage of `auto`: rounds of growing length. In a round each thread searches or argues
 * alone for a fixed amount of work, and afterwards their results are joined, so only a time limit
 * makes the outcome depend on timing. */
#include <math.h>

#include "auto/search.h"
#include "base/parallel.h"

struct round {
    struct search *search;
    enum activity activity; /* of the calling thread */
    int32_t arguing;        /* the threads that it takes */
    int64_t work;
    bool argued; /* false if that failed */
};

/* How far the rounds have got. */
struct pace {
    double work;            /* of the next round */
    double spent;           /* by the search, as if all threads had searched */
    double seconds;         /* that a unit of work took in the last round of search */
    double before_feasible; /* of what is spent, the part before the rules were first kept */
};

static void take_turn(void *data, struct slice slice)
{
    struct round *round = data;
    struct search *search = round->search;
    struct worker *worker = &search->workers[slice.index];
    worker->run.on_calling_thread = slice.on_calling_thread;
    best_copy(&worker->best, &search->best, worker->run.vertices);
    if (slice.index == 0 && round->activity != ACTIVITY_SEARCH)
        round->argued = agenda_argue(&search->agenda, round->activity, round->arguing, round->work);
    else
        worker_work(worker, round->work);
}

static void keep_watch(void *data)
{
    const struct round *round = data;
    watch_poll(round->search->run->watch, true);
}

/* The most that a search does without a time limit: about a second for the paper's graphs, less for
 * tiny ones, and a few passes over a huge one, unless it has many quotas to settle. */
static double usual_work(const struct search *search)
{
    const struct run *run = search->run;
    const double size = (double)graph_size(run->graph);
    const double quota_cells = (double)max64(run->problem->dear_cells - run->colours, 0);
    const double least = fmax(8 * size, fmin(1e5 * quota_cells, 4000 * size));
    const double most = (problem_is_plain(run->problem) ? 4e8 : 3.5e8) *
                        (run->problem->charges_moves ? fading(size, UPDATE_SIZE) : 1);
    return run->context->parameters[PARAMETER_AUTO_EFFORT] * fmax(fmin(1e5 * size, most), least);
}

/* `exact` goes on for as long as clause learning does, and does not wait out a time limit if that
 * has ended for want of memory. */
static double work_left(const struct search *search, const struct pace *pace)
{
    const struct agenda *agenda = &search->agenda;
    const struct run *run = search->run;
    const int32_t happy = rank_kept_happy(search->best.rank);
    const double usual = usual_work(search);
    if (search->unlimited && happy < run->bound) {
        if (agenda->priority[happy < 0 ? ACTIVITY_CONFLICTS : ACTIVITY_CORES] > 0)
            return INFINITY;
        if (happy >= 0 && run->context->budget.limit > 0 && cores_lacked_memory(&agenda->proof))
            return usual - pace->spent;
    }
    /* Only the tie-break is left, and it has long stood still. */
    if (rank_meets_bound(search->best.rank, run) &&
        pace->spent > usual + TIE_PATIENCE * agenda->search_paid_at)
        return 0;
    if (run->context->time_limit > 0)
        return INFINITY;
    return happy < 0 && !run->problem->is_best_effort ? PERSISTENCE * usual - pace->spent
                                                      : usual + pace->before_feasible - pace->spent;
}

/* An annealing that is cut off is wasted. So under rules, the round after which there would be no
 * time for a longer one is stretched to the time limit, and cools by the clock. */
static void stretch_if_last(struct search *search, const struct pace *pace, double growth,
                            struct round *round)
{
    const struct run *run = search->run;
    const double end = LAST_ROUND_ENDS * run->context->time_limit -
                       search->work_seconds * (double)graph_size(run->graph);
    const double left = end - watch_seconds(run->watch);
    const bool is_last = !problem_is_plain(run->problem) && pace->seconds > 0 &&
                         run->context->time_limit > 0 &&
                         left < (1 + growth) * pace->work * pace->seconds;
    for (int32_t i = 0; i < search->worker_count; i++)
        search->workers[i].deadline = is_last ? end : 0;
    if (is_last)
        round->work = (int64_t)(fmax(left, 0) / pace->seconds) + 1;
    /* Unless a proof is what was asked for, or there is no answer yet, that round is the search's
     * alone. */
    if (is_last && growth > ROUND_GROWTH && !search->unlimited && search->best.rank.excess == 0)
        round->activity = ACTIVITY_SEARCH;
}

static bool play_round(struct search *search, struct pace *pace, enum activity activity,
                       double left)
{
    struct agenda *agenda = &search->agenda;
    struct run *run = search->run;
    const struct rank before = search->best.rank;
    const double started = watch_seconds(run->watch);
    const bool grows_fast = !problem_is_plain(run->problem) && pace->work < longest_attempt(run);
    const double growth = grows_fast ? PRICED_GROWTH : ROUND_GROWTH;
    if (grows_fast && left < (1 + growth) * pace->work)
        pace->work = left;

    struct round round = {search, activity, .work = (int64_t)fmin(pace->work, left) + 8,
                          .argued = true};
    stretch_if_last(search, pace, growth, &round);
    round.arguing = agenda_threads(agenda, round.activity, search->worker_count);
    const int32_t searchers =
        agenda_goes_with_search(agenda, round.activity) ? search->worker_count - round.arguing : 0;
    const int32_t count = searchers + (round.arguing > 0);

    for (int32_t i = 0; i < search->worker_count; i++) {
        struct worker *worker = &search->workers[i];
        worker->run.bound = run->bound;
        worker->is_in_last_round = worker->deadline > 0 || pace->work >= left;
    }
    parallel_run(count, take_turn, keep_watch, &round);
    if (!round.argued || !workers_join(search, count, round.work))
        return false;
    const bool paid = rank_beats(search->best.rank, before) &&
                      (!agenda->proof.is_hurried || (search->best.rank.happy - before.happy) *
                                                            (int64_t)VERTICES_PER_WORTHWHILE_GAIN >=
                                                        run->vertices);
    const double searching = (double)searchers / search->worker_count;
    if (round.activity == ACTIVITY_SEARCH)
        agenda_note(agenda, ACTIVITY_SEARCH, (double)round.work, paid);
    if (searchers > 0)
        pace->seconds = (watch_seconds(run->watch) - started) / (double)round.work;
    agenda->searched = pace->spent += searching * (double)round.work;
    pace->before_feasible = search->best.rank.excess > 0 && !run->problem->is_best_effort
                                ? pace->spent
                                : pace->before_feasible;
    agenda->search_paid_at = paid ? agenda->searched : agenda->search_paid_at;
    pace->work = fmin(pace->work * (1 + (growth - 1) * searching) + 1, 1e15);
    return true;
}

bool search_in_rounds(struct search *search)
{
    struct run *run = search->run;
    struct pace pace = {fmin(FIRST_ROUND_PASSES * (double)graph_size(run->graph) + 1e5,
                             fmax(usual_work(search) / 4, 1)),
                        .seconds = search->work_seconds * run->context->threads};
    bool succeeded = workers_open(search) && agenda_open(&search->agenda, run, search->guide.flags,
                                                         search->one_colour, search->unlimited);
    search->agenda.proof.best = search->best.colour;
    run_fill_free(run, SOFTMHV_UNCOLOURED);
    if (run->context->time_limit <= 0 && !search->unlimited && problem_is_plain(run->problem)) {
        search->agenda.usual_work = usual_work(search);
        search->agenda.proof.is_hurried = true;
    }
    while (succeeded && work_left(search, &pace) >= 1 && !search_is_over(search)) {
        search->agenda.proof.best_happy = rank_kept_happy(search->best.rank);
        const enum activity activity = agenda_choose(&search->agenda);
        if (activity == ACTIVITY_COUNT)
            break;
        succeeded = play_round(search, &pace, activity, work_left(search, &pace));
        if (search->workers->deadline != 0 &&
            watch_seconds(run->watch) >= search->workers->deadline)
            watch_time_out(run->watch);
    }
    workers_close(search);
    return succeeded;
}
