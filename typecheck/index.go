package typecheck

import (
	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/types"
	"pocaml/typecheck/scope"
)

// Index is what checking learns about the places in the user's files.
type Index struct {
	// Trees holds the files that have been read.
	Trees []*ast.File

	// Uses holds every occurrence of a name, definitions included, and some twice.
	// Copies of an item, made by functors and includes, share its About().Span.
	Uses []Use

	// Ties holds the pairs of items that must keep the same name.
	Ties []Tie

	// Types holds the type of every expression and pattern.
	Types []TypeAt

	scopes []scopeAt
}

// Use is an occurrence of a name, without its modules. Its Span is empty if the
// name is only implied, as Array and get are by a.(i).
type Use struct {
	Span source.Span
	Item types.Item
}

// Tie is an item, and what a signature or a repeated definition says of it.
type Tie struct {
	Defined, Required types.Item
}

// TypeAt is the type of a piece of text.
type TypeAt struct {
	Span source.Span
	Type *types.Type
}

type scopeAt struct {
	at   source.Span
	last *scope.Binding
}

// index returns the Index if the file at hand belongs in one, and otherwise nil.
func (c *checker) index() *Index {
	if c.unit.Library {
		return nil
	}
	return c.Index
}

func (c *checker) recordUse(at source.Span, item types.Item) {
	if x := c.index(); x != nil && at.Valid() && item.About().Name != "" {
		x.Uses = append(x.Uses, Use{at, item})
	}
}

func (c *checker) recordDefinition(item types.Item) {
	if c.index() == nil {
		return
	}
	types.EachName(item, func(part types.Item) {
		c.recordUse(part.About().Span, part)
		if constructor, ok := part.(*types.Constructor); ok && constructor.Inline != nil {
			for _, field := range constructor.Inline.Fields {
				c.recordUse(field.Span, field)
			}
		}
	})
}

func (c *checker) recordType(at source.Span, t *types.Type) {
	if x := c.index(); x != nil && at.End > at.Start {
		x.Types = append(x.Types, TypeAt{at, t})
	}
}

func (c *checker) recordScope(at source.Span) {
	if x := c.index(); x != nil {
		x.scopes = append(x.scopes, scopeAt{at, c.env.Last})
	}
}

// indexPartial checks what there is of a definition with a syntax error, and
// returns its values, marked Broken. It leaves nothing that could earn a message.
func (c *checker) indexPartial(item *ast.BadItem, rest source.Span) map[string]*types.Value {
	outer := c.env.Last
	c.report.Silently(func() { c.modules.item(item.Partial, rest) })
	values, members := map[string]*types.Value{}, c.self().Signature()
	for b := c.env.Last; b != outer; b = b.Previous {
		if members.Find(b.Key.Space, b.Key.Name) != b.Item {
			continue
		}
		if v, ok := b.Item.(*types.Value); ok && v.Name != "" {
			v.Broken, values[v.Name] = true, v
		} else {
			members.Remove(b.Key)
		}
	}
	c.env.Leave(outer)
	return values
}

// ties is the inclusion.Observer that fills an Index, which may be nil.
type ties struct{ *Index }

// Members ties what a signature requires to the members of m, whether or not
// their types fit.
func (x ties) Members(m, spec *types.Module) {
	if x.Index == nil {
		return
	}
	for _, required := range spec.Signature().Items() {
		key := types.KeyOf(required)
		if item := m.Signature().Find(key.Space, key.Name); item != nil {
			x.tie(item, required)
		}
	}
}

func (x ties) tie(item, required types.Item) {
	x.Ties = append(x.Ties, Tie{item, required})
	switch item := item.(type) {
	case *types.Decl:
		x.Parts(item, required.(*types.Decl))
	case *types.Constructor:
		x.Parts(item.Inline, required.(*types.Constructor).Inline)
	}
}

// Parts ties the constructors and fields of two types.
func (x ties) Parts(d, spec *types.Decl) {
	if x.Index == nil || d == nil || spec == nil {
		return
	}
	if d.Kind == types.Abstract && d.Manifest != nil && types.Definition(d.Manifest) != nil {
		d = types.Definition(d.Manifest)
	}
	for _, required := range spec.Constructors {
		if own := d.Constructor(required.Name); own != nil {
			x.tie(own, required)
		}
	}
	for _, required := range spec.Fields {
		if own := d.Field(required.Name); own != nil {
			x.tie(own, required)
		}
	}
}

// Scope returns what can be named without a module at a place, innermost first.
// It is exact at a name that is not defined, and may elsewhere lack what the
// nearest definition binds. Whole files are not listed: see Session.Module.
func (x *Index) Scope(file *source.File, offset int) []types.Item {
	var innermost scopeAt
	for _, outer := range x.scopes {
		if outer.at.Contains(file.Span(offset, offset)) && outer.at.Start >= innermost.at.Start {
			innermost = outer
		}
	}
	return scope.Visible(innermost.last)
}

// Module returns the module that a user's file or the library has under a name, or nil.
func (s *Session) Module(name string) *types.Module {
	b := s.quietly(func(c *checker) *scope.Binding { return unitBinding(c.findUnit(nameOnly(name))) })
	if b == nil {
		return nil
	}
	return b.Item.(*types.Module)
}
