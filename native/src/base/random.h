/* SplitMix64 (Steele et al. 2014): the same stream for a seed on every platform. */
#ifndef MIBOX_RANDOM_H
#define MIBOX_RANDOM_H

#include <stddef.h>
#include <stdint.h>

/* Uniform in [0, 1). */
static inline double mbx_uniform(uint64_t *state) {
  *state += UINT64_C(0x9e3779b97f4a7c15);
  uint64_t z = *state;
  z = (z ^ (z >> 30U)) * UINT64_C(0xbf58476d1ce4e5b9);
  z = (z ^ (z >> 27U)) * UINT64_C(0x94d049bb133111eb);
  return (double)((z ^ (z >> 31U)) >> 11U) * 0x1p-53;
}

/* Fills order with a random permutation of 0..count-1. */
static inline void mbx_permutation(uint64_t *state, size_t *order, size_t count) {
  for (size_t i = 0; i < count; i++) {
    const size_t j = (size_t)(mbx_uniform(state) * (double)(i + 1));
    order[i] = order[j];
    order[j] = i;
  }
}

#endif
