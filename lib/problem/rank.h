/* The one objective, counted straight from its definition. The gate, the evaluator and the public
 * functions all rank colourings by it. */
#ifndef SOFTMHV_PROBLEM_RANK_H
#define SOFTMHV_PROBLEM_RANK_H

#include "problem/problem.h"

/* Less excess comes first, then a greater score, and then a greater tie-break. */
struct rank {
    int64_t excess; /* the breach of the rules that must be kept */
    int64_t score;  /* the worth of the happy vertices, less all costs */
    int64_t tie;    /* the sum of edge_tie over the agreeing edges */
    int32_t happy;
};

/* Any colouring beats this. */
#define NO_RANK ((struct rank){INT64_MAX, 0, 0, 0})

static inline bool rank_beats(struct rank a, struct rank b)
{
    return a.excess != b.excess ? a.excess < b.excess
           : a.score != b.score ? a.score > b.score
                                : a.tie > b.tie;
}

/* The happy count, or -1 while a rule that must be kept is broken. */
static inline int32_t rank_kept_happy(struct rank rank)
{
    return rank.excess > 0 ? -1 : rank.happy;
}

/* Allocates from the pool, and returns false if that has failed. The colours may be partial. */
bool recount_open(struct recount *recount, const softmhv_colouring *colouring,
                  const int32_t *colours, struct pool *pool) INTERNAL(recount_open);

static inline int64_t recount_breach(struct recount *recount, int32_t rule)
{
    const struct rule *given = &recount->colouring->rules.list[rule];
    return kind_of(given)->breach(recount, given);
}

/* Ranks colours that make so many happy. `same` is as for sum_edges. A view of the problem will do.
 * False when memory runs out. */
bool rank_colours(const struct problem *problem, const int32_t *colours, int32_t happy,
                  const int32_t *same, struct budget *budget, struct rank *rank)
    INTERNAL(rank_colours);

/* The sums of edge_tie over the agreeing edges, and of edge_cut over the others. `same` may be
 * NULL, or save a pass over the edges with each vertex's neighbours of its own colour. */
void sum_edges(const struct problem *problem, const int32_t *colours, const int32_t *same,
               int64_t *tie, int64_t *cut) INTERNAL(sum_edges);

/* A rank's figures as callers see them. Any output may be NULL. */
void rank_export(const struct problem *problem, struct rank rank, int64_t *excess, double *score,
                 double *tie_break) INTERNAL(rank_export);

#endif
