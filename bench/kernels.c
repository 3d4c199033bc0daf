/* Each hot kernel's speed, as a share of what this core can do with vectors of the same width. */
#include "kernels/kernels.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "base/random.h"
#include "kernels/simd.h"

#define CHANNELS ((size_t)64)
#define SAMPLES ((size_t)32)
#define TRIALS ((size_t)232)
#define FEATURES ((size_t)24)
#define SMALL ((size_t)8192)
#define LARGE ((size_t)1 << 25U)
#define CHAINS ((size_t)12)
#define ROUNDS ((size_t)1000)

static double in[SMALL];
static double other[SMALL];
static double out[SMALL];
static double *large;
static volatile double sink;

static double now(void) {
  struct timespec time;
  return timespec_get(&time, TIME_UTC) == 0 ? 0 : (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* Billions a second, in the best of several spells. */
static double rate(void (*work)(void), size_t each) {
  double best = 0;
  for (int spell = 0; spell < 20; spell++) {
    const double start = now();
    size_t done = 0;
    while (now() - start < 0.01) {
      for (size_t batch = 0; batch < 1000000; batch += each, done += each) {
        work();
      }
    }
    const double own = (double)done / (now() - start) / 1e9;
    best = own > best ? own : best;
  }
  return best;
}

static void peak(void) {
  vec sums[CHAINS];
  UNROLL for (size_t i = 0; i < CHAINS; i++) { sums[i] = load(in + i); }
  const vec factor = splat(sink + 1e-3);
  for (size_t round = 0; round < ROUNDS; round++) {
    UNROLL for (size_t i = 0; i < CHAINS; i++) { sums[i] = add_product(sums[i], factor, factor); }
  }
  UNROLL for (size_t i = 0; i < CHAINS; i++) { store(out + i * LANES, sums[i]); }
}

static void stream(void) {
  vec sums[4] = {0};
  for (size_t i = 0; i < LARGE; i += 4 * LANES) {
    UNROLL for (size_t j = 0; j < 4; j++) { sums[j] += load(large + i + j * LANES); }
  }
  store(out, sums[0] + sums[1] + sums[2] + sums[3]);
}

static void check(void) { sink = mbx_all_finite(large, LARGE) ? 0 : 1; }

static void cascade(void) {
  static const double sections[] = {.1, 0, -.1, -1.6, .8, .1, 0, -.1, -1.6, .8,
                                    .1, 0, -.1, -1.6, .8, .1, 0, -.1, -1.6, .8};
  static double state[CHANNELS * 2 * MBX_SECTION_GROUP];
  mbx_kernels()->cascade(&(mbx_cascade){sections, state, CHANNELS, CHANNELS, SAMPLES, in, CHANNELS,
                                        out, CHANNELS, 0, MBX_SECTION_GROUP});
}

static void products(void) {
  mbx_kernels()->multiply(
      &(mbx_product){4, SAMPLES, CHANNELS, in, 1, CHANNELS, in, CHANNELS, out, CHANNELS, false});
}

static void forward(void) {
  mbx_kernels()->multiply(
      &(mbx_product){2, FEATURES, TRIALS, other, FEATURES, 1, in, TRIALS, out, TRIALS, false});
}

static void backward(void) { mbx_kernels()->dots(other, 2, in, FEATURES, TRIALS, out); }

static void quadratic(void) { out[0] = mbx_kernels()->quadratic(in, other, CHANNELS); }

static void weights(void) {
  static const double precision[] = {1, 1};
  mbx_kernels()->kernel_weights(&(mbx_kernel_set){in, TRIALS, 2, TRIALS, other, in, precision},
                                out);
}

int main(void) {
  large = malloc(LARGE * sizeof *large);
  if (large == NULL) {
    return 1;
  }
  uint64_t seed = 1;
  for (size_t i = 0; i < LARGE; i++) {
    large[i] = in[i % SMALL] = mbx_uniform(&seed);
    other[i % SMALL] = 1;
  }
  const struct {
    const char *name;
    void (*work)(void);
    size_t operations;
  } kernels[] = {
      {"biquad cascade, 64 channels", cascade, SAMPLES * CHANNELS * 9 * MBX_SECTION_GROUP},
      {"covariance products, 64 channels", products, SAMPLES * CHANNELS * 8},
      {"CSP power, 64 channels", quadratic, CHANNELS * CHANNELS * 2},
      {"MMI projection", forward, FEATURES * TRIALS * 4},
      {"MMI gradient", backward, FEATURES * TRIALS * 4},
      {"kernel weights, with their exponentials", weights, TRIALS * 42}};
  const double most = rate(peak, ROUNDS * CHAINS * LANES * 2);
  printf("| kernel (%s) | speed | share of the peak |\n|---|---|---|\n", mbx_kernels()->name);
  printf("| fused multiply-adds alone | %.1f GFLOP/s | |\n", most);
  for (size_t i = 0; i < sizeof kernels / sizeof kernels[0]; i++) {
    const double own = rate(kernels[i].work, kernels[i].operations);
    printf("| %s | %.1f GFLOP/s | %.0f %% |\n", kernels[i].name, own, 100 * own / most);
  }
  const double bandwidth = rate(stream, LARGE * sizeof *large);
  const double checked = rate(check, LARGE * sizeof *large);
  printf("| reading memory alone | %.1f GB/s | |\n", bandwidth);
  printf("| the check for NaN | %.1f GB/s | %.0f %% |\n", checked, 100 * checked / bandwidth);
  free(large);
  return 0;
}
