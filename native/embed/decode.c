/* A filter program: samples in, and a line of JSON out for each decision. */
#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "decoder.h"
#include "wording.h"

enum { LONGEST_LINE = 1 << 17, MOST_VALUES = MIBOX_MAX_DIMENSIONS + 1, BAD_USAGE = 2 };

typedef struct {
  double step;
  double rate;
  bool cued;
  bool binary;
  bool learn;
} options;

typedef enum { ROW, END, FAULT } reading;

/* No EEG in microvolts stays below the first for a second, or reaches the second. */
static const double LEAST_PEAK = 0.01;
static const double MOST_PEAK = 1e6;

static void print_text(FILE *out, const char *text) {
  (void)fputc('"', out);
  for (const unsigned char *c = (const unsigned char *)text; *c != '\0'; c++) {
    (void)fprintf(out, *c < ' ' || *c == '"' || *c == '\\' ? "\\u%04x" : "%c", *c);
  }
  (void)fputc('"', out);
}

static void warn_once(const char *fault) {
  static const char *said;
  if (fault != NULL && fault != said) {
    (void)fprintf(stderr,
                  "decode: warning: %s: its output is unusable; such windows get no decision\n",
                  fault);
    said = fault;
  }
}

static void print_findings(const decoder_decision *decision) {
  bool any = false;
  if (decision->cause != DECODER_SOUND) {
    printf(",\"withheld\":\"%s\"", CAUSES[decision->cause]);
  }
  for (size_t c = 0; c < decoder_model.channel_count; c++) {
    if (decision->channels[c] != 0) {
      printf("%s", any ? "," : decision->cause == DECODER_SOUND ? ",\"filled\":{" : ",\"bad\":{");
      print_text(stdout, decoder_model.channels[c]);
      printf(":\"%s\"", FAULTS[decision->channels[c]]);
      any = true;
    }
  }
  printf("%s", any ? "}" : "");
}

/* Says when a channel goes and returns, and when a guard stops the decisions. */
static void announce(const decoder_decision *decision, double seconds) {
  static unsigned told[MIBOX_MAX_DIMENSIONS]; /* a bit for each fault since the channel went */
  static decoder_cause stopped;
  if (decision->cause <= DECODER_WRONG_SCALE && decision->cause != stopped) {
    stopped = decision->cause;
    (void)fprintf(
        stderr, "decode: warning: at %g s, %s%s\n", seconds,
        stopped == DECODER_SOUND ? "the signal is usable again" : "no decision: ", CAUSES[stopped]);
  }
  for (size_t c = 0; decision->cause == DECODER_SOUND && c < decoder_model.channel_count; c++) {
    const unsigned faults =
        decision->channels[c] == 0 ? 0 : told[c] | 1U << (unsigned)decision->channels[c];
    if (faults != told[c]) {
      told[c] = faults;
      (void)fprintf(stderr, "decode: warning: at %g s, ", seconds);
      print_text(stderr, decoder_model.channels[c]);
      (void)fprintf(stderr, " is %s\n", faults != 0 ? FAULTS[decision->channels[c]] : "back");
    }
  }
}

static void print(const decoder_decision *decision, void *context) {
  const options *given = context;
  warn_once(decision->fault);
  printf("{\"onset\":%.15g,\"predicted\":", (double)decision->sample / given->rate);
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
  printf("}");
  print_findings(decision);
  printf("}\n");
  (void)fflush(stdout);
  announce(decision, (double)decision->sample / given->rate);
}

