/* Divides a worker's work between the tactics, by the kind of graph and by what has been paying. */
#ifndef SOFTMHV_AUTO_PORTFOLIO_H
#define SOFTMHV_AUTO_PORTFOLIO_H

#include "auto/tactics/tactics.h"

/* One attempt of one tactic, in about this much work. */
void worker_try(struct worker *worker, enum technique tactic, int64_t work) INTERNAL(worker_try);

/* Runs tactics for about this much work. */
void worker_work(struct worker *worker, int64_t work) INTERNAL(worker_work);

/* Takes what is good in a complete colouring, as it is and, given any work, after polishing it. */
void worker_adopt(struct worker *worker, const int32_t *colours, enum technique source,
                  int64_t work) INTERNAL(worker_adopt);

#endif
