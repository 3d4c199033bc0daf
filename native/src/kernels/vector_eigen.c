/* Householder reduction and implicit QR steps with Wilkinson's shift (Golub and Van Loan, 8.3).
 * Each rotation waits for a root and a quotient of the one before, so the steps of several matrices
 * run side by side, a lane for each. Rotations are noted, and then turn each matrix's eigenvectors
 * a strip at a time, with a row in registers. */
#include <float.h>
#include <math.h>

#include "kernels/eigen.h"
#include "kernels/simd.h"

/* Of a matrix scaled to 1: too small to matter, and its square is still normal. */
#define NEGLIGIBLE 1e-100

enum { MOST_SWEEPS_EACH = 30, STRIP = 6, WIDTH = MBX_EIGEN_BATCH, NOTES = MBX_EIGEN_ORDER + 64 };

typedef struct {
  size_t n;
  size_t stride;
  double scale;
  double *rows;     /* the matrix; then the reflectors, left of the diagonal; then the vectors */
  double *product;  /* [n][stride], of the reflections */
  double *factors;  /* [stride]: reflection i is I - factor v v' */
  double *sums;     /* [stride] */
  double *diagonal; /* these two lead to its lane of the batch's */
  double *beside;
} problem;

/* A rotation in each lane; or before a sweep's rotations, the rows between which each lane's run.
 */
typedef struct {
  double c[WIDTH];
  double s[WIDTH];
} note;

/* The tridiagonal matrices. */
typedef struct {
  double diagonal[MBX_EIGEN_ORDER][WIDTH];
  double beside[MBX_EIGEN_ORDER][WIDTH]; /* row k lies between k and k + 1 */
  double last[WIDTH];                    /* below this row, a lane is diagonal */
  note notes[NOTES];
  size_t noted;
} batch;

/* Calls `body` with a constant number of vectors, for strips that cover so many columns. */
#define FOR_STRIPS(columns, most, body, ...)                               \
  for (size_t at = 0, left = ((columns) + LANES - 1) / LANES; left > 0;) { \
    const size_t wide = left <= (most)              ? left                 \
                        : left < 2 * (size_t)(most) ? (left + 1) / 2       \
                                                    : (most);              \
    switch (wide) {                                                        \
      case 1:                                                              \
        body(1, at, __VA_ARGS__);                                          \
        break;                                                             \
      case 2:                                                              \
        body(2, at, __VA_ARGS__);                                          \
        break;                                                             \
      case 3:                                                              \
        body(3, at, __VA_ARGS__);                                          \
        break;                                                             \
      case 4:                                                              \
        body(4, at, __VA_ARGS__);                                          \
        break;                                                             \
      case 5:                                                              \
        body(5, at, __VA_ARGS__);                                          \
        break;                                                             \
      default:                                                             \
        body(STRIP, at, __VA_ARGS__);                                      \
        break;                                                             \
    }                                                                      \
    at += wide * LANES;                                                    \
    left -= wide;                                                          \
  }

INLINE double dot(const double *a, const double *b, size_t count) {
  vec sum = splat(0);
  for (size_t j = 0; j < count; j += LANES) {
    sum = add_product(sum, load(a + j), load(b + j));
  }
  return sum_lanes(sum);
}

INLINE void combine_strip(size_t vectors, size_t at, const double *m, size_t stride, size_t size,
                          const double *v, double scale, double *sums) {
  vec sum[STRIP] = {0};
  for (size_t i = 0; i < size; i++) {
    UNROLL for (size_t j = 0; j < vectors; j++) {
      sum[j] = add_product(sum[j], splat(v[i]), load(m + i * stride + at + j * LANES));
    }
  }
  UNROLL for (size_t j = 0; j < vectors; j++) {
    store(sums + at + j * LANES, sum[j] * splat(scale));
  }
}

/* m -= v w' + w v' */
INLINE void reflect_strip(size_t vectors, size_t at, double *m, size_t stride, size_t size,
                          const double *v, const double *w) {
  vec of_v[STRIP];
  vec of_w[STRIP];
  UNROLL for (size_t j = 0; j < vectors; j++) {
    of_v[j] = load(v + at + j * LANES);
    of_w[j] = load(w + at + j * LANES);
  }
  for (size_t i = 0; i < size; i++) {
    const vec one = splat(v[i]);
    const vec other = splat(w[i]);
    UNROLL for (size_t j = 0; j < vectors; j++) {
      double *to = m + i * stride + at + j * LANES;
      store(to, subtract_product(subtract_product(load(to), one, of_w[j]), other, of_v[j]));
    }
  }
}

