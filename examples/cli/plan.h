/* The rows that an experiment is to produce, in their order. */
#ifndef CLI_PLAN_H
#define CLI_PLAN_H

#include "job.h"

struct strings {
    char **items;
    int64_t count, capacity;
};

struct plan {
    const struct options *options;
    struct strings pipelines;
    struct strings files; /* empty when instances are drawn */
    uint64_t seed;
    int64_t first, stride; /* the shard's instances are first, first + stride, ... */
    int64_t count;         /* of those */
    char *settings;        /* all else that a row's result depends on */
};

/* Call plan_close whether or not this succeeds. */
bool plan_open(struct plan *plan, struct job *job);
void plan_close(struct plan *plan);

static inline int64_t plan_instance(const struct plan *plan, int64_t position)
{
    return plan->first + position * plan->stride;
}

/* Writes the columns that say which row this is: instance, algorithm, seed and settings. */
void plan_write_key(const struct plan *plan, int64_t position, int64_t pipeline, FILE *to);

#endif
