/* With no bias and features far from 0, most hidden units are on in every trial or in none. The
 * former add up to one linear map and the latter to nothing, so only the others meet the trials. A
 * unit counts as settled while a bound, which widens with each step, proves it. */
#include "mmi/network.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/random.h"

/* Rows of the inputs that stay in the first-level cache from the gradient to the next outputs. */
enum { INPUTS_AT_ONCE = 12 };

mibox_status mbx_network_init(mbx_network *network, mibox_mmi_layers layers, size_t columns) {
  const size_t units = layers.outputs + layers.hidden;
  const size_t count = mibox_mmi_weight_count(layers);
  mbx_network *n = network;
  *n = (mbx_network){.layers = layers,
                     .columns = columns,
                     .weights = mbx_matrix(1, count),
                     .velocity = mbx_matrix(1, count),
                     .gradient = mbx_matrix(units + 1, layers.inputs + layers.outputs),
                     .inputs = mbx_matrix(layers.inputs, columns),
                     .centre = mbx_matrix(1, layers.inputs),
                     .ranges = calloc(units, sizeof *n->ranges),
                     .switching = calloc(units, sizeof *n->switching),
                     .first = mbx_matrix(units, layers.inputs),
                     .second = mbx_matrix(layers.outputs, units),
                     .activations = mbx_matrix(units, columns),
                     .slopes = mbx_matrix(units, columns)};
  const bool allocated = n->weights != NULL && n->velocity != NULL && n->gradient != NULL &&
                         n->inputs != NULL && n->centre != NULL && n->ranges != NULL &&
                         n->switching != NULL && n->first != NULL && n->second != NULL &&
                         n->activations != NULL && n->slopes != NULL;
  return allocated ? MIBOX_OK : MIBOX_ERROR_MEMORY;
}

void mbx_network_release(mbx_network *network) {
  const mbx_network *n = network;
  void *all[] = {n->weights,   n->velocity, n->gradient, n->inputs,      n->centre, n->ranges,
                 n->switching, n->first,    n->second,   n->activations, n->slopes};
  for (size_t i = 0; i < sizeof all / sizeof *all; i++) {
    free(all[i]);
  }
}

static void forget_ranges(const mbx_network *n) {
  for (size_t unit = 0; unit < n->layers.hidden; unit++) {
    n->ranges[unit] = (mbx_range){-INFINITY, INFINITY};
  }
}

void mbx_network_load(mbx_network *network, const double *const *rows) {
  mbx_network *n = network;
  for (size_t j = 0; j < n->layers.inputs; j++) {
    double sum = 0;
    for (size_t i = 0; i < n->columns; i++) {
      sum += n->inputs[j * n->columns + i] = rows[i][j];
    }
    n->centre[j] = sum / (double)n->columns;
  }
  n->radius = 0;
  for (size_t i = 0; i < n->columns; i++) {
    double square = 0;
    for (size_t j = 0; j < n->layers.inputs; j++) {
      square += (rows[i][j] - n->centre[j]) * (rows[i][j] - n->centre[j]);
    }
    n->radius = fmax(n->radius, sqrt(square));
  }
  forget_ranges(n);
}

void mbx_network_draw(mbx_network *network, uint64_t *random) {
  const mibox_mmi_layers l = network->layers;
  const size_t first_layer = l.inputs * (l.hidden > 0 ? l.hidden : l.outputs);
  for (size_t i = 0; i < mibox_mmi_weight_count(l); i++) {
    const size_t fan_in = i < first_layer ? l.inputs : l.hidden;
    network->weights[i] = (2 * mbx_uniform(random) - 1) * sqrt(3 / (double)fan_in);
    network->velocity[i] = 0;
  }
  forget_ranges(network);
}