/* Clears row `size` but for its neighbour, and reflects the square above it. */
static void reflect(const problem *p, size_t size) {
  double *v = p->rows + size * p->stride;
  double *w = p->sums;
  p->diagonal[size * WIDTH] = v[size];
  for (size_t j = size; j % LANES != 0; j++) {
    v[j] = 0;
  }
  const double length = copysign(sqrt(dot(v, v, size)), v[size - 1]);
  if (fabs(length) < NEGLIGIBLE) {
    p->beside[(size - 1) * WIDTH] = p->factors[size] = 0;
    return;
  }
  v[size - 1] += length;
  p->beside[(size - 1) * WIDTH] = -length;
  const double factor = p->factors[size] = 1 / (length * v[size - 1]);
  FOR_STRIPS(size, STRIP, combine_strip, p->rows, p->stride, size, v, factor, w)
  const vec along = splat(factor / 2 * dot(v, w, size));
  for (size_t j = 0; j < size; j += LANES) {
    store(w + j, subtract_product(load(w + j), along, load(v + j)));
  }
  /* What this leaves right of the square is never used but times zero, and stays as small. */
  FOR_STRIPS(size, STRIP, reflect_strip, p->rows, p->stride, size, v, w)
}

/* m -= factor v v' m */
INLINE void gather_strip(size_t vectors, size_t at, double *m, size_t stride, size_t size,
                         const double *v, double factor) {
  vec sum[STRIP] = {0};
  for (size_t i = 0; i < size; i++) {
    UNROLL for (size_t j = 0; j < vectors; j++) {
      sum[j] = add_product(sum[j], splat(v[i]), load(m + i * stride + at + j * LANES));
    }
  }
  UNROLL for (size_t j = 0; j < vectors; j++) { sum[j] *= splat(factor); }
  for (size_t i = 0; i < size; i++) {
    const vec weight = splat(v[i]);
    UNROLL for (size_t j = 0; j < vectors; j++) {
      double *to = m + i * stride + at + j * LANES;
      store(to, subtract_product(load(to), weight, sum[j]));
    }
  }
}

static void multiply_reflections(const problem *p) {
  const size_t stride = p->stride;
  double *product = p->product;
  memset(product, 0, p->n * stride * sizeof *product);
  for (size_t i = 0; i < p->n; i++) {
    product[i * (stride + 1)] = 1;
  }
  for (size_t size = 1; size < p->n; size++) {
    FOR_STRIPS(size, STRIP, gather_strip, product, stride, size, p->rows + size * stride,
               p->factors[size])
  }
  for (size_t i = 0; i < p->n; i++) {
    for (size_t j = 0; j < stride; j++) {
      p->rows[i * stride + j] = j < p->n ? product[j * stride + i] : 0;
    }
  }
}

static double largest_size(const double *values, size_t count) {
  vec most = splat(DBL_MIN);
  for (size_t i = 0; i < count; i += LANES) {
    const vec some = load_first(values + i, count - i < LANES ? count - i : LANES);
    most = larger(most, larger(some, -some));
  }
  return largest_lane(most);
}

static problem pose(const mbx_eigen_job *job, size_t n, batch *b, size_t lane) {
  const size_t stride = mbx_eigen_stride(n, LANES);
  const problem p = {.n = n,
                     .stride = stride,
                     .scale = largest_size(job->matrix, n * n),
                     .rows = job->work,
                     .product = job->work + n * stride,
                     .factors = job->work + 2 * n * stride,
                     .sums = job->work + (2 * n + 1) * stride,
                     .diagonal = b->diagonal[0] + lane,
                     .beside = b->beside[0] + lane};
  const double inverse = 1 / p.scale;
  memset(p.rows, 0, n * stride * sizeof *p.rows);
  for (size_t i = 0; i < n; i++) {
    for (size_t j = i; j < n; j++) {
      p.rows[i * stride + j] = p.rows[j * stride + i] = job->matrix[i * n + j] * inverse;
    }
  }
  return p;
}

