/* Whitens the sum of the two class means, then diagonalises the target's mean in that space. */
#include <cblas.h>
#include <math.h>
#include <stdlib.h>

#include "base/eigen.h"
#include "base/support.h"
#include "kernels/kernels.h"
#include "mibox/spatial.h"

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
    double trace = 0;
    for (size_t c = 0; c < w->channels; c++) {
      trace += covariance[c * w->channels + c];
    }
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

static size_t count_outside_rank(const double *values, size_t n) {
  size_t outside = mbx_null_count(values, n);
  for (size_t i = outside + 1; 2 * i < n; i++) {
    if (values[i - 1] < 1e-3 * values[i]) {
      outside = i;
    }
  }
  return outside;
}

/* An eigenvector's sign is arbitrary; this makes it the same under every LAPACK. */
static void make_largest_positive(double *filter, size_t channels) {
  if (filter[cblas_idamax((int)channels, filter, 1)] < 0) {
    cblas_dscal((int)channels, -1, filter, 1);
  }
}

static mibox_status solve(const workspace *w, size_t pairs, double *filters, size_t *rank) {
  const size_t channels = w->channels;
  mibox_status status = mbx_eigen(w->both, channels, w->values);
  if (status != MIBOX_OK) {
    return status;
  }
  const size_t outside = count_outside_rank(w->values, channels);
  *rank = channels - outside;
  if (*rank < 2) {
    return MIBOX_ERROR_RANK;
  }
  const int n = (int)channels;
  const int r = (int)*rank;
  double *white = w->both + outside * channels;
  for (size_t i = 0; i < *rank; i++) {
    cblas_dscal(n, 1 / sqrt(w->values[outside + i]), white + i * channels, 1);
  }
  cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, r, n, n, 1, white, n, w->target, n, 0,
              w->product, n);
  cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasTrans, r, r, n, 1, w->product, n, white, n, 0,
              w->target, r);
  status = mbx_eigen(w->target, *rank, w->values);
  const size_t count = 2 * mbx_min(pairs, *rank / 2);
  for (size_t i = 0; status == MIBOX_OK && i < count; i++) {
    const double *rotation = w->target + (i < count / 2 ? i : *rank - count + i) * *rank;
    cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, 1, n, r, 1, rotation, r, white, n, 0,
                filters + i * channels, n);
    make_largest_positive(filters + i * channels, channels);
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
