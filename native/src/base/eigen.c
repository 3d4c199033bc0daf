#include "base/eigen.h"

#include <stdlib.h>

#include "base/support.h"
#include "kernels/kernels.h"

/* The last two arguments are Fortran's hidden string lengths. */
extern void dsyevd_(const char *job, const char *triangle, const int *n, double *a, const int *lda,
                    double *values, double *work, const int *work_size, int *integers,
                    const int *integer_count, int *info, size_t job_length, size_t triangle_length);

mibox_status mbx_eigen(double *matrix, size_t n, double *values) {
  if (!mbx_all_finite(matrix, n * n)) {
    return MIBOX_ERROR_NOT_FINITE;
  }
  const int order = (int)n;
  const int work_size = 1 + (6 * order) + (2 * order * order);
  const int integer_count = 3 + (5 * order);
  double *work = mbx_matrix(1, (size_t)work_size);
  int *integers = calloc((size_t)integer_count, sizeof *integers);
  mibox_status status = MIBOX_ERROR_MEMORY;
  if (work != NULL && integers != NULL) {
    int info = 0;
    dsyevd_("V", "L", &order, matrix, &order, values, work, &work_size, integers, &integer_count,
            &info, 1, 1);
    status = info == 0 ? MIBOX_OK : MIBOX_ERROR_SOLVER;
  }
  free(work);
  free(integers);
  return status;
}

size_t mbx_null_count(const double *values, size_t n) {
  size_t count = 0;
  while (count < n && (values[count] <= 0 || values[count] <= 1e-10 * values[n - 1])) {
    count++;
  }
  return count;
}
