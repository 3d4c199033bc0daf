#include "base/fft.h"

#include <pthread.h>

static pthread_mutex_t planner_lock = PTHREAD_MUTEX_INITIALIZER;

/* Estimated plans do not depend on timing, so results repeat. Unbuffered ones do not allocate, but
 * odd sizes have none. */
fftw_plan mbx_fft_plan(size_t size, double *samples, double *spectrum, bool forward) {
  const unsigned flags[] = {FFTW_ESTIMATE | FFTW_NO_BUFFERING, FFTW_ESTIMATE};
  fftw_complex *bins = (fftw_complex *)spectrum;
  fftw_plan plan = NULL;
  pthread_mutex_lock(&planner_lock);
  for (size_t i = 0; plan == NULL && i < 2; i++) {
    plan = forward ? fftw_plan_dft_r2c_1d((int)size, samples, bins, flags[i])
                   : fftw_plan_dft_c2r_1d((int)size, bins, samples, flags[i]);
  }
  pthread_mutex_unlock(&planner_lock);
  return plan;
}

void mbx_fft_destroy(fftw_plan plan) {
  if (plan != NULL) {
    pthread_mutex_lock(&planner_lock);
    fftw_destroy_plan(plan);
    pthread_mutex_unlock(&planner_lock);
  }
}
