/* The stage of a learner: from recentred tangent vectors to the classes' log probabilities. */
#include <cblas.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "learn/learner.h"
#include "stage/kinds.h"

/* One contrast on one stream. */
typedef struct {
  double power;    /* of its recent scores, in units of their expected scale */
  double absorbed; /* what the reference has taken up of the classes, going by the decisions */
  double taught;   /* the same in targets, going by the cues */
  double scores;   /* summed over the trial's windows */
} running;

/* How the reference moved at one trial. */
typedef struct {
  bool fresh;   /* it began a recording */
  double share; /* of the way that the reference went toward it */
} lesson;

typedef struct {
  mbx_learner learner;
  lesson *lessons; /* [capacity], for a learner that relearns */
  size_t retaught;
  bool fresh;
  bool in_training; /* trials are only gathered, until the state is saved */
  double items_per_trial;
  double prior;  /* of the reference before it, in items */
  double memory; /* the same */
  double seen;
  double scored;
  running *contrasts;
  double *trial; /* [features]: the sum of its windows */
  double windows;
  double *scratch; /* [classes] */
} learning;

/* A score's usual size is known as well as after so many trials, and follows the last so many. */
#define FIRST_TRIALS 3.0
#define LATEST_TRIALS 30.0

/* The share of a run of one class that is kept from the reference. With all of it, a new day's
 * offset would pass for such a run, and be kept too. */
#define KEPT_EFFECT 0.5

static void restart(void *state) {
  learning *s = state;
  s->seen = s->prior;
  s->fresh = true;
  s->scored = FIRST_TRIALS * s->items_per_trial;
  for (size_t j = 0; j + 1 < s->learner.shape.classes; j++) {
    s->contrasts[j] = (running){.power = 1};
  }
}

static mbx_learner_shape read_shape(mbx_setup *setup) {
  const size_t features = setup->inputs;
  const mbx_learner_shape shape = {.classes = setup->outputs,
                                   .channels = mbx_size(setup, "channels"),
                                   .features = features,
                                   .mirror = mbx_indices(setup, "mirror", features, features + 1),
                                   .capacity = mbx_size(setup, "capacity"),
                                   .kept = mbx_size(setup, "kept"),
                                   .horizon = mbx_number(setup, "horizon"),
                                   .relearns = mbx_length(setup, "relearns") > 0};
  mbx_require(setup, mbx_within(shape.classes, 2, MIBOX_MAX_CLASSES) && shape.horizon >= 1 &&
                         shape.channels <= MIBOX_MAX_DIMENSIONS && shape.capacity > shape.kept &&
                         features % (shape.channels * (shape.channels + 1) / 2) == 0);
  return shape;
}

static mibox_status open_learner(void *state, mbx_setup *setup) {
  learning *s = state;
  const mbx_learner_shape shape = read_shape(setup);
  const size_t contrasts = shape.classes - 1;
  const double *targets = mbx_array(setup, "targets", contrasts * shape.classes);
  const double *patterns = mbx_array(setup, "patterns", contrasts * shape.features);
  const double *variances = mbx_array(setup, "variances", contrasts * shape.features);
  const double *parities = mbx_array(setup, "parities", contrasts);
  const size_t saved = mbx_length(setup, "learnt");
  const double *learnt = mbx_array(setup, "learnt", saved);
  s->in_training = mbx_number(setup, "in_training") != 0;
  s->items_per_trial = setup->pace.items_per_trial;
  s->prior = mbx_number(setup, "prior") * s->items_per_trial;
  s->memory = mbx_number(setup, "memory") * s->items_per_trial;
  if (!setup->valid) {
    return MIBOX_ERROR_ARGUMENT;
  }
  s->contrasts = calloc(contrasts, sizeof *s->contrasts);
  s->lessons = calloc(shape.capacity, sizeof *s->lessons);
  s->trial = mbx_matrix(1, shape.features);
  s->scratch = mbx_matrix(1, shape.classes);
  if (mbx_learner_init(&s->learner, shape) != MIBOX_OK || s->contrasts == NULL ||
      s->lessons == NULL || s->trial == NULL || s->scratch == NULL) {
    return MIBOX_ERROR_MEMORY;
  }
  for (size_t j = 0; j < contrasts; j++) {
    s->learner.priors[j] =
        (mbx_contrast_prior){targets + j * shape.classes, patterns + j * shape.features,
                             variances + j * shape.features, parities[j]};
  }
  restart(s);
  mbx_learner_begin(&s->learner);
  return mbx_checked(setup, saved == 0 || mbx_learner_restore(&s->learner, learnt, saved));
}

static double standardise(const learning *s, size_t contrast, const double *in) {
  const mbx_learner *l = &s->learner;
  running *own = &s->contrasts[contrast];
  const double score =
      cblas_ddot((int)l->shape.features, l->weights + contrast * l->stride, 1, in, 1) /
      l->fits[contrast].score_scale;
  own->power += (fmin(score * score, 9 * fmax(own->power, 1)) - own->power) / s->scored;
  /* Scores that run larger than expected, as on a noisy day, must not make it surer. */
  const double excess = sqrt(fmax(own->power, 1));
  own->scores += mbx_clip_score(score / excess);
  return mbx_clip_score(score / excess) + own->absorbed / excess;
}

