# Cross-builds for 64-bit ARM Linux with Debian's toolchain, and runs tests under qemu-user.
# MIBOX_ARM_ROOT in the environment names a tree that holds the target's OpenBLAS and FFTW.
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR aarch64)
set(CMAKE_C_COMPILER aarch64-linux-gnu-gcc)

set(arm_libraries "$ENV{MIBOX_ARM_ROOT}/usr/lib/aarch64-linux-gnu")
set(arm_search "${arm_libraries}:${arm_libraries}/openblas-serial")
set(ENV{PKG_CONFIG_SYSROOT_DIR} "$ENV{MIBOX_ARM_ROOT}")
set(ENV{PKG_CONFIG_LIBDIR} "${arm_libraries}/pkgconfig:${arm_libraries}/openblas-serial/pkgconfig")
set(CMAKE_EXE_LINKER_FLAGS_INIT "\"-Wl,-rpath-link,${arm_search}\"")
set(CMAKE_CROSSCOMPILING_EMULATOR
    qemu-aarch64 -cpu cortex-a72 -L /usr/aarch64-linux-gnu -E "LD_LIBRARY_PATH=${arm_search}")
