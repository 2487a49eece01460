/* The rows that an experiment is to produce, in their order. A trial is an instance, a rho and a
 * repeat, and has a row for each pipeline. */
#ifndef CLI_PLAN_H
#define CLI_PLAN_H

#include "instances.h"
#include "job.h"

enum { NEWEST_VERSION = 3 };

struct rho_option {
    const char *text; /* NULL if rho is drawn */
    double value;
};

struct plan {
    const struct job *job;
    const struct options *options;
    struct strings pipelines;
    struct instances files; /* empty when instances are drawn */
    int64_t instances, repeats;
    int rho_count; /* 1 if rho is drawn */
    struct rho_option rhos[MAX_SETTINGS];
    int64_t first, stride; /* the shard's trials are first, first + stride, ... */
    double equal_time;     /* 0 unless pipelines restart */
    int version;           /* of the format: that of the file that it goes on with */
};

struct trial {
    int64_t instance;
    int rho; /* its place in the plan */
    int64_t repeat;
};

/* Call plan_close whether or not this succeeds. */
bool plan_open(struct plan *plan, struct job *job);
void plan_close(struct plan *plan);

/* The trials in this shard. */
int64_t plan_count(const struct plan *plan);
struct trial plan_trial(const struct plan *plan, int64_t position);

/* Writes the columns that say which row this is: instance, algorithm, seed and settings. */
void plan_write_key(const struct plan *plan, struct trial trial, int64_t pipeline, struct text *to);

#endif
