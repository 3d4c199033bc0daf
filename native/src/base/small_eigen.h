#ifndef MIBOX_SMALL_EIGEN_H
#define MIBOX_SMALL_EIGEN_H

#include <stdbool.h>
#include <stddef.h>

/* Up to this order, LAPACK spends most of its time between its routines. */
enum { MBX_SMALL_ORDER = 40 };

/* Replaces a symmetric matrix [n][n] by its eigenvectors, as rows in rising order of their values.
 * work: 2 n^2 + 3 n. If it does not converge, it returns false and leaves the matrix as it was. */
bool mbx_small_eigen(double *matrix, size_t n, double *values, double *work);

#endif
