/* Shares a worker's work between the tactics, by the kind of graph and by what has been paying. */
#ifndef SOFTMHV_AUTO_PORTFOLIO_H
#define SOFTMHV_AUTO_PORTFOLIO_H

#include "auto/tactics/tactics.h"

/* Runs tactics for about this much work. */
void worker_work(struct worker *worker, int64_t work) INTERNAL(worker_work);

/* Takes what is good in a complete colouring, as it is and after polishing it. */
void worker_adopt(struct worker *worker, const int32_t *colours, int64_t work)
    INTERNAL(worker_adopt);

#endif
