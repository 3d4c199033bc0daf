#include "base/support.h"
#include "kernels/kernels.h"
#include "mibox/classify.h"

mibox_status mibox_linear_probabilities(const double *weights, size_t dimensions, size_t classes,
                                        const double *point, double *out) {
  if (weights == NULL || point == NULL || out == NULL || dimensions == 0 || classes == 0) {
    return MIBOX_ERROR_ARGUMENT;
  }
  for (size_t c = 0; c < classes; c++) {
    const double *row = weights + c * (dimensions + 1);
    out[c] = mbx_dot(row, point, dimensions) + row[dimensions];
  }
  if (!mbx_all_finite(out, classes)) {
    return MIBOX_ERROR_NOT_FINITE;
  }
  mbx_softmax(out, classes);
  return MIBOX_OK;
}
