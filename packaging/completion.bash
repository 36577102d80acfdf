# shellcheck shell=bash
# Bash completion for mandelscope. It reads the program's own help, so it never falls out of date.

# The words that may follow option $2, given the help text $1. Fails if they are file names.
_mandelscope_values() {
  local values
  values=$(sed -nE "s/^  (-., )?$2 ([^ ]+).*/\2/p" <<<"$1")
  case $2 in
    --preset | --palette) "${COMP_WORDS[0]}" list "${2#--}s" 2>/dev/null | cut -d ' ' -f 1 ;;
    *) [[ $values && $values != *@(FILE|DIR|OUT)* ]] && { tr '|' '\n' <<<"$values" | sed '/[A-Z]/d'; } ;;
  esac
}

_mandelscope() {
  local program=${COMP_WORDS[0]} current=$2 previous=$3 commands help words
  help=$("$program" --help 2>/dev/null)
  commands=$(sed -nE '/^Commands:/,/^$/s/^  ([a-z]+) .*/\1/p' <<<"$help")
  if ((COMP_CWORD > 1)) && grep -qxF -- "${COMP_WORDS[1]}" <<<"$commands"; then
    help=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null)
  fi

  if [[ $previous =~ ^--[a-z-]+$ ]] && words=$(_mandelscope_values "$help" "$previous"); then
    [[ $previous == --palette ]] || compopt +o default 2>/dev/null
  elif [[ $current == -* ]]; then
    words=$(sed -nE 's/^  (-., )?(--[a-z-]+).*/\2/p' <<<"$help")
  elif ((COMP_CWORD == 1)); then
    words=$commands
  elif [[ $previous == list ]]; then
    words="presets palettes"
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _mandelscope mandelscope
