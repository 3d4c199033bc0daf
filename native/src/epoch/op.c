#include "epoch/op.h"

#include <stdlib.h>

#include "kernels/kernels.h"

mibox_status mbx_op_create(mibox_epoch_op template, size_t doubles, mibox_epoch_op **op) {
  if (op == NULL || !mbx_within(template.samples, 2, MIBOX_MAX_TRIALS) ||
      !mbx_within(template.channels, 1, MIBOX_MAX_STREAMS)) {
    return MIBOX_ERROR_ARGUMENT;
  }
  mibox_epoch_op *made = malloc(sizeof *made);
  template.work = mbx_matrix(1, doubles);
  if (made == NULL || template.work == NULL) {
    free(made);
    free(template.work);
    return MIBOX_ERROR_MEMORY;
  }
  *made = template;
  *op = made;
  return MIBOX_OK;
}

mibox_status mibox_epoch_op_execute(mibox_epoch_op *op, const double *in, double *out) {
  if (op == NULL || in == NULL || out == NULL) {
    return MIBOX_ERROR_ARGUMENT;
  }
  if (!mbx_all_finite(in, op->samples * op->channels)) {
    return MIBOX_ERROR_NOT_FINITE;
  }
  op->run(op, in, out);
  return MIBOX_OK;
}

void mibox_epoch_op_destroy(mibox_epoch_op *op) {
  if (op != NULL) {
    if (op->destroy_plan != NULL) {
      op->destroy_plan(op->plan);
    }
    free(op->work);
    free(op);
  }
}
