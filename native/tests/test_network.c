/* The network's shortcuts, against the chain rule written out. */
#include <string.h>

#include "check.h"
#include "mmi/network.h"

enum { INPUTS = 29, OUTPUTS = 3, HIDDEN = 20, COLUMNS = 24, STEPS = 300 };
enum { MOST_WEIGHTS = HIDDEN * (INPUTS + OUTPUTS) };

static double trials[COLUMNS][INPUTS];
static double slopes[OUTPUTS * COLUMNS];

/* Writes the outputs, and the gradient of their sum weighted by the slopes. */
static void plainly(size_t hidden, const double *weights, double *out, double *gradient) {
  memset(gradient, 0, MOST_WEIGHTS * sizeof *gradient);
  memset(out, 0, sizeof slopes);
  const size_t units = hidden > 0 ? hidden : OUTPUTS;
  for (size_t i = 0; i < COLUMNS; i++) {
    for (size_t unit = 0; unit < units; unit++) {
      const double sum = mbx_dot(weights + unit * INPUTS, trials[i], INPUTS);
      for (size_t o = 0; (hidden == 0 || sum > 0) && o < OUTPUTS; o++) {
        const size_t at = units * (INPUTS + o) + unit;
        const double share = hidden > 0 ? weights[at] : (double)(o == unit);
        out[o * COLUMNS + i] += share * sum;
        gradient[at] += slopes[o * COLUMNS + i] * sum;
        for (size_t j = 0; j < INPUTS; j++) {
          gradient[unit * INPUTS + j] += slopes[o * COLUMNS + i] * share * trials[i][j];
        }
      }
    }
  }
}

/* Returns how often the number of switching units rose. */
static size_t follows_the_chain_rule(size_t hidden, double offset) {
  const mibox_mmi_layers layers = {INPUTS, hidden, OUTPUTS};
  const size_t count = mibox_mmi_weight_count(layers);
  const mbx_ascent pace = {2e-4, 0.9};
  const double *rows[COLUMNS];
  for (size_t i = 0; i < COLUMNS; i++) {
    fill_normal(trials[i], INPUTS);
    for (size_t j = 0; j < INPUTS; j++) {
      trials[i][j] = offset + 0.3 * trials[i][j];
    }
    rows[i] = trials[i];
  }
  mbx_network network;
  double weights[MOST_WEIGHTS];
  double velocity[MOST_WEIGHTS] = {0};
  double gradient[MOST_WEIGHTS];
  double out[2][OUTPUTS * COLUMNS];
  size_t rises = 0;
  OK(mbx_network_init(&network, layers, COLUMNS));
  mbx_network_load(&network, rows);
  mbx_network_draw(&network, &seed);
  mbx_network_forward(&network, out[0]);
  memcpy(weights, network.weights, count * sizeof *weights);
  for (size_t step = 0; step < STEPS; step++) {
    fill_normal(slopes, COUNT(slopes));
    plainly(hidden, weights, out[1], gradient);
    ALL_NEAR(out[0], out[1], COUNT(slopes), 1e-9);
    for (size_t i = 0; i < count; i++) {
      velocity[i] = pace.momentum * velocity[i] + pace.step * gradient[i];
      weights[i] += velocity[i];
    }
    const size_t before = network.switch_count;
    mbx_network_ascend(&network, slopes, pace, out[0]);
    rises += network.switch_count > before ? 1 : 0;
  }
  ALL_NEAR(network.weights, weights, count, 1e-9);
  mbx_network_release(&network);
  return rises;
}

int main(void) {
  follows_the_chain_rule(0, 1);
  follows_the_chain_rule(HIDDEN, 0);
  /* Far from 0, units settle and come loose again. */
  CHECK(follows_the_chain_rule(HIDDEN, -2) > 10);
  return finish();
}
