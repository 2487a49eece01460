/* Class merging. In a dense graph a colour only pays if its class is large enough to keep itself
 * happy. So the question is how many colours can be kept alive: the communities are merged into
 * that many classes, which are then balanced. */
#include <math.h>

#include "auto/tactics/tactics.h"
#include "base/heap.h"

enum { MOST_ALIVE = 4096, NONE = -1 };

static const double REACH = 0.75;

struct merger {
    const struct guide *guide;
    struct run *run;
    int32_t *ranked;  /* colours, the most rewarding first */
    int32_t *target;  /* the class that takes each community whole, or NONE to scatter it */
    int32_t *sizes;   /* of the communities */
    int32_t *scratch; /* an entry for each vertex */
    struct heap heap;
};

static void order_colours(struct merger *merger)
{
    struct run *run = merger->run;
    const int32_t *hopeful = merger->guide->hopeful;
    random_permutation(&run->random, merger->target, run->colours);
    for (int32_t i = 0; i < run->colours; i++)
        heap_push(&merger->heap, (int64_t)(INT32_MAX - hopeful[merger->target[i]]) << 32 | i);
    for (int32_t i = 0; i < run->colours; i++)
        merger->ranked[i] = merger->target[heap_pop(&merger->heap) & INT32_MAX];
    for (int32_t v = 0; v < run->vertices; v++)
        merger->sizes[merger->guide->communities[v]]++;
    run->work += 32 * (int64_t)run->colours;
}

/* Adds to the smallest class, and returns its colour. */
static int32_t feed_smallest(struct merger *merger, int32_t vertices)
{
    const int64_t key = heap_pop(&merger->heap);
    heap_push(&merger->heap, key + ((int64_t)vertices << 32));
    return (int32_t)(key & INT32_MAX);
}

/* With `even`, a community that would make its class too large is scattered instead. */
static void merge(struct merger *merger, int32_t alive, bool even)
{
    struct run *run = merger->run;
    const int32_t *communities = merger->guide->communities;
    const double fair = 1.05 * run->vertices / alive;
    merger->heap.size = 0;
    for (int32_t i = 0; i < run->colours; i++) {
        const int32_t colour = merger->ranked[i];
        const int32_t size = merger->sizes[colour];
        const int64_t joined = i < alive ? size : (merger->heap.keys[0] >> 32) + size;
        const bool whole = !even || (double)joined <= (i < alive ? 1.3 * fair : fair);
        if (i < alive)
            heap_push(&merger->heap, (int64_t)(whole ? size : 0) << 32 | colour);
        merger->target[colour] = NONE;
        if (whole)
            merger->target[colour] = i < alive ? colour : feed_smallest(merger, size);
    }
    int32_t *colours = merger->scratch;
    for (int32_t v = 0; v < run->vertices; v++)
        colours[v] = run->fixed[v] ? communities[v] : merger->target[communities[v]];
    for (int32_t v = 0; v < run->vertices; v++)
        if (colours[v] == NONE)
            colours[v] = feed_smallest(merger, 1);
    run_load(run, colours);
    run->work += 8 * (int64_t)run->vertices + 16 * (int64_t)run->colours;
}

/* By choosing its side, a vertex of degree d wins at most REACH * sqrt(d) more neighbours than it
 * starts with. */
static bool is_within_reach(struct merger *merger)
{
    struct run *run = merger->run;
    counter_count_happy(&run->counter, run->need, merger->scratch, true);
    double margin = 0;
    for (int32_t v = 0; v < run->vertices; v++)
        if (!run->fixed[v] && !(merger->guide->flags[v] & HOPELESS))
            margin += merger->scratch[v] - run->need[v] + REACH * sqrt(graph_degree(run->graph, v));
    run->work += 4 * (int64_t)run->vertices + graph_size(run->graph) / (run->graph->rows ? 16 : 2);
    return margin >= 0;
}

/* Bisects at first. After that it keeps trying the fewest colours that would be a gain. */
static int32_t choose_count(const struct merger *merger, struct worker *worker, int32_t most)
{
    const struct run *run = merger->run;
    int32_t reward = 0;
    for (int32_t v = 0; v < run->vertices; v++)
        reward += !run->fixed[v] && !(worker->guide->flags[v] & HOPELESS);
    int32_t fewest = 0;
    while (fewest < most && (fewest < 2 || reward <= worker->best.rank.happy))
        reward += worker->guide->hopeful[merger->ranked[fewest++]];
    if (worker->fewest_failed == 0) {
        worker->fewest_failed = most + 1;
        return most;
    }
    return max32(fewest, (max32(fewest, worker->most_alive) + worker->fewest_failed - 1) / 2);
}

static bool merger_open(struct merger *merger, struct run *run, const struct guide *guide)
{
    *merger = (struct merger){.guide = guide,
                              .run = run,
                              .ranked = pool_array(run->pool, run->colours, sizeof(int32_t)),
                              .target = pool_array(run->pool, run->colours, sizeof(int32_t)),
                              .sizes = pool_zeros(run->pool, run->colours, sizeof(int32_t)),
                              .scratch = run_vertex_array(run),
                              .heap = {pool_array(run->pool, run->colours, sizeof(int64_t)), 0}};
    if (run->pool->failed)
        return false;
    order_colours(merger);
    return true;
}

bool merge_whole_communities(struct run *run, const struct guide *guide, int32_t alive)
{
    struct pool *outer = run->pool;
    struct pool pool = pool_open(outer->budget);
    struct merger merger;
    run->pool = &pool;
    const bool opened = merger_open(&merger, run, guide);
    if (opened)
        merge(&merger, alive, false);
    run->pool = outer;
    pool_close(&pool);
    return opened;
}

bool merge_classes(struct worker *worker, int64_t work, bool *tried)
{
    struct run *run = &worker->run;
    struct merger merger;
    if (!merger_open(&merger, run, worker->guide))
        return false;
    const int32_t alive =
        choose_count(&merger, worker, min32(worker->guide->hopeful_colours, MOST_ALIVE));
    merge(&merger, alive, random_below(&run->random, 3) > 0);
    *tried = is_within_reach(&merger);
    const int32_t unhappy = *tried ? balance(worker, merger.ranked, alive, work) : INT32_MAX;
    if (unhappy > worker->guide->hopeful[merger.ranked[alive - 1]])
        worker->fewest_failed = min32(worker->fewest_failed, alive);
    else
        worker->most_alive = max32(worker->most_alive, alive);
    return unhappy >= 0;
}
