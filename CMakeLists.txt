cmake_minimum_required(VERSION 3.16)
project(mibox VERSION 0.1.0 LANGUAGES C)

option(MIBOX_JNI "Build the JNI binding; needs a JDK" OFF)
option(MIBOX_TESTS "Build the tests and the example" ON)
option(MIBOX_BENCH "Build the benchmark of the kernels" OFF)
option(MIBOX_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(MIBOX_WERROR "Treat warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

enable_testing()
add_subdirectory(native)
