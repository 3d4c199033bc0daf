/* One source for AVX2 and NEON. Tile sizes are constants at each call, so that the inlined loops
 * unroll and their accumulators stay in registers. */
#include <math.h>

#include "kernels/kernels.h"
#include "kernels/simd.h"

enum { TILE = 4 };

static bool all_finite(const double *x, size_t count) {
  bits faults = {0}; /* x * 0 is NaN exactly where x is not finite */
  size_t i = 0;
  for (; i + LANES <= count; i += LANES) {
    faults |= (bits)(load(x + i) * splat(0));
  }
  if (i < count) {
    faults |= (bits)(load_part(x + i, count - i) * splat(0));
  }
  return sum_lanes((vec)faults) == 0;
}

INLINE void cascade_lanes(const mbx_cascade *job, size_t channel, size_t lanes) {
  const mbx_cascade j = *job; /* a copy, which no store can alias */
  vec z[2 * MBX_SECTION_GROUP];
  UNROLL for (size_t i = 0; i < sizeof z / sizeof z[0]; i++) {
    z[i] = load(j.state + i * j.width + channel);
  }
  for (size_t t = 0; t < j.samples; t++) {
    /* The processor's own prefetcher cannot follow this walk down the columns. */
    __builtin_prefetch(j.in + (t + j.ahead) * j.in_stride + channel, 0, 2);
    __builtin_prefetch(j.out + (t + j.ahead) * j.out_stride + channel, 1, 2);
    vec x = load_first(j.in + t * j.in_stride + channel, lanes);
    UNROLL for (size_t s = 0; s < MBX_SECTION_GROUP; s++) {
      const double *k = j.coefficients + 5 * s;
      const vec y = add_product(z[2 * s], splat(k[0]), x);
      z[2 * s] = subtract_product(add_product(z[2 * s + 1], splat(k[1]), x), splat(k[3]), y);
      z[2 * s + 1] = subtract_product(splat(k[2]) * x, splat(k[4]), y);
      x = y;
    }
    store_first(j.out + t * j.out_stride + channel, x, lanes);
  }
  UNROLL for (size_t i = 0; i < sizeof z / sizeof z[0]; i++) {
    store(j.state + i * j.width + channel, z[i]);
  }
}

static void cascade(const mbx_cascade *job) {
  size_t channel = 0;
  for (; channel + LANES <= job->channels; channel += LANES) {
    cascade_lanes(job, channel, LANES);
  }
  if (channel < job->channels) {
    cascade_lanes(job, channel, job->channels - channel);
  }
}

INLINE void multiply_tile(const mbx_product *job, size_t row, size_t rows, size_t column,
                          size_t vectors) {
  double *c = job->c + row * job->c_stride + column;
  const double *a = job->a + row * job->a_row;
  const double *b = job->b + column;
  vec sum[TILE][TILE];
  UNROLL for (size_t i = 0; i < rows; i++) {
    UNROLL for (size_t v = 0; v < vectors; v++) {
      sum[i][v] = job->accumulate ? load(c + i * job->c_stride + v * LANES) : splat(0);
    }
  }
  for (size_t k = 0; k < job->depth; k++) {
    UNROLL for (size_t i = 0; i < rows; i++) {
      const vec factor = splat(a[i * job->a_row + k * job->a_depth]);
      UNROLL for (size_t v = 0; v < vectors; v++) {
        sum[i][v] = add_product(sum[i][v], factor, load(b + k * job->b_stride + v * LANES));
      }
    }
  }
  UNROLL for (size_t i = 0; i < rows; i++) {
    UNROLL for (size_t v = 0; v < vectors; v++) {
      store(c + i * job->c_stride + v * LANES, sum[i][v]);
    }
  }
}

INLINE void multiply_rows(const mbx_product *job, size_t row, size_t rows, size_t vectors) {
  size_t column = 0;
  for (; column + vectors * LANES <= job->columns; column += vectors * LANES) {
    multiply_tile(job, row, rows, column, vectors);
  }
  if (column + 2 * LANES <= job->columns) {
    multiply_tile(job, row, rows, column, 2);
    column += 2 * LANES;
  }
  if (column < job->columns) {
    multiply_tile(job, row, rows, column, 1);
  }
}

static void multiply(const mbx_product *job) {
  const mbx_product copy = *job;
  size_t row = 0;
  for (; row + 4 <= copy.rows; row += 4) {
    multiply_rows(&copy, row, 4, 3);
  }
  if (row + 2 <= copy.rows) {
    multiply_rows(&copy, row, 2, TILE);
    row += 2;
  }
  if (row < copy.rows) {
    multiply_rows(&copy, row, 1, TILE);
  }
}

