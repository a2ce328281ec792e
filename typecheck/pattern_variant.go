package typecheck

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/typed"
	"pocaml/internal/types"
	"pocaml/typecheck/coverage"
)

// This file checks patterns of polymorphic variants. While the arms of a match
// are being checked, a matched tag is merely allowed. Then the type is closed if
// the match would miss other tags; if it stays open, its tags become present.
//
// A match does not look at the tags that the value's type so far merely allows, or else what it
// infers would depend on what happened to be checked before it. It works on a stand-in that
// has only the present tags, and the two are unified once the match has had its say.

// standIn is an open variant that patterns match in place of a closed one.
type standIn struct {
	real, open *types.Type
	first      ast.Pattern
}

// standInFor returns the type that a pattern p for some tags of a t is to match.
func (c patterns) standInFor(t *types.Type, p ast.Pattern) *types.Type {
	real := t.Head()
	if real.Kind != types.Variant || !real.Flexible() || !real.Row.Closed || c.inAnnotation || c.oldMeanings {
		return t
	}
	for _, s := range c.standIns {
		if s.real.Head() == real {
			return s.open
		}
	}
	present := slices.DeleteFunc(slices.Clone(real.Row.Tags), func(tag types.Tag) bool { return !tag.Present })
	open := types.NewVariant(max(real.Level, c.level), &types.Row{Tags: present})
	c.standIns = append(c.standIns, standIn{real, open, p})
	// Looking at those tags is safe too, and accepts other programs, so that is tried if this fails.
	c.contested, c.strictVariants = c.contested || !c.unit.Library, c.strictVariants || !c.unit.Library
	return open
}

func (c patterns) variantPattern(p *ast.VariantPattern, t *types.Type, vars *patternVars) typed.Pattern {
	tag := types.Tag{Name: p.Tag.Text}
	if p.Arg != nil {
		tag.Arg = c.fresh()
	}
	pattern := &typed.VariantPattern{
		Node: c.matchingTags(p, &types.Row{Tags: []types.Tag{tag}}, t, vars), Tag: tag.Name,
	}
	c.checkStillAllowed(pattern)
	if p.Arg != nil {
		pattern.Arg = c.pattern(p.Arg, tag.Arg, vars)
	}
	return pattern
}

// checkStillAllowed looks at a tag's pattern once its type is final, which may be without that tag.
func (c patterns) checkStillAllowed(p *typed.VariantPattern) {
	if p.Type.Head().Flexible() {
		c.laterWarning(func() {
			if row := types.RowOf(p.Type); row != nil && row.Exact() && row.Find(p.Tag) == nil {
				c.report.TagRuledOut(p)
			}
		})
	}
}

// tagsPattern checks #t, which is an or-pattern of the tags of t.
func (c patterns) tagsPattern(p *ast.TagsPattern, t *types.Type, vars *patternVars) typed.Pattern {
	d := c.findType(p.Type)
	if d == nil {
		return c.bad(p.Loc, t)
	}
	name := types.NewNamed(c.level, d, c.store.Instances(c.level, d.Params...)...)
	tags := c.typeExprs.tagsOf(name, p.Loc)
	if len(tags) == 0 {
		return c.bad(p.Loc, t)
	}
	or := &typed.OrPattern{Node: c.matchingTags(p, &types.Row{Tags: slices.Clone(tags), Name: name}, t, vars)}
	for _, tag := range tags {
		alternative := &typed.VariantPattern{Node: or.Node, Tag: tag.Name}
		if tag.Arg != nil {
			alternative.Arg = &typed.AnyPattern{Node: typed.Node{Span: p.Loc, Type: tag.Arg}}
		}
		c.checkStillAllowed(alternative)
		or.Alternatives = append(or.Alternatives, alternative)
	}
	return or
}

func (c patterns) matchingTags(p ast.Pattern, row *types.Row, t *types.Type, vars *patternVars) typed.Node {
	t = c.standInFor(t, p)
	known := types.RowOf(t)
	for i, tag := range row.Tags {
		// A tag that a closed type lacks must clash, not be dropped.
		lacking := known != nil && (known.Closed || known.Fixed) && known.Find(tag.Name) == nil
		row.Tags[i].Present = lacking && (len(row.Tags) == 1 || known.Exact())
		row.Tags[i].Matched = !row.Tags[i].Present
	}
	own := types.NewVariant(c.level, row)
	vars.variants = append(vars.variants, own)
	return c.matching(p, own, t)
}

// settleVariants finishes the types of the tags in patterns that are tried in turn.
func (c patterns) settleVariants(vars *patternVars, patterns ...typed.Pattern) {
	if len(vars.variants) == 0 {
		return
	}
	for _, t := range coverage.MustClose(patterns) {
		if t = t.Head(); t.Kind == types.Variant && !t.Row.Closed && !t.Row.Fixed {
			c.store.SetRow(t, &types.Row{Tags: t.Row.Tags, Closed: true, Name: t.Row.Name})
		}
	}
	settled := map[*types.Type]bool{}
	for _, t := range vars.variants {
		if t = t.Head(); t.Kind == types.Variant && t.Flexible() && !settled[t] {
			row := *t.Row
			row.Tags = slices.Clone(row.Tags)
			for i, tag := range row.Tags {
				row.Tags[i].Present, row.Tags[i].Matched = tag.Present || !row.Closed, false
			}
			c.store.SetRow(t, &row)
			settled[t] = true
		}
	}
	for _, s := range c.standIns {
		c.matching(s.first, s.open, s.real)
	}
	vars.variants, c.standIns = nil, nil
}
