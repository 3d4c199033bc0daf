/* The map that MMI trains, over a batch of trials: linear, or with one layer of rectifiers.
 * Activations are laid out as the Parzen points are: [units][columns]. */
#ifndef MIBOX_NETWORK_H
#define MIBOX_NETWORK_H

#include "base/support.h"
#include "kernels/kernels.h"
#include "mibox/mmi.h"

typedef struct {
  double step;
  double momentum;
} mbx_ascent;

typedef struct {
  mibox_mmi_layers layers;
  size_t columns;
  double *weights; /* as mibox_mmi_fit gives them */
  double *velocity;
  double *gradient;
  double *inputs;    /* [inputs][columns] */
  double *centre;    /* [inputs]: of the trials */
  double radius;     /* from there to the farthest */
  mbx_range *ranges; /* [hidden]: bounds on what each unit sees in any trial */
  size_t *switching; /* [hidden]: the units that may be on in some trials and off in others */
  size_t switch_count;
  /* The smaller network that does the same. It has a linear unit for each output, and then the
   * switching units. */
  double *first;       /* [units][inputs] */
  double *second;      /* [outputs][units] */
  double *activations; /* [units][columns] */
  double *slopes;      /* the same */
} mbx_network;

/* `columns` is padded. Release it whatever the result. */
mibox_status mbx_network_init(mbx_network *network, mibox_mmi_layers layers, size_t columns);
void mbx_network_release(mbx_network *network);

/* Takes a row of inputs for each column. */
void mbx_network_load(mbx_network *network, const double *const *rows);

/* Starts from random weights, at rest. */
void mbx_network_draw(mbx_network *network, uint64_t *random);

/* out: [outputs][columns]. It must follow the two above. */
void mbx_network_forward(mbx_network *network, double *out);

/* Moves the weights up the slopes of the latest outputs, and writes the new outputs. */
void mbx_network_ascend(mbx_network *network, const double *slopes, mbx_ascent pace, double *out);

/* Whether any hidden unit is on for this column. */
bool mbx_network_is_active(const mbx_network *network, size_t column);

#endif
