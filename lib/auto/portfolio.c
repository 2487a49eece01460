#include "auto/portfolio.h"

#include <math.h>

#include "construct/construct.h"

/* A number that is drawn anew for each attempt, evenly on a log scale. */
struct interval {
    double least, most;
};

/* No one schedule suits all graphs. More heat escapes deeper basins and wastes more moves; more
 * softness sees further than the count but strays from it; kicks cost many single moves each. */
static const struct interval HEAT = {0.15, 1}, SOFTNESS = {0.2, 3}, KICKS = {0.15, 0.7};

/* Cold enough to stay in the basin that another tactic has found. */
static const struct schedule POLISHING = {.heat = 0.1, .softness = 0.2, .kicks = 0.3};

/* An attempt's share of a round. Short ones vary more; merging fails unless it can settle. */
static const struct interval ATTEMPT = {0.15, 1}, MERGING_ATTEMPT = {0.7, 1};

/* Past this many passes for each vertex an attempt has settled, and more attempts pay better. */
static const double MOST_PASSES_PER_VERTEX = 5;

/* Scattering needs this many passes to settle, and waits until the search has made half as many. */
enum { SCATTER_PASSES = 128 };

/* At this mean degree a graph counts as half dense. */
static const double MIDDLING_DEGREE = 40;

/* What a tactic's favour keeps at each attempt: more trusts an old success for longer. */
static const double FAVOUR_KEPT = 0.8;

/* A merger is polished only if it is within this share of the vertices of the best. */
static const double CLOSE_SHARE = 0.02;

/* A tactic's share of the work is `least`, so that each is tried now and then, and more by how far
 * the graph is of each kind. Tight vertices need all their neighbours, and loose ones do not. */
static const struct {
    double least, sparse, dense, tight, loose, loose_and_sparse;
} SHARES[TACTIC_COUNT] = {[TACTIC_REHEAT] = {0.05, .sparse = 1},
                          [TACTIC_RESTART] = {0.05, .sparse = 1},
                          [TACTIC_EXPANSION] = {0.01, .tight = 1},
                          [TACTIC_MERGING] = {0.03, .dense = 2},
                          [TACTIC_GROWTH] = {0.01, .loose = 0.1, .loose_and_sparse = 0.15},
                          [TACTIC_WEIGHTING] = {0.01, .loose = 0.05, .loose_and_sparse = 1.5},
                          [TACTIC_SCATTER] = {0, .loose_and_sparse = 0.4}};

static double draw(struct run *run, struct interval interval)
{
    return interval.least * pow(interval.most / interval.least, random_unit(&run->random));
}

static double share_of(const struct worker *worker, enum tactic tactic)
{
    const struct run *run = &worker->run;
    const double degree = 2 * (double)run->graph->edges / run->vertices;
    const double dense = degree * degree / (degree * degree + MIDDLING_DEGREE * MIDDLING_DEGREE);
    const double tight = worker->guide->tight_share;
    if (tactic == TACTIC_MERGING && worker->guide->hopeful_colours < 2)
        return 0;
    if (tactic == TACTIC_SCATTER && worker->searched < SCATTER_PASSES / 2 * graph_size(run->graph))
        return 0;
    const double share =
        SHARES[tactic].least + SHARES[tactic].sparse * (1 - dense) + SHARES[tactic].dense * dense +
        SHARES[tactic].tight * tight +
        (1 - tight) * (SHARES[tactic].loose + SHARES[tactic].loose_and_sparse * (1 - dense));
    return share * (1 + worker->favour[tactic]);
}

static enum tactic choose_tactic(const struct worker *worker)
{
    enum tactic best = TACTIC_REHEAT;
    double least = INFINITY;
    for (enum tactic tactic = 0; tactic < TACTIC_COUNT; tactic++) {
        const double share = share_of(worker, tactic);
        if (share > 0 && (worker->spent[tactic] + 1) / share < least) {
            least = (worker->spent[tactic] + 1) / share;
            best = tactic;
        }
    }
    return best;
}

static struct schedule draw_schedule(struct run *run, int64_t work)
{
    struct schedule schedule = {.work = work};
    schedule.heat = draw(run, HEAT);
    schedule.softness = draw(run, SOFTNESS);
    schedule.kicks = draw(run, KICKS);
    return schedule;
}

/* Frees what the last phase of a tactic allocated, and has the next go on from its result. */
static void next_phase(struct worker *worker)
{
    pool_close(worker->run.pool);
    run_load(&worker->run, worker->candidate);
}

