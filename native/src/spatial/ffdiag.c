/* FFDiag (Ziehe et al. 2004): each step multiplies the filters by I + U, where U cancels what lies
 * off the diagonals to first order. It starts from the exact answer for two matrices, and shortens
 * any step that does not help. */
#include <cblas.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/eigen.h"
#include "base/support.h"
#include "mibox/spatial.h"
#include "spatial/whiten.h"

enum { MOST_STEPS = 500, MOST_HALVINGS = 12 };

typedef struct {
  const double *matrices;
  size_t count;
  size_t channels;
  size_t rank;
  double *seen;      /* [count][rank][rank]: the matrices through the filters last tried */
  double *update;    /* [rank][rank] */
  double *candidate; /* [rank][channels] */
  double *scratch;   /* [channels][channels] */
  double *scales;    /* [channels] */
} search;

/* Scales the filters to a mean power of 1, and returns the sum of squares off the diagonals. */
static double try_filters(const search *s, double *filters) {
  const size_t r = s->rank;
  const size_t n = s->channels;
  memset(s->scales, 0, r * sizeof *s->scales);
  for (size_t k = 0; k < s->count; k++) {
    double *seen = s->seen + k * r * r;
    mbx_congruence(filters, r, n, s->matrices + k * n * n, s->scratch, seen);
    cblas_daxpy((int)r, 1 / (double)s->count, seen, (int)r + 1, s->scales, 1);
  }
  for (size_t i = 0; i < r; i++) {
    s->scales[i] = 1 / sqrt(s->scales[i]);
    cblas_dscal((int)n, s->scales[i], filters + i * n, 1);
  }
  double cost = 0;
  for (double *seen = s->seen; seen < s->seen + s->count * r * r; seen += r * r) {
    for (size_t i = 0; i < r; i++) {
      double *row = seen + i * r;
      for (size_t j = 0; j < r; j++) {
        row[j] *= s->scales[i] * s->scales[j];
      }
      cost += mbx_dot(row, row, i) + mbx_dot(row + i + 1, row + i + 1, r - i - 1);
    }
  }
  return cost;
}

/* The paper's Eq. 17. Two sources that no class tells apart make it singular, hence the ridge. */
static void solve_pair(const search *s, size_t i, size_t j) {
  const size_t r = s->rank;
  double z_ii = 1e-9;
  double z_jj = 1e-9;
  double z_ij = 0;
  double y_ij = 0;
  double y_ji = 0;
  for (size_t k = 0; k < s->count; k++) {
    const double *seen = s->seen + k * r * r;
    z_ii += seen[i * r + i] * seen[i * r + i];
    z_jj += seen[j * r + j] * seen[j * r + j];
    z_ij += seen[i * r + i] * seen[j * r + j];
    y_ij += seen[j * r + j] * seen[i * r + j];
    y_ji += seen[i * r + i] * seen[i * r + j];
  }
  const double determinant = z_ii * z_jj - z_ij * z_ij;
  s->update[i * r + j] = (z_ij * y_ji - z_ii * y_ij) / determinant;
  s->update[j * r + i] = (z_ij * y_ij - z_jj * y_ji) / determinant;
}

/* Returns the new cost, or the old one if no step lowers it. */
static double improve(const search *s, double *filters, double cost) {
  const size_t r = s->rank;
  const size_t size = r * s->channels;
  for (size_t i = 0; i < r; i++) {
    s->update[i * r + i] = 0;
    for (size_t j = 0; j < i; j++) {
      solve_pair(s, i, j);
    }
  }
  /* A norm under 1 keeps I + U invertible. */
  const double longest = fmin(1, 0.9 / cblas_dnrm2((int)(r * r), s->update, 1));
  for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
    mbx_times(s->update, filters, r, r, s->channels, s->candidate);
    const double length = ldexp(longest, -halvings);
    for (size_t i = 0; i < size; i++) {
      s->candidate[i] = filters[i] + length * s->candidate[i];
    }
    const double tried = try_filters(s, s->candidate);
    if (tried < cost) {
      memcpy(filters, s->candidate, size * sizeof *filters);
      return tried;
    }
  }
  return cost;
}

static mibox_status start(search *s, double *filters) {
  const size_t n = s->channels;
  for (size_t k = 0; k < s->count; k++) {
    cblas_daxpy((int)(n * n), 1, s->matrices + k * n * n, 1, s->candidate, 1);
  }
  mibox_status status = mbx_whiten(s->candidate, n, s->scales, &s->rank);
  if (status == MIBOX_OK) {
    mbx_congruence(s->candidate, s->rank, n, s->matrices, s->scratch, s->update);
    status = mbx_eigen(s->update, s->rank, s->scales);
    mbx_times(s->update, s->candidate, s->rank, s->rank, n, filters);
  }
  return status;
}

mibox_status mibox_joint_diagonalise(const double *matrices, size_t count, size_t channels,
                                     double *filters, size_t *rank) {
  if (matrices == NULL || filters == NULL || rank == NULL ||
      !mbx_within(count, 2, MIBOX_MAX_TRIALS) || !mbx_within(channels, 1, MIBOX_MAX_DIMENSIONS)) {
    return MIBOX_ERROR_ARGUMENT;
  }
  const size_t n = channels;
  search s = {matrices,
              count,
              n,
              0,
              mbx_matrix(count * n, n),
              mbx_matrix(n, n),
              mbx_matrix(n, n),
              mbx_matrix(n, n),
              mbx_matrix(1, n)};
  const bool allocated = s.seen != NULL && s.update != NULL && s.candidate != NULL &&
                         s.scratch != NULL && s.scales != NULL;
  const mibox_status status = allocated ? start(&s, filters) : MIBOX_ERROR_MEMORY;
  if (status == MIBOX_OK) {
    double cost = try_filters(&s, filters);
    double before = INFINITY;
    for (int step = 0; step < MOST_STEPS && cost > 1e-24 && cost < (1 - 1e-7) * before; step++) {
      before = cost;
      cost = improve(&s, filters, cost);
    }
    for (size_t i = 0; i < s.rank; i++) {
      mbx_make_largest_positive(filters + i * n, n);
    }
    *rank = s.rank;
  }
  free(s.seen);
  free(s.update);
  free(s.candidate);
  free(s.scratch);
  free(s.scales);
  return status;
}
