/* Repeated Local Search. While much changes, each round is a plain pass. After that a round visits
 * only those of U whose neighbours have changed since their last visit, with the same result. */
#include "base/heap.h"
#include "improve/agreement.h"
#include "improve/improve.h"
#include "improve/recolour.h"
#include "improve/unhappy.h"

enum { IN_U = 1, STALE = 2, TOUCHED = 4, QUEUED = 8 };

/* Following a change costs about this many times what a plain pass spends on a neighbour. */
enum { FOLLOWING_COST = 4 };

struct rounds {
    struct run *run;
    struct agreement agreement;
    const int32_t *order;
    int32_t *place; /* in `order`, if there is one */
    uint8_t *flags;
    int32_t *touched;
    int32_t touched_count;
    struct heap turns;
};

static int32_t place_of(const struct rounds *rounds, int32_t vertex)
{
    return rounds->order ? rounds->place[vertex] : vertex;
}

static void queue_if_due(struct rounds *rounds, int32_t vertex)
{
    if ((rounds->flags[vertex] & (IN_U | STALE | QUEUED)) == (IN_U | STALE)) {
        rounds->flags[vertex] |= QUEUED;
        heap_push(&rounds->turns, place_of(rounds, vertex));
    }
}

static void touch(struct rounds *rounds, int32_t vertex, uint8_t flags)
{
    if (!(rounds->flags[vertex] & TOUCHED))
        rounds->touched[rounds->touched_count++] = vertex;
    rounds->flags[vertex] |= TOUCHED | flags;
}

static void visit(struct rounds *rounds, int32_t vertex)
{
    struct run *run = rounds->run;
    const struct neighbours around = graph_neighbours(run->graph, vertex);
    rounds->flags[vertex] &= (uint8_t) ~(STALE | QUEUED);
    if (rounds->agreement.same[vertex] > around.count / 2)
        return;
    const struct vote vote = run_plurality(run, vertex);
    if (vote.count == 0 || vote.colour == run->colour[vertex])
        return;
    const int32_t happy = run->happy + agreement_record(&rounds->agreement, vertex, vote.colour);
    run_set_colour(run, vertex, vote.colour);
    run->happy = happy;
    touch(rounds, vertex, 0);
    for (int32_t i = 0; i < around.count; i++) {
        touch(rounds, around.of[i], STALE);
        if (place_of(rounds, around.of[i]) > place_of(rounds, vertex))
            queue_if_due(rounds, around.of[i]);
    }
}

/* Returns whether U has changed. */
static bool start_next_round(struct rounds *rounds)
{
    const struct run *run = rounds->run;
    bool changed = false;
    for (; rounds->touched_count > 0; rounds->touched_count--) {
        const int32_t v = rounds->touched[rounds->touched_count - 1];
        const uint8_t in_u = !run->fixed[v] && rounds->agreement.same[v] < run->need[v] ? IN_U : 0;
        changed |= in_u != (rounds->flags[v] & IN_U);
        rounds->flags[v] = (rounds->flags[v] & STALE) | in_u;
        queue_if_due(rounds, v);
    }
    return changed;
}

static bool follow_changes(struct run *run, const struct unhappy *unhappy)
{
    struct rounds rounds = {.run = run,
                            .agreement = {run->graph, run->colour, run->need, unhappy->same},
                            .order = unhappy->order,
                            .place = unhappy->order ? run_vertex_array(run) : NULL,
                            .flags = pool_array(run->pool, run->vertices, 1),
                            .touched = unhappy->vertices,
                            .touched_count = unhappy->count,
                            .turns = {pool_array(run->pool, run->vertices, sizeof(int64_t)), 0}};
    if (run->pool->failed)
        return false;
    memset(rounds.flags, STALE, (size_t)run->vertices);
    for (int32_t i = 0; rounds.order && i < run->vertices; i++)
        rounds.place[rounds.order[i]] = i;
    while (start_next_round(&rounds))
        while (rounds.turns.size > 0) {
            const int32_t place = (int32_t)heap_pop(&rounds.turns);
            const int32_t vertex = rounds.order ? rounds.order[place] : place;
            if (run_should_stop(run, graph_degree(run->graph, vertex)))
                return true;
            visit(&rounds, vertex);
        }
    return true;
}

bool improve_rls(struct run *run)
{
    struct unhappy unhappy;
    int32_t *before = run_vertex_array(run);
    if (!unhappy_open(&unhappy, run, true))
        return false;
    while (unhappy.count > 0 && !run_should_stop(run, run->vertices)) {
        const int32_t count = unhappy.count;
        copy_int32(before, unhappy.vertices, count);
        const int64_t changed = recolour(run, unhappy.vertices, count);
        if (changed < 0)
            return false;
        if (run->happy != COUNT_UNKNOWN)
            break;
        const bool few_changes = FOLLOWING_COST * changed < graph_count_cost(run->graph);
        unhappy_refresh(&unhappy, run, few_changes);
        if (count == unhappy.count &&
            memcmp(before, unhappy.vertices, (size_t)count * sizeof *before) == 0)
            break;
        if (few_changes && !run_should_stop(run, 0)) {
            if (!follow_changes(run, &unhappy))
                return false;
            break;
        }
    }
    unhappy_fall_back(&unhappy, run);
    return true;
}
