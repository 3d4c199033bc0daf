/* Householder reduction and implicit QR steps with Wilkinson's shift (Golub and Van Loan, 8.3).
 * Every inner loop runs along a row, so that it is vectorised. */
#include "base/small_eigen.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "base/support.h"

/* Of a matrix scaled to 1: too small to matter, and its square is still normal. */
#define NEGLIGIBLE 1e-100

enum { MOST_STEPS_EACH = 30 };

typedef struct {
  size_t n;
  double *rows;     /* the matrix; then the reflectors, right of the diagonal; then the vectors */
  double *product;  /* of the reflections */
  double *diagonal; /* [n] */
  double *beside;   /* [n]: element k lies between k and k + 1 */
  double *factors;  /* [n]: reflection k is I - factor v v' */
  double *sums;     /* [n], scratch */
} problem;

/* sums = scale v' m, for the square of this size at m. */
static void combine_rows(const double *restrict m, size_t stride, size_t size,
                         const double *restrict v, double scale, double *restrict sums) {
  memset(sums, 0, size * sizeof *sums);
  for (size_t i = 0; i < size; i++) {
    const double weight = scale * v[i];
    for (size_t j = 0; j < size; j++) {
      sums[j] += weight * m[i * stride + j];
    }
  }
}

static void reflect(const problem *p, size_t k) {
  const size_t size = p->n - k - 1;
  double *restrict v = p->rows + k * p->n + k + 1;
  double *restrict rest = v + p->n;
  double *restrict w = p->sums;
  const double length = copysign(sqrt(mbx_dot(v, v, size)), v[0]);
  if (fabs(length) < NEGLIGIBLE) {
    p->beside[k] = p->factors[k] = 0;
    return;
  }
  v[0] += length;
  p->beside[k] = -length;
  p->factors[k] = 1 / (length * v[0]);
  combine_rows(rest, p->n, size, v, p->factors[k], w);
  const double along = p->factors[k] / 2 * mbx_dot(v, w, size);
  for (size_t j = 0; j < size; j++) {
    w[j] -= along * v[j];
  }
  for (size_t i = 0; i < size; i++) {
    for (size_t j = 0; j < size; j++) {
      rest[i * p->n + j] -= v[i] * w[j] + w[i] * v[j];
    }
  }
}

static void multiply_reflections(const problem *p) {
  const size_t n = p->n;
  memset(p->product, 0, n * n * sizeof *p->product);
  for (size_t i = 0; i < n; i++) {
    p->product[i * n + i] = 1;
  }
  for (size_t size = 1; size < n; size++) {
    const size_t k = n - 1 - size;
    const double *restrict v = p->rows + k * n + k + 1;
    double *restrict corner = p->product + (k + 1) * n + k + 1;
    double *restrict sums = p->sums;
    combine_rows(corner, n, size, v, p->factors[k], sums);
    for (size_t i = 0; i < size; i++) {
      for (size_t j = 0; j < size; j++) {
        corner[i * n + j] -= v[i] * sums[j];
      }
    }
  }
  for (size_t i = 0; i < n; i++) {
    for (size_t j = 0; j < n; j++) {
      p->rows[i * n + j] = p->product[j * n + i];
    }
  }
}

static void rotate(double *restrict upper, double *restrict lower, size_t n, double c, double s) {
  for (size_t j = 0; j < n; j++) {
    const double held = upper[j];
    upper[j] = c * held + s * lower[j];
    lower[j] = c * lower[j] - s * held;
  }
}

/* Chases the bulge that the shift makes from `first` down to `last`. */
static void step(const problem *p, size_t first, size_t last) {
  double *d = p->diagonal;
  double *e = p->beside;
  const double half = (d[last - 1] - d[last]) / 2;
  const double square = e[last - 1] * e[last - 1];
  double x = d[first] - d[last] + square / (half + copysign(sqrt(half * half + square), half));
  double bulge = e[first];
  for (size_t k = first; k < last; k++) {
    const double length = sqrt(x * x + bulge * bulge);
    const double c = length > NEGLIGIBLE ? x / length : 1;
    const double s = length > NEGLIGIBLE ? bulge / length : 0;
    if (k > first) {
      e[k - 1] = length;
    }
    const double turned = s * (d[k + 1] - d[k]) + 2 * c * e[k];
    d[k] += s * turned;
    d[k + 1] -= s * turned;
    x = e[k] = c * turned - e[k];
    if (k + 1 < last) {
      bulge = s * e[k + 1];
      e[k + 1] *= c;
    }
    rotate(p->rows + k * p->n, p->rows + (k + 1) * p->n, p->n, c, s);
  }
}

static bool is_coupled(const problem *p, size_t k) {
  return fabs(p->beside[k]) >
         DBL_EPSILON / 2 * (fabs(p->diagonal[k]) + fabs(p->diagonal[k + 1])) + NEGLIGIBLE;
}

static bool diagonalise(const problem *p) {
  size_t steps = 0;
  for (size_t last = p->n - 1; last > 0 && steps < MOST_STEPS_EACH * p->n;) {
    size_t first = last;
    while (first > 0 && is_coupled(p, first - 1)) {
      first--;
    }
    if (first == last) {
      last--;
    } else {
      step(p, first, last);
      steps++;
    }
  }
  return steps < MOST_STEPS_EACH * p->n;
}

bool mbx_small_eigen(double *matrix, size_t n, double *values, double *work) {
  double *vectors = work + 2 * n * n;
  const problem p = {n, work, work + n * n, vectors, vectors + n, vectors + 2 * n, values};
  double scale = DBL_MIN;
  for (size_t i = 0; i < n * n; i++) {
    scale = fabs(matrix[i]) > scale ? fabs(matrix[i]) : scale;
  }
  for (size_t i = 0; i < n; i++) {
    for (size_t j = i; j < n; j++) {
      work[i * n + j] = work[j * n + i] = matrix[i * n + j] / scale;
    }
  }
  for (size_t k = 0; k < n; k++) {
    p.diagonal[k] = work[k * n + k];
    if (k + 1 < n) {
      reflect(&p, k);
    }
  }
  multiply_reflections(&p);
  if (!diagonalise(&p)) {
    return false;
  }
  for (size_t i = 0; i < n; i++) {
    size_t place = 0;
    for (size_t j = 0; j < n; j++) {
      place += p.diagonal[j] < p.diagonal[i] || (j < i && p.diagonal[j] == p.diagonal[i]) ? 1 : 0;
    }
    values[place] = scale * p.diagonal[i];
    memcpy(matrix + place * n, p.rows + i * n, n * sizeof *matrix);
  }
  return true;
}
