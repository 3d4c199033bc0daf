/* Deals trials into batches that all have the same labels, so that one trainer serves them all. */
#ifndef MIBOX_BATCHES_H
#define MIBOX_BATCHES_H

#include "mibox/base.h"

typedef struct {
  size_t count;                         /* of batches in an epoch */
  size_t size;                          /* of each */
  int32_t *labels;                      /* [size] */
  size_t *members;                      /* [size]: the trials of the batch last drawn */
  size_t *pool;                         /* [trials], by class */
  size_t starts[MIBOX_MAX_CLASSES + 1]; /* of each class in the pool */
} mbx_batches;

/* Makes batches of about `most` trials, and at least `least` of each class. With most = 0, or no
 * fewer than there are, the one batch is all trials in order. Release it whatever the result. */
mibox_status mbx_batches_init(mbx_batches *batches, const int32_t *labels, size_t trials,
                              size_t classes, size_t most, size_t least);
void mbx_batches_release(mbx_batches *batches);

/* Draws new members, with no trial twice. */
void mbx_batches_draw(mbx_batches *batches, uint64_t *random);

#endif
