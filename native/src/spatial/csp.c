/* Whitens the sum of the two class means, then diagonalises the target's mean in that space. */
#include <cblas.h>
#include <math.h>
#include <stdlib.h>

#include "base/eigen.h"
#include "base/support.h"
#include "kernels/kernels.h"
#include "mibox/spatial.h"
#include "spatial/whiten.h"

typedef struct {
  size_t channels;
  double *target;  /* the target's mean; later its eigenvectors in the whitened space */
  double *both;    /* the sum of the means; later the whitening rows */
  double *product; /* scratch, like the two above [channels][channels] */
  double *values;  /* [channels] */
} workspace;

static mibox_status class_means(const double *covariances, const int32_t *labels, size_t trials,
                                int32_t target, const workspace *w) {
  const size_t size = w->channels * w->channels;
  double *sums[2] = {w->target, w->both};
  size_t counts[2] = {0, 0};
  size_t with_power[2] = {0, 0};
  for (size_t i = 0; i < trials; i++) {
    const double *covariance = covariances + i * size;
    const size_t side = labels[i] == target ? 0 : 1;
    const double trace = mbx_trace(covariance, w->channels);
    counts[side]++;
    if (trace > 1e-150) { /* a flat trial has no direction to add */
      cblas_daxpy((int)size, 1 / trace, covariance, 1, sums[side], 1);
      with_power[side]++;
    }
  }
  if (counts[0] == 0 || counts[1] == 0) {
    return MIBOX_ERROR_TOO_FEW_TRIALS;
  }
  if (with_power[0] == 0 || with_power[1] == 0) {
    return MIBOX_ERROR_RANK;
  }
  for (size_t i = 0; i < size; i++) {
    w->target[i] /= (double)with_power[0];
    w->both[i] = w->both[i] / (double)with_power[1] + w->target[i];
  }
  return MIBOX_OK;
}

static mibox_status solve(const workspace *w, size_t pairs, double *filters, size_t *rank) {
  const size_t channels = w->channels;
  mibox_status status = mbx_whiten(w->both, channels, w->values, rank);
  if (status != MIBOX_OK || *rank < 2) {
    return status != MIBOX_OK ? status : MIBOX_ERROR_RANK;
  }
  mbx_congruence(w->both, *rank, channels, w->target, w->product, w->target);
  status = mbx_eigen(w->target, *rank, w->values);
  const size_t count = 2 * mbx_min(pairs, *rank / 2);
  for (size_t i = 0; status == MIBOX_OK && i < count; i++) {
    const double *rotation = w->target + (i < count / 2 ? i : *rank - count + i) * *rank;
    mbx_times(rotation, w->both, 1, *rank, channels, filters + i * channels);
    mbx_make_largest_positive(filters + i * channels, channels);
  }
  return status;
}

mibox_status mibox_csp_fit(const double *covariances, const int32_t *labels, size_t trials,
                           size_t channels, int32_t target, size_t pairs, double *filters,
                           size_t *rank) {
  if (covariances == NULL || labels == NULL || filters == NULL || rank == NULL ||
      trials > MIBOX_MAX_TRIALS || !mbx_within(channels, 1, MIBOX_MAX_DIMENSIONS) ||
      !mbx_within(pairs, 1, MIBOX_MAX_DIMENSIONS)) {
    return MIBOX_ERROR_ARGUMENT;
  }
  if (!mbx_all_finite(covariances, trials * channels * channels)) {
    return MIBOX_ERROR_NOT_FINITE;
  }
  const workspace w = {channels, mbx_matrix(channels, channels), mbx_matrix(channels, channels),
                       mbx_matrix(channels, channels), mbx_matrix(1, channels)};
  mibox_status status = MIBOX_ERROR_MEMORY;
  if (w.target != NULL && w.both != NULL && w.product != NULL && w.values != NULL) {
    status = class_means(covariances, labels, trials, target, &w);
  }
  if (status == MIBOX_OK) {
    status = solve(&w, pairs, filters, rank);
  }
  free(w.target);
  free(w.both);
  free(w.product);
  free(w.values);
  return status;
}
