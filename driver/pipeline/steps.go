package pipeline

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"pocaml/codegen"
	"pocaml/driver/project"
	"pocaml/dynamic"
	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/ir"
	"pocaml/internal/source"
	"pocaml/lex"
	"pocaml/lower"
	"pocaml/typecheck"
)

// This file joins the rows of the table to the passes: each step takes from the job what its pass
// reads, and puts back what it gives.

func runParse(j *Job) error {
	if j.Main != nil && j.Main.Kind == source.MLI {
		j.Report(diag.List{diag.Errorf(j.Main.Span(0, 0), "an interface is not a program").
			Hintf("name the `.ml` file instead: its interface is checked with it")})
		return nil
	}
	if j.findRoots(); len(j.roots) == 0 || j.goal.Kind == project.Everything {
		return nil
	}
	if j.roots[0].Implementation == nil {
		return fmt.Errorf("the main module %s has only an interface", j.roots[0].Name)
	}
	if j.Tree, j.Diagnostics = j.roots[0].Implementation(); j.Tree != nil && j.Main == nil {
		j.Main = j.Tree.Source
	}
	return nil
}

func runDynamic(j *Job) error {
	if j.Dynamic && j.Tree != nil && !j.Diagnostics.HasErrors() {
		tree, diagnostics := dynamic.Rewrite(j.Tree)
		j.Tree, j.Diagnostics = tree, append(j.Diagnostics, diagnostics...)
	}
	return nil
}

func runTypecheck(j *Job) error {
	session := typecheck.NewSession(j.Loader)
	session.TypesOnly = j.Loader.Runner == nil
	if j.goal.Kind == project.Everything {
		for _, root := range j.roots {
			_, diagnostics := session.Program(root)
			j.Report(diagnostics)
		}
		return nil
	}
	// The checker hands back the parser's diagnostics, less those that an attribute turns off.
	syntax := j.Diagnostics
	j.Diagnostics = nil
	if j.Tree == nil || j.Dynamic && syntax.HasErrors() {
		j.Report(syntax)
		return nil
	}
	main := *j.roots[0]
	main.Implementation = func() (*ast.File, diag.List) { return j.Tree, syntax }
	program, diagnostics := session.Program(&main)
	j.Typed, program.Units = program, j.Loader.Order(program.Units)
	j.Report(diagnostics)
	if !syntax.HasErrors() && wouldRunDynamically(j, diagnostics) {
		j.Advice = "to check types while the program runs instead, pass -dynamic"
	}
	return nil
}

func wouldRunDynamically(j *Job, diagnostics diag.List) bool {
	isTypeError := func(d *diag.Diagnostic) bool { return d.Severity == diag.Error && d.Code == diag.Code{} }
	if j.Dynamic || j.Main.Kind != source.PML || !slices.ContainsFunc(diagnostics, isTypeError) {
		return false
	}
	_, problems := dynamic.Rewrite(j.Tree)
	return !problems.HasErrors()
}

func runLower(j *Job) error {
	program, diagnostics := lower.Program(j.Typed)
	j.IR = program
	j.Report(diagnostics)
	stubs, problems := j.Loader.Foreign()
	j.Foreign.Sources = slices.Concat(j.Foreign.Sources, stubs.Sources)
	j.Foreign.LinkFlags = slices.Concat(j.Foreign.LinkFlags, stubs.LinkFlags)
	j.Report(problems)
	return nil
}

func runCodegen(j *Job) error {
	if err := j.compileStubs(); err != nil {
		return err
	}
	output := codegen.Program(j.IR, codegen.Options{
		Threads: j.stubs.StartThreads(),
		Arch:    j.arch(), Debug: j.Debug, Optimize: !j.NoOptimize, Parts: j.parts(), Shared: j.Shared, Host: j.Host,
	})
	for _, module := range output.Modules {
		j.Modules = append(j.Modules, Module(module))
	}
	j.IR, j.externals, j.Domains = nil, j.IR.Foreign, output.Domains
	return nil
}

func dumpTokens(j *Job) (string, error) {
	if j.Main == nil {
		return "", errors.New("tokens are printed for a file, and not for a project")
	}
	var text strings.Builder
	j.Report(lex.Dump(&text, j.Main))
	return text.String(), nil
}

func dumpTree(j *Job) (string, error) {
	if j.Tree == nil {
		return "", nil
	}
	var text strings.Builder
	err := ast.Dump(&text, j.Tree)
	return text.String(), err
}

func dumpGraph(j *Job) (string, error) {
	if j.Tree == nil {
		return "", nil
	}
	var text strings.Builder
	err := ast.Dot(&text, j.Tree)
	return text.String(), err
}

func dumpSignature(j *Job) (string, error) {
	if j.Typed == nil { // a whole project has no one signature
		return "", nil
	}
	return typecheck.Signature(j.Typed.Units[len(j.Typed.Units)-1]), nil
}

func dumpIR(j *Job) (string, error) { return ir.Print(j.IR), nil }

func dumpModules(j *Job) (string, error) {
	var text strings.Builder
	for _, module := range j.Modules {
		text.WriteString(module.Text)
	}
	return text.String(), nil
}
