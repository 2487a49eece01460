/* Holds a colour for each vertex and counts colours among neighbours, on bit rows or on adjacency
 * arrays. Which it uses never shows in a result. */
#ifndef SOFTMHV_RUN_COUNTER_H
#define SOFTMHV_RUN_COUNTER_H

#include "base/random.h"
#include "core/graph.h"
#include "kernel/bits.h"

struct counter {
    const softmhv_graph *graph;
    int32_t *colour;
    int8_t *narrow; /* the colours again, to fit a large graph in the cache; may be NULL */
    const struct bit_kernel *kernel;
    struct bit_matrix matrix; /* `rows` and `masks` are NULL when only the arrays are used */
    int32_t bit_vote_degree;  /* from this degree on, a plurality is quicker on the rows */
    int32_t guess;            /* the last plurality, which neighbours in number often share */
    uint64_t tie_salt;        /* 0 gives ties to the lowest colour */
    int32_t *tally;           /* indexed by colour, from SOFTMHV_UNCOLOURED; zero between calls */
};

/* These two return false when memory runs out. Fill `colour` and refresh before counting. */
bool counter_open(struct counter *counter, struct pool *pool, const softmhv_graph *graph,
                  int32_t colours, enum kernel_choice choice) INTERNAL(counter_open);
bool counter_open_like(struct counter *counter, struct pool *pool, const struct counter *other)
    INTERNAL(counter_open_like);

/* Catches up with direct changes to `colour`. */
void counter_refresh(struct counter *counter) INTERNAL(counter_refresh);

/* The neighbours that have a colour, which may be SOFTMHV_UNCOLOURED. */
int32_t counter_count(const struct counter *counter, int32_t vertex, int32_t colour)
    INTERNAL(counter_count);

/* Counts happy vertices. `same`, unless NULL, gets each vertex's neighbours of its own colour, or
 * -1 if it has no colour, so that `same[v] >= need[v]` always means happy. Unless `exact`, a happy
 * vertex's figure may be too low. */
int32_t counter_count_happy(const struct counter *counter, const int32_t *need, int32_t *same,
                            bool exact) INTERNAL(counter_count_happy);

struct vote counter_tally_plurality(struct counter *counter, int32_t vertex)
    INTERNAL(counter_tally_plurality);

static inline struct vote counter_plurality(struct counter *counter, int32_t vertex)
{
    const int32_t degree = graph_degree(counter->graph, vertex);
    if (degree >= counter->bit_vote_degree) {
        bool tied = false;
        const struct vote vote =
            counter->kernel->plurality(&counter->matrix, vertex, degree, counter->guess, &tied);
        counter->guess = max32(vote.colour, 0);
        if (!tied || counter->tie_salt == 0)
            return vote;
    }
    return counter_tally_plurality(counter, vertex);
}

/* Whether `colour` beats `other` when they tie at a vertex. */
static inline bool counter_wins_tie(const struct counter *counter, int32_t vertex, int32_t colour,
                                    int32_t other)
{
    if (counter->tie_salt == 0)
        return colour < other;
    const uint64_t salt = counter->tie_salt + ((uint64_t)vertex << 32);
    return random_mix(salt + (uint64_t)colour) < random_mix(salt + (uint64_t)other);
}

static inline void counter_set(struct counter *counter, int32_t vertex, int32_t colour)
{
    struct bit_matrix *matrix = &counter->matrix;
    const int32_t previous = counter->colour[vertex];
    counter->colour[vertex] = colour;
    matrix->class_size[previous]--;
    matrix->class_size[colour]++;
    if (matrix->masks) {
        bit_clear(matrix->masks + previous * matrix->words, vertex);
        bit_set(matrix->masks + colour * matrix->words, vertex);
    } else if (counter->narrow) {
        counter->narrow[vertex] = (int8_t)colour;
    }
}

static inline int32_t counter_class_size(const struct counter *counter, int32_t colour)
{
    return counter->matrix.class_size[colour];
}

#endif
