#include "channels.h"

#include <ctype.h>
#include <stdbool.h>
#include <string.h>

typedef struct {
  const char *start;
  size_t length;
} span;

static span undecorated(const char *name) {
  span core = {name, strlen(name)};
  if (strncmp(name, "EEG ", 4) == 0) {
    core = (span){name + 4, core.length - 4};
  }
  while (core.length > 1 && strchr(". ", core.start[core.length - 1]) != NULL) {
    core.length--;
  }
  return core;
}

static bool alike(span a, span b) {
  bool same = a.length == b.length;
  for (size_t i = 0; same && i < a.length; i++) {
    same = toupper((unsigned char)a.start[i]) == toupper((unsigned char)b.start[i]);
  }
  return same;
}

size_t channels_find(const char *name, const char *const *labels, size_t count) {
  size_t found = count;
  size_t similar = 0;
  for (size_t i = 0; i < count; i++) {
    if (strcmp(name, labels[i]) == 0) {
      return i;
    }
    if (alike(undecorated(name), undecorated(labels[i]))) {
      found = i;
      similar++;
    }
  }
  return similar == 1 ? found : count;
}
