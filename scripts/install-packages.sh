#!/bin/sh
# Installs Debian packages. On another system it says what to do, and fails.
set -eu

if ! command -v apt-get >/dev/null; then
  echo "Install your system's equivalent of the Debian packages: $*" >&2
  exit 1
fi
sudo=
[ "$(id -u)" -eq 0 ] || sudo=sudo
echo "Installing: $sudo apt-get install $*" >&2
$sudo apt-get update -qq
$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
