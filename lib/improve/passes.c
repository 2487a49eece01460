/* Where colours have far to go, most visits of a plain pass find nothing. So here a vertex is
 * queued for its first turn after a neighbour has got a colour, in this pass or the next. */
#include "improve/passes.h"

#include "base/bit_queue.h"

struct turns {
    int32_t *place; /* in the list; NULL if the list ascends, and then vertices stand for places */
    uint64_t *unqueued;
    struct bit_queue passes[2];
};

static bool turns_open(struct turns *turns, const struct passes *passes, struct pool *pool)
{
    const int32_t vertices = passes->run->vertices;
    int32_t i = 1;
    while (i < passes->count && passes->waiting[i - 1] < passes->waiting[i])
        i++;
    turns->place = i < passes->count ? pool_array(pool, vertices, sizeof *turns->place) : NULL;
    turns->unqueued = pool_zeros(pool, vertices / 64 + 1, sizeof *turns->unqueued);
    turns->passes[0] = bit_queue_open(pool, vertices);
    turns->passes[1] = bit_queue_open(pool, vertices);
    for (i = 0; !pool->failed && i < passes->count; i++) {
        bit_set(turns->unqueued, passes->waiting[i]);
        if (turns->place)
            turns->place[passes->waiting[i]] = i;
    }
    return !pool->failed;
}

/* Gathering the neighbours first turns a branch for each into one for all. */
static inline void wake(const struct turns *turns, const struct run *run, int32_t vertex,
                        int32_t pass, int32_t now)
{
    enum { GATHERED = 16 };
    const struct neighbours around = graph_neighbours(run->graph, vertex);
    for (int32_t first = 0; first < around.count; first += GATHERED) {
        int32_t woken[GATHERED] = {0};
        int32_t count = 0;
        for (int32_t i = first; i < min32(first + GATHERED, around.count); i++) {
            woken[count] = around.of[i];
            count += bit_is_set(turns->unqueued, around.of[i]);
        }
        for (int32_t i = 0; i < count; i++) {
            const int32_t next = turns->place ? turns->place[woken[i]] : woken[i];
            bit_queue_add(&turns->passes[pass ^ (next < now)], next);
            bit_clear(turns->unqueued, woken[i]);
        }
    }
}

/* Starts the cache misses of the next turn, and of those that lie a little further on. */
PREFETCHER void look_ahead(const struct run *run, const struct bit_queue *queue, int32_t now)
{
    enum { FURTHER = 64 };
    const int32_t next = bit_queue_peek(queue, now);
    if (next < 0 || !run->counter.narrow)
        return;
    const struct neighbours around = graph_neighbours(run->graph, next);
    for (int32_t i = 0; i < 8; i++)
        __builtin_prefetch(run->counter.narrow + around.of[min32(i, around.count - 1)]);
    const int32_t later = min32(next + FURTHER, run->vertices - 1);
    __builtin_prefetch(run->graph->offsets + min32(later + FURTHER, run->vertices));
    __builtin_prefetch(run->graph->neighbours + run->graph->offsets[later]);
}

/* From whichever side has fewer vertices: the coloured ones, or those that wait. */
static void queue_first_turns(const struct turns *turns, const struct passes *passes)
{
    const struct run *run = passes->run;
    if (run->vertices - counter_class_size(&run->counter, SOFTMHV_UNCOLOURED) < passes->count) {
        for (int32_t v = 0; v < run->vertices; v++)
            if (run->colour[v] != SOFTMHV_UNCOLOURED)
                wake(turns, run, v, 0, 0);
        return;
    }
    for (int32_t i = 0; i < passes->count; i++) {
        const int32_t v = passes->waiting[i];
        if (counter_count(&run->counter, v, SOFTMHV_UNCOLOURED) < graph_degree(run->graph, v)) {
            bit_queue_add(&turns->passes[0], turns->place ? i : v);
            bit_clear(turns->unqueued, v);
        }
    }
}

/* Leaves in the list those that have not had their turn, for a plain pass to go on from `now`. */
static void hand_over(const struct turns *turns, struct passes *passes, int32_t now)
{
    int32_t kept = 0;
    for (int32_t i = 0; i < passes->count; i++) {
        const int32_t v = passes->waiting[i];
        const int32_t place = turns->place ? i : v;
        const bool waits = bit_is_set(turns->unqueued, v) ||
                           bit_queue_has(&turns->passes[0], place) ||
                           bit_queue_has(&turns->passes[1], place);
        passes->waiting[kept] = v;
        kept += waits;
        passes->resume += waits && place < now;
    }
    passes->count = kept;
}

bool passes_by_queue(struct passes *passes, int32_t most)
{
    struct run *run = passes->run;
    struct pool pool = pool_open(run->pool->budget);
    struct turns turns;
    const bool allocated = turns_open(&turns, passes, &pool);
    if (allocated)
        queue_first_turns(&turns, passes);
    int32_t now = 0;
    for (int32_t pass = 0;
         allocated && most-- > 0 && !passes->stopped && !bit_queue_is_empty(&turns.passes[pass]);
         pass ^= bit_queue_is_empty(&turns.passes[pass])) {
        now = bit_queue_take_least(&turns.passes[pass]);
        const int32_t vertex = turns.place ? passes->waiting[now] : now;
        if (!turns.place)
            look_ahead(run, &turns.passes[pass], now);
        passes_visit(passes, vertex);
        wake(&turns, run, vertex, pass, now);
    }
    if (allocated && !passes->stopped)
        hand_over(&turns, passes, now);
    pool_close(&pool);
    return allocated;
}
