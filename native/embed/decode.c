/* A filter program: samples in, and a line of JSON out for each decision. */
#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "decoder.h"

enum { LONGEST_LINE = 1 << 17, MOST_VALUES = MIBOX_MAX_DIMENSIONS + 1, BAD_USAGE = 2 };

typedef struct {
  double step;
  bool cued;
  bool binary;
} options;

typedef enum { ROW, END, FAULT } reading;

static void print_text(FILE *out, const char *text) {
  (void)fputc('"', out);
  for (const unsigned char *c = (const unsigned char *)text; *c != '\0'; c++) {
    (void)fprintf(out, *c < ' ' || *c == '"' || *c == '\\' ? "\\u%04x" : "%c", *c);
  }
  (void)fputc('"', out);
}

static void print(const decoder_decision *decision, void *context) {
  (void)context;
  printf("{\"onset\":%.15g,\"predicted\":", (double)decision->sample / decoder_model.rate);
  if (decision->predicted < 0) {
    printf("null");
  } else {
    print_text(stdout, decoder_model.classes[decision->predicted]);
  }
  for (size_t c = 0; c < decoder_model.class_count; c++) {
    printf("%s", c == 0 ? ",\"probabilities\":{" : ",");
    print_text(stdout, decoder_model.classes[c]);
    printf(":%.17g", decision->probabilities[c]);
  }
  printf("}}\n");
  (void)fflush(stdout);
}

static int usage(FILE *out, int code) {
  (void)fprintf(
      out,
      "usage: decode [--step SECONDS | --cued] [--binary] < SAMPLES\n"
      "A sample is a line of numbers, parted by commas or spaces, with decimal points;\n"
      "with --binary, this machine's doubles. With --cued, one more value follows, which\n"
      "is 0 but at a cue. It takes microvolts at %g Hz, of these channels:\n",
      decoder_model.rate);
  for (size_t c = 0; c < decoder_model.channel_count; c++) {
    print_text(out, decoder_model.channels[c]);
    (void)fputc(c + 1 < decoder_model.channel_count ? ' ' : '\n', out);
  }
  return code;
}

static reading read_binary(double *values, size_t count) {
  const size_t bytes = fread(values, 1, count * sizeof *values, stdin);
  if (bytes == 0) {
    return END;
  }
  return bytes == count * sizeof *values ? ROW : FAULT;
}

static char *after_spaces(char *text) { return text + strspn(text, " \t\r\n"); }

static reading read_text(double *values, size_t count) {
  static char line[LONGEST_LINE];
  char *next = NULL;
  do {
    if (fgets(line, sizeof line, stdin) == NULL) {
      return END;
    }
    next = after_spaces(line + (strncmp(line, "\xef\xbb\xbf", 3) == 0 ? 3 : 0));
  } while (*next == '\0');
  for (size_t i = 0; i < count; i++) {
    char *end = NULL;
    values[i] = strtod(next, &end);
    if (end == next || !(*end == '\0' || *end == ',' || isspace((unsigned char)*end))) {
      return FAULT;
    }
    next = after_spaces(end);
    next += *next == ',' ? 1 : 0;
  }
  return *after_spaces(next) == '\0' ? ROW : FAULT;
}

static int filter(const options *given, decoder *d) {
  static double values[MOST_VALUES];
  const size_t count = decoder_model.channel_count + (given->cued ? 1 : 0);
  for (int64_t sample = 0;; sample++) {
    const reading got = given->binary ? read_binary(values, count) : read_text(values, count);
    if (got == END) {
      return ferror(stdin) || ferror(stdout) ? EXIT_FAILURE : EXIT_SUCCESS;
    }
    if (got == FAULT) {
      (void)fprintf(stderr, "decode: sample %lld is not %zu numbers; see --help\n",
                    (long long)sample + 1, count);
      return EXIT_FAILURE;
    }
    mibox_status status =
        given->cued && fabs(values[count - 1]) > 0 ? decoder_cue(d, sample) : MIBOX_OK;
    status = status == MIBOX_OK ? decoder_push(d, values, 1) : status;
    if (status != MIBOX_OK) {
      (void)fprintf(stderr, "decode: sample %lld: %s\n", (long long)sample + 1,
                    mibox_status_message(status));
      return EXIT_FAILURE;
    }
  }
}

int main(int count, char **words) {
  options given = {0.125, false, false};
  for (int i = 1; i < count; i++) {
    char *end = NULL;
    if (strcmp(words[i], "--cued") == 0) {
      given.cued = true;
    } else if (strcmp(words[i], "--binary") == 0) {
      given.binary = true;
    } else if (strcmp(words[i], "--step") == 0 && i + 1 < count) {
      given.step = strtod(words[++i], &end);
      if (*end != '\0' || !(given.step > 0 && given.step <= 3600)) {
        return usage(stderr, BAD_USAGE);
      }
    } else {
      return strcmp(words[i], "--help") == 0 ? usage(stdout, 0) : usage(stderr, BAD_USAGE);
    }
  }
  decoder *d = NULL;
  const size_t step = given.cued ? 0 : (size_t)fmax(1, round(given.step * decoder_model.rate));
  const mibox_status status = decoder_create(step, print, NULL, &d);
  if (status != MIBOX_OK) {
    (void)fprintf(stderr, "decode: %s\n", mibox_status_message(status));
    return EXIT_FAILURE;
  }
  const int code = filter(&given, d);
  decoder_destroy(d);
  return code;
}
