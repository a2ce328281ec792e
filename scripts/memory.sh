#!/bin/sh
# Checks that peak memory stays flat over 100 GB of allocation, and that a 2 GB live heap works.
set -eu
dir=$(mktemp -d)
trap 'rm -rf "$dir"' EXIT

# measure PROGRAM GIGABYTES prints the time and the peak, and leaves the peak in $peak.
measure() {
	bin/pocaml -o "$dir/program" "test/memory/$1.ml"
	/usr/bin/time -o "$dir/usage" -f '%M %U %S' "$dir/program" "$2"
	read -r kilobytes user system <"$dir/usage"
	peak=$((kilobytes / 1024))
	echo "$1, $2 GB: peak $peak MB, ${user}s user, ${system}s system"
}

fail() {
	echo "$1" >&2
	exit 1
}

measure steady 5
early=$peak
measure steady 100
[ "$peak" -le $((early + early / 10)) ] || fail "the peak grew by more than a tenth"
measure large_heap 2
[ "$peak" -le 4096 ] || fail "the peak is over twice the live heap"
