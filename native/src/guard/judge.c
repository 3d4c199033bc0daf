/* The limits are ratios of power, and lie far outside what sound recordings reach. */
#include <math.h>
#include <string.h>

#include "guard/guard.h"
#include "kernels/kernels.h"

/* A channel's power, against the other channels'; with a reference, and with none yet. */
#define LOUD 15.0
#define LOUD_AT_FIRST 40.0
/* The same, for one that no longer resembles any other: their squared correlation is below ALONE.
 */
#define LOUD_ALONE 4.0
#define LOUD_ALONE_AT_FIRST 6.0
#define ALONE 0.2
#define QUIET 0.02
#define QUIET_AT_FIRST 0.003
/* What the other channels leave unexplained of it. */
#define UNEXPLAINED 15.0
/* The power of the difference of two channels: against the reference's, or against their own. */
#define BRIDGE 0.01
#define COPY 1e-7
/* No reference makes a bridge of two channels that differ by more. */
#define WIDEST_BRIDGE 0.005
/* A bad channel must come so much further to count as back. */
#define HYSTERESIS 2.0
/* The whole cap's power: against the reference's; or with none, in square microvolts. */
#define BURST 25.0
#define SCALE 1000.0
#define LEAST_POWER 0.0025
#define MOST_POWER 90000.0
/* The loudest people reach half of this. */
#define MOST_USUAL_POWER 5000.0

static bool is_settled(const mbx_guard *g) { return g->seen >= g->settled; }

static double limit(const mbx_guard *g, size_t channel, double usual) {
  return g->before[channel] == MBX_SOUND ? usual : usual / HYSTERESIS;
}

/* Of the sound channels' ratios, the one that has this share of the others below it. */
static double quantile(const mbx_guard *g, double share) {
  size_t count = 0;
  for (size_t c = 0; c < g->channels; c++) {
    if (g->states[c] == MBX_SOUND) {
      size_t at = count++;
      for (; at > 0 && g->sorted[at - 1] > g->ratios[c]; at--) {
        g->sorted[at] = g->sorted[at - 1];
      }
      g->sorted[at] = g->ratios[c];
    }
  }
  return count == 0 ? 0 : g->sorted[(size_t)(share * (double)(count - 1) + 1e-9)];
}

static size_t count_bad(const mbx_guard *g) {
  size_t count = 0;
  for (size_t c = 0; c < g->channels; c++) {
    count += g->states[c] != MBX_SOUND;
  }
  return count;
}

static void add_bands(const mbx_guard *g, const double *matrices, double *sum) {
  const size_t size = g->channels * g->channels;
  memset(sum, 0, size * sizeof *sum);
  for (const double *m = matrices; m < matrices + g->bands * size; m += size) {
    for (size_t i = 0; i < size; i++) {
      sum[i] += m[i];
    }
  }
}

/* Each channel's largest squared correlation with another. */
static void find_likenesses(const double *matrix, size_t n, double *out) {
  for (size_t c = 0; c < n; c++) {
    double most = 0;
    for (size_t j = 0; j < c; j++) {
      const double powers = matrix[c * (n + 1)] * matrix[j * (n + 1)];
      const double likeness =
          matrix[c * n + j] * matrix[c * n + j] / (powers > 1e-300 ? powers : 1e-300);
      most = likeness > most ? likeness : most;
      out[j] = likeness > out[j] ? likeness : out[j];
    }
    out[c] = most;
  }
}

/* Noise that would drown most people's signal is only 20 times the power of the loudest. */
static double loudest(const mbx_guard *g, size_t c) {
  const bool alone = g->own_likeness[c] < ALONE;
  if (!is_settled(g)) {
    return alone ? LOUD_ALONE_AT_FIRST : LOUD_AT_FIRST;
  }
  return alone && g->expected_likeness[c] > 2 * ALONE ? LOUD_ALONE : LOUD;
}

