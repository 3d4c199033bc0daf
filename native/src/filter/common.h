/* Argument checks that IIR and FIR filters share. */
#ifndef MIBOX_FILTER_COMMON_H
#define MIBOX_FILTER_COMMON_H

#include <math.h>

#include "base/support.h"
#include "kernels/kernels.h"
#include "mibox/filter.h"

static inline bool mbx_valid_frequency(double frequency, double rate) {
  return isfinite(rate) && frequency > 0 && frequency < rate / 2;
}

static inline bool mbx_valid_edges(mibox_response response, double low, double high, double rate) {
  switch (response) {
    case MIBOX_LOW_PASS:
      return mbx_valid_frequency(high, rate);
    case MIBOX_HIGH_PASS:
      return mbx_valid_frequency(low, rate);
    case MIBOX_BAND_PASS:
    case MIBOX_BAND_STOP:
      return mbx_valid_frequency(low, rate) && mbx_valid_frequency(high, rate) && low < high;
  }
  return false;
}

static inline bool mbx_valid_bank(size_t bands, size_t channels, mibox_start start) {
  return bands > 0 && mbx_within(channels, 1, MIBOX_MAX_STREAMS / bands) &&
         (start == MIBOX_START_FIRST_SAMPLE || start == MIBOX_START_ZERO);
}

static inline mibox_status mbx_check_chunk(const double *in, size_t samples, size_t channels,
                                           const double *out) {
  if (in == NULL || out == NULL) {
    return samples == 0 ? MIBOX_OK : MIBOX_ERROR_ARGUMENT;
  }
  return mbx_all_finite(in, samples * channels) ? MIBOX_OK : MIBOX_ERROR_NOT_FINITE;
}

#endif
