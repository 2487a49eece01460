/* Refines a level by annealing. The cost is the strength of the cut, plus the square of how far
 * each class lies outside its limits, so that classes can pass vertices on through a full one. Only
 * vertices on a border are visited. */
#include "base/noise.h"
#include "partition/level.h"

/* Temperatures, in typical strengths of an edge. */
static const double SMOOTHING_HEAT = 0.5, LAST_HEAT = 0.1, MELTING_HEAT = 1.2;

/* A class that is this far outside its limits pushes a typical vertex as hard as all its edges
 * pull: a share of the mean class, or a few vertices if that is more. */
static const double LEEWAY_SHARE = 0.03, LEEWAY_VERTICES = 4;

/* Each thread needs this many vertices of a class, or it could not guess what the others do to its
 * size. */
enum { LEAST_OF_CLASS = 8 };

/* Threads share a sweep by taking a range of the vertices each. A thread sees its own range as it
 * is, and the others as they were before the sweep, so the outcome does not depend on their timing.
 */
struct view {
    struct range own;
    const int32_t *before;
    int32_t *now;
};

static inline int32_t view_at(const struct view *view, int32_t vertex)
{
    const bool is_own =
        (uint32_t)(vertex - view->own.first) < (uint32_t)(view->own.last - view->own.first);
    return (is_own ? view->now : view->before)[vertex];
}

/* One thread's part. */
struct sweeper {
    struct view colour;
    int64_t *sizes; /* as if each other thread made the same moves */
    int64_t *ties;  /* by colour; 0 between visits */
    int32_t *touched;
    int64_t work;
    struct noise noise;
};

struct refinement {
    struct level *level;
    struct run *run;
    struct sweeper *sweepers;
    int32_t threads;
    int32_t *colour; /* during a sweep; the level's follow after it */
    int64_t *sizes;
    uint64_t *moved;
    float stiffness, temperature;
};

static inline float strain(const struct refinement *refinement, int32_t colour, int64_t size)
{
    const struct problem *problem = refinement->run->problem;
    const float excess =
        (float)quota_breach(size, problem->least[colour], problem->most[colour], false, 1);
    return refinement->stiffness * excess * excess;
}

static inline void visit(const struct refinement *refinement, struct sweeper *sweeper,
                         int32_t vertex)
{
    const struct level *level = refinement->level;
    const struct view view = sweeper->colour;
    const int32_t own = view.now[vertex];
    const int64_t size = level_size(level, vertex);
    const int64_t last = level->offsets[vertex + 1];
    int64_t *ties = sweeper->ties;
    int64_t *sizes = sweeper->sizes;
    int32_t count = 0;
    ties[own] = 1;
    for (int64_t arc = level->offsets[vertex]; arc < last; arc++) {
        const int32_t colour = view_at(&view, level->to[arc]);
        sweeper->touched[count] = colour;
        count += ties[colour] == 0;
        ties[colour] += level_strength(level, arc);
    }
    sweeper->work += last - level->offsets[vertex] + 9;
    int32_t best = own;
    float most = (float)(ties[own] - 1) + strain(refinement, own, sizes[own] - size) -
                 strain(refinement, own, sizes[own]) +
                 refinement->temperature * noise_draw(&sweeper->noise);
    ties[own] = 0;
    for (int32_t i = 0; i < count; i++) {
        const int32_t colour = sweeper->touched[i];
        const float worth = (float)ties[colour] - strain(refinement, colour, sizes[colour] + size) +
                            strain(refinement, colour, sizes[colour]) +
                            refinement->temperature * noise_draw(&sweeper->noise);
        ties[colour] = 0;
        best = worth > most ? colour : best;
        most = worth > most ? worth : most;
    }
    if (count == 0) {
        bit_clear(level->border, vertex);
    } else if (best != own && !(level->pinned && level->pinned[vertex] >= 0)) {
        view.now[vertex] = best;
        sizes[own] -= size * refinement->threads;
        sizes[best] += size * refinement->threads;
        bit_set(refinement->moved, vertex);
    }
}

static void sweep_range(void *data, struct slice slice)
{
    enum { UNCACHED_VERTICES = 1 << 18 };
    const struct refinement *refinement = data;
    const struct level *level = refinement->level;
    struct run *run = refinement->run;
    struct sweeper *sweeper = &refinement->sweepers[slice.index];
    /* Ranges end with a word of the border, so that no two threads write to one. */
    const struct range range = parallel_range(slice, level->offsets, level->vertices);
    const int32_t end = slice.index + 1 < slice.count ? range.last & ~63 : level->vertices;
    sweeper->colour = (struct view){{range.first & ~63, end}, level->colour, refinement->colour};
    memcpy(sweeper->sizes, refinement->sizes, (size_t)run->colours * sizeof *sweeper->sizes);
    for (int64_t first = range.first & ~63; first < end; first += 64) {
        if (first % VERTICES_BETWEEN_POLLS == 0 && slice_should_stop(run, slice))
            return;
        for (uint64_t bits = level->border[first / 64]; bits; bits &= bits - 1) {
            const int32_t v = (int32_t)first + __builtin_ctzll(bits);
            if (level->vertices > UNCACHED_VERTICES && bits >> (v & 63) & 4)
                for (int64_t arc = level->offsets[v + 2]; arc < level->offsets[v + 3]; arc++)
                    __builtin_prefetch(level->colour + level->to[arc]);
            visit(refinement, sweeper, v);
        }
    }
}

