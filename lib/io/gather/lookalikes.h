/* Names are taken exactly as they are spelt. These warn where that is seldom what was meant. */
#ifndef SOFTMHV_IO_GATHER_LOOKALIKES_H
#define SOFTMHV_IO_GATHER_LOOKALIKES_H

#include "io/gather/ids.h"
#include "io/stream/source.h"

/* Whether a name, which is not empty, is one that programs write for a missing value. */
bool is_placeholder(struct span name) INTERNAL(is_placeholder);

void warn_of_odd_vertices(struct source *source, const struct ids *ids)
    INTERNAL(warn_of_odd_vertices);

/* `kind` is what they are, in the plural. */
void warn_of_odd_values(struct source *source, const struct names *values, const char *kind)
    INTERNAL(warn_of_odd_values);

#endif
