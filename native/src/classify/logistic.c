/* Newton's method with conjugate gradients. Features are centred, padded with zeros and given a
 * last, constant column, and
 * weights are [classes][width]. */
#include <cblas.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/eigen.h"
#include "base/support.h"
#include "kernels/kernels.h"
#include "mibox/classify.h"

enum { MOST_STEPS = 100, MOST_INNER_STEPS = 200, MOST_HALVINGS = 40, VECTORS = 6 };

/* So few that the prefetcher follows each. */
enum { ROWS_AT_ONCE = 8 };

typedef struct {
  const int32_t *labels;
  size_t trials;
  size_t classes;
  size_t width;
  double ridge;
  double shares[MIBOX_MAX_CLASSES]; /* the weight of a class's trial */
  double *x;                        /* [trials][width] */
  double *posteriors;               /* [trials][classes], at the weights last tried */
  double *residuals;                /* [trials][classes], scratch */
} problem;

static void score(const problem *p, const double *weights, double *out) {
  mbx_kernels()->dots(p->x, p->trials, weights, p->classes, p->width, out);
}

/* out = residuals' x + ridge * weights, where the bias has no ridge. */
static void pull_back(const problem *p, const double *weights, double *out) {
  for (size_t i = 0; i < p->classes * p->width; i++) {
    out[i] = p->ridge * weights[i];
  }
  for (size_t c = 1; c <= p->classes; c++) {
    out[c * p->width - 1] = 0;
  }
  for (size_t first = 0; first < p->trials; first += ROWS_AT_ONCE) {
    mbx_kernels()->multiply(&(mbx_product){.rows = p->classes,
                                           .depth = mbx_min(ROWS_AT_ONCE, p->trials - first),
                                           .columns = p->width,
                                           .a = p->residuals + first * p->classes,
                                           .a_row = 1,
                                           .a_depth = p->classes,
                                           .b = p->x + first * p->width,
                                           .b_stride = p->width,
                                           .c = out,
                                           .c_stride = p->width,
                                           .accumulate = true});
  }
}

static double loss(const problem *p, const double *weights) {
  double sum = 0;
  score(p, weights, p->posteriors);
  for (size_t i = 0; i < p->trials; i++) {
    double *row = p->posteriors + i * p->classes;
    const double own = row[p->labels[i]];
    sum += p->shares[p->labels[i]] * (mbx_softmax(row, p->classes) - own);
  }
  for (size_t c = 0; c < p->classes; c++) {
    const double *row = weights + c * p->width;
    sum += p->ridge / 2 * mbx_dot(row, row, p->width - 1);
  }
  return sum;
}

static void find_gradient(const problem *p, const double *weights, double *gradient) {
  for (size_t i = 0; i < p->trials; i++) {
    for (size_t c = 0; c < p->classes; c++) {
      const double truth = (size_t)p->labels[i] == c ? 1 : 0;
      p->residuals[i * p->classes + c] =
          p->shares[p->labels[i]] * (p->posteriors[i * p->classes + c] - truth);
    }
  }
  pull_back(p, weights, gradient);
}

static void times_hessian(const problem *p, const double *direction, double *out) {
  score(p, direction, p->residuals);
  for (size_t i = 0; i < p->trials; i++) {
    const double *posterior = p->posteriors + i * p->classes;
    double *row = p->residuals + i * p->classes;
    const double mean = mbx_dot(posterior, row, p->classes);
    for (size_t c = 0; c < p->classes; c++) {
      row[c] = p->shares[p->labels[i]] * posterior[c] * (row[c] - mean);
    }
  }
  pull_back(p, direction, out);
}

/* Solves hessian * step = rest until the rest is this small. scratch: two vectors. */
static void newton_step(const problem *p, double *rest, double enough, double *step,
                        double *scratch) {
  const int size = (int)(p->classes * p->width);
  double *direction = scratch;
  double *curved = scratch + size;
  memset(step, 0, (size_t)size * sizeof *step);
  cblas_dcopy(size, rest, 1, direction, 1);
  double squared = cblas_ddot(size, rest, 1, rest, 1);
  for (int i = 0; i < MOST_INNER_STEPS && sqrt(squared) > enough; i++) {
    times_hessian(p, direction, curved);
    const double curvature = cblas_ddot(size, direction, 1, curved, 1);
    if (!(curvature > 0)) {
      return;
    }
    cblas_daxpy(size, squared / curvature, direction, 1, step, 1);
    cblas_daxpy(size, -squared / curvature, curved, 1, rest, 1);
    const double next = cblas_ddot(size, rest, 1, rest, 1);
    cblas_daxpby(size, 1, rest, 1, next / squared, direction, 1);
    squared = next;
  }
}

