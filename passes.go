package pocaml

import (
	"slices"

	"pocaml/internal/ir"
	"pocaml/lambdalift"
	"pocaml/optimize"
)

// A pass is a row of the table that rewrites the IR in place.
type pass struct {
	name     string
	run      func(*ir.Program)
	optional bool   // left out at -O0, or when POCAML_SKIP names it
	whole    bool   // left out for a phrase of the REPL: it assumes that it sees every function
	stage    string // what -stage calls the program after this row, besides the row's name
}

// passes are the rows between lower and codegen.
var passes = slices.Concat(
	[]pass{
		{name: "prune", run: optimize.Prune},
		{name: "specialise", run: optimize.Specialise, optional: true},
		{name: "instances", run: optimize.EraseInstances},
		{name: "floatarrays", run: optimize.FloatArrays, optional: true},
		{name: "comparisons", run: optimize.Comparisons, optional: true},
		{name: "fold", run: optimize.Fold, optional: true},
		{name: "libraryloops", run: optimize.LibraryLoops},
	},
	round, round, round, round,
	[]pass{
		{name: "strings", run: optimize.StringTests, optional: true},
		{name: "unroll", run: optimize.Unroll, optional: true},
		{name: "sink", run: optimize.Sink, optional: true},
		{name: "sites", run: optimize.Sites, stage: "opt"},
		{name: "lambdalift", run: lambdalift.Program, stage: "lambda"},
	},
)

// round is repeated because its rows feed each other. Inlining List.iter lets its argument be
// inlined in the next round, and only then does a ref that the argument captured become a cell.
var round = []pass{
	{name: "loops", run: optimize.Loops, optional: true},
	{name: "staticargs", run: optimize.StaticArguments, optional: true},
	{name: "inline", run: optimize.Inline, optional: true},
	{name: "handlers", run: optimize.Handlers, optional: true, whole: true},
	{name: "arity", run: optimize.RaiseArity, optional: true},
	{name: "cells", run: optimize.Cells, optional: true},
	{name: "results", run: optimize.FlattenResults, optional: true},
	{name: "params", run: optimize.FlattenParams, optional: true},
}
