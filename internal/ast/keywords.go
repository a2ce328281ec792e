package ast

import (
	"slices"
	"strings"
)

// keywords lists those that are not operators or constructors, sorted.
var keywords = strings.Fields(`and as assert begin class constraint do done downto else end exception external for
	fun function functor if in include inherit initializer lazy let match method module mutable new nonrec object of
	open private rec sig struct then to try type val virtual when while with`)

// Escaped returns a name as it must be written: a keyword is a raw identifier.
func Escaped(name string) string {
	if _, found := slices.BinarySearch(keywords, name); found {
		return `\#` + name
	}
	return name
}
