package lower

import (
	"slices"
	"strings"

	"pocaml/internal/ir"
	"pocaml/internal/known"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// A declaredException is a static extension constructor and its declaration.
type declaredException struct {
	binding     *binding
	constructor *types.Constructor
}

func (l *lowerer) predefinedException(name string) *ir.Exception {
	if l.predefined[name] == nil {
		l.predefined[name] = &ir.Exception{Name: name, Predefined: true}
	}
	return l.predefined[name]
}

// extension defines an exception or another extension constructor.
func (g *gen) extension(item *typed.ExtensionItem) {
	if item.Rebind != nil {
		g.scope.idents[item.Ident] = g.lookup(*item.Rebind, types.Constructors)
		return
	}
	name := g.prefix + item.Ident.Name
	if g.sharing != nil && g.scope.file.main { // a phrase is in no module that the user knows of
		name = strings.TrimPrefix(name, g.scope.file.name+".")
	}
	defined := known.Exception(g.path + "." + item.Ident.Name)
	if alias := exceptionNames[defined]; g.scope.file.library && alias != "" {
		name = alias
	}
	if g.scope.file.library && defined == known.UnixError {
		g.bind(item.Ident, g.predefinedException(item.Ident.Name))
	} else if g.global && g.sharing == nil { // a static one is distinct only within its program
		g.bind(item.Ident, &ir.Exception{Name: name})
	} else {
		g.bind(item.Ident, g.Value(ir.Other, &ir.Prim{Op: ir.NewException, Args: []ir.Atom{&ir.String{Text: name}}}))
	}
	if l, before := g.lowerer, g.exceptions; g.global && !g.scope.file.library {
		l.exceptions = append(before, declaredException{g.scope.idents[item.Ident], item.Constructor})
		l.onUndo(func() { l.exceptions = before })
		g.announceException(item.Constructor)
	}
}

// libraryPrefix spells a library module as OCaml does in the names of its exceptions.
func libraryPrefix(module string) string {
	switch known.Module(module) {
	case known.Prelude, known.Thread, known.Zarith: // the last two come beside the standard library, not in it
		return module + "."
	}
	return "Stdlib." + module + "."
}

// exceptionNames has OCaml's names for the exceptions that it defines in other modules than we do.
var exceptionNames = map[known.Exception]string{
	known.LazyUndefined: "CamlinternalLazy.Undefined",
	known.ScanFailure:   "Stdlib.Scanf.Scan_failure",
}

// A handling is an exception that has been caught, and the place that was recorded for it.
type handling struct{ exception, site ir.Atom }

// raise ends the code. When the library cleans up and passes on what it caught, as Fun.protect
// does, the exception keeps its place.
func (g *gen) raise(exception ir.Atom) {
	if g.scope.file.library && exception == g.handling.exception {
		g.raiseAgain(g.handling)
		return
	}
	g.end(&ir.Raise{Exception: exception, At: g.At})
}

func (g *gen) raiseAgain(h handling) {
	if h.site != nil {
		g.Prim(ir.SetSite, h.site)
	}
	g.end(&ir.Raise{Exception: h.exception, Again: true})
}

// raiseLocated raises Match_failure or Assert_failure.
func (g *gen) raiseLocated(name string, span source.Span) {
	defer g.relocate(g.locate(span))
	where := &ir.Block{Fields: placeOf(span).fields()[:3]}
	g.raise(&ir.Block{Fields: []ir.Atom{g.predefinedException(name), where}})
}

func (g *gen) assert(e *typed.Assert) {
	holds, fails := g.target(), g.target()
	g.condition(e.Cond, holds, fails)
	if g.reach(fails) {
		g.raiseLocated("Assert_failure", e.Span)
	}
	g.reach(holds)
}

// try runs body as a function of its own with handlers in place. The handlers, and the code that
// returned writes, lie outside that function, so their tail calls hold.
func (g *gen) try(to *target, body typed.Expr, handlers []*typed.Arm, returned func(result ir.Atom)) {
	f := g.closure("try", nil, g.shape(body.Base().Type), func(g *gen, _ []ir.Atom) { g.into(tail, body) })
	raised, result := g.program.NewVar("", ir.Imm), g.program.NewVar("", ir.Any)
	g.Let(&ir.Try{Call: &ir.Call{Callee: f}, Only: g.caught(handlers)}, raised, result)
	failure, success := g.target(), g.target()
	g.branch(raised, failure, success)
	g.reach(success)
	returned(result)

	g.reach(failure)
	g.catch(to, result, handlers)
}

// catch ends the code by matching an exception that has been caught, or else raising it again.
func (g *gen) catch(to *target, exception ir.Atom, handlers []*typed.Arm) {
	outer, h := g.handling, handling{exception: exception}
	// Code that runs before the exception is passed on may raise and catch another, and so overwrite
	// the recorded place.
	guarded := slices.ContainsFunc(handlers, func(arm *typed.Arm) bool { return arm.Guard != nil })
	if guarded || g.scope.file.library {
		h.site = g.Prim(ir.GetSite)
	}
	g.handling = h
	g.arms(to, g.subject(exception), handlers, func() { g.raiseAgain(h) })
	g.handling = outer
}

// caught lists the constructors that handlers can match, or is nil if they can match any.
func (g *gen) caught(handlers []*typed.Arm) (constructors []ir.Atom) {
	var visit func(typed.Pattern) (anything bool)
	visit = func(p typed.Pattern) bool {
		switch p := p.(type) {
		case *typed.ConstructPattern:
			if c := g.lookup(p.Path, types.Constructors).atom; !slices.Contains(constructors, c) {
				constructors = append(constructors, c)
			}
			return false
		case *typed.AliasPattern, *typed.OrPattern:
			return slices.ContainsFunc(typed.Subpatterns(p), visit)
		}
		return true
	}
	if slices.ContainsFunc(handlers, func(arm *typed.Arm) bool { return visit(arm.Pattern) }) {
		return nil
	}
	return constructors
}
