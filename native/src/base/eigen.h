/* Eigenproblems and products by LAPACK, apart so that what needs none links without it. */
#ifndef MIBOX_EIGEN_H
#define MIBOX_EIGEN_H

#include "kernels/eigen.h"
#include "mibox/base.h"

/* Decomposes symmetric matrices [n][n] with no further allocation. */
typedef struct {
  size_t n;
  double *vectors; /* [n][n]: the caller puts a matrix here, and finds an eigenvector in each row */
  double *values;  /* [n], rising */
  double *work;
  int *integers;
} mbx_solver;

/* Release `solver` whatever the result. */
mibox_status mbx_solver_init(mbx_solver *solver, size_t n);
void mbx_solver_release(mbx_solver *solver);
mibox_status mbx_solve(mbx_solver *solver);

/* Up to MBX_EIGEN_BATCH of one order, which is far faster than one by one. */
mibox_status mbx_solve_all(mbx_solver *const *solvers, size_t count);

/* out = rows' diag(weights) rows. All but the weights are [n][n]. */
void mbx_weighted_outer(const double *rows, const double *weights, size_t n, double *scratch,
                        double *out);

/* The matrix with the last eigenvectors and these eigenvalues. out: [n][n]. */
void mbx_compose(mbx_solver *solver, const double *values, double *out);

/* Replaces a symmetric matrix [n][n] by its eigenvectors, one a row. values: [n], rising. */
mibox_status mbx_eigen(double *matrix, size_t n, double *values);

/* Of rising eigenvalues, how many are zero but for rounding. */
size_t mbx_null_count(const double *values, size_t n);

/* out = a m a', for a [rows][n] and m [n][n]. scratch: [rows][n]. `out` may be `m`. */
void mbx_congruence(const double *a, size_t rows, size_t n, const double *m, double *scratch,
                    double *out);

/* out = a b, for a [rows][depth] and b [depth][columns]. */
void mbx_times(const double *a, const double *b, size_t rows, size_t depth, size_t columns,
               double *out);

#endif
