/* Keeps each vertex's neighbours of its own colour, so that a move costs its degree. */
#ifndef SOFTMHV_IMPROVE_LEDGER_H
#define SOFTMHV_IMPROVE_LEDGER_H

#include "core/graph.h"

struct ledger {
    const softmhv_graph *graph;
    const int32_t *colour;
    const int32_t *need;
    int32_t *same; /* -1 for an uncoloured vertex */
};

/* The change in the happy count if a vertex took a colour. */
int32_t ledger_gain(const struct ledger *ledger, int32_t vertex, int32_t colour)
    INTERNAL(ledger_gain);

/* The same for every colour. */
void ledger_gains(const struct ledger *ledger, int32_t vertex, int32_t *gains, int32_t colours)
    INTERNAL(ledger_gains);

/* Updates the counts for a move that the caller makes next, and returns its gain. */
int32_t ledger_record(const struct ledger *ledger, int32_t vertex, int32_t colour)
    INTERNAL(ledger_record);

#endif
