#include "bridge.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "channels.h"
#include "decoder.h"
#include "wording.h"

enum { LONGEST_MESSAGE = 512, LONGEST_SECONDS = 3600, COUNTS = 256 };

struct bridge {
  bridge_listener listener;
  decoder *decoder;
  double rate;
  size_t step; /* in the model's samples */
  double hold; /* in the input's */
  bool learn;
  size_t width;
  size_t cue_count;
  double *cues;
  double *weights; /* NULL for the probabilities themselves */
  double *control;
  bridge_output output;
  size_t sources[MIBOX_MAX_DIMENSIONS]; /* for each of the model's channels, the input's */
  double sample[MIBOX_MAX_DIMENSIONS];

  /* In the decoder's time, which goes on from run to run while it learns. */
  int64_t clock;
  int64_t run_began;
  int64_t decided;
  double level;

  /* What the listener has been told, so that it hears of changes only. */
  decoder_cause told_cause;
  bool told_bad[MIBOX_MAX_DIMENSIONS];
  bool told_exchanged;
};

/* Returns false, for a caller that fails. */
__attribute__((format(printf, 3, 4))) static bool say(const bridge *b, bool fatal,
                                                      const char *format, ...) {
  char message[LONGEST_MESSAGE];
  va_list values;
  va_start(values, format);
  (void)vsnprintf(message, sizeof message, format, values);
  va_end(values);
  b->listener(fatal, message);
  return false;
}

static double seconds(const bridge *b) { return (double)(b->clock - b->run_began) / b->rate; }

static bool choose_channels(bridge *b, const bridge_settings *s) {
  const size_t count = decoder_model.channel_count;
  if (s->channels.count != 0 && s->channels.count != count) {
    return say(b, true, "MiboxChannels has %d names, and the model %d channels; give all or none",
               (int)s->channels.count, (int)count);
  }
  const char *const *names = s->channels.count != 0 ? s->channels.items : decoder_model.channels;
  for (size_t c = 0; c < count; c++) {
    b->sources[c] = channels_find(names[c], s->labels.items, s->labels.count);
    if (b->sources[c] == s->labels.count) {
      return say(b, true,
                 "the model needs the channel \"%s\", which is not among the %d that arrive; check "
                 "ChannelNames and TransmitChList, or give its name here in MiboxChannels",
                 names[c], (int)s->labels.count);
    }
    for (size_t other = 0; other < c; other++) {
      if (b->sources[other] == b->sources[c]) {
        return say(b, true, "\"%s\" would be two of the model's channels; check MiboxChannels",
                   names[c]);
      }
    }
  }
  return true;
}

static bool check_timing(const bridge *b, const bridge_settings *s) {
  if (!(s->step >= 0 && s->step <= LONGEST_SECONDS && s->hold > 0)) {
    return say(b, true, "MiboxStep must be from 0 to %ds, and MiboxHold above 0", LONGEST_SECONDS);
  }
  if (s->learn && !decoder_learns()) {
    return say(b, true, "this model cannot learn during use; set MiboxLearn to 0");
  }
  if ((s->step == 0 || s->learn) && (!s->has_cue_state || s->cues.rows == 0)) {
    return say(b, true, "%s needs cues; set MiboxCueState and MiboxCues",
               s->learn ? "MiboxLearn" : "a MiboxStep of 0");
  }
  return true;
}

static bool check_tables(const bridge *b, const bridge_settings *s) {
  const int classes = (int)decoder_model.class_count;
  if (s->cues.rows != 0 && s->cues.columns != 2) {
    return say(b, true, "MiboxCues needs two columns: the state's value, and its class");
  }
  for (size_t i = 0; i < s->cues.rows; i++) {
    const double *cue = s->cues.values + 2 * i;
    if (cue[0] == 0 || !(cue[1] >= 1 && cue[1] <= classes && cue[1] == floor(cue[1]))) {
      return say(b, true, "row %d of MiboxCues needs a value other than 0, and a class of 1 to %d",
                 (int)i + 1, classes);
    }
  }
  if (s->weights.rows != 0 && s->weights.columns != decoder_model.class_count) {
    return say(b, true, "MiboxWeights has %d columns; give one for each of the model's %d classes",
               (int)s->weights.columns, classes);
  }
  return true;
}

static double *copy_of(bridge_matrix matrix) {
  const size_t bytes = matrix.rows * matrix.columns * sizeof *matrix.values;
  double *copy = bytes == 0 ? NULL : malloc(bytes);
  return copy == NULL ? NULL : memcpy(copy, matrix.values, bytes);
}

static bool keep(bridge *b, const bridge_settings *s) {
  b->rate = s->rate;
  b->step = s->step == 0 ? 0 : (size_t)fmax(1, round(s->step * decoder_model.rate));
  b->hold = s->step == 0 ? s->hold * s->rate : INFINITY;
  b->learn = s->learn;
  b->width = s->labels.count;
  b->cue_count = s->step == 0 || s->learn ? s->cues.rows : 0;
  b->cues = copy_of(s->cues);
  b->weights = copy_of(s->weights);
  b->output.channels = s->weights.rows != 0 ? s->weights.rows : decoder_model.class_count;
  b->output.control = b->control = calloc(b->output.channels, sizeof *b->control);
  return (b->control != NULL && (b->cues != NULL || s->cues.rows == 0) &&
          (b->weights != NULL || s->weights.rows == 0)) ||
         say(b, true, "%s", mibox_status_message(MIBOX_ERROR_MEMORY));
}