INLINE void dots_tile(const double *a, size_t a_rows, const double *b, size_t b_rows, size_t length,
                      double *out, size_t out_stride) {
  vec sum[2][TILE] = {0};
  for (size_t k = 0; k < length; k += LANES) {
    UNROLL for (size_t j = 0; j < b_rows; j++) {
      const vec factor = load(b + j * length + k);
      UNROLL for (size_t i = 0; i < a_rows; i++) {
        sum[i][j] = add_product(sum[i][j], load(a + i * length + k), factor);
      }
    }
  }
  UNROLL for (size_t i = 0; i < a_rows; i++) {
    UNROLL for (size_t j = 0; j < b_rows; j++) { out[i * out_stride + j] = sum_lanes(sum[i][j]); }
  }
}

INLINE void dots_rows(const double *a, size_t a_rows, const double *b, size_t b_rows, size_t length,
                      double *out) {
  size_t j = 0;
  for (; j + TILE <= b_rows; j += TILE) {
    dots_tile(a, a_rows, b + j * length, TILE, length, out + j, b_rows);
  }
  for (; j < b_rows; j++) {
    dots_tile(a, a_rows, b + j * length, 1, length, out + j, b_rows);
  }
}

static void dots(const double *a, size_t a_rows, const double *b, size_t b_rows, size_t length,
                 double *out) {
  size_t i = 0;
  for (; i + 2 <= a_rows; i += 2) {
    dots_rows(a + i * length, 2, b, b_rows, length, out + i * b_rows);
  }
  if (i < a_rows) {
    dots_rows(a + i * length, 1, b, b_rows, length, out + i * b_rows);
  }
}

static double quadratic(const double *m, const double *w, size_t n) {
  const size_t whole = n - n % LANES;
  vec total = splat(0);
  for (size_t i = 0; i < n; i++) {
    const double *row = m + i * n;
    vec sum = splat(0);
    for (size_t j = 0; j < whole; j += LANES) {
      sum = add_product(sum, load(row + j), load(w + j));
    }
    if (whole < n) {
      sum = add_product(sum, load_part(row + whole, n - whole), load_part(w + whole, n - whole));
    }
    total = add_product(total, sum, splat(w[i]));
  }
  return sum_lanes(total);
}

/* Writes each point's energy, and returns the largest. */
static double energies(const mbx_kernel_set *set, double *out) {
  const mbx_kernel_set s = *set;
  vec top = splat(-INFINITY);
  for (size_t i = 0; i < s.count; i += LANES) {
    vec distance = where_above(splat(1), load(s.mask + i), splat(INFINITY));
    for (size_t j = 0; j < s.dimensions; j++) {
      const vec along = load(s.points + j * s.stride + i) - splat(s.at[j]);
      distance = add_product(distance, along * splat(s.precision[j]), along);
    }
    const vec energy = distance * splat(-0.5);
    store(out + i, energy);
    top = larger(top, energy);
  }
  double largest = top[0];
  UNROLL for (size_t lane = 1; lane < LANES; lane++) {
    largest = top[lane] > largest ? top[lane] : largest;
  }
  return largest;
}

static mbx_kernel_sum kernel_weights(const mbx_kernel_set *set, double *weights) {
  const size_t count = set->count;
  const double top = energies(set, weights);
  const vec least = splat(MBX_LEAST_ENERGY);
  vec total = splat(0);
  for (size_t i = 0; i < count; i += LANES) {
    const vec energy = load(weights + i) - splat(top);
    const vec weight = where_above(energy, least, exponential(larger(energy, least)));
    store(weights + i, weight);
    total += weight;
  }
  return (mbx_kernel_sum){top, sum_lanes(total)};
}

static mbx_moments moments(const double *x, const double *weight, size_t count, double centre) {
  vec first = splat(0);
  vec second = splat(0);
  for (size_t i = 0; i < count; i += LANES) {
    const vec distance = load(x + i) - splat(centre);
    const vec weighted = load(weight + i) * distance;
    first += weighted;
    second += weighted * distance; /* unfused: an addition's shorter latency paces this loop */
  }
  return (mbx_moments){sum_lanes(first), sum_lanes(second)};
}

static void pulls(const double *x, size_t count, mbx_pull one, mbx_pull other, double *out) {
  for (size_t i = 0; i < count; i += LANES) {
    const vec value = load(x + i);
    const vec first = splat(one.scale) * load(one.weight + i) * (value - splat(one.centre));
    const vec factor = splat(other.scale) * load(other.weight + i);
    store(out + i, add_product(first, factor, value - splat(other.centre)));
  }
}

static void gate(double *x, const double *by, size_t count) {
  for (size_t i = 0; i < count; i += LANES) {
    store(x + i, where_above(load(by + i), splat(0), load(x + i)));
  }
}

const mbx_kernel_table mbx_vector_kernels = {SIMD_NAME, all_finite,     cascade, multiply, dots,
                                             quadratic, kernel_weights, moments, pulls,    gate};
