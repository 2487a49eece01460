#include "run/best.h"

#include "base/invariant.h"

bool run_is_sound(const struct run *run)
{
    const int32_t *given = run->problem->colouring->colour;
    int32_t happy = 0;
    for (int32_t v = 0; v < run->vertices; v++) {
        if (run->colour[v] < 0 || run->colour[v] >= run->colours ||
            (run->fixed[v] && run->colour[v] != given[v]))
            return false;
        happy += problem_is_happy(run->problem, run->colour, v);
    }
    return run->happy == COUNT_UNKNOWN || run->happy == happy;
}

bool best_rank(struct run *run, struct rank *rank)
{
    struct pool pool = pool_open(run->pool->budget);
    int32_t *same = NULL;
    if (problem_counts_edges(run->problem) &&
        (same = pool_array(&pool, run->vertices, sizeof *same)))
        run->happy = counter_count_happy(&run->counter, run->need, same, true);
    const bool fine = !pool.failed && rank_colours(run->problem, run->colour, run_count_happy(run),
                                                   same, pool.budget, rank);
    pool_close(&pool);
    return fine;
}

void best_take(struct best *best, struct run *run, struct rank rank, enum technique source)
{
    best->gains[source] += max32(rank_kept_happy(rank), 0) - max32(rank_kept_happy(best->rank), 0);
    best->rank = rank;
    copy_int32(best->colour, run->colour, run->vertices);
    if (run->on_calling_thread)
        watch_show(run->watch, best->colour, rank, source);
    run_note_happy(run, rank_kept_happy(rank), source);
}

static bool is_best_already(const struct best *best, const struct run *run)
{
    return best_exists(best) &&
           memcmp(best->colour, run->colour, (size_t)run->vertices * sizeof *run->colour) == 0;
}

bool best_offer(struct best *best, struct run *run, enum technique source, bool must_beat)
{
    INVARIANT(run_is_sound(run));
    struct rank rank;
    if (is_best_already(best, run))
        return true;
    if (!best_rank(run, &rank))
        return false;
    if (must_beat ? !rank_beats(rank, best->rank) : rank_beats(best->rank, rank))
        return true;
    best_take(best, run, rank, source);
    return true;
}

void best_copy(struct best *to, const struct best *from, int32_t vertices)
{
    int32_t *colour = to->colour;
    copy_int32(colour, from->colour, vertices);
    *to = *from;
    to->colour = colour;
}
