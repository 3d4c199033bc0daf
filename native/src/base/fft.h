/* FFTW's planner, which is not thread-safe, behind one lock. */
#ifndef MIBOX_FFT_H
#define MIBOX_FFT_H

#include <fftw3.h>
#include <stdbool.h>

/* Plans between samples [size] and a spectrum [size / 2 + 1][2]. NULL on failure. */
fftw_plan mbx_fft_plan(size_t size, double *samples, double *spectrum, bool forward);

/* Accepts NULL. */
void mbx_fft_destroy(fftw_plan plan);

#endif
