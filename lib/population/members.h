/* What the two population methods share. */
#ifndef SOFTMHV_POPULATION_MEMBERS_H
#define SOFTMHV_POPULATION_MEMBERS_H

#include "run/run.h"

struct member {
    int32_t *colours;
    int32_t happy;
    int32_t rank; /* before the last sort, which keeps ties in order */
};

/* Returns NULL if the run's pool has failed. */
struct member *members_new(struct run *run, int32_t count) INTERNAL(members_new);

/* Best first. */
void members_sort(struct member *members, int32_t count) INTERNAL(members_sort);

/* Runs ls on the run's colours and stores the result. False when memory runs out. */
bool members_improve(struct run *run, struct member *member) INTERNAL(members_improve);

/* Whether to make another generation, when `parameter` says how many. */
bool members_go_on(struct run *run, enum parameter parameter, int64_t made, int32_t best_happy)
    INTERNAL(members_go_on);

#endif
