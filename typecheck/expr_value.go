package typecheck

import (
	"slices"

	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// This file holds the syntactic half of the value restriction.

// isValue reports whether evaluating e can create no mutable state that its
// result could hold, so that its type may be generalised in full.
func isValue(e typed.Expr) bool {
	switch e := e.(type) {
	case nil, *typed.Bad, *typed.Literal, *typed.Format, *typed.Var, *typed.Fun:
		return true
	case *typed.Sequence:
		return isValue(e.Items[len(e.Items)-1])
	case *typed.Let:
		return allValues(e.Bindings) && isValue(e.Body)
	case *typed.If:
		return isValue(e.Then) && isValue(e.Else)
	case *typed.Array:
		return len(e.Items) == 0
	case typed.ObjectExpr:
		return isValueObject(e)
	case *typed.Apply:
		if e.Args[0] != nil && !e.Adapts && !e.Calls("raise") && !makesNoObject(e) {
			return false
		}
	case *typed.Record:
		for i, field := range e.Decl.Fields {
			if field.Mutable && e.Fields[i] != nil {
				return false
			}
		}
	case *typed.LetItem:
		if m, ok := e.Item.(*typed.ModuleItem); !ok || !isValueModule(m.Module) {
			return false
		}
		return isValue(e.Body)
	case *typed.Pack:
		return isValueModule(e.Module)
	case *typed.Match:
		if len(e.Effects) > 0 {
			return false
		}
	case *typed.Try, *typed.SetField, *typed.While, *typed.For:
		return false
	}
	all := true
	typed.Children(e, func(child typed.Expr) { all = all && isValue(child) })
	return all
}

func allValues(bindings []*typed.Binding) bool {
	return !slices.ContainsFunc(bindings, func(b *typed.Binding) bool { return !b.IsValue })
}

func isValueModule(m typed.Module) bool {
	switch m := m.(type) {
	case *typed.ModuleApply:
		return false
	case *typed.Seal:
		return isValueModule(m.Module)
	case *typed.Unpack:
		return isValue(m.Expr)
	case *typed.Struct:
		return !slices.ContainsFunc(m.Items, func(item typed.Item) bool { return !isValueItem(item) })
	}
	return true
}

func isValueItem(item typed.Item) bool {
	switch item := item.(type) {
	case *typed.ValueItem:
		return allValues(item.Bindings)
	case *typed.ModuleItem:
		return isValueModule(item.Module)
	case *typed.IncludeItem:
		return isValueModule(item.Module)
	case *typed.ClassItem:
		return false
	case *typed.ExtensionItem:
		return item.Rebind != nil
	}
	return true
}

// checkExported looks for weak variables that are left in what a file without an interface defines.
// OCaml compiles each file on its own, so it cannot wait for a later one to solve them.
func (c core) checkExported(m *types.Module) {
	if c.unit.Library || c.file.Source.Kind != source.ML || c.file.Generated || c.report.Failures() > 0 {
		return
	}
	inferred := func(m *types.Module) bool {
		return m.Span.File == c.file.Source && m.Alias() == nil && m.Named() == nil
	}
	weak := func(v *types.Type) bool { return v.Level != types.Generic }
	eachMember(m, inferred, func(item types.Item) {
		if v, ok := item.(*types.Value); ok && v.Span.File == c.file.Source &&
			slices.ContainsFunc(c.store.Variables(v.Type), weak) {
			c.report.NotGeneral(v)
		}
	})
}

// watchWeak looks, once the file is checked, at what the weak variables of a structure's definition became.
// OCaml does not let them be a type that is only declared after it.
func (c core) watchWeak(b *letBinding) {
	if c.unit.Library || c.file.Source.Kind != source.ML || len(b.vars) == 0 {
		return
	}
	weak := slices.DeleteFunc(c.store.Variables(b.want.Type), func(v *types.Type) bool { return v.Level > c.level })
	if len(weak) == 0 {
		return
	}
	c.laterWarning(func() {
		for _, t := range c.namedIn(weak...) {
			if at := t.Decl.Span; at.File == b.Span.File && at.Start > b.Span.End && t.Decl.Manifest == nil {
				c.report.TypeFromLater(b.vars[0].value, t.Decl)
				return
			}
		}
	})
}
