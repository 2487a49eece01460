/* A colouring of any problem, whose rank is kept up to date under moves. The search of `auto` and
 * the public evaluator both work on it. An exchange is two moves. */
#ifndef SOFTMHV_PROBLEM_STATE_H
#define SOFTMHV_PROBLEM_STATE_H

#include "problem/rank.h"
#include "problem/tally.h"

struct state {
    const struct problem *problem;
    int32_t *colour;
    int32_t *same;      /* neighbours of a vertex's own colour; -1 if it has none */
    struct tally tally; /* unused on a plain problem */
    int32_t happy;
    int64_t tie, cut;
    int32_t *touched; /* the vertices whose count the last move changed, and the one that moved */
    int32_t touched_count;
};

/* Starts from a copy of the colours, which may be partial. False if the pool has failed. */
bool state_open(struct state *state, const struct problem *problem, const int32_t *colours,
                struct pool *pool) INTERNAL(state_open);

/* Gives a vertex another colour, or none. */
void state_move(struct state *state, int32_t vertex, int32_t colour) INTERNAL(state_move);

static inline struct rank state_rank(const struct state *state)
{
    return (struct rank){state->tally.excess,
                         HAPPY_WORTH * (int64_t)state->happy - state->tally.penalty - state->cut,
                         state->tie, state->happy};
}

/* Whether all that it keeps equals a recount. For INVARIANT. */
bool state_is_sound(const struct state *state) INTERNAL(state_is_sound);

#endif
