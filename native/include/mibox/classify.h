/* Classifiers. Their probabilities take all classes as equally likely beforehand. */
#ifndef MIBOX_CLASSIFY_H
#define MIBOX_CLASSIFY_H

#include "mibox/base.h"

/* A Gaussian kernel density for each class. The kernel is diagonal, with Silverman's bandwidth:
 * h_j^2 = var_j (n (d + 2) / 4)^(-2 / (d + 4)). A class's variance is kept above 1e-6 of the
 * variance of all trials, and a feature that is the same in all trials is ignored. */
typedef struct mibox_kde mibox_kde;

/* points: [trials][dimensions], with at least 2 trials in each class. */
MIBOX_API mibox_status mibox_kde_create(const double *points, const int32_t *labels, size_t trials,
                                        size_t dimensions, size_t classes, mibox_kde **kde);
/* point: [dimensions]. out: [classes]; finite also where the density itself would underflow. */
MIBOX_API mibox_status mibox_kde_log_density(mibox_kde *kde, const double *point, double *out);
/* point: [dimensions]. out: [classes]. */
MIBOX_API mibox_status mibox_kde_probabilities(mibox_kde *kde, const double *point, double *out);
MIBOX_API void mibox_kde_destroy(mibox_kde *kde);

/* Linear discriminant analysis. Each class's covariance is shrunk on standardised features (see
 * spatial.h for `shrinkage`), and their mean is inverted within its rank.
 * features: [trials][dimensions], with at least 2 trials in each class.
 * weights: [classes][dimensions + 1]; the last column is the bias. */
MIBOX_API mibox_status mibox_lda_fit(const double *features, const int32_t *labels, size_t trials,
                                     size_t dimensions, size_t classes, double shrinkage,
                                     double *weights);

/* Multinomial logistic regression. It minimises |W|^2 / 2 + cost * the summed log loss, with each
 * class's trials weighted to the same total and no penalty on the bias. Shapes are as for LDA. */
MIBOX_API mibox_status mibox_logistic_fit(const double *features, const int32_t *labels,
                                          size_t trials, size_t dimensions, size_t classes,
                                          double cost, double *weights);

/* The softmax of linear scores.
 * weights: [classes][dimensions + 1]. point: [dimensions]. out: [classes]. */
MIBOX_API mibox_status mibox_linear_probabilities(const double *weights, size_t dimensions,
                                                  size_t classes, const double *point, double *out);

#endif
