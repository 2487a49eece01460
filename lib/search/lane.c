/* Shares a lane's work between the tactics, by the kind of graph and by what has been paying. */
#include "search/lane.h"

#include <math.h>

#include "construct/construct.h"
#include "improve/improve.h"

static double log_uniform(struct run *run, double least, double most)
{
    return least * pow(most / least, random_unit(&run->random));
}

static double share_of(const struct lane *lane, enum tactic tactic)
{
    const struct run *run = &lane->run;
    const double degree = 2 * (double)run->graph->edges / run->vertices;
    const double density = degree * degree / (degree * degree + 40 * 40);
    const double loose = 1 - lane->guide->tight_share;
    const double shares[TACTIC_COUNT] = {
        [TACTIC_REHEAT] = 1.05 - density,
        [TACTIC_RESTART] = 1.05 - density,
        [TACTIC_EXPAND] = 1.01 - loose,
        [TACTIC_SUSTAIN] = lane->guide->hopeful_colours < 2 ? 0 : 0.03 + 2 * density,
        [TACTIC_GROW] = 0.01 + loose * (0.25 - 0.15 * density),
        [TACTIC_PRESS] = 0.01 + loose * (1.55 - 1.5 * density)};
    return shares[tactic] * (1 + lane->favour[tactic]);
}

static enum tactic choose_tactic(const struct lane *lane)
{
    enum tactic best = TACTIC_REHEAT;
    double least = INFINITY;
    for (enum tactic tactic = 0; tactic < TACTIC_COUNT; tactic++) {
        const double share = share_of(lane, tactic);
        if (share > 0 && (lane->spent[tactic] + 1) / share < least) {
            least = (lane->spent[tactic] + 1) / share;
            best = tactic;
        }
    }
    return best;
}

/* The better of a few colours, for all free vertices. */
static void flood(struct lane *lane)
{
    struct run *run = &lane->run;
    int32_t best = random_below(&run->random, run->colours);
    for (int32_t tries = random_below(&run->random, min32(2 * run->colours, 64)); tries > 0;
         tries--) {
        const int32_t colour = random_below(&run->random, run->colours);
        best = lane->guide->scores[colour] > lane->guide->scores[best] ? colour : best;
    }
    run_fill_free(run, best);
}

/* The best colouring, but with one class given to the colour next to it. */
static void absorb_class(struct lane *lane)
{
    enum { MOST_TRIES = 64 };
    struct run *run = &lane->run;
    run_load(run, lane->best);
    for (int32_t tries = 0; tries < MOST_TRIES; tries++) {
        const int32_t vertex = random_below(&run->random, run->vertices);
        const struct neighbours around = graph_neighbours(run->graph, vertex);
        if (around.count == 0)
            continue;
        const int32_t from = run->colour[vertex];
        const int32_t to = run->colour[around.of[random_below(&run->random, around.count)]];
        for (int32_t v = 0; from != to && v < run->vertices; v++)
            if (!run->fixed[v] && run->colour[v] == from)
                run_set_colour(run, v, to);
        if (from != to)
            return;
    }
}

/* The best colouring, but with one of the communities given back its own colour. */
static void revive_class(struct lane *lane)
{
    struct run *run = &lane->run;
    const int32_t *communities = lane->guide->communities;
    const int32_t colour = random_below(&run->random, 2)
                               ? communities[random_below(&run->random, run->vertices)]
                               : random_below(&run->random, run->colours);
    run_load(run, lane->best);
    for (int32_t v = 0; v < run->vertices; v++)
        if (communities[v] == colour)
            run_set_colour(run, v, colour);
}

static bool make_start(struct lane *lane)
{
    struct run *run = &lane->run;
    run->work += 4 * (int64_t)run->vertices + run->colours;
    switch (lane->restarts++ % 6) {
    case 0:
        run_load(run, lane->guide->communities);
        return true;
    case 1:
        flood(lane);
        return true;
    case 2:
        return run_step(run, construct_lmc) && run_step(run, improve_complete);
    case 3:
        absorb_class(lane);
        return true;
    default:
        revive_class(lane);
        return true;
    }
}

/* Growth lets random colours take whole communities, which no local move would try. This leaves
 * the run with the best of several attempts. */
