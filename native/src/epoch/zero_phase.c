/* Filtering forward and backward is one convolution with the taps' autocorrelation.
 * work: that kernel, the result with padding, and the extended window. */
#include <string.h>

#include "epoch/op.h"
#include "kernels/kernels.h"

static void run(const mibox_epoch_op *op, const double *in, double *out) {
  const size_t width = op->channels;
  const size_t reach = op->size - 1;
  const size_t values = op->samples * width;
  const size_t columns = mbx_round_up(values, MBX_PAD);
  double *result = op->work + 2 * reach + 1;
  double *extended = result + columns;
  const double *last = in + values - width;
  memcpy(extended + reach * width, in, values * sizeof *in);
  for (size_t k = 1; k <= reach; k++) {
    for (size_t c = 0; c < width; c++) {
      extended[(reach - k) * width + c] = 2 * in[c] - in[k * width + c];
      extended[(reach + k - 1) * width + values + c] = 2 * last[c] - (last - k * width)[c];
    }
  }
  mbx_kernels()->multiply(&(mbx_product){.rows = 1,
                                         .depth = 2 * reach + 1,
                                         .columns = columns,
                                         .a = op->work,
                                         .a_depth = 1,
                                         .b = extended,
                                         .b_stride = width,
                                         .c = result});
  memcpy(out, result, values * sizeof *out);
}

mibox_status mibox_zero_phase_create(const double *taps, size_t length, size_t samples,
                                     size_t channels, mibox_epoch_op **op) {
  if (taps == NULL || !mbx_within(length, 1, mbx_min(samples, MIBOX_MAX_TAPS)) ||
      !mbx_all_finite(taps, length)) {
    return MIBOX_ERROR_ARGUMENT;
  }
  const mibox_status status =
      mbx_op_create((mibox_epoch_op){samples, channels, length, .run = run},
                    2 * (length + (samples + length) * channels + MBX_PAD), op);
  for (size_t lag = 0; status == MIBOX_OK && lag < length; lag++) {
    const double sum = mbx_dot(taps, taps + lag, length - lag);
    (*op)->work[length - 1 - lag] = sum;
    (*op)->work[length - 1 + lag] = sum;
  }
  return status;
}
