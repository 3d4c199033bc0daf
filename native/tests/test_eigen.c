/* Our own solvers, against LAPACK and against the definition. */
#include <string.h>

#include "base/eigen.h"
#include "base/small_eigen.h"
#include "check.h"

#define MOST ((size_t)MBX_EIGEN_ORDER)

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

static void check_solution(const double *matrix, size_t n, const mbx_solver *solver) {
  static double copy[MOST * MOST];
  double expected[MOST];
  const double *vectors = solver->vectors;
  memcpy(copy, matrix, n * n * sizeof *copy);
  OK(mbx_eigen(copy, n, expected));
  const double tolerance = 1e-13 * fmax(fabs(expected[0]), fabs(expected[n - 1]));
  ALL_NEAR(solver->values, expected, n, tolerance);
  for (size_t i = 0; i < n; i++) {
    for (size_t j = 0; j < n; j++) {
      NEAR(mbx_dot(vectors + i * n, vectors + j * n, n), i == j ? 1 : 0, 1e-13);
      NEAR(mbx_dot(matrix + j * n, vectors + i * n, n), solver->values[i] * vectors[i * n + j],
           tolerance);
    }
  }
}

/* Matrices of every kind in one batch. Each must get exactly what it gets alone. */
static void compare(size_t n, size_t count) {
  static const double scales[] = {1, 1e-200, 1e200};
  static double matrices[MBX_EIGEN_BATCH][MOST * MOST];
  mbx_solver solvers[MBX_EIGEN_BATCH];
  mbx_solver *batch[MBX_EIGEN_BATCH] = {0};
  mbx_solver alone;
  OK(mbx_solver_init(&alone, n));
  for (size_t m = 0; m < count; m++) {
    make((kind)((m + n) % KINDS), n, scales[below(COUNT(scales))], matrices[m]);
    batch[m] = solvers + m;
    OK(mbx_solver_init(batch[m], n));
    memcpy(batch[m]->vectors, matrices[m], n * n * sizeof(double));
  }
  OK(mbx_solve_all(batch, count));
  for (size_t m = 0; m < count; m++) {
    check_solution(matrices[m], n, batch[m]);
    memcpy(alone.vectors, matrices[m], n * n * sizeof(double));
    OK(mbx_solve(&alone));
    ALL_NEAR(alone.vectors, batch[m]->vectors, n * n, 0);
    mbx_solver_release(batch[m]);
    if (n <= MBX_SMALL_ORDER) {
      memcpy(alone.vectors, matrices[m], n * n * sizeof(double));
      CHECK(mbx_small_eigen(alone.vectors, n, alone.values, alone.work));
      check_solution(matrices[m], n, &alone);
    }
  }
  mbx_solver_release(&alone);
}

int main(void) {
  for (size_t n = 1; n <= MBX_SMALL_ORDER; n++) {
    compare(n, KINDS + n % (MBX_EIGEN_BATCH - KINDS + 1));
  }
  compare(21, 3);
  compare(64, MBX_EIGEN_BATCH);
  compare(MOST, KINDS);
  return finish();
}
