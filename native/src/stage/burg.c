/* The spectrum of an autoregressive model that Burg's method fits to each channel of a window. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "stage/kinds.h"

/* In the order of ClassicStages.Detrend. */
typedef enum { NO_TREND, MEAN, LINE, TRENDS } trend;

typedef struct {
  size_t samples;
  size_t width;
  size_t order;
  size_t bins;
  size_t evaluations;
  trend removed;
  double rate;
  double *circle;   /* [bins][evaluations][2]: cosine and sine */
  double *forward;  /* [samples]: the errors of prediction */
  double *backward; /* the same */
  double *model;    /* [order + 1], from 1 on: the filter that whitens the signal */
} burg;

static mibox_status open_burg(void *state, mbx_setup *setup) {
  burg *s = state;
  const size_t points = mbx_length(setup, "frequencies");
  const double *frequencies = mbx_array(setup, "frequencies", points);
  const double *removed = mbx_indices(setup, "detrend", 1, TRENDS);
  s->samples = mbx_size(setup, "samples");
  s->order = mbx_size(setup, "order");
  s->evaluations = mbx_size(setup, "evaluations");
  s->rate = mbx_number(setup, "rate");
  s->width = setup->inputs / s->samples;
  s->bins = points / s->evaluations;
  if (!mbx_require(setup, s->order < s->samples && s->rate > 0 && points % s->evaluations == 0 &&
                              setup->inputs % s->samples == 0 &&
                              mbx_is_product(setup->outputs, s->width, s->bins))) {
    return MIBOX_ERROR_ARGUMENT;
  }
  s->removed = (trend)mbx_index(*removed);
  s->circle = mbx_matrix(points, 2);
  s->forward = mbx_matrix(1, s->samples);
  s->backward = mbx_matrix(1, s->samples);
  s->model = mbx_matrix(1, s->order + 1);
  if (s->circle == NULL || s->forward == NULL || s->backward == NULL || s->model == NULL) {
    return MIBOX_ERROR_MEMORY;
  }
  for (size_t i = 0; i < points; i++) {
    s->circle[2 * i] = cos(2 * MBX_PI * frequencies[i] / s->rate);
    s->circle[2 * i + 1] = sin(2 * MBX_PI * frequencies[i] / s->rate);
  }
  return MIBOX_OK;
}

/* Both errors begin as the channel, less its trend. */
static void take_channel(const burg *s, const double *in) {
  const double n = (double)s->samples;
  const double middle = (n - 1) / 2;
  double sum = 0;
  double moment = 0;
  for (size_t t = 0; t < s->samples; t++) {
    sum += in[t * s->width];
    moment += ((double)t - middle) * in[t * s->width];
  }
  const double mean = s->removed == NO_TREND ? 0 : sum / n;
  const double slope = s->removed == LINE ? 12 * moment / (n * (n * n - 1)) : 0;
  for (size_t t = 0; t < s->samples; t++) {
    s->forward[t] = s->backward[t] = in[t * s->width] - mean - slope * ((double)t - middle);
  }
}

/* Returns the power that the model leaves unexplained. */
static double fit(const burg *s) {
  double power = mbx_dot(s->forward, s->forward, s->samples) / (double)s->samples;
  memset(s->model, 0, (s->order + 1) * sizeof *s->model);
  s->model[0] = 1;
  for (size_t m = 1; m <= s->order; m++) {
    double *ahead = s->forward + m;
    double *behind = s->backward;
    const size_t count = s->samples - m;
    double cross = 0;
    double energy = 0;
    for (size_t t = 0; t < count; t++) {
      cross += ahead[t] * behind[t];
      energy += ahead[t] * ahead[t] + behind[t] * behind[t];
    }
    const double reflection = energy > 0 ? -2 * cross / energy : 0;
    for (size_t t = 0; t < count; t++) {
      const double error = ahead[t];
      ahead[t] += reflection * behind[t];
      behind[t] += reflection * error;
    }
    for (size_t i = 0; 2 * i <= m; i++) {
      const double early = s->model[i];
      const double late = s->model[m - i];
      s->model[i] = early + reflection * late;
      s->model[m - i] = late + reflection * early;
    }
    power *= fmax(0, 1 - reflection * reflection);
  }
  return power;
}

/* The model's squared gain at a point of the unit circle, by Horner's rule. */
static double squared_gain(const burg *s, const double *point) {
  double real = 0;
  double imaginary = 0;
  for (size_t i = 0; i <= s->order; i++) {
    const double turned = real * point[0] - imaginary * point[1];
    imaginary = real * point[1] + imaginary * point[0];
    real = turned + s->model[i];
  }
  return real * real + imaginary * imaginary;
}

static mibox_status estimate(void *state, const double *in, double *out) {
  const burg *s = state;
  for (size_t c = 0; c < s->width; c++) {
    take_channel(s, in + c);
    /* Twice, for the negative frequencies. */
    const double density = 2 * fit(s) / s->rate;
    const double *point = s->circle;
    for (size_t bin = 0; bin < s->bins; bin++) {
      double sum = 0;
      for (size_t i = 0; i < s->evaluations; i++, point += 2) {
        sum += density > 0 ? density / squared_gain(s, point) : density;
      }
      *out++ = sum / (double)s->evaluations;
    }
  }
  return MIBOX_OK;
}

static void close_burg(void *state) {
  const burg *s = state;
  free(s->circle);
  free(s->forward);
  free(s->backward);
  free(s->model);
}

const mbx_kind mbx_burg_stage = {"burg", sizeof(burg), open_burg, .run = estimate,
                                 .close = close_burg};
