# shellcheck shell=bash
# Bash completion for pinsc and its sibling tools. The options come from each tool's own --help.

# _pinsc_values OPTION: the values that an option takes, if they are a fixed set.
_pinsc_values() {
  case $1 in
  --lang) echo pins21 pins23 prev25 proteus abba ;;
  --focus) echo none operators pointers nesting loops values optimiser ;;
  --upto) echo tokens syntax names types frames running ;;
  --emit) echo tokens ast typed-ast frames llvm bc asm obj exe ;;
  --target) echo x86_64-linux-gnu aarch64-linux-gnu ;;
  --color) echo auto always never ;;
  --diagnostics) echo text json ;;
  esac
}

# _pinsc_options TOOL [COMMAND]
_pinsc_options() {
  local help
  help=$("$@" --help 2>/dev/null)
  grep -oE -- '(^| )--?[A-Za-z][A-Za-z0-9-]*' <<<"$help" | sort -u
  [[ $help != *' -O '* ]] || echo -O1 -O3
}

_pinsc() {
  local tool=${1/#\~/$HOME} word=$2 previous=$3 choices command=()
  # Bash splits --lang=abba into three words.
  [[ $previous != = ]] || previous=${COMP_WORDS[COMP_CWORD - 2]}
  [[ $word != = ]] || word=
  case ${COMP_WORDS[1]} in fix | explore | test | PINS) command=("${COMP_WORDS[1]}") ;; esac

  choices=$(_pinsc_values "$previous")
  if [[ $word == -* ]]; then
    choices=$(_pinsc_options "$tool" "${command[@]}")
  elif [[ $tool == *pinsc ]] && ((COMP_CWORD == 1)); then
    choices="run check fix explore test PINS"
    compopt -o filenames 2>/dev/null
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word"; compgen -f -- "$word")
    return
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _pinsc pinsc abbac pins-judge pins-smith pins-lsp
