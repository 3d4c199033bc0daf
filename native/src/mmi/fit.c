#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/random.h"
#include "kernels/kernels.h"
#include "mibox/mmi.h"
#include "mmi/batches.h"
#include "mmi/network.h"
#include "mmi/smig.h"

enum { ATTEMPTS = 8 };

typedef struct {
  mibox_mmi_layers layers;
  uint64_t random;
  const double *features;
  mbx_batches batches;
  mbx_smig smig;
  mbx_network network;
  size_t *order;
  const double **rows; /* of the features, for each column of the Parzen points */
} trainer;

static void load_batch(trainer *t) {
  /* Padding repeats a trial, so that it widens no unit's range. */
  for (size_t column = 0; column < t->network.columns; column++) {
    t->rows[column] = t->features + t->batches.members[0] * t->layers.inputs;
  }
  for (size_t i = 0; i < t->batches.size; i++) {
    t->rows[t->smig.parzen.column_of[i]] = t->features + t->batches.members[i] * t->layers.inputs;
  }
  mbx_network_load(&t->network, t->rows);
}

static mibox_status prepare(trainer *t, const int32_t *labels, size_t trials, size_t classes,
                            const mibox_mmi_options *options) {
  mbx_batches *b = &t->batches;
  mibox_status status =
      mbx_batches_init(b, labels, trials, classes, options->batch, MBX_SMIG_LEAST_TRIALS);
  if (status == MIBOX_OK) {
    status =
        mbx_smig_init(&t->smig, b->labels, b->size, t->layers.outputs, classes, options->density);
  }
  if (status == MIBOX_OK) {
    status = mbx_network_init(&t->network, t->layers, t->smig.parzen.columns);
  }
  if (status != MIBOX_OK) {
    return status;
  }
  t->order = calloc(trials, sizeof *t->order);
  t->rows = (const double **)calloc(t->network.columns, sizeof *t->rows);
  if (t->order == NULL || t->rows == NULL) {
    return MIBOX_ERROR_MEMORY;
  }
  load_batch(t);
  return MIBOX_OK;
}

static void release(trainer *t) {
  mbx_batches_release(&t->batches);
  mbx_smig_release(&t->smig);
  mbx_network_release(&t->network);
  free(t->order);
  free((void *)t->rows);
}

/* One class that silences every hidden unit is well separated; when all do, little is left. */
static bool some_class_is_mostly_active(const trainer *t) {
  const mbx_parzen *p = &t->smig.parzen;
  for (size_t c = 0; c < p->class_count; c++) {
    size_t active = 0;
    for (size_t i = 0; i < p->classes[c].trials; i++) {
      active += mbx_network_is_active(&t->network, p->classes[c].first + i) ? 1 : 0;
    }
    if (2 * active >= p->classes[c].trials) {
      return true;
    }
  }
  return false;
}

/* One update at each trial of a batch. Returns the mean information, or NaN on a collapse. */
static double train_on_batch(trainer *t, const mibox_mmi_options *options, double step,
                             double *updates) {
  const size_t trials = t->batches.size;
  if (t->batches.count > 1) {
    mbx_batches_draw(&t->batches, &t->random);
    load_batch(t);
  }
  mbx_permutation(&t->random, t->order, trials);
  double information = 0;
  mbx_network_forward(&t->network, t->smig.parzen.points);
  for (size_t i = 0; i < trials && isfinite(information); i++) {
    information += mbx_smig_at(&t->smig, t->order[i]);
    ++*updates;
    const mbx_ascent pace = {options->decay > 0 ? step / pow(*updates, options->decay) : step,
                             options->momentum};
    mbx_network_ascend(&t->network, t->smig.gradient, pace, t->smig.parzen.points);
  }
  return information / (double)trials;
}

/* Returns false if the attempt collapsed. */
static bool attempt(trainer *t, const mibox_mmi_options *options, double step, double *curve) {
  double updates = 0;
  mbx_network_draw(&t->network, &t->random);
  for (size_t epoch = 0; epoch < options->epochs; epoch++) {
    double information = 0;
    for (size_t batch = 0; batch < t->batches.count; batch++) {
      information += train_on_batch(t, options, step, &updates);
      if (!isfinite(information)) {
        return false;
      }
    }
    if (curve != NULL) {
      curve[epoch] = information / (double)t->batches.count;
    }
  }
  return mbx_all_finite(t->network.weights, mibox_mmi_weight_count(t->layers)) &&
         mbx_parzen_set_bandwidths(&t->smig.parzen) == t->layers.outputs &&
         (t->layers.hidden == 0 || some_class_is_mostly_active(t));
}

static bool valid_options(const mibox_mmi_options *o) {
  return o != NULL && o->size == sizeof *o && o->epochs > 0 && o->step > 0 && isfinite(o->step) &&
         o->momentum >= 0 && o->momentum < 1 && o->decay >= 0 && o->decay <= 1;
}

mibox_status mibox_mmi_fit(const double *features, const int32_t *labels, size_t trials,
                           size_t classes, mibox_mmi_layers layers,
                           const mibox_mmi_options *options, double *weights, double *curve,
                           size_t *restarts) {
  const size_t weight_count = mibox_mmi_weight_count(layers);
  if (weights == NULL || weight_count == 0 || classes < 2 || !valid_options(options)) {
    return MIBOX_ERROR_ARGUMENT;
  }
  mibox_status status =
      mbx_check_trials(features, labels, trials, layers.inputs, classes, MBX_SMIG_LEAST_TRIALS);
  if (status != MIBOX_OK) {
    return status;
  }
  trainer t = {.layers = layers, .random = options->seed, .features = features};
  status = prepare(&t, labels, trials, classes, options);
  size_t failed = 0;
  while (status == MIBOX_OK && !attempt(&t, options, ldexp(options->step, -(int)failed), curve)) {
    status = ++failed < ATTEMPTS ? MIBOX_OK : MIBOX_ERROR_COLLAPSED;
  }
  if (status == MIBOX_OK) {
    memcpy(weights, t.network.weights, weight_count * sizeof *weights);
  }
  if (restarts != NULL) {
    *restarts = failed;
  }
  release(&t);
  return status;
}
