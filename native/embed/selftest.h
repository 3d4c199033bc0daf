/* What mibox itself decided on a seeded noise, when it exported the model. */
#ifndef SELFTEST_H
#define SELFTEST_H

#include "decoder.h"

typedef struct {
  size_t samples;
  size_t step; /* 0 for cues */
  size_t count;
  const double *decisions; /* [count][1 + classes]: the sample, and then the probabilities */
} selftest_run;

extern const selftest_run selftest_runs[2];

#endif