static int usage(FILE *out, int code) {
  (void)fprintf(
      out,
      "usage: decode [--step SECONDS | --cued] [--learn] [--binary] [--rate HZ] < SAMPLES\n"
      "A sample is a line of numbers, parted by commas or spaces, with decimal points;\n"
      "with --binary, this machine's doubles. With --cued, one more value follows, and\n"
      "each change of it to other than 0 is a cue. A line that starts with \"# \" is skipped.\n"
      "With --learn that value follows too, and is the cue's class: 1 for the first, and so on.\n"
      "Only a model that can takes --learn, and only one that resamples --rate.\n"
      "It takes microvolts at %g Hz, of these channels:\n",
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
  if (bytes < count * sizeof *values) {
    (void)fprintf(stderr, "decode: the input ends inside a sample of %zu doubles\n", count);
    return FAULT;
  }
  return ROW;
}

static char *after_spaces(char *text) { return text + strspn(text, " \t\r\n"); }

static reading parse_line(char *text, long long line, double *values, size_t count) {
  size_t found = 0;
  for (char *next = text; *next != '\0'; found++) {
    char *end = NULL;
    const double value = strtod(next, &end);
    if (end == next || !(*end == '\0' || *end == ',' || isspace((unsigned char)*end))) {
      next[strcspn(next, " \t\r\n")] = '\0';
      (void)fprintf(stderr,
                    "decode: line %lld: \"%.20s\" is not a number; give plain UTF-8, with commas "
                    "or spaces between numbers, and \"# \" before a header\n",
                    line, next);
      return FAULT;
    }
    if (found < count) {
      values[found] = value;
    }
    next = after_spaces(end);
    next = after_spaces(next + (*next == ',' ? 1 : 0));
  }
  if (found != count) {
    (void)fprintf(stderr,
                  "decode: line %lld has %zu numbers, not %zu; give the channels that --help "
                  "lists, with decimal points and a line feed after each sample\n",
                  line, found, count);
    return FAULT;
  }
  return ROW;
}

static reading read_text(double *values, size_t count) {
  static char text[LONGEST_LINE];
  static long long line;
  while (fgets(text, sizeof text, stdin) != NULL) {
    char *first = after_spaces(text + (strncmp(text, "\xef\xbb\xbf", 3) == 0 ? 3 : 0));
    line++;
    /* Not every #: a spreadsheet's #N/A is a sample, and skipping it would shift the time. */
    if (*first != '\0' && strncmp(first, "# ", 2) != 0) {
      return parse_line(first, line, values, count);
    }
  }
  return END;
}

/* Warns if the first second cannot be EEG in microvolts. */
static void check_scale(int64_t sample, const double *values) {
  static double peak;
  const int64_t last = (int64_t)decoder_model.rate;
  for (size_t c = 0; sample <= last && c < decoder_model.channel_count; c++) {
    peak = isfinite(values[c]) ? fmax(peak, fabs(values[c])) : peak;
  }
  if (sample == last && peak > 0 && (peak < LEAST_PEAK || peak > MOST_PEAK)) {
    (void)fprintf(stderr,
                  "decode: warning: the first second peaks at %.3g; give microvolts, and with "
                  "--binary 8-byte doubles\n",
                  peak);
  }
}

static bool mark(const options *given, decoder *d, int64_t sample, double level) {
  static bool warned;
  if (given->learn &&
      !(level >= 1 && level <= (double)decoder_model.class_count && level == floor(level))) {
    (void)fprintf(stderr, "decode: sample %lld: the cue %g is no class; give 1 to %zu\n",
                  (long long)sample + 1, level, decoder_model.class_count);
    return false;
  }
  if ((given->learn ? decoder_teach(d, sample, (size_t)level - 1) : decoder_cue(d, sample)) !=
      MIBOX_OK) {
    (void)fprintf(stderr,
                  "decode: sample %lld: over 64 cues are waiting; check that the last value "
                  "holds cues, and is no signal\n",
                  (long long)sample + 1);
    return false;
  }
  if (!warned && decoder_seems_exchanged(d)) {
    warned = true;
    (void)fprintf(stderr,
                  "decode: warning: the classes seem exchanged; check the cues and the leads\n");
  }
  return true;
}

static int filter(const options *given, decoder *d) {
  static double values[MOST_VALUES];
  const size_t count = decoder_model.channel_count + (given->cued || given->learn ? 1 : 0);
  double level = 0;
  for (int64_t sample = 0;; sample++) {
    const reading got = given->binary ? read_binary(values, count) : read_text(values, count);
    if (got == END) {
      return ferror(stdin) || ferror(stdout) ? EXIT_FAILURE : EXIT_SUCCESS;
    }
    if (got == FAULT) {
      return EXIT_FAILURE;
    }
    check_scale(sample, values);
    const double before = level;
    level =
        count > decoder_model.channel_count && isfinite(values[count - 1]) ? values[count - 1] : 0;
    if (level != before && level != 0 && !mark(given, d, sample, level)) {
      return EXIT_FAILURE;
    }
    const mibox_status status = decoder_push(d, values, 1);
    if (status != MIBOX_OK) {
      (void)fprintf(stderr, "decode: sample %lld: %s\n", (long long)sample + 1,
                    mibox_status_message(status));
      return EXIT_FAILURE;
    }
  }
}

int main(int count, char **words) {
  options given = {0.125, decoder_model.rate, false, false, false};
  for (int i = 1; i < count; i++) {
    char *end = NULL;
    if (strcmp(words[i], "--cued") == 0) {
      given.cued = true;
    } else if (strcmp(words[i], "--learn") == 0 && decoder_learns()) {
      given.learn = true;
    } else if (strcmp(words[i], "--binary") == 0) {
      given.binary = true;
    } else if (strcmp(words[i], "--step") == 0 && i + 1 < count) {
      given.step = strtod(words[++i], &end);
      if (*end != '\0' || !(given.step > 0 && given.step <= 3600)) {
        return usage(stderr, BAD_USAGE);
      }
    } else if (strcmp(words[i], "--rate") == 0 && i + 1 < count) {
      given.rate = strtod(words[++i], &end);
      if (*end != '\0' || !(given.rate > 0)) {
        return usage(stderr, BAD_USAGE);
      }
    } else {
      return strcmp(words[i], "--help") == 0 ? usage(stdout, 0) : usage(stderr, BAD_USAGE);
    }
  }
  decoder *d = NULL;
  const size_t step = given.cued ? 0 : (size_t)fmax(1, round(given.step * decoder_model.rate));
  const mibox_status status = decoder_create_at(given.rate, step, print, &given, &d);
  if (status == MIBOX_ERROR_ARGUMENT && given.rate != decoder_model.rate) {
    (void)fprintf(stderr,
                  "decode: the model works at %g Hz, and cannot take %g Hz; train it with a "
                  "resample box of at most twice that rate\n",
                  decoder_model.rate, given.rate);
    return EXIT_FAILURE;
  }
  if (status != MIBOX_OK) {
    (void)fprintf(stderr, "decode: %s\n", mibox_status_message(status));
    return EXIT_FAILURE;
  }
  const int code = filter(&given, d);
  decoder_destroy(d);
  return code;
}
