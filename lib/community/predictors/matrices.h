/* Small symmetric matrices, stored whole, row by row. */
#ifndef SOFTMHV_COMMUNITY_PREDICTORS_MATRICES_H
#define SOFTMHV_COMMUNITY_PREDICTORS_MATRICES_H

#include "base/base.h"

enum { MOST_ORDER = 64 };

typedef double small_matrix[MOST_ORDER][MOST_ORDER];

/* Replaces a positive semidefinite A by the upper triangular R with R' A R = I. A column of A that
 * depends on those before it gives a column of zeros. */
void matrix_whiten(small_matrix matrix, int32_t order) INTERNAL(matrix_whiten);

/* Leaves the eigenvalues on the diagonal, and their vectors in the rows of `vectors`. */
void matrix_diagonalise(small_matrix matrix, small_matrix vectors, int32_t order)
    INTERNAL(matrix_diagonalise);

#endif
