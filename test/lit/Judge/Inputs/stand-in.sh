#!/bin/sh
# A compiler to be judged: pinsc, with other habits and with planted faults.
#
# Usage: stand-in.sh LANGUAGE HABITS FAULT FILE
# FAULT is a sed script that changes the program before pinsc sees it.

language=$1 habits=$2 fault=$3 file=$4

compile() { sed -E "$fault" "$file" | pinsc "$@" --pedantic --lang="$language" -; }

case $habits in
plain)
  compile run
  ;;
course) # Banners, a timing, and the result of main as a line.
  echo ":-) This is a compiler, started at $$:"
  compile check || exit 1
  compile run --print-result
  echo ":-) Done."
  ;;
status-zero) # Errors go to standard output.
  compile check 2>&1 && compile run
  exit 0
  ;;
dumps) # The source is echoed, and errors go to standard output.
  cat "$file"
  compile check 2>/dev/null || { echo "Error: no good" && exit 0; }
  compile run --print-result
  exit 0
  ;;
throws)
  compile check 2>/dev/null || { echo 'Exception in thread "main" SyntaxError' >&2 && exit 1; }
  compile run
  ;;
by-phase) # Each phase has a status of its own, and a coloured timing ends every run.
  trap 'printf "\033[32mtook %s ms\033[0m\n" $$' EXIT
  compile --emit=ast >/dev/null || exit 2
  compile check 2>&1 | grep 'not declared' && exit 3
  compile check || exit 4
  compile run
  ;;
frame-dump) # A line for each function, and errors go to standard output.
  grep -o 'fun [A-Za-z_]*' "$file"
  compile check 2>&1
  exit 0
  ;;
vague) # One message serves for a lack of memory and for a real fault.
  if grep -qE '2000|%' "$file"; then echo "Internal error." >&2 && exit 1; fi
  compile run
  ;;
one-file) # All runs share one output file.
  compile -o "a.out.$$" && mv "a.out.$$" a.out && sleep 0.01 && ./a.out
  ;;
bare-result)
  compile check || exit 1
  compile run
  echo $?
  ;;
lexer)
  compile --emit=tokens
  ;;
little-memory) # It has no room for a long array, nor for the test of ten parameters.
  if grep -qE '2000|k : int' "$file"; then echo "address $$ is out of bounds" >&2 && exit 1; fi
  compile run
  ;;
unruly) # Each of these texts occurs in one test.
  if grep -q 0010 "$file"; then sleep 600; fi
  if grep -q '59 % 7' "$file"; then yes; fi
  if grep -q WHILE "$file"; then kill -SEGV $$; fi
  if grep -q '_a()' "$file"; then sleep 600 & echo $! >child.pid; fi
  if grep -q iffy "$file"; then printf '\033[2J<&"{0}%%s\377\000]]>\n' >&2 && exit 1; fi
  compile run
  ;;
esac
