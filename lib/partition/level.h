/* A graph in a multilevel scheme: undirected, with sizes on its vertices and strengths on its
 * edges. */
#ifndef SOFTMHV_PARTITION_LEVEL_H
#define SOFTMHV_PARTITION_LEVEL_H

#include "run/run.h"

struct level {
    int32_t vertices;
    const int64_t *offsets;
    const int32_t *to;
    const int32_t *strength; /* beside `to`; NULL if all are 1 */
    const int32_t *size;     /* NULL if all are 1 */
    const int32_t *pinned;   /* as in struct problem */
    int32_t *parent;         /* in the next coarser level, if there is one */
    int32_t *colour;
};

static inline double total_load(const struct run *run)
{
    return (double)run->problem->mean_load * run->vertices;
}

static inline int64_t level_arcs(const struct level *level)
{
    return level->offsets[level->vertices];
}

static inline int32_t level_size(const struct level *level, int32_t vertex)
{
    return level->size ? level->size[vertex] : 1;
}

static inline int32_t level_strength(const struct level *level, int64_t arc)
{
    return level->strength ? level->strength[arc] : 1;
}

/* Merges clusters of at most `largest` into a coarser level, in the run's pool. It leaves
 * `fine->parent` NULL if that would not pay, and returns false when memory runs out. */
bool level_coarsen(struct level *coarse, struct level *fine, struct run *run, int32_t largest)
    INTERNAL(level_coarsen);

/* Anneals the level's colours for a small cut. It starts hot enough to melt them, or else only to
 * smooth their borders. Returns their cost, or a negative number when memory runs out. */
double level_refine(struct level *level, struct run *run, bool melts, int32_t sweeps)
    INTERNAL(level_refine);

#endif
