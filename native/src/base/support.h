/* Allocation and argument checks that every subject shares. */
#ifndef MIBOX_SUPPORT_H
#define MIBOX_SUPPORT_H

#include <stdbool.h>

#include "mibox/base.h"

#define MBX_PI 3.14159265358979323846

enum { MBX_CACHE_LINE = 8 }; /* in doubles */

/* Zeroed [rows][columns] doubles on a cache line, for free(); NULL if that is too much. */
double *mbx_matrix(size_t rows, size_t columns);

/* Checks a labelled set [trials][dimensions], and that each class has `least` trials. */
mibox_status mbx_check_trials(const double *rows, const int32_t *labels, size_t trials,
                              size_t dimensions, size_t classes, size_t least);

/* Turns log scores into probabilities, in place. Returns the log of their summed exponentials. */
double mbx_softmax(double *scores, size_t count);

static inline bool mbx_within(size_t value, size_t least, size_t most) {
  return value >= least && value <= most;
}

static inline size_t mbx_min(size_t a, size_t b) { return a < b ? a : b; }

static inline size_t mbx_round_up(size_t value, size_t multiple) {
  return (value + multiple - 1) / multiple * multiple;
}

static inline double mbx_trace(const double *matrix, size_t n) {
  double sum = 0;
  for (size_t i = 0; i < n; i++) {
    sum += matrix[i * n + i];
  }
  return sum;
}

/* The index of the largest value; the first such in a tie. */
static inline size_t mbx_largest(const double *values, size_t count) {
  size_t best = 0;
  for (size_t i = 1; i < count; i++) {
    best = values[i] > values[best] ? i : best;
  }
  return best;
}

static inline double mbx_dot(const double *a, const double *b, size_t count) {
  double sum = 0;
  for (size_t i = 0; i < count; i++) {
    sum += a[i] * b[i];
  }
  return sum;
}

#endif
