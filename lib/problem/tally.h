/* Counts a colouring against the quotas of a problem that is not plain, and follows its moves. */
#ifndef SOFTMHV_PROBLEM_TALLY_H
#define SOFTMHV_PROBLEM_TALLY_H

#include "problem/problem.h"

struct tally {
    const struct problem *problem;
    const int32_t *colour;
    int32_t *held;  /* by cell; for a scanned quota, its excess */
    int64_t excess; /* over all quotas */
};

/* Allocates from the pool, and returns false if that has failed. */
bool tally_open(struct tally *tally, const struct problem *problem, struct pool *pool)
    INTERNAL(tally_open);

/* Counts colours, which may be partial. The array must last, and change only after tally_move. */
void tally_load(struct tally *tally, const int32_t *colours) INTERNAL(tally_load);

/* The change in the excess if a vertex took another colour, or none. */
int32_t tally_change(const struct tally *tally, int32_t vertex, int32_t colour)
    INTERNAL(tally_change);

/* Counts a move that the caller makes next. */
void tally_move(struct tally *tally, int32_t vertex, int32_t colour) INTERNAL(tally_move);

static inline bool quota_covers(const struct quota *quota, int32_t colour)
{
    return quota->colour == SOFTMHV_EACH_COLOUR || quota->colour == colour;
}

static inline int64_t quota_cell(const struct quota *quota, int32_t colour)
{
    return quota->cell + (quota->colour == SOFTMHV_EACH_COLOUR && !quota->is_scanned ? colour : 0);
}

/* A quota's members of a colour that it covers. */
static inline int32_t tally_held(const struct tally *tally, const struct quota *quota,
                                 int32_t colour)
{
    if (!quota->is_scanned)
        return tally->held[quota_cell(quota, colour)];
    int32_t held = 0;
    for (int32_t i = 0; i < quota->members.count; i++)
        held += tally->colour[quota->members.of[i]] == colour;
    return held;
}

/* The change in excess_of when `held` changes by a step of 1 or -1. */
static inline int32_t excess_step(int32_t held, int32_t step, int32_t least, int32_t most)
{
    const int32_t lower = held - (step < 0);
    return step * ((lower >= most) - (lower < least));
}

#endif
