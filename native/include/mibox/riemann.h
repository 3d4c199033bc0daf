/* Covariance matrices under the affine-invariant metric (Barachant et al. 2012).
 *
 * Each input has 1e-12 of its mean power added to its diagonal, and powers under 1e-10 of the
 * reference's are raised to that. So singular and flat matrices give finite results. */
#ifndef MIBOX_RIEMANN_H
#define MIBOX_RIEMANN_H

#include "mibox/base.h"

/* The matrix of least summed squared distance to those that are not flat. It stops when the mean of
 * their tangent vectors is shorter than `tolerance`, or after 100 steps.
 * covariances: [trials][channels][channels]. mean: [channels][channels]. */
MIBOX_API mibox_status mibox_riemann_mean(const double *covariances, size_t trials, size_t channels,
                                          double tolerance, double *mean);

/* A point R from which other matrices are seen. */
typedef struct mibox_reference mibox_reference;

/* matrix: [channels][channels]. */
MIBOX_API mibox_status mibox_reference_create(const double *matrix, size_t channels,
                                              mibox_reference **reference);
/* The upper triangle of log(R^-1/2 C R^-1/2), row by row, with sqrt(2) times each value off the
 * diagonal: its length is the distance from R to C. out: [channels (channels + 1) / 2]. */
MIBOX_API mibox_status mibox_reference_tangent(mibox_reference *reference, const double *covariance,
                                               double *out);
/* Writes R^-1/2 C R^-1/2, and then moves R the share `weight`, from 0 to 1, of the way to C. For
 * that move, C's powers are kept within 100 times those of R, so that one artefact cannot drag it
 * far. out: [channels][channels]. */
MIBOX_API mibox_status mibox_reference_follow(mibox_reference *reference, const double *covariance,
                                              double weight, double *out);
MIBOX_API void mibox_reference_destroy(mibox_reference *reference);

#endif
