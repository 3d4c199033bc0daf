/* The methods of org.mibox.core.Native, whose callers have checked every length and handle. */
#include <cblas.h>

#include "arrays.h"
#include "classify/sparse_logistic.h"
#include "filter/resample.h"
#include "kernels/kernels.h"
#include "method.h"
#include "mibox/mibox.h"
#include "riemann/mean.h"
#include "stages.h"

/* The order of Handle.Kind. */
enum { SOS_BANK, FIR_BANK, COVARIANCE, REFERENCE, EPOCH_OPERATION, KDE, RESAMPLER, STAGES };

static mibox_mmi_layers layers(jint inputs, jint hidden, jint outputs) {
  return (mibox_mmi_layers){size(inputs), size(hidden), size(outputs)};
}

JNIEXPORT jint JNICALL JNI_OnLoad(JavaVM *vm, void *reserved) {
  (void)vm;
  (void)reserved;
  openblas_set_num_threads(1); /* folds run in parallel instead, and results stay repeatable */
  return JNI_VERSION_1_8;
}

METHOD(jstring, describe, jboolean path) {
  return (*env)->NewStringUTF(env, path ? mibox_kernel_path() : mibox_version());
}

METHOD(jstring, statusMessage, jint status) {
  return (*env)->NewStringUTF(env, mibox_status_message((mibox_status)status));
}

METHOD(void, destroy, jint kind, jlong handle) {
  switch (kind) {
    case SOS_BANK:
      mibox_sos_bank_destroy(object(handle));
      break;
    case FIR_BANK:
      mibox_fir_bank_destroy(object(handle));
      break;
    case COVARIANCE:
      mibox_covariance_destroy(object(handle));
      break;
    case REFERENCE:
      mibox_reference_destroy(object(handle));
      break;
    case EPOCH_OPERATION:
      mibox_epoch_op_destroy(object(handle));
      break;
    case RESAMPLER:
      mbx_resampler_destroy(object(handle));
      break;
    case STAGES:
      stages_destroy(object(handle));
      break;
    default:
      mibox_kde_destroy(object(handle));
  }
}

METHOD(jlong, butterworth, jint response, jint order, jdouble low, jdouble high, jdouble rate,
       jdoubleArray sos) {
  arrays a = {.env = env};
  const mibox_status status =
      mibox_butterworth((mibox_response)response, size(order), low, high, rate, output(&a, sos, 0));
  return finish(&a, status, mibox_butterworth_sections((mibox_response)response, size(order)));
}

METHOD(jlong, notch, jdouble frequency, jdouble width, jdouble rate, jdoubleArray sos) {
  arrays a = {.env = env};
  return finish(&a, mibox_notch(frequency, width, rate, output(&a, sos, 0)), 0);
}

METHOD(jlong, firDesign, jint response, jint window, jint length, jdouble low, jdouble high,
       jdouble rate, jdoubleArray taps) {
  arrays a = {.env = env};
  const mibox_status status = mibox_fir_design((mibox_response)response, (mibox_window)window,
                                               size(length), low, high, rate, output(&a, taps, 0));
  return finish(&a, status, 0);
}

METHOD(jlong, bankCreate, jint kind, jdoubleArray filters, jint bands, jint length, jint channels) {
  arrays a = {.env = env, .access = COPY};
  const double *f = input(&a, filters, 0);
  const mibox_start start = MIBOX_START_FIRST_SAMPLE;
  mibox_sos_bank *sos = NULL;
  mibox_fir_bank *fir = NULL;
  const mibox_status status =
      kind == SOS_BANK
          ? mibox_sos_bank_create(f, size(bands), size(length), size(channels), start, &sos)
          : mibox_fir_bank_create(f, size(bands), size(length), size(channels), start, &fir);
  return finish(&a, status, kind == SOS_BANK ? (uintptr_t)sos : (uintptr_t)fir);
}

