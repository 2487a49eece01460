/* `auto`: takes the best of the quick algorithms, then improves it in rounds of growing length. In
 * a round each thread's worker works alone for a fixed amount of work, and afterwards their results
 * are joined, so timing never changes the outcome. */
#include <math.h>

#include "auto/auto.h"
#include "auto/portfolio.h"
#include "base/parallel.h"
#include "community/community.h"
#include "construct/construct.h"
#include "improve/improve.h"

enum { WORKER_BYTES_PER_VERTEX = 64, WORKER_BYTES_PER_COLOUR = 48 };

static const double FIRST_ROUND_PASSES = 16, ROUND_GROWTH = 1.15;

struct search {
    struct run *run;
    struct guide guide;
    int32_t *best;
    int32_t best_happy;
    struct worker *workers;
    int32_t worker_count;
    int64_t round_work;
};

static bool keep_if_better(struct search *search)
{
    struct run *run = search->run;
    if (!run_step(run, improve_complete))
        return false;
    if (run_count_happy(run) > search->best_happy) {
        search->best_happy = run->happy;
        copy_int32(search->best, run->colour, run->vertices);
        watch_note_happy(run->watch, run->happy);
    }
    return true;
}

/* The results that `auto` promises never to fall below, whatever stops it. Each `ls` gets the
 * random numbers that it would have had on its own. */
static bool take_floor(struct search *search)
{
    struct run *run = search->run;
    const struct random random = run->random;
    const uint64_t tie_salt = run->counter.tie_salt;
    const bool has_start = run_has_start(run);
    struct pool *outer = run->pool;
    struct pool pool = pool_open(outer->budget);
    bool fine = true;
    run->unstoppable = true;
    run->pool = &pool;
    for (int32_t pass = 0; fine && pass <= has_start; pass++) {
        if (pass > 0)
            run_fill_free(run, SOFTMHV_UNCOLOURED);
        run->random = random;
        run->counter.tie_salt = tie_salt;
        fine = improve_ls(run) && keep_if_better(search);
        pool_close(&pool);
    }
    run->pool = outer;
    run->unstoppable = false;
    const int32_t *scores = search->guide.scores = fine ? greedy_scores(run) : NULL;
    if (!scores)
        return false;
    int32_t best = 0;
    for (int32_t colour = 1; colour < run->colours; colour++)
        best = scores[colour] > scores[best] ? colour : best;
    run_fill_free(run, best);
    run->happy = scores[best];
    return keep_if_better(search);
}

static bool is_over(struct search *search)
{
    return search->best_happy >= search->run->bound || run_poll(search->run);
}

static bool make_guide(struct search *search)
{
    struct run *run = search->run;
    struct guide *guide = &search->guide;
    const bool detected = run_step(run, community_detect);
    pool_free(&run->lasting, run->confidence);
    run->confidence = NULL;
    int32_t *communities = run_vertex_array(run);
    int32_t *hopeful = pool_zeros(run->pool, run->colours, sizeof *hopeful);
    if (!detected || run->pool->failed || !keep_if_better(search))
        return false;
    copy_int32(communities, run->colour, run->vertices);
    for (int32_t v = 0; v < run->vertices; v++) {
        if (run->fixed[v] && !(guide->flags[v] & HOPELESS))
            guide->hopeful_colours += hopeful[run->colour[v]]++ == 0;
        guide->tight_share += (run->need[v] == graph_degree(run->graph, v)) / (double)run->vertices;
    }
    guide->communities = communities;
    guide->hopeful = hopeful;
    return true;
}

/* Workers together stay small beside a large graph, and within any memory limit. */
static int32_t count_workers(const struct run *run)
{
    const struct budget *budget = run->pool->budget;
    const int64_t each = WORKER_BYTES_PER_VERTEX * (int64_t)run->vertices +
                         WORKER_BYTES_PER_COLOUR * (int64_t)run->colours +
                         (run->graph->rows ? run->colours * (int64_t)run->vertices / 4 : 0) + 4096;
    int64_t room = max64(max64(INT64_C(256) << 20, 2 * each), 12 * run->graph->edges);
    if (budget->limit > 0)
        room = min64(room, budget->limit - atomic_load(&budget->used));
    return parallel_worth(run->context->threads, room, each);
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

static void work_in_worker(void *data, struct share share)
{
    const struct search *search = data;
    struct worker *worker = &search->workers[share.index];
    worker->run.on_calling_thread = share.on_calling_thread;
    copy_int32(worker->best, search->best, worker->run.vertices);
    worker->best_happy = search->best_happy;
    worker_work(worker, search->round_work);
}

static void keep_watch(void *data)
{
    const struct search *search = data;
    watch_poll(search->run->watch, true);
}

static bool join_workers(struct search *search)
{
    struct worker *first = &search->workers[0];
    for (int32_t i = 1; i < search->worker_count; i++) {
        const struct worker *worker = &search->workers[i];
        first->failed |= worker->failed;
        if (first->failed || (worker->best_happy <= search->best_happy && i > 1))
            continue;
        copy_int32(first->candidate, worker->best, first->run.vertices);
        first->failed = !cross_over(first);
    }
    copy_int32(search->best, first->best, first->run.vertices);
    search->best_happy = first->best_happy;
    watch_note_happy(search->run->watch, search->best_happy);
    return !first->failed;
}

/* Without a time limit: about a second for the paper's graphs, less for tiny ones, and a few
 * passes over a huge one. */
static double total_work(const struct run *run)
{
    if (run->context->time_limit > 0)
        return INFINITY;
    const double size = (double)graph_size(run->graph);
    return run->context->parameters[PARAMETER_AUTO_EFFORT] * fmax(fmin(1e5 * size, 4e8), 8 * size);
}

static bool run_rounds(struct search *search)
{
    const double size = (double)graph_size(search->run->graph);
    double left = total_work(search->run);
    double work = fmin(FIRST_ROUND_PASSES * size + 1e5, left / 4);
    while (left >= 1 && !is_over(search)) {
        search->round_work = (int64_t)fmin(fmin(work, left) + 8, 1e15);
        parallel_run(search->worker_count, work_in_worker, keep_watch, search);
        if (!join_workers(search))
            return false;
        left -= work;
        work = fmin(work * ROUND_GROWTH + 1, 1e15);
    }
    return true;
}

bool auto_search(struct run *run)
{
    struct search search = {.run = run, .best = run_vertex_array(run), .best_happy = -1};
    if (!search.best || !take_floor(&search))
        return false;
    search.guide.flags = bound_by_chains(run);
    const bool succeeded =
        search.guide.flags && (is_over(&search) || make_guide(&search)) &&
        (is_over(&search) || (run_step(run, construct_ngc) && keep_if_better(&search))) &&
        (is_over(&search) || (open_workers(&search) && run_rounds(&search)));
    for (int32_t i = 0; i < search.worker_count; i++)
        run_close(&search.workers[i].run);
    run_load(run, search.best);
    run->happy = search.best_happy;
    return succeeded;
}
