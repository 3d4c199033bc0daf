#include "spatial/covariance.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/support.h"
#include "kernels/kernels.h"

enum { BLOCK = 64 }; /* samples centred at a time, so that they stay in the first-level cache */

struct mibox_covariance {
  size_t channels;
  size_t width; /* channels, padded */
  double shrinkage;
  double *mean;    /* [channels] */
  double *centred; /* [BLOCK][width] */
  double *sums;    /* [width][width], on and above the diagonal */
};

mibox_status mibox_covariance_create(size_t channels, double shrinkage,
                                     mibox_covariance **estimator) {
  const bool estimated = shrinkage == MIBOX_SHRINK_LEDOIT_WOLF || shrinkage == MIBOX_SHRINK_OAS;
  if (estimator == NULL || !mbx_within(channels, 1, MIBOX_MAX_DIMENSIONS) ||
      !(estimated || (shrinkage >= 0 && shrinkage <= 1))) {
    return MIBOX_ERROR_ARGUMENT;
  }
  mibox_covariance *e = malloc(sizeof *e);
  if (e == NULL) {
    return MIBOX_ERROR_MEMORY;
  }
  const size_t width = mbx_round_up(channels, MBX_PAD);
  *e = (mibox_covariance){channels,
                          width,
                          shrinkage,
                          mbx_matrix(1, channels),
                          mbx_matrix(BLOCK, width),
                          mbx_matrix(width, width)};
  if (e->mean == NULL || e->centred == NULL || e->sums == NULL) {
    mibox_covariance_destroy(e);
    return MIBOX_ERROR_MEMORY;
  }
  *estimator = e;
  return MIBOX_OK;
}

static void find_mean(const mibox_covariance *e, const double *in, size_t samples, size_t stride) {
  static const double one = 1;
  mbx_kernels()->multiply(&(mbx_product){.rows = 1,
                                         .depth = samples,
                                         .columns = e->channels,
                                         .a = &one,
                                         .b = in,
                                         .b_stride = stride,
                                         .c = e->mean});
  for (size_t c = 0; c < e->channels; c++) {
    e->mean[c] /= (double)samples;
  }
}

void mbx_add_outer_products(const double *rows, size_t count, size_t width, double *sums) {
  const mbx_kernel_table *kernels = mbx_kernels();
  const size_t step = mbx_round_up(kernels->lanes, MBX_PAD);
  for (size_t i = 0; i < width; i += step) {
    mbx_product job = {.rows = mbx_min(step, width - i),
                       .depth = count,
                       .columns = width - i,
                       .a = rows + i,
                       .a_row = 1,
                       .a_depth = width,
                       .b = rows + i,
                       .b_stride = width,
                       .c_stride = width,
                       .accumulate = true};
    job.c = sums + i * width + i;
    kernels->multiply(&job);
  }
}

/* Adds a block's outer products. Returns its summed fourth powers of length, if they are needed. */
static double add_block(mibox_covariance *e, const double *in, size_t samples, size_t stride) {
  mbx_kernels()->add(
      &(mbx_sum){samples, e->channels, in, stride, -1, e->mean, 0, e->centred, e->width});
  double fourth_powers = 0;
  for (size_t t = 0; e->shrinkage == MIBOX_SHRINK_LEDOIT_WOLF && t < samples; t++) {
    const double *row = e->centred + t * e->width;
    const double square = mbx_dot(row, row, e->channels);
    fourth_powers += square * square;
  }
  mbx_add_outer_products(e->centred, samples, e->width, e->sums);
  return fourth_powers;
}

void mbx_shrink(double *covariance, size_t channels, double shrinkage, double samples,
                double fourth_powers) {
  const double p = (double)channels;
  const double trace = mbx_trace(covariance, channels);
  if (shrinkage < 0) {
    const double norm = mbx_dot(covariance, covariance, channels * channels);
    const double distance = norm - trace * trace / p; /* squared, from the target */
    const double error = shrinkage == MIBOX_SHRINK_OAS ? (norm + trace * trace) / (samples + 1)
                                                       : (fourth_powers / samples - norm) / samples;
    shrinkage = error < distance ? fmax(error / distance, 0) : 1;
  }
  for (size_t i = 0; i < channels * channels; i++) {
    covariance[i] *= 1 - shrinkage;
  }
  for (size_t c = 0; c < channels; c++) {
    covariance[c * channels + c] += shrinkage * trace / p;
  }
}

mibox_status mibox_covariance_execute(mibox_covariance *estimator, const double *in, size_t samples,
                                      size_t stride, double *out) {
  if (estimator == NULL || in == NULL || out == NULL || samples < 2 ||
      stride < estimator->channels) {
    return MIBOX_ERROR_ARGUMENT;
  }
  const size_t channels = estimator->channels;
  const size_t width = estimator->width;
  find_mean(estimator, in, samples, stride);
  memset(estimator->sums, 0, width * width * sizeof(double));
  double fourth_powers = 0;
  for (size_t t = 0; t < samples; t += BLOCK) {
    fourth_powers += add_block(estimator, in + t * stride, mbx_min(BLOCK, samples - t), stride);
  }
  for (size_t i = 0; i < channels; i++) {
    for (size_t j = i; j < channels; j++) {
      out[i * channels + j] = estimator->sums[i * width + j] / (double)samples;
      out[j * channels + i] = out[i * channels + j];
    }
  }
  if (estimator->shrinkage != 0) {
    mbx_shrink(out, channels, estimator->shrinkage, (double)samples, fourth_powers);
  }
  return mbx_all_finite(out, channels * channels) ? MIBOX_OK : MIBOX_ERROR_NOT_FINITE;
}

void mibox_covariance_destroy(mibox_covariance *estimator) {
  if (estimator != NULL) {
    free(estimator->mean);
    free(estimator->centred);
    free(estimator->sums);
    free(estimator);
  }
}
