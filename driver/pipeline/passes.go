package pipeline

import (
	"slices"

	"pocaml/lambdalift"
	"pocaml/optimize"
)

// table returns every pass, in order.
func table() []Pass {
	front := []Pass{
		{Name: "lex", Stage: "tokens", Dump: dumpTokens}, // the parser runs the lexer as it goes
		{Name: "parse", Run: runParse, Stage: "ast", Dump: dumpTree},
		{Stage: "dot", Dump: dumpGraph},
		{Name: "dynamic", Run: runDynamic, Recovers: true, Dump: dumpTree},
		{Name: "typecheck", Run: runTypecheck, Recovers: true, Stage: "types", Dump: dumpSignature},
		{Name: "lower", Run: runLower, GivesIR: true, Stage: "ir"},
	}
	early := []Pass{
		{Name: "keep", Rewrite: optimize.KeepGlobals},
		{Name: "prune", Rewrite: optimize.Prune},
		{Name: "identity", Rewrite: optimize.Identity},
		{Name: "specialise", Rewrite: optimize.Specialise, Optional: true},
		{Name: "instances", Rewrite: optimize.EraseInstances},
		{Name: "floatarrays", Rewrite: optimize.FloatArrays, Optional: true},
		{Name: "comparisons", Rewrite: optimize.Comparisons, Optional: true},
		{Name: "fold", Rewrite: optimize.Fold, Optional: true},
		{Name: "libraryloops", Rewrite: optimize.LibraryLoops},
	}
	// A round is repeated because its rows feed each other. Inlining List.iter lets its argument be
	// inlined in the next round, and only then does a ref that the argument captured become a cell.
	round := []Pass{
		{Name: "loops", Rewrite: optimize.Loops, Optional: true},
		{Name: "staticargs", Rewrite: optimize.StaticArguments, Optional: true},
		{Name: "inline", Rewrite: optimize.Inline, Optional: true},
		{Name: "handlers", Rewrite: optimize.Handlers, Optional: true, Whole: true},
		{Name: "arity", Rewrite: optimize.RaiseArity, Optional: true},
		{Name: "cells", Rewrite: optimize.Cells, Optional: true},
		{Name: "results", Rewrite: optimize.FlattenResults, Optional: true},
		{Name: "params", Rewrite: optimize.FlattenParams, Optional: true},
	}
	late := []Pass{
		{Name: "strings", Rewrite: optimize.StringTests, Optional: true},
		{Name: "unroll", Rewrite: optimize.Unroll, Optional: true},
		{Name: "sink", Rewrite: optimize.Sink, Optional: true},
		{Name: "sites", Rewrite: optimize.Sites, Stage: "opt"},
		{Name: "lambdalift", Rewrite: lambdalift.Program, Stage: "lambda"},
	}
	back := []Pass{
		{Name: "target", Run: (*Job).chooseTarget, External: true},
		{Name: "codegen", Run: runCodegen, Stage: "llvm", Dump: dumpModules},
		{Stage: "asm", Dump: (*Job).assembly, External: true},
		{Name: "llvm", Run: (*Job).compileModules, External: true},
		{Name: "runtime", Run: (*Job).findRuntime, External: true},
		{Name: "link", Run: (*Job).link, External: true},
	}
	return slices.Concat(front, early, round, round, round, round, late, back)
}
