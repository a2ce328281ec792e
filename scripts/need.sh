#!/bin/sh
# need.sh PROGRAM PACKAGE... installs the packages if the program is missing.
set -eu

command -v "$1" >/dev/null && exit
echo "$1 is missing." >&2
shift
exec "$(dirname "$0")/install-packages.sh" "$@"
