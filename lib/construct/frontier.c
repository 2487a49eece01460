#include "construct/frontier.h"

enum { CACHED_VERTICES = 1 << 14, LOOK_AHEAD = 8 };

static int32_t likely_place(const struct bag *bag, const struct run *run, uint32_t mask, int draws)
{
    const int32_t place = (int32_t)(random_peek(&run->random, (uint64_t)draws) & mask);
    return place < bag->size ? place : 0;
}

/* A draw's cache misses depend on each other, so each is started some draws after the last. */
PREFETCHER void prefetch_draws(const struct bag *bag, const struct run *run, uint32_t mask)
{
    const softmhv_graph *graph = run->graph;
    __builtin_prefetch(&bag->vertices[likely_place(bag, run, mask, 4 * LOOK_AHEAD)]);
    const int32_t later = bag->vertices[likely_place(bag, run, mask, 3 * LOOK_AHEAD)];
    __builtin_prefetch(&graph->offsets[later]);
    __builtin_prefetch(&run->colour[later], 1);
    __builtin_prefetch(&run->need[later]);
    const int32_t soon = bag->vertices[likely_place(bag, run, mask, 2 * LOOK_AHEAD)];
    __builtin_prefetch(graph->neighbours + graph->offsets[soon]);
    __builtin_prefetch(graph->neighbours + graph->offsets[soon + 1]);
    if (!run->counter.narrow)
        prefetch_around(graph, bag->vertices[likely_place(bag, run, mask, LOOK_AHEAD)],
                        run->colour);
}

/* Drawing by rejection makes the places independent of the bag's exact size, so predictable. */
int32_t bag_take_random(struct bag *bag, struct run *run)
{
    const uint32_t mask = UINT32_MAX >> __builtin_clz((uint32_t)(bag->size - 1) | 1);
    int32_t place = 0;
    do {
        place = (int32_t)(random_next(&run->random) & mask);
        if (run->vertices > CACHED_VERTICES)
            prefetch_draws(bag, run, mask);
    } while (place >= bag->size);
    const int32_t vertex = bag->vertices[place];
    bag->vertices[place] = bag->vertices[--bag->size];
    return vertex;
}

void frontier_advance(struct frontier *frontier, const struct run *run, int32_t vertex)
{
    uint64_t *seen = frontier->seen;
    frontier->unseen -= !bit_is_set(seen, vertex);
    bit_set(seen, vertex);
    if (frontier->unseen == 0)
        return;
    const struct neighbours around = graph_neighbours(run->graph, vertex);
    for (int32_t i = 0; i < around.count; i++)
        if (!bit_is_set(seen, around.of[i])) {
            bit_set(seen, around.of[i]);
            bag_add(&frontier->bag, around.of[i]);
            frontier->unseen--;
        }
}

bool frontier_open(struct frontier *frontier, struct run *run)
{
    *frontier = (struct frontier){.bag = bag_new(run), .unseen = run->vertices};
    frontier->seen = pool_zeros(run->pool, row_words(run->vertices), sizeof *frontier->seen);
    if (run->pool->failed)
        return false;
    run_fill_free(run, SOFTMHV_UNCOLOURED);
    for (int32_t v = 0; v < run->vertices; v++)
        if (run->fixed[v]) {
            bit_set(frontier->seen, v);
            frontier->unseen--;
        }
    for (int32_t v = 0; v < run->vertices; v++)
        if (run->fixed[v])
            frontier_advance(frontier, run, v);
    return true;
}
