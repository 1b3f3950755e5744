#!/bin/bash
# Made the stored files in this folder, with the abbac on the PATH. Once a release has written
# format 1, they stand for what its users keep: a new format gets a new folder instead.
set -euo pipefail
cd "$(dirname "$0")"

# store FOLDER OPTIONS...
store() {
  abbac "${@:2}" sample.abba
  mkdir -p "$1"
  mv Basis.o Sample.o "$1"
}

for target in x86_64-linux-gnu aarch64-linux-gnu; do
  store "$target/plain" --target="$target"
  store "$target/optimised" --target="$target" -O2
  store "$target/checked" --target="$target" -O1 --checks
done
