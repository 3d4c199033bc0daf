/* One source for AVX2, AVX-512 and NEON. Tile sizes are constants at each call, so that the inlined
 * loops unroll and their accumulators stay in registers. */
#include <math.h>

#include "kernels/kernels.h"
#include "kernels/simd.h"

enum { TILE = 4, TALLEST = LANES == 8 ? 8 : 4 };

/* Runs statements for each vector of a padded length. It begins `at`, and has so many `lanes`. */
#define FOR_PADDED(count, ...)                   \
  {                                              \
    size_t at = 0;                               \
    for (; at + LANES <= (count); at += LANES) { \
      const size_t lanes = LANES;                \
      __VA_ARGS__                                \
    }                                            \
    if (LANES > MBX_PAD && at < (count)) {       \
      const size_t lanes = MBX_PAD;              \
      __VA_ARGS__                                \
    }                                            \
  }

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

INLINE void cascade_lanes(const mbx_cascade *job, size_t sections, size_t channel, size_t lanes) {
  const mbx_cascade j = *job; /* a copy, which no store can alias */
  vec z[2 * MBX_SECTION_GROUP];
  double k[MBX_SECTION_GROUP][5];
  memcpy(k, j.coefficients, sections * sizeof k[0]);
  UNROLL for (size_t i = 0; i < 2 * sections; i++) {
    z[i] = load_first(j.state + i * j.width + channel, lanes);
  }
  for (size_t t = 0; t < j.samples; t++) {
    /* The processor's own prefetcher cannot follow this walk down the columns. */
    __builtin_prefetch(j.in + (t + j.ahead) * j.in_stride + channel, 0, 2);
    __builtin_prefetch(j.out + (t + j.ahead) * j.out_stride + channel, 1, 2);
    vec x = load_first(j.in + t * j.in_stride + channel, lanes);
    UNROLL for (size_t s = 0; s < sections; s++) {
      const vec y = add_product(z[2 * s], splat(k[s][0]), x);
      z[2 * s] = subtract_product(add_product(z[2 * s + 1], splat(k[s][1]), x), splat(k[s][3]), y);
      z[2 * s + 1] = subtract_product(splat(k[s][2]) * x, splat(k[s][4]), y);
      x = y;
    }
    store_first(j.out + t * j.out_stride + channel, x, lanes);
  }
  UNROLL for (size_t i = 0; i < 2 * sections; i++) {
    store_first(j.state + i * j.width + channel, z[i], lanes);
  }
}

INLINE void cascade_sections(const mbx_cascade *job, size_t sections) {
  size_t channel = 0;
  for (; channel + LANES <= job->channels; channel += LANES) {
    cascade_lanes(job, sections, channel, LANES);
  }
  if (channel < job->channels) {
    cascade_lanes(job, sections, channel, (job->channels - channel) % LANES);
  }
}

static void cascade(const mbx_cascade *job) {
  UNROLL for (size_t sections = 1; sections <= MBX_SECTION_GROUP; sections++) {
    if (job->sections == sections) {
      cascade_sections(job, sections);
    }
  }
}

/* The last of the vectors has only so many lanes. */
INLINE void multiply_tile(const mbx_product *job, size_t row, size_t rows, size_t column,
                          size_t vectors, size_t lanes) {
  double *c = job->c + row * job->c_stride + column;
  const double *a = job->a + row * job->a_row;
  const double *b = job->b + column;
  vec sum[TALLEST][TILE];
  UNROLL for (size_t i = 0; i < rows; i++) {
    UNROLL for (size_t v = 0; v < vectors; v++) {
      const double *from = c + i * job->c_stride + v * LANES;
      sum[i][v] = job->accumulate ? load_first(from, v + 1 < vectors ? LANES : lanes) : splat(0);
    }
  }
  for (size_t k = 0; k < job->depth; k++) {
    vec right[TILE];
    UNROLL for (size_t v = 0; v < vectors; v++) {
      right[v] = load_first(b + k * job->b_stride + v * LANES, v + 1 < vectors ? LANES : lanes);
    }
    UNROLL for (size_t i = 0; i < rows; i++) {
      const vec factor = splat(a[i * job->a_row + k * job->a_depth]);
      UNROLL for (size_t v = 0; v < vectors; v++) {
        sum[i][v] = add_product(sum[i][v], factor, right[v]);
      }
    }
  }
  UNROLL for (size_t i = 0; i < rows; i++) {
    UNROLL for (size_t v = 0; v < vectors; v++) {
      store_first(c + i * job->c_stride + v * LANES, sum[i][v], v + 1 < vectors ? LANES : lanes);
    }
  }
}

INLINE void multiply_rows(const mbx_product *job, size_t row, size_t rows, size_t vectors) {
  size_t column = 0;
  for (; column + vectors * LANES <= job->columns; column += vectors * LANES) {
    multiply_tile(job, row, rows, column, vectors, LANES);
  }
  const size_t left = (job->columns - column + LANES - 1) / LANES;
  const size_t part = job->columns % LANES;
  UNROLL for (size_t some = 1; some <= vectors; some++) {
    if (left == some && part > 0) {
      multiply_tile(job, row, rows, column, some, part);
    } else if (left == some && some < vectors) {
      multiply_tile(job, row, rows, column, some, LANES);
    }
  }
}

static void multiply(const mbx_product *job) {
  const mbx_product copy = *job;
  size_t row = 0;
  for (; row + TALLEST <= copy.rows; row += TALLEST) {
    multiply_rows(&copy, row, TALLEST, 3);
  }
  if (TALLEST > 4 && row + 4 <= copy.rows) {
    multiply_rows(&copy, row, 4, 3);
    row += 4;
  }
  if (row + 2 <= copy.rows) {
    multiply_rows(&copy, row, 2, TILE);
    row += 2;
  }
  if (row < copy.rows) {
    multiply_rows(&copy, row, 1, TILE);
  }
}

