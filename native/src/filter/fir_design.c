#include "filter/common.h"

/* The ideal low-pass filter, `offset` samples from its middle; cutoff is in cycles a sample. */
static double low_pass(double cutoff, double offset) {
  return offset == 0 ? 2 * cutoff : sin(2 * MBX_PI * cutoff * offset) / (MBX_PI * offset);
}

static double ideal(mibox_response response, double low, double high, double offset) {
  const double impulse = offset == 0 ? 1 : 0;
  switch (response) {
    case MIBOX_LOW_PASS:
      return low_pass(high, offset);
    case MIBOX_HIGH_PASS:
      return impulse - low_pass(low, offset);
    case MIBOX_BAND_PASS:
      return low_pass(high, offset) - low_pass(low, offset);
    case MIBOX_BAND_STOP:
      break;
  }
  return impulse - low_pass(high, offset) + low_pass(low, offset);
}

static double passband_middle(mibox_response response, double low, double high) {
  if (response == MIBOX_BAND_PASS) {
    return (low + high) / 2;
  }
  return response == MIBOX_HIGH_PASS ? 0.5 : 0;
}

mibox_status mibox_fir_design(mibox_response response, mibox_window window, size_t length,
                              double low, double high, double rate, double *taps) {
  static const double cosine_terms[][3] = {[MIBOX_HAMMING] = {0.54, 0.46, 0},
                                           [MIBOX_HANN] = {0.5, 0.5, 0},
                                           [MIBOX_BLACKMAN] = {0.42, 0.5, 0.08}};
  if (taps == NULL || !mbx_within(length, 3, MIBOX_MAX_TAPS) || length % 2 == 0 ||
      (size_t)window > MIBOX_BLACKMAN || !mbx_valid_edges(response, low, high, rate)) {
    return MIBOX_ERROR_ARGUMENT;
  }
  const double *terms = cosine_terms[window];
  const double half = (double)(length - 1) / 2;
  const double unit = passband_middle(response, low / rate, high / rate);
  double gain = 0;
  for (size_t i = 0; i < length; i++) {
    const double offset = (double)i - half;
    const double phase = MBX_PI * offset / half;
    taps[i] = ideal(response, low / rate, high / rate, offset) *
              (terms[0] + terms[1] * cos(phase) + terms[2] * cos(2 * phase));
    gain += taps[i] * cos(2 * MBX_PI * unit * offset);
  }
  for (size_t i = 0; i < length; i++) {
    taps[i] /= gain;
  }
  return MIBOX_OK;
}
