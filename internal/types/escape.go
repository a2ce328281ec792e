package types

import (
	"fmt"
	"slices"
)

// namesDeeperType reports whether a local module type mentions a type, other than its own,
// that cannot be used at a level. If not, the module type may outlive its name.
func namesDeeperType(t *ModuleType, level Level) bool {
	e := &escape{level: level, seen: map[any]bool{}, own: map[*Module]bool{}}
	return e.moduleType(t)
}

type escape struct {
	level Level
	seen  map[any]bool
	own   map[*Module]bool // the signatures that have been entered
}

func (e *escape) visit(x any) bool {
	fresh := !e.seen[x]
	e.seen[x] = true
	return fresh
}

func (e *escape) moduleType(t *ModuleType) bool {
	if t.Owner == nil || t.Owner.Level <= e.level || e.own[t.Owner] || !e.visit(t) {
		return false
	}
	return t.Def == nil || e.module(t.Def)
}

func (e *escape) module(m *Module) bool {
	if m == nil || len(e.own) > maxAssumptions {
		return m != nil
	}
	e.own[m] = true
	if f := m.Functor(); f != nil {
		return e.module(f.Param) || e.module(f.Result)
	}
	return slices.ContainsFunc(m.Signature().Items(), e.item)
}

func (e *escape) item(item Item) (found bool) {
	part := func(t *Type, _ *Field) { found = found || e.typ(t) }
	switch item := item.(type) {
	case *Value:
		return e.typ(item.Type)
	case *Decl:
		item.EachPart(part)
		for _, constructor := range item.Constructors {
			part(constructor.Result, nil)
		}
		return found || item.Manifest != nil && e.typ(item.Manifest)
	case *Constructor:
		item.EachArgument(part)
		return found || e.typ(item.Result)
	case *Module:
		return e.module(item)
	case *ModuleType:
		return e.module(item.Def)
	default:
		panic(fmt.Sprintf("unknown member %T", item))
	}
}

func (e *escape) typ(t *Type) (found bool) {
	if t = t.Repr(); !e.visit(t) {
		return false
	}
	switch d := t.Decl; {
	case t.Kind == Package:
		found = e.moduleType(t.Package.Type)
	case t.Kind == Named && d.Level > e.level && !e.own[d.Owner]:
		found = !t.isAbbreviation() || e.typ(d.Manifest)
	}
	t.Children(func(child *Type) { found = found || e.typ(child) })
	return found
}
