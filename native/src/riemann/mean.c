/* Gradient descent from the arithmetic mean. The root is multiplied rather than taken anew, which
 * carries the tangent space along: successive gradients can then be compared, and give the step
 * (Barzilai and Borwein 1988). */
#include "riemann/mean.h"

#include <cblas.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/support.h"
#include "base/threads.h"
#include "kernels/kernels.h"
#include "riemann/reference.h"

/* Trials are summed in the same parts on any number of threads. */
enum { MOST_STEPS = 100, PARTS = MBX_MOST_THREADS };

static bool is_flat(const double *covariance, size_t n) {
  return mbx_trace(covariance, n) < 1e-150;
}

typedef struct descent descent;

/* One thread's share: every `threads`th part from `first` on. */
typedef struct {
  const descent *of;
  size_t first;
  mbx_solver solvers[MBX_EIGEN_BATCH];
  double *scratch; /* [2][n][n] */
  mibox_status status;
} worker;

/* Here the root is not symmetric: R = root root'. */
struct descent {
  mibox_reference *r;
  const double *covariances;
  size_t trials;
  size_t batch;
  size_t in_part; /* whole batches */
  size_t parts;
  size_t threads;
  double *transposed; /* of the whitener */
  double *sums;       /* [parts][n][n] */
  worker workers[MBX_MOST_THREADS];
};

static mibox_status add_logs(worker *w, size_t count, double *sum) {
  const size_t n = w->of->r->n;
  mbx_solver *solvers[MBX_EIGEN_BATCH] = {0};
  for (size_t i = 0; i < count; i++) {
    solvers[i] = w->solvers + i;
  }
  const mibox_status status = mbx_solve_all(solvers, count);
  for (size_t i = 0; status == MIBOX_OK && i < count; i++) {
    mbx_compose_log(solvers[i], w->scratch);
    cblas_daxpy((int)(n * n), 1, w->scratch, 1, sum, 1);
  }
  return status;
}

static mibox_status sum_part(worker *w, size_t part) {
  const descent *d = w->of;
  const size_t n = d->r->n;
  const size_t end = mbx_min(d->trials, (part + 1) * d->in_part);
  double *sum = d->sums + part * n * n;
  double *product = w->scratch + n * n;
  mibox_status status = MIBOX_OK;
  size_t waiting = 0;
  memset(sum, 0, n * n * sizeof *sum);
  for (size_t i = part * d->in_part; status == MIBOX_OK && i < end; i++) {
    if (!is_flat(d->covariances + i * n * n, n)) {
      mbx_copy_with_ridge(d->covariances + i * n * n, n, w->scratch);
      mbx_times(d->r->whitener, w->scratch, n, n, n, product);
      mbx_times(product, d->transposed, n, n, n, w->solvers[waiting++].vectors);
    }
    if (waiting == d->batch || i + 1 == end) {
      status = add_logs(w, waiting, sum);
      waiting = 0;
    }
  }
  return status;
}

static void sum_share(void *job) {
  worker *w = job;
  for (size_t part = w->first; w->status == MIBOX_OK && part < w->of->parts;
       part += w->of->threads) {
    w->status = sum_part(w, part);
  }
}

