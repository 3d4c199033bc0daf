/* Operations on a finished window of signal, [samples][channels]. */
#ifndef MIBOX_EPOCH_H
#define MIBOX_EPOCH_H

#include "mibox/base.h"

/* One of the operations below, made for windows of one size. */
typedef struct mibox_epoch_op mibox_epoch_op;

/* Filters forward and backward, with the window extended by point reflection at each end.
 * taps: [length], with length <= samples. Its output is [samples][channels]. */
MIBOX_API mibox_status mibox_zero_phase_create(const double *taps, size_t length, size_t samples,
                                               size_t channels, mibox_epoch_op **op);

/* Welch's one-sided power density, from half-overlapping Hann windows of `segment` samples, each
 * less its mean. Its output is [segment / 2 + 1][channels], at multiples of rate / segment.
 * FFTW allocates as it runs if `segment` is odd or has a large prime factor. */
MIBOX_API mibox_status mibox_welch_create(size_t segment, double rate, size_t samples,
                                          size_t channels, mibox_epoch_op **op);

/* The marginalised wavelet transform (Ma): each level's share of the summed absolute Daubechies-2
 * coefficients, with symmetric extension. Its output is [channels][levels + 1], from the finest
 * details to the approximation; a flat channel gives equal shares. levels: 1 to 16. */
MIBOX_API mibox_status mibox_mdwt_create(size_t levels, size_t samples, size_t channels,
                                         mibox_epoch_op **op);

/* in: [samples][channels]. */
MIBOX_API mibox_status mibox_epoch_op_execute(mibox_epoch_op *op, const double *in, double *out);
MIBOX_API void mibox_epoch_op_destroy(mibox_epoch_op *op);

#endif
