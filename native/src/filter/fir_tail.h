/* The taps of an FIR bank past its first block, by partitioned overlap-save convolution. They
 * reach only finished blocks, so their share of a block is known before the block begins. */
#ifndef MIBOX_FIR_TAIL_H
#define MIBOX_FIR_TAIL_H

#include <stdbool.h>

#include "mibox/base.h"

typedef struct mbx_fir_tail mbx_fir_tail;

/* taps: [bands][length], with length > block. */
mibox_status mbx_fir_tail_create(const double *taps, size_t bands, size_t length, size_t channels,
                                 size_t block, mbx_fir_tail **tail);

/* Takes in the last two blocks, history: [2 * block][channels]. With `always`, every earlier pair
 * is taken to have been the same. */
void mbx_fir_tail_push(mbx_fir_tail *tail, const double *history, bool always);

/* Writes the tail's share of the next block. out: [bands][stride], each [block][channels]. */
void mbx_fir_tail_predict(mbx_fir_tail *tail, double *out, size_t stride);

void mbx_fir_tail_destroy(mbx_fir_tail *tail);

#endif
