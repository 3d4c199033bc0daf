/* Status codes, limits and conventions.
 *
 * - Arrays are row-major doubles; `[a][b]` in a comment gives an argument's shape. A signal is
 *   [samples][channels]. Inputs and outputs must not overlap. No pointer is kept after a call.
 * - Labels are [trials] values in 0..classes-1.
 * - A call reports failure by its status, and never aborts or prints.
 * - Only *_create and what learns from trials allocate. *_destroy and *_reset accept NULL.
 * - An object serves one thread at a time. All else may be called from any number of threads.
 */
#ifndef MIBOX_BASE_H
#define MIBOX_BASE_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
#define MIBOX_API extern "C" __attribute__((visibility("default")))
#else
#define MIBOX_API __attribute__((visibility("default")))
#endif

/* Sizes past these limits are refused before anything is allocated. */
enum {
  MIBOX_MAX_ORDER = 16,         /* of a Butterworth prototype */
  MIBOX_MAX_SECTIONS = 64,      /* of one IIR filter */
  MIBOX_MAX_TAPS = 65535,       /* of one FIR filter */
  MIBOX_MAX_STREAMS = 65536,    /* bands x channels of a filter bank */
  MIBOX_MAX_DIMENSIONS = 8192,  /* channels of a covariance, features of LDA or MMI, hidden units */
  MIBOX_MAX_FEATURES = 1 << 20, /* of the other classifiers */
  MIBOX_MAX_CLASSES = 256,
  MIBOX_MAX_TRIALS = 1 << 24
};

typedef enum mibox_status {
  MIBOX_OK = 0,
  MIBOX_ERROR_ARGUMENT = 1,       /* a NULL pointer, or a size, label or value out of range */
  MIBOX_ERROR_MEMORY = 2,         /* memory ran out, or one array would pass 2 GiB */
  MIBOX_ERROR_NOT_FINITE = 3,     /* NaN or infinity in the input; an object's state is unchanged */
  MIBOX_ERROR_TOO_FEW_TRIALS = 4, /* in at least one class */
  MIBOX_ERROR_RANK = 5,           /* the data vary in too few directions */
  MIBOX_ERROR_COLLAPSED = 6,      /* every attempt at training ended in a constant output */
  MIBOX_ERROR_SOLVER = 7          /* LAPACK or FFTW failed */
} mibox_status;

/* A static English phrase for any status. */
MIBOX_API const char *mibox_status_message(mibox_status status);

/* The library's version, as "major.minor.patch". */
MIBOX_API const char *mibox_version(void);

/* The kernels in use: "avx512", "avx2", "neon" or "portable". They are chosen once, from what the
 * processor offers; MIBOX_KERNELS=avx2 or MIBOX_KERNELS=portable in the environment holds them
 * back. */
MIBOX_API const char *mibox_kernel_path(void);

#endif
