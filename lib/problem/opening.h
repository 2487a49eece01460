/* Derives the needs, the bundles and the limits of a problem. */
#ifndef SOFTMHV_PROBLEM_OPENING_H
#define SOFTMHV_PROBLEM_OPENING_H

#include "problem/problem.h"

/* Adds the tables that a search needs to a view. Returns false if the pool has failed. */
bool problem_open(struct problem *problem, struct pool *pool) INTERNAL(problem_open);

#endif
