/* The best colouring so far, and the one gate through which another takes its place. */
#ifndef SOFTMHV_RUN_BEST_H
#define SOFTMHV_RUN_BEST_H

#include "run/run.h"

/* Keeping the rules comes first, then the happy count, and then any tie-break. */
struct score {
    int64_t excess;   /* 0 exactly if all rules are kept */
    int32_t happy;    /* -1 while a rule is broken, so that no such count is ever reported */
    int64_t agreeing; /* neighbours of their own colour, over all vertices; 0 without a tie-break */
};

static inline bool score_beats(struct score a, struct score b)
{
    return a.excess != b.excess ? a.excess < b.excess
           : a.happy != b.happy ? a.happy > b.happy
                                : a.agreeing > b.agreeing;
}

/* Whether nothing can beat it. */
static inline bool score_is_final(struct score score, const struct run *run)
{
    return score.excess == 0 && score.happy >= run->bound &&
           (!(run->problem->features & FEATURE_TIE_BREAK) ||
            score.agreeing == run->graph->offsets[run->vertices]);
}

struct best {
    int32_t *colour;
    struct score score;
    int64_t gains[TECHNIQUE_COUNT]; /* the happy vertices that each has added */
};

/* Any colouring beats this. */
#define NO_SCORE ((struct score){INT64_MAX, -1, 0})

/* Scores the run's colours, which must be complete, against the problem. They become the best
 * unless they are worse, or are only as good and `must_beat` is set. Returns false when memory runs
 * out. */
bool best_offer(struct best *best, struct run *run, enum technique source, bool must_beat)
    INTERNAL(best_offer);

/* Takes over another best, with its gains. */
void best_copy(struct best *to, const struct best *from, int32_t vertices) INTERNAL(best_copy);

/* Whether the run's colours keep its fixed vertices, and its count is right. For INVARIANT. */
bool run_is_sound(const struct run *run) INTERNAL(run_is_sound);

#endif
