/* Keeps the bonuses of ngc.c up to date, so that a round costs only the degrees of the vertices
 * that it colours. Each uncoloured vertex lists the colours that could still make it happy, and a
 * tournament among the colours keeps the greatest bonus on top. */
#ifndef SOFTMHV_CONSTRUCT_BONUSES_H
#define SOFTMHV_CONSTRUCT_BONUSES_H

#include "run/run.h"

struct bonuses {
    struct run *run;
    struct vertex *vertices;
    struct support *supports;
    int64_t kept, pending, support_capacity; /* the ends of the two kinds of support */
    struct reach *reach;
    int32_t *bonus;
    int32_t *winner; /* a tournament: node i plays 2i against 2i + 1, leaves from k on */
    struct change *changes;
    int32_t *changed, changed_count;
    int32_t *hits; /* each vertex's neighbours in the batch that is being counted */
    int32_t *batch, *touched;
    int32_t reached; /* vertices, so while there are any, some colour is not retired */
};

/* Starts from the fixed vertices alone. This and bonuses_update return false when memory runs out.
 */
bool bonuses_open(struct bonuses *bonuses, struct run *run) INTERNAL(bonuses_open);

/* Whether any uncoloured vertex has a coloured neighbour. */
static inline bool bonuses_can_spread(const struct bonuses *bonuses)
{
    return bonuses->reached > 0;
}

/* The colour with the greatest bonus, of those that are not known to have nowhere to go. */
static inline int32_t bonuses_best(const struct bonuses *bonuses)
{
    return bonuses->winner[1];
}

/* Gives a colour to the uncoloured neighbours of its class, and returns them. */
struct neighbours bonuses_spread(struct bonuses *bonuses, int32_t colour) INTERNAL(bonuses_spread);

/* Takes account of a batch that bonuses_spread returned. */
bool bonuses_update(struct bonuses *bonuses, struct neighbours batch, int32_t colour)
    INTERNAL(bonuses_update);

#endif
