/* The work of one solver on one part. It touches nothing that another thread's does. */
#ifndef SOFTMHV_BOUND_LEARNING_CORES_H
#define SOFTMHV_BOUND_LEARNING_CORES_H

#include "bound/learning/formula.h"

struct cores {
    struct pool pool;
    struct formula formula; /* its solver is NULL until it starts, and after it ends */
    bool is_direct;
    int32_t loss;   /* that it has proven */
    int32_t *model; /* a better colouring of the part's members, in their order, or NULL */
    bool hardened;  /* the goals have become clauses */
    struct goal *goals;
    int32_t goal_count;
    int32_t *assumed, *core;
    int64_t capacity; /* of each list */
    int32_t *spent;   /* the cores that are not yet replaced, each followed by a 0 */
    int32_t spent_size;
};

enum progress_on_part { PART_GOES_ON, PART_SETTLED, PART_LACKS_ROOM, PART_FAILED };

/* Works until the formula's pause_at, with a solver of at most `most_bytes`. */
enum progress_on_part cores_work(struct cores *cores, int32_t best_loss, int64_t most_bytes)
    INTERNAL(cores_work);

#endif
