#!/bin/sh
# Usage: fuzz.sh FUZZER SEED-FOLDER…
# A short seeded run. libFuzzer writes to its first folder, so that is a temporary one.
set -eu

fuzzer=$1
shift
corpus=$(mktemp -d)
trap 'rm -rf "$corpus"' EXIT
"$fuzzer" -seed=1 -runs="${FUZZ_RUNS:-20000}" -max_len=2048 "$corpus" "$@"
