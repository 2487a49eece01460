/* What the two population methods share. */
#ifndef SOFTMHV_SEARCH_POPULATION_H
#define SOFTMHV_SEARCH_POPULATION_H

#include "core/run.h"

struct member {
    int32_t *colours;
    int32_t happy;
    int32_t rank; /* before the last sort, which keeps ties in order */
};

/* Returns NULL if the run's pool has failed. */
struct member *population_new(struct run *run, int32_t count) INTERNAL(population_new);

/* Best first. */
void population_sort(struct member *members, int32_t count) INTERNAL(population_sort);

/* Runs ls on the run's colours and stores the result. False when memory runs out. */
bool population_improve(struct run *run, struct member *member) INTERNAL(population_improve);

/* Whether to make another generation, when `parameter` says how many. */
bool population_goes_on(struct run *run, enum parameter parameter, int64_t made, int32_t best_happy)
    INTERNAL(population_goes_on);

#endif
