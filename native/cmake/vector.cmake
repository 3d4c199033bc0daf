# Only the files vector*.c may use AVX2, and they are called only on a processor that has it.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  set(MIBOX_VECTOR_OPTIONS -mavx2 -mfma)
  # On Windows, GCC spills vectors to a stack that it has not aligned for them.
  if(WIN32 AND CMAKE_C_COMPILER_ID STREQUAL GNU)
    list(APPEND MIBOX_VECTOR_OPTIONS -Wa,-muse-unaligned-vector-move)
  endif()
endif()

function(mibox_add_vector_kernels target)
  if(MIBOX_VECTOR_OPTIONS OR CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64)$")
    file(GLOB sources CONFIGURE_DEPENDS src/kernels/vector*.c)
    target_sources(${target} PRIVATE ${sources})
    set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS "${MIBOX_VECTOR_OPTIONS}")
  endif()
endfunction()