METHOD(jlong, bankExecute, jint kind, jlong bank, jdoubleArray in, jint samples, jdoubleArray out) {
  arrays a = {.env = env};
  const double *x = input(&a, in, 0);
  double *y = output(&a, out, 0);
  return finish(&a,
                kind == SOS_BANK ? mibox_sos_bank_execute(object(bank), x, size(samples), y)
                                 : mibox_fir_bank_execute(object(bank), x, size(samples), y),
                0);
}

METHOD(void, bankReset, jint kind, jlong bank) {
  if (kind == SOS_BANK) {
    mibox_sos_bank_reset(object(bank));
  } else {
    mibox_fir_bank_reset(object(bank));
  }
}

METHOD(jlong, covarianceCreate, jint channels, jdouble shrinkage) {
  arrays a = {.env = env};
  mibox_covariance *estimator = NULL;
  const mibox_status status = mibox_covariance_create(size(channels), shrinkage, &estimator);
  return finish(&a, status, (uintptr_t)estimator);
}

METHOD(jlong, covarianceExecute, jlong estimator, jdoubleArray in, jint samples, jint bands,
       jint channels, jdoubleArray out) {
  arrays a = {.env = env};
  const double *x = input(&a, in, 0);
  double *y = output(&a, out, 0);
  const size_t n = size(channels);
  mibox_status status = a.failed ? MIBOX_ERROR_MEMORY : MIBOX_OK;
  for (size_t band = 0; status == MIBOX_OK && band < size(bands); band++) {
    status = mibox_covariance_execute(object(estimator), x + band * n, size(samples),
                                      size(bands) * n, y + band * n * n);
  }
  return finish(&a, status, 0);
}

METHOD(jlong, cspFit, jdoubleArray covariances, jintArray labels, jint trials, jint channels,
       jint target, jint pairs, jdoubleArray filters) {
  /* It is over in about the time that a copy would take. */
  arrays a = {.env = env};
  size_t rank = 0;
  const mibox_status status =
      mibox_csp_fit(input(&a, covariances, 0), integers(&a, labels), size(trials), size(channels),
                    target, size(pairs), output(&a, filters, 0), &rank);
  return finish(&a, status, rank);
}

METHOD(jlong, variance, jboolean log_share, jdoubleArray covariance, jint from, jint channels,
       jdoubleArray filters, jint count, jdoubleArray features, jint to) {
  arrays a = {.env = env};
  const mibox_status status = (log_share ? mibox_log_variance : mibox_variance)(
      input(&a, covariance, from), size(channels), input(&a, filters, 0), size(count),
      output(&a, features, to));
  return finish(&a, status, 0);
}

/* weights: [channels][count], and count is padded. */
METHOD(jlong, project, jdoubleArray weights, jint channels, jint count, jdoubleArray in,
       jint samples, jdoubleArray out) {
  arrays a = {.env = env};
  const mbx_product job = {.rows = size(samples),
                           .depth = size(channels),
                           .columns = size(count),
                           .a = input(&a, in, 0),
                           .a_row = size(channels),
                           .a_depth = 1,
                           .b = input(&a, weights, 0),
                           .b_stride = size(count),
                           .c = output(&a, out, 0),
                           .c_stride = size(count)};
  if (!a.failed) {
    mbx_kernels()->multiply(&job);
  }
  return finish(&a, a.failed ? MIBOX_ERROR_MEMORY : MIBOX_OK, 0);
}

METHOD(jlong, kdeCreate, jdoubleArray points, jintArray labels, jint trials, jint dimensions,
       jint classes) {
  arrays a = {.env = env, .access = COPY};
  mibox_kde *kde = NULL;
  const mibox_status status = mibox_kde_create(input(&a, points, 0), integers(&a, labels),
                                               size(trials), size(dimensions), size(classes), &kde);
  return finish(&a, status, (uintptr_t)kde);
}

METHOD(jlong, kdeExecute, jlong kde, jboolean normalise, jdoubleArray point, jdoubleArray out) {
  arrays a = {.env = env};
  const double *x = input(&a, point, 0);
  double *y = output(&a, out, 0);
  return finish(&a,
                normalise ? mibox_kde_probabilities(object(kde), x, y)
                          : mibox_kde_log_density(object(kde), x, y),
                0);
}

