/* Band-pass, covariance, CSP and LDA with libmibox alone, on simulated trials in which a 12 Hz
 * rhythm is stronger on one channel or another. */
#include <math.h>
#include <mibox/mibox.h>
#include <stdio.h>
#include <stdlib.h>

enum { RATE = 250, SAMPLES = 500, CHANNELS = 3, TRAINING = 40, TRIALS = 60 };

static void must(mibox_status status) {
  if (status != MIBOX_OK) {
    printf("%s\n", mibox_status_message(status));
    exit(EXIT_FAILURE);
  }
}

static void simulate_trial(int32_t label, double *signal) {
  static uint32_t noise = 1;
  for (int t = 0; t < SAMPLES; t++) {
    for (int c = 0; c < CHANNELS; c++) {
      noise = noise * 1664525U + 1013904223U;
      const double rhythm = c == 2 * label ? 5 * sin(6.2831853 * 12 * t / RATE) : 0;
      signal[t * CHANNELS + c] = rhythm + 30.0 * noise / UINT32_MAX;
    }
  }
}

int main(void) {
  static double raw[SAMPLES * CHANNELS];
  static double filtered[SAMPLES * CHANNELS];
  static double covariances[TRIALS][CHANNELS * CHANNELS];
  int32_t labels[TRIALS];

  double sos[4 * 6];
  mibox_sos_bank *bank = NULL;
  mibox_covariance *estimator = NULL;
  must(mibox_butterworth(MIBOX_BAND_PASS, 4, 8, 30, RATE, sos));
  must(mibox_sos_bank_create(sos, 1, 4, CHANNELS, MIBOX_START_FIRST_SAMPLE, &bank));
  must(mibox_covariance_create(CHANNELS, 0, &estimator));
  for (int i = 0; i < TRIALS; i++) {
    labels[i] = i % 2;
    simulate_trial(labels[i], raw);
    must(mibox_sos_bank_execute(bank, raw, SAMPLES, filtered));
    must(mibox_covariance_execute(estimator, filtered, SAMPLES, CHANNELS, covariances[i]));
  }
  mibox_sos_bank_destroy(bank);
  mibox_covariance_destroy(estimator);

  double filters[2 * CHANNELS];
  double features[TRIALS][2];
  double weights[2 * 3];
  size_t rank = 0;
  must(mibox_csp_fit((double *)covariances, labels, TRAINING, CHANNELS, 0, 1, filters, &rank));
  for (int i = 0; i < TRIALS; i++) {
    must(mibox_log_variance(covariances[i], CHANNELS, filters, 2, features[i]));
  }
  must(mibox_lda_fit((double *)features, labels, TRAINING, 2, 2, MIBOX_SHRINK_OAS, weights));

  int correct = 0;
  for (int i = TRAINING; i < TRIALS; i++) {
    double probabilities[2];
    must(mibox_linear_probabilities(weights, 2, 2, features[i], probabilities));
    correct += probabilities[labels[i]] > 0.5;
  }
  printf("%d of %d simulated test trials right\n", correct, TRIALS - TRAINING);
  return correct >= 18 ? EXIT_SUCCESS : EXIT_FAILURE;
}
