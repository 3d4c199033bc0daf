/* work: one channel's approximation with room to extend it, and then the next level's. */
#include <math.h>
#include <string.h>

#include "epoch/op.h"

enum { TAPS = 4, MARGIN = TAPS - 1, MOST_LEVELS = 16 };

/* Halves x [*count] in place. Returns the summed absolute details. */
static double split(double *x, size_t *count, double *next) {
  const double root3 = sqrt(3);
  const double unit = 1 / sqrt(32);
  const double h[TAPS] = {(1 + root3) * unit, (3 + root3) * unit, (3 - root3) * unit,
                          (1 - root3) * unit};
  const size_t n = *count;
  for (size_t k = 1; k <= MARGIN; k++) {
    *(x - k) = x[k - 1];
    x[n + k - 1] = *(x + n - k);
  }
  *count = (n + MARGIN) / 2;
  double details = 0;
  for (size_t i = 0; i < *count; i++) {
    const double *from = x + 2 * i - 2;
    next[i] = mbx_dot(h, from, TAPS);
    details += fabs(h[3] * from[0] - h[2] * from[1] + h[1] * from[2] - h[0] * from[3]);
  }
  memcpy(x, next, *count * sizeof *x);
  return details;
}

static void run(const mibox_epoch_op *op, const double *in, double *out) {
  const size_t levels = op->size;
  double *x = op->work + MARGIN;
  for (size_t c = 0; c < op->channels; c++, out += levels + 1) {
    size_t count = op->samples;
    for (size_t t = 0; t < count; t++) {
      x[t] = in[t * op->channels + c];
    }
    double total = 0;
    for (size_t level = 0; level < levels; level++) {
      out[level] = split(x, &count, x + op->samples + MARGIN);
      total += out[level];
    }
    out[levels] = 0;
    for (size_t i = 0; i < count; i++) {
      out[levels] += fabs(x[i]);
    }
    total += out[levels];
    for (size_t level = 0; level <= levels; level++) {
      out[level] = total > 1e-150 ? out[level] / total : 1 / (double)(levels + 1);
    }
  }
}

mibox_status mibox_mdwt_create(size_t levels, size_t samples, size_t channels,
                               mibox_epoch_op **op) {
  if (!mbx_within(levels, 1, MOST_LEVELS) || samples < TAPS) {
    return MIBOX_ERROR_ARGUMENT;
  }
  return mbx_op_create((mibox_epoch_op){samples, channels, levels, .run = run},
                       2 * (samples + MARGIN), op);
}
