#include "base/eigen.h"
#include "check.h"

#define N ((size_t)5)

static void estimate(const double *in, size_t samples, size_t channels, double shrinkage,
                     double *out) {
  mibox_covariance *estimator = NULL;
  OK(mibox_covariance_create(channels, shrinkage, &estimator));
  OK(mibox_covariance_execute(estimator, in, samples, channels, out));
  mibox_covariance_destroy(estimator);
}

static void average_reference_has_known_eigenvalues(double shrinkage, const double *expected) {
  double x[4][3] = {{1, 4, 7}, {2, 0, 7}, {3, 6, 0}, {6, 2, 1}};
  for (size_t t = 0; t < 4; t++) {
    const double mean = (x[t][0] + x[t][1] + x[t][2]) / 3;
    for (size_t c = 0; c < 3; c++) {
      x[t][c] += 1e6 - mean; /* the offset must cost no accuracy */
    }
  }
  double covariance[9];
  double values[3];
  estimate((const double *)x, 4, 3, shrinkage, covariance);
  OK(mbx_eigen(covariance, 3, values));
  for (size_t i = 0; i < 3; i++) {
    NEAR(values[i] * 4 / 3, expected[i], 1e-4); /* expected for a divisor of n - 1 */
  }
}

/* out = A' diag(powers) A + floor I, for A [sources][N]. */
static void mix(const double *mixing, const double *powers, size_t sources, double floor,
                double *out) {
  for (size_t i = 0; i < N * N; i++) {
    out[i] = i / N == i % N ? floor : 0;
    for (size_t s = 0; s < sources; s++) {
      out[i] += mixing[s * N + i / N] * powers[s] * mixing[s * N + i % N];
    }
  }
}

static void csp_unmixes_planted_sources(size_t sources, double floor, double tolerance) {
  static const double powers[2][N] = {{1, 2, 9, 3, 4}, {9, 2, 1, 2, 5}};
  static const int32_t labels[] = {0, 1, 1};
  double mixing[N * N];
  double covariances[3 * N * N] = {0}; /* the third trial is flat */
  double filters[2 * N];
  size_t rank = 0;
  fill_normal(mixing, N * N);
  mix(mixing, powers[0], sources, floor, covariances);
  mix(mixing, powers[1], sources, floor, covariances + N * N);
  OK(mibox_csp_fit(covariances, labels, 3, N, 0, 1, filters, &rank));
  CHECK(rank == sources);
  for (size_t f = 0; f < 2; f++) {
    const double own = mbx_dot(filters + f * N, mixing + 2 * f * N, N);
    for (size_t s = 0; s < sources; s++) {
      NEAR(mbx_dot(filters + f * N, mixing + s * N, N) / own, s == 2 * f ? 1 : 0, tolerance);
    }
  }
}

static void csp_refuses_what_it_cannot_solve(void) {
  double covariances[] = {1, 1, 1, 1, 2, 2, 2, 2};
  double filters[4];
  size_t rank = 0;
  CHECK(mibox_csp_fit(covariances, (int32_t[]){0, 1}, 2, 2, 0, 1, filters, &rank) ==
        MIBOX_ERROR_RANK);
  CHECK(mibox_csp_fit(covariances, (int32_t[]){1, 1}, 2, 2, 0, 1, filters, &rank) ==
        MIBOX_ERROR_TOO_FEW_TRIALS);
  covariances[5] = NAN;
  CHECK(mibox_csp_fit(covariances, (int32_t[]){0, 1}, 2, 2, 0, 1, filters, &rank) ==
        MIBOX_ERROR_NOT_FINITE);
}

static void log_variance_is_the_log_share(void) {
  const double filters[] = {1, 0, 1, 1};
  double features[2];
  OK(mibox_log_variance((double[]){2, 1, 1, 4}, 2, filters, 2, features));
  NEAR(features[0], log(0.2), 1e-15);
  NEAR(features[1], log(0.8), 1e-15);
  OK(mibox_log_variance((double[]){0, 0, 0, 0}, 2, filters, 2, features));
  NEAR(features[0], log(0.5), 1e-15);
}

int main(void) {
  average_reference_has_known_eigenvalues(0, (double[]){0, 6.3333, 18.5});
  average_reference_has_known_eigenvalues(0.1, (double[]){0.8278, 6.5278, 17.4778});
  csp_unmixes_planted_sources(N, 0, 1e-10);
  csp_unmixes_planted_sources(3, 0, 1e-10);
  csp_unmixes_planted_sources(4, 1e-6, 1e-4); /* as if rounded to integers */
  csp_refuses_what_it_cannot_solve();
  log_variance_is_the_log_share();
  return finish();
}
