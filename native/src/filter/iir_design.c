/* The analogue prototype's poles are moved to the wanted band, then through the bilinear
 * transform z = (1 + s) / (1 - s), under which f Hz lies at s = i tan(pi f / rate). */
#include <complex.h>

#include "filter/common.h"

typedef struct {
  double zeros[3];     /* every section's numerator, before scaling */
  double complex unit; /* 1 / z at a frequency where the gain is to be 1 */
} numerator;

static double complex bilinear(double complex s) { return (1 + s) / (1 - s); }

/* Each section gets unit gain, so that no stage of a long cascade overflows or underflows. */
static double *write_section(const numerator *n, double a1, double a2, double *row) {
  const double complex w = n->unit;
  const double gain =
      cabs(1 + w * (a1 + w * a2)) / cabs(n->zeros[0] + w * (n->zeros[1] + w * n->zeros[2]));
  for (size_t i = 0; i < 3; i++) {
    row[i] = gain * n->zeros[i];
  }
  row[3] = 1;
  row[4] = a1;
  row[5] = a2;
  return row + 6;
}

/* For analogue poles that are conjugates, or both real. */
static double *write_poles(const numerator *n, double complex p, double complex q, double *row) {
  return write_section(n, -creal(bilinear(p) + bilinear(q)), creal(bilinear(p) * bilinear(q)), row);
}

/* The prototype's poles in the upper half-plane; k = 0 is the most damped. */
static double complex prototype_pole(size_t k, size_t order) {
  return -cexp(-I * MBX_PI * (double)(2 * k + 1 + order % 2) / (double)(2 * order));
}

/* The prototype's poles are their own reciprocals as a set, so low-pass and high-pass share poles
 * and differ in their zeros. So do band-pass and band-stop. */
static void design_edge(bool low_pass, size_t order, double edge, double *row) {
  const double sign = low_pass ? 1 : -1;
  if (order % 2 == 1) {
    const numerator first_order = {{1, sign, 0}, sign};
    row = write_section(&first_order, -creal(bilinear(-edge)), 0, row);
  }
  const numerator n = {{1, 2 * sign, 1}, sign};
  for (size_t k = 0; k < order / 2; k++) {
    const double complex pole = edge * prototype_pole(k, order);
    row = write_poles(&n, pole, conj(pole), row);
  }
}

static void design_band(bool pass, size_t order, double low, double high, double *row) {
  const double complex centre = bilinear(I * sqrt(low * high));
  const numerator n =
      pass ? (numerator){{1, 0, -1}, conj(centre)} : (numerator){{1, -2 * creal(centre), 1}, 1};
  const double half_width = (high - low) / 2;
  if (order % 2 == 1) {
    const double complex spread = csqrt(half_width * half_width - low * high);
    row = write_poles(&n, -half_width + spread, -half_width - spread, row);
  }
  for (size_t k = 0; k < order / 2; k++) {
    const double complex pole = half_width * prototype_pole(k, order);
    const double complex spread = csqrt(pole * pole - low * high);
    row = write_poles(&n, pole + spread, conj(pole + spread), row);
    row = write_poles(&n, pole - spread, conj(pole - spread), row);
  }
}

static bool has_two_edges(mibox_response response) {
  return response == MIBOX_BAND_PASS || response == MIBOX_BAND_STOP;
}

size_t mibox_butterworth_sections(mibox_response response, size_t order) {
  return has_two_edges(response) ? order : (order + 1) / 2;
}

mibox_status mibox_butterworth(mibox_response response, size_t order, double low, double high,
                               double rate, double *sos) {
  if (sos == NULL || !mbx_within(order, 1, MIBOX_MAX_ORDER) ||
      !mbx_valid_edges(response, low, high, rate)) {
    return MIBOX_ERROR_ARGUMENT;
  }
  const double warped_low = tan(MBX_PI * low / rate);
  const double warped_high = tan(MBX_PI * high / rate);
  if (has_two_edges(response)) {
    design_band(response == MIBOX_BAND_PASS, order, warped_low, warped_high, sos);
  } else {
    const bool low_pass = response == MIBOX_LOW_PASS;
    design_edge(low_pass, order, low_pass ? warped_high : warped_low, sos);
  }
  return MIBOX_OK;
}

mibox_status mibox_notch(double frequency, double width, double rate, double *sos) {
  if (sos == NULL || !mbx_valid_frequency(frequency, rate) || !mbx_valid_frequency(width, rate)) {
    return MIBOX_ERROR_ARGUMENT;
  }
  const double cosine = cos(2 * MBX_PI * frequency / rate);
  const double gain = 1 / (1 + tan(MBX_PI * width / rate));
  const numerator n = {{1, -2 * cosine, 1}, 1};
  write_section(&n, -2 * gain * cosine, 2 * gain - 1, sos);
  return MIBOX_OK;
}
