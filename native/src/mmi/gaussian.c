/* With precision P, mean m over n points and u = P (y - m), the log density has the derivative -u
 * in y, and (u + (u u' - P)(y_i - m)) / n in a point y_i. state: P [d][d], then u [d]. */
#include "mmi/gaussian.h"

#include <math.h>

size_t mbx_gaussian_size(size_t dimensions) { return dimensions * (dimensions + 1); }

/* Gauss-Jordan in place, which needs no pivoting on a positive matrix. Returns the log determinant.
 */
static double invert(double *m, size_t d) {
  double log_determinant = 0;
  for (size_t k = 0; k < d; k++) {
    const double pivot = m[k * d + k];
    log_determinant += pivot > 0 ? log(pivot) : NAN;
    m[k * d + k] = 1;
    for (size_t j = 0; j < d; j++) {
      m[k * d + j] /= pivot;
    }
    for (size_t i = 0; i < d; i++) {
      const double factor = i == k ? 0 : m[i * d + k];
      m[i * d + k] -= factor;
      for (size_t j = 0; j < d; j++) {
        m[i * d + j] -= factor * m[k * d + j];
      }
    }
  }
  return log_determinant;
}

double mbx_gaussian_log_density(const mbx_parzen *p, size_t c, const double *at, double *state) {
  const size_t d = p->dimensions;
  const mbx_parzen_class *own = &p->classes[c];
  const mbx_parzen_axis *axes = p->axes + c * d;
  for (size_t j = 0; j < d; j++) {
    for (size_t k = 0; k <= j; k++) {
      double sum = 0;
      for (size_t i = own->first; i < own->first + own->trials; i++) {
        sum += p->mask[i] * (p->points[j * p->columns + i] - axes[j].mean) *
               (p->points[k * p->columns + i] - axes[k].mean);
      }
      /* The ridge keeps a class of fewer trials than dimensions from being singular. */
      state[j * d + k] = sum / (double)own->present * (j == k ? 1 + 1e-9 : 1);
      state[k * d + j] = state[j * d + k];
    }
  }
  double energy = invert(state, d) + (double)d * log(2 * MBX_PI);
  double *pull = state + d * d;
  for (size_t j = 0; j < d; j++) {
    pull[j] = 0;
    for (size_t k = 0; k < d; k++) {
      pull[j] += state[j * d + k] * (at[k] - axes[k].mean);
    }
    energy += pull[j] * (at[j] - axes[j].mean);
  }
  return -energy / 2;
}

double mbx_gaussian_differentiate(const mbx_parzen *p, size_t c, size_t j, double slope,
                                  const double *state, double *gradient) {
  const size_t d = p->dimensions;
  const mbx_parzen_class *own = &p->classes[c];
  const double *pull = state + d * d;
  for (size_t i = own->first; i < own->first + own->trials; i++) {
    double sum = pull[j];
    for (size_t k = 0; k < d; k++) {
      sum += (pull[j] * pull[k] - state[j * d + k]) *
             (p->points[k * p->columns + i] - p->axes[c * d + k].mean);
    }
    gradient[j * p->columns + i] = p->mask[i] * slope * sum / (double)own->present;
  }
  return -slope * pull[j];
}
