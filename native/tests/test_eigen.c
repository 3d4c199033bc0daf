/* The solver for small matrices, against LAPACK and against its own definition. */
#include <string.h>

#include "base/eigen.h"
#include "base/small_eigen.h"
#include "check.h"

#define MOST ((size_t)MBX_SMALL_ORDER)

typedef enum { DENSE, LOW_RANK, GRADED, REPEATED, ZERO, KINDS } kind;

static void make(kind wanted, size_t n, double scale, double *matrix) {
  static double factor[MOST * MOST];
  fill_normal(factor, n * n);
  const size_t depth = wanted == LOW_RANK || wanted == REPEATED ? n / 3 : n;
  for (size_t i = 0; i < n; i++) {
    for (size_t j = 0; j < n; j++) {
      double value = wanted == DENSE ? factor[i * n + j] + factor[j * n + i]
                                     : mbx_dot(factor + i * n, factor + j * n, depth);
      value *= wanted == GRADED ? pow(0.3, (double)(i + j)) : 1;
      value += wanted == REPEATED && i == j ? 1 : 0;
      matrix[i * n + j] = wanted == ZERO ? 0 : scale * value;
    }
  }
}

static void compare(kind wanted, size_t n, double scale) {
  static double matrix[MOST * MOST];
  static double vectors[MOST * MOST];
  static double work[2 * MOST * MOST + 3 * MOST];
  double values[MOST];
  double expected[MOST];
  make(wanted, n, scale, matrix);
  memcpy(vectors, matrix, sizeof matrix);
  OK(mbx_eigen(vectors, n, expected));
  const double tolerance = 1e-13 * fmax(fabs(expected[0]), fabs(expected[n - 1]));
  memcpy(vectors, matrix, sizeof matrix);
  CHECK(mbx_small_eigen(vectors, n, values, work));
  ALL_NEAR(values, expected, n, tolerance);
  for (size_t i = 0; i < n; i++) {
    for (size_t j = 0; j < n; j++) {
      NEAR(mbx_dot(vectors + i * n, vectors + j * n, n), i == j ? 1 : 0, 1e-13);
      NEAR(mbx_dot(matrix + j * n, vectors + i * n, n), values[i] * vectors[i * n + j], tolerance);
    }
  }
}

int main(void) {
  static const double scales[] = {1, 1e-200, 1e200};
  for (size_t n = 1; n <= MOST; n++) {
    for (int wanted = DENSE; wanted < KINDS; wanted++) {
      compare((kind)wanted, n, scales[below(COUNT(scales))]);
    }
  }
  return finish();
}
