#include "base/fft.h"

#include <pthread.h>

static pthread_mutex_t planner_lock = PTHREAD_MUTEX_INITIALIZER;

/* Estimated plans do not depend on timing, so results repeat; unbuffered ones do not allocate. */
fftw_plan mbx_fft_plan(size_t size, double *samples, double *spectrum, bool forward) {
  const unsigned flags = FFTW_ESTIMATE | FFTW_NO_BUFFERING;
  fftw_complex *bins = (fftw_complex *)spectrum;
  pthread_mutex_lock(&planner_lock);
  fftw_plan plan = forward ? fftw_plan_dft_r2c_1d((int)size, samples, bins, flags)
                           : fftw_plan_dft_c2r_1d((int)size, bins, samples, flags);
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
