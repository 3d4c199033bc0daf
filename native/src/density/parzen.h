/* Class-conditional Parzen densities: the estimator that the KDE classifier and SMIG share.
 * Points are columns, grouped by class and padded, so that kernels run along the trials. */
#ifndef MIBOX_PARZEN_H
#define MIBOX_PARZEN_H

#include "base/support.h"

typedef struct {
  size_t first;    /* column */
  size_t columns;  /* padded */
  size_t trials;   /* all of them */
  size_t present;  /* those not left out */
  double rules[2]; /* h^2 / variance with all trials, and with one fewer */
  double log_scale;
  double total; /* of the kernel weights at the last point seen */
} mbx_parzen_class;

typedef struct {
  double mean;
  double variance;
  double precision; /* 1 / h^2; 0 for a constant dimension */
  bool floored;     /* the bandwidth does not follow the variance */
} mbx_parzen_axis;

typedef struct {
  size_t trials;
  size_t dimensions;
  size_t class_count;
  size_t columns;
  mbx_parzen_class *classes;
  mbx_parzen_axis *axes; /* [class_count][dimensions] */
  size_t *column_of;     /* [trials] */
  double *points;        /* [dimensions][columns]; the owner fills it */
  double *mask;          /* [columns]: 0 for padding and the trial left out */
  double *weights;       /* [columns]: kernel weights at the last point seen */
  double *precision;     /* [dimensions], scratch */
} mbx_parzen;

/* The labels must have passed mbx_check_trials. Release `parzen` whatever the result. */
mibox_status mbx_parzen_init(mbx_parzen *parzen, const int32_t *labels, size_t trials,
                             size_t dimensions, size_t classes);
void mbx_parzen_release(mbx_parzen *parzen);

/* Lays rows [trials][size] out as columns [size][parzen->columns]. */
void mbx_parzen_arrange(const mbx_parzen *parzen, const double *rows, size_t size, double *columns);

/* Takes a trial of class `label` out of the densities, or puts it back. */
void mbx_parzen_set_present(mbx_parzen *parzen, size_t trial, size_t label, bool present);

/* Sets the bandwidths from the points present. Returns the number of dimensions that vary. */
size_t mbx_parzen_set_bandwidths(mbx_parzen *parzen);

/* at: [dimensions]. out: [class_count]. */
void mbx_parzen_log_density(mbx_parzen *parzen, const double *at, double *out);

#endif