/* A sweep's notes begin with the rows that all lanes' rotations lie between. */
INLINE void turn_strip(size_t vectors, size_t at, const problem *p, const batch *b, size_t lane) {
  const size_t stride = p->stride;
  for (const note *sweep = b->notes; sweep < b->notes + b->noted;) {
    const ptrdiff_t top = (ptrdiff_t)sweep[0].c[0];
    const ptrdiff_t first = (ptrdiff_t)sweep[1].c[lane];
    const note *end = sweep + 2 + ((ptrdiff_t)sweep[1].s[lane] - top);
    double *row = p->rows + (size_t)first * stride + at;
    vec upper[STRIP];
    UNROLL for (size_t j = 0; j < vectors; j++) { upper[j] = load(row + j * LANES); }
    for (const note *turn = sweep + 2 + (first - top); turn < end; turn++, row += stride) {
      const vec c = splat(turn->c[lane]);
      const vec s = splat(turn->s[lane]);
      UNROLL for (size_t j = 0; j < vectors; j++) {
        const vec lower = load(row + stride + j * LANES);
        store(row + j * LANES, add_product(s * lower, c, upper[j]));
        upper[j] = subtract_product(c * lower, s, upper[j]);
      }
    }
    UNROLL for (size_t j = 0; j < vectors; j++) { store(row + j * LANES, upper[j]); }
    sweep += 2 + ((ptrdiff_t)sweep[0].s[0] - top);
  }
}

static void turn_vectors(const problem *problems, size_t count, batch *b) {
  for (size_t m = 0; m < count; m++) {
    FOR_STRIPS(problems[m].n, STRIP, turn_strip, problems + m, b, m)
  }
  b->noted = 0;
}

INLINE vec size_of(vec v) { return larger(v, -v); }

/* A sweep under way in the lanes of one vector. */
typedef struct {
  vec first;
  vec last;
  vec start; /* x at the first row */
  vec x;
  vec bulge;
} chase;

/* Finds each lane's lowest block that is not yet diagonal, above the row `end`. */
INLINE chase find_blocks(const batch *b, size_t lane, size_t end) {
  const vec before = load(b->last + lane);
  chase found = {0};
  vec run = splat(0); /* where the block that reaches this row begins */
  vec row = splat(0);
  for (size_t k = 0; k < end; k++) {
    const vec sizes =
        size_of(load(b->diagonal[k] + lane)) + size_of(load(b->diagonal[k + 1] + lane));
    const vec least = add_product(splat(NEGLIGIBLE), splat(DBL_EPSILON / 2), sizes);
    const lane_mask coupled = above(size_of(load(b->beside[k] + lane)), least) & above(before, row);
    row += splat(1);
    found.first = larger(found.first, choose(coupled, run, splat(0)));
    found.last = larger(found.last, choose(coupled, row, splat(0)));
    run = larger(run, choose(coupled, splat(0), row));
  }
  return found;
}

static double shifted_start(const batch *b, size_t lane, size_t first, size_t last) {
  const double half = (b->diagonal[last - 1][lane] - b->diagonal[last][lane]) / 2;
  const double square = b->beside[last - 1][lane] * b->beside[last - 1][lane];
  return b->diagonal[first][lane] - b->diagonal[last][lane] +
         square / (half + copysign(sqrt(half * half + square), half));
}

/* Chases the bulges from row k to the next; a lane that is outside its block stays as it is. */
INLINE void rotate(batch *b, size_t lane, size_t k, chase *own, note *out) {
  const vec row = splat((double)(ptrdiff_t)k);
  const lane_mask under_way = above(row, own->first);
  const lane_mask within = above(row + splat(1), own->first) & above(own->last, row);
  const vec d0 = load(b->diagonal[k] + lane);
  const vec d1 = load(b->diagonal[k + 1] + lane);
  const vec e0 = load(b->beside[k] + lane);
  const vec e1 = load(b->beside[k + 1] + lane);
  const vec x = choose(under_way, own->x, own->start);
  const vec bulge = choose(under_way, own->bulge, e0);
  const vec square = add_product(bulge * bulge, x, x);
  const lane_mask turns = within & above(square, splat(NEGLIGIBLE * NEGLIGIBLE));
  /* The root and the quotient do not wait for each other. */
  const vec length = root(square);
  const vec inverse = choose(turns, splat(1) / square, splat(0));
  const vec c = choose(turns, x * inverse * length, splat(1));
  const vec s = choose(turns, bulge * inverse * length, splat(0));
  if (k > 0) {
    store(b->beside[k - 1] + lane,
          choose(within & under_way, length, load(b->beside[k - 1] + lane)));
  }
  const vec turned = add_product(c * (e0 + e0), s, d1 - d0);
  store(b->diagonal[k] + lane, add_product(d0, s, turned));
  store(b->diagonal[k + 1] + lane, subtract_product(d1, s, turned));
  own->x = add_product(-e0, c, turned);
  own->bulge = s * e1;
  store(b->beside[k] + lane, own->x);
  store(b->beside[k + 1] + lane, choose(above(own->last, row + splat(1)), c * e1, e1));
  store(out->c + lane, c);
  store(out->s + lane, s);
}

