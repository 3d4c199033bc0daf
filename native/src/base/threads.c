#include "base/threads.h"

#include <stdbool.h>

#ifdef _WIN32
#include <windows.h>
typedef HANDLE thread;
#else
#include <pthread.h>
typedef pthread_t thread;
#endif

typedef struct {
  void (*work)(void *);
  void *job;
  thread own;
  bool started;
} task;

#ifdef _WIN32
static DWORD WINAPI perform(void *given) {
  const task *t = given;
  t->work(t->job);
  return 0;
}

static bool start(task *t) {
  t->own = CreateThread(NULL, 0, perform, t, 0, NULL);
  return t->own != NULL;
}

static void join(const task *t) {
  WaitForSingleObject(t->own, INFINITE);
  CloseHandle(t->own);
}
#else
static void *perform(void *given) {
  const task *t = given;
  t->work(t->job);
  return NULL;
}

static bool start(task *t) { return pthread_create(&t->own, NULL, perform, t) == 0; }

static void join(const task *t) { pthread_join(t->own, NULL); }
#endif

void mbx_side_by_side(void (*work)(void *), void *const *jobs, size_t count) {
  task tasks[MBX_MOST_THREADS];
  for (size_t i = 0; i < count; i++) {
    tasks[i] = (task){.work = work, .job = jobs[i]};
    tasks[i].started = i > 0 && start(tasks + i);
  }
  for (size_t i = 0; i < count; i++) {
    if (tasks[i].started) {
      join(tasks + i);
    } else {
      work(jobs[i]);
    }
  }
}
