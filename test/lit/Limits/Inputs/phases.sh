# shellcheck shell=bash

inputs=$(dirname "${BASH_SOURCE[0]}")

# generate SHAPE SIZE: writes p.pins.
generate() {
  "${python:?}" "$inputs/generate.py" "$1" "$2" > p.pins
}

# passes SHAPE SIZE: the program gets through every printer, and runs with -g, --checks and -O2.
# No printer may write out of proportion to the source.
passes() {
  local kind
  generate "$1" "$2" && pinsc check p.pins || return
  for kind in tokens ast typed-ast frames; do
    pinsc --emit=$kind p.pins > printed || return
    [ "$(wc -c < printed)" -lt $((400 * $(wc -c < p.pins))) ] || return
  done
  gives 7 pinsc run -g --checks p.pins && gives 7 pinsc run -O2 p.pins
}

# refused SHAPE SIZE NAME: there is one short error, with this name.
refused() {
  generate "$1" "$2" && gives 1 pinsc --diagnostics=json p.pins 2> said || return
  [ "$(wc -l < said)" = 1 ] && grep -q "\"name\":\"$3\"" said || return
  gives 1 pinsc p.pins 2> said && [ "$(wc -c < said)" -lt 2000 ] && [ ! -e a.out ]
}
