#include <stdlib.h>
#include <string.h>

#include "filter/common.h"

/* Blocks are counted from the stream's start, not the chunk's, so that what happens between them
 * does not depend on the chunking. */
enum { BLOCK = 32 };

struct mibox_sos_bank {
  size_t bands;
  size_t sections;
  size_t channels;
  size_t width;
  mibox_start start;
  bool started;
  size_t in_block;
  double *coefficients; /* [bands][sections][5] */
  double *state;        /* [bands][sections][2][width] */
  double *saved;        /* the state before this chunk */
};

/* Divides a section by its a0, and says whether it is stable. */
static bool normalise(const double *row, double *k) {
  k[0] = row[0] / row[3];
  k[1] = row[1] / row[3];
  k[2] = row[2] / row[3];
  k[3] = row[4] / row[3];
  k[4] = row[5] / row[3];
  return mbx_all_finite(k, 5) && fabs(k[4]) < 1 && fabs(k[3]) < 1 + k[4];
}

mibox_status mibox_sos_bank_create(const double *sos, size_t bands, size_t sections,
                                   size_t channels, mibox_start start, mibox_sos_bank **bank) {
  if (sos == NULL || bank == NULL || !mbx_valid_bank(bands, channels, start) ||
      !mbx_within(sections, 1, MIBOX_MAX_SECTIONS)) {
    return MIBOX_ERROR_ARGUMENT;
  }
  mibox_sos_bank *b = malloc(sizeof *b);
  if (b == NULL) {
    return MIBOX_ERROR_MEMORY;
  }
  *b = (mibox_sos_bank){.bands = bands,
                        .sections = sections,
                        .channels = channels,
                        .width = mbx_round_up(channels, MBX_PAD),
                        .start = start};
  b->coefficients = mbx_matrix(bands * b->sections, 5);
  b->state = mbx_matrix(bands * b->sections * 2, b->width);
  b->saved = mbx_matrix(bands * b->sections * 2, b->width);
  if (b->coefficients == NULL || b->state == NULL || b->saved == NULL) {
    mibox_sos_bank_destroy(b);
    return MIBOX_ERROR_MEMORY;
  }
  for (size_t s = 0; s < bands * sections; s++) {
    if (!normalise(sos + 6 * s, b->coefficients + 5 * s)) {
      mibox_sos_bank_destroy(b);
      return MIBOX_ERROR_ARGUMENT;
    }
  }
  *bank = b;
  return MIBOX_OK;
}

/* Sets the state that an input held at `first` for ever would have left. */
static void settle(mibox_sos_bank *b, const double *first) {
  for (size_t band = 0; band < b->bands; band++) {
    for (size_t c = 0; c < b->channels; c++) {
      double x = first[c];
      for (size_t s = band * b->sections; s < (band + 1) * b->sections; s++) {
        const double *k = b->coefficients + 5 * s;
        const double y = x * (k[0] + k[1] + k[2]) / (1 + k[3] + k[4]);
        b->state[2 * s * b->width + c] = y - k[0] * x;
        b->state[(2 * s + 1) * b->width + c] = k[2] * x - k[4] * y;
        x = y;
      }
    }
  }
}

static size_t state_size(const mibox_sos_bank *b) { return b->bands * b->sections * 2 * b->width; }

/* A filter fed zeros would otherwise decay into denormals, which are many times slower. */
static void flush_tiny_state(mibox_sos_bank *b) {
  double *state = b->state;
  const size_t size = state_size(b);
  for (size_t i = 0; i < size; i++) {
    state[i] = fabs(state[i]) < 1e-100 ? 0 : state[i];
  }
}

static void filter_block(mibox_sos_bank *b, const double *in, size_t samples, size_t later,
                         double *out) {
  for (size_t band = 0; band < b->bands; band++) {
    mbx_cascade job = {.width = b->width,
                       .channels = b->channels,
                       .samples = samples,
                       .in = in,
                       .in_stride = b->channels,
                       .out_stride = b->bands * b->channels,
                       .ahead = mbx_min(later, BLOCK)};
    job.out = out + band * b->channels;
    const size_t end = (band + 1) * b->sections;
    for (size_t s = band * b->sections; s < end; s += job.sections) {
      /* A lone section would mostly wait for itself, so the last two groups share alike. */
      const size_t left = end - s;
      job.sections = mbx_min(MBX_SECTION_GROUP, left > MBX_SECTION_GROUP ? (left + 1) / 2 : left);
      job.coefficients = b->coefficients + 5 * s;
      job.state = b->state + 2 * s * b->width;
      mbx_kernels()->cascade(&job);
      job.in = job.out;
      job.in_stride = job.out_stride;
    }
  }
}

/* Each block is checked as it comes, so that a long chunk is read from memory only once. */
static bool filter_blocks(mibox_sos_bank *b, const double *in, size_t samples, double *out) {
  if (!b->started && b->start == MIBOX_START_FIRST_SAMPLE) {
    settle(b, in);
  }
  b->started = true;
  for (size_t done = 0; done < samples;) {
    const size_t count = mbx_min(samples - done, BLOCK - b->in_block);
    if (!mbx_all_finite(in + done * b->channels, count * b->channels)) {
      return false;
    }
    filter_block(b, in + done * b->channels, count, samples - done - count,
                 out + done * b->bands * b->channels);
    done += count;
    b->in_block = (b->in_block + count) % BLOCK;
    if (b->in_block == 0) {
      flush_tiny_state(b);
    }
  }
  return true;
}

mibox_status mibox_sos_bank_execute(mibox_sos_bank *bank, const double *in, size_t samples,
                                    double *out) {
  if (bank == NULL || in == NULL || out == NULL || samples == 0) {
    return bank != NULL && samples == 0 ? MIBOX_OK : MIBOX_ERROR_ARGUMENT;
  }
  const mibox_sos_bank before = *bank;
  memcpy(bank->saved, bank->state, state_size(bank) * sizeof(double));
  if (filter_blocks(bank, in, samples, out)) {
    return MIBOX_OK;
  }
  *bank = before;
  memcpy(bank->state, bank->saved, state_size(bank) * sizeof(double));
  return MIBOX_ERROR_NOT_FINITE;
}

void mibox_sos_bank_reset(mibox_sos_bank *bank) {
  if (bank != NULL) {
    memset(bank->state, 0, state_size(bank) * sizeof(double));
    bank->started = false;
    bank->in_block = 0;
  }
}

void mibox_sos_bank_destroy(mibox_sos_bank *bank) {
  if (bank != NULL) {
    free(bank->coefficients);
    free(bank->state);
    free(bank->saved);
    free(bank);
  }
}
