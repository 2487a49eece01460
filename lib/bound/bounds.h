/* The arguments. Each lowers the run's bound where it can, in about the work that it is given,
 * and is called again while it goes on. A stop makes a bound weaker, never wrong. */
#ifndef SOFTMHV_BOUND_BOUNDS_H
#define SOFTMHV_BOUND_BOUNDS_H

#include "bound/proof.h"

enum outcome bound_by_pairs(struct proof *proof, int64_t work) INTERNAL(bound_by_pairs);
enum outcome bound_by_eigenvalue(struct proof *proof, int64_t work) INTERNAL(bound_by_eigenvalue);
enum outcome bound_by_relaxation(struct proof *proof, int64_t work) INTERNAL(bound_by_relaxation);
enum outcome bound_by_cores(struct proof *proof, int64_t work) INTERNAL(bound_by_cores);

/* Whether a sweep of the relaxation is long enough to share between threads. */
bool relaxation_wants_threads(const struct proof *proof) INTERNAL(relaxation_wants_threads);

/* Whether every part that is not settled is small enough for bound_by_cores. */
bool cores_can_finish(struct proof *proof) INTERNAL(cores_can_finish);

/* These free what an argument holds, and do nothing if that is nothing. */
void relaxation_close(struct proof *proof) INTERNAL(relaxation_close);
void cores_close(struct proof *proof) INTERNAL(cores_close);

#endif
