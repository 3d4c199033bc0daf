#include "stage.h"

#include <math.h>
#include <string.h>

#include "base/support.h"
#include "mibox/mibox.h"

#ifdef DECODER_RIEMANN
static mibox_status open_reference(const stage *s, stage_state *state) {
  mibox_reference *reference = NULL;
  const mibox_status status = mibox_reference_create(s->values, s->size, &reference);
  state->object = reference;
  state->seen = s->values[s->size * s->size] * state->items_per_trial;
  return status;
}

static mibox_status apply_reference(const stage *s, stage_state *state, const double *in,
                                    double *out) {
  const size_t n = s->size;
  const double *settings = s->values + n * n;
  if (s->kind == STAGE_RECENTRE) {
    state->seen = fmax(1, fmin(state->seen + 1, settings[1] * state->items_per_trial));
    return mibox_reference_follow(state->object, in, 1 / state->seen, out);
  }
  const mibox_status status = mibox_reference_tangent(state->object, in, out);
  double common = 0;
  for (size_t i = 0, at = 0; i < n; at += n - i, i++) {
    common += out[at] / (double)n;
  }
  for (size_t i = 0, at = 0; i < n; at += n - i, i++) {
    out[at] -= (1 - settings[0]) * common;
  }
  return status;
}
#endif

mibox_status stage_open(const stage *s, stage_state *state) {
  union {
    mibox_sos_bank *iir;
    mibox_fir_bank *fir;
    mibox_covariance *covariance;
    mibox_kde *kde;
  } made = {NULL};
  const mibox_start start = MIBOX_START_FIRST_SAMPLE;
  mibox_status status = MIBOX_OK;
  switch (s->kind) {
    case STAGE_IIR:
      status = mibox_sos_bank_create(s->values, s->count, s->size, s->in_size, start, &made.iir);
      break;
    case STAGE_FIR:
      status = mibox_fir_bank_create(s->values, s->count, s->size, s->in_size, start, &made.fir);
      break;
    case STAGE_COVARIANCE:
      status = mibox_covariance_create(s->size, s->values[0], &made.covariance);
      break;
    case STAGE_KDE:
      status =
          mibox_kde_create(s->values, s->indices, s->count, s->in_size, s->out_size, &made.kde);
      break;
#ifdef DECODER_RIEMANN
    case STAGE_RECENTRE:
    case STAGE_TANGENT:
      return open_reference(s, state);
#endif
    default:
      break;
  }
  state->object = made.iir; /* all pointers to structs are alike */
  return status;
}

static void add_terms(const stage *s, const double *in, size_t samples, double *out) {
  memset(out, 0, samples * s->out_size * sizeof *out);
  for (size_t t = 0; t < samples; t++, in += s->in_size, out += s->out_size) {
    for (size_t i = 0; i < s->count; i++) {
      const int32_t from = s->indices[2 * i + 1];
      out[s->indices[2 * i]] += s->values[i] * (from < 0 ? 1 : in[from]);
    }
  }
}

static mibox_status covariances(const stage *s, mibox_covariance *estimator, const double *in,
                                size_t samples, double *out) {
  mibox_status status = MIBOX_OK;
  for (size_t band = 0; status == MIBOX_OK && band < s->count; band++) {
    status = mibox_covariance_execute(estimator, in + band * s->size, samples, s->count * s->size,
                                      out + band * s->size * s->size);
  }
  return status;
}

static void one_against_the_rest(const stage *s, const double *in, double *out) {
  for (size_t c = 0; c < s->out_size; c++) {
    const double *weights = s->values + c * (s->in_size + 1);
    const double score = mbx_dot(weights, in, s->in_size) + weights[s->in_size];
    out[c] = fmin(score, 0) - log1p(exp(-fabs(score)));
  }
  mbx_softmax(out, s->out_size);
}

static void descend(const stage *s, const double *in, double *out) {
  double reached = 1;
  for (size_t k = 0; k + 1 < s->out_size; k++) {
    double later = 0;
    for (size_t c = k + 1; c < s->out_size; c++) {
      later += in[2 * k + 1] * s->values[c];
    }
    const double here = in[2 * k] * s->values[k];
    out[s->indices[k]] = reached * here / (here + later);
    reached *= later / (here + later);
  }
  out[s->indices[s->out_size - 1]] = reached;
}

static void nearest(const stage *s, const double *in, double *out) {
  const size_t each = s->in_size / s->out_size;
  for (size_t c = 0; c < s->out_size; c++) {
    out[c] = -mbx_dot(in + c * each, in + c * each, each);
  }
  mbx_softmax(out, s->out_size);
}

mibox_status stage_apply(const stage *s, stage_state *state, const double *in, size_t count,
                         double *out) {
  switch (s->kind) {
    case STAGE_IIR:
      return mibox_sos_bank_execute(state->object, in, count, out);
    case STAGE_FIR:
      return mibox_fir_bank_execute(state->object, in, count, out);
    case STAGE_COVARIANCE:
      return covariances(s, state->object, in, count, out);
    case STAGE_LOG_SHARES:
      return mibox_log_variance(in, s->size, s->values, s->out_size, out);
    case STAGE_POWERS:
      return mibox_variance(in, s->size, s->values, s->out_size, out);
    case STAGE_MMI:
      return mibox_mmi_transform((mibox_mmi_layers){s->in_size, s->size, s->out_size}, s->values,
                                 in, out);
    case STAGE_KDE:
      return mibox_kde_probabilities(state->object, in, out);
    case STAGE_SOFTMAX:
      return mibox_linear_probabilities(s->values, s->in_size, s->out_size, in, out);
    case STAGE_RECENTRE:
    case STAGE_TANGENT:
#ifdef DECODER_RIEMANN
      return apply_reference(s, state, in, out);
#else
      return MIBOX_ERROR_ARGUMENT;
#endif
    case STAGE_SPARSE:
      add_terms(s, in, count, out);
      break;
    case STAGE_LOG:
      for (size_t i = 0; i < s->out_size; i++) {
        out[i] = log(fmax(in[i], s->values[0]));
      }
      break;
    case STAGE_ONE_VS_REST:
      one_against_the_rest(s, in, out);
      break;
    case STAGE_HIERARCHY:
      descend(s, in, out);
      break;
    case STAGE_NEAREST:
      nearest(s, in, out);
      break;
  }
  return MIBOX_OK;
}

void stage_reset(const stage *s, const stage_state *state) {
  if (s->kind == STAGE_IIR) {
    mibox_sos_bank_reset(state->object);
  } else if (s->kind == STAGE_FIR) {
    mibox_fir_bank_reset(state->object);
  }
}

void stage_close(const stage *s, const stage_state *state) {
  switch (s->kind) {
    case STAGE_IIR:
      mibox_sos_bank_destroy(state->object);
      break;
    case STAGE_FIR:
      mibox_fir_bank_destroy(state->object);
      break;
    case STAGE_COVARIANCE:
      mibox_covariance_destroy(state->object);
      break;
    case STAGE_KDE:
      mibox_kde_destroy(state->object);
      break;
#ifdef DECODER_RIEMANN
    case STAGE_RECENTRE:
    case STAGE_TANGENT:
      mibox_reference_destroy(state->object);
      break;
#endif
    default:
      break;
  }
}
