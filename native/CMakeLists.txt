set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(OPENBLAS REQUIRED IMPORTED_TARGET openblas)
pkg_check_modules(FFTW REQUIRED IMPORTED_TARGET fftw3)

# Multiply-adds are fused only where a kernel says so: identical output for any chunking rests on it.
add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes
                    -Wmissing-prototypes -Wvla -ffp-contract=off -fno-trapping-math)
if(MINGW)
  # Its isfinite() draws this warning, in a branch for floats that is never taken.
  add_compile_options(-Wno-float-conversion)
endif()
if(MIBOX_WERROR)
  add_compile_options(-Werror)
endif()
if(MIBOX_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -g)
  add_link_options(-fsanitize=address,undefined)
endif()

add_library(mibox_objects OBJECT
  src/base/eigen.c
  src/base/fft.c
  src/base/small_eigen.c
  src/base/status.c
  src/base/support.c
  src/base/threads.c
  src/classify/lda.c
  src/classify/linear.c
  src/classify/logistic.c
  src/classify/sparse_logistic.c
  src/density/kde.c
  src/density/parzen.c
  src/epoch/mdwt.c
  src/epoch/op.c
  src/epoch/welch.c
  src/epoch/zero_phase.c
  src/filter/fir_bank.c
  src/filter/fir_design.c
  src/filter/fir_tail.c
  src/filter/iir_design.c
  src/filter/resample.c
  src/filter/sos_bank.c
  src/guard/judge.c
  src/guard/reference.c
  src/kernels/dispatch.c
  src/kernels/portable.c
  src/learn/learner.c
  src/learn/update.c
  src/mmi/batches.c
  src/mmi/fit.c
  src/mmi/gaussian.c
  src/mmi/network.c
  src/mmi/smig.c
  src/mmi/transform.c
  src/riemann/mean.c
  src/riemann/reference.c
  src/spatial/covariance.c
  src/spatial/csp.c
  src/spatial/ffdiag.c
  src/spatial/log_variance.c
  src/spatial/whiten.c
  src/stage/burg.c
  src/stage/classify.c
  src/stage/epoch.c
  src/stage/expression.c
  src/stage/features.c
  src/stage/fields.c
  src/stage/graph.c
  src/stage/guard.c
  src/stage/kinds.c
  src/stage/learn.c
  src/stage/plain.c
  src/stage/plugin.c
  src/stage/policy.c
  src/stage/command.c
  src/stage/doubt.c
  src/stage/recent.c
  src/stage/riemann.c
  src/stage/sliding.c
  src/stage/signal.c)
target_include_directories(mibox_objects PUBLIC include src)
target_compile_definitions(mibox_objects PRIVATE MIBOX_VERSION="${PROJECT_VERSION}")
target_link_libraries(mibox_objects PUBLIC PkgConfig::OPENBLAS PkgConfig::FFTW Threads::Threads m)

include(cmake/vector.cmake)
mibox_add_vector_kernels(mibox_objects)
if(MIBOX_VECTOR_OPTIONS AND NOT WIN32)
  set(wide src/kernels/wide.c src/kernels/wide_eigen.c)
  target_sources(mibox_objects PRIVATE ${wide})
  target_compile_definitions(mibox_objects PRIVATE MBX_HAS_WIDE)
  set_source_files_properties(${wide} PROPERTIES
    COMPILE_OPTIONS "${MIBOX_VECTOR_OPTIONS};-mavx512f;-mavx512dq;-mavx512vl")
endif()

add_library(mibox SHARED)
add_library(mibox::mibox ALIAS mibox)
target_link_libraries(mibox PRIVATE mibox_objects)
target_include_directories(mibox PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>")
set_target_properties(mibox PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0)
include(cmake/install.cmake)

if(MIBOX_JNI)
  add_subdirectory(jni)
endif()
if(MIBOX_BENCH)
  add_subdirectory(../bench ../bench)
endif()
if(MIBOX_TESTS)
  add_subdirectory(tests)
endif()
