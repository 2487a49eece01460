/* The arguments that learn clauses, which are called as those of bounds.h are. Without CaDiCaL they
 * are done at once. */
#ifndef SOFTMHV_BOUND_LEARNING_LEARNING_H
#define SOFTMHV_BOUND_LEARNING_LEARNING_H

#include "bound/proof.h"

/* It needs a best colouring that keeps the rules. */
enum outcome bound_by_cores(struct proof *proof, int64_t work) INTERNAL(bound_by_cores);

/* Suggests a colouring that keeps the rules, or fails with rules that conflict. */
enum outcome find_conflicts(struct proof *proof, int64_t work) INTERNAL(find_conflicts);

/* Whether bound_by_cores gave up on a part for want of memory under the caller's limit. */
bool cores_lacked_memory(const struct proof *proof) INTERNAL(cores_lacked_memory);

/* These free what an argument holds, if anything. */
void cores_close(struct proof *proof) INTERNAL(cores_close);
void conflicts_close(struct proof *proof) INTERNAL(conflicts_close);

#endif
