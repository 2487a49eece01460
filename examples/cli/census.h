/* The classes of a colouring, counted. */
#ifndef CLI_CENSUS_H
#define CLI_CENSUS_H

#include "job.h"

struct class_count {
    int32_t colour;
    int32_t size, labels;
    double confidence; /* summed over its free vertices; 0 if the colouring has none */
};

/* An entry for each colour, the largest class first, for the caller to free; or NULL. */
struct class_count *take_census(const struct job *job);

#endif
