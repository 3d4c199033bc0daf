#include "base/support.h"
#include "kernels/kernels.h"
#include "mibox/mmi.h"

size_t mibox_mmi_weight_count(mibox_mmi_layers layers) {
  if (!mbx_within(layers.inputs, 1, MIBOX_MAX_DIMENSIONS) || layers.hidden > MIBOX_MAX_DIMENSIONS ||
      !mbx_within(layers.outputs, 1, MIBOX_MAX_DIMENSIONS)) {
    return 0;
  }
  return layers.hidden == 0 ? layers.outputs * layers.inputs
                            : layers.hidden * (layers.inputs + layers.outputs);
}

mibox_status mibox_mmi_transform(mibox_mmi_layers layers, const double *weights, const double *in,
                                 double *out) {
  if (weights == NULL || in == NULL || out == NULL || mibox_mmi_weight_count(layers) == 0) {
    return MIBOX_ERROR_ARGUMENT;
  }
  for (size_t j = 0; j < layers.outputs; j++) {
    out[j] = layers.hidden == 0 ? mbx_dot(weights + j * layers.inputs, in, layers.inputs) : 0;
  }
  const double *second = weights + layers.hidden * layers.inputs;
  for (size_t unit = 0; unit < layers.hidden; unit++) {
    const double activation = mbx_dot(weights + unit * layers.inputs, in, layers.inputs);
    for (size_t j = 0; activation > 0 && j < layers.outputs; j++) {
      out[j] += second[j * layers.hidden + unit] * activation;
    }
  }
  return mbx_all_finite(in, layers.inputs) && mbx_all_finite(out, layers.outputs)
             ? MIBOX_OK
             : MIBOX_ERROR_NOT_FINITE;
}
