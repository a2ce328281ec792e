package lower

import (
	"slices"

	"pocaml/internal/diag"
	"pocaml/internal/ir"
	"pocaml/internal/known"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// A Session lowers the phrases of a top level, each into a program of its own. A program stores
// the module-level values that it defines, the library's included, and later ones load what they
// use. So state and exceptions exist once. Modules stay static: a later phrase can apply a functor.
type Session struct {
	lowerer *lowerer
	scope   *scope
}

// An Answer is what a phrase prints once it has run: Text, followed by a value if there is a Type.
type Answer struct {
	Text string
	Type *types.Type
	// Name is that of the value. It is empty if the phrase is let _ = e, whose value is meant.
	Name string
	// Opened lists the modules whose constructors and fields are shown without a prefix.
	Opened []*types.Module
}

// NewSession starts a session, and returns the program of the process that runs its phrases. That
// depends only on the library, which is all that is taken from p.
func NewSession(p *typed.Program) (*Session, *ir.Program, diag.List) {
	l := newLowerer(nil)
	l.sharing = &sharing{}
	s := &Session{l, newScope(l.root, nil)}
	host, diagnostics := s.program(p, func(g *gen) (kept []ir.Atom) {
		for _, name := range []known.Value{known.ToplevelSay, known.ToplevelAnswer, known.ToplevelKnowExceptions} {
			kept = append(kept, g.libraryValue(name).atom)
		}
		g.callLibrary(known.ToplevelServe, nil, ir.Imm, ir.Unit)
		return kept
	})
	return s, host, diagnostics
}

// Phrase lowers units that may use what earlier ones defined: phrases, each followed by its
// answers, and the user's files that they are the first to need. The result is nil if a diagnostic
// is an error.
func (s *Session) Phrase(p *typed.Program, answers map[*typed.Unit][]Answer) (*ir.Program, diag.List) {
	return s.program(p, func(g *gen) []ir.Atom {
		for _, unit := range p.Units {
			g.notify(known.SessionBegin)
			if unit.Type.Role == types.Phrase {
				g.phrase(s.scopeOf(unit), unit, answers[unit])
			} else {
				g.userUnit(unit, false)
				g.notify(known.SessionEnd)
			}
		}
		return nil
	})
}

// program lowers what write writes. That returns library functions to keep though nothing calls them.
func (s *Session) program(p *typed.Program, write func(*gen) []ir.Atom) (*ir.Program, diag.List) {
	l := s.lowerer
	for _, commit := range l.sharing.commit {
		commit()
	}
	l.checked, l.diags, l.sharing = p, nil, &sharing{slots: l.sharing.slots}
	var kept []ir.Atom
	l.run(func(g *gen) { kept = write(g) })
	if l.diags.HasErrors() {
		s.Undo()
		return nil, l.diags
	}
	l.withdrawOffers(kept)
	return l.program, l.diags
}

// Undo says that the last program has not been run and never will be. It is not for one that ran
// and raised, which has initialised the parts of the library that it used.
func (s *Session) Undo() {
	sharing := s.lowerer.sharing
	for _, undo := range slices.Backward(sharing.undo) {
		undo()
	}
	sharing.commit, sharing.undo = nil, nil
}

// scopeOf returns the session's names in a phrase's own dialect. The shapes are found afresh,
// since the phrase may have resolved a weak type variable.
func (s *Session) scopeOf(phrase *typed.Unit) *scope {
	names := *s.scope
	names.file = &file{name: phrase.Ident.Name, main: true, leftToRight: phrase.Source.Kind == source.PML}
	names.shapes = map[shapeKey]*ir.Shape{}
	return &names
}

func (g *gen) notify(function string) {
	g.Value(ir.Imm, &ir.CCall{Name: function, Args: []ir.Atom{ir.Unit}, Effect: ir.Raises})
}

func (g *gen) phrase(s *scope, unit *typed.Unit, answers []Answer) {
	name := s.file.name
	g.context = context{scope: s, path: name, prefix: name + ".", owner: name, global: true}
	if len(answers) == 1 && answers[0].Type != nil && answers[0].Name == "" {
		g.hoistBefore(nil)
		value := g.initialiser(unit.Body.Items[0].(*typed.ValueItem).Bindings[0].Expr, "")
		g.notify(known.SessionEnd)
		g.answer(answers[0], value)
		return
	}
	defined := g.structure(unit.Body)
	g.notify(known.SessionEnd)
	for _, a := range answers {
		if a.Type == nil {
			g.callLibrary(known.ToplevelSay, nil, ir.Imm, text(a.Text))
		} else {
			g.answer(a, defined.member(types.Key{Space: types.Values, Name: a.Name}).force().atom)
		}
	}
}

func (g *gen) answer(a Answer, value ir.Atom) {
	if value == nil || a.Type.Head().Kind == types.Arrow {
		value = ir.Unit // a function is shown without being looked at, and an external has no value
	}
	g.callLibrary(known.ToplevelAnswer, nil, ir.Imm, text(a.Text), g.describe(a.Type, a.Opened), value)
}

// announceException lets a session show the arguments of an exception that has just been declared.
func (g *gen) announceException(c *types.Constructor) {
	if g.sharing != nil && c.Result.Builtin() == types.Exn {
		g.callLibrary(known.ToplevelKnowExceptions, nil, ir.Imm, g.describe(c.Result, nil))
	}
}
