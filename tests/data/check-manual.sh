#!/bin/bash
# Usage: check-manual.sh TILEWRIGHT-CLI
# The manual pages format without a warning. They and the docs name every command and option.
set -euo pipefail

command -v man >/dev/null || exit 77
for page in data/*.1; do
  if man --warnings --local-file "$page" 2>&1 >/dev/null | grep .; then
    exit 1
  fi
done

help=$("$1" --help)
page=$(sed 's/\\-/-/g' data/tilewright-cli.1)
while read -r name; do
  grep -qF -- "$name" <<<"$page" || { echo "The manual page lacks $name"; exit 1; }
  grep -qF -- "\`$name" docs/reference/command-line.md || { echo "The docs lack $name"; exit 1; }
done < <(grep -oP '^  \K(--[a-z-]+|[a-z][a-z-]+( [a-z]+)?)' <<<"$help")
