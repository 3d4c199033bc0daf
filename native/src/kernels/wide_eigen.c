/* The same kernels, compiled for AVX-512. */
#define MBX_COMPILE_WIDE
#include "kernels/vector_eigen.c" /* NOLINT(bugprone-suspicious-include) */
