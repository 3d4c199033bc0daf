/* A guard's idea of sound signal, and what it predicts of a lost channel. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "guard/guard.h"

/* How any two channels are taken to correlate before there is any signal. */
#define FIRST_CORRELATION 0.7

/* One window moves the reference as if no channel had more than so many times its usual power. */
#define FARTHEST_PULL 5.0

mibox_status mbx_guard_init(mbx_guard *g) {
  const size_t n = g->channels;
  g->reference = mbx_matrix(g->bands * n, n);
  g->own = mbx_matrix(n, n);
  g->expected = mbx_matrix(n, n);
  g->swept = mbx_matrix(n, n);
  g->ratios = mbx_matrix(1, n);
  g->sorted = mbx_matrix(1, n);
  g->own_likeness = mbx_matrix(1, n);
  g->expected_likeness = mbx_matrix(1, n);
  g->states = calloc(n, sizeof *g->states);
  g->before = calloc(n, sizeof *g->before);
  if (g->reference == NULL || g->own == NULL || g->expected == NULL || g->swept == NULL ||
      g->ratios == NULL || g->sorted == NULL || g->own_likeness == NULL ||
      g->expected_likeness == NULL || g->states == NULL || g->before == NULL) {
    return MIBOX_ERROR_MEMORY;
  }
  mbx_guard_forget(g);
  return MIBOX_OK;
}

void mbx_guard_forget(mbx_guard *g) {
  const size_t n = g->channels;
  g->seen = g->doubts = g->level = 0;
  for (size_t i = 0; i < g->bands * n * n; i++) {
    g->reference[i] = (i % (n * n) % (n + 1) == 0 ? 1 : FIRST_CORRELATION) / (double)g->bands;
  }
}

void mbx_guard_release(mbx_guard *g) {
  void *all[] = {g->reference, g->own,          g->expected,          g->swept,  g->ratios,
                 g->sorted,    g->own_likeness, g->expected_likeness, g->states, g->before};
  for (size_t i = 0; i < sizeof all / sizeof *all; i++) {
    free(all[i]);
  }
}

static void subtract_scaled(double *restrict row, double factor, const double *restrict other,
                            size_t n) {
  for (size_t j = 0; j < n; j++) {
    row[j] -= factor * other[j];
  }
}

void mbx_guard_sweep(const mbx_guard *g, const double *matrix) {
  const size_t n = g->channels;
  double *m = g->swept;
  const double ridge = MBX_GUARD_RIDGE * mbx_trace(matrix, n) / (double)n + 1e-300;
  memcpy(m, matrix, n * n * sizeof *m);
  for (size_t k = 0; k < n; k++) {
    m[k * (n + 1)] += g->states[k] == MBX_SOUND ? ridge : 0;
  }
  for (size_t k = 0; k < n; k++) {
    const double pivot = m[k * (n + 1)];
    for (size_t i = 0; g->states[k] == MBX_SOUND && i < n; i++) {
      const double factor = m[i * n + k] / pivot;
      if (i != k) {
        subtract_scaled(m + i * n, factor, m + k * n, n);
        m[i * n + k] = factor;
      }
    }
    for (size_t j = 0; g->states[k] == MBX_SOUND && j < n; j++) {
      m[k * n + j] = j == k ? -1 / pivot : m[k * n + j] / pivot;
    }
  }
}

/* A bad channel's regression times a row of covariances with the sound channels. */
static double predict(const mbx_guard *g, size_t bad, const double *row) {
  double sum = 0;
  for (size_t j = 0; j < g->channels; j++) {
    sum += g->states[j] == MBX_SOUND ? g->swept[bad * g->channels + j] * row[j] : 0;
  }
  return sum;
}

static void fill_band(const mbx_guard *g, double gain, double *out) {
  const size_t n = g->channels;
  for (size_t b = 0; b < n; b++) {
    for (size_t c = 0; g->states[b] != MBX_SOUND && c < n; c++) {
      if (g->states[c] == MBX_SOUND) {
        out[b * n + c] = out[c * n + b] = predict(g, b, out + c * n);
      }
    }
  }
  for (size_t b = 0; b < n; b++) {
    for (size_t c = 0; g->states[b] != MBX_SOUND && c <= b; c++) {
      if (g->states[c] != MBX_SOUND) {
        out[b * n + c] = out[c * n + b] = predict(g, b, out + c * n) + gain * g->swept[b * n + c];
      }
    }
  }
}

void mbx_guard_fill(mbx_guard *g, const double *covariances, double gain, double *out) {
  const size_t size = g->channels * g->channels;
  bool any = false;
  for (size_t c = 0; c < g->channels; c++) {
    any = any || g->states[c] != MBX_SOUND;
  }
  memcpy(out, covariances, g->bands * size * sizeof *out);
  for (size_t band = 0; any && band < g->bands; band++) {
    mbx_guard_sweep(g, g->reference + band * size);
    /* What cannot be predicted keeps its usual power, so that it carries no evidence. */
    fill_band(g, g->seen > 0 ? exp(g->level) : gain, out + band * size);
  }
}

void mbx_guard_follow(mbx_guard *g, const double *filled, double gain) {
  const size_t n = g->channels;
  double loudest = 0;
  for (size_t c = 0; g->seen > 0 && c < n; c++) {
    const double ratio = g->own[c * (n + 1)] / (gain * g->expected[c * (n + 1)]);
    loudest = g->states[c] == MBX_SOUND ? fmax(loudest, ratio) : loudest;
  }
  g->seen = fmax(1, fmin(g->seen + 1, g->memory));
  const double share = 1 / g->seen / fmax(1, loudest / FARTHEST_PULL);
  const double scale = 1 / gain;
  for (size_t i = 0; i < g->bands * n * n; i++) {
    g->reference[i] += share * (filled[i] * scale - g->reference[i]);
  }
  g->level += (log(gain) - g->level) / g->seen;
}
