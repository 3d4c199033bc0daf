# The model and all of the filter's logic as a shared library, which needs nothing of BCI2000.
cmake_minimum_required(VERSION 3.16)
project(bridge LANGUAGES C)

set(BRIDGE_NAME bridge CACHE STRING "The library's name")
set(BRIDGE_FOLDER "${CMAKE_CURRENT_BINARY_DIR}" CACHE PATH "Where it goes")
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

add_subdirectory(../decoder decoder)
add_library(bridge SHARED bridge.c channels.c)
target_link_libraries(bridge PRIVATE decoder)
set_target_properties(bridge PROPERTIES
  OUTPUT_NAME "${BRIDGE_NAME}"
  LIBRARY_OUTPUT_DIRECTORY "${BRIDGE_FOLDER}"
  RUNTIME_OUTPUT_DIRECTORY "${BRIDGE_FOLDER}")
