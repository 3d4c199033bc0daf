/* The first block of taps is applied directly, and the rest in the frequency domain (Gardner 1995).
 * Blocks are counted from the stream's start, so the arithmetic never depends on the chunking. */
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "filter/common.h"
#include "filter/fir_tail.h"

#ifdef MIBOX_NO_FFTW /* as in an exported model, which applies every tap directly */
enum { LONGEST_DIRECT = MIBOX_MAX_TAPS };
#else
enum { LONGEST_DIRECT = 128 };
#endif

enum { SMALLEST_BLOCK = 64, FOLDED_COLUMNS = 48, FEWEST_BANDS_TO_FOLD = 8 };

struct mibox_fir_bank {
  size_t bands;
  size_t channels;
  size_t block;  /* samples in a block, and taps in the head */
  size_t stride; /* a block of one band */
  mibox_start start;
  bool started;
  size_t in_block;
  double *head;       /* [bands][block], oldest tap first */
  double *history;    /* [2 * block][channels]: the last block and this one */
  double *from_head;  /* [bands][stride] */
  double *from_tail;  /* [bands][stride] */
  double *folded;     /* [half a block][FOLDED_COLUMNS]; NULL unless the taps are symmetric */
  mbx_fir_tail *tail; /* NULL for short filters */
};

/* The head costs more as the block grows and the tail less, so it goes with sqrt(length). */
static size_t block_size(size_t length) {
  if (length <= LONGEST_DIRECT) {
    return length;
  }
  size_t block = SMALLEST_BLOCK;
  while (block * block < 8 * length) {
    block *= 2;
  }
  return block;
}

/* But for the rounding of their design. */
static bool are_symmetric(const double *taps, size_t bands, size_t length) {
  for (const double *own = taps; own < taps + bands * length; own += length) {
    const double slack = 4 * DBL_EPSILON * sqrt(mbx_dot(own, own, length));
    for (size_t i = 0; i < length / 2; i++) {
      if (fabs(own[i] - own[length - 1 - i]) > slack) {
        return false;
      }
    }
  }
  return true;
}

mibox_status mibox_fir_bank_create(const double *taps, size_t bands, size_t length, size_t channels,
                                   mibox_start start, mibox_fir_bank **bank) {
  if (taps == NULL || bank == NULL || !mbx_valid_bank(bands, channels, start) ||
      !mbx_within(length, 1, MIBOX_MAX_TAPS) || !mbx_all_finite(taps, bands * length)) {
    return MIBOX_ERROR_ARGUMENT;
  }
  mibox_fir_bank *b = malloc(sizeof *b);
  if (b == NULL) {
    return MIBOX_ERROR_MEMORY;
  }
  const size_t block = block_size(length);
  *b = (mibox_fir_bank){.bands = bands,
                        .channels = channels,
                        .block = block,
                        .stride = block * channels,
                        .start = start};
  b->head = mbx_matrix(bands, block);
  b->history = mbx_matrix(1, 2 * block * channels);
  b->from_head = mbx_matrix(bands, b->stride);
  b->from_tail = mbx_matrix(bands, b->stride);
  const bool folds =
      length == block && bands >= FEWEST_BANDS_TO_FOLD && are_symmetric(taps, bands, length);
  b->folded = folds ? mbx_matrix((block + 1) / 2, FOLDED_COLUMNS) : NULL;
  mibox_status status = MIBOX_OK;
  if (b->head == NULL || b->history == NULL || b->from_head == NULL || b->from_tail == NULL ||
      (folds && b->folded == NULL)) {
    status = MIBOX_ERROR_MEMORY;
  }
#ifndef MIBOX_NO_FFTW
  if (status == MIBOX_OK && length > block) {
    status = mbx_fir_tail_create(taps, bands, length, channels, block, &b->tail);
  }
#endif
  if (status != MIBOX_OK) {
    mibox_fir_bank_destroy(b);
    return status;
  }
  for (size_t band = 0; band < bands; band++) {
    for (size_t i = 0; i < block; i++) {
      b->head[band * block + i] = taps[band * length + block - 1 - i];
    }
    if (folds && block % 2 == 1) {
      b->head[band * block + block / 2] /= 2; /* the middle sample is added to itself */
    }
  }
  *bank = b;
  return MIBOX_OK;
}

