#!/bin/bash
# Usage: check-completion.sh TILEWRIGHT-CLI
set -euo pipefail

cli=$1
# shellcheck source=data/tilewright-cli.bash
. data/tilewright-cli.bash

# expect COMPLETIONS WORD…
expect() {
  local expected=$1
  shift
  COMP_WORDS=("$cli" "$@")
  COMP_CWORD=$#
  _tilewright_cli "$cli"
  if [[ ${COMPREPLY[*]} != "$expected" ]]; then
    echo "'$*' completes to '${COMPREPLY[*]}', not '$expected'"
    exit 1
  fi
}

expect "set settings" se
expect "verify" --json wall v
expect "reset run" auto-id ""
expect "--trace" get --tr
expect "auto-standby-time" --host get get auto-st
expect "snake" wall create Lobby --order s
expect "auto-power-save auto-standby" set power-save-mode = auto
expect "on off" set power =
