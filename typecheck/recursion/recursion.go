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

// use says how much an expression needs of a variable, from least to most.
type use uint8

const (
	unused    use = iota
	delayed       // under a function or a lazy
	stored        // put in a box, or dropped
	returned      // it is the result
	inspected     // its value is needed
)

// then gives the use of a variable that is used as inner by a part that is used as u.
func (u use) then(inner use) use {
	switch {
	case u == unused || inner == unused:
		return unused
	case u == inspected || u == delayed || inner == returned:
		return u
	}
	return inner
}

// uses maps each variable to the most that is needed of it, and where.
type uses map[*typed.Ident]usedAt

type usedAt struct {
	use
	at source.Span
}

// maker returns the part of e that makes its value, if the form of that value is
// known before e runs, or else nil. locals holds the makers of the lets passed so far.
func maker(e typed.Expr, locals map[*typed.Ident]typed.Expr) typed.Expr {
	switch e := e.(type) {
	case *typed.Let:
		for _, b := range e.Bindings {
			if v, ok := b.Pattern.(*typed.VarPattern); ok {
				locals[v.Ident] = maker(b.Expr, locals)
			}
		}
		return maker(e.Body, locals)
	case *typed.LetItem:
		return maker(e.Body, locals)
	case *typed.Sequence:
		return maker(e.Items[len(e.Items)-1], locals)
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
			return maker(e.Args[0], locals)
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

func isLiteralModule(m typed.Module) bool {
	switch m := m.(type) {
	case *typed.Seal:
		return isLiteralModule(m.Module)
	case *typed.Struct, *typed.Functor:
		return true
	}
	return false
}

func (found uses) expr(e typed.Expr, u use) {
	inner := inspected
	switch e := e.(type) {
	case *typed.Var:
		if u > found[e.Path.Root].use {
			found[e.Path.Root] = usedAt{u, e.Span}
		}
	case *typed.Let:
		found.let(e, u)
		return
	case *typed.Sequence:
		for _, item := range e.Items[:len(e.Items)-1] {
			found.expr(item, u.then(stored))
		}
		found.expr(e.Items[len(e.Items)-1], u)
		return
	case *typed.If:
		found.expr(e.Cond, u.then(inspected))
		found.expr(e.Then, u)
		found.expr(e.Else, u)
		return
	case *typed.Match:
		found.match(e, u)
		return
	case *typed.LetItem:
		typed.Children(e, func(child typed.Expr) {
			if child != e.Body {
				found.expr(child, u.then(inspected))
			}
		})
		found.expr(e.Body, u)
		return
	case *typed.Fun, *typed.Lazy:
		inner = delayed
	case *typed.Tuple, *typed.Construct, *typed.Variant, *typed.List:
		inner = stored
	case *typed.Array:
		// Making an array of unknown items tests whether they are floats.
		if item := e.Type.Head(); item.Kind == types.Named && item.Args[0].Head().Kind != types.Var &&
			item.Args[0].Builtin() != types.Float {
			inner = stored
		}
	case *typed.Record:
		if found.expr(e.From, u.then(inspected)); !e.Decl.Floats {
			inner = stored
		}
	case *typed.Apply:
		if e.Calls("ref") {
			inner = stored
		}
	}
	typed.Children(e, func(child typed.Expr) { found.expr(child, u.then(inner)) })
}

func (found uses) let(e *typed.Let, u use) {
	found.expr(e.Body, u)
	var most use
	for _, b := range e.Bindings {
		most = max(most, found.pattern(b.Pattern, u))
	}
	for _, b := range e.Bindings {
		if !e.Rec {
			most = found.pattern(b.Pattern, u)
		}
		found.expr(b.Expr, most)
	}
}

func (found uses) match(e *typed.Match, u use) {
	var scrutinee use
	for _, arm := range slices.Concat(e.Arms, e.Handlers) {
		found.expr(arm.Guard, u.then(inspected))
		found.expr(arm.Body, u)
		scrutinee = max(scrutinee, found.pattern(arm.Pattern, u))
	}
	found.expr(e.Scrutinee, scrutinee)
}

// pattern returns the use of a value that is bound to p, once p's scope has been seen.
func (found uses) pattern(p typed.Pattern, u use) use {
	switch p := p.(type) {
	case *typed.AnyPattern:
		return u.then(stored)
	case *typed.VarPattern:
		return max(u.then(stored), found[p.Ident].use)
	}
	return u.then(inspected)
}

// Maker returns what typed.Binding.Maker is for a right side.
func Maker(e typed.Expr) typed.Expr { return maker(e, map[*typed.Ident]typed.Expr{}) }

// Premature returns a variable of the group that b needs before it exists, and where, or nil.
func Premature(b *typed.Binding, group []*typed.Ident) (*typed.Ident, source.Span) {
	if _, ok := b.Expr.(*typed.Fun); ok {
		return nil, source.Span{}
	}
	found, allowed := uses{}, unused
	found.expr(b.Expr, returned)
	if b.Maker != nil {
		allowed = stored
	}
	for _, ident := range group {
		if u := found[ident]; u.use > allowed {
			return ident, u.at
		}
	}
	return nil, source.Span{}
}
