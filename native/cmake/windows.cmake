# Cross-builds for Windows on x86-64 with Debian's MinGW.
# MIBOX_WINDOWS_ROOT in the environment names a tree that holds the target's OpenBLAS and FFTW.
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR AMD64)
set(CMAKE_C_COMPILER x86_64-w64-mingw32-gcc)
set(CMAKE_RC_COMPILER x86_64-w64-mingw32-windres)

set(ENV{PKG_CONFIG_LIBDIR} "$ENV{MIBOX_WINDOWS_ROOT}/lib/pkgconfig")
# So that nothing needs a library of MinGW's own.
set(CMAKE_EXE_LINKER_FLAGS_INIT -static-libgcc)
set(CMAKE_SHARED_LINKER_FLAGS_INIT -static-libgcc)
