#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "kernels/kernels.h"
#include "mibox/base.h"

static const mbx_kernel_table *fastest_supported(const char *wish) {
  if (strcmp(wish, mbx_portable_kernels.name) == 0) {
    return &mbx_portable_kernels;
  }
#if defined(__x86_64__)
  __builtin_cpu_init();
#ifdef MBX_HAS_WIDE
  if (strcmp(wish, mbx_vector_kernels.name) != 0 && __builtin_cpu_supports("avx512f") &&
      __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl")) {
    return &mbx_wide_kernels;
  }
#endif
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
    return &mbx_vector_kernels;
  }
  return &mbx_portable_kernels;
#elif defined(__aarch64__)
  return &mbx_vector_kernels;
#else
  return &mbx_portable_kernels;
#endif
}

const mbx_kernel_table *mbx_kernels(void) {
  static _Atomic(const mbx_kernel_table *) chosen;
  const mbx_kernel_table *table = atomic_load_explicit(&chosen, memory_order_relaxed);
  if (table == NULL) {
    /* Threads that race here all reach the same answer. */
    const char *wish = getenv("MIBOX_KERNELS");
    table = fastest_supported(wish != NULL ? wish : "");
    atomic_store_explicit(&chosen, table, memory_order_relaxed);
  }
  return table;
}

const char *mibox_kernel_path(void) { return mbx_kernels()->name; }
