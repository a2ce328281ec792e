package lr

import (
	"iter"
	"math/bits"
	"slices"
)

// Set is a set of small numbers, usually terminals.
type Set []uint64

func newSet(size int) Set { return make(Set, (size+63)/64) }

// Has reports whether n is in s.
func (s Set) Has(n int) bool { return s[n/64]>>(n%64)&1 == 1 }

// All goes through s in order.
func (s Set) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(64*i + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

func (s Set) add(n int) { s[n/64] |= 1 << (n % 64) }

// addAll reports whether s has grown. It must have room for t.
func (s Set) addAll(t Set) (grown bool) {
	for i, word := range t {
		grown = grown || word&^s[i] != 0
		s[i] |= word
	}
	return grown
}

func (s Set) isOnly(n int) bool {
	return s[0] == 1<<n && !slices.ContainsFunc(s[1:], func(word uint64) bool { return word != 0 })
}
