package coverage

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// This file makes up and prints the values that a match misses.

// missing returns a value that passes no test of the column, or nil if there is
// none. A cell with no source stands for one that has no name.
func (s *split) missing() *cell {
	if len(s.groups) == 0 {
		return &cell{}
	}
	switch p := s.groups[0].example.source.(type) {
	case *typed.ConstructPattern:
		return s.missingConstructor(p)
	case *typed.VariantPattern:
		return s.missingTag(p)
	case *typed.RangePattern:
		return s.missingChar(p)
	case *typed.Literal:
		if p.Value.Kind == ast.Char {
			return s.missingChar(p)
		}
		return s.firstUnused(p, func(n int64) head {
			switch p.Value.Kind {
			case ast.String:
				return head{text: strings.Repeat("*", int(n))}
			case ast.Float:
				return head{number: int64(math.Float64bits(float64(n)))}
			}
			return head{number: n}
		})
	case *typed.ArrayPattern:
		array := s.firstUnused(p, func(n int64) head { return head{number: n} })
		array.args = make([]*cell, array.head.number)
		return array
	}
	return nil
}

func (s *split) firstUnused(p typed.Pattern, nth func(int64) head) *cell {
	for n := int64(0); ; n++ {
		if h := nth(n); s.byHead[h] == nil {
			return &cell{head: h, source: p, madeUp: true}
		}
	}
}

func (s *split) missingChar(p typed.Pattern) *cell {
	if len(s.groups) == 256 {
		return nil
	}
	const readable = "abcxyzABCXYZ0123456789 !"
	return s.firstUnused(p, func(n int64) head {
		if n < int64(len(readable)) {
			return head{number: int64(readable[n])}
		}
		return head{number: (n + ' ' - int64(len(readable))) % 256}
	})
}

// maxAlternatives is how many missing constructors an example lists.
const maxAlternatives = 5

func oneOf(cells []*cell) *cell {
	switch len(cells) {
	case 0:
		return nil
	case 1:
		return cells[0]
	}
	return &cell{or: cells}
}

func (s *split) missingConstructor(p *typed.ConstructPattern) *cell {
	if p.Constructor.Extension {
		return &cell{}
	}
	var absent []*cell
	for _, constructor := range p.Constructor.Decl.Constructors {
		if h := (head{text: constructor.Name}); s.byHead[h] == nil &&
			!slices.ContainsFunc(constructor.Args, isEmptyType) {
			absent = append(absent, &cell{head: h, source: p, args: make([]*cell, len(constructor.Args))})
		}
	}
	return oneOf(absent)
}

func isEmptyType(t *types.Type) bool {
	d := types.Definition(t)
	return d != nil && d.Kind == types.Sum && len(d.Constructors) == 0
}

func (s *split) missingTag(p *typed.VariantPattern) *cell {
	row := types.RowOf(p.Type)
	if row == nil {
		return &cell{}
	}
	var absent []*cell
	for _, tag := range row.Tags {
		if h := (head{text: tag.Name}); s.byHead[h] == nil && !tag.Bare {
			absent = append(absent, &cell{head: h, source: p})
			if tag.Arg != nil {
				absent[len(absent)-1].args = []*cell{nil}
			}
		}
	}
	if len(absent) == 0 && !row.Closed {
		return s.firstUnused(p, func(n int64) head { return head{text: "AnyOtherTag" + strings.Repeat("'", int(n))} })
	}
	return oneOf(absent)
}

// widened returns an example with _ for each value that was made up.
func (c *cell) widened() *cell {
	if c == nil || c.madeUp || c.source == nil {
		return nil
	}
	wide := &cell{head: c.head, source: c.source}
	for _, arg := range c.args {
		wide.args = append(wide.args, arg.widened())
	}
	return wide
}

// The contexts in which an example may stand, from loosest to tightest.
const (
	whole = iota
	listTail
	listHead
	constructorArgument
)

// String returns the value as a pattern.
func (c *cell) String() string { return c.text(whole) }

