#!/bin/bash
# Joining files hides no finding from tidy.py, and makes none up.
set -euo pipefail

command -v clang-tidy >/dev/null || exit 77
tidy=$(realpath "$(dirname "$0")/tidy.py")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

cat >compile_commands.json <<'JSON'
[{"file": "a.c", "command": "cc -Wall -Wno-unused-function -Werror -c a.c"},
 {"file": "b.c", "command": "cc -Wall -Wno-unused-function -Werror -c b.c"},
 {"file": "c.c", "command": "cc -Wall -Wno-unused-function -Werror -c c.c"}]
JSON
echo '#include <stddef.h>' | tee a.c >c.c

# expect CHECK TEXT-OF-B [OPTION]
expect() {
  printf '%b\n' "$2" >b.c
  if "$tidy" "${@:3}" . a.c b.c c.c >findings || ! grep "/\(b\.c\|tw-b\.h\):.*\[$1" findings; then
    echo "Missed $1" >&2
    exit 1
  fi
}

else_after_return='static int f (int x) { if (x) return 1; else return 2; }'
expect readability-else-after-return "$else_after_return"
echo "$else_after_return" >tw-b.h
expect readability-else-after-return "#include \"$scratch/tw-b.h\""
expect readability-duplicate-include '#include <stdio.h>\n#include <stdio.h>'
expect readability-redundant-preprocessor '#ifndef A\n#ifndef A\n#endif\n#endif'
expect clang-diagnostic-unused-variable 'static void f (void) { int x; }'
expect clang-analyzer-core.NullDereference 'int f (void) { int *p = 0; return *p; }' --analyze

echo 'int clash;' >a.c
echo 'double clash;' >b.c
"$tidy" . a.c b.c c.c

touch unbuilt.c
if "$tidy" . unbuilt.c; then
  exit 1
fi
