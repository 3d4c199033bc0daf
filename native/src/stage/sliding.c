/* Covariances of a window that slides by a hop, at the cost of a hop. The window's sums are those
 * of its older hops, kept from each to their end, plus those of the hops since. Nothing is ever
 * subtracted, so no rounding builds up, and an artefact leaves no trace once it has passed. */
#include <stdlib.h>
#include <string.h>

#include "kernels/kernels.h"
#include "spatial/covariance.h"
#include "stage/kinds.h"

typedef struct {
  size_t channels;
  size_t bands;
  size_t hop;
  size_t hops; /* whole ones in a window */
  size_t rest; /* the samples before those */
  double shrinkage;
  size_t width;   /* the channels and a constant 1, which sums them; padded */
  size_t next;    /* the slot of the oldest hop */
  double *slots;  /* [hops][bands][width][width] */
  double *recent; /* [bands][width][width]: the sum of the slots before `next` */
  double *total;  /* the same, of the window */
  double *rows;   /* [hop][width] */
} sliding;

static size_t sums_size(const sliding *s) { return s->bands * s->width * s->width; }

static mibox_status open_sliding(void *state, mbx_setup *setup) {
  sliding *s = state;
  const size_t samples = mbx_size(setup, "samples");
  s->channels = mbx_size(setup, "channels");
  s->hop = mbx_size(setup, "hop");
  s->shrinkage = mbx_number(setup, "shrinkage");
  if (!mbx_require(setup, s->channels <= MIBOX_MAX_DIMENSIONS && s->hop <= samples &&
                              s->shrinkage != MIBOX_SHRINK_LEDOIT_WOLF)) {
    return MIBOX_ERROR_ARGUMENT;
  }
  s->bands = setup->outputs / s->channels / s->channels;
  s->hops = samples / s->hop;
  s->rest = samples % s->hop;
  s->width = mbx_round_up(s->channels + 1, MBX_PAD);
  if (!mbx_require(setup,
                   s->bands * s->channels * s->channels == setup->outputs &&
                       mbx_is_product(setup->inputs, s->rest + s->hop, s->bands * s->channels))) {
    return MIBOX_ERROR_ARGUMENT;
  }
  s->slots = mbx_matrix(s->hops, sums_size(s));
  s->recent = mbx_matrix(1, sums_size(s));
  s->total = mbx_matrix(1, sums_size(s));
  s->rows = mbx_matrix(s->hop, s->width);
  return s->slots != NULL && s->recent != NULL && s->total != NULL && s->rows != NULL
             ? MIBOX_OK
             : MIBOX_ERROR_MEMORY;
}

static void add_products(const sliding *s, const double *in, size_t samples, double *sums) {
  for (size_t band = 0; samples > 0 && band < s->bands; band++) {
    for (size_t t = 0; t < samples; t++) {
      double *row = s->rows + t * s->width;
      memcpy(row, in + (t * s->bands + band) * s->channels, s->channels * sizeof *in);
      row[s->channels] = 1;
    }
    mbx_add_outer_products(s->rows, samples, s->width, sums + band * s->width * s->width);
  }
}

static void add(double *restrict sum, const double *restrict more, size_t size) {
  for (size_t i = 0; i < size; i++) {
    sum[i] += more[i];
  }
}

static void take_hop(sliding *s, const double *in) {
  const size_t size = sums_size(s);
  double *slot = s->slots + s->next * size;
  memset(slot, 0, size * sizeof *slot);
  add_products(s, in, s->hop, slot);
  add(s->recent, slot, size);
  if (++s->next == s->hops) {
    for (; slot > s->slots; slot -= size) {
      add(slot - size, slot, size);
    }
    memset(s->recent, 0, size * sizeof *s->recent);
    s->next = 0;
  }
}

/* in: the window's first `rest` samples, and then its last hop. */
static mibox_status slide(void *state, const double *in, double *out) {
  sliding *s = state;
  const size_t n = s->channels;
  take_hop(s, in + s->rest * s->bands * n);
  memcpy(s->total, s->slots + s->next * sums_size(s), sums_size(s) * sizeof *s->total);
  add(s->total, s->recent, sums_size(s));
  add_products(s, in, s->rest, s->total);
  const double samples = (double)(s->hops * s->hop + s->rest);
  double *means = s->rows;
  for (size_t band = 0; band < s->bands; band++, out += n * n) {
    const double *sums = s->total + band * s->width * s->width;
    for (size_t i = 0; i < n; i++) {
      means[i] = sums[i * s->width + n] / samples;
    }
    for (size_t i = 0; i < n; i++) {
      for (size_t j = i; j < n; j++) {
        out[i * n + j] = out[j * n + i] =
            sums[i * s->width + j] * (1 / samples) - means[i] * means[j];
      }
    }
    if (s->shrinkage != 0) {
      mbx_shrink(out, n, s->shrinkage, samples, 0);
    }
  }
  return MIBOX_OK;
}

static void restart(void *state) {
  sliding *s = state;
  s->next = 0;
  memset(s->recent, 0, sums_size(s) * sizeof *s->recent);
  memset(s->slots, 0, s->hops * sums_size(s) * sizeof *s->slots);
}

static void close_sliding(void *state) {
  sliding *s = state;
  free(s->slots);
  free(s->recent);
  free(s->total);
  free(s->rows);
}

const mbx_kind mbx_sliding_covariance_stage = {"sliding_covariance", sizeof(sliding),
                                               open_sliding,         .run = slide,
                                               .reset = restart,     .close = close_sliding};
