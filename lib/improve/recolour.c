#include "improve/recolour.h"

#include <math.h>

#include "base/bit_queue.h"
#include "improve/improve.h"

static void list_unhappy(struct unhappy *unhappy, const struct run *run)
{
    const int32_t vertices = run->vertices;
    int32_t count = 0;
    for (int32_t i = 0; i < vertices; i++) {
        const int32_t v = unhappy->order ? unhappy->order[i] : i;
        unhappy->vertices[count] = v;
        count += !run->fixed[v] & (unhappy->same[v] < run->need[v]);
    }
    unhappy->count = count;
}

void unhappy_refresh(struct unhappy *unhappy, struct run *run, bool exact)
{
    run->happy = counter_count_happy(&run->counter, run->need, unhappy->same, exact);
    list_unhappy(unhappy, run);
}

bool unhappy_open(struct unhappy *unhappy, struct run *run, bool may_fall)
{
    *unhappy = (struct unhappy){.vertices = run_vertex_array(run), .same = run_vertex_array(run)};
    if (run->random_order)
        unhappy->order = run_vertex_array(run);
    if (may_fall && run_has_start(run))
        unhappy->input = run_vertex_array(run);
    if (run->pool->failed)
        return false;
    if (unhappy->order)
        random_permutation(&run->random, unhappy->order, run->vertices);
    if (unhappy->input)
        copy_int32(unhappy->input, run->colour, run->vertices);
    unhappy_refresh(unhappy, run, true);
    unhappy->input_happy = run->happy;
    return true;
}

void unhappy_fall_back(const struct unhappy *unhappy, struct run *run)
{
    if (unhappy->input && run_count_happy(run) < unhappy->input_happy) {
        run_load(run, unhappy->input);
        run->happy = unhappy->input_happy;
    }
}

struct passes {
    struct run *run;
    int32_t *waiting;
    int32_t count;
    int32_t resume; /* where in the list the current pass goes on */
    int64_t changed;
    bool stopped;
};

/* Returns false if the vertex must wait. */
static inline bool visit(struct passes *passes, int32_t vertex)
{
    struct run *run = passes->run;
    const int32_t degree = graph_degree(run->graph, vertex);
    const struct vote vote = run_plurality(run, vertex);
    if (vote.count > 0 && vote.colour != run->colour[vertex]) {
        run_set_colour(run, vertex, vote.colour);
        passes->changed += degree;
    }
    passes->stopped = run_should_stop(run, degree);
    return vote.count > 0;
}

/* Returns whether it did at least half of the work that remained, or was only the end of a pass. */
static bool plain_pass(struct passes *passes)
{
    const int64_t work_before = passes->run->work;
    int64_t left = 0;
    const int32_t first = passes->resume;
    int32_t kept = first;
    for (int32_t i = first; i < passes->count && !passes->stopped; i++) {
        const int32_t vertex = passes->waiting[i];
        if (!visit(passes, vertex)) {
            passes->waiting[kept++] = vertex;
            left += 1 + graph_degree(passes->run->graph, vertex);
        }
    }
    passes->count = kept;
    passes->resume = 0;
    return first > 0 || 2 * left <= passes->run->work - work_before;
}

/* The passes without the visits that would find nothing: a vertex is queued for its first turn
 * after a neighbour has got a colour, in this pass or the next. */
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

/* Takes at most `most` turns. */
static bool queued_passes(struct passes *passes, int32_t most)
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
        visit(passes, vertex);
        wake(&turns, run, vertex, pass, now);
    }
    if (allocated && !passes->stopped)
        hand_over(&turns, passes, now);
    pool_close(&pool);
    return allocated;
}

/* How many must have a colour for a vertex to see `seen` coloured neighbours on average. */
static double coloured_to_see(const struct run *run, double seen)
{
    return seen * run->vertices * run->vertices / (2 * (double)max64(run->graph->edges, 1));
}

/* A plain visit is cheaper than a queued one, so the queue serves only while most would find
 * nothing: at first if colours have far to go, and at the end. */
int64_t recolour(struct run *run, int32_t *list, int32_t count)
{
    struct passes passes = {.run = run, .count = count};
    passes.waiting = list;
    const int32_t coloured = run->vertices - counter_class_size(&run->counter, SOFTMHV_UNCOLOURED);
    if (count > 0 && coloured < coloured_to_see(run, 1.0 / 256) &&
        !queued_passes(&passes, (int32_t)fmin(1 + coloured_to_see(run, 1.0 / 3), count)))
        return -1;
    while (passes.count > 0 && !passes.stopped && plain_pass(&passes))
        continue;
    if (passes.count > 0 && !passes.stopped && !queued_passes(&passes, INT32_MAX))
        return -1;
    for (int32_t i = 0; i < passes.count && !passes.stopped; i++)
        if (run->colour[list[i]] == SOFTMHV_UNCOLOURED)
            run_set_colour(run, list[i], 0);
    return passes.changed;
}

bool improve_complete(struct run *run)
{
    const int32_t count = counter_class_size(&run->counter, SOFTMHV_UNCOLOURED);
    if (count == 0)
        return true;
    int32_t *list = pool_array(run->pool, count, sizeof *list);
    if (!list)
        return false;
    for (int32_t v = 0, listed = 0; listed < count; v++)
        if (run->colour[v] == SOFTMHV_UNCOLOURED)
            list[listed++] = v;
    if (run->random_order)
        random_sample(&run->random, list, count, count);
    const bool was_unstoppable = run->unstoppable;
    run_set_unstoppable(run, true);
    const bool succeeded = recolour(run, list, count) >= 0;
    run_set_unstoppable(run, was_unstoppable);
    return succeeded;
}