static void begin_block(mibox_fir_bank *b) {
#ifndef MIBOX_NO_FFTW
  if (b->tail != NULL) {
    mbx_fir_tail_push(b->tail, b->history, !b->started);
    mbx_fir_tail_predict(b->tail, b->from_tail, b->stride);
  }
#endif
  const size_t size = b->block * b->channels;
  memcpy(b->history, b->history + size, size * sizeof(double));
  b->in_block = 0;
}

static void begin_stream(mibox_fir_bank *b, const double *first) {
  for (size_t i = 0; i < 2 * b->block * b->channels; i++) {
    b->history[i] = b->start == MIBOX_START_FIRST_SAMPLE ? first[i % b->channels] : 0;
  }
  begin_block(b);
  b->started = true;
}

/* Each row of the right factor is the history one sample later, so this product convolves. */
static void apply_head(const mibox_fir_bank *b, size_t columns) {
  const double *oldest = b->history + (b->in_block + 1) * b->channels;
  mbx_product job = {.rows = b->bands,
                     .depth = b->block,
                     .columns = columns,
                     .a = b->head,
                     .a_row = b->block,
                     .a_depth = 1,
                     .b = oldest,
                     .b_stride = b->channels,
                     .c = b->from_head,
                     .c_stride = b->stride};
  if (b->folded == NULL) {
    mbx_kernels()->multiply(&job);
    return;
  }
  /* Samples that meet equal taps are added first, once for all bands. */
  const double *newest = oldest + (b->block - 1) * b->channels;
  job.depth = (b->block + 1) / 2;
  job.b = b->folded;
  job.b_stride = FOLDED_COLUMNS;
  for (size_t at = 0; at < columns; at += FOLDED_COLUMNS) {
    job.columns = mbx_min(FOLDED_COLUMNS, columns - at);
    job.c = b->from_head + at;
    mbx_kernels()->add(&(mbx_sum){job.depth, job.columns, oldest + at, b->channels, 1, newest + at,
                                  -(ptrdiff_t)b->channels, b->folded, FOLDED_COLUMNS});
    mbx_kernels()->multiply(&job);
  }
}

static void filter_within_block(mibox_fir_bank *b, const double *in, size_t samples, double *out) {
  const size_t channels = b->channels;
  memcpy(b->history + (b->block + b->in_block) * channels, in, samples * channels * sizeof *in);
  apply_head(b, samples * channels);
  for (size_t band = 0; band < b->bands; band++) {
    mbx_sum job = {.rows = samples,
                   .columns = channels,
                   .a = b->from_head + band * b->stride,
                   .a_stride = channels,
                   .factor = 1,
                   .b = b->from_tail,
                   .out_stride = b->bands * channels};
    job.out = out + band * channels;
    if (b->tail != NULL) { /* else one row of zeros serves */
      job.b += band * b->stride + b->in_block * channels;
      job.b_stride = (ptrdiff_t)channels;
    }
    mbx_kernels()->add(&job);
  }
  b->in_block += samples;
}

mibox_status mibox_fir_bank_execute(mibox_fir_bank *bank, const double *in, size_t samples,
                                    double *out) {
  const mibox_status status =
      bank == NULL ? MIBOX_ERROR_ARGUMENT : mbx_check_chunk(in, samples, bank->channels, out);
  if (status != MIBOX_OK || samples == 0) {
    return status;
  }
  if (!bank->started) {
    begin_stream(bank, in);
  }
  for (size_t done = 0; done < samples;) {
    if (bank->in_block == bank->block) {
      begin_block(bank);
    }
    const size_t count = mbx_min(samples - done, bank->block - bank->in_block);
    filter_within_block(bank, in + done * bank->channels, count,
                        out + done * bank->bands * bank->channels);
    done += count;
  }
  return MIBOX_OK;
}

void mibox_fir_bank_reset(mibox_fir_bank *bank) {
  if (bank != NULL) {
    bank->started = false;
  }
}

void mibox_fir_bank_destroy(mibox_fir_bank *bank) {
  if (bank != NULL) {
#ifndef MIBOX_NO_FFTW
    mbx_fir_tail_destroy(bank->tail);
#endif
    free(bank->head);
    free(bank->history);
    free(bank->from_head);
    free(bank->from_tail);
    free(bank->folded);
    free(bank);
  }
}
