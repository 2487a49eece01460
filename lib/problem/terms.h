/* Lays the rules out for a search: as terms, each with its cells, and for each vertex the terms
 * that count it. */
#ifndef SOFTMHV_PROBLEM_TERMS_H
#define SOFTMHV_PROBLEM_TERMS_H

#include "problem/problem.h"

/* The pool may then have failed. */
void problem_tabulate(struct problem *problem, struct pool *pool) INTERNAL(problem_tabulate);

#endif
