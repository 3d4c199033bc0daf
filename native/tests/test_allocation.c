/* Counts every allocation in the process, FFTW's too, by standing in for glibc's allocator. */
#include "check.h"

static volatile size_t allocations;

/* NOLINTBEGIN(*-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): these names are glibc's */
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_memalign(size_t alignment, size_t size);
/* NOLINTEND(*-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

MIBOX_API void *malloc(size_t size);
MIBOX_API void *calloc(size_t count, size_t size);
MIBOX_API void *memalign(size_t alignment, size_t size);
MIBOX_API void *aligned_alloc(size_t alignment, size_t size);
MIBOX_API int posix_memalign(void **memory, size_t alignment, size_t size);

void *malloc(size_t size) {
  allocations++;
  return __libc_malloc(size);
}

void *calloc(size_t count, size_t size) {
  allocations++;
  return __libc_calloc(count, size);
}

void *memalign(size_t alignment, size_t size) {
  allocations++;
  return __libc_memalign(alignment, size);
}

void *aligned_alloc(size_t alignment, size_t size) { return memalign(alignment, size); }

int posix_memalign(void **memory, size_t alignment, size_t size) {
  *memory = memalign(alignment, size);
  return *memory == NULL;
}

static void stream_with(size_t taps) {
  static double noise[MIBOX_MAX_TAPS];
  static double filtered[2][4 * 3000];
  double sos[24];
  double matrix[16];
  double features[4];
  double projected[2];
  double out[2];
  int32_t labels[8];
  mibox_sos_bank *iir = NULL;
  mibox_fir_bank *fir = NULL;
  mibox_covariance *covariance = NULL;
  mibox_kde *kde = NULL;
  fill_normal(noise, COUNT(noise));
  fill_labels(labels, 8, 2);

  const size_t before_creating = allocations;
  OK(mibox_butterworth(MIBOX_BAND_PASS, 4, 8, 30, 250, sos));
  OK(mibox_sos_bank_create(sos, 1, 4, 4, MIBOX_START_FIRST_SAMPLE, &iir));
  OK(mibox_fir_bank_create(noise, 1, taps, 4, MIBOX_START_FIRST_SAMPLE, &fir));
  OK(mibox_covariance_create(4, MIBOX_SHRINK_OAS, &covariance));
  OK(mibox_kde_create(noise, labels, 8, 2, 2, &kde));
  const size_t before_streaming = allocations;
  CHECK(before_streaming > before_creating);

  OK(mibox_sos_bank_execute(iir, noise, 3000, filtered[0]));
  OK(mibox_fir_bank_execute(fir, filtered[0], 3000, filtered[1]));
  OK(mibox_covariance_execute(covariance, filtered[1], 3000, 4, matrix));
  OK(mibox_log_variance(matrix, 4, noise, 4, features));
  OK(mibox_mmi_transform((mibox_mmi_layers){4, 30, 2}, noise, features, projected));
  OK(mibox_kde_probabilities(kde, projected, out));
  OK(mibox_linear_probabilities(noise, 2, 2, projected, out));
  CHECK(allocations == before_streaming);

  mibox_sos_bank_destroy(iir);
  mibox_fir_bank_destroy(fir);
  mibox_covariance_destroy(covariance);
  mibox_kde_destroy(kde);
}

static void work_on_windows(size_t samples) {
  static double noise[4 * 1000];
  static double out[4 * 1000];
  const double matrix[] = {2, 1, 1, 3};
  mibox_epoch_op *ops[3] = {NULL};
  mibox_reference *reference = NULL;
  fill_normal(noise, COUNT(noise));
  OK(mibox_zero_phase_create(noise, 51, samples, 4, &ops[0]));
  OK(mibox_welch_create(samples / 2, 250, samples, 4, &ops[1]));
  OK(mibox_mdwt_create(4, samples, 4, &ops[2]));
  OK(mibox_reference_create(matrix, 2, &reference));
  const size_t before = allocations;
  for (size_t i = 0; i < COUNT(ops); i++) {
    OK(mibox_epoch_op_execute(ops[i], noise, out));
    mibox_epoch_op_destroy(ops[i]);
  }
  OK(mibox_reference_follow(reference, matrix, 0.5, out));
  OK(mibox_reference_tangent(reference, matrix, out));
  CHECK(allocations == before);
  mibox_reference_destroy(reference);
}

int main(void) {
  work_on_windows(320);
  work_on_windows(500);
  for (size_t taps = 63; taps <= MIBOX_MAX_TAPS; taps = 2 * taps + 1) {
    stream_with(taps);
  }
  return finish();
}
