package coverage

import (
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// This file decides which polymorphic variants a match closes.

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
	if row := types.RowOf(t); row != nil {
		for _, tag := range row.Tags {
			if tag.Present || !row.Closed {
				n++
			}
		}
	}
	return n
}

// MustClose returns the types of the polymorphic variants that patterns, tried in
// turn, would not cover if those types could have further tags.
func MustClose(patterns []typed.Pattern) (closed []*types.Type) {
	var rows []row
	for _, p := range patterns {
		rows = append(rows, row{cells: []*cell{simplify(p)}})
	}
	(&search{budget: searchBudget}).press(rows, func(t *types.Type) { closed = append(closed, t) })
	return closed
}
