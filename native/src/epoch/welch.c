/* work: the scaled window [segment], one segment, and its spectrum. */
#include <math.h>
#include <string.h>

#include "base/fft.h"
#include "epoch/op.h"

static size_t hop(const mibox_epoch_op *op) { return op->size - op->size / 2; }

static size_t segments(const mibox_epoch_op *op) { return 1 + (op->samples - op->size) / hop(op); }

static void add_segment(const mibox_epoch_op *op, const double *in, double *out) {
  const size_t size = op->size;
  double *segment = op->work + size;
  const double *spectrum = segment + size;
  double mean = 0;
  for (size_t t = 0; t < size; t++) {
    mean += in[t * op->channels];
  }
  for (size_t t = 0; t < size; t++) {
    segment[t] = op->work[t] * (in[t * op->channels] - mean / (double)size);
  }
  fftw_execute(op->plan);
  for (size_t bin = 0; 2 * bin <= size; bin++) {
    const double sides = bin == 0 || 2 * bin == size ? 1 : 2;
    out[bin * op->channels] += sides * mbx_dot(spectrum + 2 * bin, spectrum + 2 * bin, 2);
  }
}

static void run(const mibox_epoch_op *op, const double *in, double *out) {
  memset(out, 0, (op->size / 2 + 1) * op->channels * sizeof *out);
  for (size_t i = 0; i < segments(op); i++) {
    for (size_t c = 0; c < op->channels; c++) {
      add_segment(op, in + i * hop(op) * op->channels + c, out + c);
    }
  }
}

static void destroy_plan(void *plan) { mbx_fft_destroy(plan); }

mibox_status mibox_welch_create(size_t segment, double rate, size_t samples, size_t channels,
                                mibox_epoch_op **op) {
  if (op == NULL || !mbx_within(segment, 2, samples) || !(rate > 0) || !isfinite(rate)) {
    return MIBOX_ERROR_ARGUMENT;
  }
  mibox_epoch_op *made = NULL;
  const mibox_status status = mbx_op_create(
      (mibox_epoch_op){samples, channels, segment, .run = run, .destroy_plan = destroy_plan},
      3 * segment + 2, &made);
  if (status != MIBOX_OK) {
    return status;
  }
  double *window = made->work;
  made->plan = mbx_fft_plan(segment, window + segment, window + 2 * segment, true);
  if (made->plan == NULL) {
    mibox_epoch_op_destroy(made);
    return MIBOX_ERROR_SOLVER;
  }
  for (size_t t = 0; t < segment; t++) {
    window[t] = 1 - cos(2 * MBX_PI * (double)t / (double)segment);
  }
  const double scale = 1 / sqrt(mbx_dot(window, window, segment) * rate * (double)segments(made));
  for (size_t t = 0; t < segment; t++) {
    window[t] *= scale;
  }
  *op = made;
  return MIBOX_OK;
}
