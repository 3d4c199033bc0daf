/* What the operations on a window have in common. */
#ifndef MIBOX_OP_H
#define MIBOX_OP_H

#include "base/support.h"
#include "mibox/epoch.h"

struct mibox_epoch_op {
  size_t samples;
  size_t channels;
  size_t size;  /* taps, samples in a segment, or levels */
  double *work; /* zeroed at first; each operation lays it out in its own way */
  void (*run)(const mibox_epoch_op *op, const double *in, double *out);
  void *plan;
  void (*destroy_plan)(void *plan);
};

/* Checks the window's size, and copies the template with room for `doubles` in its `work`. */
mibox_status mbx_op_create(mibox_epoch_op template, size_t doubles, mibox_epoch_op **op);

#endif
