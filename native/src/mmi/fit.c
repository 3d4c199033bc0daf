#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/random.h"
#include "kernels/kernels.h"
#include "mibox/mmi.h"
#include "mmi/batches.h"
#include "mmi/smig.h"

enum { ATTEMPTS = 8 };

/* Activations are laid out as the Parzen points are: [units][columns]. */
typedef struct {
  mibox_mmi_layers layers;
  size_t weight_count;
  size_t columns;
  uint64_t random;
  const double *features;
  mbx_batches batches;
  mbx_smig smig;
  size_t *order;
  double *inputs;
  double *hidden;
  double *hidden_gradient;
  double *weights;
  double *gradient;
  double *velocity;
} trainer;

static void load_batch(trainer *t) {
  const size_t size = t->layers.inputs;
  for (size_t i = 0; i < t->batches.size; i++) {
    const double *row = t->features + t->batches.members[i] * size;
    for (size_t j = 0; j < size; j++) {
      t->inputs[j * t->columns + t->smig.parzen.column_of[i]] = row[j];
    }
  }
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
  if (status != MIBOX_OK) {
    return status;
  }
  t->columns = t->smig.parzen.columns;
  t->order = calloc(trials, sizeof *t->order);
  t->inputs = mbx_matrix(t->layers.inputs, t->columns);
  t->hidden = mbx_matrix(t->layers.hidden, t->columns);
  t->hidden_gradient = mbx_matrix(t->layers.hidden, t->columns);
  t->weights = mbx_matrix(1, t->weight_count);
  t->gradient = mbx_matrix(1, t->weight_count);
  t->velocity = mbx_matrix(1, t->weight_count);
  if (t->order == NULL || t->inputs == NULL || t->hidden == NULL || t->hidden_gradient == NULL ||
      t->weights == NULL || t->gradient == NULL || t->velocity == NULL) {
    return MIBOX_ERROR_MEMORY;
  }
  load_batch(t);
  return MIBOX_OK;
}

static void release(trainer *t) {
  mbx_batches_release(&t->batches);
  mbx_smig_release(&t->smig);
  free(t->order);
  free(t->inputs);
  free(t->hidden);
  free(t->hidden_gradient);
  free(t->weights);
  free(t->gradient);
  free(t->velocity);
}

static void draw_weights(trainer *t) {
  const mibox_mmi_layers n = t->layers;
  const size_t first_layer = n.inputs * (n.hidden > 0 ? n.hidden : n.outputs);
  for (size_t i = 0; i < t->weight_count; i++) {
    const size_t fan_in = i < first_layer ? n.inputs : n.hidden;
    t->weights[i] = (2 * mbx_uniform(&t->random) - 1) * sqrt(3 / (double)fan_in);
    t->velocity[i] = 0;
  }
}

/* to = W from, where W is weights [rows][depth] or, if transposed, weights' of [depth][rows]. */
static void apply_layer(const trainer *t, const double *weights, size_t rows, size_t depth,
                        bool transposed, const double *from, double *to) {
  mbx_product job = {.rows = rows,
                     .depth = depth,
                     .columns = t->columns,
                     .a = weights,
                     .a_row = transposed ? 1 : depth,
                     .a_depth = transposed ? rows : 1,
                     .b = from,
                     .b_stride = t->columns,
                     .c_stride = t->columns};
  job.c = to;
  mbx_kernels()->multiply(&job);
}

static void forward(trainer *t) {
  const mibox_mmi_layers n = t->layers;
  double *outputs = t->smig.parzen.points;
  if (n.hidden == 0) {
    apply_layer(t, t->weights, n.outputs, n.inputs, false, t->inputs, outputs);
    return;
  }
  apply_layer(t, t->weights, n.hidden, n.inputs, false, t->inputs, t->hidden);
  mbx_kernels()->gate(t->hidden, t->hidden, n.hidden * t->columns);
  apply_layer(t, t->weights + n.hidden * n.inputs, n.outputs, n.hidden, false, t->hidden, outputs);
}

static void backward(trainer *t) {
  const mbx_kernel_table *kernels = mbx_kernels();
  const mibox_mmi_layers n = t->layers;
  const double *slopes = t->smig.gradient;
  if (n.hidden == 0) {
    kernels->dots(slopes, n.outputs, t->inputs, n.inputs, t->columns, t->gradient);
    return;
  }
  const size_t second = n.hidden * n.inputs;
  kernels->dots(slopes, n.outputs, t->hidden, n.hidden, t->columns, t->gradient + second);
  apply_layer(t, t->weights + second, n.hidden, n.outputs, true, slopes, t->hidden_gradient);
  kernels->gate(t->hidden_gradient, t->hidden, n.hidden * t->columns);
  kernels->dots(t->hidden_gradient, n.hidden, t->inputs, n.inputs, t->columns, t->gradient);
}

static void ascend(size_t count, double step, double momentum, const double *restrict gradient,
                   double *restrict velocity, double *restrict weights) {
  for (size_t i = 0; i < count; i++) {
    const double moved = momentum * velocity[i] + step * gradient[i];
    velocity[i] = fabs(moved) < 1e-100 ? 0 : moved; /* a dead unit's would decay into denormals */
    weights[i] += velocity[i];
  }
}

/* One class that silences every hidden unit is well separated; when all do, little is left. */
static bool some_class_is_mostly_active(const trainer *t) {
  const mbx_parzen *p = &t->smig.parzen;
  for (size_t c = 0; c < p->class_count; c++) {
    size_t active = 0;
    for (size_t i = 0; i < p->classes[c].trials; i++) {
      double sum = 0;
      for (size_t unit = 0; unit < t->layers.hidden; unit++) {
        sum += t->hidden[unit * t->columns + p->classes[c].first + i];
      }
      active += sum > 0 ? 1 : 0;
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
  for (size_t i = 0; i < trials && isfinite(information); i++) {
    forward(t);
    information += mbx_smig_at(&t->smig, t->order[i]);
    backward(t);
    ++*updates;
    const double decayed = options->decay > 0 ? step / pow(*updates, options->decay) : step;
    ascend(t->weight_count, decayed, options->momentum, t->gradient, t->velocity, t->weights);
  }
  return information / (double)trials;
}

/* Returns false if the attempt collapsed. */
static bool attempt(trainer *t, const mibox_mmi_options *options, double step, double *curve) {
  double updates = 0;
  draw_weights(t);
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
  forward(t);
  return mbx_all_finite(t->weights, t->weight_count) &&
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
  trainer t = {.layers = layers,
               .weight_count = weight_count,
               .random = options->seed,
               .features = features};
  status = prepare(&t, labels, trials, classes, options);
  size_t failed = 0;
  while (status == MIBOX_OK && !attempt(&t, options, ldexp(options->step, -(int)failed), curve)) {
    status = ++failed < ATTEMPTS ? MIBOX_OK : MIBOX_ERROR_COLLAPSED;
  }
  if (status == MIBOX_OK) {
    memcpy(weights, t.weights, weight_count * sizeof *weights);
  }
  if (restarts != NULL) {
    *restarts = failed;
  }
  release(&t);
  return status;
}
