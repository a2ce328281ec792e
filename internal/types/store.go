package types

import "pocaml/internal/source"

// Store is the state behind the operations that change types. Types that have
// met in one Store must not be used with another, or from two goroutines.
type Store struct {
	// Subsumes reports whether every module of type a also has type b.
	Subsumes func(a, b *Module) bool
	// NoLabels makes arrows agree whatever their labels, unless one is optional, as OCaml's -nolabels does.
	NoLabels bool

	epoch     uint32
	trail     []change
	snapshots int
	copied    []*Type
	equations []*Equation

	// The state of one unification.
	at       source.Span
	arm      *Arm // set if it may add equations
	assumed  [][2]*Type
	equal    map[[2]*Decl][][2]*Type // see unifyNames
	mismatch Mismatch
	endless  bool // abbreviations have been unfolded as far as they will be
}

// change remembers a node as it was. Only nodes without a link ever change.
type change struct {
	node       *Type
	level      Level
	row        *Row
	ambivalent *Equation
}

// Snapshot is a point to which a Store can return.
type Snapshot struct{ changes, equations int }

// Snapshot starts recording changes, until the matching Undo or Keep.
func (s *Store) Snapshot() Snapshot {
	s.snapshots++
	return Snapshot{len(s.trail), len(s.equations)}
}

// Undo takes back every unification and equation since a snapshot.
func (s *Store) Undo(to Snapshot) {
	s.equal = nil
	for i := len(s.trail) - 1; i >= to.changes; i-- {
		old := s.trail[i]
		old.node.link, old.node.Level, old.node.Row = nil, old.level, old.row
		old.node.ambivalent = old.ambivalent
	}
	s.trail = s.trail[:to.changes]
	if len(s.equations) > to.equations {
		s.Retract(to.equations)
	}
	s.Keep()
}

// Keep drops the latest snapshot and leaves the types as they are.
func (s *Store) Keep() {
	if s.snapshots--; s.snapshots == 0 {
		s.trail = s.trail[:0]
	}
}

// Permanently runs f, whose changes no earlier snapshot will undo, and which sees no equation.
func (s *Store) Permanently(f func()) {
	trail, snapshots, equations := s.trail, s.snapshots, s.Retract(0)
	s.trail, s.snapshots = nil, 0
	f()
	s.trail, s.snapshots = trail, snapshots
	s.Assume(equations...)
}

func (s *Store) log(t *Type) {
	if s.snapshots > 0 {
		s.trail = append(s.trail, change{t, t.Level, t.Row, t.ambivalent})
	}
}

func (s *Store) link(from, to *Type) {
	s.log(from)
	if to.Kind != Var && to.Kind != Rigid && !to.Origin.Valid() {
		if to.Origin = from.Origin; from.Kind == Var {
			to.Origin = s.at
		}
	}
	s.makeAmbivalent(to, from.ambivalent)
	to.Guessed = to.Guessed && (from.Guessed || from.Kind == Var)
	from.link, from.Origin = to, s.at
	if from.rank >= to.rank && from.rank < 255 {
		to.rank = from.rank + 1
	}
}

// SetRow changes the tags of a polymorphic variant.
func (s *Store) SetRow(t *Type, row *Row) {
	s.log(t)
	t.Row = row
}

// visit marks t for the traversal that began with s.epoch++, and reports
// whether it was unmarked.
func (s *Store) visit(t *Type) bool {
	fresh := t.mark != s.epoch
	t.mark = s.epoch
	return fresh
}

// Walk calls f once on each node of t, parents first. f must not use s.
func (s *Store) Walk(t *Type, f func(*Type)) {
	s.epoch++
	var walk func(*Type)
	walk = func(t *Type) {
		if t = t.Repr(); s.visit(t) {
			f(t)
			t.Children(walk)
		}
	}
	walk(t)
}

// MaxSize is the most nodes that a type may have when written out in full.
const MaxSize = 100_000

// FirstTooLarge returns the index of the first of n types that exceeds MaxSize,
// or -1. Its cost is that of the graph, however much the types share.
func (s *Store) FirstTooLarge(n int, get func(int) *Type) int {
	s.epoch++
	for i := range n {
		if s.size(get(i)) > MaxSize {
			return i
		}
	}
	return -1
}

// Measure records how large the instances of an abbreviation are, and reports
// whether the smallest is allowed.
func (s *Store) Measure(d *Decl) bool {
	if d.Manifest.Repr().Kind == Object {
		return true // like a record's, its name stands for the whole
	}
	sizeWith := func(doubled *Type) int32 {
		s.epoch++
		if doubled != nil {
			doubled.mark, doubled.size = s.epoch, 2
		}
		return s.size(d.Manifest)
	}
	size := sizeWith(nil)
	if size > MaxSize {
		return false
	}
	sizes := []int32{size}
	for _, param := range d.Params {
		uses := max(1, sizeWith(param.Repr())-size)
		sizes = append(sizes, uses)
		sizes[0] = max(1, sizes[0]-uses)
	}
	d.sizes = sizes
	return true
}

func (s *Store) size(t *Type) int32 {
	if t = t.Repr(); !s.visit(t) {
		return t.size
	}
	t.size = 1 // what a cycle counts as
	total := int64(1)
	if t.Kind == Named && len(t.Decl.sizes) == len(t.Args)+1 {
		total = int64(t.Decl.sizes[0])
		for i, arg := range t.Args {
			total += int64(t.Decl.sizes[i+1]) * int64(s.size(arg))
		}
	} else {
		t.Children(func(child *Type) { total += int64(s.size(child)) })
	}
	t.size = int32(min(total, MaxSize+1))
	return t.size
}

// SolvedAt returns the place where inference decided what t is, if t began as
// a variable.
func (t *Type) SolvedAt() source.Span {
	var at source.Span
	for ; t.link != nil && t.Kind == Var; t = t.link {
		at = t.Origin
	}
	return at
}

// Applications counts the paths F(X) that have been made for a functor.
func (m *Module) Applications() int { return len(m.applied) }
