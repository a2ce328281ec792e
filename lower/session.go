package lower

import (
	"slices"

	"pocaml/internal/diag"
	"pocaml/internal/ir"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// The C functions by which the phrases of a session share values. The process that runs them keeps
// a growing table of roots, and both take a tagged index into it. Neither collects nor raises.
const (
	sessionStore = "_pml_session_store" // int -> 'a -> unit
	sessionLoad  = "_pml_session_load"  // int -> 'a
)

// A Session lowers the phrases of a top level, each into a program of its own. A program stores
// every module-level value that it defines, the library's included, and later ones load what they
// use. So state and exceptions exist once. Modules stay static: a later phrase can apply a functor.
type Session struct {
	lowerer *lowerer
	scope   *scope
}

// An Answer is a line that a phrase prints once it has run: Text, followed by the value that the
// phrase defines as Name, if that is not empty.
type Answer struct {
	Text string
	Name string
	Type *types.Type
	// Opened lists the modules whose constructors and fields are shown without a prefix.
	Opened []*types.Module
}

// sharing is the part of a lowerer that only a session uses.
type sharing struct {
	slots int
	// commit runs before the next phrase is lowered, and undo if this one is never run.
	commit, undo []func()
}

// NewSession starts a session.
func NewSession() *Session {
	l := newLowerer(nil)
	l.sharing = &sharing{}
	return &Session{l, newScope(l.root, &file{name: "Toplevel", main: true})}
}

// Phrase lowers the last unit of p, which may use what earlier phrases defined, after the files
// that it is the first to need. The result is nil if a diagnostic is an error.
func (s *Session) Phrase(p *typed.Program, answers []Answer) (*ir.Program, diag.List) {
	l := s.lowerer
	for _, commit := range l.sharing.commit {
		commit()
	}
	l.checked, l.diags, l.sharing.commit, l.sharing.undo = p, nil, nil, nil
	l.run(func(g *gen) {
		phrase := p.Units[len(p.Units)-1]
		for _, unit := range p.Units[:len(p.Units)-1] {
			g.userUnit(unit, false)
		}
		f := s.scope.file
		f.leftToRight = phrase.Source.Kind == source.PML
		g.context = context{scope: s.scope, path: f.name, owner: f.name, global: true}
		defined := g.structure(phrase.Body)
		for _, answer := range answers {
			g.answer(defined, answer)
		}
	})
	if l.diags.HasErrors() {
		s.Undo()
		return nil, l.diags
	}
	return l.program, l.diags
}

// Undo says that the last phrase has not been run and never will be. It is not for a phrase that
// ran and raised, which has initialised the parts of the library that it used.
func (s *Session) Undo() {
	sharing := s.lowerer.sharing
	for _, undo := range slices.Backward(sharing.undo) {
		undo()
	}
	sharing.commit, sharing.undo = nil, nil
}

func (g *gen) answer(defined *module, a Answer) {
	if a.Name == "" {
		g.callLibrary("Stdlib", "print_endline", nil, ir.Imm, text(a.Text))
		return
	}
	value := defined.member(types.Key{Space: types.Values, Name: a.Name}).force().atom
	if value == nil {
		value = ir.Unit // another name for an external, which is shown without being looked at
	}
	shown := g.callLibrary("Internal_show", "abridged", nil, ir.Str, g.describe(a.Type, a.Opened), value)
	g.callLibrary("Stdlib", "print_string", nil, ir.Imm, text(a.Text))
	g.callLibrary("Stdlib", "print_endline", nil, ir.Imm, shown)
}

// onUndo notes how to take back a change, if this is a session.
func (l *lowerer) onUndo(undo func()) {
	if l.sharing != nil {
		l.sharing.undo = append(l.sharing.undo, undo)
	}
}

// share stores a module-level value for later phrases, if this is a session, and returns b.
func (g *gen) share(b *binding) *binding {
	if _, immediate := b.atom.(ir.Int); g.sharing == nil || !g.global || immediate {
		return b
	}
	l, slot := g.lowerer, ir.Int(g.sharing.slots)
	l.sharing.slots++
	g.Value(ir.Imm, &ir.CCall{Name: sessionStore, Args: []ir.Atom{slot, b.atom}, Effect: ir.Writes})
	l.sharing.commit = append(l.sharing.commit, func() { *b = binding{pending: l.loader(slot, b.origin)} })
	return b
}

// loader returns a function that gives a stored value, and loads it once for each program.
func (l *lowerer) loader(slot ir.Int, origin string) func() *binding {
	var loaded *binding
	var loadedBy *ir.Program
	return func() *binding {
		if loadedBy != l.program {
			l.regions[0].add(l, context{}, func(g *gen) {
				v := g.Value(ir.Any, &ir.CCall{Name: sessionLoad, Args: []ir.Atom{slot}, Effect: ir.Reads})
				v.Global = true
				loaded, loadedBy = &binding{atom: v, origin: origin}, l.program
			})
		}
		return loaded
	}
}
