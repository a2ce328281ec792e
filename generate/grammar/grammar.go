// Package grammar turns a grammar for ocamlyacc or Menhir into a module.
//
// Input: one or more .mly files, holding any bytes at all.
// Output: a syntax tree, never nil, whose spans point into those files; their errors; and a warning
// for each conflict. The module has the type `token`, the exception `Error` and a function for each
// start symbol, and nothing else but, under --table, Menhir's incremental interface.
// Invariant: the parser runs the actions that the tool's own would, in the same order, and asks
// for a token only when that would.
//
// The steps are read*.go, expand.go (parameterised rules), inline.go, package lr (the automaton),
// resolve.go (precedence), conflicts.go (messages) and emit*.go. The code runs on
// stdlib/internal_parser.ml.
package grammar

import (
	"cmp"
	_ "embed"
	"slices"
	"strings"

	"pocaml/generate/grammar/lr"
	"pocaml/generate/weave"
	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
)

// Tool says whose parser to behave like.
type Tool uint8

// The tools.
const (
	// Either is ocamlyacc for a grammar in its syntax, and else Menhir. Error is Parsing.Parse_error.
	Either Tool = iota
	Yacc
	Menhir
)

// Options is what a project says about a grammar.
type Options struct {
	Tool  Tool
	Flags []string // as Menhir takes them; those that do not bear on the parser are ignored
}

// An entry of the action table has 15 bits for a state.
const (
	maxStates = 32_000
	maxCells  = 1 << 23
	maxErrors = 20
)

//go:embed standard.mly
var standardRules string

// grammar is a spec, and all that is worked out from it.
type grammar struct {
	spec
	settings
	files    []*source.File
	problems diag.List

	tokenSymbols, nonterminals, starts []*symbol // from expand
	symbols                            []*symbol // from flatten, by number
	productions                        []*production
	automaton                          *lr.Automaton
}

// Files returns the module that some files describe together. There must be at least one.
func Files(files []*source.File, o Options) (*ast.File, diag.List) {
	g := &grammar{files: files}
	e := &emitter{grammar: g}
	if !g.analyse(o) {
		return weave.Failed(files[0]), g.problems
	}
	tree, problems := e.Module(e.module(), files[0])
	restoreNames(tree)
	return tree, append(g.problems, problems...)
}

// analyse reports whether there is a parser to write.
func (g *grammar) analyse(o Options) bool {
	for _, f := range g.files {
		if problem := g.read(f); problem != nil {
			g.problems.Add(problem)
			return false
		}
	}
	g.settings = settle(o, g.menhirOnly)
	standard := &spec{}
	if problem := standard.read(&source.File{Name: "standard.mly", Text: standardRules}); problem != nil {
		panic(problem.String())
	}
	if g.expand(standard); g.onlyTokens || g.problems.HasErrors() {
		return !g.problems.HasErrors()
	}
	if len(g.starts) == 0 {
		g.errorf(g.files[0].Span(0, 0), "this grammar has no start symbol").
			Hintf("declare one with its type, as in `%%start <int> main`")
	}
	flat := g.flatten()
	if g.problems.HasErrors() {
		return false
	}
	if len(g.productions) <= maxProductions {
		g.build(flat, o.Tool)
	}
	if g.automaton == nil {
		g.errorf(g.files[0].Span(0, 0), "the automaton for this grammar is too large")
	}
	return g.automaton != nil
}

func (g *grammar) build(flat *lr.Grammar, tool Tool) {
	limit := min(maxStates, maxCells/flat.Symbols)
	g.automaton = lr.Build(flat, g.method, limit)
	// Knuth's automaton differs from Pager's only in how soon it notices an error. A grammar that
	// names no tool may have been written for Menhir, and need more than LALR.
	if g.automaton == nil && g.method == lr.Canonical ||
		g.automaton != nil && tool == Either && g.method == lr.LALR && g.reductionsClash() {
		g.method = lr.Pager
		g.automaton = lr.Build(flat, g.method, limit)
	}
}

// errorf reports an error once, however many instances of a rule have it.
func (g *grammar) errorf(at source.Span, format string, args ...any) *diag.Diagnostic {
	d := diag.Errorf(at, format, args...)
	repeats := func(old *diag.Diagnostic) bool { return old.Span == at || old.Message == d.Message }
	if len(g.problems) < maxErrors && !slices.ContainsFunc(g.problems, repeats) {
		g.problems.Add(d)
	}
	return d
}

// textOrder compares places. The standard rules come before all the files.
func (g *grammar) textOrder(a, b source.Span) int {
	return cmp.Or(slices.Index(g.files, a.File)-slices.Index(g.files, b.File), int(a.Start-b.Start))
}

// settings is what the options come to.
type settings struct {
	yacc           bool // it reads, recovers and tracks positions as ocamlyacc's parsers do
	method         lr.Method
	exception      string // the definition of Error, if there is one
	externalTokens string // the module that has the type of tokens
	onlyTokens     bool
	incremental    bool // it has Menhir's incremental interface too
	legacy         bool // after an error it pops states and reads on, as Menhir's tables do
}

func settle(o Options, menhirOnly bool) settings {
	const fixed = "exception Error = Internal_parser.Parse_error"
	// The module is there for the name that Printexc gives the exception.
	const own = "open struct module MenhirBasics = struct exception Error end end\nexception Error = MenhirBasics.Error"
	s := settings{yacc: o.Tool == Yacc || o.Tool == Either && !menhirOnly}
	s.exception = [...]string{Either: fixed, Yacc: "", Menhir: own}[o.Tool]
	if s.yacc {
		s.method = lr.LALR
	}
	var words []string
	for _, flag := range o.Flags {
		words = append(words, strings.SplitN(flag, "=", 2)...)
	}
	after := func(flag string) string {
		if i := slices.Index(words, flag); i >= 0 && i+1 < len(words) {
			return words[i+1]
		}
		return ""
	}
	for _, flag := range words {
		switch flag {
		case "--lalr":
			s.method = lr.LALR
		case "--canonical":
			s.method = lr.Canonical
		case "--fixed-exception":
			s.exception = fixed
		case "--only-tokens":
			s.onlyTokens = true
		case "--table", "-t":
			s.legacy, s.incremental = true, true
		case "--code-ancient":
			s.legacy = true
		}
	}
	if strategy := after("--strategy"); strategy != "" {
		s.legacy = strategy == "legacy"
	}
	s.externalTokens = strings.Map(func(c rune) rune { return max(c, ' ') }, after("--external-tokens"))
	return s
}
