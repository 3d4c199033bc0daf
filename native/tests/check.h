/* Assertions that report their line and go on, and seeded test data. */
#ifndef MIBOX_CHECK_H
#define MIBOX_CHECK_H

#include <math.h>
#include <stdbool.h>
#include <stdio.h>

#include "base/random.h"
#include "base/support.h"
#include "mibox/mibox.h"

static int failures;
static uint64_t seed = 1;

#define CHECK(condition) check((condition), #condition, __LINE__)
#define OK(call) check((call) == MIBOX_OK, #call, __LINE__)
#define NEAR(actual, expected, tolerance) near((actual), (expected), (tolerance), #actual, __LINE__)
#define ALL_NEAR(actual, expected, count, tolerance) \
  near(largest_difference((actual), (expected), (count)), 0, (tolerance), #actual, __LINE__)
#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

static inline void check(bool holds, const char *text, int line) {
  if (!holds) {
    printf("line %d: failed: %s\n", line, text);
    failures++;
  }
}

static inline void near(double actual, double expected, double tolerance, const char *text,
                        int line) {
  if (!(fabs(actual - expected) <= tolerance)) {
    printf("line %d: %s: %.17g is not within %g of %.17g\n", line, text, actual, tolerance,
           expected);
    failures++;
  }
}

static inline double largest_difference(const double *a, const double *b, size_t count) {
  double largest = 0;
  for (size_t i = 0; i < count && !isnan(largest); i++) {
    const double difference = fabs(a[i] - b[i]);
    largest = difference <= largest ? largest : difference;
  }
  return largest;
}

static inline size_t below(size_t bound) { return (size_t)(mbx_uniform(&seed) * (double)bound); }

static inline void fill_normal(double *x, size_t count) {
  for (size_t i = 0; i < count; i++) {
    const double radius = sqrt(-2 * log(1 - mbx_uniform(&seed)));
    x[i] = radius * cos(2 * MBX_PI * mbx_uniform(&seed));
  }
}

static inline void fill_labels(int32_t *labels, size_t count, size_t classes) {
  for (size_t i = 0; i < count; i++) {
    labels[i] = (int32_t)(i % classes);
  }
}

static inline int finish(void) {
  printf("%d failures on the %s path\n", failures, mibox_kernel_path());
  return failures == 0 ? 0 : 1;
}

#endif
