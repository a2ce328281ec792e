package typecheck

import (
	"slices"

	"pocaml/internal/source"
	"pocaml/internal/types"
)

// This file refuses what a short program can describe, but no compiler could write out.

// maxCheapArguments is how many arguments a call may have before the types of its parameters are measured.
// Those of f f f ... double with each argument, and take quadratic time even though they share.
const maxCheapArguments = 2000

// maxApplications bounds the applications of functors that types may stand for. A functor
// that applies another to its own result doubles them.
const maxApplications = 50_000

// measureApplications reports whether applying f has left the session within maxApplications. It is an error if not.
func (c *checker) measureApplications(f, result *types.Module, at source.Span) bool {
	if result.Signature() == nil { // asking works out its types, which is what applies the functors inside
		return true
	}
	if !slices.Contains(c.functors, f) {
		c.functors = append(c.functors, f)
	}
	total := 0
	for _, f := range c.functors {
		total += f.Applications()
	}
	if total > maxApplications {
		c.report.TooManyApplications(at, maxApplications)
	}
	return total <= maxApplications
}

// maxInspected is how many submodules of one module a check looks at, of the 2^n that n lines can make.
const maxInspected = 1000

// eachMember calls f on the members of m and of its submodules, as far as enter and maxInspected allow.
func eachMember(m *types.Module, enter func(*types.Module) bool, f func(types.Item)) {
	for queue, entered := []*types.Module{m}, 0; len(queue) > 0 && entered < maxInspected; entered++ {
		for _, item := range queue[0].Signature().Items() {
			if inner, ok := item.(*types.Module); ok && enter(inner) {
				queue = append(queue, inner)
			}
			f(item)
		}
		queue = queue[1:]
	}
}

// measure reports whether a type is small enough, and refuses it if not.
func (c *checker) measure(t *types.Type, at source.Span) bool {
	fits := c.store.FirstTooLarge(1, func(int) *types.Type { return t }) < 0
	if !fits {
		c.report.TooLarge(at)
	}
	return fits
}

// measureCalls refuses an application whose result has too large a type.
// Variables are measured where they are bound.
func (c *checker) measureCalls(from int) {
	calls := c.calls[from:]
	c.calls = c.calls[:from]
	if i := c.store.FirstTooLarge(len(calls), func(i int) *types.Type { return calls[i].Base().Type }); i >= 0 {
		c.report.TooLarge(calls[i].Base().Span)
	}
}
