#include "spatial/whiten.h"

#include <cblas.h>
#include <math.h>

#include "base/eigen.h"

static size_t count_outside_rank(const double *values, size_t n) {
  size_t outside = mbx_null_count(values, n);
  for (size_t i = outside + 1; 2 * i < n; i++) {
    if (values[i - 1] < 1e-3 * values[i]) {
      outside = i;
    }
  }
  return outside;
}

mibox_status mbx_whiten(double *matrix, size_t n, double *values, size_t *rank) {
  const mibox_status status = mbx_eigen(matrix, n, values);
  if (status != MIBOX_OK) {
    return status;
  }
  const size_t outside = count_outside_rank(values, n);
  *rank = n - outside;
  for (size_t i = 0; i < *rank; i++) {
    const double scale = 1 / sqrt(values[outside + i]);
    for (size_t j = 0; j < n; j++) {
      matrix[i * n + j] = scale * matrix[(outside + i) * n + j];
    }
  }
  return *rank > 0 ? MIBOX_OK : MIBOX_ERROR_RANK;
}

void mbx_make_largest_positive(double *filter, size_t channels) {
  if (filter[cblas_idamax((int)channels, filter, 1)] < 0) {
    cblas_dscal((int)channels, -1, filter, 1);
  }
}
