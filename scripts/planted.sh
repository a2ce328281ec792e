#!/bin/sh
# Shows that the hunt can find something: builds the compiler with one bug at a time, leaving the
# checkout as it is, and expects a difference.
set -eu
dir=$(mktemp -d)
trap 'rm -rf "$dir"' EXIT
go build -o "$dir/hunt" ./test/fuzz/cmd/hunt

fail() {
	echo "$1" >&2
	exit 1
}

# plant DESCRIPTION BUILD FILE SED-SCRIPT
plant() {
	echo "== $1"
	sed "$4" "$3" >"$dir/planted"
	if cmp -s "$3" "$dir/planted"; then fail "$3 no longer has the line to change"; fi
	printf '{"Replace": {"%s": "%s"}}' "$PWD/$3" "$dir/planted" >"$dir/overlay.json"
	go build -overlay "$dir/overlay.json" -o "$dir/pocaml" ./cmd/pocaml
	"$dir/hunt" -pocaml "$dir/pocaml" -only "$2" -programs 300 -first -shrink 0 -out "$dir" >"$dir/log" 2>&1 || true
	grep -m 1 -o "seed [0-9]*: the $2 build .*" "$dir/log" | grep -v 'did not compile' || fail "the hunt missed it"
}

plant 'a read of mutable state is reused after a write' optimised optimize/facts.go \
	's/|| op == ir.CheckBound ||/|| op == ir.MutableField || op == ir.CheckBound ||/'
plant 'a try is removed although a callee raises' optimised optimize/handlers.go \
	'/met.add(r.sets\[call.Known()\])/d'
plant 'the barrier forgets a box after one collection' stressed builtins/collector/gc_minor.c \
	'/flags_of(box) |= PML_FLAG_WATCHED/d'