METHOD(jlong, ldaFit, jdoubleArray features, jintArray labels, jint trials, jint dimensions,
       jint classes, jdouble shrinkage, jdoubleArray weights) {
  arrays a = {.env = env, .access = COPY};
  const mibox_status status =
      mibox_lda_fit(input(&a, features, 0), integers(&a, labels), size(trials), size(dimensions),
                    size(classes), shrinkage, output(&a, weights, 0));
  return finish(&a, status, 0);
}

METHOD(jlong, linearProbabilities, jdoubleArray weights, jint dimensions, jint classes,
       jdoubleArray point, jdoubleArray out) {
  arrays a = {.env = env};
  const mibox_status status =
      mibox_linear_probabilities(input(&a, weights, 0), size(dimensions), size(classes),
                                 input(&a, point, 0), output(&a, out, 0));
  return finish(&a, status, 0);
}

METHOD(jlong, smig, jdoubleArray points, jintArray labels, jint trials, jint dimensions,
       jint classes, jint density, jint trial, jdoubleArray information, jdoubleArray gradient) {
  arrays a = {.env = env, .access = COPY};
  const mibox_status status = mibox_smig(
      input(&a, points, 0), integers(&a, labels), size(trials), size(dimensions), size(classes),
      (mibox_density)density, size(trial), output(&a, information, 0), output(&a, gradient, 0));
  return finish(&a, status, 0);
}

METHOD(jlong, mmiFit, jdoubleArray features, jintArray labels, jint trials, jint classes,
       jint inputs, jint hidden, jint outputs, jint epochs, jdouble step, jdouble momentum,
       jlong seed, jdouble decay, jint batch, jint density, jdoubleArray weights,
       jdoubleArray curve) {
  arrays a = {.env = env, .access = COPY};
  const mibox_mmi_options options = {sizeof options, size(epochs),          step,
                                     momentum,       (uint64_t)seed,        decay,
                                     size(batch),    (mibox_density)density};
  size_t restarts = 0;
  const mibox_status status =
      mibox_mmi_fit(input(&a, features, 0), integers(&a, labels), size(trials), size(classes),
                    layers(inputs, hidden, outputs), &options, output(&a, weights, 0),
                    output(&a, curve, 0), &restarts);
  return finish(&a, status, restarts);
}

METHOD(jlong, mmiTransform, jint inputs, jint hidden, jint outputs, jdoubleArray weights,
       jdoubleArray in, jdoubleArray out) {
  arrays a = {.env = env};
  const mibox_status status = mibox_mmi_transform(
      layers(inputs, hidden, outputs), input(&a, weights, 0), input(&a, in, 0), output(&a, out, 0));
  return finish(&a, status, 0);
}

METHOD(jlong, logisticFit, jdoubleArray features, jintArray labels, jint trials, jint dimensions,
       jint classes, jdouble cost, jdoubleArray weights) {
  arrays a = {.env = env, .access = COPY};
  const mibox_status status =
      mibox_logistic_fit(input(&a, features, 0), integers(&a, labels), size(trials),
                         size(dimensions), size(classes), cost, output(&a, weights, 0));
  return finish(&a, status, 0);
}

METHOD(jlong, sparseLogisticFit, jdoubleArray features, jintArray labels, jint trials,
       jint dimensions, jint classes, jdouble cost, jdoubleArray weights) {
  arrays a = {.env = env, .access = COPY};
  const mibox_status status =
      mbx_sparse_logistic_fit(input(&a, features, 0), integers(&a, labels), size(trials),
                              size(dimensions), size(classes), cost, output(&a, weights, 0));
  return finish(&a, status, 0);
}

