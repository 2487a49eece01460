#include "run/best.h"

#include "base/invariant.h"
#include "problem/tally.h"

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

static bool count_excess(struct run *run, int64_t *excess)
{
    const struct problem *problem = run->problem;
    struct pool pool = pool_open(run->pool->budget);
    struct tally tally;
    const bool opened = tally_open(&tally, problem, &pool);
    if (opened) {
        tally_load(&tally, run->colour);
        *excess = tally.excess;
        for (int32_t v = 0; problem->bundle_next && v < run->vertices; v++)
            *excess += run->colour[v] != run->colour[problem->bundle_next[v]];
    }
    pool_close(&pool);
    return opened;
}

bool best_offer(struct best *best, struct run *run, enum technique source, bool must_beat)
{
    INVARIANT(run_is_sound(run));
    struct score score = {0};
    if (problem_has_rules(run->problem) && !count_excess(run, &score.excess))
        return false;
    score.happy = score.excess > 0 ? -1 : run_count_happy(run);
    for (int32_t v = 0; (run->problem->features & FEATURE_TIE_BREAK) && v < run->vertices; v++)
        score.agreeing += counter_count(&run->counter, v, run->colour[v]);
    if (must_beat ? !score_beats(score, best->score) : score_beats(best->score, score))
        return true;
    best->gains[source] += max32(score.happy, 0) - max32(best->score.happy, 0);
    best->score = score;
    copy_int32(best->colour, run->colour, run->vertices);
    run_note_happy(run, score.happy, source);
    return true;
}

void best_copy(struct best *to, const struct best *from, int32_t vertices)
{
    int32_t *colour = to->colour;
    copy_int32(colour, from->colour, vertices);
    *to = *from;
    to->colour = colour;
}
