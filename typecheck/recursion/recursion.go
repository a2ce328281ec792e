// Package recursion decides whether a let rec can be evaluated.
//
// The box of each value is made first, empty, and filled in once its right side has run. So a right
// side may store the variables of its group, or mention them under a function, but must not look
// inside them; and if the form of its own box is not known in advance, it must not mention them at all.
// See Reynaud, Scherer and Yallop, "A practical mode system for recursive definitions", 2021.
package recursion

import (
	"slices"

	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// Rules says which of two sets of rules to judge by.
type Rules struct {
	// OCaml takes an unboxed constructor or record for its contents, and lazy x for x. Otherwise
	// they are boxes like any other, and the types that then need to be are listed in Boxed.
	OCaml bool
	Boxed []*types.Decl
}

// Maker returns what typed.Binding.Maker is for a right side.
func (r *Rules) Maker(e typed.Expr) typed.Expr { return r.maker(e, map[*typed.Ident]typed.Expr{}) }

// maker returns the part of e that makes its value, if the form of that value is
// known before e runs, or else nil. locals holds the makers of the lets passed so far.
func (r *Rules) maker(e typed.Expr, locals map[*typed.Ident]typed.Expr) typed.Expr {
	if inner := r.contents(e); inner != nil {
		return r.maker(inner, locals)
	}
	switch e := e.(type) {
	case *typed.Let:
		for _, b := range e.Bindings {
			if v, ok := b.Pattern.(*typed.VarPattern); ok {
				locals[v.Ident] = r.maker(b.Expr, locals)
			}
		}
		return r.maker(e.Body, locals)
	case *typed.LetItem:
		return r.maker(e.Body, locals)
	case *typed.Sequence:
		return r.maker(e.Items[len(e.Items)-1], locals)
	case *typed.Var:
		if len(e.Path.Names) == 0 {
			return locals[e.Path.Root]
		}
	case *typed.Apply:
		if e.Calls("ref") || slices.Contains(e.Args, nil) {
			return e
		}
	case *typed.Construct:
		if e.Constructor.Inline != nil {
			return r.maker(e.Args[0], locals)
		}
		return e
	case *typed.Pack:
		if isLiteralModule(e.Module) {
			return e
		}
	case *typed.Fun, *typed.Lazy, *typed.Tuple, *typed.List, *typed.Array, *typed.Record, *typed.Variant,
		*typed.Literal, *typed.Format, *typed.While, *typed.For, *typed.SetField:
		return e
	}
	return nil
}

// contents returns the part of e that is its very value, if e has no box of its own, or else nil.
func (r *Rules) contents(e typed.Expr) typed.Expr {
	var d *types.Decl
	var inner typed.Expr
	switch e := e.(type) {
	case *typed.Construct:
		if d = e.Constructor.Decl; !e.Constructor.Extension && len(e.Args) == 1 {
			inner = e.Args[0]
		}
	case *typed.Record:
		if d, inner = e.Decl, e.Fields[0]; d.InlineOf != nil {
			d = d.InlineOf.Decl
		}
	case *typed.Lazy:
		if v, ok := e.Body.(*typed.Var); ok && r.OCaml {
			return v
		}
	}
	if inner == nil || !d.IsUnboxed() {
		return nil
	}
	if !r.OCaml {
		r.Boxed = append(r.Boxed, d)
		return nil
	}
	return inner
}

func isLiteralModule(m typed.Module) bool {
	switch m := m.(type) {
	case *typed.Seal:
		return isLiteralModule(m.Module)
	case *typed.Struct, *typed.Functor:
		return true
	}
	return false
}

// Premature returns a variable of the group that e needs before it exists, and where, or nil.
func (r *Rules) Premature(e typed.Expr, group []*typed.Ident) (*typed.Ident, source.Span) {
	if _, ok := e.(*typed.Fun); ok {
		return nil, source.Span{}
	}
	w, allowed := &walk{r, map[*typed.Ident]usedAt{}}, unused
	w.expr(e, returned)
	if r.Maker(e) != nil {
		allowed = stored
	}
	for _, ident := range group {
		if u := w.found[ident]; u.use > allowed {
			return ident, u.at
		}
	}
	return nil, source.Span{}
}

// Mentions reports whether e uses a variable or a module at all.
func Mentions(e typed.Expr, ident *typed.Ident) bool {
	w := &walk{&Rules{}, map[*typed.Ident]usedAt{}}
	w.expr(e, returned)
	return w.found[ident].use > unused
}
