#include "riemann/reference.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/support.h"
#include "kernels/kernels.h"

#define RIDGE 1e-12
#define LEAST_POWER 1e-10
#define FARTHEST_PULL 100.0

void mbx_copy_with_ridge(const double *covariance, size_t n, double *out) {
  const double ridge = RIDGE * mbx_trace(covariance, n) / (double)n;
  memcpy(out, covariance, n * n * sizeof *out);
  for (size_t i = 0; i < n; i++) {
    out[i * n + i] += ridge;
  }
}

static mibox_status solve(mibox_reference *const *all, size_t count) {
  mbx_solver *solvers[MBX_EIGEN_BATCH] = {0};
  for (size_t i = 0; i < count; i++) {
    solvers[i] = &all[i]->solver;
  }
  return mbx_solve_all(solvers, count);
}

/* Makes the matrix that the solver has decomposed the reference. */
static mibox_status adopt(mibox_reference *r) {
  double *values = r->solver.values;
  const double largest = values[r->n - 1];
  if (largest < 1e-150) {
    return MIBOX_ERROR_RANK;
  }
  r->is_identity = false;
  for (size_t i = 0; i < r->n; i++) {
    values[i] = sqrt(fmax(values[i], 1e-14 * largest));
  }
  mbx_compose(&r->solver, values, r->root);
  for (size_t i = 0; i < r->n; i++) {
    values[i] = 1 / values[i];
  }
  mbx_compose(&r->solver, values, r->whitener);
  return MIBOX_OK;
}

mibox_status mbx_reference_set(mibox_reference *r, const double *matrix) {
  mbx_copy_with_ridge(matrix, r->n, r->solver.vectors);
  mibox_status status = mbx_solve(&r->solver);
  status = status == MIBOX_OK ? adopt(r) : status;
  size_t same = 0;
  while (same < r->n * r->n && matrix[same] == (same % (r->n + 1) == 0 ? 1 : 0)) {
    same++;
  }
  r->is_identity = same == r->n * r->n;
  return status;
}

mibox_status mibox_reference_create(const double *matrix, size_t channels,
                                    mibox_reference **reference) {
  const size_t n = channels;
  if (matrix == NULL || reference == NULL || !mbx_within(n, 1, MIBOX_MAX_DIMENSIONS)) {
    return MIBOX_ERROR_ARGUMENT;
  }
  mibox_reference *r = malloc(sizeof *r);
  if (r == NULL) {
    return MIBOX_ERROR_MEMORY;
  }
  *r = (mibox_reference){
      n, false, mbx_matrix(n, n), mbx_matrix(n, n), mbx_matrix(n, n), mbx_matrix(n, n), {0}};
  const bool allocated =
      r->root != NULL && r->whitener != NULL && r->matrix != NULL && r->product != NULL;
  mibox_status status = allocated ? mbx_solver_init(&r->solver, n) : MIBOX_ERROR_MEMORY;
  if (status == MIBOX_OK) {
    status = mbx_reference_set(r, matrix);
  }
  if (status != MIBOX_OK) {
    mibox_reference_destroy(r);
    return status;
  }
  *reference = r;
  return MIBOX_OK;
}

/* Puts the whitened covariance into the solver. */
static void whiten(mibox_reference *r, const double *covariance) {
  const size_t n = r->n;
  mbx_copy_with_ridge(covariance, n, r->solver.vectors);
  if (!r->is_identity) {
    mbx_times(r->whitener, r->solver.vectors, n, n, n, r->product);
    mbx_times(r->product, r->whitener, n, n, n, r->solver.vectors);
  }
}

void mbx_compose_log(mbx_solver *solver, double *out) {
  for (size_t i = 0; i < solver->n; i++) {
    solver->values[i] = log(solver->values[i] > LEAST_POWER ? solver->values[i] : LEAST_POWER);
  }
  mbx_compose(solver, solver->values, out);
}

mibox_status mbx_references_log(mibox_reference *const *all, size_t count,
                                const double *covariances) {
  for (size_t i = 0; i < count; i++) {
    whiten(all[i], covariances + i * all[i]->n * all[i]->n);
  }
  const mibox_status status = solve(all, count);
  for (size_t i = 0; status == MIBOX_OK && i < count; i++) {
    mbx_compose_log(&all[i]->solver, all[i]->matrix);
  }
  return status;
}