/* Makes one sweep in every lane, above the row `end`. Returns the next one's end. */
INLINE size_t sweep(size_t vectors, const problem *problems, size_t count, batch *b, size_t end) {
  chase chases[WIDTH / LANES];
  note bounds;
  double starts[WIDTH] = {0};
  UNROLL for (size_t v = 0; v < vectors; v++) {
    chases[v] = find_blocks(b, v * LANES, end);
    store(bounds.c + v * LANES, chases[v].first);
    store(bounds.s + v * LANES, chases[v].last);
    store(b->last + v * LANES, chases[v].last);
  }
  size_t top = end;
  size_t bottom = 0;
  for (size_t m = 0; m < count; m++) {
    const size_t first = (size_t)(ptrdiff_t)bounds.c[m];
    const size_t last = (size_t)(ptrdiff_t)bounds.s[m];
    if (last > 0) {
      starts[m] = shifted_start(b, m, first, last);
      top = first < top ? first : top;
      bottom = last > bottom ? last : bottom;
    }
  }
  if (bottom == 0) {
    return 0;
  }
  if (b->noted + 2 + bottom - top > NOTES) {
    turn_vectors(problems, count, b);
  }
  note *out = b->notes + b->noted;
  b->noted += 2 + bottom - top;
  out[0].c[0] = (double)top;
  out[0].s[0] = (double)bottom;
  UNROLL for (size_t v = 0; v < vectors; v++) {
    chases[v].start = load(starts + v * LANES);
    /* A lane that is done gets an empty run within the others'. */
    store(out[1].c + v * LANES, larger(chases[v].first, splat((double)top)));
    store(out[1].s + v * LANES, larger(chases[v].last, splat((double)top)));
  }
  out += 2;
  for (size_t k = top; k < bottom; k++, out++) {
    UNROLL for (size_t v = 0; v < vectors; v++) { rotate(b, v * LANES, k, chases + v, out); }
  }
  return bottom;
}

static void sort_into(const problem *p, const mbx_eigen_job *job) {
  double *d = p->sums;
  for (size_t i = 0; i < p->stride; i++) {
    d[i] = i < p->n ? p->diagonal[i * WIDTH] : INFINITY;
    p->factors[i] = 0;
  }
  for (size_t i = 0; i < p->n; i++) {
    vec below = splat(0);
    for (size_t j = 0; j < p->n; j += LANES) {
      below += where_above(splat(d[i]), load(d + j), splat(1));
    }
    /* Equal values keep their order. */
    size_t place = (size_t)(ptrdiff_t)sum_lanes(below);
    place += (size_t)(ptrdiff_t)p->factors[place]++;
    job->values[place] = p->scale * d[i];
    memcpy(job->matrix + place * p->n, p->rows + i * p->stride, p->n * sizeof *d);
  }
}

void KERNEL(eigen)(mbx_eigen_job *jobs, size_t count, size_t n) {
  problem problems[WIDTH] = {0};
  _Alignas(64) batch b;
  memset(b.diagonal, 0, n * sizeof b.diagonal[0]);
  memset(b.beside, 0, n * sizeof b.beside[0]);
  memset(b.last, 0, sizeof b.last);
  b.noted = 0;
  for (size_t m = 0; m < count; m++) {
    problem *p = problems + m;
    *p = pose(jobs + m, n, &b, m);
    for (size_t size = n - 1; size > 0; size--) {
      reflect(p, size);
    }
    p->diagonal[0] = p->rows[0];
    multiply_reflections(p);
    b.last[m] = (double)(n - 1);
  }
  for (size_t i = 0, end = n - 1; end > 0 && i < MOST_SWEEPS_EACH * n; i++) {
    end = count <= LANES ? sweep(1, problems, count, &b, end)
                         : sweep(WIDTH / LANES, problems, count, &b, end);
  }
  turn_vectors(problems, count, &b);
  for (size_t m = 0; m < count; m++) {
    jobs[m].solved = b.last[m] == 0;
    if (jobs[m].solved) {
      sort_into(problems + m, jobs + m);
    }
  }
}