/* to = W from, where W is weights [rows][depth] or, if transposed, weights' of [depth][rows]. */
static void apply_layer(const mbx_network *n, const double *weights, size_t rows, size_t depth,
                        bool transposed, const double *from, double *to) {
  mbx_product job = {.rows = rows,
                     .depth = depth,
                     .columns = n->columns,
                     .a = weights,
                     .a_row = transposed ? 1 : depth,
                     .a_depth = transposed ? rows : 1,
                     .b = from,
                     .b_stride = n->columns,
                     .c_stride = n->columns};
  job.c = to;
  mbx_kernels()->multiply(&job);
}

static bool is_on(mbx_range range) { return range.least > 0; }

static void add_scaled(double *restrict sum, double factor, const double *restrict row,
                       size_t count) {
  for (size_t j = 0; j < count; j++) {
    sum[j] += factor * row[j];
  }
}

/* Returns the number of units in the smaller network. */
static size_t condense(mbx_network *n) {
  const mibox_mmi_layers l = n->layers;
  const double *second = n->weights + l.hidden * l.inputs;
  memset(n->first, 0, l.outputs * l.inputs * sizeof *n->first);
  n->switch_count = 0;
  for (size_t unit = 0; unit < l.hidden; unit++) {
    const double *row = n->weights + unit * l.inputs;
    if (is_on(n->ranges[unit])) {
      for (size_t o = 0; o < l.outputs; o++) {
        add_scaled(n->first + o * l.inputs, second[o * l.hidden + unit], row, l.inputs);
      }
    } else if (!(n->ranges[unit].most <= 0)) {
      memcpy(n->first + (l.outputs + n->switch_count) * l.inputs, row, l.inputs * sizeof *row);
      n->switching[n->switch_count++] = unit;
    }
  }
  double *next = n->second;
  for (size_t o = 0; o < l.outputs; o++) {
    for (size_t other = 0; other < l.outputs; other++) {
      *next++ = other == o ? 1 : 0;
    }
    for (size_t k = 0; k < n->switch_count; k++) {
      *next++ = second[o * l.hidden + n->switching[k]];
    }
  }
  return l.outputs + n->switch_count;
}

void mbx_network_forward(mbx_network *network, double *out) {
  mbx_network *n = network;
  const mibox_mmi_layers l = n->layers;
  if (l.hidden == 0) {
    apply_layer(n, n->weights, l.outputs, l.inputs, false, n->inputs, out);
    return;
  }
  const size_t units = condense(n);
  apply_layer(n, n->first, units, l.inputs, false, n->inputs, n->activations);
  for (size_t k = 0; k < n->switch_count; k++) {
    n->ranges[n->switching[k]] =
        mbx_kernels()->rectify(n->activations + (l.outputs + k) * n->columns, n->columns);
  }
  apply_layer(n, n->second, l.outputs, units, false, n->activations, out);
}

static void move(const mbx_network *n, size_t first, size_t count, const double *restrict gradient,
                 mbx_ascent pace) {
  double *restrict velocity = n->velocity + first;
  double *restrict weights = n->weights + first;
  for (size_t i = 0; i < count; i++) {
    const double moved = pace.momentum * velocity[i] + pace.step * gradient[i];
    velocity[i] = fabs(moved) < 1e-100 ? 0 : moved; /* a dead unit's would decay into denormals */
    weights[i] += velocity[i];
  }
}

static void ascend_linear(const mbx_network *n, const double *slopes, mbx_ascent pace,
                          double *out) {
  const mibox_mmi_layers l = n->layers;
  for (size_t first = 0; first < l.inputs; first += INPUTS_AT_ONCE) {
    const size_t count = mbx_min(INPUTS_AT_ONCE, l.inputs - first);
    const double *inputs = n->inputs + first * n->columns;
    mbx_kernels()->dots(slopes, l.outputs, inputs, count, n->columns, n->gradient);
    for (size_t o = 0; o < l.outputs; o++) {
      move(n, o * l.inputs + first, count, n->gradient + o * count, pace);
    }
    mbx_product job = {l.outputs, count,      n->columns, n->weights + first, l.inputs, 1,
                       inputs,    n->columns, NULL,       n->columns,         first > 0};
    job.c = out;
    mbx_kernels()->multiply(&job);
  }
}