static void add(const mbx_sum *job) {
  const mbx_sum j = *job;
  const size_t part = j.columns % LANES;
  const size_t whole = j.columns - part;
  for (size_t i = 0; i < j.rows; i++) {
    const double *a = j.a + i * j.a_stride;
    const double *b = j.b + (ptrdiff_t)i * j.b_stride;
    double *out = j.out + i * j.out_stride;
    for (size_t at = 0; at < whole; at += LANES) {
      store(out + at, add_product(load(a + at), splat(j.factor), load(b + at)));
    }
    if (part > 0) {
      const vec other = load_part(b + whole, part);
      store_part(out + whole, add_product(load_part(a + whole, part), splat(j.factor), other),
                 part);
    }
  }
}

INLINE void dots_tile(const double *a, size_t a_rows, const double *b, size_t b_rows, size_t length,
                      double *out, size_t out_stride) {
  vec sum[2][TILE] = {0};
  FOR_PADDED(length, {
    vec left[2];
    UNROLL for (size_t i = 0; i < a_rows; i++) { left[i] = load_first(a + i * length + at, lanes); }
    UNROLL for (size_t j = 0; j < b_rows; j++) {
      const vec factor = load_first(b + j * length + at, lanes);
      UNROLL for (size_t i = 0; i < a_rows; i++) {
        sum[i][j] = add_product(sum[i][j], left[i], factor);
      }
    }
  })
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

/* (m' w)' w, so that several sums grow at once. */
static double quadratic(const double *m, const double *w, size_t n) {
  vec total = splat(0);
  for (size_t at = 0; at < n; at += LANES) {
    const size_t lanes = n - at < LANES ? n - at : LANES;
    vec sums[TILE] = {0};
    size_t i = 0;
    for (; i + TILE <= n; i += TILE) {
      UNROLL for (size_t k = 0; k < TILE; k++) {
        sums[k] = add_product(sums[k], splat(w[i + k]), load_first(m + (i + k) * n + at, lanes));
      }
    }
    for (; i < n; i++) {
      sums[0] = add_product(sums[0], splat(w[i]), load_first(m + i * n + at, lanes));
    }
    total =
        add_product(total, (sums[0] + sums[1]) + (sums[2] + sums[3]), load_first(w + at, lanes));
  }
  return sum_lanes(total);
}

/* Writes each point's energy, and returns the largest. */
static double energies(const mbx_kernel_set *set, double *out) {
  const mbx_kernel_set s = *set;
  vec top = splat(-INFINITY);
  FOR_PADDED(s.count, {
    vec distance = where_above(splat(1), load_first(s.mask + at, lanes), splat(INFINITY));
    for (size_t j = 0; j < s.dimensions; j++) {
      const vec along = load_first(s.points + j * s.stride + at, lanes) - splat(s.at[j]);
      distance = add_product(distance, along * splat(s.precision[j]), along);
    }
    const vec energy = distance * splat(-0.5);
    store_first(out + at, energy, lanes);
    top = larger(top, energy);
  })
  return largest_lane(top);
}

static mbx_kernel_sum kernel_weights(const mbx_kernel_set *set, double *weights) {
  const size_t count = set->count;
  const double top = energies(set, weights);
  const vec least = splat(MBX_LEAST_ENERGY);
  vec total = splat(0);
  FOR_PADDED(count, {
    const vec energy = load_or(weights + at, lanes, -INFINITY) - splat(top);
    const vec weight = where_above(energy, least, exponential(larger(energy, least)));
    store_first(weights + at, weight, lanes);
    total += weight;
  })
  return (mbx_kernel_sum){top, sum_lanes(total)};
}

static mbx_moments moments(const double *x, const double *weight, size_t count, double centre) {
  vec first = splat(0);
  vec second = splat(0);
  FOR_PADDED(count, {
    const vec distance = load_first(x + at, lanes) - splat(centre);
    const vec weighted = load_first(weight + at, lanes) * distance;
    first += weighted;
    second += weighted * distance; /* unfused: an addition's shorter latency paces this loop */
  })
  return (mbx_moments){sum_lanes(first), sum_lanes(second)};
}

static void pulls(const double *x, size_t count, mbx_pull one, mbx_pull other, double *out) {
  FOR_PADDED(count, {
    const vec value = load_first(x + at, lanes);
    const vec first =
        splat(one.scale) * load_first(one.weight + at, lanes) * (value - splat(one.centre));
    const vec factor = splat(other.scale) * load_first(other.weight + at, lanes);
    store_first(out + at, add_product(first, factor, value - splat(other.centre)), lanes);
  })
}

static void gate(double *x, const double *by, size_t count) {
  FOR_PADDED(count, {
    const vec value = load_first(x + at, lanes);
    store_first(x + at, where_above(load_first(by + at, lanes), splat(0), value), lanes);
  })
}

static mbx_range rectify(double *x, size_t count) {
  const double first = x[0];
  vec most = splat(first);
  vec least_negated = -most;
  FOR_PADDED(count, {
    const vec value = load_or(x + at, lanes, first);
    most = larger(most, value);
    least_negated = larger(least_negated, -value);
    store_first(x + at, where_above(value, splat(0), value), lanes);
  })
  return (mbx_range){-largest_lane(least_negated), largest_lane(most)};
}

const mbx_kernel_table KERNEL(kernels) = {SIMD_NAME, LANES, all_finite, cascade,        multiply,
                                          add,       dots,  quadratic,  kernel_weights, moments,
                                          pulls,     gate,  rectify};
