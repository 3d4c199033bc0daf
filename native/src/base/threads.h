/* Short spells of work on several threads. */
#ifndef MIBOX_THREADS_H
#define MIBOX_THREADS_H

#include <stddef.h>

enum { MBX_MOST_THREADS = 8 };

/* Calls `work` on each of up to MBX_MOST_THREADS jobs, and returns when all are done. A job that
 * gets no thread of its own runs on the caller's. */
void mbx_side_by_side(void (*work)(void *), void *const *jobs, size_t count);

#endif
