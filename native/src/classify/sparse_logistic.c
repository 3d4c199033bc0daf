/* Newton steps, each found by coordinate descent on the features that are in use or want to be
 * (Friedman et al. 2010; Yuan et al. 2012). Features are centred, and the last is the constant 1.
 */
#include "classify/sparse_logistic.h"

#include <cblas.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/random.h"
#include "base/support.h"
#include "kernels/kernels.h"

enum { MOST_STEPS = 100, MOST_SWEEPS = 1000, MOST_HALVINGS = 30 };

/* The share of the first violation of optimality at which it stops. */
#define TOLERANCE 1e-5

typedef struct {
  size_t trials;
  size_t stride; /* trials, padded */
  size_t size;   /* features */
  uint64_t random;
  double *x;      /* [size][stride] */
  double *curved; /* the same, times each trial's curvature */
  /* For each trial. */
  double *signs;
  double *costs;
  double *scores;
  double *slopes; /* of the loss; during a step, of its quadratic model */
  double *curvatures;
  double *change; /* of the scores, by a whole step */
  /* For each feature. */
  double *centre;
  double *gradient;
  double *diagonal; /* of the Hessian */
  double *goal;     /* the weights after a whole step */
  size_t *active;
  size_t *order;
} problem;

static double penalty(const problem *p, size_t j) { return j + 1 < p->size ? 1 : 0; }

/* How far 0 is from the subgradient. */
static double violation(double weight, double gradient, double penalty) {
  return weight != 0 ? fabs(gradient + copysign(penalty, weight))
                     : fmax(fabs(gradient) - penalty, 0);
}

/* So far along the step. */
static double objective(const problem *p, const double *weights, double length) {
  double sum = 0;
  for (size_t i = 0; i < p->trials; i++) {
    const double margin = p->signs[i] * (p->scores[i] + length * p->change[i]);
    sum += p->costs[i] * (log1p(exp(-fabs(margin))) + fmax(-margin, 0));
  }
  for (size_t j = 0; j + 1 < p->size; j++) {
    sum += fabs(weights[j] + length * (p->goal[j] - weights[j]));
  }
  return sum;
}

/* Returns the summed violations. */
static double differentiate(const problem *p, const double *weights) {
  for (size_t i = 0; i < p->trials; i++) {
    const double wrong = 1 / (1 + exp(p->signs[i] * p->scores[i]));
    p->slopes[i] = -p->signs[i] * p->costs[i] * wrong;
    p->curvatures[i] = p->costs[i] * wrong * (1 - wrong);
  }
  mbx_kernels()->dots(p->slopes, 1, p->x, p->size, p->stride, p->gradient);
  double sum = 0;
  for (size_t j = 0; j < p->size; j++) {
    sum += violation(weights[j], p->gradient[j], penalty(p, j));
  }
  return sum;
}

/* Returns how many features this step may move. */
static size_t activate(const problem *p, const double *weights) {
  size_t count = 0;
  for (size_t j = 0; j < p->size; j++) {
    if (weights[j] != 0 || fabs(p->gradient[j]) >= penalty(p, j)) {
      const double *x = p->x + j * p->stride;
      double *curved = p->curved + j * p->stride;
      for (size_t i = 0; i < p->trials; i++) {
        curved[i] = p->curvatures[i] * x[i];
      }
      p->diagonal[j] = cblas_ddot((int)p->stride, x, 1, curved, 1) + 1e-12;
      p->active[count++] = j;
    }
  }
  return count;
}

/* In random order, as neighbours are alike and would undo each other's work. Returns the summed
 * violations that it met. */
static double sweep(problem *p, size_t count) {
  double sum = 0;
  mbx_permutation(&p->random, p->order, count);
  for (size_t k = 0; k < count; k++) {
    const size_t j = p->active[p->order[k]];
    const double gradient = cblas_ddot((int)p->stride, p->x + j * p->stride, 1, p->slopes, 1);
    sum += violation(p->goal[j], gradient, penalty(p, j));
    const double plain = p->goal[j] - gradient / p->diagonal[j];
    const double excess = fabs(plain) - penalty(p, j) / p->diagonal[j];
    const double shrunk = excess > 0 ? copysign(excess, plain) : 0;
    if (shrunk != p->goal[j]) {
      cblas_daxpy((int)p->stride, shrunk - p->goal[j], p->curved + j * p->stride, 1, p->slopes, 1);
      p->goal[j] = shrunk;
    }
  }
  return sum;
}

