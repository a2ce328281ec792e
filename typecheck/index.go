package typecheck

import (
	"pocaml/internal/source"
	"pocaml/internal/types"
)

// Index is what checking learns about the places in the user's files.
type Index struct {
	// Uses holds every occurrence of a name, definitions included. Copies of an
	// item, made by functors and includes, share its About().Span.
	Uses []Use

	// Types holds the type of every expression and pattern.
	Types []TypeAt

	scopes []scopeAt
}

// Use is an occurrence of a name, without its modules.
type Use struct {
	Span source.Span
	Item types.Item
}

// TypeAt is the type of a piece of text.
type TypeAt struct {
	Span source.Span
	Type *types.Type
}

type scopeAt struct {
	at   source.Span
	last *binding
}

func (c *checker) indexing(at source.Span) bool {
	return c.Index != nil && !c.unit.Library && at.End > at.Start
}

func (c *checker) recordUse(at source.Span, item types.Item) {
	if c.indexing(at) {
		c.Index.Uses = append(c.Index.Uses, Use{at, item})
	}
}

func (c *checker) recordDefinition(item types.Item) {
	if c.Index == nil {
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
	if c.indexing(at) {
		c.Index.Types = append(c.Index.Types, TypeAt{at, t})
	}
}

func (c *checker) recordScope(at source.Span) {
	if c.Index != nil && !c.unit.Library {
		c.Index.scopes = append(c.Index.scopes, scopeAt{at, c.env.last})
	}
}

// Scope returns what can be named without a module at a place, innermost first.
// Whole files are not listed: see Session.Module.
func (x *Index) Scope(file *source.File, offset int) []types.Item {
	var innermost scopeAt
	for _, scope := range x.scopes {
		if scope.at.Contains(file.Span(offset, offset)) && scope.at.Start >= innermost.at.Start {
			innermost = scope
		}
	}
	return visible(innermost.last)
}

func visible(last *binding) []types.Item {
	var items []types.Item
	seen := map[types.Key]bool{unknownNames: true}
	for b := last; b != nil; b = b.previous {
		if !seen[b.key] {
			seen[b.key] = true
			items = append(items, b.item)
		}
	}
	return items
}

// Module returns the module that a user's file or the library has under a name, or nil.
func (s *Session) Module(name string) *types.Module {
	b := s.quietly(func(c *checker) *binding { return unitBinding(c.findUnit(nameOnly(name))) })
	if b == nil {
		return nil
	}
	return b.item.(*types.Module)
}
