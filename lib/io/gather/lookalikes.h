/* Names are taken exactly as they are spelt. These ask where that is seldom what was meant. */
#ifndef SOFTMHV_IO_GATHER_LOOKALIKES_H
#define SOFTMHV_IO_GATHER_LOOKALIKES_H

#include "io/gather/ids.h"
#include "io/stream/source.h"

/* Whether a name, which is not empty, is one that programs write for a missing value. */
bool is_placeholder(struct span name) INTERNAL(is_placeholder);

/* Doubts the ids that may be no vertices, unless they have a label. False when memory runs out. */
bool check_vertices(struct source *source, const struct ids *ids, const struct ids *labelled)
    INTERNAL(check_vertices);

/* Fails with a doubt about any two that differ only in case or accents. */
bool check_colours_differ(struct source *source, const struct names *colours)
    INTERNAL(check_colours_differ);

#endif
