/* A graph in a multilevel scheme: undirected, with sizes on its vertices and strengths on its
 * edges. */
#ifndef SOFTMHV_PARTITION_LEVEL_H
#define SOFTMHV_PARTITION_LEVEL_H

#include "base/parallel.h"
#include "partition/partition.h"

struct level {
    int32_t vertices;
    const int64_t *offsets;
    const int32_t *to;
    const int32_t *strength; /* beside `to`; NULL if all are 1 */
    const int32_t *size;     /* NULL if all are 1 */
    const int32_t *pinned;   /* as in struct problem */
    int32_t *parent;         /* in the next coarser level, if there is one */
    int32_t *colour;
    uint64_t *border; /* a bit for each vertex that may have a neighbour of another colour */
};

static inline double total_load(const struct run *run)
{
    return (double)run->problem->mean_load * run->vertices;
}

static inline int64_t level_arcs(const struct level *level)
{
    return level->offsets[level->vertices];
}

static inline int64_t level_degree(const struct level *level, int32_t vertex)
{
    return level->offsets[vertex + 1] - level->offsets[vertex];
}

static inline double level_total_strength(const struct level *level)
{
    int64_t sum = level->strength ? 0 : level_arcs(level);
    for (int64_t arc = 0; level->strength && arc < level_arcs(level); arc++)
        sum += level->strength[arc];
    return (double)sum;
}

/* The work of visiting every vertex. */
static inline int64_t level_pass(const struct level *level)
{
    return level_arcs(level) + 9 * (int64_t)level->vertices;
}

/* Such a level can be coarsened in about the time that growing classes on it would take. */
static inline bool level_is_thin(const struct level *level)
{
    enum { THIN_DEGREE = 9 };
    return !level->size && level_arcs(level) < THIN_DEGREE * (int64_t)level->vertices;
}

static inline int32_t level_size(const struct level *level, int32_t vertex)
{
    return level->size ? level->size[vertex] : 1;
}

static inline int32_t level_strength(const struct level *level, int64_t arc)
{
    return level->strength ? level->strength[arc] : 1;
}

/* A fraction of a millisecond, which is what a thread takes to start. */
enum { THREAD_GRAIN = 1 << 16, VERTICES_BETWEEN_POLLS = 1 << 12 };

static inline bool slice_should_stop(const struct run *run, struct slice slice)
{
    return watch_poll(run->watch, run->on_calling_thread && slice.on_calling_thread) &&
           !run->unstoppable;
}

/* Merges clusters of about `largest` at most into a coarser level, in the run's pool. It leaves
 * `fine->parent` NULL if that would not pay or not end in time, and returns false when memory runs
 * out. */
bool level_coarsen(struct level *coarse, struct level *fine, struct run *run, int32_t largest,
                   struct allowance allowance) INTERNAL(level_coarsen);

/* Anneals the level's colours for a small cut, in at most this many sweeps. It starts hot enough to
 * melt them, or else only to smooth their borders. Returns their cost, or a negative number when
 * memory runs out. */
double level_refine(struct level *level, struct run *run, bool melts, int32_t sweeps,
                    struct allowance allowance) INTERNAL(level_refine);

#endif
