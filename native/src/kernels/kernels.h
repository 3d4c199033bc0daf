/* The hot loops. portable.c says plainly what each does, and is the oracle for vector.c. */
#ifndef MIBOX_KERNELS_H
#define MIBOX_KERNELS_H

#include <stdbool.h>
#include <stddef.h>

enum {
  MBX_PAD = 4,          /* a "padded" length is a multiple of this */
  MBX_SECTION_GROUP = 4 /* sections that a cascade keeps in registers */
};

/* A kernel weight below exp(MBX_LEAST_ENERGY) of the largest is zero: it could change no sum, and
 * its products would be denormal. */
#define MBX_LEAST_ENERGY (-60.0)

/* Up to MBX_SECTION_GROUP biquads in transposed direct form II, run over a block. */
typedef struct {
  const double *coefficients; /* [section][5]: b0 b1 b2 a1 a2 */
  double *state;              /* [section][2][width] */
  size_t width;               /* channels, padded */
  size_t channels;
  size_t samples;
  const double *in; /* [samples][in_stride]; may be `out` */
  size_t in_stride;
  double *out; /* [samples][out_stride] */
  size_t out_stride;
  size_t ahead; /* the rows so many further on exist too, and are wanted next */
  size_t sections;
} mbx_cascade;

/* c = a b, or c += a b. Each element is summed in order of depth, wherever it lies in c. */
typedef struct {
  size_t rows;
  size_t depth;
  size_t columns;
  const double *a; /* element (i, k) is a[i * a_row + k * a_depth] */
  size_t a_row;
  size_t a_depth;
  const double *b; /* [depth][b_stride] */
  size_t b_stride;
  double *c; /* [rows][c_stride] */
  size_t c_stride;
  bool accumulate;
} mbx_product;

/* out = a + factor b, row by row. The stride of b may be 0 or negative. */
typedef struct {
  size_t rows;
  size_t columns;
  const double *a;
  size_t a_stride;
  double factor;
  const double *b;
  ptrdiff_t b_stride;
  double *out;
  size_t out_stride;
} mbx_sum;

typedef struct {
  double least;
  double most;
} mbx_range;

/* Gaussian kernels around a set of points, seen from one place. */
typedef struct {
  const double *points; /* [dimensions][stride] */
  size_t stride;
  size_t dimensions;
  size_t count;            /* padded */
  const double *mask;      /* [count]: 1 where a point takes part, else 0 */
  const double *at;        /* [dimensions] */
  const double *precision; /* [dimensions]: 1 / h^2 */
} mbx_kernel_set;

typedef struct {
  double top;   /* the largest energy */
  double total; /* the sum of exp(energy - top) */
} mbx_kernel_sum;

typedef struct {
  double first;
  double second;
} mbx_moments;

/* scale * weight[i] * (x[i] - centre) */
typedef struct {
  const double *weight;
  double centre;
  double scale;
} mbx_pull;

typedef struct {
  const char *name;
  size_t lanes;
  bool (*all_finite)(const double *x, size_t count);
  void (*cascade)(const mbx_cascade *job);
  void (*multiply)(const mbx_product *job);
  void (*add)(const mbx_sum *job);
  /* out[a_rows][b_rows] = a b', for rows of a padded length. */
  void (*dots)(const double *a, size_t a_rows, const double *b, size_t b_rows, size_t length,
               double *out);
  /* w' m w, for m [n][n]. */
  double (*quadratic)(const double *m, const double *w, size_t n);
  /* Writes exp(energy - top) to weights [count]. */
  mbx_kernel_sum (*kernel_weights)(const mbx_kernel_set *set, double *weights);
  /* The weighted sums of x - centre and of its square; count is padded, as in those below. */
  mbx_moments (*moments)(const double *x, const double *weight, size_t count, double centre);
  /* out = the sum of two pulls. */
  void (*pulls)(const double *x, size_t count, mbx_pull one, mbx_pull other, double *out);
  /* Zeroes x where gate is not positive. */
  void (*gate)(double *x, const double *gate, size_t count);
  /* Zeroes x where it is not positive, and returns the range that it had. */
  mbx_range (*rectify)(double *x, size_t count);
} mbx_kernel_table;

extern const mbx_kernel_table mbx_portable_kernels;
extern const mbx_kernel_table mbx_vector_kernels;
extern const mbx_kernel_table mbx_wide_kernels; /* only if MBX_HAS_WIDE */

/* The table for this process. */
const mbx_kernel_table *mbx_kernels(void);

static inline bool mbx_all_finite(const double *x, size_t count) {
  return mbx_kernels()->all_finite(x, count);
}

#endif
