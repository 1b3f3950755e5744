# shellcheck shell=bash
# each_case COUNT PINSC_ARGUMENTS...: compiles a program at -O0 and -O2, for the other target and
# for the hosted layer, and runs it on the inputs 1 to COUNT. Fails unless all builds say the same,
# addresses aside. Prints what they said, each run after "case N".
each_case() {
  local count=$1 flags number emulator
  shift
  for flags in -O0 -O2 '-O2 -lm' "-O2 --target=$PINS_OTHER_TARGET"; do
    # shellcheck disable=SC2086
    pinsc -w --verify-ir $flags "$@" -o program || return
    emulator="env"
    if [[ $flags == *--target* ]]; then emulator=qemu-${PINS_OTHER_TARGET%%-*}; fi
    for number in $(seq "$count"); do
      echo "case $number"
      status "$emulator" ./program <<< "$number"
    done | sed -E 's/0x[0-9a-f]+/ADDRESS/' > said
    if [ "$flags" = -O0 ]; then cp said first; fi
    diff -u first said >&2 || return
  done
  cat said
}
