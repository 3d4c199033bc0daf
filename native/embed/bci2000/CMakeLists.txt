# A BCI2000 signal-processing module, named after this folder.
get_filename_component(mibox_module "${CMAKE_CURRENT_SOURCE_DIR}" NAME)
set(mibox_library "${mibox_module}Decoder")
set(mibox_build "${CMAKE_CURRENT_BINARY_DIR}/bridge")

# The decoder is a project of its own, so that BCI2000's compiler and flags cannot change its
# arithmetic, and several models can share a tree.
if(MSVC)
  set(mibox_tools CMAKE_GENERATOR "MinGW Makefiles")
else()
  set(mibox_tools CMAKE_ARGS "-DCMAKE_C_COMPILER=${CMAKE_C_COMPILER}")
endif()
if(WIN32)
  set(mibox_link "${mibox_build}/lib${mibox_library}.dll.a")
else()
  set(mibox_link "${PROJECT_OUTPUT_DIR}/lib${mibox_library}${CMAKE_SHARED_LIBRARY_SUFFIX}")
endif()
include(ExternalProject)
ExternalProject_Add(${mibox_library}
  SOURCE_DIR "${CMAKE_CURRENT_SOURCE_DIR}/bridge"
  BINARY_DIR "${mibox_build}"
  ${mibox_tools}
  CMAKE_ARGS "-DBRIDGE_NAME=${mibox_library}" "-DBRIDGE_FOLDER=${PROJECT_OUTPUT_DIR}"
  BUILD_ALWAYS ON
  BUILD_BYPRODUCTS "${mibox_link}"
  INSTALL_COMMAND "${mibox_build}/decoder/selftest")

bci2000_add_signal_processing_module(${mibox_module} MiboxFilter.cpp)
add_dependencies(${mibox_module} ${mibox_library})
target_link_libraries(${mibox_module} "${mibox_link}")
