/* Finds a channel among BCI2000's labels. */
#ifndef CHANNELS_H
#define CHANNELS_H

#include <stddef.h>

/* The index of the label with this spelling; or else of the only one that differs just in case, in
 * a leading "EEG " or in trailing dots. It is `count` if there is none. */
size_t channels_find(const char *name, const char *const *labels, size_t count);

#endif
