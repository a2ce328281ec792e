#!/bin/sh
# Makes sure that bin/pocaml finds a toolchain.
set -eu

found=$(bin/pocaml -version)
case $found in
  *'no usable LLVM'*) ;;
  *)
    # Only big integers need GMP, so a machine where it cannot be installed is still set up.
    if [ -z "$(find /usr/include -maxdepth 2 -name gmp.h)" ]; then
      "$(dirname "$0")/install-packages.sh" libgmp-dev || echo "Z, Q and Num will need GMP's development files." >&2
    fi
    exit
    ;;
esac
if [ -n "${POCAML_CC:-}" ]; then
  echo "$found" >&2
  exit 1
fi

echo "LLVM 14 or later, or a C compiler, is missing." >&2
if command -v apt-get >/dev/null; then
  exec "$(dirname "$0")/install-packages.sh" clang libc6-dev libgmp-dev
elif command -v dnf >/dev/null; then
  echo "Run: sudo dnf install clang gmp-devel" >&2
elif command -v pacman >/dev/null; then
  echo "Run: sudo pacman -S clang gmp" >&2
elif command -v zypper >/dev/null; then
  echo "Run: sudo zypper install clang gmp-devel" >&2
elif [ "$(uname -s)" = Linux ]; then
  echo "Install clang with your system's package manager." >&2
else
  echo "Pocaml needs Linux. Run: make docker" >&2
fi
exit 1
