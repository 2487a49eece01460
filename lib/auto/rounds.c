/* The second stage of `auto`: rounds of growing length. In a round each thread searches or argues
 * alone for a fixed amount of work, and afterwards their results are joined, so timing never
 * changes the outcome. */
#include <math.h>

#include "auto/portfolio.h"
#include "auto/search.h"
#include "base/parallel.h"

enum { WORKER_BYTES_PER_VERTEX = 64, WORKER_BYTES_PER_COLOUR = 48 };

/* Longer rounds let annealing cool more slowly; shorter ones share results sooner. */
static const double FIRST_ROUND_PASSES = 16, ROUND_GROWTH = 1.15;

struct round {
    struct search *search;
    enum activity activity; /* of the calling thread */
    int64_t work;
    bool argued; /* false if memory ran out */
};

/* Workers together stay small beside a large graph, and within any memory limit. */
static int32_t count_workers(const struct run *run)
{
    const int64_t each = WORKER_BYTES_PER_VERTEX * (int64_t)run->vertices +
                         WORKER_BYTES_PER_COLOUR * (int64_t)run->colours +
                         (run->graph->rows ? run->colours * (int64_t)run->vertices / 4 : 0) + 4096;
    const int64_t room = max64(max64(INT64_C(256) << 20, 2 * each), 12 * run->graph->edges);
    return parallel_worth(run->context->threads, run_room(run, room), each);
}

static bool open_workers(struct search *search)
{
    struct run *run = search->run;
    const int32_t count = count_workers(run);
    search->workers = pool_zeros(run->pool, count, sizeof *search->workers);
    while (search->workers && search->worker_count < count) {
        struct worker *worker = &search->workers[search->worker_count];
        worker->guide = &search->guide;
        worker->restarts = search->worker_count++;
        if (!run_fork(&worker->run, run))
            return false;
        landscape_open(&worker->landscape, &worker->run, search->guide.flags);
        worker->best = run_vertex_array(&worker->run);
        worker->candidate = run_vertex_array(&worker->run);
        if (worker->run.pool->failed)
            return false;
    }
    return search->workers != NULL;
}

static void take_turn(void *data, struct slice slice)
{
    struct round *round = data;
    struct search *search = round->search;
    struct worker *worker = &search->workers[slice.index];
    worker->run.on_calling_thread = slice.on_calling_thread;
    copy_int32(worker->best, search->best, worker->run.vertices);
    worker->best_happy = search->best_happy;
    if (slice.index == 0 && round->activity != ACTIVITY_SEARCH)
        round->argued = agenda_argue(&search->agenda, round->activity, round->work);
    else
        worker_work(worker, round->work);
}

static void keep_watch(void *data)
{
    const struct round *round = data;
    watch_poll(round->search->run->watch, true);
}

static bool join_workers(struct search *search, int32_t count, int64_t work)
{
    struct worker *first = &search->workers[0];
    for (int32_t i = 1; i < count; i++) {
        const struct worker *worker = &search->workers[i];
        first->failed |= worker->failed;
        if (first->failed || (worker->best_happy <= search->best_happy && i > 1))
            continue;
        copy_int32(first->candidate, worker->best, first->run.vertices);
        first->failed = !cross_over(first);
    }
    struct proof *proof = &search->agenda.proof;
    if (proof->has_suggestion && !first->failed)
        worker_adopt(first, proof->suggestion, work);
    proof->has_suggestion = false;
    copy_int32(search->best, first->best, first->run.vertices);
    search->best_happy = first->best_happy;
    run_note_happy(search->run, search->best_happy);
    return !first->failed;
}

/* Without a time limit: about a second for the paper's graphs, less for tiny ones, and a few
 * passes over a huge one. */
static double total_work(const struct search *search)
{
    const struct run *run = search->run;
    if (run->context->time_limit > 0 || search->unlimited)
        return INFINITY;
    const double size = (double)graph_size(run->graph);
    return run->context->parameters[PARAMETER_AUTO_EFFORT] * fmax(fmin(1e5 * size, 4e8), 8 * size);
}

/* Returns the share of the workers that searched, or a negative number if memory ran out. */
static double play_round(struct search *search, int64_t work)
{
    struct agenda *agenda = &search->agenda;
    const int32_t before = agenda->proof.best_happy = search->best_happy;
    struct round round = {search, agenda_choose(agenda), work, true};
    const int32_t count =
        agenda_takes_all_threads(agenda, round.activity) ? 1 : search->worker_count;
    for (int32_t i = 0; i < search->worker_count; i++)
        search->workers[i].run.bound = search->run->bound;
    parallel_run(count, take_turn, keep_watch, &round);
    if (!round.argued || !join_workers(search, count, work))
        return -1;
    const double searching =
        (double)(count - (round.activity != ACTIVITY_SEARCH)) / search->worker_count;
    if (round.activity == ACTIVITY_SEARCH)
        agenda_note(agenda, ACTIVITY_SEARCH, (double)work, search->best_happy > before);
    return searching;
}

static bool play_rounds(struct search *search)
{
    const double size = (double)graph_size(search->run->graph);
    double left = total_work(search);
    double work = fmin(FIRST_ROUND_PASSES * size + 1e5, left / 4);
    while (left >= 1 && !search_is_over(search)) {
        const double searching = play_round(search, (int64_t)fmin(fmin(work, left) + 8, 1e15));
        if (searching < 0)
            return false;
        left -= searching * work;
        work = fmin(work * (1 + (ROUND_GROWTH - 1) * searching) + 1, 1e15);
    }
    return true;
}

bool search_in_rounds(struct search *search)
{
    const bool succeeded =
        open_workers(search) &&
        (search->agenda.proof.run ||
         agenda_open(&search->agenda, search->run, search->guide.flags, search->one_colour, false));
    search->agenda.proof.best = search->best;
    run_fill_free(search->run, SOFTMHV_UNCOLOURED);
    const bool played = succeeded && play_rounds(search);
    for (int32_t i = 0; i < search->worker_count; i++)
        run_close(&search->workers[i].run);
    return played;
}
