#include "filter/fir_tail.h"

#include <stdlib.h>
#include <string.h>

#include "base/fft.h"
#include "base/support.h"

struct mbx_fir_tail {
  size_t bands;
  size_t channels;
  size_t block;
  size_t parts;
  size_t spectrum_size; /* doubles: block + 1 complex bins */
  size_t newest;        /* the slot of `past` that was written last */
  double *responses;    /* [bands][parts][spectrum_size] */
  double *past;         /* [channels][parts][spectrum_size], a ring */
  double *samples;      /* [2 * block] */
  double *spectrum;     /* [spectrum_size] */
  fftw_plan forward;
  fftw_plan backward;
};

static bool plan(mbx_fir_tail *t) {
  t->forward = mbx_fft_plan(2 * t->block, t->samples, t->spectrum, true);
  t->backward = mbx_fft_plan(2 * t->block, t->samples, t->spectrum, false);
  return t->forward != NULL && t->backward != NULL;
}

static void transform_taps(mbx_fir_tail *t, const double *taps, size_t length) {
  for (size_t band = 0; band < t->bands; band++) {
    for (size_t part = 0; part < t->parts; part++) {
      const size_t first = (part + 1) * t->block;
      memset(t->samples, 0, 2 * t->block * sizeof(double));
      for (size_t i = 0; i < mbx_min(t->block, length - first); i++) {
        t->samples[i] = taps[band * length + first + i] / (double)(2 * t->block);
      }
      fftw_execute(t->forward);
      memcpy(t->responses + (band * t->parts + part) * t->spectrum_size, t->spectrum,
             t->spectrum_size * sizeof(double));
    }
  }
}

mibox_status mbx_fir_tail_create(const double *taps, size_t bands, size_t length, size_t channels,
                                 size_t block, mbx_fir_tail **tail) {
  mbx_fir_tail *t = malloc(sizeof *t);
  if (t == NULL) {
    return MIBOX_ERROR_MEMORY;
  }
  *t = (mbx_fir_tail){.bands = bands,
                      .channels = channels,
                      .block = block,
                      .parts = (length - 1) / block,
                      .spectrum_size = 2 * (block + 1)};
  t->responses = mbx_matrix(bands * t->parts, t->spectrum_size);
  t->past = mbx_matrix(channels * t->parts, t->spectrum_size);
  t->samples = mbx_matrix(2, block);
  t->spectrum = mbx_matrix(1, t->spectrum_size);
  const bool allocated =
      t->responses != NULL && t->past != NULL && t->samples != NULL && t->spectrum != NULL;
  if (!allocated || !plan(t)) {
    mbx_fir_tail_destroy(t);
    return allocated ? MIBOX_ERROR_SOLVER : MIBOX_ERROR_MEMORY;
  }
  transform_taps(t, taps, length);
  *tail = t;
  return MIBOX_OK;
}

void mbx_fir_tail_push(mbx_fir_tail *tail, const double *history, bool always) {
  tail->newest = (tail->newest + 1) % tail->parts;
  const size_t first = always ? 0 : tail->newest;
  const size_t last = always ? tail->parts - 1 : tail->newest;
  for (size_t c = 0; c < tail->channels; c++) {
    for (size_t i = 0; i < 2 * tail->block; i++) {
      tail->samples[i] = history[i * tail->channels + c];
    }
    fftw_execute(tail->forward);
    for (size_t slot = first; slot <= last; slot++) {
      memcpy(tail->past + (c * tail->parts + slot) * tail->spectrum_size, tail->spectrum,
             tail->spectrum_size * sizeof(double));
    }
  }
}

static void add_complex_products(const double *restrict a, const double *restrict b, size_t size,
                                 double *restrict sum) {
  for (size_t i = 0; i < size; i += 2) {
    sum[i] += a[i] * b[i] - a[i + 1] * b[i + 1];
    sum[i + 1] += a[i] * b[i + 1] + a[i + 1] * b[i];
  }
}

void mbx_fir_tail_predict(mbx_fir_tail *tail, double *out, size_t stride) {
  const size_t size = tail->spectrum_size;
  for (size_t c = 0; c < tail->channels; c++) {
    for (size_t band = 0; band < tail->bands; band++) {
      memset(tail->spectrum, 0, size * sizeof(double));
      for (size_t part = 0; part < tail->parts; part++) {
        const size_t slot = (tail->newest + tail->parts - part) % tail->parts;
        add_complex_products(tail->past + (c * tail->parts + slot) * size,
                             tail->responses + (band * tail->parts + part) * size, size,
                             tail->spectrum);
      }
      fftw_execute(tail->backward);
      for (size_t i = 0; i < tail->block; i++) {
        out[band * stride + i * tail->channels + c] = tail->samples[tail->block + i];
      }
    }
  }
}

void mbx_fir_tail_destroy(mbx_fir_tail *tail) {
  if (tail == NULL) {
    return;
  }
  mbx_fft_destroy(tail->forward);
  mbx_fft_destroy(tail->backward);
  free(tail->responses);
  free(tail->past);
  free(tail->samples);
  free(tail->spectrum);
  free(tail);
}
