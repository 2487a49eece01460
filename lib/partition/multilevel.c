/* The multilevel scheme (Hendrickson and Leland, 1995): coarsen the graph, colour the coarsest one
 * several times, and refine the best of those at each level on the way back. */
#include <math.h>

#include "partition/level.h"
#include "partition/partition.h"

enum {
    MOST_LEVELS = 32,
    UNEVEN_DEGREES = 8, /* the greatest degree over the mean, past which edges are weighed */
    SMALL_LEVEL = 4, /* one that is this many times smaller than the graph is too cheap to stop */
    LEAST_COARSENINGS = 2, /* levels get this many times the work that it took to make them */
    LEAST_SWEEPS = 24, /* for the coarsest level, which is what hidden communities take to form */
    MOST_SWEEPS = 1000 /* beyond these, another try pays better */
};

/* A class is made of at least this many clusters. Fewer see the large shapes better, and fit the
 * sizes worse. */
static const double CLUSTERS_PER_CLASS = 16;

/* The coarsest level's share of the time that coarsening leaves, and all levels' on a thick graph.
 */
static const double COARSEST_SHARE = 0.35;

/* A directed graph gets each edge at both its ends. */
static bool open_finest(struct level *level, struct run *run)
{
    const softmhv_graph *graph = run->graph;
    *level = (struct level){run->vertices, graph->offsets, graph->neighbours,
                            .size = run->problem->load, .colour = run_vertex_array(run)};
    for (int32_t v = 0; v < run->vertices; v++)
        if (run->problem->pinned[v] >= 0)
            level->pinned = run->problem->pinned;
    if (!graph_is_directed(graph))
        return !run->pool->failed;
    int64_t *offsets = pool_zeros(run->pool, run->vertices + INT64_C(1), sizeof *offsets);
    int32_t *to = pool_array(run->pool, 2 * graph->edges, sizeof *to);
    for (int32_t v = 0; !run->pool->failed && v < run->vertices; v++) {
        const struct neighbours out = graph_neighbours(graph, v);
        const struct neighbours in = graph_in_neighbours(graph, v);
        copy_int32(to + offsets[v], out.of, out.count);
        copy_int32(to + offsets[v] + out.count, in.of, in.count);
        offsets[v + 1] = offsets[v] + out.count + in.count;
    }
    level->offsets = offsets;
    level->to = to;
    return !run->pool->failed;
}

/* An edge matters to each end by its share of that end's edges. The cut is then the sum over the
 * vertices of the share of their neighbours that disagree, which is nearer to the unhappy count
 * than a plain cut is. Shares count two more edges, or leaves would outweigh all else. Where
 * degrees are much alike that changes little, and the memory is saved. */
static bool weigh_edges(struct level *level, struct run *run)
{
    const int64_t arcs = level_arcs(level);
    int64_t greatest = 0;
    for (int32_t v = 0; v < level->vertices; v++)
        greatest = max64(greatest, level_degree(level, v));
    if (greatest * level->vertices <= UNEVEN_DEGREES * arcs ||
        arcs * (int64_t)sizeof(int32_t) > run_room(run, INT64_MAX) / 4)
        return true;
    int32_t *strength = pool_array(run->pool, arcs, sizeof *strength);
    uint8_t *share = pool_array(run->pool, level->vertices, 1);
    if (run->pool->failed)
        return false;
    for (int32_t v = 0; v < level->vertices; v++)
        share[v] = (uint8_t)(1 + INT64_C(2) * (UINT8_MAX - 1) / (level_degree(level, v) + 2));
    for (int32_t v = 0; v < level->vertices; v++)
        for (int64_t arc = level->offsets[v]; arc < level->offsets[v + 1]; arc++)
            strength[arc] = share[v] + share[level->to[arc]];
    level->strength = strength;
    return true;
}

struct growing {
    struct level *level;
    int32_t *queue, *room;
    int32_t queued;
};