METHOD(jlong, jointDiagonalise, jdoubleArray matrices, jint count, jint channels,
       jdoubleArray filters) {
  arrays a = {.env = env, .access = COPY};
  size_t rank = 0;
  const mibox_status status = mibox_joint_diagonalise(
      input(&a, matrices, 0), size(count), size(channels), output(&a, filters, 0), &rank);
  return finish(&a, status, rank);
}

METHOD(jlong, riemannMean, jdoubleArray covariances, jint trials, jint channels, jdouble tolerance,
       jint threads, jdoubleArray mean) {
  arrays a = {.env = env, .access = COPY};
  const mibox_status status =
      mbx_riemann_mean(input(&a, covariances, 0), size(trials), size(channels), tolerance,
                       size(threads), output(&a, mean, 0));
  return finish(&a, status, 0);
}

METHOD(jlong, referenceCreate, jdoubleArray matrix, jint channels) {
  arrays a = {.env = env, .access = COPY};
  mibox_reference *made = NULL;
  const mibox_status status = mibox_reference_create(input(&a, matrix, 0), size(channels), &made);
  return finish(&a, status, (uintptr_t)made);
}

METHOD(jlong, referenceTangent, jlong reference, jdoubleArray covariance, jint from,
       jdoubleArray out, jint to) {
  arrays a = {.env = env};
  const mibox_status status =
      mibox_reference_tangent(object(reference), input(&a, covariance, from), output(&a, out, to));
  return finish(&a, status, 0);
}

METHOD(jlong, referenceFollow, jlong reference, jdoubleArray covariance, jint from, jdouble weight,
       jdoubleArray out, jint to) {
  arrays a = {.env = env};
  const mibox_status status = mibox_reference_follow(object(reference), input(&a, covariance, from),
                                                     weight, output(&a, out, to));
  return finish(&a, status, 0);
}

METHOD(jlong, zeroPhaseCreate, jdoubleArray taps, jint length, jint samples, jint channels) {
  arrays a = {.env = env, .access = COPY};
  mibox_epoch_op *op = NULL;
  const mibox_status status =
      mibox_zero_phase_create(input(&a, taps, 0), size(length), size(samples), size(channels), &op);
  return finish(&a, status, (uintptr_t)op);
}

METHOD(jlong, welchCreate, jint segment, jdouble rate, jint samples, jint channels) {
  arrays a = {.env = env};
  mibox_epoch_op *op = NULL;
  const mibox_status status =
      mibox_welch_create(size(segment), rate, size(samples), size(channels), &op);
  return finish(&a, status, (uintptr_t)op);
}

METHOD(jlong, mdwtCreate, jint levels, jint samples, jint channels) {
  arrays a = {.env = env};
  mibox_epoch_op *op = NULL;
  const mibox_status status = mibox_mdwt_create(size(levels), size(samples), size(channels), &op);
  return finish(&a, status, (uintptr_t)op);
}

METHOD(jlong, epochExecute, jlong op, jdoubleArray in, jdoubleArray out) {
  arrays a = {.env = env};
  return finish(&a, mibox_epoch_op_execute(object(op), input(&a, in, 0), output(&a, out, 0)), 0);
}

METHOD(jlong, resamplerCreate, jdouble from, jdouble to, jint channels) {
  arrays a = {.env = env};
  mbx_resampler *made = NULL;
  const mibox_status status = mbx_resampler_create(from, to, size(channels), &made);
  return finish(&a, status, (uintptr_t)made);
}

METHOD(jlong, resamplerExecute, jlong resampler, jdoubleArray in, jint samples, jint channels,
       jdoubleArray out) {
  arrays a = {.env = env};
  const double *x = input(&a, in, 0);
  double *y = output(&a, out, 0);
  size_t written = 0;
  for (size_t t = 0; !a.failed && t < size(samples); t++) {
    written +=
        mbx_resampler_push(object(resampler), x + t * size(channels), y + written * size(channels));
  }
  return finish(&a, a.failed ? MIBOX_ERROR_MEMORY : MIBOX_OK, written);
}

METHOD(void, resamplerReset, jlong resampler) { mbx_resampler_reset(object(resampler)); }
