package lower_test

import (
	"os"
	"strings"
	"testing"

	"pocaml/driver/load"
	"pocaml/internal/ast"
	"pocaml/internal/ir"
	"pocaml/internal/source"
	"pocaml/lower"
	"pocaml/parse"
	"pocaml/typecheck"
)

// A topLevel stands in for the process that runs phrases: it tracks which slots have been stored.
type topLevel struct {
	t       *testing.T
	checker *typecheck.Session
	session *lower.Session
	stored  map[ir.Atom]bool
}

func newTopLevel(t *testing.T) *topLevel {
	loader := load.New(load.NewLibrary(os.DirFS("..")), t.TempDir())
	top := &topLevel{t: t, checker: typecheck.NewSession(loader), stored: map[ir.Atom]bool{}}
	empty, _ := top.checker.Phrase(&ast.File{Source: &source.File{}})
	session, host, diags := lower.NewSession(empty.Program)
	if diags.HasErrors() {
		t.Fatal(diags)
	}
	top.session = session
	top.follow("the host", host)
	return top
}

func (top *topLevel) lower(text string) *ir.Program {
	top.t.Helper()
	tree, diags := parse.Phrase(source.New("phrase", source.ML, []byte(text)))
	phrase, more := top.checker.Phrase(tree)
	if diags = append(diags, more...); diags.HasErrors() {
		top.t.Fatalf("%s: %v", text, diags)
	}
	program, diags := top.session.Phrase(phrase.Program, nil)
	if diags.HasErrors() {
		top.t.Fatalf("%s: %v", text, diags)
	}
	if err := ir.Check(program); err != nil {
		top.t.Fatalf("%s: %v", text, err)
	}
	return program
}

// run lowers a phrase, follows it, and returns its dump.
func (top *topLevel) run(text string) string {
	top.t.Helper()
	program := top.lower(text)
	top.follow(text, program)
	return ir.PrintAll(program)
}

// follow checks that a program loads only what has been stored.
func (top *topLevel) follow(text string, program *ir.Program) {
	top.t.Helper()
	ir.WalkAll(&program.Main, func(at *ir.Expr) {
		let, ok := (*at).(*ir.Let)
		if !ok {
			return
		}
		switch call, _ := let.Op.(*ir.CCall); {
		case call == nil:
		case call.Name == "_pml_session_store":
			top.stored[call.Args[0]] = true
		case call.Name == "_pml_session_load" && !top.stored[call.Args[0]]:
			top.t.Errorf("%s: loads slot %v, which is empty", text, call.Args[0])
		}
	})
}

func TestPhrasesUseEarlierOnes(t *testing.T) {
	top := newTopLevel(t)
	for _, phrase := range []string{
		`let id x = x let rec l = 1 :: l let plus = ( + ) exception E of int module M = Map.Make (String);;`,
		`module F (X : sig val n : int end) = struct let m = M.singleton "a" (id (plus X.n 1)) end;;`,
		`module type MAKER = functor (X : sig val n : int end) -> sig val m : int M.t end;;`,
		`module G = (val (module F : MAKER));;`,
		`module A = G (struct let n = List.hd l end);;`,
		`Printf.printf "%s" (show (E (try M.find "a" A.m with E n -> n)));;`,
	} {
		top.run(phrase)
	}
}

func TestLibraryIsInitialisedOnce(t *testing.T) {
	const phrase, definition = `Buffer.length Format.stdbuf;;`, "Format.stdbuf ="
	top := newTopLevel(t)
	top.lower(phrase)
	top.session.Undo()
	if !strings.Contains(top.run(phrase), definition) {
		t.Error("a phrase that was never run is relied on")
	}
	if strings.Contains(top.run(phrase), definition) {
		t.Error("the library is defined a second time")
	}
}

func TestSmallLibraryFunctionsStayInSight(t *testing.T) {
	top := newTopLevel(t)
	top.run(`let first = Option.get;;`)
	if !strings.Contains(top.run(`first (Some 1);;`), "fun Option.get") {
		t.Error("a small function is loaded, and so cannot be inlined")
	}
}
