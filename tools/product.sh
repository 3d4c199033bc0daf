# shellcheck shell=bash disable=SC2034
# Where the built product lies, and how it is started. The caller sets $root.

product=${root:?}/build/product
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
# The hot loops are in C, so the optimising compiler is kept for what runs very often.
java_options=(
  -XX:+UseSerialGC -XX:MaxRAMPercentage=75 -XX:MaxNewSize=32m -XX:-UsePerfData -Xshare:auto -Xlog:disable
  -XX:Tier4InvocationThreshold=150000 -XX:Tier4MinInvocationThreshold=20000
  -XX:Tier4CompileThreshold=400000 -XX:Tier4BackEdgeThreshold=400000
  "-Dmibox.native=$product/libmibox_jni.so"
)

# A folder's time changes when a file in it is removed, so folders count as sources too.
is_built() {
  [[ -f $product/stamp ]] || return 1
  local newer
  newer=$(find "$root"/{pom.xml,CMakeLists.txt,native,scenarios} "$root"/{java/*,boxes}/{pom.xml,src/main} \
    -newer "$product/stamp" -print -quit)
  [[ -z $newer ]]
}
