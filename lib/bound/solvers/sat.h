/* A solver for satisfiability, on CaDiCaL. No exception leaves it: when memory runs out the
 * solver is broken for good, and answers SAT_NO_MEMORY. Literals are as in DIMACS. */
#ifndef SOFTMHV_BOUND_SOLVERS_SAT_H
#define SOFTMHV_BOUND_SOLVERS_SAT_H

#include "system/compiler.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { SAT_CALLBACK_THREW = -1 };

enum sat_answer { SAT_UNDECIDED, SAT_YES, SAT_NO, SAT_NO_MEMORY };

/* Told now and then how many conflicts there have been since the last time. True pauses the search.
 If it throws, which a caller's callback may, it is told so with SAT_CALLBACK_THREW. */
typedef bool sat_monitor(void *data, int64_t conflicts);

/* NULL when memory runs out. */
struct sat *sat_new(sat_monitor *monitor, void *data) INTERNAL(sat_new);
void sat_free(struct sat *sat) INTERNAL(sat_free);

/* Adds the clause of the literals that are not 0. */
void sat_add(struct sat *sat, const int32_t *literals, int32_t count) INTERNAL(sat_add);

/* Keeps a variable from being eliminated, because it will be used again. */
void sat_keep(struct sat *sat, int32_t literal) INTERNAL(sat_keep);

/* `conflicts` is a limit, or negative for none. */
enum sat_answer sat_solve(struct sat *sat, const int32_t *assumed, int32_t count, int32_t conflicts)
    INTERNAL(sat_solve);

/* After SAT_YES. */
bool sat_is_true(struct sat *sat, int32_t literal) INTERNAL(sat_is_true);

/* After SAT_NO: whether an assumption is needed for that. */
bool sat_is_in_core(struct sat *sat, int32_t literal) INTERNAL(sat_is_in_core);

/* An estimate from above of the memory that it holds. */
int64_t sat_bytes(const struct sat *sat) INTERNAL(sat_bytes);

#ifdef __cplusplus
}
#endif

#endif
