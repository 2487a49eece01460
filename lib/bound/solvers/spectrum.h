/* Estimates and certifies a number l for which this matrix is positive semidefinite:
 *
 *   C(l) = l D + (1 - l + SPECTRUM_LIFT) d d' / V + diag(need - rho d) - A
 *
 * A is the adjacency matrix, d the degrees, D their diagonal and V their sum. The least such l is a
 * little below the second eigenvalue of D^(-1/2) A D^(-1/2). */
#ifndef SOFTMHV_BOUND_SOLVERS_SPECTRUM_H
#define SOFTMHV_BOUND_SOLVERS_SPECTRUM_H

#include "run/run.h"

/* Lifts the direction of all ones, which would otherwise be singular. */
#define SPECTRUM_LIFT 1e-5

/* The proof of the margin for rounding holds up to this size. */
enum { SPECTRUM_MOST_VERTICES = 1 << 13 };

/* These two return false when memory runs out. */

/* An estimate from below, for which no claim is made. It stops early on passing `enough`. */
bool spectrum_estimate(struct run *run, double enough, double *estimate)
    INTERNAL(spectrum_estimate);

/* Sets `holds` only if C(l) is positive semidefinite, for l from 0 to 1. A stop clears it. */
bool spectrum_certify(struct run *run, int32_t threads, double l, bool *holds)
    INTERNAL(spectrum_certify);

static inline int64_t spectrum_bytes(int64_t vertices)
{
    return 4 * (vertices + 32) * (vertices + 48);
}

#endif
