# FindJNI insists on AWT, which a headless JDK lacks; the headers are all that is needed.
if(NOT JAVA_HOME)
  find_program(JAVAC javac HINTS ENV JAVA_HOME PATH_SUFFIXES bin)
  get_filename_component(JAVAC_FILE "${JAVAC}" REALPATH)
  get_filename_component(JAVA_HOME "${JAVAC_FILE}/../.." ABSOLUTE)
endif()
file(GLOB JNI_MD "${JAVA_HOME}/include/*/jni_md.h")
if(NOT JNI_MD)
  message(FATAL_ERROR "No JNI headers under ${JAVA_HOME}; install a JDK, or set -DJAVA_HOME")
endif()
get_filename_component(JNI_MD_DIRECTORY "${JNI_MD}" DIRECTORY)

# It holds a copy of libmibox, so that one file rides in the jar.
add_library(mibox_jni SHARED binding.c stages.c)
target_include_directories(mibox_jni SYSTEM PRIVATE "${JAVA_HOME}/include" "${JNI_MD_DIRECTORY}")
target_link_libraries(mibox_jni PRIVATE mibox_objects)
if(WIN32)
  # A Linux JDK's headers serve a cross-build, but for this.
  target_compile_definitions(mibox_jni PRIVATE "JNIEXPORT=__declspec(dllexport)")
  set_target_properties(mibox_jni PROPERTIES PREFIX "" RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
endif()