static bool grow(struct lane *lane, int64_t work)
{
    struct run *run = &lane->run;
    const int64_t end = run->work + work;
    int32_t best = -1;
    do {
        if (!run_step(run, construct_growth) || !run_step(run, improve_rls) ||
            !run_step(run, improve_complete))
            return false;
        if (run_count_happy(run) > best) {
            best = run->happy;
            copy_int32(lane->candidate, run->colour, run->vertices);
        }
    } while (!run_should_stop(run, 16 * (int64_t)run->vertices) && run->work < end);
    run_load(run, lane->candidate);
    return true;
}

/* No one schedule suits all graphs, so each is drawn from a wide range. */
static struct schedule draw_schedule(struct run *run, int64_t work)
{
    struct schedule schedule = {.work = work};
    schedule.heat = log_uniform(run, 0.15, 1);
    schedule.softness = log_uniform(run, 0.2, 3);
    schedule.kicks = log_uniform(run, 0.15, 0.7);
    return schedule;
}

/* Frees what the last phase of a tactic allocated, and has the next go on from its result. */
static void next_phase(struct lane *lane)
{
    pool_close(lane->run.pool);
    run_load(&lane->run, lane->candidate);
}

static bool polish(struct lane *lane, int64_t work)
{
    return anneal(lane,
                  (struct schedule){.heat = 0.1, .softness = 0.2, .kicks = 0.3, .work = work});
}

static bool join(struct lane *lane)
{
    pool_close(lane->run.pool);
    return graft(lane);
}

static bool try_reheat(struct lane *lane, int64_t work)
{
    run_load(&lane->run, lane->best);
    return anneal(lane, draw_schedule(&lane->run, work)) && join(lane);
}

static bool try_restart(struct lane *lane, int64_t work)
{
    return make_start(lane) && anneal(lane, draw_schedule(&lane->run, work)) && join(lane);
}

static bool try_expand(struct lane *lane, int64_t work)
{
    struct run *run = &lane->run;
    if (lane->spent[TACTIC_EXPAND] == 0 || !random_below(&run->random, 2))
        run_load(run, lane->best);
    else if (!make_start(lane))
        return false;
    if (!anneal(lane, draw_schedule(run, work / 4)))
        return false;
    next_phase(lane);
    return expand(lane, 4 * work) && join(lane);
}

static bool try_sustain(struct lane *lane, int64_t work)
{
    bool tried = true;
    if (!sustain(lane, work, &tried))
        return false;
    if (!tried)
        return true;
    next_phase(lane);
    const bool is_close = run_count_happy(&lane->run) > lane->best_happy - lane->run.vertices / 50;
    return (!is_close || polish(lane, work / 16)) && join(lane);
}

static bool try_grow(struct lane *lane, int64_t work)
{
    return grow(lane, work / 2) && anneal(lane, draw_schedule(&lane->run, work / 2)) && join(lane);
}

static bool try_press(struct lane *lane, int64_t work)
{
    run_load(&lane->run, lane->best);
    if (!press(lane, work))
        return false;
    next_phase(lane);
    return polish(lane, work / 8) && join(lane);
}

/* Each returns false when memory runs out. */
static bool (*const TACTICS[TACTIC_COUNT])(struct lane *lane, int64_t work) = {
    [TACTIC_REHEAT] = try_reheat,   [TACTIC_RESTART] = try_restart, [TACTIC_EXPAND] = try_expand,
    [TACTIC_SUSTAIN] = try_sustain, [TACTIC_GROW] = try_grow,       [TACTIC_PRESS] = try_press};

void lane_work(struct lane *lane, int64_t work)
{
    struct run *run = &lane->run;
    struct pool pool = pool_open(run->lasting.budget);
    const int64_t end = run->work + work;
    run->pool = &pool;
    while (!lane->failed && run->work < end - work / 8 && lane->best_happy < run->bound &&
           !run_should_stop(run, 0)) {
        const enum tactic tactic = choose_tactic(lane);
        const int64_t before = run->work;
        const int32_t happy = lane->best_happy;
        const double shortest = tactic == TACTIC_SUSTAIN ? 0.7 : 0.15;
        const int64_t length = (int64_t)((double)work * log_uniform(run, shortest, 1));
        lane->failed = !TACTICS[tactic](lane, min64(length, end - before));
        pool_close(&pool);
        lane->spent[tactic] += (double)(run->work - before);
        lane->favour[tactic] = 0.8 * lane->favour[tactic] + (lane->best_happy > happy);
        watch_note_happy(run->watch, lane->best_happy);
    }
    run->pool = &run->lasting;
}
