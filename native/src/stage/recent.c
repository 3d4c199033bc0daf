/* Stages on the latest items, this one included. Their sums are taken anew each time, so that no
 * rounding builds up and an artefact leaves no trace. */
#include <math.h>
#include <stdlib.h>

#include "stage/kinds.h"

/* Below this, a buffer is constant but for rounding. */
#define LEAST_DEVIATION 1e-9

typedef struct {
  size_t size;
  size_t capacity;
  size_t count;
  size_t next;
  double *items; /* [size][capacity] */
} buffer;

static mibox_status open_buffer(buffer *b, mbx_setup *setup, double capacity) {
  if (!mbx_require(setup,
                   setup->inputs == setup->outputs && capacity >= 1 && capacity <= INT32_MAX)) {
    return MIBOX_ERROR_ARGUMENT;
  }
  b->size = setup->inputs;
  b->capacity = mbx_index(capacity);
  b->items = mbx_matrix(b->size, b->capacity);
  return b->items == NULL ? MIBOX_ERROR_MEMORY : MIBOX_OK;
}

/* A state begins with its buffer. */
static void close_buffer(void *state) { free(((buffer *)state)->items); }

static void keep(buffer *b, const double *in) {
  for (size_t j = 0; j < b->size; j++) {
    b->items[j * b->capacity + b->next] = in[j];
  }
  b->next = (b->next + 1) % b->capacity;
  b->count = mbx_min(b->count + 1, b->capacity);
}

static double sum(const buffer *b, size_t j) {
  double total = 0;
  for (size_t i = 0; i < b->count; i++) {
    total += b->items[j * b->capacity + i];
  }
  return total;
}

static double squares_about(const buffer *b, size_t j, double centre) {
  double total = 0;
  for (size_t i = 0; i < b->count; i++) {
    const double distance = b->items[j * b->capacity + i] - centre;
    total += distance * distance;
  }
  return total;
}

static mibox_status open_recent_mean(void *state, mbx_setup *setup) {
  return open_buffer(state, setup, (double)mbx_size(setup, "count"));
}

static mibox_status average(void *state, const double *in, double *out) {
  buffer *b = state;
  keep(b, in);
  for (size_t j = 0; j < b->size; j++) {
    out[j] = sum(b, j) / (double)b->count;
  }
  return MIBOX_OK;
}

const mbx_kind mbx_recent_mean_stage = {"recent_mean", sizeof(buffer), open_recent_mean,
                                        .run = average, .close = close_buffer};

typedef struct {
  buffer recent;
  double prior; /* the items that the means and deviations count for, while there is room */
  bool scales;
  const double *means;
  const double *deviations;
} normalise;

static mibox_status open_normalise(void *state, mbx_setup *setup) {
  normalise *s = state;
  const double capacity = ceil(mbx_number(setup, "buffer") * setup->pace.items_per_trial - 1e-9);
  s->prior = mbx_number(setup, "prior") * setup->pace.items_per_trial;
  s->scales = mbx_number(setup, "scales") != 0;
  s->means = mbx_array(setup, "means", setup->inputs);
  s->deviations = mbx_array(setup, "deviations", setup->inputs);
  mbx_require(setup, s->prior >= 0);
  return open_buffer(&s->recent, setup, fmax(2, capacity));
}

static mibox_status follow(void *state, const double *in, double *out) {
  normalise *s = state;
  buffer *b = &s->recent;
  keep(b, in);
  const double prior = fmin(s->prior, (double)(b->capacity - b->count));
  const double count = prior + (double)b->count;
  for (size_t j = 0; j < b->size; j++) {
    const double mean = (prior * s->means[j] + sum(b, j)) / count;
    const double shift = s->means[j] - mean;
    const double before = prior * (s->deviations[j] * s->deviations[j] + shift * shift);
    const double deviation =
        s->scales ? sqrt((before + squares_about(b, j, mean)) / count) : s->deviations[j];
    out[j] = deviation > LEAST_DEVIATION ? (in[j] - mean) / deviation : 0;
  }
  return MIBOX_OK;
}

const mbx_kind mbx_normalise_stage = {"normalise", sizeof(normalise), open_normalise, .run = follow,
                                      .close = close_buffer};
