# shellcheck shell=bash
# Functions for RUN lines. Load them with: source %S/../Inputs/prelude.sh

# lit has the shell trace each command. That must not end up in a redirected standard error.
exec 19>&2
BASH_XTRACEFD=19

# enter FOLDER [TEST]: goes to an empty folder, and puts the test's `#--- NAME` parts there.
enter() {
  rm -rf "$1" && mkdir -p "$1" || return
  if [ $# -gt 1 ]; then split-file "$2" "$1" || return; fi
  cd "$1" || return
}

# status COMMAND...: prints all that the command prints, then "status: N". Never fails.
status() {
  local code=0
  "$@" 2>&1 || code=$?
  echo "status: $code"
}

# gives N COMMAND...: fails unless the command ends with status N.
gives() {
  local code=0
  "${@:2}" || code=$?
  [ "$code" = "$1" ]
}
