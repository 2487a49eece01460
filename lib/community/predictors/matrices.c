#include "community/predictors/matrices.h"

#include <math.h>

/* The entries are sums of floats, so anything smaller beside the diagonal is rounding. */
static const double NEGLIGIBLE = 1e-5;

enum { JACOBI_SWEEPS = 6 };

/* Cholesky's factor L goes below the diagonal, and the transpose of its inverse above. */
void matrix_whiten(small_matrix matrix, int32_t order)
{
    for (int32_t i = 0; i < order; i++)
        for (int32_t j = 0; j <= i; j++) {
            double rest = matrix[i][j];
            for (int32_t k = 0; k < j; k++)
                rest -= matrix[i][k] * matrix[j][k];
            if (j < i)
                matrix[i][j] = rest * matrix[j][j];
            else
                matrix[i][i] =
                    rest > NEGLIGIBLE * matrix[i][i] && rest > 1e-20 ? 1 / sqrt(rest) : 0;
        }
    for (int32_t j = 0; j < order; j++)
        for (int32_t i = j + 1; i < order; i++) {
            double sum = 0;
            for (int32_t k = j; k < i; k++)
                sum += matrix[i][k] * matrix[j][k];
            matrix[j][i] = -sum * matrix[i][i];
        }
    for (int32_t i = 0; i < order; i++)
        memset(matrix[i], 0, (size_t)i * sizeof matrix[i][0]);
}

static void rotate_rows(double *restrict one, double *restrict other, int32_t order, double cosine,
                        double sine)
{
    for (int32_t k = 0; k < order; k++) {
        const double first = one[k];
        one[k] = cosine * first - sine * other[k];
        other[k] = sine * first + cosine * other[k];
    }
}

/* Jacobi's rotation, which clears one entry. */
static void rotate(small_matrix matrix, small_matrix vectors, int32_t order, int32_t p, int32_t q)
{
    const double ratio = (matrix[q][q] - matrix[p][p]) / (2 * matrix[p][q]);
    const double tangent = copysign(1, ratio) / (fabs(ratio) + sqrt(ratio * ratio + 1));
    const double cosine = 1 / sqrt(tangent * tangent + 1);
    const double first = matrix[p][p] - tangent * matrix[p][q];
    const double second = matrix[q][q] + tangent * matrix[p][q];
    rotate_rows(matrix[p], matrix[q], order, cosine, tangent * cosine);
    rotate_rows(vectors[p], vectors[q], order, cosine, tangent * cosine);
    matrix[p][q] = matrix[q][p] = 0;
    matrix[p][p] = first;
    matrix[q][q] = second;
    for (int32_t k = 0; k < order; k++) {
        matrix[k][p] = matrix[p][k];
        matrix[k][q] = matrix[q][k];
    }
}

void matrix_diagonalise(small_matrix matrix, small_matrix vectors, int32_t order)
{
    for (int32_t i = 0; i < order; i++)
        for (int32_t j = 0; j < order; j++)
            vectors[i][j] = i == j;
    for (int32_t sweep = 0; sweep < JACOBI_SWEEPS; sweep++)
        for (int32_t p = 0; p < order; p++)
            for (int32_t q = p + 1; q < order; q++)
                if (fabs(matrix[p][q]) > NEGLIGIBLE)
                    rotate(matrix, vectors, order, p, q);
}