/* Returns the sound channels' median ratio. */
static double judge_powers(mbx_guard *g) {
  const size_t n = g->channels;
  for (size_t c = 0; c < n; c++) {
    g->ratios[c] = g->own[c * (n + 1)] / fmax(g->expected[c * (n + 1)], 1e-300);
  }
  const double median = quantile(g, 0.5);
  for (size_t c = 0; c < n; c++) {
    if (g->ratios[c] * limit(g, c, 1 / (is_settled(g) ? QUIET : QUIET_AT_FIRST)) <= median) {
      g->states[c] = MBX_FLAT;
    }
  }
  /* Low enough to be a sound channel's when half of the cap is loose. */
  const double low = quantile(g, 1.0 / 3);
  for (size_t c = 0; c < n; c++) {
    if (g->states[c] == MBX_SOUND && g->ratios[c] > low * limit(g, c, loudest(g, c))) {
      g->states[c] = MBX_NOISY;
    }
  }
  return quantile(g, 0.5);
}

/* A young reference is the mean of a few windows, and would take in a fault that slides into them.
 * So until it has settled, a lone channel must not be far louder than the others either. */
static void judge_against_neighbours(mbx_guard *g) {
  const size_t n = g->channels;
  for (size_t c = 0; c < n; c++) {
    g->ratios[c] = g->own[c * (n + 1)];
  }
  const double low = quantile(g, 1.0 / 3);
  for (size_t c = 0; c < n; c++) {
    if (g->states[c] == MBX_SOUND && g->own_likeness[c] < ALONE &&
        g->ratios[c] > low * limit(g, c, LOUD)) {
      g->states[c] = MBX_NOISY;
    }
  }
}

static double apart(const double *matrix, size_t n, size_t i, size_t j) {
  return matrix[i * (n + 1)] + matrix[j * (n + 1)] - 2 * matrix[i * n + j];
}

static void judge_bridges(mbx_guard *g, double gain) {
  const size_t n = g->channels;
  for (size_t i = 0; i < n; i++) {
    for (size_t j = 0; g->states[i] == MBX_SOUND && j < i; j++) {
      const double usual =
          is_settled(g) ? BRIDGE * fmin(gain, exp(g->level)) * apart(g->expected, n, i, j) : 0;
      if (g->states[j] == MBX_SOUND &&
          apart(g->own, n, i, j) <
              fmax(fmin(usual, WIDEST_BRIDGE * g->own[i * (n + 1)]), COPY * g->own[i * (n + 1)])) {
        g->states[i] = g->states[j] = MBX_BRIDGED;
      }
    }
  }
}

/* Marks the sound channel that the others explain worst, if that is far worse than usual. */
static bool judge_residuals(mbx_guard *g, double gain) {
  const size_t n = g->channels;
  const double ridge = MBX_GUARD_RIDGE * mbx_trace(g->expected, n) / (double)n;
  mbx_guard_sweep(g, g->expected);
  size_t worst = n;
  for (size_t c = 0; c < n; c++) {
    if (g->states[c] == MBX_SOUND) {
      double *row = g->sorted;
      for (size_t j = 0; j < n; j++) {
        row[j] = g->states[j] == MBX_SOUND ? g->swept[c * n + j] : 0;
      }
      const double power =
          ridge * mbx_dot(row, row, n) + mbx_kernels()->quadratic(g->own, row, n) / gain;
      g->ratios[c] = power / -row[c];
      worst = worst == n || g->ratios[c] > g->ratios[worst] ? c : worst;
    }
  }
  /* One bad channel spoils the others' predictions too, so the lowest stands for the usual. */
  const bool bad =
      worst < n && g->ratios[worst] > limit(g, worst, UNEXPLAINED) * fmax(1, quantile(g, 0));
  if (bad) {
    g->states[worst] = MBX_NOISY;
  }
  return bad;
}

