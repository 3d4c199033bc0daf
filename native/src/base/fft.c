#include "base/fft.h"

#ifdef _WIN32
#include <windows.h>

static SRWLOCK planner = SRWLOCK_INIT;
static void lock_planner(void) { AcquireSRWLockExclusive(&planner); }
static void unlock_planner(void) { ReleaseSRWLockExclusive(&planner); }
#else
#include <pthread.h>

static pthread_mutex_t planner = PTHREAD_MUTEX_INITIALIZER;
static void lock_planner(void) { pthread_mutex_lock(&planner); }
static void unlock_planner(void) { pthread_mutex_unlock(&planner); }
#endif

/* Estimated plans do not depend on timing, so results repeat. Unbuffered ones do not allocate, but
 * odd sizes have none. */
fftw_plan mbx_fft_plan(size_t size, double *samples, double *spectrum, bool forward) {
  const unsigned flags[] = {FFTW_ESTIMATE | FFTW_NO_BUFFERING, FFTW_ESTIMATE};
  fftw_complex *bins = (fftw_complex *)spectrum;
  fftw_plan plan = NULL;
  lock_planner();
  for (size_t i = 0; plan == NULL && i < 2; i++) {
    plan = forward ? fftw_plan_dft_r2c_1d((int)size, samples, bins, flags[i])
                   : fftw_plan_dft_c2r_1d((int)size, bins, samples, flags[i]);
  }
  unlock_planner();
  return plan;
}

void mbx_fft_destroy(fftw_plan plan) {
  if (plan != NULL) {
    lock_planner();
    fftw_destroy_plan(plan);
    unlock_planner();
  }
}
