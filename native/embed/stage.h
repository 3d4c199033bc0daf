/* A model as data: stages, each of which is mostly one call of libmibox. model.c lists them. */
#ifndef STAGE_H
#define STAGE_H

#include "decoder.h"

typedef enum {
  STAGE_IIR,    /* values: [count][size][6] */
  STAGE_FIR,    /* values: [count][size] */
  STAGE_SPARSE, /* `count` terms: out[indices[2i]] += values[i] in[indices[2i + 1]], or times 1 for
                   the index -1 */
  STAGE_COVARIANCE,  /* of `count` bands and `size` channels; values: the shrinkage */
  STAGE_LOG_SHARES,  /* values: filters [out_size][size] */
  STAGE_POWERS,      /* the same */
  STAGE_LOG,         /* values: the least input */
  STAGE_MMI,         /* with `size` hidden units; values: the weights */
  STAGE_KDE,         /* values: [count][in_size]; indices: their labels */
  STAGE_SOFTMAX,     /* values: [out_size][in_size + 1] */
  STAGE_ONE_VS_REST, /* the same, as logistic functions that are scaled to sum to 1 */
  STAGE_HIERARCHY,   /* of each level's two probabilities; indices: the classes by level; values:
                        their priors */
  STAGE_RECENTRE,    /* values: the first reference [size][size], then the prior and the memory */
  STAGE_TANGENT,     /* values: the reference [size][size], then the common power's weight */
  STAGE_NEAREST      /* the softmax of minus the squared length of each of out_size equal parts */
} stage_kind;

/* `in` and `out` are places in a workspace. On the signal, they and the sizes are per sample. */
typedef struct {
  stage_kind kind;
  size_t in;
  size_t in_size;
  size_t out;
  size_t out_size;
  size_t count;
  size_t size;
  const double *values;
  const int32_t *indices;
} stage;

/* The last of the stages on the signal feeds the window, which lies at the start of the workspace
 * of the others. The last of those gives the probabilities. */
typedef struct {
  size_t signal_stages;
  size_t all_stages;
  const stage *stages;
  size_t width; /* of the signal that is cut */
  size_t signal_space;
  size_t window_space;
  int64_t first; /* from a cue to its first window */
  size_t length;
  size_t step;
  size_t windows;
  size_t longest_still; /* after which a channel counts as dead */
} program;

extern const program decoder_program;

typedef struct {
  void *object;
  double items_per_trial;
  double seen;
} stage_state;

mibox_status stage_open(const stage *s, stage_state *state);

/* count: the samples of a signal, the samples of a window for a covariance, and otherwise 1. */
mibox_status stage_apply(const stage *s, stage_state *state, const double *in, size_t count,
                         double *out);

void stage_reset(const stage *s, const stage_state *state);
void stage_close(const stage *s, const stage_state *state);

#endif
