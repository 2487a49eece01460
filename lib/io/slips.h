/* Names are taken exactly as they are spelt. These warn where that is seldom what was meant. */
#ifndef SOFTMHV_IO_SLIPS_H
#define SOFTMHV_IO_SLIPS_H

#include "io/ids.h"
#include "io/source.h"

void warn_of_odd_vertices(struct source *source, const struct ids *ids)
    INTERNAL(warn_of_odd_vertices);

void warn_of_odd_colours(struct source *source, const struct names *colours)
    INTERNAL(warn_of_odd_colours);

#endif
