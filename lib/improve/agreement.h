/* Keeps each vertex's neighbours of its own colour, so that a move costs its degree. */
#ifndef SOFTMHV_IMPROVE_AGREEMENT_H
#define SOFTMHV_IMPROVE_AGREEMENT_H

#include "core/graph.h"

struct agreement {
    const softmhv_graph *graph;
    const int32_t *colour;
    const int32_t *need;
    int32_t *same; /* -1 for an uncoloured vertex */
};

/* The change in the happy count if a vertex took a colour. */
int32_t agreement_gain(const struct agreement *agreement, int32_t vertex, int32_t colour)
    INTERNAL(agreement_gain);

/* The same for every colour. */
void agreement_gains(const struct agreement *agreement, int32_t vertex, int32_t *gains,
                     int32_t colours) INTERNAL(agreement_gains);

/* Updates the counts for a move that the caller makes next, and returns its gain. */
int32_t agreement_record(const struct agreement *agreement, int32_t vertex, int32_t colour)
    INTERNAL(agreement_record);

#endif
