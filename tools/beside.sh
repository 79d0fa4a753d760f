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
