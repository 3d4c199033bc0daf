# shellcheck shell=bash
# Starts the product in the folder $product, from a checkout or an installation alike.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
# The hot loops are in C, so the optimising compiler is kept for what runs very often. A large first
# heap would fill with garbage before any is collected.
java_tuning=(
  -XX:+UseSerialGC -XX:MaxRAMPercentage=75 -XX:MaxNewSize=32m -XX:-UsePerfData -Xshare:auto -Xlog:disable
  -XX:InitialRAMPercentage=0.25 -XX:Tier4InvocationThreshold=150000 -XX:Tier4MinInvocationThreshold=20000
  -XX:Tier4CompileThreshold=400000 -XX:Tier4BackEdgeThreshold=400000
)
# A live decoder wants even latency: compile early and once, and never in long bursts.
run_tuning=(-XX:TieredStopAtLevel=1 -XX:Tier3InvocationThreshold=2 -XX:Tier3MinInvocationThreshold=2
  -XX:Tier0InvokeNotifyFreqLog=1)
# The designer runs for hours, and would fill a large first heap with garbage before collecting any.
designer_tuning=(-Xms96m)
# A study's windows outlive a small young generation, and would be copied again and again.
compare_tuning=(-XX:InitialRAMPercentage=1.5 -XX:MaxNewSize=128m)
java_options=(
  "${java_tuning[@]}"
  "-Dmibox.native=${product:?}/libmibox_jni.so"
  # For a plugin that reaches netlib before mibox does.
  -Ddev.ludovic.netlib.{blas,lapack}.nativeLibPath=libopenblas.so.0
)
# Folds run in parallel instead.
export OPENBLAS_NUM_THREADS=1

# An archive of the classes that typical runs load shortens every start. It is optional, and holds
# only for one Java and one path. A failed try leaves an empty file, so that it is not repeated.
archive_classes() {
  "$java" "${java_options[@]}" -Xshare:dump "-XX:SharedClassListFile=$product/classes.list" \
    "-XX:SharedArchiveFile=$1.$$" -cp "$product/mibox.jar" >/dev/null 2>&1 </dev/null || : >"$1.$$"
  mv -f -- "$1.$$" "$1"
}

# Takes the archive's path, and then the command's arguments.
launch() {
  local archive=$1 path=$product/mibox.jar plugins folder folders own_options
  shift
  command -v "$java" >/dev/null || {
    echo "mibox: cannot find $java; install Java 17 or later, and correct or unset JAVA_HOME" >&2
    exit 1
  }
  [[ -s $archive ]] && java_options+=("-XX:SharedArchiveFile=$archive")
  plugins=${MIBOX_PLUGINS-${XDG_DATA_HOME:-${HOME:-}/.local/share}/mibox/plugins:$product/plugins}
  java_options+=("-Dmibox.plugins=$plugins")
  IFS=: read -ra folders <<<"$plugins"
  for folder in "${folders[@]}"; do
    [[ -d $folder ]] && path+=":$folder/*"
  done
  # Java reads file names in the locale's encoding, which is ASCII if that locale is not installed.
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
    C | POSIX | *[Uu][Tt][Ff]*) export LC_ALL=C.UTF-8 ;;
  esac
  [[ ${1:-} == run ]] && java_options+=("${run_tuning[@]}")
  [[ ${1:-} == designer ]] && java_options+=("${designer_tuning[@]}")
  [[ ${1:-} == compare ]] && java_options+=("${compare_tuning[@]}")
  [[ -t 2 ]] && java_options+=(-Dmibox.terminal=true)
  read -ra own_options <<<"${MIBOX_JAVA_OPTS:-}"
  exec "$java" "${java_options[@]}" "-Dmibox.spark=${MIBOX_SPARK:-$product/spark}" "${own_options[@]}" \
    -cp "$path" org.mibox.app.Main "$@"
}
