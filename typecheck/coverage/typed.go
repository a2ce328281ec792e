package coverage

import (
	"cmp"
	"slices"

	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// This file lets types rule out values. With GADTs, or a type that has no constructors, a
// pattern that the arms miss may match no value at all:
//
//	let first : type n. n succ vec -> int = function Cons (x, _) -> x        Nil is a zero vec
//
// So the search is made again with a type for each column. It goes from left to right, as the
// checker does, and drops a branch whose constructor could not have the column's type. See Garrigue
// and Le Normand, "GADTs and exhaustiveness: looking for the impossible", 2017.

// Types is what the search needs in order to try constructors against types. It leaves them unchanged.
type Types struct {
	Store  *types.Store
	Inside []*types.Module // see types.Arm
}

const (
	// The search works on copies that are deeper than any scope.
	searchLevel = types.Generic - 2

	// Whether a type has a value is undecidable, so a _ is only taken apart this deep.
	maxDepth = 5

	typedBudget = 200_000
)

// Check is the package's Check for arms that match values of type t.
func (x Types) Check(arms []*typed.Arm, t *types.Type, findReached bool) Result {
	found := Check(arms, findReached || slices.ContainsFunc(arms, (*typed.Arm).Refutes))
	if !found.Complete {
		return found
	}
	indexed := slices.ContainsFunc(arms, func(arm *typed.Arm) bool { return hasGADT(arm.Pattern) })
	s := &typedSearch{Types: x, search: search{budget: typedBudget}}
	if found.Missing != nil {
		if example := s.witness(rowsOf(arms), nil, t); example == nil || indexed && s.budget >= 0 {
			found.Missing = example
		}
		if findReached && found.Missing != nil {
			found.Cases = s.cases(rowsOf(arms), t)
		}
	}
	found.Impossible = make([]bool, len(arms))
	for i, arm := range arms {
		if found.Reached[i] && (arm.Refutes() || findReached && indexed) {
			if arm.Refutes() {
				s.budget = typedBudget
			}
			found.Impossible[i] = s.budget >= 0 && s.witness(rowsOf(arms[:i]), simplify(arm.Pattern), t) == nil
		}
	}
	return found
}

func hasGADT(p typed.Pattern) bool {
	construct, ok := p.(*typed.ConstructPattern)
	return ok && construct.Constructor.GADT || slices.ContainsFunc(typed.Subpatterns(p), hasGADT)
}

type typedSearch struct {
	Types
	search
}

// part is a column: the type of its values, and the pattern that they must match.
type part struct {
	t     *types.Type
	query *cell
	depth int // how far it lies inside a _
}

// witness returns a value of type t that may exist, and that matches query but none of the rows; or else nil.
func (s *typedSearch) witness(rows []row, query *cell, t *types.Type) *cell {
	defer s.Store.Undo(s.Store.Snapshot())
	if value := s.find(rows, []part{{t: s.Store.Loosen(t, searchLevel+1), query: query}}, nil); value != nil {
		return cmp.Or(value[0], &cell{})
	}
	return nil
}

// rowsOf returns the rows of the arms that are sure to take what they match.
func rowsOf(arms []*typed.Arm) (rows []row) {
	for _, arm := range arms {
		if arm.Guard == nil {
			rows = append(rows, row{cells: []*cell{simplify(arm.Pattern)}})
		}
	}
	return rows
}

// maxCases is how many arms may be proposed for one match.
const maxCases = 50

// cases returns patterns that would complete the rows, or nil if they are too many.
func (s *typedSearch) cases(rows []row, t *types.Type) (patterns []string) {
	for len(patterns) <= maxCases {
		example := s.witness(rows, nil, t)
		switch {
		case s.budget < 0:
			return nil
		case example == nil:
			return patterns
		}
		example = example.widened()
		patterns, rows = append(patterns, example.String()), append(rows, row{cells: []*cell{example}})
	}
	return nil
}

// find returns a value for each column such that no row matches them, or nil. untested holds the
// columns that nothing looks at: they wait until the others have brought all their equations.
func (s *typedSearch) find(rows []row, columns, untested []part) []*cell {
	switch s.budget -= len(rows) + 1; {
	case s.budget < 0:
		return make([]*cell, len(columns))
	case slices.ContainsFunc(rows, func(r row) bool { return !slices.ContainsFunc(r.cells, isTest) }):
		return nil
	case len(columns) == 0 && s.inhabited(untested):
		return []*cell{}
	case len(columns) == 0:
		return nil
	}
	first, rest := columns[0], columns[1:]
	split := splitColumn(rows, 0)
	for _, test := range candidates(split, first.query) {
		if test == nil {
			if value := s.find(split.others(), rest, append(slices.Clip(untested), first)); value != nil {
				return slices.Insert(value, 0, nil)
			}
			continue
		}
		before := s.Store.Snapshot()
		var value []*cell
		if args, possible := s.arguments(test, first.t); possible {
			g := &group{example: test}
			if tested := split.byHead[test.head]; tested != nil {
				g.entries = tested.entries
			}
			value = s.find(split.specialize(g), append(args, rest...), untested)
		}
		s.Store.Undo(before)
		if arity := len(test.args); value != nil {
			made := &cell{head: test.head, source: test.source, madeUp: test.madeUp, args: slices.Clone(value[:arity])}
			return slices.Replace(value, 0, arity, made)
		}
	}
	return nil
}

// candidates returns the tests that a column's value may pass, with what the query asks of their arguments.
func candidates(s *split, query *cell) (tests []*cell) {
	switch {
	case query != nil && query.or == nil:
		return []*cell{query}
	case query != nil:
		for _, alternative := range query.or {
			tests = append(tests, candidates(s, alternative)...)
		}
		return tests
	case len(s.groups) == 0:
		return []*cell{nil}
	}
	if absent := s.missing(); absent != nil && absent.source == nil && absent.or == nil {
		tests = []*cell{nil}
	} else if absent != nil {
		tests = candidates(s, absent)
	}
	for _, g := range s.groups {
		tests = append(tests,
			&cell{head: g.example.head, source: g.example.source, args: make([]*cell, len(g.example.args))})
	}
	return tests
}

// arguments returns the columns for the parts of a t that passes a test, or false if no t does.
func (s *typedSearch) arguments(test *cell, t *types.Type) (args []part, possible bool) {
	var list []*types.Type
	switch p := test.source.(type) {
	case *typed.ConstructPattern:
		constructor := cmp.Or(test.head.extension, p.Constructor.Decl.Constructor(test.head.text))
		if list, possible = s.constructed(constructor, t); !possible {
			return nil, false
		}
	case *typed.RecordPattern:
		list = s.fields(p.Decl, t)
	case *typed.VariantPattern:
		if row := types.RowOf(t); row != nil {
			if tag := row.Find(test.head.text); tag != nil && tag.Arg != nil {
				list = []*types.Type{tag.Arg}
			}
		}
	case *typed.ArrayPattern:
		if head := t.Head(); len(head.Args) == 1 {
			list = slices.Repeat(head.Args, len(test.args))
		}
	case *typed.TuplePattern, *typed.LazyPattern:
		list = t.Head().Args
	}
	for i, query := range test.args {
		args = append(args, part{t: types.NewVar(searchLevel + 1), query: query})
		if len(list) == len(test.args) {
			args[i].t = list[i]
		}
		if _, lazy := test.source.(*typed.LazyPattern); lazy {
			args[i].depth = maxDepth // a lazy value of an empty type exists, and is not forced for a _
		}
	}
	return args, true
}

// constructed assumes that a constructor made a t, and returns the types of its arguments.
func (s *typedSearch) constructed(constructor *types.Constructor, t *types.Type) (args []*types.Type, possible bool) {
	all := s.Store.Instances(searchLevel+1, append([]*types.Type{constructor.Result}, constructor.Args...)...)
	if !constructor.GADT {
		s.Store.Unify(all[0], t, source.Span{})
		return all[1:], true
	}
	m := s.Store.Refine(all[0], t, &types.Arm{Level: searchLevel, Inside: s.Inside})
	return all[1:], m == nil || !m.Certain()
}

func (s *typedSearch) fields(d *types.Decl, t *types.Type) []*types.Type {
	all := []*types.Type{d.Fields[0].Record}
	for _, field := range d.Fields {
		all = append(all, field.Type)
	}
	all = s.Store.Instances(searchLevel+1, all...)
	s.Store.Unify(all[0], t, source.Span{})
	return all[1:]
}

// inhabited reports whether some types may all have values at once.
func (s *typedSearch) inhabited(parts []part) bool {
	for len(parts) > 0 && s.budget >= 0 {
		s.budget--
		first, rest := parts[0], parts[1:]
		within := func(list []*types.Type, depth int) (inner []part) {
			for _, t := range list {
				inner = append(inner, part{t: t, depth: depth})
			}
			return append(inner, rest...)
		}
		head := first.t.Head()
		switch d := types.Definition(head); {
		case head.Kind == types.Variant && head.Row.Closed && len(head.Row.Tags) == 0:
			return false
		case first.depth >= maxDepth:
			parts = rest
		case head.Kind == types.Tuple:
			parts = within(head.Args, first.depth+1)
		case d != nil && d.Kind == types.Record:
			parts = within(s.fields(d, head), first.depth+1)
		case d != nil && d.Kind == types.Sum &&
			(len(d.Constructors) <= 1 || !slices.ContainsFunc(d.Constructors, isPlain)):
			depth := first.depth + 1
			if len(d.Constructors) > 1 {
				depth = maxDepth // each choice multiplies the work
			}
			return slices.ContainsFunc(d.Constructors, func(constructor *types.Constructor) bool {
				defer s.Store.Undo(s.Store.Snapshot())
				args, possible := s.constructed(constructor, head)
				return possible && s.inhabited(within(args, depth))
			})
		default:
			parts = rest
		}
	}
	return true
}

func isPlain(c *types.Constructor) bool { return !c.GADT }
