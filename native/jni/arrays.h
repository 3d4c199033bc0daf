/* Access to the Java arrays of one call. */
#ifndef MIBOX_JNI_ARRAYS_H
#define MIBOX_JNI_ARRAYS_H

#include <jni.h>
#include <stdbool.h>

#include "mibox/base.h"

enum { MOST_ARRAYS = 5 };

/* A pinned array is not copied, but holds up the collector: fits take long, so they copy. */
typedef enum { PIN, COPY } array_access;

typedef struct {
  JNIEnv *env;
  array_access access;
  bool failed; /* an OutOfMemoryError is pending */
  size_t count;
  struct {
    jarray array;
    void *elements;
    bool doubles;
    jint release_mode;
  } held[MOST_ARRAYS];
} arrays;

/* After a failure this gives NULL, which libmibox refuses. */
static inline void *hold(arrays *a, jarray array, bool doubles, jint release_mode) {
  JNIEnv *env = a->env;
  void *elements = NULL;
  if (a->failed) {
    return NULL;
  }
  if (a->access == PIN) {
    elements = (*env)->GetPrimitiveArrayCritical(env, array, NULL);
  } else if (doubles) {
    elements = (*env)->GetDoubleArrayElements(env, array, NULL);
  } else {
    elements = (*env)->GetIntArrayElements(env, array, NULL);
  }
  a->failed = elements == NULL;
  if (!a->failed) {
    a->held[a->count].array = array;
    a->held[a->count].elements = elements;
    a->held[a->count].doubles = doubles;
    a->held[a->count++].release_mode = release_mode;
  }
  return elements;
}

static inline const double *input(arrays *a, jdoubleArray array, jint offset) {
  const double *elements = hold(a, array, true, JNI_ABORT);
  return elements == NULL ? NULL : elements + offset;
}

static inline double *output(arrays *a, jdoubleArray array, jint offset) {
  double *elements = hold(a, array, true, 0);
  return elements == NULL ? NULL : elements + offset;
}

static inline const int32_t *integers(arrays *a, jintArray array) {
  return hold(a, array, false, JNI_ABORT);
}

/* Lets go of every array. Returns `result` for success, and otherwise minus the status. */
static inline jlong finish(arrays *a, mibox_status status, const uintptr_t result) {
  JNIEnv *env = a->env;
  while (a->count > 0) {
    const size_t i = --a->count;
    jarray array = a->held[i].array;
    if (a->access == PIN) {
      (*env)->ReleasePrimitiveArrayCritical(env, array, a->held[i].elements,
                                            a->held[i].release_mode);
    } else if (a->held[i].doubles) {
      (*env)->ReleaseDoubleArrayElements(env, array, a->held[i].elements, a->held[i].release_mode);
    } else {
      (*env)->ReleaseIntArrayElements(env, array, a->held[i].elements, a->held[i].release_mode);
    }
  }
  return status == MIBOX_OK ? (jlong)result : -(jlong)status;
}

#endif
