package load

import (
	"path/filepath"

	"pocaml/generate/derive"
	"pocaml/generate/grammar"
	"pocaml/generate/ocamllex"
	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/parse"
)

// This file is the one place where text becomes a tree: by the parser or by a generator, and then
// through the derivers.

// A Recipe says how files are read. The zero Recipe is for those that no stanza describes.
type Recipe struct {
	Tool          string   // "ocamlyacc" or "menhir", if a stanza names one for a grammar
	Flags         []string // of that tool
	Preprocessors []string // the names after `pps`
	Tests         bool     // keep inline tests
}

// GeneratorExtensions are those of the files that a generator makes a module of.
var GeneratorExtensions = []string{".mll", ".mly"}

// Tree returns the tree of a source, a lexer or a grammar. Only a grammar may be in several files.
func (l *Loader) Tree(r Recipe, files ...*source.File) (tree *ast.File, diagnostics diag.List) {
	switch filepath.Ext(files[0].Name) {
	case ".mll":
		tree, diagnostics = ocamllex.File(files[0])
	case ".mly":
		tree, diagnostics = grammar.Files(files, grammar.Options{Tool: tools[r.Tool], Flags: r.Flags})
	default:
		tree, diagnostics = parse.File(files[0])
		diagnostics = append(diagnostics, l.ExpandUses(tree)...)
	}
	return tree, append(diagnostics, l.Derive(r, tree)...)
}

// Derive expands in place the derivations and inline tests of a tree, which may be a phrase.
func (l *Loader) Derive(r Recipe, tree *ast.File) diag.List {
	if l.Plain {
		return nil
	}
	return derive.File(tree, derive.Options{Preprocessors: r.Preprocessors, Tests: r.Tests})
}

var tools = map[string]grammar.Tool{"": grammar.Either, "ocamlyacc": grammar.Yacc, "menhir": grammar.Menhir}

// Preprocessor reports whether a ppx is built in, and returns the packages that its output may name.
func Preprocessor(name string) (packages []string, known bool) {
	return derive.Packages(name), derive.Knows(name)
}
