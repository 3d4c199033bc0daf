#include "base/support.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "kernels/kernels.h"

enum { CACHE_LINE = 64, MOST_DOUBLES = 1 << 28 };

double *mbx_matrix(size_t rows, size_t columns) {
  if (columns != 0 && rows >= MOST_DOUBLES / columns) {
    return NULL;
  }
  const size_t bytes = mbx_round_up(rows * columns * sizeof(double) + 1, CACHE_LINE);
#ifdef _WIN32
  /* There free() cannot release aligned memory. No kernel needs the alignment, but for speed. */
  double *matrix = malloc(bytes);
#else
  double *matrix = aligned_alloc(CACHE_LINE, bytes);
#endif
  if (matrix != NULL) {
    memset(matrix, 0, bytes);
  }
  return matrix;
}

mibox_status mbx_check_trials(const double *rows, const int32_t *labels, size_t trials,
                              size_t dimensions, size_t classes, size_t least) {
  if (rows == NULL || labels == NULL || trials > MIBOX_MAX_TRIALS ||
      !mbx_within(dimensions, 1, MIBOX_MAX_FEATURES) ||
      !mbx_within(classes, 1, MIBOX_MAX_CLASSES)) {
    return MIBOX_ERROR_ARGUMENT;
  }
  size_t counts[MIBOX_MAX_CLASSES] = {0};
  for (size_t i = 0; i < trials; i++) {
    if (labels[i] < 0 || (size_t)labels[i] >= classes) {
      return MIBOX_ERROR_ARGUMENT;
    }
    counts[labels[i]]++;
  }
  for (size_t c = 0; c < classes; c++) {
    if (counts[c] < least) {
      return MIBOX_ERROR_TOO_FEW_TRIALS;
    }
  }
  return mbx_all_finite(rows, trials * dimensions) ? MIBOX_OK : MIBOX_ERROR_NOT_FINITE;
}

double mbx_softmax(double *scores, size_t count) {
  double top = scores[0];
  for (size_t i = 1; i < count; i++) {
    top = scores[i] > top ? scores[i] : top;
  }
  double total = 0;
  for (size_t i = 0; i < count; i++) {
    scores[i] = exp(scores[i] - top);
    total += scores[i];
  }
  for (size_t i = 0; i < count; i++) {
    scores[i] /= total;
  }
  return top + log(total);
}
