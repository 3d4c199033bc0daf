/* Vectors of doubles. Only the few operations that C's operators lack differ by processor. */
#ifndef MIBOX_SIMD_H
#define MIBOX_SIMD_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define INLINE static inline __attribute__((always_inline))
#define UNROLL _Pragma("GCC unroll 16")

#if defined(MBX_COMPILE_WIDE)
#include <immintrin.h>
#define SIMD_NAME "avx512"
#define LANES ((size_t)8)
typedef __m512d vec;

INLINE vec splat(double x) { return _mm512_set1_pd(x); }
INLINE vec add_product(vec sum, vec a, vec b) { return _mm512_fmadd_pd(a, b, sum); }
INLINE vec subtract_product(vec sum, vec a, vec b) { return _mm512_fnmadd_pd(a, b, sum); }
INLINE vec larger(vec a, vec b) { return _mm512_max_pd(a, b); }
INLINE vec root(vec v) { return _mm512_sqrt_pd(v); }
INLINE double sum_lanes(vec v) { return _mm512_reduce_add_pd(v); }
INLINE double largest_lane(vec v) { return _mm512_reduce_max_pd(v); }
INLINE __mmask8 first_lanes(size_t count) { return (__mmask8)((1U << count) - 1); }
INLINE vec load_part(const double *p, size_t count) {
  return _mm512_maskz_loadu_pd(first_lanes(count), p);
}
INLINE void store_part(double *p, vec v, size_t count) {
  _mm512_mask_storeu_pd(p, first_lanes(count), v);
}

#elif defined(__AVX2__) && defined(__FMA__)
#include <immintrin.h>
#define SIMD_NAME "avx2"
#define LANES ((size_t)4)
typedef __m256d vec;

INLINE vec splat(double x) { return _mm256_set1_pd(x); }
INLINE vec add_product(vec sum, vec a, vec b) { return _mm256_fmadd_pd(a, b, sum); }
INLINE vec subtract_product(vec sum, vec a, vec b) { return _mm256_fnmadd_pd(a, b, sum); }
INLINE vec larger(vec a, vec b) { return _mm256_max_pd(a, b); }
INLINE vec root(vec v) { return _mm256_sqrt_pd(v); }
INLINE double sum_lanes(vec v) { return (v[0] + v[2]) + (v[1] + v[3]); }
INLINE double largest_lane(vec v) {
  const __m128d half = _mm_max_pd(_mm256_castpd256_pd128(v), _mm256_extractf128_pd(v, 1));
  return half[0] > half[1] ? half[0] : half[1];
}
INLINE __m256i first_lanes(size_t count) {
  return _mm256_cmpgt_epi64(_mm256_set1_epi64x((long long)count), _mm256_setr_epi64x(0, 1, 2, 3));
}
INLINE vec load_part(const double *p, size_t count) {
  return _mm256_maskload_pd(p, first_lanes(count));
}
INLINE void store_part(double *p, vec v, size_t count) {
  _mm256_maskstore_pd(p, first_lanes(count), v);
}

#elif defined(__aarch64__)
#include <arm_neon.h>
#define SIMD_NAME "neon"
#define LANES ((size_t)2)
typedef float64x2_t vec;

INLINE vec splat(double x) { return vdupq_n_f64(x); }
INLINE vec add_product(vec sum, vec a, vec b) { return vfmaq_f64(sum, a, b); }
INLINE vec subtract_product(vec sum, vec a, vec b) { return vfmsq_f64(sum, a, b); }
INLINE vec larger(vec a, vec b) { return vmaxq_f64(a, b); }
INLINE vec root(vec v) { return vsqrtq_f64(v); }
INLINE double sum_lanes(vec v) { return vaddvq_f64(v); }
INLINE double largest_lane(vec v) { return vmaxvq_f64(v); }
/* A part of two lanes is always one. */
INLINE vec load_part(const double *p, size_t count) {
  (void)count;
  return (vec){p[0], 0};
}
INLINE void store_part(double *p, vec v, size_t count) {
  (void)count;
  p[0] = v[0];
}

#else
#error "vector kernels need AVX2 with FMA, or NEON"
#endif

typedef uint64_t bits __attribute__((vector_size(sizeof(vec))));

#if defined(MBX_COMPILE_WIDE)
#define KERNEL(name) mbx_wide_##name
typedef __mmask8 lane_mask;

INLINE lane_mask above(vec a, vec b) { return _mm512_cmp_pd_mask(a, b, _CMP_GT_OQ); }
INLINE vec choose(lane_mask mask, vec yes, vec no) { return _mm512_mask_blend_pd(mask, no, yes); }
#else
#define KERNEL(name) mbx_vector_##name
typedef bits lane_mask;

INLINE lane_mask above(vec a, vec b) { return (bits)(a > b); }
INLINE vec choose(lane_mask mask, vec yes, vec no) {
  return (vec)((mask & (bits)yes) | (~mask & (bits)no));
}
#endif

INLINE vec load(const double *p) {
  vec v;
  memcpy(&v, p, sizeof v);
  return v;
}

INLINE void store(double *p, vec v) { memcpy(p, &v, sizeof v); }

/* count is from 1 to LANES; the other lanes read as zero and are not written. */
INLINE vec load_first(const double *p, size_t count) {
  return count == LANES ? load(p) : load_part(p, count);
}

/* The same, but they read as `other`. */
INLINE vec load_or(const double *p, size_t count, double other) {
  vec v = load_first(p, count);
  UNROLL for (size_t lane = count; lane < LANES; lane++) { v[lane] = other; }
  return v;
}

INLINE void store_first(double *p, vec v, size_t count) {
  if (count == LANES) {
    store(p, v);
  } else {
    store_part(p, v, count);
  }
}

/* v where a > b, and zero elsewhere. */
INLINE vec where_above(vec a, vec b, vec v) { return choose(above(a, b), v, splat(0)); }

/* exp(x) to about an ulp, for x in [-700, 700]: 2^n exp(r), with |r| <= ln(2) / 2. */
INLINE vec exponential(vec x) {
  static const double inverse_factorials[] = {
      1.0 / 39916800, 1.0 / 3628800, 1.0 / 362880, 1.0 / 40320, 1.0 / 5040, 1.0 / 720,
      1.0 / 120,      1.0 / 24,      1.0 / 6,      1.0 / 2,     1.0,        1.0};
  const vec rounder = splat(0x1.8p52); /* adding this leaves n in the low bits */
  const vec shifted = add_product(rounder, x, splat(0x1.71547652b82fep0));
  const vec n = shifted - rounder;
  vec r = subtract_product(x, n, splat(0x1.62e42fefa39efp-1));
  r = subtract_product(r, n, splat(0x1.abc9e3b39803fp-56));
  vec series = splat(1.0 / 479001600);
  UNROLL for (size_t i = 0; i < sizeof inverse_factorials / sizeof(double); i++) {
    series = add_product(splat(inverse_factorials[i]), series, r);
  }
  return (vec)((bits)series + ((bits)shifted << 52U));
}

#endif
