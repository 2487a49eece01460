/* One trial of an experiment: draws or loads its instance, and runs the pipelines on it. */
#ifndef CLI_TRIAL_H
#define CLI_TRIAL_H

#include "plan.h"

/* The first line of a version of the format. */
const char *trial_header(int version);

/* With --save, writes the shard's drawn graphs. */
bool trial_save_all(struct job *job, const struct plan *plan);

/* Writes a row for each pipeline from `first_pipeline` on. False after a failure or Ctrl-C. */
bool trial_run(struct job *job, const struct plan *plan, struct trial trial, int64_t first_pipeline,
               struct text *to);

/* Whether the instance's files still give the size that a row has, after its key. */
bool trial_has_size(const struct plan *plan, struct trial trial, const char *columns);

#endif
