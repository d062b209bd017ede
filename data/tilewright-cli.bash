# shellcheck shell=bash
# Completion for tilewright-cli. It asks the program for its commands, options and settings.

_tilewright_cli_offer() {
  mapfile -t COMPREPLY < <(compgen -W "$1" -- "$2")
}

_tilewright_cli() {
  local program=$1 current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
  local help word index words=() skip=
  help=$(LC_ALL=C.UTF-8 "$program" --help)
  COMPREPLY=()

  # Bash makes a word of "=".
  if [[ $current == = ]]; then
    current=
  elif [[ $previous == = ]]; then
    previous=${COMP_WORDS[COMP_CWORD - 2]}
  fi

  for ((index = 1; index < COMP_CWORD; index++)); do
    word=${COMP_WORDS[index]}
    if [[ $word == [=:] || ($word == --* && $help == *" $word="*) ]]; then
      skip=yes
    elif [[ -n $skip ]]; then
      skip=
    elif [[ $word != -* ]]; then
      words+=("$word")
    fi
  done

  case $previous in
    --order) _tilewright_cli_offer "rows snake columns column-snake" "$current" ;;
    --start) _tilewright_cli_offer "top-left top-right bottom-left bottom-right" "$current" ;;
    --pattern) _tilewright_cli_offer "alignment white gray red green blue" "$current" ;;
    --skip) _tilewright_cli_offer "layout seen color soak snapshot" "$current" ;;
    --input | --power-save-mode) _tilewright_cli_values "$program" "${previous#--}" "$current" ;;
    *)
      if [[ $previous == --* && $help == *" $previous="* ]]; then
        return
      elif [[ ${COMP_WORDS[COMP_CWORD]} == = || ${COMP_WORDS[COMP_CWORD - 1]} == = ]]; then
        _tilewright_cli_values "$program" "$previous" "$current"
      else
        _tilewright_cli_words "$program" "$help" "$current" "${words[*]}"
      fi
      ;;
  esac
}

# PROGRAM SETTING CURRENT
_tilewright_cli_values() {
  _tilewright_cli_offer "$("$1" --json settings | grep -F "\"setting\":\"$2\"" |
    sed -n 's/.*"choices":\[\([^]]*\)\].*/\1/p' | tr '",' '  ')" "$3"
}

# PROGRAM HELP CURRENT WORDS-SO-FAR
_tilewright_cli_words() {
  case $3:$4 in
    -*) _tilewright_cli_offer "$(grep -oE -- '^  --[a-z-]+' <<<"$2")" "$3" ;;
    *:) _tilewright_cli_offer "$(grep -oE '^  [a-z][a-z-]+ ' <<<"$2" | uniq)" "$3" ;;
    *:wall | *:auto-id | *:preset) _tilewright_cli_offer "$(sed -n "s/^  $4 \([a-z]*\).*/\1/p" <<<"$2")" "$3" ;;
    *:play-log) _tilewright_cli_offer "start stop" "$3" ;;
    *:get | *:get\ * | *:set | *:set\ *)
      _tilewright_cli_offer "$("$1" --json settings | cut -d'"' -f4)" "$3"
      ;;
  esac
}

complete -o default -F _tilewright_cli tilewright-cli
