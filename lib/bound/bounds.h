/* The arguments. Each lowers the run's bound where it can, in about the work that it is given,
 * and is called again while it goes on. A stop makes a bound weaker, never wrong. */
#ifndef SOFTMHV_BOUND_BOUNDS_H
#define SOFTMHV_BOUND_BOUNDS_H

#include "bound/proof.h"

enum outcome bound_by_pairs(struct proof *proof, int64_t work) INTERNAL(bound_by_pairs);
enum outcome bound_by_eigenvalue(struct proof *proof, int64_t work) INTERNAL(bound_by_eigenvalue);
enum outcome bound_by_relaxation(struct proof *proof, int64_t work) INTERNAL(bound_by_relaxation);

/* Whether a sweep of the relaxation is long enough to share between threads. */
bool relaxation_wants_threads(const struct proof *proof) INTERNAL(relaxation_wants_threads);

/* With less work than this it would show nothing. */
double relaxation_least_work(const struct proof *proof) INTERNAL(relaxation_least_work);

/* Frees what it holds, if anything. */
void relaxation_close(struct proof *proof) INTERNAL(relaxation_close);

#endif
