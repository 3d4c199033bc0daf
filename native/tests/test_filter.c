#include <complex.h>

#include "check.h"

#define SAMPLES ((size_t)900)
#define CHANNELS ((size_t)5)
#define BANDS ((size_t)8)

static double in[SAMPLES * CHANNELS];
static double whole[SAMPLES * BANDS * CHANNELS];
static double pieces[COUNT(whole)];

static double gain(const double *sos, size_t sections, double frequency, double rate) {
  const double complex w = cexp(-2 * I * MBX_PI * frequency / rate);
  double complex h = 1;
  for (const double *k = sos; k < sos + 6 * sections; k += 6) {
    h *= (k[0] + w * (k[1] + w * k[2])) / (k[3] + w * (k[4] + w * k[5]));
  }
  return cabs(h);
}

/* |H|^2 = 1 / (1 + x^(2 order)), where x is the frequency as the prototype sees it. */
static void butterworth_has_its_closed_form_gain(void) {
  const double low = tan(MBX_PI * 8 / 250);
  const double high = tan(MBX_PI * 30 / 250);
  double sos[6 * MIBOX_MAX_ORDER];
  for (size_t order = 1; order <= MIBOX_MAX_ORDER; order++) {
    for (mibox_response r = MIBOX_LOW_PASS; r <= MIBOX_BAND_STOP; r++) {
      OK(mibox_butterworth(r, order, 8, 30, 250, sos));
      for (int f = 1; f < 125; f++) {
        const double w = tan(MBX_PI * f / 250);
        const double band = (w * w - low * high) / (w * (high - low));
        const double x[] = {w / high, low / w, band, 1 / band};
        NEAR(gain(sos, mibox_butterworth_sections(r, order), f, 250),
             1 / sqrt(1 + pow(x[r], 2 * (double)order)), 1e-11);
      }
    }
  }
}

static void notch_removes_only_its_frequency(void) {
  double sos[6];
  OK(mibox_notch(50, 2, 250, sos));
  NEAR(gain(sos, 1, 50, 250), 0, 1e-13);
  NEAR(gain(sos, 1, 51, 250), sqrt(0.5), 0.005);
  NEAR(gain(sos, 1, 20, 250), 1, 0.001);
}

static void state_carries_across_chunks_and_past_bad_input(void) {
  const double sos[] = {0.5, 0, 0, 1, -0.5, 0};
  const double ones[] = {1, 1};
  const double bad[70] = {1, [69] = NAN};
  double spoilt[COUNT(bad)];
  const double expected[] = {0.5, 0.75, 0.875, 0.9375};
  double out[4];
  mibox_sos_bank *bank = NULL;
  OK(mibox_sos_bank_create(sos, 1, 1, 1, MIBOX_START_ZERO, &bank));
  OK(mibox_sos_bank_execute(bank, ones, 2, out));
  CHECK(mibox_sos_bank_execute(bank, bad, COUNT(bad), spoilt) == MIBOX_ERROR_NOT_FINITE);
  OK(mibox_sos_bank_execute(bank, ones, 2, out + 2));
  ALL_NEAR(out, expected, 4, 0);
  mibox_sos_bank_destroy(bank);
}

static double peak_from_offset(mibox_start start) {
  double sos[24];
  double peak = 0;
  mibox_sos_bank *bank = NULL;
  OK(mibox_butterworth(MIBOX_BAND_PASS, 4, 8, 30, 250, sos));
  OK(mibox_sos_bank_create(sos, 1, 4, 1, start, &bank));
  for (size_t t = 0; t < SAMPLES; t++) {
    double y = 0;
    OK(mibox_sos_bank_execute(bank, &(double){60000}, 1, &y));
    peak = fmax(peak, fabs(y));
  }
  mibox_sos_bank_destroy(bank);
  return peak;
}

static void silence_never_turns_denormal(void) {
  double sos[24];
  double y = 1;
  mibox_sos_bank *bank = NULL;
  OK(mibox_butterworth(MIBOX_BAND_PASS, 4, 8, 30, 250, sos));
  OK(mibox_sos_bank_create(sos, 1, 4, 1, MIBOX_START_ZERO, &bank));
  for (size_t t = 0; t < 40000 && fpclassify(y) != FP_SUBNORMAL; t++) {
    OK(mibox_sos_bank_execute(bank, &(double){t == 0 ? 1 : 0}, 1, &y));
  }
  CHECK(y == 0);
  mibox_sos_bank_destroy(bank);
}

static void sos_bank_ignores_chunking(size_t order) {
  double sos[BANDS * 6 * MIBOX_MAX_ORDER];
  for (size_t band = 0; band < BANDS; band++) {
    OK(mibox_butterworth(MIBOX_BAND_PASS, order, 4 + (double)band, 30, 250,
                         sos + band * 6 * order));
  }
  mibox_sos_bank *bank = NULL;
  OK(mibox_sos_bank_create(sos, BANDS, order, CHANNELS, MIBOX_START_FIRST_SAMPLE, &bank));
  OK(mibox_sos_bank_execute(bank, in, SAMPLES, whole));
  mibox_sos_bank_reset(bank);
  for (size_t t = 0, count = 0; t < SAMPLES; t += count) {
    count = mbx_min(below(70), SAMPLES - t);
    OK(mibox_sos_bank_execute(bank, in + t * CHANNELS, count, pieces + t * BANDS * CHANNELS));
  }
  ALL_NEAR(pieces, whole, COUNT(whole), 0);
  mibox_sos_bank_destroy(bank);
}

