/* A linear decoder of tangent vectors that starts from other people's patterns, and goes on
 * learning from the person's own trials. docs/learning.md gives the method.
 *
 * The classes are told apart by orthogonal contrasts, such as left against right. Each contrast is
 * a Gaussian process whose prior comes from the pool. */
#ifndef MIBOX_LEARNER_H
#define MIBOX_LEARNER_H

#include "base/eigen.h"
#include "base/support.h"

/* What the pool says of one contrast. */
typedef struct {
  const double *targets;   /* [classes], with a mean of 0 and a mean square of 1 */
  const double *pattern;   /* [features], of length 1; or all 0 if the pool has none */
  const double *variances; /* [features]: how much each tends to matter */
  double parity;           /* what exchanging the hemispheres multiplies it by; 0 if not known */
} mbx_contrast_prior;

/* What one contrast has learnt, as it is saved. Two vectors of features follow it: the weights
 * that decide, and the part of them that the trials which are no longer kept have left. */
typedef struct {
  double pattern_scale; /* the root mean square along the pattern */
  double score_scale;   /* the same of held-out scores */
  double agreement;     /* the sum of target times the standardised score along the pattern */
  double evidence;      /* the number of trials in that sum */
  double products;      /* the sums of held-out standardised score times target, */
  double score_squares; /* of that score squared, */
  double target_squares;
} mbx_contrast_fit;

enum { MBX_FIT_SIZE = sizeof(mbx_contrast_fit) / sizeof(double) };

typedef struct {
  size_t classes;
  size_t channels;
  size_t features;
  const double *mirror; /* [features]: the same across the midline, or `features` for none */
  size_t capacity;      /* the most trials that one update sees */
  size_t kept;          /* the most that stay after it */
  double horizon;       /* trials after which older ones count 1 / e */
  bool relearns;        /* each contrast's kernel stays, for mbx_learner_refit */
} mbx_learner_shape;

typedef struct {
  mbx_learner_shape shape;
  size_t stride;              /* features, padded */
  mbx_contrast_prior *priors; /* [classes - 1], for the owner to fill */
  mbx_contrast_fit *fits;
  double *weights; /* [classes - 1][stride] */
  double *older;   /* the same */
  size_t count;
  double *trials;  /* [capacity][stride] */
  double *targets; /* [capacity][classes - 1] */
  /* Scratch. If it relearns, the first three are there for each contrast. */
  double *basis;   /* [capacity][stride] */
  double *gram;    /* [capacity][capacity] */
  double *known;   /* [2][capacity] */
  double *columns; /* [3][capacity] */
  double *vector;  /* [stride] */
  double *matrix;  /* [channels][channels] */
  mbx_solver solver;
} mbx_learner;

/* Release it whatever the result.  */
mibox_status mbx_learner_init(mbx_learner *l, mbx_learner_shape shape);
void mbx_learner_release(mbx_learner *l);

/* Knows only the priors. */
void mbx_learner_begin(mbx_learner *l);

/* What it has learnt, as `size` values; `out` may be NULL. */
size_t mbx_learner_save(const mbx_learner *l, double *out);

/* Takes what mbx_learner_save gave; false if that does not fit. */
bool mbx_learner_restore(mbx_learner *l, const double *saved, size_t size);

/* Keeps a trial for the next update; there must be room. targets: [classes - 1]. */
void mbx_learner_add(mbx_learner *l, const double *features, const double *targets);

/* Fits the kept trials, and lets the oldest go. With `first`, none of them has been counted by
 * mbx_learner_count, and each is judged as if it had been left out. */
mibox_status mbx_learner_update(mbx_learner *l, bool first);

/* Repeats a first update, which let no trial go, after the targets have changed. */
mibox_status mbx_learner_refit(mbx_learner *l);

/* Counts, for one contrast, a trial that was scored before its class was known. */
void mbx_learner_count(mbx_learner *l, size_t contrast, const double *features, double score,
                       double target);

/* The correlation to expect between a contrast's score and its target. */
double mbx_learner_reliability(const mbx_learner *l, size_t contrast);

/* Whether the trials run clearly against the pool's pattern for some contrast: its index, or -1. */
int mbx_learner_contradicted(const mbx_learner *l);

/* Keeps one artefact from counting for more than a clear trial. */
static inline double mbx_clip_score(double z) { return z < -3 ? -3 : z > 3 ? 3 : z; }

#endif
