/* What the searches for spatial filters share. */
#ifndef MIBOX_WHITEN_H
#define MIBOX_WHITEN_H

#include "mibox/base.h"

/* Replaces a covariance [n][n] by the `rank` rows that whiten it; spatial.h defines the rank.
 * values: [n], scratch. */
mibox_status mbx_whiten(double *matrix, size_t n, double *values, size_t *rank);

/* An eigenvector's sign is arbitrary; this makes it the same under every LAPACK. */
void mbx_make_largest_positive(double *filter, size_t channels);

#endif
