/* Each vector kernel against its portable twin, at sizes that reach every tile and remainder. */
#include <string.h>

#include "check.h"
#include "kernels/kernels.h"

enum { ROOM = 2048 };

static const mbx_kernel_table *tables[2];
static double a[ROOM];
static double b[ROOM];
static double out[2][ROOM];

static void refill(void) {
  fill_normal(a, ROOM);
  fill_normal(b, ROOM);
  fill_normal(out[0], ROOM);
  memcpy(out[1], out[0], sizeof out[0]);
}

static void finiteness(size_t count) {
  static const double faults[] = {NAN, INFINITY, -INFINITY};
  a[count] = NAN;
  CHECK(tables[0]->all_finite(a, count) && tables[1]->all_finite(a, count));
  a[below(count)] = faults[below(3)];
  CHECK(!tables[0]->all_finite(a, count) && !tables[1]->all_finite(a, count));
}

static void cascade(size_t channels) {
  double state[2][8 * 40] = {{0}};
  for (size_t i = 0; i < 20; i++) {
    b[i] *= 0.2;
  }
  const size_t sections = 1 + below(MBX_SECTION_GROUP);
  for (size_t k = 0; k < 2; k++) {
    tables[k]->cascade(&(mbx_cascade){b, state[k], mbx_round_up(channels, MBX_PAD), channels, 17, a,
                                      channels + 1, out[k], channels + 3, 0, sections});
  }
  ALL_NEAR(state[1], state[0], COUNT(state[0]), 1e-12);
}

static void multiply(size_t size) {
  mbx_product job = {1 + below(15), size, 1 + below(45), a, 1, 16, b, 45, NULL, 47, size % 2 == 0};
  for (size_t k = 0; k < 2; k++) {
    job.c = out[k];
    tables[k]->multiply(&job);
  }
}

static void reductions(size_t size) {
  const size_t padded = mbx_round_up(size, MBX_PAD);
  const size_t rows = 1 + below(5);
  for (size_t k = 0; k < 2; k++) {
    tables[k]->dots(a, rows, b, size, padded, out[k] + 3);
    out[k][0] = tables[k]->quadratic(a, b, size);
    const mbx_moments sums = tables[k]->moments(a, b, padded, 0.3);
    out[k][1] = sums.first;
    out[k][2] = sums.second;
  }
}

static void elementwise(size_t size) {
  const size_t padded = mbx_round_up(size, MBX_PAD);
  for (size_t k = 0; k < 2; k++) {
    tables[k]->pulls(a, padded, (mbx_pull){b, 0.5, 2}, (mbx_pull){b + 99, -1, 3}, out[k]);
    tables[k]->gate(out[k] + 99, a, padded);
    tables[k]->add(&(mbx_sum){5, size, a, 41, -2, b + 300, -43, out[k] + 300, 47});
    for (size_t i = 0; i < padded; i++) {
      out[k][200 + i] = a[i] + 9 * ((double)(size % 3) - 1); /* all of one sign, or of both */
    }
    const mbx_range range = tables[k]->rectify(out[k] + 200, padded);
    out[k][50] = range.least;
    out[k][51] = range.most;
  }
}

/* Relative error, as the weights span many orders of magnitude. */
static void kernel_weights(size_t size) {
  const size_t padded = mbx_round_up(size, MBX_PAD);
  const double precision[] = {0.1, 4, (double)size};
  double mask[40];
  double weights[2][40];
  for (size_t i = 0; i < padded; i++) {
    mask[i] = i == 0 || below(4) > 0 ? 1 : 0;
  }
  const mbx_kernel_set set = {a, 41, 1 + size % 3, padded, mask, b, precision};
  for (size_t k = 0; k < 2; k++) {
    const mbx_kernel_sum sum = tables[k]->kernel_weights(&set, weights[k]);
    out[k][0] = sum.top;
    out[k][1] = sum.total;
  }
  for (size_t i = 0; i < padded; i++) {
    NEAR(weights[1][i], weights[0][i], 1e-13 * weights[0][i]);
  }
}

int main(void) {
  static void (*const tests[])(size_t) = {finiteness, cascade,     multiply,
                                          reductions, elementwise, kernel_weights};
  tables[0] = &mbx_portable_kernels;
  tables[1] = mbx_kernels();
  if (tables[1] == tables[0]) {
    puts("skipped: no vector path on this processor");
    return 77;
  }
  for (size_t test = 0; test < COUNT(tests); test++) {
    for (size_t size = 1; size <= 40; size++) {
      refill();
      tests[test](size);
      ALL_NEAR(out[1], out[0], ROOM, 1e-12);
    }
  }
  return finish();
}