static void give(struct growing *growing, int32_t vertex, int32_t colour)
{
    growing->level->colour[vertex] = colour;
    growing->room[colour] -= level_size(growing->level, vertex);
    growing->queue[growing->queued++] = vertex;
}

/* The next colour round from one that still has room, or has the most of a few if none has. */
static int32_t roomy_colour(const struct growing *growing, int32_t colours, int32_t from)
{
    enum { MOST_TRIED = 64 };
    int32_t best = from;
    for (int32_t i = 1; i < min32(colours, MOST_TRIED); i++)
        best =
            growing->room[(from + i) % colours] > growing->room[best] ? (from + i) % colours : best;
    return best;
}

/* Classes grow breadth first, from their pinned vertices or a random one, until they are full. */
static void grow(struct growing *growing, struct run *run)
{
    struct level *level = growing->level;
    const struct problem *problem = run->problem;
    double least = 0;
    double most = 1e-9;
    for (int32_t colour = 0; colour < run->colours; colour++) {
        least += problem->least[colour];
        most += problem->most[colour];
    }
    const double fullness = (total_load(run) - least) / (most - least + 1e-9);
    for (int32_t colour = 0; colour < run->colours; colour++)
        growing->room[colour] =
            problem->least[colour] +
            (int32_t)(fullness * (problem->most[colour] - problem->least[colour]));
    fill_int32(level->colour, SOFTMHV_UNCOLOURED, level->vertices);
    growing->queued = 0;
    for (int32_t v = 0; level->pinned && v < level->vertices; v++)
        if (level->pinned[v] >= 0)
            give(growing, v, level->pinned[v]);
    for (int32_t colour = 0; colour < run->colours; colour++) {
        const int32_t seed = random_below(&run->random, level->vertices);
        if (counter_class_size(&run->counter, colour) == 0 && level->colour[seed] < 0)
            give(growing, seed, colour);
    }
    for (int32_t head = 0, next = 0; growing->queued < level->vertices; head++) {
        while (head == growing->queued)
            if (level->colour[next++] < 0)
                give(growing, next - 1,
                     roomy_colour(growing, run->colours, random_below(&run->random, run->colours)));
        const int32_t v = growing->queue[head];

        __builtin_prefetch(level->offsets + growing->queue[min32(head + 16, growing->queued - 1)]);
        __builtin_prefetch(level->to +
                           level->offsets[growing->queue[min32(head + 8, growing->queued - 1)]]);
        for (int64_t arc = level->offsets[v];
             arc < level->offsets[v + 1] && growing->room[level->colour[v]] > 0; arc++)
            if (level->colour[level->to[arc]] < 0)
                give(growing, level->to[arc], level->colour[v]);
    }
}

/* A share of what is left of an allowance's time. */
static struct allowance share_of(struct allowance allowance, const struct run *run, double share)
{
    if (allowance.deadline > 0)
        allowance.deadline -= (1 - share) * (allowance.deadline - watch_seconds(run->watch));
    return allowance;
}

static bool colour_coarsest(struct level *level, struct run *run, struct allowance allowance)
{
    struct growing growing = {level, pool_array(run->pool, level->vertices, sizeof(int32_t)),
                              pool_array(run->pool, run->colours, sizeof(int32_t)), 0};
    int32_t *best = pool_array(run->pool, level->vertices, sizeof *best);
    const int64_t pass = level_pass(level);
    const int32_t sweeps =
        (int32_t)max64(LEAST_SWEEPS, min64(allowance.work / pass / 4, MOST_SWEEPS));
    const int64_t end = run->work + allowance.work / 2;
    level->border = pool_zeros(run->pool, level->vertices / 64 + 1, sizeof *level->border);
    bool has_time = true;
    for (double least = INFINITY; has_time && !run->pool->failed;) {
        const double started = watch_seconds(run->watch);
        grow(&growing, run);
        for (int32_t v = 0; v < level->vertices; v++)
            bit_set(level->border, v);
        run->work += pass + (1 << 14);
        const double cost = level_refine(level, run, true, sweeps, allowance);
        if (cost < 0)
            return false;
        if (least == INFINITY || (cost < least && !run_poll(run))) {
            least = cost;
            copy_int32(best, level->colour, level->vertices);
        }
        has_time = run->work + sweeps * pass / 2 < end && !run_poll(run) &&
                   (allowance.deadline <= 0 ||
                    2 * watch_seconds(run->watch) - started < allowance.deadline);
    }
    for (int32_t v = 0; !run->pool->failed && v < level->vertices; v++) {
        level->colour[v] = best[v];
        bit_set(level->border, v);
    }
    return !run->pool->failed;
}

