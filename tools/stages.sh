# shellcheck shell=bash

# beside LOG QUIET COMMAND...: runs the function QUIET while COMMAND runs, and shows its output afterwards. Fails if
# either does.
beside() {
  local log=$1 quiet=$2 status=0
  shift 2
  "$quiet" >"$log" 2>&1 &
  local background=$!
  "$@" || status=$?
  wait "$background" || status=$?
  cat "$log"
  return "$status"
}

# stage NAME COMMAND...: runs it, and says how long it took.
stage() {
  local TIMEFORMAT="time of $1: %0R s, and %0U + %0S s on the processors"
  shift
  time ("$@")
}