static mibox_status score(void *state, const double *in, double *out) {
  learning *s = state;
  const mbx_learner *l = &s->learner;
  const size_t classes = l->shape.classes;
  s->seen = fmax(1, fmin(s->seen + 1, s->memory));
  s->scored = fmax(1, fmin(s->scored + 1, LATEST_TRIALS * s->items_per_trial));
  s->windows++;
  for (size_t f = 0; f < l->shape.features; f++) {
    s->trial[f] += in[f];
  }
  memset(out, 0, classes * sizeof *out);
  for (size_t j = 0; j + 1 < classes; j++) {
    const double r = mbx_learner_reliability(l, j);
    const double z = standardise(s, j, in);
    for (size_t c = 0; c < classes; c++) {
      const double mean = r * l->priors[j].targets[c];
      out[c] += mean * (z - mean / 2) / (1 - r * r);
    }
  }
  /* The reference moves toward this window, and so toward its class: later scores lack that much.
   */
  memcpy(s->scratch, out, classes * sizeof *out);
  mbx_softmax(s->scratch, classes);
  for (size_t j = 0; j + 1 < classes; j++) {
    const double effect =
        mbx_learner_reliability(l, j) * mbx_dot(l->priors[j].targets, s->scratch, classes);
    s->contrasts[j].absorbed += (KEPT_EFFECT * effect - s->contrasts[j].absorbed) / s->seen;
  }
  return MIBOX_OK;
}

/* A trial's targets lack what the reference had taken up of the classes before it. */
static void find_targets(learning *s, size_t label, lesson moved, double *targets) {
  for (size_t j = 0; j + 1 < s->learner.shape.classes; j++) {
    running *own = &s->contrasts[j];
    own->taught = moved.fresh ? 0 : own->taught;
    targets[j] = s->learner.priors[j].targets[label] - own->taught;
    own->taught += targets[j] * moved.share;
  }
}

static mibox_status reteach(learning *s, size_t label) {
  mbx_learner *l = &s->learner;
  if (label >= l->shape.classes || l->count == 0) {
    return MIBOX_ERROR_ARGUMENT;
  }
  find_targets(s, label, s->lessons[s->retaught],
               l->targets + s->retaught * (l->shape.classes - 1));
  s->retaught = (s->retaught + 1) % l->count;
  return s->retaught == 0 ? mbx_learner_refit(l) : MIBOX_OK;
}

static mibox_status teach(learning *s, size_t label) {
  mbx_learner *l = &s->learner;
  if (label >= l->shape.classes || l->count == l->shape.capacity) {
    return MIBOX_ERROR_ARGUMENT;
  }
  for (size_t f = 0; f < l->shape.features; f++) {
    s->trial[f] /= s->windows;
  }
  s->lessons[l->count] = (lesson){s->fresh, fmin(1, s->items_per_trial / s->seen)};
  s->fresh = false;
  find_targets(s, label, s->lessons[l->count], s->scratch);
  for (size_t j = 0; !s->in_training && j + 1 < l->shape.classes; j++) {
    mbx_learner_count(l, j, s->trial, s->contrasts[j].scores / s->windows, s->scratch[j]);
  }
  mbx_learner_add(l, s->trial, s->scratch);
  return s->in_training ? MIBOX_OK : mbx_learner_update(l, false);
}

static mibox_status learn(void *state, int label, int *contradicted) {
  learning *s = state;
  if (s->learner.shape.relearns && !s->in_training && label >= 0) {
    *contradicted = -1;
    return reteach(s, (size_t)label);
  }
  const mibox_status status = label < 0 || s->windows == 0 ? MIBOX_OK : teach(s, (size_t)label);
  memset(s->trial, 0, s->learner.shape.features * sizeof *s->trial);
  s->windows = 0;
  for (size_t j = 0; j + 1 < s->learner.shape.classes; j++) {
    s->contrasts[j].scores = 0;
  }
  *contradicted = mbx_learner_contradicted(&s->learner);
  return status;
}

static mibox_status save(void *state, double *out, size_t *size) {
  learning *s = state;
  const mibox_status status = s->in_training ? mbx_learner_update(&s->learner, true) : MIBOX_OK;
  s->in_training = false;
  *size = mbx_learner_save(&s->learner, out);
  return status;
}

static void close_learner(void *state) {
  learning *s = state;
  mbx_learner_release(&s->learner);
  free(s->contrasts);
  free(s->lessons);
  free(s->trial);
  free(s->scratch);
}

const mbx_kind mbx_learner_stage = {"learner",      sizeof(learning), open_learner,
                                    .run = score,   .reset = restart, .close = close_learner,
                                    .learn = learn, .save = save};
