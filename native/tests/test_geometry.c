/* Matrices A D A' with one A: every answer follows from the diagonals. */
#include "base/eigen.h"
#include "check.h"
#include "riemann/mean.h"

#define N ((size_t)7)
#define SETS ((size_t)5)

static double mixing[N * N];
static double powers[SETS][N];
static double matrices[SETS][N * N];

static void mix(const double *diagonal, double *out) {
  double d[N * N] = {0};
  double scratch[N * N];
  for (size_t i = 0; i < N; i++) {
    d[i * N + i] = diagonal[i];
  }
  mbx_congruence(mixing, N, N, d, scratch, out);
}

static void plant(size_t sources) {
  fill_normal(mixing, N * N);
  for (size_t k = 0; k < SETS; k++) {
    for (size_t i = 0; i < N; i++) {
      mixing[i * N + i] += 0.5;
      powers[k][i] = i < sources ? exp(3 * mbx_uniform(&seed)) : 0;
    }
  }
  for (size_t k = 0; k < SETS; k++) {
    mix(powers[k], matrices[k]);
  }
}

/* Sources 0 and 1 have one power in the first matrix and in the sum, so that the start cannot tell
 * them apart, and the iteration has work to do. */
static void ffdiag_recovers_a_skewed_mixing(size_t sources) {
  double filters[N * N];
  double gains[N * N];
  size_t rank = 0;
  plant(sources);
  for (size_t k = 0; k < SETS; k++) {
    powers[k][1] = powers[k == 0 ? 0 : SETS - k][0];
    mix(powers[k], matrices[k]);
  }
  OK(mibox_joint_diagonalise(matrices[0], SETS, N, filters, &rank));
  CHECK(rank == sources);
  mbx_times(filters, mixing, rank, N, N, gains);
  for (size_t i = 0; i < rank; i++) {
    size_t strong = 0;
    for (size_t j = 0; j < sources; j++) {
      strong += fabs(gains[i * N + j]) > 1e-7 ? 1 : 0;
    }
    CHECK(strong == 1);
  }
}

static void the_mean_is_geometric_and_distance_is_in_logs(void) {
  double expected[N * N];
  double mean[N * N];
  double geometric[N];
  double tangent[N * (N + 1) / 2];
  double squared = 0;
  plant(N);
  for (size_t i = 0; i < N; i++) {
    geometric[i] = pow(powers[0][i] * powers[1][i] * powers[2][i], 1.0 / 3);
    squared += pow(log(powers[4][i] / geometric[i]), 2);
  }
  mix(geometric, expected);
  mix((double[N]){0}, matrices[3]);
  OK(mibox_riemann_mean(matrices[0], 4, N, 1e-10, mean));
  ALL_NEAR(mean, expected, N * N, 1e-7);
  mibox_reference *reference = NULL;
  OK(mibox_reference_create(mean, N, &reference));
  OK(mibox_reference_tangent(reference, matrices[4], tangent));
  NEAR(mbx_dot(tangent, tangent, COUNT(tangent)), squared, 1e-7);
  OK(mibox_reference_tangent(reference, matrices[3], tangent));
  CHECK(isfinite(mbx_dot(tangent, tangent, COUNT(tangent))));
  mibox_reference_destroy(reference);
  CHECK(mibox_reference_create(matrices[3], N, &reference) == MIBOX_ERROR_RANK);
}

static void threads_change_no_bit_of_the_mean(void) {
  enum { MANY = 75 }; /* five parts, of which the last is short */
  static double many[MANY][N * N];
  double geometric[N] = {0};
  plant(N);
  for (size_t k = 0; k < MANY; k++) {
    for (size_t i = 0; i < N; i++) {
      const double level = 3 * mbx_uniform(&seed);
      powers[0][i] = exp(level);
      geometric[i] += level / MANY;
    }
    mix(powers[0], many[k]);
  }
  for (size_t i = 0; i < N; i++) {
    geometric[i] = exp(geometric[i]);
  }
  double expected[N * N];
  double alone[N * N];
  double shared[N * N];
  mix(geometric, expected);
  OK(mibox_riemann_mean(many[0], MANY, N, 1e-10, alone));
  ALL_NEAR(alone, expected, N * N, 1e-7);
  for (size_t threads = 2; threads < 20; threads += threads - 1) {
    OK(mbx_riemann_mean(many[0], MANY, N, 1e-10, threads, shared));
    ALL_NEAR(shared, alone, N * N, 0);
  }
}

static void following_whitens_first_and_then_moves(void) {
  double out[N * N];
  double before = 0;
  double after = 0;
  plant(N);
  for (size_t i = 0; i < N; i++) {
    before += powers[1][i] / powers[0][i];
    after += pow(powers[1][i] / powers[0][i], 0.75);
  }
  mibox_reference *reference = NULL;
  OK(mibox_reference_create(matrices[0], N, &reference));
  OK(mibox_reference_follow(reference, matrices[1], 0.25, out));
  NEAR(mbx_trace(out, N), before, 1e-7);
  OK(mibox_reference_follow(reference, (double[N * N]){0}, 1, out));
  OK(mibox_reference_follow(reference, matrices[1], 0, out));
  NEAR(mbx_trace(out, N), after, 1e-7);
  mibox_reference_destroy(reference);
}

int main(void) {
  ffdiag_recovers_a_skewed_mixing(N);
  ffdiag_recovers_a_skewed_mixing(N - 1);
  the_mean_is_geometric_and_distance_is_in_logs();
  threads_change_no_bit_of_the_mean();
  following_whitens_first_and_then_moves();
  return finish();
}