/* Returns false if no part of the step lowers the objective. */
static bool step(problem *p, double *weights, double enough) {
  const size_t count = activate(p, weights);
  memcpy(p->goal, weights, p->size * sizeof *weights);
  for (int i = 0; i < MOST_SWEEPS; i++) {
    if (sweep(p, count) <= enough) {
      break;
    }
  }
  double promised = 0;
  memset(p->change, 0, p->stride * sizeof *p->change);
  for (size_t k = 0; k < count; k++) {
    const size_t j = p->active[k];
    const double moved = p->goal[j] - weights[j];
    cblas_daxpy((int)p->stride, moved, p->x + j * p->stride, 1, p->change, 1);
    promised += p->gradient[j] * moved + penalty(p, j) * (fabs(p->goal[j]) - fabs(weights[j]));
  }
  const double before = objective(p, weights, 0);
  for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
    const double length = ldexp(1, -halvings);
    if (objective(p, weights, length) < before + 0.01 * length * promised) {
      cblas_daxpy((int)p->stride, length, p->change, 1, p->scores, 1);
      cblas_daxpby((int)p->size, length, p->goal, 1, 1 - length, weights, 1);
      return true;
    }
  }
  return false;
}

static void fit_class(problem *p, const int32_t *labels, size_t classes, size_t own, double cost,
                      double *weights) {
  double members = 0;
  for (size_t i = 0; i < p->trials; i++) {
    members += (size_t)labels[i] == own ? 1 : 0;
  }
  const double trials = (double)p->trials;
  const double share = cost * trials / (double)classes;
  for (size_t i = 0; i < p->trials; i++) {
    const bool member = (size_t)labels[i] == own;
    p->signs[i] = member ? 1 : -1;
    p->costs[i] = member ? share / members : share * (double)(classes - 1) / (trials - members);
    p->scores[i] = 0;
  }
  memset(weights, 0, p->size * sizeof *weights);
  double left = differentiate(p, weights);
  const double enough = TOLERANCE * left * fmin(members, trials - members) / trials;
  for (int i = 0; i < MOST_STEPS && left > enough && step(p, weights, 0.1 * left); i++) {
    left = differentiate(p, weights);
  }
  weights[p->size - 1] -= mbx_dot(weights, p->centre, p->size - 1);
}

static void arrange(const problem *p, const double *features) {
  const size_t dimensions = p->size - 1;
  for (size_t i = 0; i < p->trials; i++) {
    cblas_daxpy((int)dimensions, 1 / (double)p->trials, features + i * dimensions, 1, p->centre, 1);
  }
  for (size_t j = 0; j < p->size; j++) {
    for (size_t i = 0; i < p->trials; i++) {
      p->x[j * p->stride + i] = j < dimensions ? features[i * dimensions + j] - p->centre[j] : 1;
    }
  }
}

mibox_status mbx_sparse_logistic_fit(const double *features, const int32_t *labels, size_t trials,
                                     size_t dimensions, size_t classes, double cost,
                                     double *weights) {
  if (features == NULL || labels == NULL || weights == NULL) {
    return MIBOX_ERROR_ARGUMENT;
  }
  if (!mbx_all_finite(features, trials * dimensions)) {
    return MIBOX_ERROR_NOT_FINITE;
  }
  const size_t size = dimensions + 1;
  const size_t stride = mbx_round_up(trials, 2 * (size_t)MBX_CACHE_LINE);
  double *by_trial = mbx_matrix(2 * size + 6, stride);
  double *by_feature = mbx_matrix(4, size);
  size_t *indices = calloc(2 * size, sizeof *indices);
  const bool allocated = by_trial != NULL && by_feature != NULL && indices != NULL;
  if (allocated) {
    problem p = {.trials = trials,
                 .stride = stride,
                 .size = size,
                 .signs = by_trial,
                 .costs = by_trial + stride,
                 .scores = by_trial + 2 * stride,
                 .slopes = by_trial + 3 * stride,
                 .curvatures = by_trial + 4 * stride,
                 .change = by_trial + 5 * stride,
                 .x = by_trial + 6 * stride,
                 .curved = by_trial + (6 + size) * stride,
                 .centre = by_feature,
                 .gradient = by_feature + size,
                 .diagonal = by_feature + 2 * size,
                 .goal = by_feature + 3 * size,
                 .active = indices,
                 .order = indices + size};
    arrange(&p, features);
    for (size_t c = 0; c < classes; c++) {
      fit_class(&p, labels, classes, c, cost, weights + c * size);
    }
  }
  free(by_trial);
  free(by_feature);
  free(indices);
  return allocated ? MIBOX_OK : MIBOX_ERROR_MEMORY;
}
