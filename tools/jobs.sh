# shellcheck shell=bash
# Jobs that run side by side and are shown one after another. The caller sets $logs, a folder, and
# loads packages.sh.

declare -A running=()
failed=()
rm -rf "${logs:?}"
mkdir -p "$logs"
trap 'kill -- "${running[@]/#/-}" 2>/dev/null || true' EXIT

# Takes a name and a command. Under job control a job has a process group to end it by, and does not
# ignore SIGINT.
begin() {
  : >"$logs/$1.log"
  set -m
  "${@:2}" >>"$logs/$1.log" 2>&1 </dev/null &
  set +m
  running[$1]=$!
}

# For begin: the job gets the processor time that the others leave.
yielding() {
  renice -n "$(($(nice) + 10))" -p "$BASHPID" >/dev/null
  "$@"
}

# Takes a job's name and a heading, and shows its output until it ends.
follow() {
  echo "== $2"
  tail -n +1 -f -s 0.1 --pid "${running[$1]}" "$logs/$1.log"
  wait "${running[$1]}" || failed+=("$logs/$1.log")
  unset "running[$1]"
}

# Fails if any job did, or if one was never followed.
conclude() {
  ((${#running[@]} == 0)) || give_up "no result was read of: ${!running[*]}"
  ((${#failed[@]} == 0)) || give_up "FAILED; see above, or ${failed[*]}"
}