void mbx_reference_pack(const mibox_reference *r, double *out) {
  for (size_t i = 0; i < r->n; i++) {
    const double *row = r->matrix + i * r->n;
    *out++ = row[i];
    for (size_t j = i + 1; j < r->n; j++) {
      *out++ = row[j] * sqrt(2);
    }
  }
}

mibox_status mibox_reference_tangent(mibox_reference *reference, const double *covariance,
                                     double *out) {
  if (reference == NULL || covariance == NULL || out == NULL) {
    return MIBOX_ERROR_ARGUMENT;
  }
  const mibox_status status = mbx_references_log(&reference, 1, covariance);
  if (status == MIBOX_OK) {
    mbx_reference_pack(reference, out);
  }
  return status;
}

/* From the logarithms of the whitened powers, puts the moved reference into the solver. */
static void move(mibox_reference *r, double weight) {
  const size_t n = r->n;
  const double farthest = log(FARTHEST_PULL);
  double *values = r->solver.values;
  for (size_t i = 0; i < n; i++) {
    const double pull = values[i] < farthest ? values[i] : farthest;
    values[i] = exp(weight * (pull > -farthest ? pull : -farthest));
  }
  mbx_times(r->solver.vectors, r->root, n, n, n, r->product);
  mbx_weighted_outer(r->product, values, n, r->solver.work, r->solver.vectors);
}

static void take_logs(mibox_reference *r, bool composes) {
  /* The whitened covariance is an input in its turn. */
  double sum = 0;
  for (size_t i = 0; i < r->n; i++) {
    sum += r->solver.values[i];
  }
  for (size_t i = 0; i < r->n; i++) {
    const double power = r->solver.values[i] + RIDGE * sum / (double)r->n;
    r->solver.values[i] = log(power > LEAST_POWER ? power : LEAST_POWER);
  }
  if (composes) {
    mbx_compose(&r->solver, r->solver.values, r->matrix);
  }
}

mibox_status mbx_references_follow(mibox_reference *const *all, size_t count,
                                   const double *covariances, double weight, double *whitened) {
  mibox_reference *moving[MBX_EIGEN_BATCH];
  size_t movers = 0;
  for (size_t i = 0; i < count; i++) {
    mibox_reference *r = all[i];
    const size_t size = r->n * r->n;
    whiten(r, covariances + i * size);
    if (whitened != NULL) {
      memcpy(whitened + i * size, r->solver.vectors, size * sizeof *whitened);
    }
    if (!mbx_all_finite(r->solver.vectors, size)) {
      return MIBOX_ERROR_NOT_FINITE;
    }
    /* A dead signal would shrink the reference without end. */
    if (weight > 0 && mbx_trace(r->solver.vectors, r->n) >= LEAST_POWER) {
      moving[movers++] = r;
    }
  }
  mibox_reference *const *solved = whitened == NULL ? all : moving;
  const size_t solved_count = whitened == NULL ? count : movers;
  mibox_status status = solve(solved, solved_count);
  for (size_t i = 0; status == MIBOX_OK && i < solved_count; i++) {
    take_logs(solved[i], whitened == NULL);
  }
  for (size_t i = 0; status == MIBOX_OK && i < movers; i++) {
    move(moving[i], weight);
  }
  status = status == MIBOX_OK ? solve(moving, movers) : status;
  for (size_t i = 0; status == MIBOX_OK && i < movers; i++) {
    status = adopt(moving[i]);
  }
  return status;
}

mibox_status mibox_reference_follow(mibox_reference *reference, const double *covariance,
                                    double weight, double *out) {
  if (reference == NULL || covariance == NULL || out == NULL || !(weight >= 0 && weight <= 1)) {
    return MIBOX_ERROR_ARGUMENT;
  }
  return mbx_references_follow(&reference, 1, covariance, weight, out);
}

void mibox_reference_destroy(mibox_reference *reference) {
  if (reference != NULL) {
    free(reference->root);
    free(reference->whitener);
    free(reference->matrix);
    free(reference->product);
    mbx_solver_release(&reference->solver);
    free(reference);
  }
}