/* A vertex is on a border only if its cluster was. */
static bool project(struct level *level, const struct level *coarse, struct pool *pool)
{
    level->border = pool_zeros(pool, level->vertices / 64 + 1, sizeof *level->border);
    for (int32_t v = 0; level->border && v < level->vertices; v++) {
        level->colour[v] = coarse->colour[level->parent[v]];
        level->border[v / 64] |= (uint64_t)bit_is_set(coarse->border, level->parent[v]) << v % 64;
    }
    return level->border != NULL;
}

static bool colour_levels(struct run *run, struct allowance allowance)
{
    struct level levels[MOST_LEVELS];
    const double largest = total_load(run) / run->colours / CLUSTERS_PER_CLASS;
    const int64_t first_work = run->work;
    int32_t depth = 0;
    if (!open_finest(levels, run) || !weigh_edges(levels, run))
        return false;
    for (; depth + 1 < MOST_LEVELS; depth++) {
        const double mean = total_load(run) / levels[depth].vertices;
        /* A cluster grows to a neighbourhood or two, so that there are enough levels to refine. */
        const double neighbourhood =
            1 + (double)level_arcs(&levels[depth]) / levels[depth].vertices;
        const double growth = level_is_thin(levels) ? neighbourhood : 2 * neighbourhood;
        run_set_unstoppable(run, allowance.assured > 0 && (level_is_thin(&levels[depth]) ||
                                                           level_pass(&levels[depth]) <
                                                               level_pass(levels) / SMALL_LEVEL));
        /* Once the finest level is paid for, the others are worth their time. */
        const struct allowance coarsening = {.deadline = depth == 0 ? allowance.deadline : 0,
                                             .threads = allowance.threads};
        const bool fine =
            largest < 2 * mean || level_coarsen(&levels[depth + 1], &levels[depth], run,
                                                (int32_t)fmin(largest, growth * mean), coarsening);
        run_set_unstoppable(run, false);
        if (!fine)
            return false;
        if (!levels[depth].parent)
            break;
    }
    /* On a thick graph a cut says less about who is happy, so time is left for what comes after. */
    if (depth > 0 && !level_is_thin(levels))
        allowance = share_of(allowance, run, COARSEST_SHARE);
    allowance.work = max64(allowance.work, LEAST_COARSENINGS * (run->work - first_work));
    if (!colour_coarsest(&levels[depth], run,
                         share_of(allowance, run, depth > 0 ? COARSEST_SHARE : 1)))
        return false;
    for (int32_t i = depth - 1; i >= 0; i--) {
        struct level *level = &levels[i];
        const int64_t sweeps =
            max64(LEAST_SWEEPS, min64(allowance.work / depth / level_pass(level), MOST_SWEEPS));
        if (!project(level, level + 1, run->pool) ||
            level_refine(level, run, false, (int32_t)sweeps,
                         share_of(allowance, run, 1.0 / (i + 1))) < 0)
            return false;
    }
    run_load(run, levels->colour);
    return true;
}

bool partition_by_levels(struct run *run, struct allowance allowance)
{
    struct pool *outer = run->pool;
    struct pool pool = pool_open(outer->budget);
    run->pool = &pool;
    run_fill_free(run, SOFTMHV_UNCOLOURED);
    const bool succeeded = colour_levels(run, allowance);
    run->pool = outer;
    pool_close(&pool);
    return succeeded;
}
