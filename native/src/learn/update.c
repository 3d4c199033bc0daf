/* Solves a learner's Gaussian processes, in the space of its kept trials. */
#include <cblas.h>
#include <math.h>
#include <string.h>

#include "learn/constants.h"
#include "learn/learner.h"

enum { GRAM_ROWS = 64 };

/* The last argument is Fortran's hidden string length. */
extern void dpotrf_(const char *triangle, const int *n, double *a, const int *lda, int *info,
                    size_t length);
extern void dpotri_(const char *triangle, const int *n, double *a, const int *lda, int *info,
                    size_t length);

/* What a contrast's fit needs, and no target reaches. */
typedef struct {
  double *along;     /* [count]: each trial's standardised score along the pool's pattern */
  double *inherited; /* [count]: its score by the older weights */
  double *basis;     /* [count][stride] */
  double *inverse;   /* [count][count]: of the kernel between the trials, with their noise */
} kernel;

static kernel kernel_of(const mbx_learner *l, size_t contrast) {
  const size_t room = l->shape.capacity;
  const size_t first = l->shape.relearns ? contrast * room : 0;
  return (kernel){l->known + 2 * first, l->known + 2 * first + room, l->basis + first * l->stride,
                  l->gram + first * room};
}

static double noise(const mbx_learner *l) { return NOISE * (double)(l->shape.classes - 1); }

/* Of the lower triangle, in place. */
static mibox_status invert(double *matrix, size_t n) {
  const int order = (int)n;
  int info = 0;
  dpotrf_("U", &order, matrix, &order, &info, 1);
  if (info == 0) {
    dpotri_("U", &order, matrix, &order, &info, 1);
  }
  return info == 0 ? MIBOX_OK : MIBOX_ERROR_SOLVER;
}

/* out: [count], each kept trial times a padded vector. */
static void project(const mbx_learner *l, const double *vector, double *out) {
  mbx_kernels()->dots(l->trials, l->count, vector, 1, l->stride, out);
}

static void add_scaled(double *sum, double factor, const double *vector, size_t count) {
  for (size_t f = 0; f < count; f++) {
    sum[f] += factor * vector[f];
  }
}

/* Row i of the basis times a vector is the kernel between trial i and that vector. */
static void make_basis(const mbx_learner *l, size_t contrast, kernel k) {
  const mbx_contrast_prior *prior = &l->priors[contrast];
  const size_t features = l->shape.features;
  double power = 0;
  for (const double *x = l->trials; x < l->trials + l->count * l->stride; x += l->stride) {
    for (size_t f = 0; f < features; f++) {
      power += prior->variances[f] * x[f] * x[f];
    }
  }
  const double scale = power > 0 ? (double)l->count / power : 0;
  for (size_t i = 0; i < l->count; i++) {
    const double *x = l->trials + i * l->stride;
    double *row = k.basis + i * l->stride;
    for (size_t f = 0; f < features; f++) {
      const size_t other = (size_t)(int32_t)l->shape.mirror[f];
      const double mirrored = other < features ? MIRRORED * prior->parity * x[other] : 0;
      row[f] = scale * prior->variances[f] * (x[f] + mirrored);
    }
    add_scaled(row, POOL_DOUBT * k.along[i] / l->fits[contrast].pattern_scale, prior->pattern,
               features);
  }
}

/* Only its lower triangle is read. A product of many trials is worth OpenBLAS's packing. */
static void make_gram(const mbx_learner *l, kernel k) {
  const size_t n = l->count;
  if (n <= GRAM_ROWS + 1) {
    mbx_kernels()->dots(l->trials, n, k.basis, n, l->stride, k.inverse);
    return;
  }
  const int stride = (int)l->stride;
  for (size_t first = 0; first < n; first += GRAM_ROWS) {
    const size_t rows = mbx_min(GRAM_ROWS, n - first);
    cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasTrans, (int)rows, (int)(first + rows), stride, 1,
                l->trials + first * l->stride, stride, k.basis, stride, 0, k.inverse + first * n,
                (int)n);
  }
}

/* Raises the eigenvalues of one band's weights, which are packed as a tangent vector is. */
static mibox_status sharpen(mbx_learner *l, double *packed) {
  const size_t n = l->shape.channels;
  const double *next = packed;
  for (size_t i = 0; i < n; i++) {
    for (size_t j = i; j < n; j++) {
      l->solver.vectors[i * n + j] = l->solver.vectors[j * n + i] =
          *next++ / (i == j ? 1 : sqrt(2));
    }
  }
  const mibox_status status = mbx_solve(&l->solver);
  for (size_t i = 0; i < n; i++) {
    l->solver.values[i] *= pow(fabs(l->solver.values[i]), SHARPENING);
  }
  mbx_compose(&l->solver, l->solver.values, l->matrix);
  for (size_t i = 0; i < n; i++) {
    for (size_t j = i; j < n; j++) {
      *packed++ = l->matrix[i * n + j] * (i == j ? 1 : sqrt(2));
    }
  }
  return status;
}

/* Keeps the sum of squares that the trials' scores had before. scratch: [count]. */
static mibox_status sharpen_all(mbx_learner *l, double *weights, double before, double *scratch) {
  const size_t each = l->shape.channels * (l->shape.channels + 1) / 2;
  mibox_status status = MIBOX_OK;
  for (size_t first = 0; status == MIBOX_OK && first < l->shape.features; first += each) {
    status = sharpen(l, weights + first);
  }
  project(l, weights, scratch);
  const double after = mbx_dot(scratch, scratch, l->count);
  cblas_dscal((int)l->shape.features, after > 0 ? sqrt(before / after) : 1, weights, 1);
  return status;
}

