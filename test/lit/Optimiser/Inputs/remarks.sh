# shellcheck shell=bash
# For the tests of pinsc's own passes. Load it after the prelude.

inputs=$(dirname "${BASH_SOURCE[0]}")

# with_library FILE...: appends what the PINS'21 programs of these tests share.
with_library() {
  local file
  for file; do cat "$inputs/library.pins" >> "$file"; done
}

# applies_on TARGET NAME FILE [FLAG...]: fails unless the optimisation NAME applies on exactly the
# lines of FILE that end in the word "applies".
applies_on() {
  pinsc -O2 -w --verify-ir --remarks --target="$1" "${@:3}" -S -o /dev/null 2> remarks || return
  diff <(grep -n ' applies$' "$3" | cut -d: -f1) <(grep -F "[$2]" remarks | cut -d: -f2 | uniq)
}

# applies NAME FILE [FLAG...]: the same for both targets.
applies() {
  applies_on x86_64 "$@" && applies_on aarch64 "$@"
}
