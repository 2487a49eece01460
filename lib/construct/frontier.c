#include "construct/frontier.h"

enum { CACHED_VERTICES = 1 << 14, FORESIGHT = 128 };

/* The vertices that the next random numbers would draw, and that there is work on. */
static int32_t foresee_draws(const struct bag *bag, const struct run *run, uint32_t mask,
                             int32_t *drawn)
{
    int32_t count = 0;
    for (int32_t i = 0; i < FORESIGHT; i++) {
        drawn[count] = (int32_t)(random_peek(&run->random, i + 1) & mask);
        count += drawn[count] < bag->size;
    }
    for (int32_t i = 0; i < count; i++)
        drawn[i] = bag->vertices[drawn[i]];
    for (int32_t i = 0; i < count; i++)
        __builtin_prefetch(run->colour + drawn[i]);
    int32_t kept = 0;
    for (int32_t i = 0; i < count; i++) {
        drawn[kept] = drawn[i];
        kept += bag->of_coloured || run->colour[drawn[i]] == SOFTMHV_UNCOLOURED;
    }
    return kept;
}

/* A draw's cache misses depend on each other, so each is started for many draws at once. */
static void prefetch_draws(struct bag *bag, const struct run *run, uint32_t mask)
{
    const softmhv_graph *graph = run->graph;
    int32_t drawn[FORESIGHT];
    const int32_t count = foresee_draws(bag, run, mask, drawn);
    for (int32_t i = 0; i < count; i++) {
        __builtin_prefetch(graph->offsets + drawn[i]);
        __builtin_prefetch(run->need + drawn[i]);
    }
    for (int32_t i = 0; i < count; i++) {
        __builtin_prefetch(graph->neighbours + graph->offsets[drawn[i]]);
        __builtin_prefetch(graph->neighbours + graph->offsets[drawn[i] + 1]);
    }
    for (int32_t i = 0; i < count && !run->counter.narrow; i++)
        prefetch_around(graph, drawn[i], run->colour);
    bag->foreseen_from = run->random;
}

/* Drawing by rejection makes the places independent of the bag's exact size, so predictable. */
int32_t bag_take_random(struct bag *bag, struct run *run)
{
    const uint32_t mask = UINT32_MAX >> __builtin_clz((uint32_t)(bag->size - 1) | 1);
    if (run->vertices > CACHED_VERTICES && bag->size > FORESIGHT &&
        random_distance(bag->foreseen_from, run->random) >= FORESIGHT)
        prefetch_draws(bag, run, mask);
    int32_t place = 0;
    do {
        place = (int32_t)(random_next(&run->random) & mask);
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
