#include "base/eigen.h"

#include <cblas.h>
#include <stdlib.h>
#include <string.h>

#include "base/small_eigen.h"
#include "base/support.h"
#include "kernels/kernels.h"

/* Up to this order, OpenBLAS spends longer on packing matrices than on their product. */
enum { SMALL_PRODUCT = 64 };

/* The last two arguments are Fortran's hidden string lengths. */
extern void dsyevd_(const char *job, const char *triangle, const int *n, double *a, const int *lda,
                    double *values, double *work, const int *work_size, int *integers,
                    const int *integer_count, int *info, size_t job_length, size_t triangle_length);

static size_t work_size(size_t n) { return 1 + (6 * n) + (2 * n * n); }

static size_t integer_count(size_t n) { return 3 + (5 * n); }

mibox_status mbx_solver_init(mbx_solver *solver, size_t n) {
  const size_t own = mbx_eigen_work(n);
  *solver = (mbx_solver){n, mbx_matrix(n, n), mbx_matrix(1, n),
                         mbx_matrix(1, work_size(n) > own ? work_size(n) : own),
                         calloc(integer_count(n), sizeof(int))};
  const bool allocated = solver->vectors != NULL && solver->values != NULL &&
                         solver->work != NULL && solver->integers != NULL;
  return allocated ? MIBOX_OK : MIBOX_ERROR_MEMORY;
}

void mbx_solver_release(mbx_solver *solver) {
  free(solver->vectors);
  free(solver->values);
  free(solver->work);
  free(solver->integers);
}

static mibox_status solve_by_lapack(mbx_solver *solver) {
  if (!mbx_all_finite(solver->vectors, solver->n * solver->n)) {
    return MIBOX_ERROR_NOT_FINITE;
  }
  const int order = (int)solver->n;
  const int doubles = (int)work_size(solver->n);
  const int integers = (int)integer_count(solver->n);
  int info = 0;
  dsyevd_("V", "L", &order, solver->vectors, &order, solver->values, solver->work, &doubles,
          solver->integers, &integers, &info, 1, 1);
  return info == 0 ? MIBOX_OK : MIBOX_ERROR_SOLVER;
}

static mibox_status solve_plainly(mbx_solver *solver) {
  const size_t n = solver->n;
  const bool solved = n <= MBX_SMALL_ORDER && mbx_all_finite(solver->vectors, n * n) &&
                      mbx_small_eigen(solver->vectors, n, solver->values, solver->work);
  return solved ? MIBOX_OK : solve_by_lapack(solver);
}

static void solve_by_vectors(mbx_eigen_job *jobs, size_t count, size_t n) {
#if defined(__x86_64__) || defined(__aarch64__)
  bool fits = n <= MBX_EIGEN_ORDER && mbx_kernels() != &mbx_portable_kernels;
  for (size_t i = 0; fits && i < count; i++) {
    fits = mbx_all_finite(jobs[i].matrix, n * n);
  }
#ifdef MBX_HAS_WIDE
  if (fits && mbx_kernels() == &mbx_wide_kernels) {
    mbx_wide_eigen(jobs, count, n);
    return;
  }
#endif
  if (fits) {
    mbx_vector_eigen(jobs, count, n);
  }
#else
  (void)jobs, (void)count, (void)n;
#endif
}

mibox_status mbx_solve_all(mbx_solver *const *solvers, size_t count) {
  mbx_eigen_job jobs[MBX_EIGEN_BATCH];
  for (size_t i = 0; i < count; i++) {
    jobs[i] = (mbx_eigen_job){solvers[i]->vectors, solvers[i]->values, solvers[i]->work, false};
  }
  if (count > 0) {
    solve_by_vectors(jobs, count, solvers[0]->n);
  }
  mibox_status status = MIBOX_OK;
  for (size_t i = 0; status == MIBOX_OK && i < count; i++) {
    status = jobs[i].solved ? MIBOX_OK : solve_plainly(solvers[i]);
  }
  return status;
}

mibox_status mbx_solve(mbx_solver *solver) { return mbx_solve_all(&solver, 1); }

static bool is_small(size_t rows, size_t depth, size_t columns) {
  return columns <= SMALL_PRODUCT && rows <= SMALL_PRODUCT && depth <= SMALL_PRODUCT;
}

void mbx_weighted_outer(const double *rows, const double *weights, size_t n, double *scratch,
                        double *out) {
  for (size_t i = 0; i < n; i++) {
    const double weight = weights[i];
    for (size_t j = 0; j < n; j++) {
      scratch[i * n + j] = weight * rows[i * n + j];
    }
  }
  if (is_small(n, n, n)) {
    mbx_kernels()->multiply(&(mbx_product){n, n, n, rows, 1, n, scratch, n, out, n, false});
  } else {
    const int order = (int)n;
    cblas_dgemm(CblasRowMajor, CblasTrans, CblasNoTrans, order, order, order, 1, rows, order,
                scratch, order, 0, out, order);
  }
}

void mbx_compose(mbx_solver *solver, const double *values, double *out) {
  mbx_weighted_outer(solver->vectors, values, solver->n, solver->work, out);
}

mibox_status mbx_eigen(double *matrix, size_t n, double *values) {
  mbx_solver solver;
  mibox_status status = mbx_solver_init(&solver, n);
  if (status == MIBOX_OK) {
    memcpy(solver.vectors, matrix, n * n * sizeof *matrix);
    status = solve_by_lapack(&solver);
    memcpy(matrix, solver.vectors, n * n * sizeof *matrix);
    memcpy(values, solver.values, n * sizeof *values);
  }
  mbx_solver_release(&solver);
  return status;
}

size_t mbx_null_count(const double *values, size_t n) {
  size_t count = 0;
  while (count < n && (values[count] <= 0 || values[count] <= 1e-10 * values[n - 1])) {
    count++;
  }
  return count;
}

void mbx_times(const double *a, const double *b, size_t rows, size_t depth, size_t columns,
               double *out) {
  if (is_small(rows, depth, columns)) {
    mbx_kernels()->multiply(
        &(mbx_product){rows, depth, columns, a, depth, 1, b, columns, out, columns, false});
    return;
  }
  cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, (int)rows, (int)columns, (int)depth, 1, a,
              (int)depth, b, (int)columns, 0, out, (int)columns);
}

void mbx_congruence(const double *a, size_t rows, size_t n, const double *m, double *scratch,
                    double *out) {
  mbx_times(a, m, rows, n, n, scratch);
  cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasTrans, (int)rows, (int)rows, (int)n, 1, scratch,
              (int)n, a, (int)n, 0, out, (int)rows);
}
