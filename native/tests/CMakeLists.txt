function(mibox_test name)
  add_executable(test_${name} test_${name}.c)
  target_link_libraries(test_${name} PRIVATE mibox_objects)
  foreach(path IN LISTS ARGN)
    add_test(NAME ${name}.${path} COMMAND test_${name})
    set_tests_properties(${name}.${path} PROPERTIES
      ENVIRONMENT "MIBOX_KERNELS=${path};OPENBLAS_NUM_THREADS=1" SKIP_RETURN_CODE 77)
  endforeach()
endfunction()

# Where the processor lacks AVX-512, avx2 repeats fastest.
mibox_test(kernels fastest avx2)
mibox_test(eigen fastest avx2)
mibox_test(filter fastest avx2 portable)
mibox_test(spatial fastest avx2 portable)
mibox_test(sliding fastest avx2 portable)
mibox_test(geometry fastest avx2 portable)
mibox_test(epoch fastest avx2 portable)
mibox_test(classify fastest avx2 portable)
mibox_test(network fastest avx2 portable)
mibox_test(mmi fastest avx2 portable)
if(NOT MIBOX_SANITIZE) # the sanitizer replaces the allocator too
  mibox_test(allocation fastest avx2 portable)
endif()

add_executable(decode ../../examples/c/decode.c)
target_link_libraries(decode PRIVATE mibox m)
add_test(NAME example COMMAND decode)

# Built as its manual says by tools/peers; here the compiler and the linter see it.
add_library(c_box OBJECT ../../examples/c-box/shrunken-centroids.c)
target_include_directories(c_box PRIVATE ../include)

# Exported projects link these with a model; here the compiler and the linter see them.
add_library(embed OBJECT ../embed/decode.c ../embed/decoder.c ../embed/selftest.c
  ../embed/bci2000/bridge/bridge.c ../embed/bci2000/bridge/channels.c)
target_include_directories(embed PRIVATE ../embed)
target_link_libraries(embed PRIVATE mibox_objects)
