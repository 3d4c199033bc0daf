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

/* Here the root is not symmetric: R = root root'. */
typedef struct {
  mibox_reference *r;
  size_t batch;
  mbx_solver solvers[MBX_EIGEN_BATCH];
  double *transposed; /* of the whitener */
} descent;

static mibox_status add_logs(descent *d, size_t count, double *sum) {
  mbx_solver *solvers[MBX_EIGEN_BATCH] = {0};
  for (size_t i = 0; i < count; i++) {
    solvers[i] = d->solvers + i;
  }
  const mibox_status status = mbx_solve_all(solvers, count);
  for (size_t i = 0; status == MIBOX_OK && i < count; i++) {
    mbx_compose_log(solvers[i], d->r->matrix);
    cblas_daxpy((int)(d->r->n * d->r->n), 1, d->r->matrix, 1, sum, 1);
  }
  return status;
}

static mibox_status mean_log(descent *d, const double *covariances, size_t trials,
                             double *gradient) {
  mibox_reference *r = d->r;
  const size_t n = r->n;
  for (size_t i = 0; i < n * n; i++) {
    d->transposed[i] = r->whitener[i % n * n + i / n];
  }
  mibox_status status = MIBOX_OK;
  size_t count = 0;
  size_t waiting = 0;
  memset(gradient, 0, n * n * sizeof *gradient);
  for (size_t i = 0; status == MIBOX_OK && i < trials; i++) {
    if (!is_flat(covariances + i * n * n, n)) {
      mbx_copy_with_ridge(covariances + i * n * n, n, r->matrix);
      mbx_times(r->whitener, r->matrix, n, n, n, r->product);
      mbx_times(r->product, d->transposed, n, n, n, d->solvers[waiting++].vectors);
      count++;
    }
    if (waiting == d->batch || i + 1 == trials) {
      status = add_logs(d, waiting, gradient);
      waiting = 0;
    }
  }
  cblas_dscal((int)(n * n), 1 / (double)count, gradient, 1);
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
static mibox_status descend(descent *d, const double *covariances, size_t trials, double tolerance,
                            double *gradients) {
  mibox_reference *r = d->r;
  const size_t size = r->n * r->n;
  mibox_status status = MIBOX_OK;
  double squared = INFINITY;
  double step = 1;
  for (size_t i = 0; status == MIBOX_OK && i < MOST_STEPS && sqrt(squared) > tolerance; i++) {
    double *gradient = gradients + (i % 2) * size;
    const double *before = gradients + ((i + 1) % 2) * size;
    status = mean_log(d, covariances, trials, gradient);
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
  double *gradients = mbx_matrix(3, size);
  mibox_status status =
      gradients == NULL ? MIBOX_ERROR_MEMORY : mibox_reference_create(mean, channels, &r);
  descent d = {.r = r, .batch = channels <= MBX_EIGEN_ORDER ? MBX_EIGEN_BATCH : 1};
  for (size_t i = 0; status == MIBOX_OK && i < d.batch; i++) {
    status = mbx_solver_init(d.solvers + i, channels);
  }
  if (status == MIBOX_OK) {
    d.transposed = gradients + 2 * size;
    status = descend(&d, covariances, trials, tolerance, gradients);
    const int n = (int)channels;
    cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasTrans, n, n, n, 1, r->root, n, r->root, n, 0,
                mean, n);
  }
  for (size_t i = 0; i < d.batch; i++) {
    mbx_solver_release(d.solvers + i);
  }
  mibox_reference_destroy(r);
  free(gradients);
  return status;
}