func (c *cell) text(context int) string {
	switch {
	case c == nil:
		return "_"
	case c.or != nil:
		return parenthesised(joinCells(c.or[:min(len(c.or), maxAlternatives)], " | ", whole), context > whole)
	}
	switch p := c.source.(type) {
	case *typed.ConstructPattern:
		return c.applied(c.head.text, context)
	case *typed.VariantPattern:
		return c.applied("`"+c.head.text, context)
	case *typed.TuplePattern:
		return c.tuple(p.Type.Head())
	case *typed.ArrayPattern:
		return "[|" + joinCells(c.args, "; ", listTail) + "|]"
	case *typed.LazyPattern:
		return c.applied("lazy", context)
	case *typed.RecordPattern:
		return c.record(p.Decl)
	case *typed.RangePattern:
		return c.literal(ast.Char, context)
	case *typed.Literal:
		return c.literal(p.Value.Kind, context)
	}
	return "_"
}

func (c *cell) applied(name string, context int) string {
	switch {
	case len(c.args) == 0:
		return name
	case name == "::":
		return parenthesised(c.args[0].text(listHead)+" :: "+c.args[1].text(listTail), context > listTail)
	case len(c.args) == 1:
		name += " " + c.args[0].text(constructorArgument)
	default:
		name += " (" + joinCells(c.args, ", ", listTail) + ")"
	}
	return parenthesised(name, context == constructorArgument)
}

func (c *cell) tuple(t *types.Type) string {
	if t.Kind != types.Tuple || len(t.Args) != len(c.args) {
		return "(" + joinCells(c.args, ", ", listTail) + ")"
	}
	var items []string
	for i, label := range t.Labels() {
		if label != "" {
			items = append(items, "~"+label+":"+c.args[i].text(constructorArgument))
		} else {
			items = append(items, c.args[i].text(listTail))
		}
	}
	return "(" + strings.Join(items, ", ") + ")"
}

func (c *cell) record(d *types.Decl) string {
	var fields []string
	for i, arg := range c.args {
		if arg != nil {
			fields = append(fields, d.Fields[i].Name+" = "+arg.text(listTail))
		}
	}
	if len(fields) == 0 {
		return "_"
	}
	if len(fields) < len(c.args) {
		fields = append(fields, "_")
	}
	return "{ " + strings.Join(fields, "; ") + " }"
}

func (c *cell) literal(kind ast.ConstKind, context int) string {
	n := c.head.number
	text := strconv.FormatInt(n, 10) + map[ast.ConstKind]string{ast.Int32: "l", ast.Int64: "L",
		ast.Nativeint: "n"}[kind]
	switch kind {
	case ast.String:
		text = strconv.QuoteToASCII(c.head.text)
	case ast.Char:
		if text = strconv.QuoteRuneToASCII(rune(n)); n > '~' {
			text = `'\` + strconv.FormatInt(n, 10) + `'`
		}
	case ast.Float:
		if text = strconv.FormatFloat(math.Float64frombits(uint64(n)), 'g', -1, 64); !strings.ContainsAny(text, ".e") {
			text += "."
		}
	}
	return parenthesised(text, text[0] == '-' && context == constructorArgument)
}

func joinCells(cells []*cell, separator string, context int) string {
	texts := make([]string, len(cells))
	for i, c := range cells {
		texts[i] = c.text(context)
	}
	return strings.Join(texts, separator)
}

func parenthesised(text string, needed bool) string {
	if needed {
		return "(" + text + ")"
	}
	return text
}

func mayBeEmpty(t *types.Type, seen map[any]bool) (found bool) {
	if t = t.Repr(); seen[t] {
		return false
	}
	seen[t] = true
	look := func(part *types.Type) { found = found || mayBeEmpty(part, seen) }
	t.Children(look)
	if d := t.Decl; t.Kind == types.Named && !seen[d] {
		seen[d] = true
		d.EachPart(func(part *types.Type, _ *types.Field) { look(part) })
		if d.Manifest != nil {
			look(d.Manifest)
		}
	}
	return found || isEmptyType(t)
}

// MayBeEmpty reports whether t, or a type that its values hold, has no constructors.
func MayBeEmpty(t *types.Type) bool { return mayBeEmpty(t, map[any]bool{}) }