static void go_neutral(bridge *b) {
  memset(b->control, 0, b->output.channels * sizeof *b->control);
  b->output.decision = 0;
}

static void announce(bridge *b, const decoder_decision *decision) {
  if (decision->cause != b->told_cause && decision->cause != DECODER_STARTING &&
      decision->cause != DECODER_GATED) {
    b->told_cause = decision->cause;
    say(b, false, "at %.1f s, %s%s%s%s", seconds(b),
        decision->cause == DECODER_SOUND ? "the signal is usable again" : "no decision: ",
        CAUSES[decision->cause], decision->fault != NULL ? ": " : "",
        decision->fault != NULL ? decision->fault : "");
  }
  for (size_t c = 0; decision->cause == DECODER_SOUND && c < decoder_model.channel_count; c++) {
    if ((decision->channels[c] != 0) != b->told_bad[c]) {
      b->told_bad[c] = !b->told_bad[c];
      say(b, false, "at %.1f s, %s is %s", seconds(b), decoder_model.channels[c],
          b->told_bad[c] ? FAULTS[decision->channels[c]] : "back");
    }
  }
}

static void hear(const decoder_decision *decision, void *context) {
  bridge *b = context;
  const size_t classes = decoder_model.class_count;
  go_neutral(b);
  for (size_t row = 0; decision->predicted >= 0 && row < b->output.channels; row++) {
    for (size_t c = 0; c < classes; c++) {
      const double weight = b->weights != NULL ? b->weights[row * classes + c] : row == c;
      b->control[row] += weight * decision->probabilities[c];
    }
  }
  b->output.decision = decision->predicted + 1;
  b->output.withheld = (int)decision->cause;
  b->output.count = (b->output.count + 1) % COUNTS;
  b->decided = b->clock;
  announce(b, decision);
}

static bool renew_decoder(bridge *b) {
  decoder_destroy(b->decoder);
  b->decoder = NULL;
  b->clock = 0;
  const mibox_status status = decoder_create_at(b->rate, b->step, hear, b, &b->decoder);
  if (status == MIBOX_ERROR_ARGUMENT) {
    return say(b, true,
               "the model works at %g Hz, and the signal has %g Hz; change SamplingRate, or train "
               "with a resample box",
               decoder_model.rate, b->rate);
  }
  return status == MIBOX_OK || say(b, true, "%s", mibox_status_message(status));
}

bridge *bridge_open(const bridge_settings *settings, bridge_listener listener) {
  bridge *b = calloc(1, sizeof *b);
  if (b == NULL) {
    listener(true, mibox_status_message(MIBOX_ERROR_MEMORY));
    return NULL;
  }
  b->listener = listener;
  if (choose_channels(b, settings) && check_timing(b, settings) && check_tables(b, settings) &&
      keep(b, settings) && renew_decoder(b)) {
    return b;
  }
  bridge_close(b);
  return NULL;
}

bool bridge_start_run(bridge *b) {
  if (b->learn) {
    decoder_gap(b->decoder, 0);
  } else if (!renew_decoder(b)) {
    return false;
  }
  go_neutral(b);
  b->output.withheld = b->output.count = 0;
  b->run_began = b->clock;
  b->level = 0;
  b->told_cause = DECODER_SOUND;
  memset(b->told_bad, 0, sizeof b->told_bad);
  return true;
}

/* A value that MiboxCues does not list, such as a pause's, is no cue. */
static void cue(bridge *b, double level) {
  const double *row = b->cues;
  size_t left = b->cue_count;
  for (; left > 0 && row[0] != level; left--) {
    row += 2;
  }
  if (left > 0 && (b->learn ? decoder_teach(b->decoder, b->clock, (size_t)row[1] - 1)
                            : decoder_cue(b->decoder, b->clock)) != MIBOX_OK) {
    say(b, false, "at %.1f s, a cue was dropped, as too many wait; check MiboxCueState",
        seconds(b));
  }
}

bool bridge_process(bridge *b, const double *signal, const double *levels, size_t samples) {
  /* Before the block, so that the task sees each decision at least once. */
  if ((double)(b->clock + (int64_t)samples - b->decided) >= b->hold) {
    go_neutral(b);
  }
  for (size_t t = 0; t < samples; t++, signal += b->width) {
    if (levels[t] != b->level) {
      cue(b, b->level = levels[t]);
    }
    for (size_t c = 0; c < decoder_model.channel_count; c++) {
      b->sample[c] = signal[b->sources[c]];
    }
    b->clock++;
    const mibox_status status = decoder_push(b->decoder, b->sample, 1);
    if (status != MIBOX_OK) {
      go_neutral(b);
      return say(b, true, "at %.1f s: %s", seconds(b), mibox_status_message(status));
    }
  }
  if (!b->told_exchanged && decoder_seems_exchanged(b->decoder)) {
    b->told_exchanged = true;
    say(b, false, "the classes seem exchanged; check MiboxCues and the leads");
  }
  return true;
}

const bridge_output *bridge_result(const bridge *b) { return &b->output; }

void bridge_close(bridge *b) {
  if (b != NULL) {
    decoder_destroy(b->decoder);
    free(b->cues);
    free(b->weights);
    free(b->control);
    free(b);
  }
}