/* Returns its work. */
static int64_t sweep(struct refinement *refinement)
{
    struct level *level = refinement->level;
    int64_t work = 0;
    parallel_run(refinement->threads, sweep_range, NULL, refinement);
    for (int32_t word = 0; word <= level->vertices / 64; word++)
        for (uint64_t *bits = &refinement->moved[word]; *bits; *bits &= *bits - 1) {
            const int32_t v = 64 * word + __builtin_ctzll(*bits);
            refinement->sizes[level->colour[v]] -= level_size(level, v);
            refinement->sizes[level->colour[v] = refinement->colour[v]] += level_size(level, v);
            for (int64_t arc = level->offsets[v]; arc < level->offsets[v + 1]; arc++)
                bit_set(level->border, level->to[arc]);
        }
    for (int32_t i = 0; i < refinement->threads; refinement->sweepers[i++].work = 0)
        work += refinement->sweepers[i].work;
    return work;
}

static double cost_of(const struct refinement *refinement)
{
    const struct level *level = refinement->level;
    double cost = 0;
    for (int32_t v = 0; v < level->vertices; v++)
        for (int64_t arc = level->offsets[v];
             bit_is_set(level->border, v) && arc < level->offsets[v + 1]; arc++)
            cost += level->colour[v] != level->colour[level->to[arc]]
                        ? level_strength(level, arc) / 2.0
                        : 0;
    for (int32_t colour = 0; colour < refinement->run->colours; colour++)
        cost += strain(refinement, colour, refinement->sizes[colour]);
    return cost;
}

/* Colours melt at about the temperature at which a random graph of this degree freezes. */
static double first_heat(const struct level *level, int32_t colours, bool melts)
{
    const double degree = (double)level_arcs(level) / level->vertices;
    return fmax(SMOOTHING_HEAT,
                melts ? MELTING_HEAT / log(1 + colours / fmax(sqrt(degree) - 1, 0.1)) : 0);
}

/* The temperature falls evenly over the sweeps that are left, which are fewer if the clock says so.
 */
static void cool(struct refinement *refinement, double heat, int32_t sweeps,
                 struct allowance allowance)
{
    const struct level *level = refinement->level;
    struct run *run = refinement->run;
    const double total = level_total_strength(level);
    const double leeway =
        fmax(LEEWAY_SHARE / run->colours, LEEWAY_VERTICES / (double)level->vertices) *
        total_load(run);
    refinement->stiffness = (float)(total / total_load(run) / leeway / 2);
    int64_t work = 0;
    for (int32_t word = 0; word <= level->vertices / 64; word++)
        work += popcount(level->border[word]) * level_pass(level) / level->vertices;
    for (int32_t left = sweeps; left >= 1; left--) {
        const double started = watch_seconds(run->watch);
        run_set_unstoppable(run, work <= allowance.assured);
        if (run_poll(run))
            break;
        heat -= (heat - LAST_HEAT) / left;
        refinement->temperature = (float)(heat * total / (double)max64(level_arcs(level), 1));
        work = sweep(refinement);
        allowance.assured -= work;
        const double ended = watch_seconds(run->watch);
        run->work += work;
        refinement->threads = parallel_worth(refinement->threads, work, THREAD_GRAIN);
        const double affordable = fmax((allowance.deadline - ended) / (ended - started + 1e-9),
                                       (double)allowance.assured / (double)(work + 1));
        if (allowance.deadline > 0)
            left = (int32_t)fmin(left, 1 + fmax(left == sweeps, floor(affordable)));
    }
    run_set_unstoppable(run, false);
}

double level_refine(struct level *level, struct run *run, bool melts, int32_t sweeps,
                    struct allowance allowance)
{
    struct pool pool = pool_open(run->pool->budget);
    const int32_t threads =
        parallel_worth(parallel_worth(allowance.threads, level_arcs(level), THREAD_GRAIN),
                       level->vertices, LEAST_OF_CLASS * (int64_t)run->colours);
    struct refinement refinement = {
        level,
        run,
        pool_zeros(&pool, threads, sizeof(struct sweeper)),
        threads,
        pool_copy(&pool, level->colour, level->vertices, sizeof(int32_t)),
        pool_zeros(&pool, run->colours, sizeof(int64_t)),
        .moved = pool_zeros(&pool, level->vertices / 64 + 1, sizeof(uint64_t))};
    for (int32_t i = 0; i < threads && !pool.failed; i++) {
        /* The padding keeps threads off each other's cache lines. */
        struct sweeper *sweeper = &refinement.sweepers[i];
        sweeper->sizes = pool_array(&pool, run->colours + 16, sizeof(int64_t));
        sweeper->ties = pool_zeros(&pool, run->colours + 16, sizeof(int64_t));
        sweeper->touched = pool_array(&pool, run->colours + 32, sizeof(int32_t));
        noise_open(&sweeper->noise, &run->random);
    }
    double cost = -1;
    if (!pool.failed) {
        for (int32_t v = 0; v < level->vertices; v++)
            refinement.sizes[level->colour[v]] += level_size(level, v);
        cool(&refinement, first_heat(level, run->colours, melts), sweeps, allowance);
        cost = melts && !run_poll(run) ? cost_of(&refinement) : 0;
    }
    pool_close(&pool);
    return cost;
}
