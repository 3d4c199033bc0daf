/* All that the BCI2000 filter does, in plain C: blocks and cues in, a control signal and states
 * out. Its messages name the filter's parameters. */
#ifndef BRIDGE_H
#define BRIDGE_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
  const char *const *items;
  size_t count;
} bridge_names;

typedef struct {
  const double *values; /* row after row */
  size_t rows;
  size_t columns;
} bridge_matrix;

typedef struct {
  double rate;
  bridge_names labels;   /* of the input's channels */
  bridge_names channels; /* the label of each of the model's; none if it is their own */
  double step;           /* seconds between decisions; 0 for one at each cue */
  double hold;           /* seconds for which a cue's decision lasts */
  bool learn;
  bool has_cue_state;
  bridge_matrix cues;    /* a value of that state, and its class from 1 */
  bridge_matrix weights; /* [outputs][classes]; none for the probabilities themselves */
} bridge_settings;

typedef struct {
  const double *control; /* 0 while there is no decision */
  size_t channels;
  int decision; /* the class from 1, or 0 */
  int withheld; /* the latest window's decoder_cause */
  int count;    /* of the run's decisions, withheld ones too, within 8 bits */
} bridge_output;

/* A fatal message comes with a failure, and any other is a warning. */
typedef void (*bridge_listener)(bool fatal, const char *message);

typedef struct bridge bridge;

/* NULL, once the listener has heard why, if the model cannot work so. It keeps no argument's data.
 */
bridge *bridge_open(const bridge_settings *settings, bridge_listener listener);

/* Forgets the last run, but for what was learnt from it. */
bool bridge_start_run(bridge *b);

/* signal: [samples][labels], in microvolts. levels: the cues' state at each sample. */
bool bridge_process(bridge *b, const double *signal, const double *levels, size_t samples);

const bridge_output *bridge_result(const bridge *b);

void bridge_close(bridge *b);

#ifdef __cplusplus
}
#endif

#endif
