/* L1-penalised logistic regression, with each class against the rest. */
#ifndef MIBOX_SPARSE_LOGISTIC_H
#define MIBOX_SPARSE_LOGISTIC_H

#include "mibox/base.h"

/* Minimises |w|_1 + cost * the summed log loss, with each class's trials weighted to the same
 * total. weights: [classes][dimensions + 1]; the last column is the bias, which has no penalty. */
mibox_status mbx_sparse_logistic_fit(const double *features, const int32_t *labels, size_t trials,
                                     size_t dimensions, size_t classes, double cost,
                                     double *weights);

#endif