/* In sums that do not wait for each other. */
static double dot(const double *restrict a, const double *restrict b, size_t count) {
  double sums[4] = {0};
  size_t i = 0;
  for (; i + 4 <= count; i += 4) {
    for (size_t k = 0; k < 4; k++) {
      sums[k] += a[i + k] * b[i + k];
    }
  }
  return (sums[0] + sums[2]) + (sums[1] + sums[3]) + mbx_dot(a + i, b + i, count - i);
}

/* Moves a hidden unit's own weights and its share of each output, and widens its range to match. */
static void move_unit(const mbx_network *n, size_t unit, const double *own, const double *shares,
                      size_t stride, mbx_ascent pace) {
  const mibox_mmi_layers l = n->layers;
  move(n, unit * l.inputs, l.inputs, own, pace);
  for (size_t o = 0; o < l.outputs; o++) {
    move(n, (l.inputs + o) * l.hidden + unit, 1, shares + o * stride, pace);
  }
  const double *step = n->velocity + unit * l.inputs;
  const double shift = dot(step, n->centre, l.inputs);
  const double reach = n->radius * sqrt(dot(step, step, l.inputs));
  n->ranges[unit].least += shift - reach;
  n->ranges[unit].most += shift + reach;
}

static void ascend_hidden(const mbx_network *n, const double *slopes, mbx_ascent pace) {
  const mbx_kernel_table *kernels = mbx_kernels();
  const mibox_mmi_layers l = n->layers;
  const size_t units = l.outputs + n->switch_count;
  const size_t linear = l.outputs * n->columns;
  double *of_first = n->gradient;            /* [units][inputs] */
  double *own = of_first + units * l.inputs; /* [inputs], of a settled unit */
  double *shares = own + l.inputs;           /* [outputs], the same */
  double *of_second = shares + l.outputs;    /* [outputs][switch_count] */
  apply_layer(n, n->second, units, l.outputs, true, slopes, n->slopes);
  kernels->gate(n->slopes + linear, n->activations + linear, n->switch_count * n->columns);
  kernels->dots(n->slopes, units, n->inputs, l.inputs, n->columns, of_first);
  kernels->dots(slopes, l.outputs, n->activations + linear, n->switch_count, n->columns, of_second);
  for (size_t unit = 0, k = 0; unit < l.hidden; unit++) {
    if (k < n->switch_count && n->switching[k] == unit) {
      move_unit(n, unit, of_first + (l.outputs + k) * l.inputs, of_second + k, n->switch_count,
                pace);
      k++;
      continue;
    }
    memset(own, 0, (l.inputs + l.outputs) * sizeof *own);
    for (size_t o = 0; is_on(n->ranges[unit]) && o < l.outputs; o++) {
      const double *through = of_first + o * l.inputs;
      add_scaled(own, n->weights[(l.inputs + o) * l.hidden + unit], through, l.inputs);
      shares[o] = dot(through, n->weights + unit * l.inputs, l.inputs);
    }
    move_unit(n, unit, own, shares, 1, pace);
  }
}

void mbx_network_ascend(mbx_network *network, const double *slopes, mbx_ascent pace, double *out) {
  if (network->layers.hidden == 0) {
    ascend_linear(network, slopes, pace, out);
  } else {
    ascend_hidden(network, slopes, pace);
    mbx_network_forward(network, out);
  }
}

bool mbx_network_is_active(const mbx_network *network, size_t column) {
  const mbx_network *n = network;
  bool active = false;
  for (size_t unit = 0; unit < n->layers.hidden; unit++) {
    active |= is_on(n->ranges[unit]);
  }
  for (size_t k = 0; k < n->switch_count; k++) {
    active |= n->activations[(n->layers.outputs + k) * n->columns + column] > 0;
  }
  return active;
}
