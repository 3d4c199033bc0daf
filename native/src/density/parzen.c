#include "density/parzen.h"

#include <math.h>
#include <stdlib.h>

#include "kernels/kernels.h"

static double silverman_squared(size_t trials, size_t dimensions) {
  const double d = (double)dimensions;
  return pow((double)trials * (d + 2) / 4, -2 / (d + 4));
}

mibox_status mbx_parzen_init(mbx_parzen *parzen, const int32_t *labels, size_t trials,
                             size_t dimensions, size_t classes) {
  mbx_parzen *p = parzen;
  *p = (mbx_parzen){.trials = trials, .dimensions = dimensions, .class_count = classes};
  p->classes = calloc(classes, sizeof *p->classes);
  p->axes = calloc(classes * dimensions, sizeof *p->axes);
  p->column_of = calloc(trials, sizeof *p->column_of);
  if (p->classes == NULL || p->axes == NULL || p->column_of == NULL) {
    return MIBOX_ERROR_MEMORY;
  }
  for (size_t i = 0; i < trials; i++) {
    p->column_of[i] = p->classes[labels[i]].trials++;
  }
  for (size_t c = 0; c < classes; c++) {
    mbx_parzen_class *own = &p->classes[c];
    own->first = p->columns;
    own->columns = mbx_round_up(own->trials, MBX_PAD);
    own->rules[0] = silverman_squared(own->trials, dimensions);
    own->rules[1] = silverman_squared(own->trials - 1, dimensions);
    p->columns += own->columns;
  }
  p->columns = mbx_round_up(p->columns, MBX_CACHE_LINE);
  p->points = mbx_matrix(dimensions, p->columns);
  p->mask = mbx_matrix(1, p->columns);
  p->weights = mbx_matrix(1, p->columns);
  p->precision = mbx_matrix(1, dimensions);
  if (p->points == NULL || p->mask == NULL || p->weights == NULL || p->precision == NULL) {
    return MIBOX_ERROR_MEMORY;
  }
  for (size_t i = 0; i < trials; i++) {
    p->column_of[i] += p->classes[labels[i]].first;
    mbx_parzen_set_present(p, i, (size_t)labels[i], true);
  }
  return MIBOX_OK;
}

void mbx_parzen_release(mbx_parzen *parzen) {
  free(parzen->classes);
  free(parzen->axes);
  free(parzen->column_of);
  free(parzen->points);
  free(parzen->mask);
  free(parzen->weights);
  free(parzen->precision);
}

void mbx_parzen_arrange(const mbx_parzen *parzen, const double *rows, size_t size,
                        double *columns) {
  for (size_t i = 0; i < parzen->trials; i++) {
    for (size_t j = 0; j < size; j++) {
      columns[j * parzen->columns + parzen->column_of[i]] = rows[i * size + j];
    }
  }
}

void mbx_parzen_set_present(mbx_parzen *parzen, size_t trial, size_t label, bool present) {
  mbx_parzen_class *own = &parzen->classes[label];
  parzen->mask[parzen->column_of[trial]] = present ? 1 : 0;
  own->present = present ? own->present + 1 : own->present - 1;
}

/* Sets each class's mean and variance along one dimension. Returns the variance of all trials, or
 * 0 if that is mere rounding. */
static double measure_dimension(mbx_parzen *p, size_t j) {
  double count = 0;
  double mean = 0;
  for (size_t c = 0; c < p->class_count; c++) {
    const mbx_parzen_class *own = &p->classes[c];
    const double *row = p->points + j * p->columns + own->first;
    const double *mask = p->mask + own->first;
    /* Sums about a member of the class lose no digits to an offset. */
    const double member = mask[0] > 0 ? row[0] : row[1];
    const mbx_moments sums = mbx_kernels()->moments(row, mask, own->columns, member);
    const double n = (double)own->present;
    const double shift = sums.first / n;
    mbx_parzen_axis *axis = &p->axes[c * p->dimensions + j];
    axis->mean = member + shift;
    axis->variance = sums.second / n - shift * shift;
    count += n;
    mean += n * axis->mean;
  }
  mean /= count;
  double variance = 0;
  for (size_t c = 0; c < p->class_count; c++) {
    const mbx_parzen_axis *axis = &p->axes[c * p->dimensions + j];
    variance += (double)p->classes[c].present *
                (axis->variance + (axis->mean - mean) * (axis->mean - mean));
  }
  variance /= count;
  return variance > 1e-24 * mean * mean + 1e-200 && isfinite(variance) ? variance : 0;
}

size_t mbx_parzen_set_bandwidths(mbx_parzen *parzen) {
  mbx_parzen *p = parzen;
  size_t varying = 0;
  for (size_t c = 0; c < p->class_count; c++) {
    p->classes[c].log_scale = 0;
  }
  for (size_t j = 0; j < p->dimensions; j++) {
    const double least = 1e-6 * measure_dimension(p, j);
    varying += least > 0 ? 1 : 0;
    for (size_t c = 0; c < p->class_count; c++) {
      mbx_parzen_class *own = &p->classes[c];
      mbx_parzen_axis *axis = &p->axes[c * p->dimensions + j];
      axis->floored = least == 0 || axis->variance < least;
      axis->precision = 0;
      if (least > 0) {
        const double rule = own->rules[own->trials - own->present];
        axis->precision = 1 / (rule * (axis->floored ? least : axis->variance));
        own->log_scale += 0.5 * log(axis->precision / (2 * MBX_PI));
      }
    }
  }
  return varying;
}

void mbx_parzen_log_density(mbx_parzen *parzen, const double *at, double *out) {
  mbx_parzen *p = parzen;
  for (size_t c = 0; c < p->class_count; c++) {
    mbx_parzen_class *own = &p->classes[c];
    for (size_t j = 0; j < p->dimensions; j++) {
      p->precision[j] = p->axes[c * p->dimensions + j].precision;
    }
    const mbx_kernel_set set = {.points = p->points + own->first,
                                .stride = p->columns,
                                .dimensions = p->dimensions,
                                .count = own->columns,
                                .mask = p->mask + own->first,
                                .at = at,
                                .precision = p->precision};
    const mbx_kernel_sum sum = mbx_kernels()->kernel_weights(&set, p->weights + own->first);
    own->total = sum.total;
    out[c] = sum.top + log(sum.total / (double)own->present) + own->log_scale;
  }
}
