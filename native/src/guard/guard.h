/* Judges each channel of a window's covariances against a reference of sound signal, and fills in
 * the bad ones from the others. docs/guard.md gives the rules. */
#ifndef MIBOX_GUARD_H
#define MIBOX_GUARD_H

#include "base/support.h"

/* In the order of GuardStep's words for them. */
typedef enum { MBX_SOUND, MBX_NOISY, MBX_FLAT, MBX_BRIDGED } mbx_channel_state;
typedef enum { MBX_PASSED, MBX_TOO_MANY, MBX_BURST, MBX_WRONG_SCALE } mbx_window_state;

typedef struct {
  size_t bands;
  size_t channels;
  size_t most_bad;
  bool any_scale; /* with no reference yet, it takes any unit for right */
  double settled; /* the windows after which a reference can be trusted */
  double memory;  /* the most that it comes to count for */
  double seen;
  double doubts;     /* the windows in a row that spoke against the reference */
  double level;      /* the log of the signal's power, in units of the reference's */
  double *reference; /* [bands][channels][channels] */
  int *states;       /* [channels], of the latest window */
  /* Scratch; the first three are [channels][channels], and the others [channels]. */
  double *own;
  double *expected;
  double *swept;
  double *ratios;
  double *sorted;
  double *own_likeness;
  double *expected_likeness;
  int *before;
} mbx_guard;

/* Takes a guard whose members up to `memory` are set. Release it whatever the result. */
mibox_status mbx_guard_init(mbx_guard *g);
void mbx_guard_release(mbx_guard *g);

/* Goes back to having no reference. */
void mbx_guard_forget(mbx_guard *g);

/* Sets the states. `gain` gets the window's power over the reference's. */
mbx_window_state mbx_guard_judge(mbx_guard *g, const double *covariances, double *gain);

/* Copies the covariances, with each bad channel as the reference predicts it from the others. */
void mbx_guard_fill(mbx_guard *g, const double *covariances, double gain, double *out);

/* Moves the reference toward a window that has been filled in. */
void mbx_guard_follow(mbx_guard *g, const double *filled, double gain);

/* Sweeps a matrix [n][n] on each sound channel. Their block is then minus its inverse, a bad
 * channel's row its regression on them, and the bad channels' block what that leaves. */
void mbx_guard_sweep(const mbx_guard *g, const double *matrix);

/* What is added to a matrix's diagonal before that, for each unit of its mean power. */
#define MBX_GUARD_RIDGE 0.005

#endif
