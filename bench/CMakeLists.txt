add_executable(kernels kernels.c)
target_link_libraries(kernels PRIVATE mibox_objects)
target_compile_options(kernels PRIVATE ${MIBOX_VECTOR_OPTIONS})
