/* Stages that see each band's covariance from a reference of its own. */
#include "mibox/riemann.h"

#include <math.h>
#include <stdlib.h>

#include "riemann/reference.h"
#include "stage/kinds.h"

typedef struct {
  size_t channels;
  size_t bands;
  mibox_reference **references;
  bool gives_tangents;
  double common_weight;
  double seen;   /* items, of recentre */
  double memory; /* the same */
  bool unset;    /* the first item will be the reference */
} viewpoint;

static size_t matrix_size(const viewpoint *s) { return s->channels * s->channels; }

static size_t tangent_size(const viewpoint *s) { return s->channels * (s->channels + 1) / 2; }

static mibox_status open_references(viewpoint *s, mbx_setup *setup, bool gives_tangents) {
  s->channels = mbx_size(setup, "channels");
  s->gives_tangents = gives_tangents;
  s->common_weight = gives_tangents ? mbx_number(setup, "common_weight") : 1;
  const double *matrices = mbx_array(setup, "reference", setup->inputs);
  if (!setup->valid || !mbx_within(s->channels, 1, MIBOX_MAX_DIMENSIONS)) {
    return MIBOX_ERROR_ARGUMENT;
  }
  const size_t bands = setup->inputs / s->channels / s->channels;
  if (!mbx_require(setup, bands * matrix_size(s) == setup->inputs &&
                              setup->outputs ==
                                  bands * (gives_tangents ? tangent_size(s) : matrix_size(s)))) {
    return MIBOX_ERROR_ARGUMENT;
  }
  s->references = (mibox_reference **)calloc(bands, sizeof(mibox_reference *));
  mibox_status status = s->references == NULL ? MIBOX_ERROR_MEMORY : MIBOX_OK;
  for (; status == MIBOX_OK && s->bands < bands; s->bands++) {
    status = mibox_reference_create(matrices + s->bands * matrix_size(s), s->channels,
                                    s->references + s->bands);
  }
  return status;
}

static void close_references(void *state) {
  viewpoint *s = state;
  for (size_t band = 0; band < s->bands; band++) {
    mibox_reference_destroy(s->references[band]);
  }
  free((void *)s->references);
}

static void write_tangents(const viewpoint *s, double *out) {
  const size_t n = s->channels;
  for (size_t band = 0; band < s->bands; band++, out += tangent_size(s)) {
    mbx_reference_pack(s->references[band], out);
    /* The diagonal's mean is the log of the power that all channels share. */
    const double sum = mbx_trace(s->references[band]->matrix, n);
    for (size_t i = 0, at = 0; i < n; at += n - i, i++) {
      out[at] -= (1 - s->common_weight) * sum / (double)n;
    }
  }
}

static mibox_status open_recentre(void *state, mbx_setup *setup) {
  viewpoint *s = state;
  s->seen = mbx_number(setup, "prior") * setup->pace.items_per_trial;
  s->memory = mbx_number(setup, "memory") * setup->pace.items_per_trial;
  s->unset = mbx_number(setup, "warms_up") != 0;
  return open_references(s, setup, mbx_length(setup, "common_weight") > 0);
}

static mibox_status follow(void *state, const double *in, double *out) {
  viewpoint *s = state;
  for (size_t band = 0; s->unset && band < s->bands; band++) {
    /* A window with no signal at all cannot be one. */
    if (mbx_reference_set(s->references[band], in + band * matrix_size(s)) != MIBOX_OK) {
      return MIBOX_ERROR_NOT_FINITE;
    }
  }
  s->unset = false;
  s->seen = fmax(1, fmin(s->seen + 1, s->memory));
  mibox_status status = MIBOX_OK;
  for (size_t band = 0; status == MIBOX_OK && band < s->bands; band += MBX_EIGEN_BATCH) {
    const size_t at = band * matrix_size(s);
    status = mbx_references_follow(s->references + band, mbx_min(MBX_EIGEN_BATCH, s->bands - band),
                                   in + at, 1 / s->seen, s->gives_tangents ? NULL : out + at);
  }
  if (status == MIBOX_OK && s->gives_tangents) {
    write_tangents(s, out);
  }
  return status;
}

static mibox_status save_references(void *state, double *out, size_t *size) {
  const viewpoint *s = state;
  const size_t n = s->channels;
  *size = s->unset ? 0 : s->bands * n * n;
  for (size_t band = 0; out != NULL && !s->unset && band < s->bands; band++) {
    const double *root = s->references[band]->root;
    mbx_times(root, root, n, n, n, out + band * n * n);
  }
  return MIBOX_OK;
}

const mbx_kind mbx_recentre_stage = {
    "recentre",    sizeof(viewpoint),       open_recentre,
    .run = follow, .save = save_references, .close = close_references};

static mibox_status open_tangent(void *state, mbx_setup *setup) {
  return open_references(state, setup, true);
}

static mibox_status tangent(void *state, const double *in, double *out) {
  const viewpoint *s = state;
  mibox_status status = MIBOX_OK;
  for (size_t band = 0; status == MIBOX_OK && band < s->bands; band += MBX_EIGEN_BATCH) {
    status = mbx_references_log(s->references + band, mbx_min(MBX_EIGEN_BATCH, s->bands - band),
                                in + band * matrix_size(s));
  }
  if (status == MIBOX_OK) {
    write_tangents(s, out);
  }
  return status;
}

const mbx_kind mbx_tangent_stage = {"tangent", sizeof(viewpoint), open_tangent, .run = tangent,
                                    .close = close_references};
