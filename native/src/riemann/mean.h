#ifndef MIBOX_MEAN_H
#define MIBOX_MEAN_H

#include "mibox/riemann.h"

/* mibox_riemann_mean on up to so many threads. Their number changes no bit of the result. */
mibox_status mbx_riemann_mean(const double *covariances, size_t trials, size_t channels,
                              double tolerance, size_t threads, double *mean);

#endif
