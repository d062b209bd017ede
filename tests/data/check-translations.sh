#!/bin/bash
# POTFILES lists every file with a translatable string, and each language translates them all.
set -euo pipefail

template=$(mktemp)
trap 'rm -f "$template"' EXIT

if grep -rlE '(\b[NC]?_|ngettext) ?\(|translatable="yes"' src | grep -vxFf po/POTFILES; then
  echo "These files are missing from po/POTFILES." >&2
  exit 1
fi

xgettext --from-code=UTF-8 --files-from=po/POTFILES --output="$template" \
  --keyword=_ --keyword=N_ --keyword=C_:1c,2 --keyword=NC_:1c,2
while read -r language; do
  msgfmt --check --output-file=/dev/null "po/$language.po"
  msgcmp "po/$language.po" "$template"
done < <(grep -v '^#' po/LINGUAS)
