/* The best colouring so far, and the one gate through which another takes its place. */
#ifndef SOFTMHV_RUN_BEST_H
#define SOFTMHV_RUN_BEST_H

#include "run/run.h"

/* Whether the score is proven best. */
static inline bool rank_meets_bound(struct rank rank, const struct run *run)
{
    return rank.excess == 0 && run->bound >= 0 && rank.score >= HAPPY_WORTH * (int64_t)run->bound;
}

/* Whether nothing can beat it. */
static inline bool rank_is_final(struct rank rank, const struct run *run)
{
    return rank_meets_bound(rank, run) && rank.tie >= run->problem->greatest_tie;
}

struct best {
    int32_t *colour;
    struct rank rank;
    int64_t gains[TECHNIQUE_COUNT]; /* the happy vertices that each has added */
};

static inline bool best_exists(const struct best *best)
{
    return rank_beats(best->rank, NO_RANK);
}

/* Ranks the run's colours, which must be complete, against the problem. They become the best
 * unless they are worse, or are only as good and `must_beat` is set. Returns false when memory runs
 * out. */
bool best_offer(struct best *best, struct run *run, enum technique source, bool must_beat)
    INTERNAL(best_offer);

/* The two halves of an offer, for a caller who decides for itself. */
bool best_rank(struct run *run, struct rank *rank) INTERNAL(best_rank);
void best_take(struct best *best, struct run *run, struct rank rank, enum technique source)
    INTERNAL(best_take);

/* Takes over another best, with its gains. */
void best_copy(struct best *to, const struct best *from, int32_t vertices) INTERNAL(best_copy);

/* Whether the run's colours keep its fixed vertices, and its count is right. For INVARIANT. */
bool run_is_sound(const struct run *run) INTERNAL(run_is_sound);

#endif
