package typecheck

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
	"pocaml/typecheck/coverage"
)

// This file checks patterns of polymorphic variants. While the arms of a match
// are being checked, a matched tag is merely allowed. Then the type is closed if
// the match would miss other tags; if it stays open, its tags become present.

func (c patterns) variantPattern(p *ast.VariantPattern, t *types.Type, vars *patternVars) typed.Pattern {
	tag := types.Tag{Name: p.Tag.Text}
	if p.Arg != nil {
		tag.Arg = c.fresh()
	}
	pattern := &typed.VariantPattern{
		Node: c.matchingTags(p, &types.Row{Tags: []types.Tag{tag}}, t, vars), Tag: tag.Name,
	}
	if p.Arg != nil {
		pattern.Arg = c.pattern(p.Arg, tag.Arg, vars)
	}
	return pattern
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
	allowed := slices.Clone(tags)
	for i := range allowed {
		allowed[i].Present = false
	}
	or := &typed.OrPattern{Node: c.matchingTags(p, &types.Row{Tags: allowed, Name: name}, t, vars)}
	for _, tag := range tags {
		alternative := &typed.VariantPattern{Node: or.Node, Tag: tag.Name}
		if tag.Arg != nil {
			alternative.Arg = &typed.AnyPattern{Node: typed.Node{Span: p.Loc, Type: tag.Arg}}
		}
		or.Alternatives = append(or.Alternatives, alternative)
	}
	return or
}

func (c patterns) matchingTags(p ast.Pattern, row *types.Row, t *types.Type, vars *patternVars) typed.Node {
	// A tag that a closed type lacks must clash, not be dropped.
	if head := t.Head(); head.Kind == types.Variant && (head.Row.Closed || head.Row.Fixed) {
		for i, tag := range row.Tags {
			row.Tags[i].Present = head.Row.Find(tag.Name) == nil && (len(row.Tags) == 1 || head.Row.Exact())
		}
	}
	own := types.NewVariant(c.level, row)
	vars.variants = append(vars.variants, own)
	return c.matching(p, own, t)
}

// settleVariants finishes the types of the tags in patterns that are tried in turn.
func (c patterns) settleVariants(vars *patternVars, patterns ...typed.Pattern) {
	if len(vars.variants) == 0 || len(patterns) == 0 {
		return
	}
	for _, t := range coverage.MustClose(patterns) {
		if t = t.Head(); t.Kind == types.Variant && !t.Row.Closed && !t.Row.Fixed {
			c.store.SetRow(t, &types.Row{Tags: t.Row.Tags, Closed: true, Name: t.Row.Name})
		}
	}
	for _, t := range vars.variants {
		if t = t.Head(); t.Kind == types.Variant && !t.Row.Closed &&
			slices.ContainsFunc(t.Row.Tags, func(tag types.Tag) bool { return !tag.Present }) {
			tags := slices.Clone(t.Row.Tags)
			for i := range tags {
				tags[i].Present = true
			}
			c.store.SetRow(t, &types.Row{Tags: tags, Name: t.Row.Name})
		}
	}
	c.checkHashes(vars.variants, patterns[0].Base().Span)
	vars.variants = nil
}

// checkHashes refuses to match a type in which two tags are the same integer at run time.
func (c patterns) checkHashes(variants []*types.Type, at source.Span) {
	seen := map[*types.Type]bool{}
	for _, t := range variants {
		if t = t.Repr(); seen[t] || t.Head().Kind != types.Variant {
			continue
		}
		seen[t] = true
		names := map[int64]string{}
		for _, tag := range t.Head().Row.Tags {
			hash := types.TagHash(tag.Name)
			if other, taken := names[hash]; taken {
				c.report.SameHash(at, other, tag.Name)
			}
			names[hash] = tag.Name
		}
	}
}
