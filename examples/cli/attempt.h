/* One pipeline's answer on an experiment's instance: a single run, or the best of its restarts. */
#ifndef CLI_ATTEMPT_H
#define CLI_ATTEMPT_H

#include "plan.h"

struct attempt {
    softmhv_colouring *colouring; /* NULL if an external solver gave none that is valid */
    int32_t happy;
    int32_t bound; /* -1 if none was proven */
    const char *stop_reason;
    double seconds, seconds_to_best;
    uint64_t seed;
};

/* False after a failure or Ctrl-C. Free the colouring either way. */
bool attempt_run(struct job *job, const struct plan *plan, const char *pipeline, uint64_t seed,
                 struct attempt *attempt);

#endif
