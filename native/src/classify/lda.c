#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/eigen.h"
#include "base/support.h"
#include "mibox/classify.h"
#include "mibox/spatial.h"

typedef struct {
  size_t d;
  size_t classes;
  mibox_covariance *estimator;
  double *members;    /* [trials][d]: one class at a time */
  double *means;      /* [classes][d] */
  double *scale;      /* [d] */
  double *covariance; /* [d][d]: of one class */
  double *pooled;     /* [d][d] */
  double *values;     /* [d] */
} workspace;

/* Centres and scales the members in place. A constant feature gets the scale 0. */
static void standardise(const workspace *w, size_t count, double *mean) {
  for (size_t j = 0; j < w->d; j++) {
    double *column = w->members + j;
    double sum = 0;
    double squares = 0;
    for (size_t i = 0; i < count; i++) {
      sum += column[i * w->d];
    }
    mean[j] = sum / (double)count;
    for (size_t i = 0; i < count; i++) {
      column[i * w->d] -= mean[j];
      squares += column[i * w->d] * column[i * w->d];
    }
    const double deviation = sqrt(squares / (double)count);
    w->scale[j] = deviation > 1e-12 * fabs(mean[j]) ? deviation : 0;
    for (size_t i = 0; i < count; i++) {
      column[i * w->d] = w->scale[j] > 0 ? column[i * w->d] / deviation : 0;
    }
  }
}

static mibox_status pool_class(const workspace *w, const double *features, const int32_t *labels,
                               size_t trials, size_t label) {
  const size_t d = w->d;
  size_t count = 0;
  for (size_t i = 0; i < trials; i++) {
    if ((size_t)labels[i] == label) {
      memcpy(w->members + count++ * d, features + i * d, d * sizeof *features);
    }
  }
  standardise(w, count, w->means + label * d);
  const mibox_status status =
      mibox_covariance_execute(w->estimator, w->members, count, d, w->covariance);
  for (size_t i = 0; i < d; i++) {
    for (size_t j = 0; j < d; j++) {
      const double unscaled = w->covariance[i * d + j] * w->scale[i] * w->scale[j];
      w->pooled[i * d + j] += unscaled / (double)w->classes;
    }
  }
  return status;
}

/* row = the inverse of the pooled covariance times (mean - centre), then the bias. */
static void discriminant(const workspace *w, size_t null_count, const double *centre, double *mean,
                         double *row) {
  const size_t d = w->d;
  memset(row, 0, (d + 1) * sizeof *row);
  for (size_t j = 0; j < d; j++) {
    mean[j] -= centre[j];
  }
  for (size_t k = null_count; k < d; k++) {
    const double *direction = w->pooled + k * d;
    const double along = mbx_dot(direction, mean, d) / w->values[k];
    for (size_t j = 0; j < d; j++) {
      row[j] += along * direction[j];
    }
  }
  row[d] = -0.5 * mbx_dot(row, mean, d) - mbx_dot(row, centre, d);
}

static mibox_status solve(const workspace *w, double *weights) {
  const size_t d = w->d;
  /* The rank is judged on correlations, so that it does not depend on the features' units. */
  for (size_t j = 0; j < d; j++) {
    w->scale[j] = w->pooled[j * d + j] > 0 ? 1 / sqrt(w->pooled[j * d + j]) : 0;
  }
  for (size_t i = 0; i < d * d; i++) {
    w->pooled[i] *= w->scale[i / d] * w->scale[i % d];
  }
  const mibox_status status = mbx_eigen(w->pooled, d, w->values);
  if (status != MIBOX_OK) {
    return status;
  }
  const size_t null_count = mbx_null_count(w->values, d);
  if (null_count == d) {
    return MIBOX_ERROR_RANK;
  }
  for (size_t i = 0; i < d * d; i++) {
    w->pooled[i] *= w->scale[i % d];
  }
  double *centre = w->covariance;
  memset(centre, 0, d * sizeof *centre);
  for (size_t i = 0; i < w->classes * d; i++) {
    centre[i % d] += w->means[i] / (double)w->classes;
  }
  for (size_t c = 0; c < w->classes; c++) {
    discriminant(w, null_count, centre, w->means + c * d, weights + c * (d + 1));
  }
  return MIBOX_OK;
}

mibox_status mibox_lda_fit(const double *features, const int32_t *labels, size_t trials,
                           size_t dimensions, size_t classes, double shrinkage, double *weights) {
  const size_t d = dimensions;
  mibox_status status = weights == NULL || classes < 2 || d > MIBOX_MAX_DIMENSIONS
                            ? MIBOX_ERROR_ARGUMENT
                            : mbx_check_trials(features, labels, trials, d, classes, 2);
  if (status != MIBOX_OK) {
    return status;
  }
  workspace w = {.d = d,
                 .classes = classes,
                 .members = mbx_matrix(trials, d),
                 .means = mbx_matrix(classes, d),
                 .scale = mbx_matrix(1, d),
                 .covariance = mbx_matrix(d, d),
                 .pooled = mbx_matrix(d, d),
                 .values = mbx_matrix(1, d)};
  status = w.members == NULL || w.means == NULL || w.scale == NULL || w.covariance == NULL ||
                   w.pooled == NULL || w.values == NULL
               ? MIBOX_ERROR_MEMORY
               : mibox_covariance_create(d, shrinkage, &w.estimator);
  for (size_t c = 0; status == MIBOX_OK && c < classes; c++) {
    status = pool_class(&w, features, labels, trials, c);
  }
  if (status == MIBOX_OK) {
    status = solve(&w, weights);
  }
  mibox_covariance_destroy(w.estimator);
  free(w.members);
  free(w.means);
  free(w.scale);
  free(w.covariance);
  free(w.pooled);
  free(w.values);
  return status;
}
