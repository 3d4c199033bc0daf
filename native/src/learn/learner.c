/* A learner's memory, and its bookkeeping of evidence. */
#include "learn/learner.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "learn/constants.h"

static size_t contrasts(const mbx_learner *l) { return l->shape.classes - 1; }

mibox_status mbx_learner_init(mbx_learner *l, mbx_learner_shape shape) {
  const size_t stride = mbx_round_up(shape.features, MBX_PAD);
  const size_t room = shape.capacity;
  const size_t rows = room * (shape.relearns ? shape.classes - 1 : 1);
  *l = (mbx_learner){.shape = shape,
                     .stride = stride,
                     .priors = calloc(shape.classes, sizeof *l->priors),
                     .fits = calloc(shape.classes, sizeof *l->fits),
                     .weights = mbx_matrix(shape.classes, stride),
                     .older = mbx_matrix(shape.classes, stride),
                     .trials = mbx_matrix(room, stride),
                     .targets = mbx_matrix(room, shape.classes),
                     .basis = mbx_matrix(rows, stride),
                     .gram = mbx_matrix(rows, room),
                     .known = mbx_matrix(rows, 2),
                     .columns = mbx_matrix(3, room),
                     .vector = mbx_matrix(1, stride),
                     .matrix = mbx_matrix(shape.channels, shape.channels)};
  const bool allocated = l->priors != NULL && l->fits != NULL && l->weights != NULL &&
                         l->older != NULL && l->trials != NULL && l->targets != NULL &&
                         l->basis != NULL && l->gram != NULL && l->known != NULL &&
                         l->columns != NULL && l->vector != NULL && l->matrix != NULL;
  return allocated ? mbx_solver_init(&l->solver, shape.channels) : MIBOX_ERROR_MEMORY;
}

void mbx_learner_release(mbx_learner *l) {
  void *all[] = {l->priors, l->fits, l->weights, l->older,   l->trials, l->targets,
                 l->basis,  l->gram, l->known,   l->columns, l->vector, l->matrix};
  for (size_t i = 0; i < sizeof all / sizeof *all; i++) {
    free(all[i]);
  }
  mbx_solver_release(&l->solver);
}

void mbx_learner_begin(mbx_learner *l) {
  for (size_t j = 0; j < contrasts(l); j++) {
    l->fits[j] = (mbx_contrast_fit){.pattern_scale = USUAL_SCALE, .score_scale = USUAL_SCALE};
    memcpy(l->weights + j * l->stride, l->priors[j].pattern, l->shape.features * sizeof(double));
  }
}

static size_t saved_size(const mbx_learner *l, size_t count) {
  const size_t features = l->shape.features;
  return contrasts(l) * (MBX_FIT_SIZE + 2 * features) + count * (contrasts(l) + features);
}

static double *put(double *out, const void *values, size_t count) {
  memcpy(out, values, count * sizeof *out);
  return out + count;
}

size_t mbx_learner_save(const mbx_learner *l, double *out) {
  const size_t features = l->shape.features;
  for (size_t j = 0; out != NULL && j < contrasts(l); j++) {
    out = put(out, &l->fits[j], MBX_FIT_SIZE);
    out = put(out, l->weights + j * l->stride, features);
    out = put(out, l->older + j * l->stride, features);
  }
  for (size_t i = 0; out != NULL && i < l->count; i++) {
    out = put(out, l->targets + i * contrasts(l), contrasts(l));
    for (size_t f = 0; f < features; f++) {
      *out++ = l->trials[i * l->stride + f] * GRID;
    }
  }
  return saved_size(l, l->count);
}

static const double *take(const double *saved, void *values, size_t count) {
  memcpy(values, saved, count * sizeof *saved);
  return saved + count;
}

bool mbx_learner_restore(mbx_learner *l, const double *saved, size_t size) {
  const size_t features = l->shape.features;
  const size_t count =
      size < saved_size(l, 0) ? 0 : (size - saved_size(l, 0)) / (contrasts(l) + features);
  bool sound = size == saved_size(l, count) && count <= l->shape.kept;
  for (size_t j = 0; sound && j < contrasts(l); j++) {
    const mbx_contrast_fit *fit = &l->fits[j];
    saved = take(saved, &l->fits[j], MBX_FIT_SIZE);
    saved = take(saved, l->weights + j * l->stride, features);
    saved = take(saved, l->older + j * l->stride, features);
    sound = fit->pattern_scale > 0 && fit->score_scale > 0 && fit->evidence >= 0 &&
            fit->score_squares >= 0 && fit->target_squares >= 0;
  }
  for (; sound && l->count < count; l->count++) {
    saved = take(saved, l->targets + l->count * contrasts(l), contrasts(l));
    for (size_t f = 0; f < features; f++) {
      l->trials[l->count * l->stride + f] = *saved++ / GRID;
    }
  }
  return sound;
}

void mbx_learner_add(mbx_learner *l, const double *features, const double *targets) {
  for (size_t f = 0; f < l->shape.features; f++) {
    l->trials[l->count * l->stride + f] = floor(features[f] * GRID + 0.5) / GRID;
  }
  memcpy(l->targets + l->count++ * contrasts(l), targets, contrasts(l) * sizeof *targets);
}

void mbx_learner_count(mbx_learner *l, size_t contrast, const double *features, double score,
                       double target) {
  mbx_contrast_fit *fit = &l->fits[contrast];
  const double along = mbx_dot(features, l->priors[contrast].pattern, l->shape.features);
  fit->agreement = RECENT * fit->agreement + target * mbx_clip_score(along / fit->pattern_scale);
  fit->evidence = RECENT * fit->evidence + 1;
  fit->products = RECENT * fit->products + score * target;
  fit->score_squares = RECENT * fit->score_squares + score * score;
  fit->target_squares = RECENT * fit->target_squares + target * target;
}

static bool has_pattern(const mbx_learner *l, size_t contrast) {
  for (size_t f = 0; f < l->shape.features; f++) {
    if (l->priors[contrast].pattern[f] != 0) {
      return true;
    }
  }
  return false;
}

double mbx_learner_reliability(const mbx_learner *l, size_t contrast) {
  const mbx_contrast_fit *fit = &l->fits[contrast];
  const double expected = has_pattern(l, contrast) ? POOLED_RELIABILITY
                          : fit->evidence > 0      ? OWN_RELIABILITY
                                                   : 0;
  const double correlation =
      (fit->products + PRIOR_TRIALS * expected) /
      sqrt((fit->score_squares + PRIOR_TRIALS) * (fit->target_squares + PRIOR_TRIALS));
  return fmin(fmax(correlation, 0.05), 0.97);
}

int mbx_learner_contradicted(const mbx_learner *l) {
  for (size_t j = 0; j < contrasts(l); j++) {
    const mbx_contrast_fit *fit = &l->fits[j];
    /* The sum is then over 2.33 deviations below 0, which chance gives once in a hundred. */
    if (fit->evidence > 5 && fit->agreement < -2.33 * sqrt(fit->target_squares)) {
      return (int)j;
    }
  }
  return -1;
}