static bool polish(struct worker *worker, int64_t work)
{
    struct schedule schedule = POLISHING;
    schedule.work = work;
    return anneal(worker, schedule);
}

static bool join(struct worker *worker)
{
    pool_close(worker->run.pool);
    return cross_over(worker);
}

static bool try_reheat(struct worker *worker, int64_t work)
{
    run_load(&worker->run, worker->best);
    return anneal(worker, draw_schedule(&worker->run, work)) && join(worker);
}

static bool try_restart(struct worker *worker, int64_t work)
{
    return make_start(worker) && anneal(worker, draw_schedule(&worker->run, work)) && join(worker);
}

static bool try_expansion(struct worker *worker, int64_t work)
{
    struct run *run = &worker->run;
    if (worker->spent[TACTIC_EXPANSION] == 0 || !random_below(&run->random, 2))
        run_load(run, worker->best);
    else if (!make_start(worker))
        return false;
    if (!anneal(worker, draw_schedule(run, work / 4)))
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
    const bool is_close =
        run_count_happy(&worker->run) > worker->best_happy - CLOSE_SHARE * worker->run.vertices;
    return (!is_close || polish(worker, work / 16)) && join(worker);
}

static bool try_growth(struct worker *worker, int64_t work)
{
    return start_by_growth(worker, work / 2) &&
           anneal(worker, draw_schedule(&worker->run, work / 2)) && join(worker);
}

static bool try_weighting(struct worker *worker, int64_t work)
{
    run_load(&worker->run, worker->best);
    if (!descend_with_weights(worker, work, false))
        return false;
    next_phase(worker);
    return polish(worker, work / 8) && join(worker);
}

/* Descent from a good colouring tends to end in one large class. From random colours, with weights
 * from the first move on, classes stay even, which is what many fixed vertices need. */
static bool try_scatter(struct worker *worker, int64_t work)
{
    struct run *run = &worker->run;
    work = max64(work, SCATTER_PASSES * graph_size(run->graph));
    if (!construct_random(run) || !descend_with_weights(worker, work, true))
        return false;
    next_phase(worker);
    return polish(worker, work / 8) && join(worker);
}

/* Each returns false when memory runs out. */
static bool (*const TACTICS[TACTIC_COUNT])(struct worker *worker, int64_t work) = {
    [TACTIC_REHEAT] = try_reheat,       [TACTIC_RESTART] = try_restart,
    [TACTIC_EXPANSION] = try_expansion, [TACTIC_MERGING] = try_merging,
    [TACTIC_GROWTH] = try_growth,       [TACTIC_WEIGHTING] = try_weighting,
    [TACTIC_SCATTER] = try_scatter};

void worker_work(struct worker *worker, int64_t work)
{
    struct run *run = &worker->run;
    struct pool pool = pool_open(run->lasting.budget);
    const int64_t end = run->work + work;
    const double longest =
        fmin((double)work, MOST_PASSES_PER_VERTEX * run->vertices * (double)graph_size(run->graph));
    run->pool = &pool;
    while (!worker->failed && run->work < end - work / 8 && worker->best_happy < run->bound &&
           !run_should_stop(run, 0)) {
        const enum tactic tactic = choose_tactic(worker);
        const int64_t before = run->work;
        const int32_t happy = worker->best_happy;
        const int64_t length =
            (int64_t)(longest * draw(run, tactic == TACTIC_MERGING ? MERGING_ATTEMPT : ATTEMPT));
        worker->failed = !TACTICS[tactic](worker, min64(length, end - before));
        pool_close(&pool);
        worker->searched += run->work - before;
        worker->spent[tactic] += (double)(run->work - before);
        worker->favour[tactic] =
            FAVOUR_KEPT * worker->favour[tactic] + (worker->best_happy > happy);
        run_note_happy(run, worker->best_happy);
    }
    run->pool = &run->lasting;
}

void worker_adopt(struct worker *worker, const int32_t *colours, int64_t work)
{
    struct run *run = &worker->run;
    struct pool pool = pool_open(run->lasting.budget);
    run->pool = &pool;
    copy_int32(worker->candidate, colours, run->vertices);
    worker->failed = !join(worker);
    run_load(run, colours);
    if (!worker->failed && worker->best_happy < run->bound)
        worker->failed = !polish(worker, work / 4) || !join(worker);
    pool_close(&pool);
    run->pool = &run->lasting;
}
