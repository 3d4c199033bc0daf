/* The same kernels, compiled for AVX-512. */
#define MBX_COMPILE_WIDE
#include "kernels/vector.c" /* NOLINT(bugprone-suspicious-include) */
