#include "mmi/batches.h"

#include <stdlib.h>

#include "base/random.h"

mibox_status mbx_batches_init(mbx_batches *batches, const int32_t *labels, size_t trials,
                              size_t classes, size_t most, size_t least) {
  mbx_batches *b = batches;
  *b = (mbx_batches){.count = most == 0 || most >= trials ? 1 : (trials + most - 1) / most,
                     .labels = calloc(trials, sizeof *b->labels),
                     .members = calloc(trials, sizeof *b->members),
                     .pool = calloc(trials, sizeof *b->pool)};
  if (b->labels == NULL || b->members == NULL || b->pool == NULL) {
    return MIBOX_ERROR_MEMORY;
  }
  size_t pooled = 0;
  for (size_t c = 0; c < classes; c++) {
    for (size_t i = 0; i < trials; i++) {
      if ((size_t)labels[i] == c) {
        b->pool[pooled++] = i;
      }
    }
    b->starts[c + 1] = pooled;
    const size_t share = (pooled - b->starts[c] + b->count - 1) / b->count;
    for (size_t i = 0; i < share || i < least; i++) {
      b->labels[b->size++] = (int32_t)c;
    }
  }
  for (size_t i = 0; b->count == 1 && i < trials; i++) {
    b->labels[i] = labels[i];
    b->members[i] = i;
  }
  return MIBOX_OK;
}

void mbx_batches_release(mbx_batches *batches) {
  free(batches->labels);
  free(batches->members);
  free(batches->pool);
}

void mbx_batches_draw(mbx_batches *batches, uint64_t *random) {
  mbx_batches *b = batches;
  size_t next = 0;
  for (size_t i = 0; i < b->size; i++, next++) {
    const size_t c = (size_t)b->labels[i];
    next = next < b->starts[c] ? b->starts[c] : next;
    const size_t drawn = next + (size_t)(mbx_uniform(random) * (double)(b->starts[c + 1] - next));
    b->members[i] = b->pool[drawn];
    b->pool[drawn] = b->pool[next];
    b->pool[next] = b->members[i];
  }
}
