/* What covariances of whole windows and of sliding ones share. */
#ifndef MIBOX_COVARIANCE_H
#define MIBOX_COVARIANCE_H

#include "mibox/spatial.h"

/* Adds rows' rows to sums [width][width], on and above the diagonal. rows: [count][width], padded.
 */
void mbx_add_outer_products(const double *rows, size_t count, size_t width, double *sums);

/* Only Ledoit and Wolf's estimate needs the sum of the samples' fourth powers of length. */
void mbx_shrink(double *covariance, size_t channels, double shrinkage, double samples,
                double fourth_powers);

#endif
