# shellcheck shell=bash
# For the tests of pinsc's own passes. Load it after the prelude.

inputs=$(dirname "${BASH_SOURCE[0]}")

# with_library FILE...: appends what the PINS'21 programs of these tests share.
with_library() {
  local file
  for file; do cat "$inputs/library.pins" >> "$file"; done
}

# marked NAME FILE: fails unless the file `remarks` names the optimisation NAME on exactly the lines
# of FILE that end in the word "applies".
marked() {
  diff <(grep -n ' applies$' "$2" | cut -d: -f1) <(grep -F "[$1]" remarks | cut -d: -f2 | uniq)
}

# applies_on TARGET NAME FILE [FLAG...]: compiles FILE, and checks the same.
applies_on() {
  pinsc -O2 -w --verify-ir --remarks --target="$1" "${@:3}" -S -o /dev/null 2> remarks || return
  marked "$2" "$3"
}

# applies NAME FILE [FLAG...]: the same for both targets.
applies() {
  applies_on x86_64 "$@" && applies_on aarch64 "$@"
}
