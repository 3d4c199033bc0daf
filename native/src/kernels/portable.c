#include <math.h>

#include "base/support.h"
#include "kernels/kernels.h"

static bool all_finite(const double *x, size_t count) {
  for (size_t i = 0; i < count; i++) {
    if (!isfinite(x[i])) {
      return false;
    }
  }
  return true;
}

static void cascade(const mbx_cascade *job) {
  for (size_t t = 0; t < job->samples; t++) {
    for (size_t c = 0; c < job->channels; c++) {
      double x = job->in[t * job->in_stride + c];
      for (size_t s = 0; s < job->sections; s++) {
        const double *k = job->coefficients + 5 * s;
        double *z1 = job->state + 2 * s * job->width + c;
        double *z2 = z1 + job->width;
        const double y = k[0] * x + *z1;
        *z1 = k[1] * x - k[3] * y + *z2;
        *z2 = k[2] * x - k[4] * y;
        x = y;
      }
      job->out[t * job->out_stride + c] = x;
    }
  }
}

static void multiply(const mbx_product *job) {
  for (size_t i = 0; i < job->rows; i++) {
    double *c = job->c + i * job->c_stride;
    for (size_t j = 0; !job->accumulate && j < job->columns; j++) {
      c[j] = 0;
    }
    for (size_t k = 0; k < job->depth; k++) {
      const double a = job->a[i * job->a_row + k * job->a_depth];
      for (size_t j = 0; j < job->columns; j++) {
        c[j] += a * job->b[k * job->b_stride + j];
      }
    }
  }
}

static void add(const mbx_sum *job) {
  for (size_t i = 0; i < job->rows; i++) {
    const double *b = job->b + (ptrdiff_t)i * job->b_stride;
    for (size_t j = 0; j < job->columns; j++) {
      job->out[i * job->out_stride + j] = job->a[i * job->a_stride + j] + job->factor * b[j];
    }
  }
}

static void dots(const double *a, size_t a_rows, const double *b, size_t b_rows, size_t length,
                 double *out) {
  for (size_t i = 0; i < a_rows; i++) {
    for (size_t j = 0; j < b_rows; j++) {
      out[i * b_rows + j] = mbx_dot(a + i * length, b + j * length, length);
    }
  }
}

static double quadratic(const double *m, const double *w, size_t n) {
  double sum = 0;
  for (size_t i = 0; i < n; i++) {
    sum += w[i] * mbx_dot(m + i * n, w, n);
  }
  return sum;
}

static mbx_kernel_sum kernel_weights(const mbx_kernel_set *set, double *weights) {
  mbx_kernel_sum sum = {-INFINITY, 0};
  for (size_t i = 0; i < set->count; i++) {
    double energy = 0;
    for (size_t j = 0; j < set->dimensions; j++) {
      const double distance = set->points[j * set->stride + i] - set->at[j];
      energy -= 0.5 * set->precision[j] * distance * distance;
    }
    weights[i] = set->mask[i] > 0 ? energy : -INFINITY;
    sum.top = fmax(sum.top, weights[i]);
  }
  for (size_t i = 0; i < set->count; i++) {
    const double energy = weights[i] - sum.top;
    weights[i] = energy > MBX_LEAST_ENERGY ? exp(energy) : 0;
    sum.total += weights[i];
  }
  return sum;
}

static mbx_moments moments(const double *x, const double *weight, size_t count, double centre) {
  mbx_moments sums = {0, 0};
  for (size_t i = 0; i < count; i++) {
    const double distance = x[i] - centre;
    sums.first += weight[i] * distance;
    sums.second += weight[i] * distance * distance;
  }
  return sums;
}

static void pulls(const double *x, size_t count, mbx_pull one, mbx_pull other, double *out) {
  for (size_t i = 0; i < count; i++) {
    out[i] = one.scale * one.weight[i] * (x[i] - one.centre) +
             other.scale * other.weight[i] * (x[i] - other.centre);
  }
}

static void gate(double *x, const double *by, size_t count) {
  for (size_t i = 0; i < count; i++) {
    x[i] = by[i] > 0 ? x[i] : 0;
  }
}

static mbx_range rectify(double *x, size_t count) {
  mbx_range range = {INFINITY, -INFINITY};
  for (size_t i = 0; i < count; i++) {
    range = (mbx_range){fmin(range.least, x[i]), fmax(range.most, x[i])};
    x[i] = x[i] > 0 ? x[i] : 0;
  }
  return range;
}

const mbx_kernel_table mbx_portable_kernels = {
    "portable",     1,       all_finite, cascade, multiply, add, dots, quadratic,
    kernel_weights, moments, pulls,      gate,    rectify};
