package typecheck

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/internal/types"
	"pocaml/typecheck/inclusion"
	"pocaml/typecheck/scope"
)

// This file decides which units are part of the program.
//
// A file beside the main one is, once it is named. An archived unit, which belongs to a library or
// a package, is as lazy as OCaml's linker lets it be:
//
//	module L = Base.List      nothing of List is read
//	type t = int L.t          its interface is checked
//	let n = L.length []       its implementation is too, and is initialised before this file
//
// So each unit notes those whose values it may need, and link follows the notes.

// A need is a unit that must be initialised before another, and the place that says so.
type need struct {
	*unit
	at source.Span
}

// use is called before a look at the members of m. It reports false if those are not known yet,
// because files depend on each other in a cycle.
func (c *checker) use(m *types.Module, at source.Span, atRunTime bool) bool {
	if len(c.archived) == 0 || c.unit.Library {
		return true
	}
	if at.Valid() {
		c.unit.waitsAt = at
	}
	real := m.Canonical()
	file := real
	for file.Parent != nil {
		file = file.Parent
	}
	u := c.unitOf[file]
	if u == nil || u == c.unit && (real != file || m == file) {
		return true
	}
	if start := slices.Index(c.loading, u); start >= 0 || u == c.unit {
		if start >= 0 {
			c.reportCycle(c.loading[start:])
		} else {
			c.reportCycle([]*unit{u})
		}
		return false
	}
	if atRunTime && c.file.Source.Kind != source.MLI {
		c.unit.need(u, c.unit.waitsAt)
	}
	return true
}

func (u *unit) need(other *unit, at source.Span) {
	if !slices.Contains(u.Needs, other.Unit) {
		u.Needs, u.needs = append(u.Needs, other.Unit), append(u.needs, need{other, at})
	}
}

// enter is use for the owner of a name in a path.
func (c *checker) enter(owner *scope.Binding, space types.Namespace, name ast.Name) {
	static := space == types.Types || space == types.ModuleTypes || space == types.Fields
	if !c.use(owner.Item.(*types.Module), name.Loc, !static) {
		owner.Item = brokenModule()
	}
}

// needing is the inclusion.Observer for which a module that is matched against a signature is used:
// it is being sealed, packed or passed to a functor.
type needing struct {
	inclusion.Observer
	*checker
}

// Members is inclusion.Observer's.
func (x needing) Members(m, spec *types.Module) {
	x.use(m, source.Span{}, true)
	x.Observer.Members(m, spec)
}

// link adds to the program the archived units that u needs, each after those that it needs in turn.
// through holds the units that have led here.
func (s *Session) link(u *unit, through ...need) {
	for _, also := range u.files.Also {
		other := s.unitFor(also)
		if u.need(other, source.Span{}); !other.Archived && !other.started {
			s.load(other)
		}
	}
	for _, n := range u.needs {
		path := append(slices.Clip(through), need{u, n.at})
		start := slices.IndexFunc(path, func(earlier need) bool { return earlier.unit == n.unit })
		switch {
		case !n.Archived || s.siblings[n.Key] == n.unit:
		case n.files.Foreign && (s.TypesOnly || s.Index != nil): // its interface is taken on trust
		case start >= 0:
			var cycle []*unit
			for _, step := range path[start:] {
				step.waitsAt, cycle = step.at, append(cycle, step.unit)
			}
			s.newChecker(u, &ast.File{Source: u.Source}).reportCycle(cycle)
		default:
			s.complete(n.unit)
			s.link(n.unit, path...)
			s.finish(n.unit)
		}
	}
}

// complete checks what is left of an archived unit.
func (s *Session) complete(u *unit) {
	if u.Type.Signature(); u.Body == nil {
		s.store.Permanently(func() { s.checkImplementation(u) })
	}
}

func (s *Session) finish(u *unit) {
	s.siblings[u.Key], s.finished = u, append(s.finished, u.Unit)
}

// take returns the diagnostics so far, without the warnings about packages. An archived unit is
// checked only once, so its errors are given again to any later phrase that needs it.
func (s *Session) take() diag.List {
	seen := map[*diag.Diagnostic]bool{} // a mistake in a dune file comes with each of its modules
	list := slices.DeleteFunc(s.log.Take(), func(d *diag.Diagnostic) bool {
		u, repeated := s.unitIn[d.Span.File], seen[d]
		seen[d] = true
		return repeated || u != nil && (u.lacksPackage || u.files.Foreign && d.Code != diag.Code{})
	})
	for _, d := range list {
		if u := s.unitIn[d.Span.File]; u != nil && d.Severity == diag.Error && u.fault == nil {
			u.fault = d
		}
	}
	for _, done := range s.finished {
		if u := s.archived[done.Key]; u != nil && u.fault != nil && s.top != nil && !list.HasErrors() {
			list.Add(u.fault)
		}
	}
	return list
}

// watched is a unit's scope, which notes when Explain moves an error to the line that names a missing
// package. That is then the unit's only message: once it has opened the package, any name may be misread.
type watched struct {
	Scope
	*unit
}

// Explain is Scope's.
func (w watched) Explain(name string, d *diag.Diagnostic) {
	file := d.Span.File
	w.Scope.Explain(name, d)
	w.lacksPackage = w.lacksPackage || d.Span.File != file
}
