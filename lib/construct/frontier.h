/* Bags of vertices to draw from at random, and the frontier of a growing colouring. */
#ifndef SOFTMHV_CONSTRUCT_FRONTIER_H
#define SOFTMHV_CONSTRUCT_FRONTIER_H

#include "run/run.h"

struct bag {
    int32_t *vertices;
    int32_t size;
    bool of_coloured; /* otherwise, a vertex that has a colour when drawn is passed over */
    struct random foreseen_from;
};

/* Holds each vertex once, from when it is uncoloured and first has a coloured neighbour. */
struct frontier {
    struct bag bag;
    uint64_t *seen;
    int32_t unseen;
};

static inline struct bag bag_new(struct run *run)
{
    return (struct bag){.vertices = run_vertex_array(run)};
}

static inline void bag_add(struct bag *bag, int32_t vertex)
{
    bag->vertices[bag->size++] = vertex;
}

int32_t bag_take_random(struct bag *bag, struct run *run) INTERNAL(bag_take_random);

/* Clears the free vertices and starts from the fixed ones. False if the run's pool has failed. */
bool frontier_open(struct frontier *frontier, struct run *run) INTERNAL(frontier_open);

/* Call this for each vertex that gets a colour. */
void frontier_advance(struct frontier *frontier, const struct run *run, int32_t vertex)
    INTERNAL(frontier_advance);

#endif
