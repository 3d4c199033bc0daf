/* Checks that this build decides as mibox did, at cues and on sliding windows. */
#include "selftest.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define TOLERANCE 1e-9

typedef struct {
  const selftest_run *run;
  size_t heard;
  double worst;
  bool wrong;
} tally;

static const double *expected(const selftest_run *run, size_t index) {
  return run->decisions + index * (1 + decoder_model.class_count);
}

static void compare(const decoder_decision *decision, void *context) {
  tally *t = context;
  if (t->heard++ >= t->run->count) {
    return;
  }
  const double *theirs = expected(t->run, t->heard - 1);
  t->wrong = t->wrong || (double)decision->sample != theirs[0];
  for (size_t c = 0; c < decoder_model.class_count; c++) {
    const double difference = fabs(decision->probabilities[c] - theirs[1 + c]);
    t->worst = fmax(t->worst, difference);
    /* Noise may make a model sure, so small probabilities must agree in their digits too. */
    t->wrong = t->wrong || !(difference <= fmin(TOLERANCE, 1e-6 * theirs[1 + c] + 1e-200));
  }
}

static bool passes(const selftest_run *run) {
  static double sample[MIBOX_MAX_DIMENSIONS];
  tally t = {.run = run};
  decoder *d = NULL;
  mibox_status status = decoder_create(run->step, compare, &t, &d);
  for (size_t i = 0; status == MIBOX_OK && run->step == 0 && i < run->count; i++) {
    status = decoder_cue(d, (int64_t)expected(run, i)[0]);
  }
  uint32_t noise = 1;
  for (size_t i = 0; status == MIBOX_OK && i < run->samples; i++) {
    for (size_t c = 0; c < decoder_model.channel_count; c++) {
      noise = noise * 1664525U + 1013904223U;
      sample[c] = (double)(noise >> 16U) / 1024 - 32;
    }
    status = decoder_push(d, sample, 1);
  }
  decoder_destroy(d);
  printf("%s, %s kernels: %zu of %zu decisions, within %.1e; %s\n",
         run->step > 0 ? "sliding" : "cued", mibox_kernel_path(), t.heard, run->count, t.worst,
         mibox_status_message(status));
  return status == MIBOX_OK && t.heard == run->count && t.heard > 0 && !t.wrong;
}

int main(void) {
  const bool cued = passes(&selftest_runs[0]);
  const bool passed = passes(&selftest_runs[1]) && cued;
  printf("%s\n", passed ? "passed" : "FAILED");
  return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
