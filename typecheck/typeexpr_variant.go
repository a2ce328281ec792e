package typecheck

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/types"
)

// This file translates the types of polymorphic variants.

func (c typeExprs) variantType(t *ast.VariantType) *types.Type {
	variant := &types.Type{Kind: types.Variant, Level: c.level, Origin: t.Loc}
	row := &types.Row{Closed: t.Bound != ast.AtLeast}
	index := map[string]int{}
	add := func(at source.Span, tag types.Tag) {
		tag.Present = t.Bound != ast.AtMost ||
			slices.ContainsFunc(t.Required, func(n ast.Name) bool { return n.Text == tag.Name })
		if tag.Present && (tag.Bare || len(tag.Also) > 0) {
			c.report.ConjunctionPresent(at, tag)
			for _, also := range tag.Also {
				c.equateTypes(at, tag.Arg, also)
			}
			tag.Bare, tag.Also = false, nil
		}
		i, repeated := index[tag.Name]
		switch {
		case !repeated:
			index[tag.Name] = len(row.Tags)
			row.Tags = append(row.Tags, tag)
		case (tag.Arg == nil) != (row.Tags[i].Arg == nil):
			c.report.TagListedTwice(at, tag)
		case tag.Arg != nil:
			for _, arg := range tag.Args() {
				c.equateTypes(at, row.Tags[i].Arg, arg)
			}
		}
	}
	for _, r := range t.Rows {
		if r.Inherit == nil {
			add(r.Loc, c.tag(r, variant))
			continue
		}
		inherited := c.translate(r.Inherit)
		tags := c.tagsOf(inherited, r.Loc)
		for _, tag := range tags {
			add(r.Loc, tag)
		}
		if v, ok := r.Inherit.(*ast.VarType); ok && tags != nil && inherited.Repr().Kind != types.Named {
			c.report.InheritsVariable(v)
		}
		if len(t.Rows) == 1 && inherited.Repr().Kind == types.Named {
			row.Name = inherited
		}
	}
	for _, name := range t.Required {
		if _, listed := index[name.Text]; !listed {
			c.report.TagNotAllowed(name)
		}
	}
	if a, b, found := row.Collision(); found {
		c.report.SameHash(t.Loc, a, b)
	}
	variant.Row = types.NewVariant(c.level, row).Row
	return variant
}

// tag translates one tag of a variant type.
func (c typeExprs) tag(r *ast.Row, variant *types.Type) types.Tag {
	tag := types.Tag{Name: r.Tag.Text}
	args := c.all(r.Args)
	if len(args) == 0 {
		return tag
	}
	tag.Arg, tag.Also, tag.Bare = args[0], args[1:], r.Constant
	// An annotation promises nothing that inference does not find too, so `A of & t may safely be read as `A of t.
	if tag.Bare && c.variables.annotating {
		tag.Bare = false
		c.laterWarning(func() {
			if row := types.RowOf(variant); row != nil && row.Find(tag.Name) != nil && row.Find(tag.Name).Present {
				c.report.ConjunctionPresent(r.Loc, tag)
			}
		})
	}
	return tag
}

// tagsOf returns the tags of a type that must be an exact polymorphic variant.
func (c typeExprs) tagsOf(t *types.Type, at source.Span) []types.Tag {
	head := t.Head()
	switch {
	case head.Kind == types.Variant && head.Row.Exact():
		return head.Row.Tags
	case head.Kind == types.Var && !head.Origin.Valid():
		c.report.Excuse()
	default:
		c.report.NotAVariant(at, t)
	}
	return nil
}
