#include "improve/recolour.h"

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

void unhappy_refresh(struct unhappy *unhappy, struct run *run)
{
    run->happy = counter_count_happy(&run->counter, run->need, unhappy->same);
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
    unhappy_refresh(unhappy, run);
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

/* Returns whether it did at least half of the work that remained. */
static bool plain_pass(struct passes *passes)
{
    const int64_t work_before = passes->run->work;
    int64_t left = 0;
    int32_t kept = 0;
    for (int32_t i = 0; i < passes->count && !passes->stopped; i++) {
        const int32_t vertex = passes->waiting[i];
        if (!visit(passes, vertex)) {
            passes->waiting[kept++] = vertex;
            left += 1 + graph_degree(passes->run->graph, vertex);
        }
    }
    passes->count = kept;
    return 2 * left <= passes->run->work - work_before;
}

/* For each vertex, its place in the list. A list that ascends needs none: vertices stand for
 * places. */
static int32_t *find_places(const struct passes *passes, struct pool *pool)
{
    int32_t i = 1;
    while (i < passes->count && passes->waiting[i - 1] < passes->waiting[i])
        i++;
    int32_t *place =
        i < passes->count ? pool_array(pool, passes->run->vertices, sizeof *place) : NULL;
    for (i = 0; place && i < passes->count; i++)
        place[passes->waiting[i]] = i;
    return place;
}

/* Starts the cache misses of the next few turns, where vertices stand for places. */
static inline void prefetch_turns(const struct run *run, const struct bit_queue *turns, int32_t now)
{
    enum { STEPS = 3 };
    const softmhv_graph *graph = run->graph;
    for (int32_t step = 0; step < 2 * STEPS && (now = bit_queue_peek(turns, now)) >= 0; step++) {
        if (step == 0 && run->counter.narrow) {
            const struct neighbours around = graph_neighbours(graph, now);
            for (int32_t i = 0; i < around.count; i++)
                __builtin_prefetch(run->counter.narrow + around.of[i]);
        } else if (step == STEPS - 1) {
            __builtin_prefetch(graph->neighbours + graph->offsets[now]);
            __builtin_prefetch(run->colour + now, 1);
        }
        __builtin_prefetch(graph->offsets + now);
    }
}

/* The remaining passes, without the visits that would find nothing: a vertex is queued for its
 * first turn after a neighbour has got a colour, in this pass or the next. */
static bool queued_passes(struct passes *passes)
{
    struct run *run = passes->run;
    struct pool pool = pool_open(run->pool->budget);
    const int32_t *place = find_places(passes, &pool);
    uint64_t *unqueued = pool_zeros(&pool, run->vertices / 64 + 1, sizeof *unqueued);
    const struct bit_queue turns[2] = {bit_queue_open(&pool, run->vertices),
                                       bit_queue_open(&pool, run->vertices)};
    const bool allocated = !pool.failed;
    for (int32_t i = 0; allocated && i < passes->count; i++) {
        const int32_t v = passes->waiting[i];
        if (counter_count(&run->counter, v, SOFTMHV_UNCOLOURED) < graph_degree(run->graph, v))
            bit_queue_add(&turns[0], place ? i : v);
        else
            bit_set(unqueued, v);
    }
    for (int32_t pass = 0; allocated && !passes->stopped && !bit_queue_is_empty(&turns[pass]);
         pass ^= bit_queue_is_empty(&turns[pass])) {
        const int32_t now = bit_queue_take_least(&turns[pass]);
        const int32_t vertex = place ? passes->waiting[now] : now;
        if (!place && run->counter.narrow)
            prefetch_turns(run, &turns[pass], now);
        visit(passes, vertex);
        const struct neighbours around = graph_neighbours(run->graph, vertex);
        for (int32_t i = 0; i < around.count; i++) {
            if (!bit_is_set(unqueued, around.of[i]))
                continue;
            const int32_t next = place ? place[around.of[i]] : around.of[i];
            bit_queue_add(&turns[pass ^ (next < now)], next);
            bit_clear(unqueued, around.of[i]);
        }
    }
    pool_close(&pool);
    return allocated;
}

int64_t recolour(struct run *run, int32_t *list, int32_t count)
{
    struct passes passes = {.run = run, .count = count};
    passes.waiting = list;
    while (passes.count > 0 && plain_pass(&passes) && !passes.stopped)
        continue;
    if (passes.count > 0 && !passes.stopped && !queued_passes(&passes))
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
    run->unstoppable = true;
    const bool succeeded = recolour(run, list, count) >= 0;
    run->unstoppable = was_unstoppable;
    return succeeded;
}
