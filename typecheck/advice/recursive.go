package advice

import (
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// This file words the errors in recursive modules.

// Rehearse runs check without a message or a failure, and reports whether it would have had no failure.
func (r *Reporter) Rehearse(check func()) bool {
	failures, givenUp := r.failures, r.givenUp
	defer func() { r.failures, r.givenUp = failures, givenUp }()
	r.givenUp = true // an error may lie in the file of a functor, which Silently would let through
	r.Silently(check)
	return r.failures == failures
}

// RecursionNeedsSignature reports a recursive module that has none.
func (r *Reporter) RecursionNeedsSignature(m *ast.ModuleItem) {
	r.errorf(m.Name.Loc, "the recursive module `%s` needs a signature", m.Name.Text).
		Hintf("write it as `%s : sig ... end = ...`", m.Name.Text)
}

// EarlyRecursion reports a signature that needs more of a recursive module than its types.
func (r *Reporter) EarlyRecursion(at source.Span, module string) {
	r.errorf(at, "the signature of `%s` is not known yet, so only its types can be named here", module).
		Hintf("define this before the `module rec`")
}

// UnsafeCycle reports modules that each need the next to be ready. member is why the first has no stand-in.
func (r *Reporter) UnsafeCycle(cycle []*typed.ModuleItem, member types.Item) {
	var names []string
	for _, m := range cycle {
		names = append(names, m.Ident.Name)
	}
	d := r.errorf(firstLine(cycle[0].Module.Base().Span),
		"these recursive modules cannot be started, since each needs the next to be ready: %s -> %s",
		strings.Join(names, " -> "), names[0])
	if at := member.About().Span; at.Valid() {
		d.Notef(at, "`%s` is not a function", member.About().Name)
	}
	d.Hintf("one module of the cycle must hold only functions and lazy values: try `unit -> ...`")
}

// CyclicApplication reports a functor's argument that makes a type of its result contain itself.
func (r *Reporter) CyclicApplication(at source.Span) {
	r.errorf(firstLine(at), "with this module in place, one of the types is an abbreviation that contains itself")
}
