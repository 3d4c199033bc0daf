/* Covariance and common spatial patterns. */
#ifndef MIBOX_SPATIAL_H
#define MIBOX_SPATIAL_H

#include "mibox/base.h"

/* Shrinkage by s turns C into (1 - s) C + s (trace C / channels) I. A `shrinkage` argument is s
 * itself, from 0 to 1, or one of these, which estimate s from the data. */
#define MIBOX_SHRINK_LEDOIT_WOLF (-1.0) /* Ledoit and Wolf 2004 */
#define MIBOX_SHRINK_OAS (-2.0)         /* Chen et al. 2010, in scikit-learn's form */

/* Estimates covariances about the mean, divided by the number of samples. */
typedef struct mibox_covariance mibox_covariance;

MIBOX_API mibox_status mibox_covariance_create(size_t channels, double shrinkage,
                                               mibox_covariance **estimator);
/* in: [samples][stride], of which the first `channels` columns are read, so that one band of a
 * filter bank's output needs no copy. out: [channels][channels]. */
MIBOX_API mibox_status mibox_covariance_execute(mibox_covariance *estimator, const double *in,
                                                size_t samples, size_t stride, double *out);
MIBOX_API void mibox_covariance_destroy(mibox_covariance *estimator);

/* Finds the spatial filters whose output power differs most between the trials labelled `target`
 * and all others (Ramoser et al. 2000), from the two means of trace-normalised covariances.
 *
 * The problem is solved within the data's rank, which must be at least 2. A direction lies outside
 * it when its power is under 1e-10 of the strongest, or when the weaker half of the spectrum falls
 * a thousandfold above it: that is how average-referenced data look once stored as integers.
 *
 * covariances: [trials][channels][channels].
 * filters: room for [2 * pairs][channels]. The first 2 min(pairs, *rank / 2) rows are written, in
 * rising order of the target's share of their power. */
MIBOX_API mibox_status mibox_csp_fit(const double *covariances, const int32_t *labels,
                                     size_t trials, size_t channels, int32_t target, size_t pairs,
                                     double *filters, size_t *rank);

/* Finds the filters that make all matrices most nearly diagonal, by FFDiag (Ziehe et al. 2004),
 * within the rank of their sum. Each filter has a mean power of 1 over the matrices.
 * matrices: [count][channels][channels]. filters: room for [channels][channels], of which *rank
 * rows are written. */
MIBOX_API mibox_status mibox_joint_diagonalise(const double *matrices, size_t count,
                                               size_t channels, double *filters, size_t *rank);

/* Each filter's output power, which is kept above 0.
 * covariance: [channels][channels]. filters: [count][channels]. powers: [count]. */
MIBOX_API mibox_status mibox_variance(const double *covariance, size_t channels,
                                      const double *filters, size_t count, double *powers);

/* The log of each filter's share of the summed output power. Shares are kept above 1e-15, so that
 * a flat epoch gives finite features.
 * covariance: [channels][channels]. filters: [count][channels]. features: [count]. */
MIBOX_API mibox_status mibox_log_variance(const double *covariance, size_t channels,
                                          const double *filters, size_t count, double *features);

#endif
