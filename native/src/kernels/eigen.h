/* Symmetric eigenproblems on the vector unit. base/small_eigen.c is its plain oracle. */
#ifndef MIBOX_KERNELS_EIGEN_H
#define MIBOX_KERNELS_EIGEN_H

#include <stdbool.h>
#include <stddef.h>

/* Past this order, LAPACK's divide and conquer is as fast. */
enum { MBX_EIGEN_BATCH = 8, MBX_EIGEN_ORDER = 128 };

typedef struct {
  double *matrix; /* [n][n], finite: its upper triangle; then an eigenvector in each row */
  double *values; /* [n], rising */
  double *work;   /* [mbx_eigen_work(n)] */
  bool solved;    /* if not, the matrix is as it was */
} mbx_eigen_job;

/* Rows are padded to whole vectors, and kept off the strides at which they would evict each other.
 */
static inline size_t mbx_eigen_stride(size_t n, size_t lanes) {
  const size_t padded = (n + lanes - 1) / lanes * lanes;
  return padded % 32 == 0 ? padded + lanes : padded;
}

static inline size_t mbx_eigen_work(size_t n) { return (2 * n + 2) * mbx_eigen_stride(n, 8); }

/* Up to MBX_EIGEN_BATCH matrices of one order, up to MBX_EIGEN_ORDER. Each result is the same in
 * any company. */
void mbx_vector_eigen(mbx_eigen_job *jobs, size_t count, size_t n);
void mbx_wide_eigen(mbx_eigen_job *jobs, size_t count, size_t n);

#endif
