package typecheck

import (
	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/typed"
	"pocaml/internal/types"
	"pocaml/typecheck/scope"
)

// This file keeps the library's newer names from changing what a program means.
//
// After open List, a name that List has gained would hide the program's own. What happens instead
// depends on the name's types.Vintage. For an Added one, OCaml's meaning is tried first. If the
// program then has errors, it is checked once more with every such name giving way.

// readVintage says what the names of the library's next item are marked with. A floating attribute
// marks the items after it, and the result is that default for the next.
func (c *checker) readVintage(item ast.Item, unmarked types.Vintage) types.Vintage {
	c.env.Vintage, c.env.Replacement = vintageOf(item, unmarked)
	if _, floating := item.(*ast.AttributeItem); !floating {
		return unmarked
	}
	if c.env.Vintage == types.Removed { // the whole module, whose members need no warnings of their own
		c.self().Vintage, c.self().Replacement = types.Removed, c.env.Replacement
		return unmarked
	}
	return c.env.Vintage
}

// vintageOf reads the marks on an item of the library. It returns the current one if there are none.
func vintageOf(item ast.Item, current types.Vintage) (vintage types.Vintage, replacement string) {
	var attrs ast.Attributes
	switch item := item.(type) {
	case *ast.ValueItem:
		attrs = item.Bindings[0].Attrs
	case *ast.TypeItem:
		attrs = item.Decls[0].Attrs
	case *ast.AttributeItem:
		attrs = ast.Attributes{item.Attr}
	default:
		if own := ast.AttributesOf(item); own != nil {
			attrs = *own
		}
	}
	for _, a := range attrs {
		switch {
		case a.Name == "added":
			return types.Added, ""
		case a.Name == "removed":
			return types.Removed, a.Payload
		case a.Name == "since" && a.Payload == "5.3":
			return types.Since53, ""
		case a.Name == "since":
			return types.Since54, ""
		}
	}
	return current, ""
}

// givesWay reports whether a name that an open or an include brings leaves the earlier meaning in force.
func (c *checker) givesWay(newer, earlier types.Item, name ast.Name) bool {
	vintage, own := newer.About().Vintage, earlier.About().Span.IsUsers()
	switch {
	case c.unit.Library || vintage == types.Original || isNew(earlier):
		return false
	case vintage != types.Added && (vintage != types.Since53 || own):
		return true
	}
	c.contested = true
	if c.oldMeanings {
		c.report.OldMeaning(name, newer)
	}
	return c.oldMeanings
}

// isNew reports whether a name has not been in every release.
func isNew(item types.Item) bool {
	return item.About().Vintage != types.Original && item.About().Vintage != types.Extra
}

// meaning returns what a name means, given its latest binding.
func (c *checker) meaning(b *scope.Binding, name ast.Name) *scope.Binding {
	if b.Item.About().Vintage == types.Derived && isDerivedUse(name) {
		return b
	}
	earlier := b
	if b.Item.About().Vintage == types.Extra && b.Shadowed != nil {
		earlier = b.Shadowed
	}
	for earlier != nil && isNew(earlier.Item) {
		earlier = earlier.Shadowed
	}
	if earlier != nil && earlier != b && c.givesWay(b.Item, earlier.Item, name) {
		return earlier
	}
	// One of the program's files hides a new module, and also a submodule of the prelude.
	if b.Key.Space == types.Modules && (earlier == nil || c.env.FromPrelude(b)) && !c.unit.Library {
		if u := c.findUnit(name); u != nil && !u.Library {
			return unitBinding(u)
		}
	}
	return b
}

// withOldMeanings checks a program afresh, with each contested name giving way. It returns nil if
// that has errors too.
func (s *Session) withOldMeanings(main *Source) (*typed.Program, diag.List) {
	again := NewSession(s.loader)
	if again.oldMeanings = true; s.Index != nil {
		again.Index = new(Index)
	}
	program, diagnostics := again.checkProgram(main)
	if diagnostics.HasErrors() {
		return nil, nil
	}
	if s.Index != nil {
		*s.Index = *again.Index
	}
	return program, diagnostics
}
