#!/bin/sh
# Runs the end-to-end cases with each toolchain that the docs list. Arguments go to `go test`.
set -u

need=$(dirname "$0")/need.sh
failed=

try() {
  export POCAML_CC="$1"
  shift
  echo "== $POCAML_CC"
  go test -count=1 -timeout 120m ./test -run '^(TestRun|TestExamples)$' "$@" || failed="$failed $POCAML_CC"
}

for version in 14 19 22; do
  "$need" "clang-$version" "clang-$version" || exit
  try "clang-$version" "$@"
done

"$need" llc llvm && "$need" gcc gcc || exit
try gcc "$@"

"$need" aarch64-linux-gnu-gcc gcc-aarch64-linux-gnu libc6-dev-arm64-cross && "$need" qemu-aarch64 qemu-user || exit
try aarch64-linux-gnu-gcc -emulator 'qemu-aarch64 -L /usr/aarch64-linux-gnu' "$@"

[ -z "$failed" ] || { echo "failed with:$failed" >&2; exit 1; }
