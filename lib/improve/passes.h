/* The passes of recolour.c over the vertices that wait for a coloured neighbour. */
#ifndef SOFTMHV_IMPROVE_PASSES_H
#define SOFTMHV_IMPROVE_PASSES_H

#include "run/run.h"

struct passes {
    struct run *run;
    int32_t *waiting;
    int32_t count;
    int32_t resume;  /* where in the list the current pass goes on */
    int64_t changed; /* the sum of the degrees of the vertices that changed colour */
    bool stopped;
};

/* Gives a vertex its plurality colour. Returns false if it has none, and so must wait. */
static inline bool passes_visit(struct passes *passes, int32_t vertex)
{
    struct run *run = passes->run;
    const int32_t degree = graph_degree(run->graph, vertex);
    const struct vote vote = run_plurality(run, vertex);
    if (vote.count > 0 && vote.colour != run->colour[vertex]) {
        run_set_colour(run, vertex, vote.colour);
        passes->changed += degree;
    }
    passes->stopped = run_should_stop(run, degree);
    return vote.count > 0;
}

/* Makes the same changes as plain passes would, without the visits that would find nothing. It
 * takes at most `most` turns, and returns false when memory runs out. */
bool passes_by_queue(struct passes *passes, int32_t most) INTERNAL(passes_by_queue);

#endif
