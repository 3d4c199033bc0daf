#include "check.h"

#define SAMPLES ((size_t)201)
#define CHANNELS ((size_t)3)

static double in[SAMPLES][CHANNELS];
static double out[SAMPLES][CHANNELS];

static void run(mibox_epoch_op *op) {
  OK(mibox_epoch_op_execute(op, in[0], out[0]));
  mibox_epoch_op_destroy(op);
}

int main(void) {
  mibox_epoch_op *op = NULL;
  for (size_t t = 0; t < SAMPLES; t++) {
    in[t][0] = 3 * sin(2 * MBX_PI * (double)t / 10);
    in[t][1] = 7;
  }

  /* A lopsided filter still leaves a sine in phase, scaled by its squared gain, up to both ends. */
  OK(mibox_zero_phase_create((double[]){2, 1}, 2, SAMPLES, CHANNELS, &op));
  run(op);
  for (size_t t = 0; t < SAMPLES; t++) {
    NEAR(out[t][0], in[t][0] * (5 + 4 * cos(2 * MBX_PI / 10)), 1e-11);
  }

  /* A Hann window keeps two thirds of a sine's power in its own bin. */
  OK(mibox_welch_create(50, 100, SAMPLES, CHANNELS, &op));
  run(op);
  NEAR(2 * out[5][0], 4.5 * 2 / 3, 1e-12);
  NEAR(out[0][1], 0, 1e-20);

  /* A constant is all approximation, and nothing has equal shares. */
  OK(mibox_mdwt_create(2, SAMPLES, CHANNELS, &op));
  run(op);
  NEAR(out[1][2], 1, 1e-14);
  NEAR(out[2][0], 1.0 / 3, 1e-15);

  CHECK(mibox_zero_phase_create(in[0], SAMPLES + 1, SAMPLES, 1, &op) == MIBOX_ERROR_ARGUMENT);
  CHECK(mibox_welch_create(SAMPLES + 1, 100, SAMPLES, 1, &op) == MIBOX_ERROR_ARGUMENT);
  OK(mibox_mdwt_create(16, 4, 1, &op));
  run(op);
  return finish();
}
