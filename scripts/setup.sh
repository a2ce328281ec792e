#!/bin/sh
# Makes sure that bin/pocaml finds a toolchain.
set -eu

found=$(bin/pocaml -version)
case $found in
  *'no usable LLVM'*) ;;
  *) exit ;;
esac
if [ -n "${POCAML_CC:-}" ]; then
  echo "$found" >&2
  exit 1
fi

echo "LLVM 14 or later, or a C compiler, is missing." >&2
if command -v apt-get >/dev/null; then
  exec "$(dirname "$0")/install-packages.sh" clang libc6-dev
elif command -v dnf >/dev/null; then
  echo "Run: sudo dnf install clang" >&2
elif command -v pacman >/dev/null; then
  echo "Run: sudo pacman -S clang" >&2
elif command -v zypper >/dev/null; then
  echo "Run: sudo zypper install clang" >&2
elif [ "$(uname -s)" = Linux ]; then
  echo "Install clang with your system's package manager." >&2
else
  echo "Pocaml needs Linux. Run: make docker" >&2
fi
exit 1
