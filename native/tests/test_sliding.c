/* Covariances that slide by a hop, against those of each whole window. */
#include <string.h>

#include "check.h"
#include "mibox/spatial.h"
#include "stage/graph.h"
#include "stage/kinds.h"

#define CHANNELS ((size_t)4)
#define WIDTH (2 * CHANNELS)
#define WINDOW ((size_t)50)
#define LENGTH ((size_t)600)
#define SIZE (CHANNELS * CHANNELS)

static void compare(const double *signal, size_t hop, double shrinkage) {
  const size_t rest = WINDOW % hop;
  const double numbers[] = {WINDOW, CHANNELS, (double)hop, shrinkage};
  const mbx_field fields[] = {{"samples", 1, numbers},
                              {"channels", 1, numbers + 1},
                              {"hop", 1, numbers + 2},
                              {"shrinkage", 1, numbers + 3}};
  const size_t inputs = (rest + hop) * WIDTH;
  const mbx_stage stage = {
      "", &mbx_sliding_covariance_stage, 0, inputs, inputs, 2 * SIZE, COUNT(fields), fields, NULL};
  const mbx_graph graph = {inputs, 1, &stage, inputs, 2 * SIZE};
  mbx_runner runner;
  mibox_covariance *whole = NULL;
  OK(mbx_runner_open(&runner, &graph, (mbx_pace){1, 0}));
  OK(mibox_covariance_create(CHANNELS, shrinkage, &whole));
  for (size_t end = rest + hop; end <= LENGTH; end += hop) {
    const double *window = signal + (end < WINDOW ? 0 : end - WINDOW) * WIDTH;
    double in[WINDOW * WIDTH];
    double out[2 * SIZE];
    memcpy(in, window, rest * WIDTH * sizeof *in);
    memcpy(in + rest * WIDTH, signal + (end - hop) * WIDTH, hop * WIDTH * sizeof *in);
    OK(mbx_runner_run(&runner, in, 1, out));
    for (size_t band = 0; end >= WINDOW && band < 2; band++) {
      double expected[SIZE];
      OK(mibox_covariance_execute(whole, window + band * CHANNELS, WINDOW, WIDTH, expected));
      ALL_NEAR(out + band * SIZE, expected, SIZE, 1e-14 * mbx_trace(expected, CHANNELS));
    }
  }
  mibox_covariance_destroy(whole);
  mbx_runner_close(&runner);
}

int main(void) {
  static double signal[LENGTH * WIDTH];
  fill_normal(signal, COUNT(signal));
  /* Sums from which this was subtracted again would keep no digit of the signal. */
  signal[200 * WIDTH] = 1e9;
  compare(signal, 1, 0);
  compare(signal, 10, 0.01);
  compare(signal, 7, MIBOX_SHRINK_OAS);
  compare(signal, 24, 0);
  return finish();
}
