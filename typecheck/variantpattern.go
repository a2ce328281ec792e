package typecheck

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// This file checks patterns of polymorphic variants. While the arms of a match
// are being checked, a matched tag is merely allowed. Then the type is closed if
// the match would miss other tags; if it stays open, its tags become present.

func (c *checker) variantPattern(p *ast.VariantPattern, t *types.Type, vars *patternVars) typed.Pattern {
	tag := types.Tag{Name: p.Tag.Text}
	if p.Arg != nil {
		tag.Arg = c.fresh()
	}
	pattern := &typed.VariantPattern{Node: c.matchingTags(p, &types.Row{Tags: []types.Tag{tag}}, t, vars), Tag: tag.Name}
	if p.Arg != nil {
		pattern.Arg = c.pattern(p.Arg, tag.Arg, vars)
	}
	return pattern
}

// tagsPattern checks #t, which is an or-pattern of the tags of t.
func (c *checker) tagsPattern(p *ast.TagsPattern, t *types.Type, vars *patternVars) typed.Pattern {
	d := c.findType(p.Type)
	if d == nil {
		return c.bad(p.Loc, t)
	}
	name := types.NewNamed(c.level, d, c.store.Instances(c.level, d.Params...)...)
	tags := c.tagsOf(name, p.Loc)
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

func (c *checker) matchingTags(p ast.Pattern, row *types.Row, t *types.Type, vars *patternVars) typed.Node {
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
func (c *checker) settleVariants(vars *patternVars, patterns ...typed.Pattern) {
	if len(vars.variants) == 0 || len(patterns) == 0 {
		return
	}
	var rows []row
	for _, p := range patterns {
		rows = append(rows, row{cells: []*cell{simplify(p)}})
	}
	var closed []*types.Type
	(&search{budget: searchBudget}).press(rows, func(t *types.Type) { closed = append(closed, t) })
	for _, t := range closed {
		if t = t.Head(); t.Kind == types.Variant && !t.Row.Closed && !t.Row.Fixed {
			c.store.SetRow(t, &types.Row{Tags: t.Row.Tags, Closed: true, Name: t.Row.Name})
		}
	}
	for _, t := range vars.variants {
		if t = t.Head(); t.Kind == types.Variant && !t.Row.Closed && slices.ContainsFunc(t.Row.Tags, func(tag types.Tag) bool { return !tag.Present }) {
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
func (c *checker) checkHashes(variants []*types.Type, at source.Span) {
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
				c.errorf(at, "the tags `%s and `%s have the same hash, so they cannot be told apart", other, tag.Name).Hintf("rename one of them")
			}
			names[hash] = tag.Name
		}
	}
}

// press reports whether rows would match every value if each variant had just
// the tags that they name. It calls closing, if set, on the type of each column
// of tags whose other rows would not.
func (s *search) press(rows []row, closing func(*types.Type)) bool {
	if len(rows) == 0 || len(rows[0].cells) == 0 {
		return len(rows) > 0
	}
	if !s.spend(rows) {
		return false
	}
	split := splitColumn(rows, 0)
	if len(split.groups) == 0 {
		return s.press(split.others(), closing)
	}
	all := true
	for _, g := range split.groups {
		all = s.press(split.specialize(g), closing) && all
	}
	example := split.groups[0].example
	tags, isVariant := example.source.(*typed.VariantPattern)
	if isVariant && closing != nil && !s.press(split.others(), nil) {
		closing(tags.Type)
	}
	if isVariant && len(split.groups) >= neededTags(tags.Type) || !isVariant && split.missing() == nil {
		return all
	}
	return s.press(split.others(), closing) && all
}

// neededTags counts the tags that a column of type t must name. A tag of an open
// type may come from another column of the match.
func neededTags(t *types.Type) (n int) {
	if t = t.Head(); t.Kind == types.Variant {
		for _, tag := range t.Row.Tags {
			if tag.Present || !t.Row.Closed {
				n++
			}
		}
	}
	return n
}