/* vectors: [VECTORS][classes][width], zeroed; the first becomes the weights. */
static void minimise(const problem *p, double *vectors) {
  const size_t size = p->classes * p->width;
  double *weights = vectors;
  double *tried = vectors + size;
  double *gradient = vectors + 2 * size;
  double *step = vectors + 3 * size;
  double best = loss(p, weights);
  double first = 0;
  for (int i = 0; i < MOST_STEPS; i++) {
    find_gradient(p, weights, gradient);
    const double length = cblas_dnrm2((int)size, gradient, 1);
    first = i == 0 ? length : first;
    if (length <= 1e-8 * first) {
      return;
    }
    newton_step(p, gradient, length * fmin(0.3, sqrt(length / first)), step, vectors + 4 * size);
    double reached = INFINITY;
    for (int halvings = 0; halvings < MOST_HALVINGS && !(reached < best); halvings++) {
      memcpy(tried, weights, size * sizeof *tried);
      cblas_daxpy((int)size, -ldexp(1, -halvings), step, 1, tried, 1);
      reached = loss(p, tried);
    }
    if (!(reached < best)) {
      return;
    }
    best = reached;
    memcpy(weights, tried, size * sizeof *weights);
  }
}

static void fit(problem *p, const double *features, size_t d, double *centre, double *vectors,
                double *out) {
  for (size_t i = 0; i < p->trials; i++) {
    p->shares[p->labels[i]]++;
    cblas_daxpy((int)d, 1 / (double)p->trials, features + i * d, 1, centre, 1);
  }
  for (size_t c = 0; c < p->classes; c++) {
    p->shares[c] = (double)p->trials / (double)p->classes / p->shares[c];
  }
  for (size_t i = 0; i < p->trials; i++) {
    for (size_t j = 0; j < d; j++) {
      p->x[i * p->width + j] = features[i * d + j] - centre[j];
    }
    p->x[(i + 1) * p->width - 1] = 1;
  }
  minimise(p, vectors);
  for (size_t c = 0; c < p->classes; c++) {
    const double *row = vectors + c * p->width;
    memcpy(out + c * (d + 1), row, d * sizeof *out);
    out[c * (d + 1) + d] = row[p->width - 1] - mbx_dot(row, centre, d);
  }
}

mibox_status mibox_logistic_fit(const double *features, const int32_t *labels, size_t trials,
                                size_t dimensions, size_t classes, double cost, double *weights) {
  if (weights == NULL || classes < 2 || !(cost > 0) || !isfinite(cost)) {
    return MIBOX_ERROR_ARGUMENT;
  }
  mibox_status status = mbx_check_trials(features, labels, trials, dimensions, classes, 1);
  if (status != MIBOX_OK) {
    return status;
  }
  /* Two classes share one weight vector, half each, which halves its squared length. */
  const size_t width = mbx_round_up(dimensions + 1, MBX_PAD);
  problem p = {labels,
               trials,
               classes,
               width,
               (classes == 2 ? 2 : 1) / cost,
               .x = mbx_matrix(trials, width),
               .posteriors = mbx_matrix(trials, classes),
               .residuals = mbx_matrix(trials, classes)};
  double *centre = mbx_matrix(1, dimensions);
  double *vectors = mbx_matrix(VECTORS * classes, p.width);
  if (p.x != NULL && p.posteriors != NULL && p.residuals != NULL && centre != NULL &&
      vectors != NULL) {
    fit(&p, features, dimensions, centre, vectors, weights);
  } else {
    status = MIBOX_ERROR_MEMORY;
  }
  free(p.x);
  free(p.posteriors);
  free(p.residuals);
  free(centre);
  free(vectors);
  return status;
}
