package typecheck

import (
	"math"
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// This file finds the values that a match misses and the arms that it never
// reaches. Both come from one walk over the matrix of patterns, which is split by
// constructor as in Maranget's "Warnings for pattern matching".

// cell is a pattern reduced to its tests. The nil cell matches anything.
type cell struct {
	head   head
	args   []*cell
	or     []*cell       // if set, the cell is just these alternatives
	source typed.Pattern // says what kind of test it is
}

// head tells apart the tests that may stand in one column.
type head struct {
	number    int64
	text      string
	extension *types.Constructor
}

type row struct {
	cells   []*cell
	arm     int
	guarded bool
	passive bool // whether its arm is reached gets decided in another branch
}

func simplify(p typed.Pattern) *cell {
	var h head
	switch p := p.(type) {
	case *typed.AnyPattern, *typed.VarPattern, *typed.UnpackPattern, *typed.Bad:
		return nil
	case *typed.AliasPattern:
		return simplify(p.Pattern)
	case *typed.OrPattern:
		return &cell{or: simplifyAll(p.Alternatives)}
	case *typed.RangePattern:
		chars := &cell{}
		for char := int64(p.Low); char <= int64(p.High); char++ {
			chars.or = append(chars.or, &cell{head: head{number: char}, source: p})
		}
		return chars
	case *typed.Literal:
		h = head{number: p.Value.Int, text: p.Value.String}
		if p.Value.Kind == ast.Float && p.Value.Float != 0 {
			h.number = int64(math.Float64bits(p.Value.Float))
		}
	case *typed.ConstructPattern:
		if h.text = p.Constructor.Name; p.Constructor.Extension {
			h.extension = p.Constructor
		}
	case *typed.VariantPattern:
		h.text = p.Tag
	case *typed.ArrayPattern:
		h.number = int64(len(p.Items))
	}
	return &cell{head: h, args: simplifyAll(typed.Subpatterns(p)), source: p}
}

func simplifyAll(list []typed.Pattern) []*cell {
	cells := make([]*cell, len(list))
	for i, p := range list {
		cells[i] = simplify(p)
	}
	return cells
}

// coverage is what is known of a list of arms.
type coverage struct {
	missing  *cell // a value that no arm matches, or nil
	reached  []bool
	complete bool // the search was not cut short
}

// searchBudget bounds the cells that one match may examine, since deciding
// exhaustiveness is NP-hard. Past it there is no warning.
const searchBudget = 20_000_000

type search struct {
	reached []bool
	budget  int
}

func (s *search) spend(rows []row) bool {
	s.budget -= len(rows) * (len(rows[0].cells) + 1)
	return s.budget >= 0
}

// cover looks for a missing value and, with findReached, at which arms can run.
func cover(arms []*typed.Arm, findReached bool) coverage {
	s := &search{reached: make([]bool, len(arms)), budget: searchBudget}
	rows := make([]row, len(arms))
	for i, arm := range arms {
		rows[i] = row{cells: []*cell{simplify(arm.Pattern)}, arm: i, guarded: arm.Guard != nil, passive: !findReached}
	}
	found := coverage{reached: s.reached}
	if missing := s.explore(rows, 1, true); missing != nil {
		if found.missing = missing[0]; found.missing == nil {
			found.missing = &cell{}
		}
	}
	found.complete = s.budget >= 0
	return found
}

func isTest(c *cell) bool { return c != nil }

// explore marks the arms that some value reaches. With wantMissing it returns a
// value, one cell for each of the width columns, that no row matches, or nil.
func (s *search) explore(rows []row, width int, wantMissing bool) []*cell {
	for len(rows) > 0 && !slices.ContainsFunc(rows[0].cells, isTest) {
		if s.reached[rows[0].arm] = true; !rows[0].guarded {
			return nil
		}
		rows = rows[1:]
	}
	if i := slices.IndexFunc(rows, func(r row) bool { return !r.guarded && !slices.ContainsFunc(r.cells, isTest) }); i >= 0 {
		rows, wantMissing = rows[:i+1], false
	}
	for !wantMissing && len(rows) > 0 && (rows[len(rows)-1].passive || s.reached[rows[len(rows)-1].arm]) {
		rows = rows[:len(rows)-1]
	}
	if len(rows) == 0 && wantMissing {
		return make([]*cell, width)
	}
	if len(rows) == 0 || !s.spend(rows) {
		return nil
	}
	column := slices.IndexFunc(rows[0].cells, isTest)
	split := splitColumn(rows, column)
	var missing []*cell

	// If some constructor is not in the column, the rows that ignore the column
	// do best with that one: the other branches need not decide about them.
	absent := split.missing()
	if absent != nil {
		if rest := s.explore(split.others(), width-1, wantMissing); rest != nil {
			missing = slices.Insert(rest, column, absent)
		}
		wantMissing, split.passive = false, true
	}
	for _, g := range split.groups {
		arity := len(g.example.args)
		if rest := s.explore(split.specialize(g), width-1+arity, wantMissing); rest != nil {
			value := &cell{head: g.example.head, source: g.example.source, args: slices.Clone(rest[column : column+arity])}
			missing, wantMissing = slices.Replace(rest, column, column+arity, value), false
		}
	}
	return missing
}

// split is a matrix whose rows are grouped by their test in one column.
type split struct {
	column  int
	entries []entry // in the order of the rows, with or-patterns expanded
	groups  []*group
	byHead  map[head]*group
	ignore  []int // the entries that match anything
	passive bool  // those entries are passive when specialised
}

type entry struct {
	*row
	cell *cell
}

type group struct {
	example *cell
	entries []int
}

func splitColumn(rows []row, column int) *split {
	s := &split{column: column, byHead: map[head]*group{}}
	for i := range rows {
		s.add(&rows[i], rows[i].cells[column])
	}
	return s
}

func (s *split) add(r *row, c *cell) {
	switch {
	case c == nil:
		s.ignore = append(s.ignore, len(s.entries))
	case c.or != nil:
		for _, alternative := range c.or {
			s.add(r, alternative)
		}
		return
	default:
		g := s.byHead[c.head]
		if g == nil {
			g = &group{example: c}
			s.byHead[c.head], s.groups = g, append(s.groups, g)
		}
		g.entries = append(g.entries, len(s.entries))
	}
	s.entries = append(s.entries, entry{r, c})
}

// specialize returns the rows for values that pass the group's test, with the
// value's arguments in place of the column.
func (s *split) specialize(g *group) []row {
	order := slices.Concat(g.entries, s.ignore)
	slices.Sort(order)
	rows, anything := make([]row, len(order)), make([]*cell, len(g.example.args))
	for i, index := range order {
		e, args := s.entries[index], anything
		if e.cell != nil && len(e.cell.args) == len(anything) {
			args = e.cell.args
		}
		rows[i] = *e.row
		rows[i].cells = slices.Concat(e.cells[:s.column], args, e.cells[s.column+1:])
		rows[i].passive = e.passive || s.passive && e.cell == nil
	}
	return rows
}

// others returns the rows for values that pass no test of the column.
func (s *split) others() []row { return s.specialize(&group{example: &cell{}}) }
