/* Stages on a finished window, [samples][width]. */
#include <math.h>
#include <stdlib.h>

#include "epoch/op.h"
#include "mibox/spatial.h"
#include "stage/kinds.h"

typedef struct {
  size_t samples;
  size_t width;
} window;

static window read_window(mbx_setup *setup) {
  const size_t samples = mbx_size(setup, "samples");
  mbx_require(setup, setup->inputs % samples == 0);
  return (window){samples, setup->inputs / samples};
}

typedef struct {
  window in;
  size_t channels;
  mibox_covariance *estimator;
} covariance;

static mibox_status open_covariance(void *state, mbx_setup *setup) {
  covariance *s = state;
  s->in = read_window(setup);
  s->channels = mbx_size(setup, "channels");
  const double shrinkage = mbx_number(setup, "shrinkage");
  if (!mbx_require(setup, s->in.width % s->channels == 0 &&
                              mbx_is_product(setup->outputs, s->in.width, s->channels))) {
    return MIBOX_ERROR_ARGUMENT;
  }
  return mibox_covariance_create(s->channels, shrinkage, &s->estimator);
}

static mibox_status estimate(void *state, const double *in, double *out) {
  const covariance *s = state;
  mibox_status status = MIBOX_OK;
  for (size_t first = 0; status == MIBOX_OK && first < s->in.width; first += s->channels) {
    status = mibox_covariance_execute(s->estimator, in + first, s->in.samples, s->in.width,
                                      out + first * s->channels);
  }
  return status;
}

static void close_covariance(void *state) {
  mibox_covariance_destroy(((covariance *)state)->estimator);
}

const mbx_kind mbx_covariance_stage = {"covariance", sizeof(covariance), open_covariance,
                                       .run = estimate, .close = close_covariance};

typedef struct {
  mibox_epoch_op *op;
} operation;

static mibox_status open_zero_phase(void *state, mbx_setup *setup) {
  const window in = read_window(setup);
  const size_t length = mbx_length(setup, "taps");
  const double *taps = mbx_array(setup, "taps", length);
  if (!mbx_require(setup, setup->outputs == setup->inputs)) {
    return MIBOX_ERROR_ARGUMENT;
  }
  return mibox_zero_phase_create(taps, length, in.samples, in.width, &((operation *)state)->op);
}

static mibox_status open_mdwt(void *state, mbx_setup *setup) {
  const window in = read_window(setup);
  const size_t levels = mbx_size(setup, "levels");
  if (!mbx_require(setup, mbx_is_product(setup->outputs, in.width, levels + 1))) {
    return MIBOX_ERROR_ARGUMENT;
  }
  return mibox_mdwt_create(levels, in.samples, in.width, &((operation *)state)->op);
}

static mibox_status operate(void *state, const double *in, double *out) {
  return mibox_epoch_op_execute(((operation *)state)->op, in, out);
}

static void close_operation(void *state) { mibox_epoch_op_destroy(((operation *)state)->op); }

const mbx_kind mbx_zero_phase_stage = {"zero_phase", sizeof(operation), open_zero_phase,
                                       .run = operate, .close = close_operation};
const mbx_kind mbx_mdwt_stage = {"mdwt", sizeof(operation), open_mdwt, .run = operate,
                                 .close = close_operation};

typedef struct {
  size_t width;
  size_t bands;
  const double *first; /* [bands], in bins */
  const double *end;
  double resolution;
  double *density;
  mibox_epoch_op *welch;
} band_power;

static mibox_status open_band_power(void *state, mbx_setup *setup) {
  band_power *s = state;
  const window in = read_window(setup);
  const size_t segment = mbx_size(setup, "segment");
  const double rate = mbx_number(setup, "rate");
  s->width = in.width;
  s->bands = mbx_length(setup, "first");
  s->first = mbx_indices(setup, "first", s->bands, segment / 2 + 2);
  s->end = mbx_indices(setup, "end", s->bands, segment / 2 + 2);
  s->resolution = rate / (double)segment;
  if (!mbx_require(setup, mbx_is_product(setup->outputs, s->width, s->bands))) {
    return MIBOX_ERROR_ARGUMENT;
  }
  size_t bins = 0;
  for (size_t b = 0; b < s->bands; b++) {
    bins = mbx_index(s->end[b]) > bins ? mbx_index(s->end[b]) : bins;
  }
  s->density = mbx_matrix(segment / 2 + 1, s->width);
  return s->density == NULL
             ? MIBOX_ERROR_MEMORY
             : mbx_welch_create(segment, bins, rate, in.samples, s->width, &s->welch);
}

static mibox_status sum_bands(void *state, const double *in, double *out) {
  const band_power *s = state;
  const mibox_status status = mibox_epoch_op_execute(s->welch, in, s->density);
  for (size_t c = 0; c < s->width; c++) {
    for (size_t b = 0; b < s->bands; b++) {
      double sum = 0;
      for (size_t bin = mbx_index(s->first[b]); bin < mbx_index(s->end[b]); bin++) {
        sum += s->density[bin * s->width + c];
      }
      *out++ = sum * s->resolution;
    }
  }
  return status;
}

static void close_band_power(void *state) {
  mibox_epoch_op_destroy(((band_power *)state)->welch);
  free(((band_power *)state)->density);
}

const mbx_kind mbx_band_power_stage = {"band_power", sizeof(band_power), open_band_power,
                                       .run = sum_bands, .close = close_band_power};

static mibox_status open_by_channel(void *state, mbx_setup *setup) {
  window *s = state;
  *s = read_window(setup);
  return mbx_checked(setup, setup->outputs == s->width);
}

static mibox_status measure_swings(void *state, const double *in, double *out) {
  const window *s = state;
  for (size_t c = 0; c < s->width; c++) {
    double low = in[c];
    double high = in[c];
    for (size_t t = 1; t < s->samples; t++) {
      const double value = in[t * s->width + c];
      low = value < low ? value : low;
      high = value > high ? value : high;
    }
    out[c] = high - low;
  }
  return MIBOX_OK;
}

const mbx_kind mbx_peak_to_peak_stage = {"peak_to_peak", sizeof(window), open_by_channel,
                                         .run = measure_swings};

static mibox_status average_over_time(void *state, const double *in, double *out) {
  const window *s = state;
  for (size_t c = 0; c < s->width; c++) {
    double sum = 0;
    for (size_t t = 0; t < s->samples; t++) {
      sum += in[t * s->width + c];
    }
    out[c] = sum / (double)s->samples;
  }
  return MIBOX_OK;
}

const mbx_kind mbx_time_mean_stage = {"time_mean", sizeof(window), open_by_channel,
                                      .run = average_over_time};
