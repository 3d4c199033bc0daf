/* The stochastic mutual information gradient, on points that a training loop keeps moving. */
#ifndef MIBOX_SMIG_H
#define MIBOX_SMIG_H

#include "density/parzen.h"
#include "mibox/mmi.h"

enum { MBX_SMIG_LEAST_TRIALS = 3 }; /* a variance needs two once a trial is left out */

typedef struct {
  mbx_parzen parzen;
  const int32_t *labels;
  double *gradient;  /* laid out as parzen.points */
  double *at;        /* [dimensions] */
  double *gaussians; /* each class's state; NULL for kernel densities */
} mbx_smig;

/* The labels must have passed mbx_check_trials. Release `smig` whatever the result. */
mibox_status mbx_smig_init(mbx_smig *smig, const int32_t *labels, size_t trials, size_t dimensions,
                           size_t classes, mibox_density density);
void mbx_smig_release(mbx_smig *smig);

/* Sets the gradient and returns the information, or NaN if a dimension is constant. */
double mbx_smig_at(mbx_smig *smig, size_t trial);

#endif