static double convolve(const double *taps, size_t length, size_t t, size_t c, mibox_start start) {
  const double before = start == MIBOX_START_ZERO ? 0 : in[c];
  double sum = 0;
  for (size_t k = 0; k < length; k++) {
    sum += taps[k] * (k <= t ? in[(t - k) * CHANNELS + c] : before);
  }
  return sum;
}

static void fir_bank_convolves_whatever_the_chunking(size_t length, mibox_start start,
                                                     size_t symmetric_bands) {
  static double taps[BANDS * 1000];
  fill_normal(taps, COUNT(taps));
  for (size_t i = 0; i < symmetric_bands * length; i++) {
    taps[i] = taps[i - i % length + length - 1 - i % length];
  }
  mibox_fir_bank *bank = NULL;
  OK(mibox_fir_bank_create(taps, BANDS, length, CHANNELS, start, &bank));
  OK(mibox_fir_bank_execute(bank, in, SAMPLES, whole));
  for (size_t i = 0; i < COUNT(whole); i++) {
    const size_t band = i / CHANNELS % BANDS;
    pieces[i] = convolve(taps + band * length, length, i / CHANNELS / BANDS, i % CHANNELS, start);
  }
  ALL_NEAR(whole, pieces, COUNT(whole), 1e-11);
  mibox_fir_bank_reset(bank);
  for (size_t t = 0, count = 0; t < SAMPLES; t += count) {
    count = mbx_min(below(150), SAMPLES - t);
    OK(mibox_fir_bank_execute(bank, in + t * CHANNELS, count, pieces + t * BANDS * CHANNELS));
  }
  ALL_NEAR(pieces, whole, COUNT(whole), 0);
  mibox_fir_bank_destroy(bank);
}

static void bad_arguments_are_refused(void) {
  double room[24];
  const double unstable[] = {1, 0, 0, 1, -1, 0};
  const double stable[] = {1, 0, 0, 1, 0, 0};
  mibox_sos_bank *sos = NULL;
  mibox_fir_bank *fir = NULL;
  const mibox_status refusals[] = {
      mibox_butterworth(MIBOX_BAND_PASS, 4, 70, 90, 160, room),
      mibox_butterworth(MIBOX_BAND_PASS, 4, 30, 8, 160, room),
      mibox_butterworth(MIBOX_BAND_PASS, 0, 8, 30, 160, room),
      mibox_butterworth(MIBOX_LOW_PASS, 4, 0, NAN, 160, room),
      mibox_notch(50, 0, 160, room),
      mibox_fir_design(MIBOX_LOW_PASS, MIBOX_HANN, 8, 0, 30, 160, room),
      mibox_sos_bank_create(unstable, 1, 1, 1, MIBOX_START_ZERO, &sos),
      mibox_sos_bank_create(stable, 1, 1, SIZE_MAX, MIBOX_START_ZERO, &sos),
      mibox_sos_bank_execute(NULL, in, 1, whole),
      mibox_fir_bank_create(stable, 1, 0, 1, MIBOX_START_ZERO, &fir),
      mibox_fir_bank_execute(NULL, in, 1, whole)};
  for (size_t i = 0; i < COUNT(refusals); i++) {
    NEAR(refusals[i], MIBOX_ERROR_ARGUMENT, 0);
  }
  CHECK(sos == NULL && fir == NULL);
}

int main(void) {
  static const size_t lengths[] = {1, 2, 31, 128, 129, 192, 193, 1000};
  fill_normal(in, COUNT(in));
  butterworth_has_its_closed_form_gain();
  notch_removes_only_its_frequency();
  state_carries_across_chunks_and_past_bad_input();
  NEAR(peak_from_offset(MIBOX_START_FIRST_SAMPLE), 0, 1e-3);
  NEAR(peak_from_offset(MIBOX_START_ZERO), 25722, 1);
  silence_never_turns_denormal();
  for (size_t order = 1; order <= 9; order++) {
    sos_bank_ignores_chunking(order);
  }
  for (size_t i = 0; i < COUNT(lengths); i++) {
    fir_bank_convolves_whatever_the_chunking(lengths[i], MIBOX_START_FIRST_SAMPLE, BANDS - 1);
    fir_bank_convolves_whatever_the_chunking(lengths[i], MIBOX_START_FIRST_SAMPLE, BANDS);
    fir_bank_convolves_whatever_the_chunking(lengths[i], MIBOX_START_ZERO, 0);
  }
  bad_arguments_are_refused();
  return finish();
}
