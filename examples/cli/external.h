/* A solver of the user's own, which an experiment runs as a program. */
#ifndef CLI_EXTERNAL_H
#define CLI_EXTERNAL_H

#include "job.h"

/* The COMMAND of --external NAME=COMMAND, or NULL. */
const char *external_find(const struct options *options, const char *name);

/* Explains the usage error when it gives false. */
bool external_check(const struct options *options, const char *definition);

/* Runs it on the job's instance, and leaves its colours in `result`. `*fault` is NULL if they are
 * valid, and otherwise "crashed", "late" or "invalid". False if it could not be run, or after
 * Ctrl-C.
 */
bool external_run(struct job *job, const char *command, uint64_t seed, double limit,
                  softmhv_colouring *result, const char **fault, double *seconds);

#endif
