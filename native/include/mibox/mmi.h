/* Feature transformations of maximum mutual information (Ozdenizci and Erdogmus 2019).
 * Every class needs at least 3 trials. */
#ifndef MIBOX_MMI_H
#define MIBOX_MMI_H

#include "mibox/base.h"

typedef enum mibox_density {
  MIBOX_DENSITY_KERNEL = 0,  /* those of mibox_kde */
  MIBOX_DENSITY_GAUSSIAN = 1 /* one for each class, with a full covariance */
} mibox_density;

/* The instantaneous mutual information at one trial (the paper's Eq. 6, in nats), with that trial
 * left out of the densities and priors, and its exact gradient in every point, through the
 * bandwidths too. points, gradient: [trials][dimensions]. */
MIBOX_API mibox_status mibox_smig(const double *points, const int32_t *labels, size_t trials,
                                  size_t dimensions, size_t classes, mibox_density density,
                                  size_t trial, double *information, double *gradient);

/* With no hidden units (MMI-LinT), y = W x and the weights are W: [outputs][inputs].
 * Otherwise (MMI-NonLinT), y = V max(0, W x) and they are W: [hidden][inputs], then
 * V: [outputs][hidden]. */
typedef struct mibox_mmi_layers {
  size_t inputs;
  size_t hidden;
  size_t outputs;
} mibox_mmi_layers;

/* Start from MIBOX_MMI_DEFAULTS: `size` lets later versions add fields. */
typedef struct mibox_mmi_options {
  size_t size;
  size_t epochs;   /* passes over the trials, each in a new random order; at least 1 */
  double step;     /* above 0 */
  double momentum; /* from 0 to below 1 */
  uint64_t seed;   /* of the first weights and the orders */
  double decay;    /* update t, from 1, has the step step / t^decay; from 0 to 1 */
  size_t batch;    /* 0 for exact gradients, whose cost is quadratic in trials; otherwise densities
                    * come from random batches of about so many trials, at a linear cost */
  mibox_density density;
} mibox_mmi_options;

/* The paper's settings. */
#define MIBOX_MMI_DEFAULTS \
  { sizeof(mibox_mmi_options), 20, 0.01, 0.9, 0, 0, 0, MIBOX_DENSITY_KERNEL }

/* The number of weights, or 0 if a layer's size is out of range. */
MIBOX_API size_t mibox_mmi_weight_count(mibox_mmi_layers layers);

/* Trains by stochastic gradient ascent with momentum, one trial at a step.
 *
 * An attempt has collapsed when an output is constant or not finite, or when most trials of every
 * class activate no hidden unit. Training then starts again from new weights with half the step;
 * after 8 attempts the result is MIBOX_ERROR_COLLAPSED.
 *
 * features: [trials][layers.inputs]. weights: [mibox_mmi_weight_count(layers)].
 * curve: NULL or [epochs], the mean information during each epoch.
 * restarts: NULL, or where to put the number of collapsed attempts. */
MIBOX_API mibox_status mibox_mmi_fit(const double *features, const int32_t *labels, size_t trials,
                                     size_t classes, mibox_mmi_layers layers,
                                     const mibox_mmi_options *options, double *weights,
                                     double *curve, size_t *restarts);

/* in: [layers.inputs]. out: [layers.outputs]. */
MIBOX_API mibox_status mibox_mmi_transform(mibox_mmi_layers layers, const double *weights,
                                           const double *in, double *out);

#endif
