// Package lower turns a checked program into the intermediate representation.
//
// Input: a typed tree whose checking reported no error.
// Output: one expression that holds the parts of the library that the program uses, followed by
// the user's files in order. Patterns have become switches, and modules, labels and externals
// are gone. Of the types only shapes remain.
// Invariants: effects happen in the order that the file's dialect fixes, a call in tail position
// is a TailCall, a shape may be vague but is never wrong, and only the user's code has sites.
//
// Modules are evaluated while lowering. A structure is a table of names, and applying a functor
// lowers its body again, so only a first-class module exists at run time. The code is plain on
// purpose: inlining, unboxing and folding are left to the optimiser.
package lower

import (
	"pocaml/internal/diag"
	"pocaml/internal/ir"
	"pocaml/internal/source"
	"pocaml/internal/typed"
)

// Program lowers a whole program. The result is nil if a diagnostic is an error.
func Program(p *typed.Program) (*ir.Program, diag.List) {
	l := newLowerer(p)
	l.run(func(g *gen) {
		for i, unit := range p.Units {
			g.userUnit(unit, i == len(p.Units)-1)
		}
	})
	if l.diags.HasErrors() {
		return nil, l.diags
	}
	return l.program, l.diags
}

// A lowerer holds what the whole program shares.
type lowerer struct {
	checked *typed.Program
	program *ir.Program
	diags   diag.List

	root       *scope             // holds the files, and encloses the scope of each
	libraries  map[string]*module // those loaded so far, by name
	shelves    []*shelf           // the first holds the library's top level
	predefined map[string]*ir.Exception
	exceptions []declaredException // the user's static ones, for show
	sites      map[ir.Site]*ir.Site
	constants  map[constantPath]*constantNode
	modCons    map[*typed.Ident]int // the arity of each function marked [@tail_mod_cons]
	openings   map[typed.Expr]opening
	typeParams int       // how many have been numbered
	equations  equations // those of the enclosing arms
	copying    copying
	sharing    *sharing // nil unless this is a session

	objects objects

	// nowhere is the hole after code that cannot go on. What is written there is dropped.
	nowhere ir.Expr
}

// A gen writes the code of one function, or of one piece of the top level.
type gen struct {
	*lowerer
	ir.Builder
	context
}

// A context is what lowering needs to know about the surroundings of a piece of source.
type context struct {
	scope    *scope
	path     string     // of the enclosing module, such as "Main.Lexer"
	prefix   string     // of the names of exceptions: like path, but empty in a module that has no name
	owner    string     // the enclosing named definitions, such as "Main.Lexer.next"
	function *enclosure // nil at the top level
	handling handling   // by the nearest handler in this function
	global   bool       // at the level of a module that is initialised just once
	shelf    *shelf     // where the enclosing library structure puts its definitions, if there is one
}

func newLowerer(p *typed.Program) *lowerer {
	return &lowerer{
		checked:    p,
		root:       newScope(nil, nil),
		libraries:  map[string]*module{},
		predefined: map[string]*ir.Exception{},
		modCons:    map[*typed.Ident]int{},
		openings:   map[typed.Expr]opening{},
		sites:      map[ir.Site]*ir.Site{},
	}
}

// abandoned is the panic that stops lowering once the reason has been reported.
type abandoned struct{}

// run makes a new program whose top level is what write writes.
func (l *lowerer) run(write func(*gen)) {
	defer func() {
		if r := recover(); r != nil && r != (abandoned{}) {
			panic(r)
		}
	}()
	l.program, l.shelves, l.constants = &ir.Program{}, nil, map[constantPath]*constantNode{}
	l.copying, l.equations = copying{}, nil
	l.program.Foreign = map[string]source.Span{}
	g := l.writer(&l.program.Main, context{scope: l.root, global: true})
	g.newShelf()
	g.startObjects()
	write(g)
	g.deliver(tail, ir.Unit)
	l.placeMethods()
	l.spliceShelves()
}

// writer returns a gen that writes into hole.
func (l *lowerer) writer(hole *ir.Expr, c context) *gen {
	return &gen{lowerer: l, Builder: ir.Builder{Program: l.program, Hole: hole}, context: c}
}

// abandon reports an error after which lowering cannot go on.
func (l *lowerer) abandon(at source.Span, format string, args ...any) {
	l.diags.Add(diag.Errorf(at, format, args...))
	panic(abandoned{})
}

// locate makes the steps that follow belong to the line of span, and returns the site before.
func (g *gen) locate(span source.Span) (before *ir.Site) {
	before = g.At
	if g.scope.file.library || !span.Valid() {
		return before
	}
	site := ir.Site{File: span.File.RuntimeName(), Line: span.Line(), Function: g.owner}
	if g.sites[site] == nil {
		g.sites[site] = &site
	}
	g.At = g.sites[site]
	return before
}

// relocate goes back to an earlier site.
func (g *gen) relocate(before *ir.Site) { g.At = before }
