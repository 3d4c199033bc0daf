/* A formula in postfix order, applied to each value. It has no jumps, so it always ends. */
#include <math.h>
#include <stdlib.h>

#include "stage/kinds.h"

/* In the order of Expression.Code, and so by the number of their operands. */
typedef enum {
  NUMBER,
  LINK,
  NEGATE,
  NOT,
  ABS,
  SQRT,
  EXP,
  LOG,
  LOG10,
  SIN,
  COS,
  TAN,
  ASIN,
  ACOS,
  ATAN,
  TANH,
  FLOOR,
  CEIL,
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  POW,
  MIN,
  MAX,
  LESS,
  AT_MOST,
  GREATER,
  AT_LEAST,
  EQUAL,
  UNEQUAL,
  AND,
  OR,
  CHOOSE,
  CODES
} code;

typedef struct {
  size_t size; /* of each link */
  size_t length;
  const double *codes;
  const double *arguments; /* a NUMBER's value, or a LINK's index */
  double *stack;
} expression;

static size_t operands(code of) { return of < NEGATE ? 0 : of < ADD ? 1 : of < CHOOSE ? 2 : 3; }

/* Whether each step finds its operands, and one value is left. */
static bool is_sound(const expression *s, size_t links) {
  size_t depth = 0;
  for (size_t i = 0; i < s->length; i++) {
    const code next = (code)mbx_index(s->codes[i]);
    if (depth < operands(next) ||
        (next == LINK && !(s->arguments[i] >= 0 && s->arguments[i] < (double)links))) {
      return false;
    }
    depth = depth - operands(next) + 1;
  }
  return depth == 1;
}

static mibox_status open_expression(void *state, mbx_setup *setup) {
  expression *s = state;
  s->size = setup->outputs;
  s->length = mbx_length(setup, "codes");
  s->codes = mbx_indices(setup, "codes", s->length, CODES);
  s->arguments = mbx_array(setup, "arguments", s->length);
  if (!mbx_require(setup, setup->inputs % s->size == 0) || !is_sound(s, setup->inputs / s->size)) {
    return MIBOX_ERROR_ARGUMENT;
  }
  s->stack = mbx_matrix(1, s->length);
  return s->stack == NULL ? MIBOX_ERROR_MEMORY : MIBOX_OK;
}

static double unary(code of, double x) {
  static double (*const functions[])(double) = {fabs, sqrt, exp,  log,  log10, sin,   cos,
                                                tan,  asin, acos, atan, tanh,  floor, ceil};
  return of == NEGATE ? -x : of == NOT ? (double)(x == 0) : functions[of - ABS](x);
}

static bool holds(code of, double x, double y) {
  switch (of) {
    case LESS:
      return x < y;
    case AT_MOST:
      return x <= y;
    case GREATER:
      return x > y;
    case AT_LEAST:
      return x >= y;
    case EQUAL:
      return x == y;
    case UNEQUAL:
      return x != y;
    case AND:
      return x != 0 && y != 0;
    default:
      return x != 0 || y != 0;
  }
}

/* Unlike fmin and fmax, MIN and MAX hide no NaN. */
static double binary(code of, double x, double y) {
  switch (of) {
    case ADD:
      return x + y;
    case SUBTRACT:
      return x - y;
    case MULTIPLY:
      return x * y;
    case DIVIDE:
      return x / y;
    case POW:
      return pow(x, y);
    case MIN:
      return x < y || isnan(x) ? x : y;
    case MAX:
      return x > y || isnan(x) ? x : y;
    default:
      return holds(of, x, y) ? 1 : 0;
  }
}

static double evaluate(const expression *s, const double *in) {
  double *end = s->stack;
  for (size_t i = 0; i < s->length; i++) {
    const code next = (code)mbx_index(s->codes[i]);
    double *x = end - operands(next);
    if (next < NEGATE) {
      *x = next == NUMBER ? s->arguments[i] : in[mbx_index(s->arguments[i]) * s->size];
    } else if (next < CHOOSE) {
      *x = next < ADD ? unary(next, x[0]) : binary(next, x[0], x[1]);
    } else {
      *x = x[0] != 0 ? x[1] : x[2];
    }
    end = x + 1;
  }
  return s->stack[0];
}

static mibox_status apply(void *state, const double *in, double *out) {
  const expression *s = state;
  for (size_t j = 0; j < s->size; j++) {
    out[j] = evaluate(s, in + j);
  }
  return MIBOX_OK;
}

static void close_expression(void *state) { free(((expression *)state)->stack); }

const mbx_kind mbx_expression_stage = {"expression", sizeof(expression), open_expression,
                                       .run = apply, .close = close_expression};
