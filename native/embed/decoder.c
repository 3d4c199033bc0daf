/* Streams samples through the stages on the signal into a ring, and cuts windows from it. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/support.h"
#include "stage.h"

enum { MOST_CUES = 64 };

/* Beyond it a value is a fault's marker, and its square could overflow. */
#define LARGEST 1e12

static const program *const p = &decoder_program;

struct decoder {
  int64_t step;
  decoder_listener listener;
  void *context;
  stage_state *states;
  double *signal; /* the workspace of one sample, which begins with the input */
  double *window; /* that of one window */
  double *ring;   /* [span][width] */
  double *sum;    /* [classes] */
  int64_t span;   /* of a trial's windows */
  int64_t clock;
  int64_t unbroken_since;
  int64_t alive_since; /* the sample after the last at which every channel was dead */
  size_t still;        /* for so many samples, no channel has moved */
  int64_t cues[MOST_CUES];
  size_t waiting;
};

mibox_status decoder_create(size_t step, decoder_listener listener, void *context, decoder **made) {
  if (listener == NULL || made == NULL || step > INT32_MAX) {
    return MIBOX_ERROR_ARGUMENT;
  }
  decoder *d = malloc(sizeof *d);
  if (d == NULL) {
    return MIBOX_ERROR_MEMORY;
  }
  const size_t span = (p->windows - 1) * p->step + p->length;
  *d = (decoder){.step = (int64_t)step,
                 .listener = listener,
                 .context = context,
                 .states = calloc(p->all_stages, sizeof(stage_state)),
                 .signal = mbx_matrix(1, p->signal_space),
                 .window = mbx_matrix(1, p->window_space),
                 .ring = mbx_matrix(span, p->width),
                 .sum = mbx_matrix(1, decoder_model.class_count),
                 .span = (int64_t)span};
  const bool allocated = d->states != NULL && d->signal != NULL && d->window != NULL &&
                         d->ring != NULL && d->sum != NULL;
  mibox_status status = allocated ? MIBOX_OK : MIBOX_ERROR_MEMORY;
  for (size_t i = 0; status == MIBOX_OK && i < p->all_stages; i++) {
    d->states[i].items_per_trial =
        step > 0 ? 2.0 * (double)span / (double)step : (double)p->windows;
    status = stage_open(&p->stages[i], &d->states[i]);
  }
  if (status != MIBOX_OK) {
    decoder_destroy(d);
    return status;
  }
  *made = d;
  return MIBOX_OK;
}

static mibox_status run(decoder *d, size_t first, size_t end, double *space) {
  mibox_status status = MIBOX_OK;
  for (size_t i = first; status == MIBOX_OK && i < end; i++) {
    const stage *s = &p->stages[i];
    status = stage_apply(s, &d->states[i], space + s->in,
                         s->kind == STAGE_COVARIANCE ? p->length : 1, space + s->out);
  }
  return status;
}

static double *row(const decoder *d, int64_t sample) {
  return d->ring + (size_t)(sample % d->span) * p->width;
}

/* Averages so many windows, of which the last ends now. */
static mibox_status decide(decoder *d, int64_t sample, size_t windows) {
  const size_t classes = decoder_model.class_count;
  const int64_t start = d->clock - (int64_t)((windows - 1) * p->step + p->length);
  const bool dead = d->alive_since > start;
  mibox_status status = MIBOX_OK;
  memset(d->sum, 0, classes * sizeof *d->sum);
  for (size_t w = 0; !dead && status == MIBOX_OK && w < windows; w++) {
    for (size_t t = 0; t < p->length; t++) {
      memcpy(d->window + t * p->width, row(d, start + (int64_t)(w * p->step + t)),
             p->width * sizeof(double));
    }
    status = run(d, p->signal_stages, p->all_stages, d->window);
    for (size_t c = 0; c < classes; c++) {
      d->sum[c] += d->window[p->stages[p->all_stages - 1].out + c];
    }
  }
  size_t best = 0;
  for (size_t c = 0; c < classes; c++) {
    d->sum[c] = dead ? 1 / (double)classes : d->sum[c] / (double)windows;
    best = d->sum[c] > d->sum[best] ? c : best;
  }
  if (status == MIBOX_OK) {
    d->listener(&(decoder_decision){sample, dead ? -1 : (int)best, d->sum}, d->context);
  }
  return status;
}

static mibox_status decide_if_due(decoder *d) {
  const int64_t beyond = d->clock - d->unbroken_since - (int64_t)p->length;
  if (d->step > 0) {
    return beyond >= 0 && beyond % d->step == 0 ? decide(d, d->clock, 1) : MIBOX_OK;
  }
  mibox_status status = MIBOX_OK;
  while (status == MIBOX_OK && d->waiting > 0 && d->cues[0] + p->first + d->span <= d->clock) {
    const int64_t cue = d->cues[0];
    memmove(d->cues, d->cues + 1, --d->waiting * sizeof *d->cues);
    status = cue + p->first >= d->unbroken_since ? decide(d, cue, p->windows) : MIBOX_OK;
  }
  return status;
}

static void take(decoder *d, const double *sample) {
  bool moved = false;
  for (size_t c = 0; c < decoder_model.channel_count; c++) {
    if (fabs(sample[c]) < LARGEST) {
      moved = moved || sample[c] != d->signal[c];
      d->signal[c] = sample[c];
    }
  }
  d->still = moved ? 0 : mbx_min(d->still, p->longest_still) + 1;
  d->alive_since = d->still > p->longest_still ? d->clock + 1 : d->alive_since;
}

mibox_status decoder_push(decoder *d, const double *samples, size_t count) {
  mibox_status status =
      d == NULL || (samples == NULL && count > 0) ? MIBOX_ERROR_ARGUMENT : MIBOX_OK;
  for (size_t t = 0; status == MIBOX_OK && t < count; t++) {
    take(d, samples + t * decoder_model.channel_count);
    status = run(d, 0, p->signal_stages, d->signal);
    memcpy(row(d, d->clock++), d->signal + p->signal_space - p->width, p->width * sizeof(double));
    status = status == MIBOX_OK ? decide_if_due(d) : status;
  }
  return status;
}

mibox_status decoder_cue(decoder *d, int64_t sample) {
  if (d == NULL || d->step > 0 || d->waiting == MOST_CUES || sample > INT64_MAX / 2 ||
      sample <= d->clock - p->first - d->span ||
      (d->waiting > 0 && sample < d->cues[d->waiting - 1])) {
    return MIBOX_ERROR_ARGUMENT;
  }
  d->cues[d->waiting++] = sample;
  return MIBOX_OK;
}

void decoder_gap(decoder *d, size_t lost) {
  if (d != NULL) {
    d->unbroken_since = d->clock += (int64_t)lost;
    d->still = 0;
    for (size_t i = 0; i < p->signal_stages; i++) {
      stage_reset(&p->stages[i], &d->states[i]);
    }
  }
}

void decoder_destroy(decoder *d) {
  if (d != NULL) {
    for (size_t i = 0; d->states != NULL && i < p->all_stages; i++) {
      stage_close(&p->stages[i], &d->states[i]);
    }
    free(d->states);
    free(d->signal);
    free(d->window);
    free(d->ring);
    free(d->sum);
    free(d);
  }
}
