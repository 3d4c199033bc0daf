/* One Gaussian with a full covariance for each class, in place of its Parzen density. It reads the
 * points and the mask of an mbx_parzen. */
#ifndef MIBOX_GAUSSIAN_H
#define MIBOX_GAUSSIAN_H

#include "density/parzen.h"

/* The doubles that one class's state takes. */
size_t mbx_gaussian_size(size_t dimensions);

/* Fits class c, and returns its log density at a point; NaN if its points span too little. */
double mbx_gaussian_log_density(const mbx_parzen *p, size_t c, const double *at, double *state);

/* After that, writes slope * d(log density)/dy along dimension j into the class's columns of
 * `gradient`. Returns it for the point at which the density was taken. */
double mbx_gaussian_differentiate(const mbx_parzen *p, size_t c, size_t j, double slope,
                                  const double *state, double *gradient);

#endif
