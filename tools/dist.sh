# shellcheck shell=bash
# What the packages share. The caller stands in the checkout.

version() {
  sed -n 's/^project(mibox VERSION \([0-9.]*\).*/\1/p' CMakeLists.txt
}

pool_credit() {
  printf '\nThe bundled pool:\n\n'
  ./mibox pool bundled | tail -n 1 | fold -s -w 100
}

copy_shared_files() {
  tar -c --exclude=target --exclude=pom.xml --exclude='*.results' scenarios studies hosts examples | tar -xC "$1"
}

# The JNI library, by the toolchain of this name, into build/c-NAME/lib.
cross_build() {
  cmake -S . -B "build/c-$1" --toolchain "native/cmake/$1.cmake" -DMIBOX_JNI=ON -DMIBOX_TESTS=OFF >/dev/null
  cmake --build "build/c-$1" --target mibox_jni --parallel "$(nproc)" >/dev/null
}
