/* Filter design and streaming filter banks. Frequencies and rates are in Hz.
 * A bank gives bit-identical output however its input is cut into chunks. */
#ifndef MIBOX_FILTER_H
#define MIBOX_FILTER_H

#include "mibox/base.h"

typedef enum mibox_response {
  MIBOX_LOW_PASS = 0,  /* keeps what is below `high`; ignores `low` */
  MIBOX_HIGH_PASS = 1, /* keeps what is above `low`; ignores `high` */
  MIBOX_BAND_PASS = 2,
  MIBOX_BAND_STOP = 3
} mibox_response;

typedef enum mibox_window { MIBOX_HAMMING = 0, MIBOX_HANN = 1, MIBOX_BLACKMAN = 2 } mibox_window;

/* What a filter takes the signal to have been before it began. */
typedef enum mibox_start {
  MIBOX_START_FIRST_SAMPLE = 0, /* constant, so that an electrode's offset does not ring */
  MIBOX_START_ZERO = 1
} mibox_start;

/* The number of sections in a Butterworth filter whose prototype has this order. */
MIBOX_API size_t mibox_butterworth_sections(mibox_response response, size_t order);

/* Designs a Butterworth filter, 3 dB down at its edges.
 * sos: [mibox_butterworth_sections(response, order)][6], each row b0 b1 b2 a0 a1 a2. */
MIBOX_API mibox_status mibox_butterworth(mibox_response response, size_t order, double low,
                                         double high, double rate, double *sos);

/* Designs a notch whose 3 dB points are `width` apart. sos: [1][6]. */
MIBOX_API mibox_status mibox_notch(double frequency, double width, double rate, double *sos);

/* Designs a linear-phase FIR filter by the window method, 6 dB down at its edges and with unit
 * gain in its first passband. taps: [length], and length is odd. */
MIBOX_API mibox_status mibox_fir_design(mibox_response response, mibox_window window, size_t length,
                                        double low, double high, double rate, double *taps);

/* IIR filters, each applied to every channel. */
typedef struct mibox_sos_bank mibox_sos_bank;

/* sos: [bands][sections][6]; every section must be stable. */
MIBOX_API mibox_status mibox_sos_bank_create(const double *sos, size_t bands, size_t sections,
                                             size_t channels, mibox_start start,
                                             mibox_sos_bank **bank);
/* in: [samples][channels]. out: [samples][bands][channels]. */
MIBOX_API mibox_status mibox_sos_bank_execute(mibox_sos_bank *bank, const double *in,
                                              size_t samples, double *out);
/* Forgets the past, as after a gap in the signal. */
MIBOX_API void mibox_sos_bank_reset(mibox_sos_bank *bank);
MIBOX_API void mibox_sos_bank_destroy(mibox_sos_bank *bank);

/* Causal FIR filters, each applied to every channel. Long ones run through FFTW with no added
 * latency. Creating and destroying those calls FFTW's planner, under a lock of this library's: a
 * program that plans FFTs on other threads must call fftw_make_planner_thread_safe first. */
typedef struct mibox_fir_bank mibox_fir_bank;

/* taps: [bands][length]. */
MIBOX_API mibox_status mibox_fir_bank_create(const double *taps, size_t bands, size_t length,
                                             size_t channels, mibox_start start,
                                             mibox_fir_bank **bank);
/* in: [samples][channels]. out: [samples][bands][channels]. */
MIBOX_API mibox_status mibox_fir_bank_execute(mibox_fir_bank *bank, const double *in,
                                              size_t samples, double *out);
/* Forgets the past, as after a gap in the signal. */
MIBOX_API void mibox_fir_bank_reset(mibox_fir_bank *bank);
MIBOX_API void mibox_fir_bank_destroy(mibox_fir_bank *bank);

#endif
