/* The list of vertices that a local search visits. */
#ifndef SOFTMHV_IMPROVE_UNHAPPY_H
#define SOFTMHV_IMPROVE_UNHAPPY_H

#include "run/run.h"

/* The paper's U, the unhappy free vertices, and what it is found from. */
struct unhappy {
    int32_t *vertices; /* in visiting order */
    int32_t count;
    int32_t *same;  /* as counter_count_happy gives it */
    int32_t *order; /* all vertices in visiting order, or NULL for ascending */
    int32_t *input; /* the colours to fall back to; NULL if the count cannot fall */
    int32_t input_happy;
};

/* Finds U, and with `may_fall` remembers the input. False if the run's pool has failed. */
bool unhappy_open(struct unhappy *unhappy, struct run *run, bool may_fall) INTERNAL(unhappy_open);

/* Finds U again after changes. A struct agreement needs `same` to be exact, as unhappy_open leaves
 * it. */
void unhappy_refresh(struct unhappy *unhappy, struct run *run, bool exact)
    INTERNAL(unhappy_refresh);

/* Goes back to the input if the count fell. */
void unhappy_fall_back(const struct unhappy *unhappy, struct run *run) INTERNAL(unhappy_fall_back);

#endif
