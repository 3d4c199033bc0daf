#include "check.h"

#define TRIALS ((size_t)120)
#define INPUTS ((size_t)6)

static double x[TRIALS * INPUTS];
static int32_t labels[TRIALS];
static double weights[30 * (INPUTS + 2)];

static void gradient_matches_central_differences(size_t trials, size_t d, size_t classes,
                                                 mibox_density density) {
  double gradient[TRIALS * INPUTS];
  double ignored[TRIALS * INPUTS];
  double above = 0;
  double beneath = 0;
  const size_t trial = below(trials);
  fill_normal(x, trials * d);
  fill_labels(labels, trials, classes);
  OK(mibox_smig(x, labels, trials, d, classes, density, trial, &above, gradient));
  for (size_t i = 0; i < trials * d; i++) {
    x[i] += 1e-6;
    OK(mibox_smig(x, labels, trials, d, classes, density, trial, &above, ignored));
    x[i] -= 2e-6;
    OK(mibox_smig(x, labels, trials, d, classes, density, trial, &beneath, ignored));
    x[i] += 1e-6;
    NEAR(gradient[i], (above - beneath) / 2e-6, 2e-8);
  }
}

static void separated_classes_give_minus_the_log_prior(void) {
  const double points[] = {0, 1, 2, 3, 100, 101, 102};
  double gradient[7];
  double information = 0;
  OK(mibox_smig(points, (int32_t[]){0, 0, 0, 0, 1, 1, 1}, 7, 1, 2, MIBOX_DENSITY_KERNEL, 5,
                &information, gradient));
  NEAR(information, log(6.0 / 2), 1e-12);
}

static void linear_fit_finds_the_planted_direction(size_t classes, mibox_density density,
                                                   size_t batch) {
  mibox_mmi_options options = MIBOX_MMI_DEFAULTS;
  options.density = density;
  options.batch = batch;
  double curve[20];
  size_t restarts = 9;
  fill_normal(x, COUNT(x));
  fill_labels(labels, TRIALS, classes);
  for (size_t i = 0; i < TRIALS; i++) {
    x[i * INPUTS + 2] += 4 * labels[i];
  }
  OK(mibox_mmi_fit(x, labels, TRIALS, classes, (mibox_mmi_layers){INPUTS, 0, 1}, &options, weights,
                   curve, &restarts));
  CHECK(fabs(weights[2]) > 0.9 * sqrt(mbx_dot(weights, weights, INPUTS)));
  CHECK(curve[19] > curve[0] && curve[19] > 0.8 * log((double)classes));
  CHECK(restarts == 0);
}

/* A ring around a disc: no line separates them, but a sum of rectified units measures radius. */
static double information_about_a_ring(size_t hidden) {
  const mibox_mmi_options options = MIBOX_MMI_DEFAULTS;
  double curve[20];
  fill_labels(labels, TRIALS, 2);
  for (size_t i = 0; i < TRIALS; i++) {
    const double radius = 2 + 2 * labels[i] + mbx_uniform(&seed);
    x[2 * i] = radius * cos((double)i);
    x[2 * i + 1] = radius * sin((double)i);
  }
  OK(mibox_mmi_fit(x, labels, TRIALS, 2, (mibox_mmi_layers){2, hidden, 1}, &options, weights, curve,
                   NULL));
  return curve[19];
}

/* With positive inputs, a single hidden unit is born dead for about half of the seeds. */
static void dead_units_restart_training(void) {
  mibox_mmi_options options = MIBOX_MMI_DEFAULTS;
  const mibox_mmi_layers layers = {1, 1, 1};
  size_t total = 0;
  options.epochs = 2;
  fill_normal(x, TRIALS);
  fill_labels(labels, TRIALS, 2);
  for (size_t i = 0; i < TRIALS; i++) {
    x[i] += 10 + labels[i];
  }
  for (options.seed = 0; options.seed < 10; options.seed++) {
    size_t restarts = 0;
    double y = 0;
    OK(mibox_mmi_fit(x, labels, TRIALS, 2, layers, &options, weights, NULL, &restarts));
    OK(mibox_mmi_transform(layers, weights, x, &y));
    CHECK(y != 0);
    total += restarts;
  }
  CHECK(total > 0);
}

static void hopeless_input_is_reported(void) {
  mibox_mmi_options options = MIBOX_MMI_DEFAULTS;
  const mibox_mmi_layers layers = {1, 0, 1};
  const double constant[] = {3, 3, 3, 3, 3, 3};
  fill_labels(labels, 6, 2);
  CHECK(mibox_mmi_fit(constant, labels, 6, 2, layers, &options, weights, NULL, NULL) ==
        MIBOX_ERROR_COLLAPSED);
  CHECK(mibox_mmi_fit(x, labels, 5, 2, layers, &options, weights, NULL, NULL) ==
        MIBOX_ERROR_TOO_FEW_TRIALS);
  options.momentum = 1;
  CHECK(mibox_mmi_fit(x, labels, 6, 2, layers, &options, weights, NULL, NULL) ==
        MIBOX_ERROR_ARGUMENT);
}

int main(void) {
  for (size_t classes = 2; classes <= 5; classes++) {
    for (size_t d = 1; d <= 3; d++) {
      gradient_matches_central_differences(5 * classes + below(20), d, classes,
                                           MIBOX_DENSITY_KERNEL);
      gradient_matches_central_differences(12 * classes + below(20), d, classes,
                                           MIBOX_DENSITY_GAUSSIAN);
    }
  }
  separated_classes_give_minus_the_log_prior();
  linear_fit_finds_the_planted_direction(2, MIBOX_DENSITY_KERNEL, 0);
  linear_fit_finds_the_planted_direction(4, MIBOX_DENSITY_KERNEL, 0);
  linear_fit_finds_the_planted_direction(3, MIBOX_DENSITY_GAUSSIAN, 0);
  linear_fit_finds_the_planted_direction(2, MIBOX_DENSITY_KERNEL, 50);
  NEAR(information_about_a_ring(30), log(2), 0.1);
  CHECK(information_about_a_ring(0) < 0.5 * log(2));
  dead_units_restart_training();
  hopeless_input_is_reported();
  return finish();
}
