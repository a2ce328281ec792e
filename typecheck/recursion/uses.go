package recursion

import (
	"fmt"
	"slices"

	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// This file finds how much an expression needs of each variable.

// use says how much is needed of a value, from least to most.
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

type usedAt struct {
	use
	at source.Span
}

// walk goes backwards through an expression: once a scope has been seen, the uses of its
// variables say what is needed of their definitions.
type walk struct {
	*Rules
	found map[*typed.Ident]usedAt // the most that is needed of each variable, and where
}

func (w *walk) path(p typed.Path, u use, at source.Span) {
	if len(p.Names) > 0 {
		u = u.then(inspected)
	}
	if u > w.found[p.Root].use {
		w.found[p.Root] = usedAt{u, at}
	}
}

func (w *walk) expr(e typed.Expr, u use) {
	parts := inspected // what a node needs of its children, unless it is known to need less
	switch e := e.(type) {
	case *typed.Var:
		w.path(e.Path, u, e.Span)
	case *typed.Let:
		w.expr(e.Body, u)
		w.bindings(e.Bindings, e.Rec, u)
		return
	case *typed.LetItem:
		w.expr(e.Body, u)
		w.item(e.Item, u)
		return
	case *typed.Pack:
		w.module(e.Module, u)
		return
	case *typed.Sequence:
		for _, item := range e.Items[:len(e.Items)-1] {
			w.expr(item, u.then(stored))
		}
		w.expr(e.Items[len(e.Items)-1], u)
		return
	case *typed.If:
		w.expr(e.Cond, u.then(inspected))
		w.expr(e.Then, u)
		w.expr(e.Else, u)
		return
	case *typed.Match:
		if len(e.Effects) == 0 {
			w.expr(e.Scrutinee, w.arms(slices.Concat(e.Arms, e.Handlers), u))
			return
		}
	case *typed.Try:
		if len(e.Effects) == 0 {
			w.arms(e.Handlers, u)
			w.expr(e.Body, u)
			return
		}
	case *typed.While:
		w.expr(e.Cond, u.then(inspected))
		w.expr(e.Body, u.then(stored))
		return
	case *typed.For:
		w.expr(e.From, u.then(inspected))
		w.expr(e.To, u.then(inspected))
		w.expr(e.Body, u.then(stored))
		return
	case *typed.Apply:
		w.apply(e, u)
		return
	case *typed.Fun, *typed.Lazy:
		parts = delayed
	case *typed.Construct:
		if parts = stored; e.Constructor.Extension {
			w.path(e.Path, u.then(inspected), e.Span)
		}
	case *typed.Tuple, *typed.Variant, *typed.List:
		parts = stored
	case *typed.Array:
		if array := e.Type.Head(); len(array.Args) == 1 && !mayBeFloat(array.Args[0]) {
			parts = stored
		}
	case *typed.Record:
		if w.expr(e.From, u.then(inspected)); !e.Decl.Floats {
			parts = stored
		}
	}
	if w.contents(e) != nil {
		parts = returned
	}
	typed.Children(e, func(child typed.Expr) { w.expr(child, u.then(parts)) })
}

// mayBeFloat reports whether making an array of t has to look at its items.
func mayBeFloat(t *types.Type) bool {
	t = types.Stored(t)
	return t.Kind == types.Var || t.Builtin() == types.Float || t.Kind == types.Named && t.Decl.Local != types.Declared
}

// apply looks at an application. The arguments from the first skipped one on only wait in a closure.
func (w *walk) apply(e *typed.Apply, u use) {
	parts := inspected
	if e.Args[0] == nil || e.Calls("ref") {
		parts = stored
	}
	w.expr(e.Fn, u.then(parts))
	for _, arg := range e.Args {
		if arg == nil {
			parts = stored
		}
		w.expr(arg, u.then(parts))
	}
}

// bindings looks at the definitions of a let whose scope has been seen.
func (w *walk) bindings(list []*typed.Binding, rec bool, u use) {
	seen := make([]use, len(list))
	// Under rec, one definition may raise what is needed of another.
	for again := true; again; {
		again = false
		for i, b := range list {
			if needed := w.pattern(b.Pattern, u); needed > seen[i] {
				seen[i], again = needed, rec
				w.expr(b.Expr, needed)
			}
		}
	}
}

// arms looks at some arms, and returns what they need of the value that they match.
func (w *walk) arms(list []*typed.Arm, u use) (scrutinee use) {
	for _, arm := range list {
		w.expr(arm.Guard, u.then(inspected))
		w.expr(arm.Body, u)
		scrutinee = max(scrutinee, w.pattern(arm.Pattern, u))
	}
	return scrutinee
}

// pattern returns the use of a value that is bound to p, once p's scope has been seen.
func (w *walk) pattern(p typed.Pattern, u use) use {
	w.extensions(p, u)
	switch p := p.(type) {
	case *typed.AnyPattern:
		return u.then(stored)
	case *typed.VarPattern:
		return max(u.then(stored), w.found[p.Ident].use)
	case *typed.AliasPattern:
		return max(w.pattern(p.Pattern, u), w.found[p.Ident].use)
	}
	return u.then(inspected)
}

// extensions notes the modules whose exceptions a pattern tests for.
func (w *walk) extensions(p typed.Pattern, u use) {
	if construct, ok := p.(*typed.ConstructPattern); ok && construct.Constructor.Extension {
		w.path(construct.Path, u.then(inspected), construct.Span)
	}
	for _, inner := range typed.Subpatterns(p) {
		w.extensions(inner, u)
	}
}

// item looks at a definition whose scope has been seen.
func (w *walk) item(item typed.Item, u use) {
	switch item := item.(type) {
	case *typed.ValueItem:
		w.bindings(item.Bindings, item.Rec, u)
	case *typed.ModuleItem:
		w.module(item.Module, max(u.then(stored), w.found[item.Ident].use))
	case *typed.IncludeItem:
		w.module(item.Module, u.then(inspected))
	case *typed.RecModulesItem:
		for _, m := range item.Modules {
			w.module(m.Module, u.then(inspected))
		}
	case *typed.ClassItem:
		for _, part := range item.Parts() {
			w.expr(part, u.then(inspected))
		}
	case *typed.ExtensionItem, *typed.ExternalItem:
	default:
		panic(fmt.Sprintf("unknown item %T", item))
	}
}

func (w *walk) module(m typed.Module, u use) {
	switch m := m.(type) {
	case nil:
	case *typed.ModulePath:
		w.path(m.Path, u.then(inspected), m.Span) // its members may be copied
	case *typed.Struct:
		for _, item := range slices.Backward(m.Items) {
			w.item(item, u)
		}
	case *typed.Seal:
		w.module(m.Module, u)
	case *typed.Functor:
		w.module(m.Body, u.then(delayed))
	case *typed.ModuleApply:
		w.module(m.Functor, u.then(inspected))
		w.module(m.Arg, u.then(inspected))
	case *typed.Unpack: // every member is read at once
		w.expr(m.Expr, u.then(inspected))
	default:
		panic(fmt.Sprintf("unknown module %T", m))
	}
}