static mibox_status mean_log(descent *d, double *gradient) {
  const size_t n = d->r->n;
  for (size_t i = 0; i < n * n; i++) {
    d->transposed[i] = d->r->whitener[i % n * n + i / n];
  }
  void *jobs[MBX_MOST_THREADS] = {0};
  for (size_t i = 0; i < d->threads; i++) {
    jobs[i] = d->workers + i;
  }
  mbx_side_by_side(sum_share, jobs, d->threads);
  for (size_t i = 0; i < d->threads; i++) {
    if (d->workers[i].status != MIBOX_OK) {
      return d->workers[i].status;
    }
  }
  size_t count = 0;
  for (size_t i = 0; i < d->trials; i++) {
    count += is_flat(d->covariances + i * n * n, n) ? 0 : 1;
  }
  memset(gradient, 0, n * n * sizeof *gradient);
  for (size_t part = 0; part < d->parts; part++) {
    cblas_daxpy((int)(n * n), 1, d->sums + part * n * n, 1, gradient, 1);
  }
  cblas_dscal((int)(n * n), 1 / (double)count, gradient, 1);
  return MIBOX_OK;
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
static mibox_status descend(descent *d, double tolerance, double *gradients) {
  mibox_reference *r = d->r;
  const size_t size = r->n * r->n;
  mibox_status status = MIBOX_OK;
  double squared = INFINITY;
  double step = 1;
  for (size_t i = 0; status == MIBOX_OK && i < MOST_STEPS && sqrt(squared) > tolerance; i++) {
    double *gradient = gradients + (i % 2) * size;
    const double *before = gradients + ((i + 1) % 2) * size;
    status = mean_log(d, gradient);
    if (status != MIBOX_OK) {
      break;
    }
    const double length = mbx_dot(gradient, gradient, size);
    if (length >= squared && length < 1e-8) { /* what is left is rounding */
      break;
    }
    if (i > 0) { /* the curvature is at least 1 */
      step = 1 / fmax(1, (1 - mbx_dot(gradient, before, size) / squared) / step);
    }
    squared = length;
    status = move(r, gradient, step);
  }
  return status;
}

static mibox_status equip(descent *d, size_t index) {
  worker *w = d->workers + index;
  *w = (worker){.of = d, .first = index, .scratch = mbx_matrix(2, d->r->n * d->r->n)};
  mibox_status status = w->scratch == NULL ? MIBOX_ERROR_MEMORY : MIBOX_OK;
  for (size_t i = 0; status == MIBOX_OK && i < d->batch; i++) {
    status = mbx_solver_init(w->solvers + i, d->r->n);
  }
  return status;
}

static void release(worker *w) {
  for (size_t i = 0; i < MBX_EIGEN_BATCH; i++) {
    mbx_solver_release(w->solvers + i);
  }
  free(w->scratch);
}

mibox_status mbx_riemann_mean(const double *covariances, size_t trials, size_t channels,
                              double tolerance, size_t threads, double *mean) {
  const size_t size = channels * channels;
  if (covariances == NULL || mean == NULL || !mbx_within(trials, 1, MIBOX_MAX_TRIALS) ||
      !mbx_within(channels, 1, MIBOX_MAX_DIMENSIONS) || !(tolerance >= 0) || threads == 0) {
    return MIBOX_ERROR_ARGUMENT;
  }
  memset(mean, 0, size * sizeof *mean);
  for (size_t i = 0; i < trials; i++) {
    cblas_daxpy((int)size, 1 / (double)trials, covariances + i * size, 1, mean, 1);
  }
  descent d = {.covariances = covariances,
               .trials = trials,
               .batch = channels <= MBX_EIGEN_ORDER ? MBX_EIGEN_BATCH : 1};
  d.in_part = mbx_round_up(trials, PARTS * d.batch) / PARTS;
  d.parts = (trials + d.in_part - 1) / d.in_part;
  d.threads = mbx_min(threads, d.parts);
  double *gradients = mbx_matrix(3 + d.parts, size);
  mibox_status status =
      gradients == NULL ? MIBOX_ERROR_MEMORY : mibox_reference_create(mean, channels, &d.r);
  for (size_t i = 0; status == MIBOX_OK && i < d.threads; i++) {
    status = equip(&d, i);
  }
  if (status == MIBOX_OK) {
    d.transposed = gradients + 2 * size;
    d.sums = gradients + 3 * size;
    status = descend(&d, tolerance, gradients);
    const int n = (int)channels;
    cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasTrans, n, n, n, 1, d.r->root, n, d.r->root, n, 0,
                mean, n);
  }
  for (size_t i = 0; i < d.threads; i++) {
    release(d.workers + i);
  }
  mibox_reference_destroy(d.r);
  free(gradients);
  return status;
}

mibox_status mibox_riemann_mean(const double *covariances, size_t trials, size_t channels,
                                double tolerance, double *mean) {
  return mbx_riemann_mean(covariances, trials, channels, tolerance, 1, mean);
}
