/* Gradient descent from the arithmetic mean. The root is multiplied rather than taken anew, which
 * carries the tangent space along: successive gradients can then be compared, and give the step
 * (Barzilai and Borwein 1988). */
#include <cblas.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/support.h"
#include "kernels/kernels.h"
#include "riemann/reference.h"

enum { MOST_STEPS = 100 };

static bool is_flat(const double *covariance, size_t n) {
  return mbx_trace(covariance, n) < 1e-150;
}

static mibox_status mean_log(mibox_reference *r, const double *covariances, size_t trials,
                             double *gradient) {
  const size_t size = r->n * r->n;
  mibox_status status = MIBOX_OK;
  double count = 0;
  memset(gradient, 0, size * sizeof *gradient);
  for (size_t i = 0; status == MIBOX_OK && i < trials; i++) {
    if (!is_flat(covariances + i * size, r->n)) {
      status = mbx_reference_log(r, covariances + i * size);
      cblas_daxpy((int)size, 1, r->matrix, 1, gradient, 1);
      count++;
    }
  }
  cblas_dscal((int)size, 1 / count, gradient, 1);
  return status;
}

static mibox_status move(mibox_reference *r, const double *gradient, double step) {
  const size_t n = r->n;
  double *values = r->solver.values;
  memcpy(r->solver.vectors, gradient, n * n * sizeof *gradient);
  const mibox_status status = mbx_solve(&r->solver);
  for (size_t i = 0; i < n; i++) {
    values[i] = exp(step * values[i] / 2);
  }
  mbx_compose(&r->solver, values, r->matrix);
  mbx_times(r->root, r->matrix, n, n, n, r->product);
  memcpy(r->root, r->product, n * n * sizeof *r->root);
  for (size_t i = 0; i < n; i++) {
    values[i] = 1 / values[i];
  }
  mbx_compose(&r->solver, values, r->matrix);
  mbx_times(r->matrix, r->whitener, n, n, n, r->product);
  memcpy(r->whitener, r->product, n * n * sizeof *r->whitener);
  return status;
}

/* gradients: [2][n][n], scratch. */
static mibox_status descend(mibox_reference *r, const double *covariances, size_t trials,
                            double tolerance, double *gradients) {
  const size_t size = r->n * r->n;
  mibox_status status = MIBOX_OK;
  double squared = INFINITY;
  double step = 1;
  for (size_t i = 0; status == MIBOX_OK && i < MOST_STEPS && sqrt(squared) > tolerance; i++) {
    double *gradient = gradients + (i % 2) * size;
    const double *before = gradients + ((i + 1) % 2) * size;
    status = mean_log(r, covariances, trials, gradient);
    const double length = mbx_dot(gradient, gradient, size);
    if (length >= squared && length < 1e-8) { /* what is left is rounding */
      break;
    }
    if (i > 0) { /* the curvature is at least 1 */
      step = 1 / fmax(1, (1 - mbx_dot(gradient, before, size) / squared) / step);
    }
    squared = length;
    status = status == MIBOX_OK ? move(r, gradient, step) : status;
  }
  return status;
}

mibox_status mibox_riemann_mean(const double *covariances, size_t trials, size_t channels,
                                double tolerance, double *mean) {
  const size_t size = channels * channels;
  if (covariances == NULL || mean == NULL || !mbx_within(trials, 1, MIBOX_MAX_TRIALS) ||
      !mbx_within(channels, 1, MIBOX_MAX_DIMENSIONS) || !(tolerance >= 0)) {
    return MIBOX_ERROR_ARGUMENT;
  }
  memset(mean, 0, size * sizeof *mean);
  for (size_t i = 0; i < trials; i++) {
    cblas_daxpy((int)size, 1 / (double)trials, covariances + i * size, 1, mean, 1);
  }
  mibox_reference *r = NULL;
  double *gradients = mbx_matrix(2, size);
  mibox_status status =
      gradients == NULL ? MIBOX_ERROR_MEMORY : mibox_reference_create(mean, channels, &r);
  if (status == MIBOX_OK) {
    status = descend(r, covariances, trials, tolerance, gradients);
    const int n = (int)channels;
    cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasTrans, n, n, n, 1, r->root, n, r->root, n, 0,
                mean, n);
  }
  mibox_reference_destroy(r);
  free(gradients);
  return status;
}
