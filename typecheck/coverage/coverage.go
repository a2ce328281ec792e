// Package coverage finds the values that a match misses and the arms that it never reaches.
//
// The arms are the rows of a matrix, and each column is a part of the value. The search takes a
// column in which the first row tests something, and splits the rows by the constructor that they
// test there; a row that tests nothing goes into every branch. A branch whose first row has no test
// left reaches that row's arm, and a branch with no row is a value that the match misses:
//
//	| [], _                 x is []:      | _            reaches arm 1
//	| _, []        =>       x is _ :: _:  | _, _, []     reaches arm 2, and misses (_ :: _, _ :: _)
//
// See Maranget, "Warnings for pattern matching", 2007.
package coverage

import (
	"fmt"
	"math"
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// cell is a pattern reduced to its tests. The nil cell matches anything.
type cell struct {
	head   head
	args   []*cell
	or     []*cell       // if set, the cell is just these alternatives
	source typed.Pattern // says what kind of test it is
	madeUp bool          // in an example, it stands for any of the endless values that were not tested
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
		if row := types.RowOf(p.Type); row != nil && row.Closed && row.Find(p.Tag) == nil {
			return &cell{or: []*cell{}} // its type has lost the tag, so it matches nothing
		}
		h.text = p.Tag
	case *typed.ArrayPattern:
		h.number = int64(len(p.Items))
	case *typed.TuplePattern, *typed.RecordPattern, *typed.LazyPattern: // the only test of its type
	default:
		panic(fmt.Sprintf("unknown pattern %T", p))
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

// Result is what is known of a list of arms.
type Result struct {
	Missing  *cell  // a value that no arm matches, or nil; it prints as a pattern
	Reached  []bool // for each arm
	Complete bool   // the search was not cut short

	// Cases is set by Types.Check to the patterns of arms that would leave nothing missing, if they are few.
	Cases []string

	// Impossible is set by Types.Check for each arm that is Reached only by values that their types rule out.
	Impossible []bool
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

// Check looks for a missing value and, with findReached, at which arms can run.
func Check(arms []*typed.Arm, findReached bool) Result {
	s := &search{reached: make([]bool, len(arms)), budget: searchBudget}
	rows := make([]row, len(arms))
	for i, arm := range arms {
		rows[i] = row{cells: []*cell{simplify(arm.Pattern)}, arm: i, guarded: arm.Guard != nil, passive: !findReached}
	}
	found := Result{Reached: s.reached}
	if missing := s.explore(rows, 1, true); missing != nil {
		if found.Missing = missing[0]; found.Missing == nil {
			found.Missing = &cell{}
		}
	}
	found.Complete = s.budget >= 0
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
	if i := slices.IndexFunc(rows,
		func(r row) bool { return !r.guarded && !slices.ContainsFunc(r.cells, isTest) }); i >= 0 {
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
			value := &cell{
				head: g.example.head, source: g.example.source, args: slices.Clone(rest[column : column+arity]),
			}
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

// TestsNothing reports whether p is a variable or _, perhaps with aliases.
func TestsNothing(p typed.Pattern) bool { return simplify(p) == nil }
