/* With l_c = log p(y|c) and q_c = P(c|y), the information is I = sum q_c l_c - log p(y), and
 * dI/dl_c = q_c (l_c - sum q l). The rest is the derivative of each log density. */
#include "mmi/smig.h"

#include <math.h>
#include <stdlib.h>

#include "kernels/kernels.h"
#include "mmi/gaussian.h"

mibox_status mbx_smig_init(mbx_smig *smig, const int32_t *labels, size_t trials, size_t dimensions,
                           size_t classes, mibox_density density) {
  *smig = (mbx_smig){.labels = labels};
  if (density == MIBOX_DENSITY_GAUSSIAN) {
    smig->gaussians = mbx_matrix(classes, mbx_gaussian_size(dimensions));
    if (smig->gaussians == NULL) {
      return MIBOX_ERROR_MEMORY;
    }
  } else if (density != MIBOX_DENSITY_KERNEL) {
    return MIBOX_ERROR_ARGUMENT;
  }
  const mibox_status status = mbx_parzen_init(&smig->parzen, labels, trials, dimensions, classes);
  if (status != MIBOX_OK) {
    return status;
  }
  smig->gradient = mbx_matrix(dimensions, smig->parzen.columns);
  smig->at = mbx_matrix(1, dimensions);
  return smig->gradient != NULL && smig->at != NULL ? MIBOX_OK : MIBOX_ERROR_MEMORY;
}

void mbx_smig_release(mbx_smig *smig) {
  mbx_parzen_release(&smig->parzen);
  free(smig->gradient);
  free(smig->at);
  free(smig->gaussians);
}

static double *gaussian(const mbx_smig *smig, size_t c) {
  return smig->gaussians + c * mbx_gaussian_size(smig->parzen.dimensions);
}

static void find_log_densities(mbx_smig *smig, double *out) {
  if (smig->gaussians == NULL) {
    mbx_parzen_log_density(&smig->parzen, smig->at, out);
    return;
  }
  for (size_t c = 0; c < smig->parzen.class_count; c++) {
    out[c] = mbx_gaussian_log_density(&smig->parzen, c, smig->at, gaussian(smig, c));
  }
}

/* Writes slope * dl_c/dy along dimension j for the class's points. Returns it for the point at
 * which the density is taken. */
static double differentiate(const mbx_smig *smig, size_t c, size_t j, double slope) {
  const mbx_parzen *p = &smig->parzen;
  if (smig->gaussians != NULL) {
    return mbx_gaussian_differentiate(p, c, j, slope, gaussian(smig, c), smig->gradient);
  }
  const mbx_parzen_class *own = &p->classes[c];
  const mbx_parzen_axis *axis = &p->axes[c * p->dimensions + j];
  const size_t offset = j * p->columns + own->first;
  const double *weights = p->weights + own->first;
  const mbx_moments near =
      mbx_kernels()->moments(p->points + offset, weights, own->columns, smig->at[j]);
  const double attraction = axis->precision / own->total;
  const double widening =
      axis->floored ? 0 : (near.second * attraction - 1) / ((double)own->present * axis->variance);
  const mbx_pull through_bandwidth = {p->mask + own->first, axis->mean, slope * widening};
  const mbx_pull through_kernel = {weights, smig->at[j], -slope * attraction};
  mbx_kernels()->pulls(p->points + offset, own->columns, through_bandwidth, through_kernel,
                       smig->gradient + offset);
  return slope * attraction * near.first;
}

static double information_and_gradient(mbx_smig *smig, size_t column) {
  mbx_parzen *p = &smig->parzen;
  double log_density[MIBOX_MAX_CLASSES];
  double posterior[MIBOX_MAX_CLASSES];
  for (size_t j = 0; j < p->dimensions; j++) {
    smig->at[j] = p->points[j * p->columns + column];
  }
  find_log_densities(smig, log_density);
  for (size_t c = 0; c < p->class_count; c++) {
    posterior[c] = log_density[c] + log((double)p->classes[c].present / (double)(p->trials - 1));
  }
  const double log_marginal = mbx_softmax(posterior, p->class_count);
  const double expected = mbx_dot(posterior, log_density, p->class_count);
  for (size_t j = 0; j < p->dimensions; j++) {
    double at_trial = 0;
    for (size_t c = 0; c < p->class_count; c++) {
      const double slope = posterior[c] * (log_density[c] - expected);
      at_trial += differentiate(smig, c, j, fabs(slope) < 1e-100 ? 0 : slope); /* no denormals */
    }
    smig->gradient[j * p->columns + column] = at_trial;
  }
  return expected - log_marginal;
}

double mbx_smig_at(mbx_smig *smig, size_t trial) {
  mbx_parzen *p = &smig->parzen;
  const size_t label = (size_t)smig->labels[trial];
  mbx_parzen_set_present(p, trial, label, false);
  const double information = mbx_parzen_set_bandwidths(p) == p->dimensions
                                 ? information_and_gradient(smig, p->column_of[trial])
                                 : NAN;
  mbx_parzen_set_present(p, trial, label, true);
  return information;
}

mibox_status mibox_smig(const double *points, const int32_t *labels, size_t trials,
                        size_t dimensions, size_t classes, mibox_density density, size_t trial,
                        double *information, double *gradient) {
  if (information == NULL || gradient == NULL || trial >= trials || classes < 2) {
    return MIBOX_ERROR_ARGUMENT;
  }
  mibox_status status =
      mbx_check_trials(points, labels, trials, dimensions, classes, MBX_SMIG_LEAST_TRIALS);
  if (status != MIBOX_OK) {
    return status;
  }
  mbx_smig smig;
  status = mbx_smig_init(&smig, labels, trials, dimensions, classes, density);
  if (status == MIBOX_OK) {
    mbx_parzen_arrange(&smig.parzen, points, dimensions, smig.parzen.points);
    *information = mbx_smig_at(&smig, trial);
    status = isfinite(*information) ? MIBOX_OK : MIBOX_ERROR_RANK;
  }
  for (size_t i = 0; status == MIBOX_OK && i < trials; i++) {
    for (size_t j = 0; j < dimensions; j++) {
      gradient[i * dimensions + j] =
          smig.gradient[j * smig.parzen.columns + smig.parzen.column_of[i]];
    }
  }
  mbx_smig_release(&smig);
  return status;
}
