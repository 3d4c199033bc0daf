/* A box written in C or C++. This header stands alone, and a box links no part of mibox.
 *
 * The box `my-box` is the library my-box.so in a plugin folder, which defines
 *
 *     MIBOX_BOX(my_box) = {.version = MIBOX_BOX_VERSION, .help = "...", ...};
 *
 * - Arrays are row-major doubles, and texts are UTF-8.
 * - The functions are called from several threads at once, so they must change no global.
 * - One that returns a text gives NULL for success, or else "the cause; the way out", which must
 *   outlive the call.
 * - A later version only adds members at the ends of structs, and mibox still loads earlier ones.
 */
#ifndef MIBOX_BOX_H
#define MIBOX_BOX_H

#include <stddef.h>
#include <stdint.h>

#define MIBOX_BOX_VERSION 1

#ifdef _WIN32
#define MIBOX_BOX_EXPORT __declspec(dllexport)
#else
#define MIBOX_BOX_EXPORT __attribute__((visibility("default")))
#endif

#ifdef __cplusplus
#define MIBOX_BOX(name) extern "C" MIBOX_BOX_EXPORT const mibox_box mibox_plugin_##name
extern "C" {
#else
#define MIBOX_BOX(name) MIBOX_BOX_EXPORT const mibox_box mibox_plugin_##name
#endif

/* The kinds of link, and the layout of one item of each. */
enum {
  MIBOX_BOX_SIGNAL = 1,     /* [bands][channels]: one sample, in microvolts */
  MIBOX_BOX_EPOCH = 2,      /* [samples][bands][channels] */
  MIBOX_BOX_COVARIANCE = 3, /* [bands][channels][channels] */
  MIBOX_BOX_FEATURES = 4,   /* [size] */
  MIBOX_BOX_DECISION = 5    /* [classes]: probabilities, which sum to 1 */
};

typedef struct mibox_box_setting {
  const char *name; /* in lower case with hyphens */
  const char *help; /* one line */
  const char *unit; /* may be NULL */
  double initial;   /* the default; NAN if a scenario must give it */
  double min;       /* may be -INFINITY */
  double max;       /* may be INFINITY */
  int32_t whole;    /* not 0 if it takes only whole numbers */
} mibox_box_setting;

/* In an input, the counts that its kind lacks are 0. */
typedef struct mibox_box_shape {
  size_t size; /* of one item, in values */
  size_t samples;
  size_t bands;
  size_t channels;
  double rate; /* of a signal or an epoch, in Hz; a box cannot change it */
} mibox_box_shape;

/* One use of a box in a scenario. It and what it points to hold from `open` until `close`. */
typedef struct mibox_box_setup {
  const double *settings; /* in the order of their declaration, and within their ranges */
  size_t classes;
  const mibox_box_shape *in;
  const mibox_box_shape *out; /* NULL in `shape` */
  const double *fitted;       /* what `fit` wrote; NULL in `shape` and `fit`, and with no `fit` */
  size_t fitted_count;
} mibox_box_setup;

/* A fold's training items, in the order of recording. Every class has some. */
typedef struct mibox_box_trials {
  size_t count;
  const double *items;   /* [count][in->size] */
  const int32_t *labels; /* [count], from 0 to below `classes` */
  const int32_t *trials; /* [count]: items that share a number are windows of one trial */
  uint64_t seed;         /* for whatever is drawn at random */
} mibox_box_trials;

typedef struct mibox_box {
  int32_t version;  /* MIBOX_BOX_VERSION */
  const char *help; /* one line, with no full stop */

  /* A signal leads only to a signal. Only a signal gives one, and only an epoch gives an epoch. */
  int32_t input;
  int32_t output;

  const mibox_box_setting *settings;
  size_t setting_count;

  /* Answers with the output's shape, or refuses the input. `out` comes as a copy of the input's:
   * set `size` for features, and otherwise the counts that change, from which mibox works it out.
   * A box with `fit` also says how many values it learns. */
  const char *(*shape)(const mibox_box_setup *setup, mibox_box_shape *out, size_t *fitted_count);

  /* Writes all of one item, and should not allocate. A NaN in it withholds the decision. */
  void (*process)(const mibox_box_setup *setup, void *state, const double *in, double *out);

  /* Optional, and not on a signal. Writes all that it learns to [fitted_count] zeroed values. */
  const char *(*fit)(const mibox_box_setup *setup, const mibox_box_trials *trials, double *fitted);

  /* Optional: the `state` of one recording or stream, which one thread uses at a time. `open` gives
   * NULL if memory ran out, and needs `close`. `reset` tells a box on a signal of a gap in it. */
  void *(*open)(const mibox_box_setup *setup);
  void (*reset)(const mibox_box_setup *setup, void *state);
  void (*close)(void *state);
} mibox_box;

#ifdef __cplusplus
}
#endif

#endif