static double mean_power(const mbx_guard *g, const double *matrix) {
  return mbx_trace(matrix, g->channels) / (double)g->channels;
}

static mbx_window_state judge_level(mbx_guard *g, double gain) {
  if (g->seen > 0 && !is_settled(g) && gain * BURST < exp(g->level)) {
    g->seen = 0; /* what it began with was no sound signal */
  }
  if (g->seen == 0) {
    /* By the median gain, so that no loose channel counts. */
    const double power = gain * mean_power(g, g->expected);
    return g->any_scale || (power > LEAST_POWER && power < MOST_POWER) ? MBX_PASSED
                                                                       : MBX_WRONG_SCALE;
  }
  const double ratio = gain / exp(g->level);
  return ratio > SCALE * SCALE / 10 || ratio * SCALE < 1 ? MBX_WRONG_SCALE
         : ratio > BURST                                 ? MBX_BURST
                                                         : MBX_PASSED;
}

static size_t count_alone(const double *likenesses, size_t n) {
  size_t count = 0;
  for (size_t c = 0; c < n; c++) {
    count += likenesses[c] < ALONE;
  }
  return count;
}

/* A cap that is off, or loose all over, has no sound channel to hold the others against. */
static void judge_likeness(mbx_guard *g) {
  const size_t n = g->channels;
  /* Quiet channels that never resembled each other may be a sparse or bipolar montage. */
  if (2 * count_alone(g->own_likeness, n) <= n ||
      (g->seen == 0 && (g->any_scale || mean_power(g, g->own) < MOST_USUAL_POWER / 2))) {
    return;
  }
  for (size_t c = 0; c < n; c++) {
    if (g->states[c] == MBX_SOUND && g->own_likeness[c] < ALONE &&
        g->expected_likeness[c] > 2 * ALONE) {
      g->states[c] = MBX_NOISY;
    }
  }
}

static mbx_window_state judge(mbx_guard *g, const double *covariances, double *gain) {
  memcpy(g->before, g->states, g->channels * sizeof *g->states);
  memset(g->states, 0, g->channels * sizeof *g->states);
  add_bands(g, covariances, g->own);
  add_bands(g, g->reference, g->expected);
  find_likenesses(g->own, g->channels, g->own_likeness);
  find_likenesses(g->expected, g->channels, g->expected_likeness);
  *gain = judge_powers(g);
  if (g->seen > 0 && !is_settled(g)) {
    judge_against_neighbours(g);
  }
  if (count_bad(g) > g->most_bad || !(*gain > 0)) {
    return MBX_TOO_MANY;
  }
  const mbx_window_state state = judge_level(g, *gain);
  if (state != MBX_PASSED) {
    return state;
  }
  judge_likeness(g);
  judge_bridges(g, *gain);
  bool found = is_settled(g);
  while (found && count_bad(g) <= g->most_bad) {
    found = judge_residuals(g, *gain);
  }
  return count_bad(g) > g->most_bad ? MBX_TOO_MANY : MBX_PASSED;
}

/* Whether the reference is the likelier culprit: it is far quieter than this window or was mere
 * noise, while the window has the level and the likeness of EEG. */
static bool casts_doubt(const mbx_guard *g, mbx_window_state state) {
  const size_t n = g->channels;
  return (state == MBX_BURST ||
          (state != MBX_PASSED && 2 * count_alone(g->expected_likeness, n) > n)) &&
         mean_power(g, g->own) > LEAST_POWER && mean_power(g, g->own) < MOST_USUAL_POWER &&
         count_alone(g->own_likeness, n) <= g->most_bad;
}

mbx_window_state mbx_guard_judge(mbx_guard *g, const double *covariances, double *gain) {
  const mbx_window_state state = judge(g, covariances, gain);
  g->doubts = casts_doubt(g, state) ? g->doubts + 1 : 0;
  if (g->doubts >= g->settled) {
    mbx_guard_forget(g);
  }
  return state;
}
