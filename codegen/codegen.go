// Package codegen translates a closed program to LLVM IR.
//
// Input: a closed program, optimised or not, which it consumes.
// Output: the text of one or more LLVM modules, for LLVM 14 to 22, that together define the
// _pml_program of builtins/pocaml.h. They name no target triple.
// Invariants: a tail call never lets the stack grow without bound, wherever the collector may
// run every live box is listed in the call's record and has a pointer to it or into it, and equal
// inputs give equal text.
package codegen

import (
	"sync"

	"pocaml/internal/ir"
)

// Options says what kind of code to generate.
type Options struct {
	// Threads says that C code starts threads that call the program, which then needs what domains do.
	Threads bool
	// Arch is "amd64" or "arm64".
	Arch string
	// Debug adds line tables.
	Debug bool
	// Optimize says that LLVM will optimise the modules. Code that runs once is then set apart.
	Optimize bool
	// Parts is the most modules that the program may be split into. Zero means one.
	Parts int
	// Shared makes a unit for a shared object, whose closures other units may call. Such a unit
	// always needs the runtime that allows domains, and is ready to run on a fibre.
	Shared bool
	// Host makes the Shared unit that loads the others. It alone defines generic application.
	Host bool
}

// Output is a translated program.
type Output struct {
	Modules []Module
	// Domains says that the program needs the runtime that allows domains.
	Domains bool
}

// A Module can be compiled without the others.
type Module struct {
	Text string
	// Optimize is false if LLVM's optimiser has nothing to do here.
	Optimize bool
}

// A generator holds what is known of the whole program.
type generator struct {
	Options
	program *ir.Program
	target  *convention
	domains bool
	fibres  bool // the code may run under an effect handler

	functions []*function // those that can run, in a fixed order
	byFunc    map[*ir.Func]*function
	uses      []int32 // for each variable's ID, how often it is an operand
	// stored holds the Global variables that need static storage: a function uses them that
	// does not bind them.
	stored map[*ir.Var]bool

	entry, apply *function // what the runtime calls
	generic      application
	uniform      *signature // of the code in every closure
	bufferWords  int

	symbols
	places placeTable
}

// Program translates p.
func Program(p *ir.Program, options Options) Output {
	g := &generator{
		Options: options, program: p, target: conventions[options.Arch],
		domains: options.Shared || options.Threads, fibres: options.Shared,
		byFunc: map[*ir.Func]*function{}, symbols: newSymbols(), places: newPlaceTable(options.Debug),
	}
	if g.target == nil {
		panic("no calling convention for " + options.Arch)
	}
	// Each step uses what those before it have found out about the whole program.
	g.discover()
	g.countEntries()
	g.localiseGlobals()
	g.outline()
	g.addApplication()
	g.findEffects()
	g.assignRoles()
	g.countUses()
	g.assignSignatures()
	parts := g.partition()
	for _, f := range g.functions {
		emit(g, f)
	}
	g.defineUnit(parts[0])
	parts[0].definePlaces()
	g.offerApplication()

	out := Output{Modules: make([]Module, len(parts)), Domains: g.domains}
	var printing sync.WaitGroup
	for i, part := range parts {
		printing.Go(func() { out.Modules[i] = Module{part.module.String(), part.optimize} })
	}
	printing.Wait()
	return out
}