static double target(const mbx_learner *l, size_t trial, size_t contrast) {
  return l->targets[trial * (l->shape.classes - 1) + contrast];
}

static mibox_status prepare(mbx_learner *l, size_t contrast) {
  const size_t n = l->count;
  const kernel k = kernel_of(l, contrast);
  mbx_contrast_fit *fit = &l->fits[contrast];
  memcpy(l->vector, l->priors[contrast].pattern, l->shape.features * sizeof *l->vector);
  project(l, l->vector, k.along);
  fit->pattern_scale =
      sqrt((SCALE_TRIALS * USUAL_SCALE * USUAL_SCALE + mbx_dot(k.along, k.along, n)) /
           (SCALE_TRIALS + (double)n));
  for (size_t i = 0; i < n; i++) {
    k.along[i] /= fit->pattern_scale;
  }
  project(l, l->older + contrast * l->stride, k.inherited);
  make_basis(l, contrast, k);
  make_gram(l, k);
  for (size_t i = 0; i < n; i++) {
    k.inverse[i * n + i] += noise(l);
  }
  return invert(k.inverse, n);
}

/* From the score that each trial would get if it were left out. */
static void calibrate(mbx_learner *l, size_t contrast, bool first, const double *left_out) {
  mbx_contrast_fit *fit = &l->fits[contrast];
  const double count = (double)l->count;
  fit->score_scale =
      sqrt((SCALE_TRIALS * POOL_WEIGHT * POOL_WEIGHT + mbx_dot(left_out, left_out, l->count)) /
           (SCALE_TRIALS + count));
  /* Many trials count for no more than the evidence ever holds, so that later ones can move it. */
  const double share = fmin(1, 1 / (1 - RECENT) / count);
  for (size_t i = 0; first && i < l->count; i++) {
    const double score = mbx_clip_score(left_out[i] / fit->score_scale);
    fit->evidence += share;
    fit->products += share * score * target(l, i, contrast);
    fit->score_squares += share * score * score;
    fit->target_squares += share * target(l, i, contrast) * target(l, i, contrast);
  }
  fit->agreement *= first ? share : 1;
}

/* Adds the first rows of the basis, each times its factor. */
static void add_rows(const mbx_learner *l, kernel k, const double *factors, size_t rows,
                     double *sum) {
  cblas_dgemv(CblasRowMajor, CblasTrans, (int)rows, (int)l->shape.features, 1, k.basis,
              (int)l->stride, factors, 1, 1, sum, 1);
}

static mibox_status solve(mbx_learner *l, size_t contrast, bool first, size_t leaving) {
  const size_t n = l->count;
  const size_t features = l->shape.features;
  const kernel k = kernel_of(l, contrast);
  mbx_contrast_fit *fit = &l->fits[contrast];
  double *weights = l->weights + contrast * l->stride;
  double *older = l->older + contrast * l->stride;
  double *residual = l->columns;
  double *dual = residual + n;
  double *left_out = dual + n;
  for (size_t i = 0; first && i < n; i++) {
    fit->agreement += mbx_clip_score(k.along[i]) * target(l, i, contrast);
  }
  const double pooled = POOL_WEIGHT * tanh((POOL_ODDS + fit->agreement) / 2);
  for (size_t i = 0; i < n; i++) {
    residual[i] = target(l, i, contrast) - pooled * k.along[i] - k.inherited[i];
  }
  cblas_dsymv(CblasRowMajor, CblasLower, (int)n, 1, k.inverse, (int)n, residual, 1, 0, dual, 1);
  double squares = 0;
  for (size_t i = 0; i < n; i++) {
    const double score = target(l, i, contrast) - noise(l) * dual[i];
    squares += score * score;
    left_out[i] = target(l, i, contrast) - dual[i] / k.inverse[i * n + i];
  }
  memcpy(weights, older, features * sizeof *weights);
  add_scaled(weights, pooled / fit->pattern_scale, l->priors[contrast].pattern, features);
  add_rows(l, k, dual, n, weights);
  /* A trial that leaves keeps its share of the weights, which then only fades. */
  cblas_dscal((int)features, pow(1 - 1 / l->shape.horizon, (double)leaving), older, 1);
  add_rows(l, k, dual, leaving, older);
  calibrate(l, contrast, first, left_out);
  return sharpen_all(l, weights, squares, left_out);
}

mibox_status mbx_learner_refit(mbx_learner *l) {
  mibox_status status = MIBOX_OK;
  for (size_t j = 0; status == MIBOX_OK && j + 1 < l->shape.classes; j++) {
    l->fits[j] = (mbx_contrast_fit){.pattern_scale = l->fits[j].pattern_scale};
    status = solve(l, j, true, 0);
  }
  return status;
}

mibox_status mbx_learner_update(mbx_learner *l, bool first) {
  const size_t contrasts = l->shape.classes - 1;
  const size_t leaving = l->count - mbx_min(l->count, l->shape.kept);
  mibox_status status = MIBOX_OK;
  for (size_t j = 0; status == MIBOX_OK && l->count > 0 && j < contrasts; j++) {
    status = prepare(l, j);
    status = status == MIBOX_OK ? solve(l, j, first, leaving) : status;
  }
  l->count -= leaving;
  memmove(l->trials, l->trials + leaving * l->stride, l->count * l->stride * sizeof(double));
  memmove(l->targets, l->targets + leaving * contrasts, l->count * contrasts * sizeof(double));
  return status;
}
