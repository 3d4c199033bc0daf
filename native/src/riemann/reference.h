/* The inside of a mibox_reference, which the mean moves too. */
#ifndef MIBOX_REFERENCE_H
#define MIBOX_REFERENCE_H

#include "base/eigen.h"
#include "mibox/riemann.h"

/* All are [n][n]. R = root root, and the whitener is the root's inverse. */
struct mibox_reference {
  size_t n;
  bool is_identity;
  double *root;
  double *whitener;
  double *matrix;  /* scratch, and the logarithm */
  double *product; /* scratch */
  mbx_solver solver;
};

/* Makes this matrix the reference. */
mibox_status mbx_reference_set(mibox_reference *r, const double *matrix);

/* The functions below take up to MBX_EIGEN_BATCH references of one order, and a covariance for
 * each: [count][n][n]. */

/* Sets each `matrix` to the logarithm of the whitened covariance. */
mibox_status mbx_references_log(mibox_reference *const *all, size_t count,
                                const double *covariances);

/* As mibox_reference_follow. With no `whitened`, it sets each `matrix` as above, from the
 * decomposition that the move needs anyway. */
mibox_status mbx_references_follow(mibox_reference *const *all, size_t count,
                                   const double *covariances, double weight, double *whitened);

/* Writes `matrix` as a tangent vector. */
void mbx_reference_pack(const mibox_reference *r, double *out);

/* Adds the ridge that every input gets. */
void mbx_copy_with_ridge(const double *covariance, size_t n, double *out);

/* Replaces a solver's eigenvalues by their logarithms, and composes the matrix with those. */
void mbx_compose_log(mbx_solver *solver, double *out);

#endif
