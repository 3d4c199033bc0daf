#include "check.h"

static const int32_t labels[] = {0, 1, 0, 1};

static void kde_matches_its_closed_form_far_into_the_tail(void) {
  const double points[] = {-1, 8, 1, 12};
  const double h2 = pow(2 * 3 / 4.0, -0.4); /* of class 0, whose variance is 1 */
  double out[2];
  mibox_kde *kde = NULL;
  OK(mibox_kde_create(points, labels, 4, 1, 2, &kde));
  OK(mibox_kde_log_density(kde, &(double){0}, out));
  NEAR(out[0], -0.5 / h2 - 0.5 * log(2 * MBX_PI * h2), 1e-14);
  OK(mibox_kde_log_density(kde, &(double){1001}, out));
  NEAR(out[0], -0.5e6 / h2 - log(2) - 0.5 * log(2 * MBX_PI * h2), 1e-8);
  OK(mibox_kde_probabilities(kde, &(double){1001}, out));
  CHECK(out[0] == 0 && out[1] == 1);
  CHECK(mibox_kde_probabilities(kde, &(double){NAN}, out) == MIBOX_ERROR_NOT_FINITE);
  mibox_kde_destroy(kde);
}

static void kde_survives_constant_features_and_classes(void) {
  const double points[] = {5, 0, 5, 3, 5, 0, 5, 4};
  double out[2];
  mibox_kde *kde = NULL;
  OK(mibox_kde_create(points, labels, 4, 2, 2, &kde));
  OK(mibox_kde_probabilities(kde, (double[]){9, 0}, out));
  NEAR(out[0], 1, 1e-6);
  OK(mibox_kde_probabilities(kde, (double[]){9, 3.5}, out));
  NEAR(out[1], 1, 1e-6);
  mibox_kde_destroy(kde);
  CHECK(mibox_kde_create((double[]){2, 2, 2, 2}, labels, 4, 1, 2, &kde) == MIBOX_ERROR_RANK);
  CHECK(mibox_kde_create(points, labels, 3, 2, 2, &kde) == MIBOX_ERROR_TOO_FEW_TRIALS);
  CHECK(mibox_kde_create(points, labels, 4, 2, 1, &kde) == MIBOX_ERROR_ARGUMENT);
}

/* Means 0 and 4 with variance 1 give log odds of 4 x - 8. A copy of the feature, in other units,
 * and a constant change nothing. */
static void lda_gives_the_gaussian_log_odds(void) {
  const double features[] = {-1, -1e9, 7, 3, 3e9, 7, 1, 1e9, 7, 5, 5e9, 7};
  double weights[2 * 4];
  double out[2];
  OK(mibox_lda_fit(features, labels, 4, 3, 2, 0, weights));
  OK(mibox_linear_probabilities(weights, 3, 2, (double[]){2.5, 2.5e9, 7}, out));
  NEAR(log(out[1] / out[0]), 2, 1e-12);
  CHECK(mibox_lda_fit(features, labels, 4, 3, 2, 1.5, weights) == MIBOX_ERROR_ARGUMENT);
  CHECK(mibox_lda_fit((double[]){1, 1, 1, 1}, labels, 4, 1, 2, 0, weights) == MIBOX_ERROR_RANK);
}

/* With one trial at each of -1 and 1, the weight w solves w = 2 cost / (1 + e^w). */
static void logistic_regression_meets_its_optimum(void) {
  double weights[4];
  double out[2];
  OK(mibox_logistic_fit((double[]){9, 11}, (int32_t[]){0, 1}, 2, 1, 2, 2 * log(3), weights));
  OK(mibox_linear_probabilities(weights, 1, 2, (double[]){11}, out));
  NEAR(out[1], 0.75, 1e-7);
}

int main(void) {
  logistic_regression_meets_its_optimum();
  kde_matches_its_closed_form_far_into_the_tail();
  kde_survives_constant_features_and_classes();
  lda_gives_the_gaussian_log_odds();
  return finish();
}
