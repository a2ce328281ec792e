package lower

import (
	"fmt"
	"math"
	"reflect"
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/ir"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// A key is one of the answers that the test of a column can give. No value has two keys.
type key struct {
	boxed       bool    // a constructor or a tag that has arguments
	number      int64   // a tag, an integer, the bits of a float, an array's length
	width       int64   // how many more characters follow number, in a range
	text        string  // a string
	constructor ir.Atom // of an extension
}

// A column sorts rows by what they ask of one occurrence.
type column struct {
	on       *occurrence
	rows     []row         // all that may be sorted
	sample   typed.Pattern // any of its patterns, to show what kind of test it is
	branches []*branch     // in the order of the source
	byKey    map[key]*branch
	others   []row   // the rows for a value that has none of the keys
	cuts     []int64 // where the ranges of characters have to be divided, in order
}

// A branch holds the rows that are left when the value has some key.
type branch struct {
	key
	rows  []row
	entry *target
}

// An answer is a key that a row accepts, and the rest of the row in that case.
type answer struct {
	key
	anything bool
	rest     row
}

// partition sorts as many of rows into a column as the budget allows, and says how many that was.
func (m *matcher) partition(on *occurrence, rows []row) (c *column, taken int) {
	c = &column{on: on, rows: rows, byKey: map[key]*branch{}}
	last := len(rows) - 1
	for rows[last].find(on) < 0 {
		last--
	}
	for i := range rows {
		r := &rows[i]
		// Copying the rows after the last one that tests this part would save no test of it.
		if i > last {
			return c, i
		}
		if i > 0 && (r.awaitsEquations(on) || !c.suits(r)) {
			return c, i
		}
		answers := m.answers(c, r)
		cost, possible := c.cost(r, answers)
		if !possible || cost > 0 && cost > m.budget {
			return c, i
		}
		m.budget -= cost
		for _, a := range answers {
			c.place(a)
		}
		if r.certain() {
			break
		}
	}
	return c, len(rows)
}

// A family is a kind of test. Values of one type are only ever tested by patterns of one family.
type family struct {
	pattern           reflect.Type
	literal           ast.ConstKind
	immediates, boxes int
}

// familyOf returns the family of the test that p makes, or the zero family if it makes none.
func familyOf(p typed.Pattern) family {
	switch p := p.(type) {
	case *typed.OrPattern, *typed.AliasPattern:
		for _, alternative := range typed.Subpatterns(p) {
			if f := familyOf(alternative); f != (family{}) {
				return f
			}
		}
		return family{}
	case *typed.Literal:
		return family{pattern: reflect.TypeOf(p), literal: p.Value.Kind}
	case *typed.RangePattern:
		return familyOf(&typed.Literal{Value: ast.Const{Kind: ast.Char}})
	case *typed.ConstructPattern:
		d := p.Constructor.Decl
		return family{pattern: reflect.TypeOf(p), immediates: d.Constants, boxes: len(d.Constructors) - d.Constants}
	case *typed.VariantPattern, *typed.ArrayPattern, *typed.LazyPattern:
		return family{pattern: reflect.TypeOf(p)}
	default:
		return family{}
	}
}

// suits reports whether a row's test can share one branch with those in the column. Each row may see a
// polymorphic field at a type of its own.
func (c *column) suits(r *row) bool {
	at := r.find(c.on)
	if at < 0 || c.sample == nil {
		return true
	}
	f := familyOf(r.tests[at].pattern)
	return f == family{} || f == familyOf(c.sample)
}

// answers expands the or-patterns and ranges in a row's test of a column.
func (m *matcher) answers(c *column, r *row) (answers []answer) {
	at := r.find(c.on)
	if at < 0 {
		return []answer{{anything: true, rest: *r}}
	}
	p := r.tests[at].pattern
	// refined is the row with its test replaced by those that refine adds.
	refined := func(refine func(*row)) row {
		rest := row{slices.Clone(r.tests[:at]), r.bound, r.outcome}
		refine(&rest)
		rest.tests = append(rest.tests, r.tests[at+1:]...)
		return rest
	}
	if or, ok := p.(*typed.OrPattern); ok {
		for _, alternative := range or.Alternatives {
			rest := refined(func(rest *row) { m.add(rest, c.on, alternative) })
			answers = append(answers, m.answers(c, &rest)...)
		}
		return answers
	}
	c.sample = p
	for _, k := range m.keys(c, p) {
		answers = append(answers, answer{key: k, rest: refined(func(rest *row) { m.addParts(rest, c.on, k, p) })})
	}
	return answers
}

// keys returns the keys of the values that the outside of p accepts.
func (m *matcher) keys(c *column, p typed.Pattern) (keys []key) {
	switch p := p.(type) {
	case *typed.Literal:
		if p.Value.Kind == ast.Float {
			// Adding zero turns -0. into 0., which it equals.
			return []key{{number: int64(math.Float64bits(p.Value.Float + 0))}}
		}
		return []key{{number: p.Value.Int, text: p.Value.String}}
	case *typed.RangePattern:
		if c.cuts == nil {
			c.cuts = cuts(c.on, c.rows)
		}
		for i, _ := slices.BinarySearch(c.cuts, int64(p.Low)); c.cuts[i] <= int64(p.High); i++ {
			keys = append(keys, key{number: c.cuts[i], width: c.cuts[i+1] - c.cuts[i] - 1})
		}
		return keys
	case *typed.ConstructPattern:
		if p.Constructor.Extension {
			return []key{{boxed: len(p.Args) > 0, constructor: m.lookup(p.Path, types.Constructors).atom}}
		}
		return []key{{boxed: len(p.Args) > 0, number: int64(p.Constructor.Tag)}}
	case *typed.VariantPattern:
		return []key{{boxed: p.Arg != nil, number: types.TagHash(p.Tag)}}
	case *typed.ArrayPattern:
		return []key{{number: int64(len(p.Items))}}
	case *typed.LazyPattern:
		return []key{{}}
	default:
		panic(fmt.Sprintf("unexpected pattern %T at %s", p, p.Base().Span))
	}
}

// cuts returns every character at which some pattern of a column starts or stops accepting.
func cuts(on *occurrence, rows []row) (cuts []int64) {
	var visit func(typed.Pattern)
	visit = func(p typed.Pattern) {
		switch p := p.(type) {
		case *typed.Literal:
			cuts = append(cuts, p.Value.Int, p.Value.Int+1)
		case *typed.RangePattern:
			cuts = append(cuts, int64(p.Low), int64(p.High)+1)
		}
		for _, sub := range typed.Subpatterns(p) {
			visit(sub)
		}
	}
	for _, r := range rows {
		if at := r.find(on); at >= 0 {
			visit(r.tests[at].pattern)
		}
	}
	slices.Sort(cuts)
	return slices.Compact(cuts)
}

// cost returns the weight of the copies that adding a row makes, and whether it can be added at all.
func (c *column) cost(r *row, answers []answer) (cost int, possible bool) {
	// A guard must run at most once, so two alternatives that could both match stay together.
	if r.outcome.guard != nil && overlap(answers) {
		return 0, false
	}
	inherited := 0
	for i := range c.others {
		inherited += c.others[i].weight()
	}
	for _, a := range answers {
		copies := 1
		switch {
		case a.anything:
			copies += len(c.branches)
		case c.byKey[a.key] == nil:
			if c.mayAlias(a.key, answers[0].key) {
				return 0, false
			}
			cost += inherited
		}
		cost += copies * a.rest.weight()
	}
	if at := r.find(c.on); at >= 0 && len(answers) == 1 {
		return cost - answers[0].rest.weight(), true
	}
	return max(0, cost-r.weight()), true
}

func overlap(answers []answer) bool {
	seen := map[key]bool{}
	for _, a := range answers {
		if seen[a.key] || a.anything && len(answers) > 1 {
			return true
		}
		seen[a.key] = true
	}
	return false
}

// mayAlias reports whether a new key could be the same extension constructor as the column's first,
// or as first if there is none yet. Only static ones are known to differ.
func (c *column) mayAlias(k, first key) bool {
	if len(c.branches) > 0 {
		first = c.branches[0].key
	}
	return k != first && (isVariable(k.constructor) || isVariable(first.constructor))
}

func (c *column) place(a answer) {
	if a.anything {
		for _, b := range c.branches {
			b.rows = appendRow(b.rows, a.rest)
		}
		c.others = appendRow(c.others, a.rest)
		return
	}
	b := c.byKey[a.key]
	if b == nil {
		b = &branch{key: a.key, rows: slices.Clone(c.others)}
		c.byKey[a.key], c.branches = b, append(c.branches, b)
	}
	b.rows = appendRow(b.rows, a.rest)
}

func appendRow(rows []row, r row) []row {
	if len(rows) > 0 && rows[len(rows)-1].certain() {
		return rows
	}
	return append(rows, r)
}

// complete reports whether every value has one of the column's keys.
func (c *column) complete() bool {
	switch p := c.sample.(type) {
	case *typed.LazyPattern:
		return true
	case *typed.ConstructPattern:
		return !p.Constructor.Extension && len(c.branches) == len(p.Constructor.Decl.Constructors)
	}
	return false
}
