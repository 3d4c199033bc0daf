/* The library's only use of LAPACK, so that all that runs on a stream links without it. */
#ifndef MIBOX_EIGEN_H
#define MIBOX_EIGEN_H

#include "mibox/base.h"

/* Replaces a symmetric matrix [n][n] by its eigenvectors, one a row. values: [n], rising. */
mibox_status mbx_eigen(double *matrix, size_t n, double *values);

/* Of rising eigenvalues, how many are zero but for rounding. */
size_t mbx_null_count(const double *values, size_t n);

#endif
