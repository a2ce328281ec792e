package pocaml

import (
	"embed"
	"io/fs"
	"slices"
	"strings"

	"pocaml/codegen"
	"pocaml/driver/pipeline"
	"pocaml/dynamic"
	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/ir"
	"pocaml/internal/source"
	"pocaml/lex"
	"pocaml/lower"
	"pocaml/typecheck"
)

//go:embed stdlib.pml stdlib builtins
var sources embed.FS

func init() {
	builtins, err := fs.Sub(sources, "builtins")
	if err != nil {
		panic(err)
	}
	pipeline.Register(table(), sources, builtins)
}

type job = pipeline.Job

// table returns every pass, in order.
func table() []pipeline.Pass {
	front := []pipeline.Pass{
		{Name: "lex", Stage: "tokens", Dump: dumpTokens}, // the parser runs the lexer as it goes
		{Name: "parse", Run: runParse, Stage: "ast", Dump: dumpTree},
		{Stage: "dot", Dump: dumpGraph},
		{Name: "dynamic", Run: runDynamic, Recovers: true, Dump: dumpTree},
		{Name: "typecheck", Run: runTypecheck, Recovers: true, Stage: "types", Dump: dumpSignature},
		{Name: "lower", Run: runLower, GivesIR: true, Stage: "ir", Dump: dumpIR},
	}
	back := []pipeline.Pass{
		{Name: "target", Run: (*job).ChooseTarget, External: true},
		{Name: "codegen", Run: runCodegen, Stage: "llvm", Dump: dumpModules},
		{Stage: "asm", Dump: (*job).Assembly, External: true},
		{Name: "llvm", Run: (*job).Compile, External: true},
		{Name: "runtime", Run: (*job).FindRuntime, External: true},
		{Name: "link", Run: (*job).Link, External: true},
	}
	var middle []pipeline.Pass
	for _, p := range passes {
		middle = append(middle, p.row())
	}
	return slices.Concat(front, middle, back)
}

func (p pass) row() pipeline.Pass {
	row := pipeline.Pass{Name: p.name, Optional: p.optional, Whole: p.whole, GivesIR: true, Stage: p.stage, Dump: dumpIR}
	if p.run != nil {
		row.Run = func(j *job) error { p.run(j.IR); return nil }
	}
	return row
}

func runParse(j *job) error {
	if j.Main.Kind == source.MLI {
		j.Report(diag.List{diag.Errorf(j.Main.Span(0, 0), "an interface is not a program").
			Hintf("name the `.ml` file instead: its interface is checked with it")})
		return nil
	}
	j.Tree, j.Diagnostics = j.Loader.Parse(j.Main)
	return nil
}

func runDynamic(j *job) error {
	if j.Dynamic && !j.Diagnostics.HasErrors() {
		tree, diagnostics := dynamic.Rewrite(j.Tree)
		j.Tree, j.Diagnostics = tree, append(j.Diagnostics, diagnostics...)
	}
	return nil
}

func runTypecheck(j *job) error {
	// The checker hands back the parser's diagnostics, less those that an attribute turns off.
	syntax := j.Diagnostics
	j.Diagnostics = nil
	if j.Tree == nil || j.Dynamic && syntax.HasErrors() {
		j.Report(syntax)
		return nil
	}
	program, diagnostics := typecheck.NewSession(j.Loader).Program(j.Loader.Main(j.Tree, syntax))
	j.Typed = program
	j.Report(diagnostics)
	if !syntax.HasErrors() && wouldRunDynamically(j, diagnostics) {
		j.Advice = "to check types while the program runs instead, pass -dynamic"
	}
	return nil
}

func wouldRunDynamically(j *job, diagnostics diag.List) bool {
	isTypeError := func(d *diag.Diagnostic) bool { return d.Severity == diag.Error && d.Code == diag.Code{} }
	if j.Dynamic || j.Main.Kind != source.PML || !slices.ContainsFunc(diagnostics, isTypeError) {
		return false
	}
	_, problems := dynamic.Rewrite(j.Tree)
	return !problems.HasErrors()
}

func runLower(j *job) error {
	program, diagnostics := lower.Program(j.Typed)
	j.IR = program
	j.Report(diagnostics)
	return nil
}

func runCodegen(j *job) error {
	output := codegen.Program(j.IR, codegen.Options{
		Arch: j.Arch(), Debug: j.Debug, Optimize: !j.NoOptimize, Parts: j.Parts(), Shared: j.Shared, Host: j.Host,
	})
	for _, module := range output.Modules {
		j.Modules = append(j.Modules, pipeline.Module(module))
	}
	j.IR, j.Domains = nil, output.Domains
	return nil
}

func dumpTokens(j *job) (string, error) {
	var text strings.Builder
	j.Report(lex.Dump(&text, j.Main))
	return text.String(), nil
}

func dumpTree(j *job) (string, error) {
	var text strings.Builder
	err := ast.Dump(&text, j.Tree)
	return text.String(), err
}

func dumpGraph(j *job) (string, error) {
	var text strings.Builder
	err := ast.Dot(&text, j.Tree)
	return text.String(), err
}

func dumpSignature(j *job) (string, error) {
	return typecheck.Signature(j.Typed.Units[len(j.Typed.Units)-1]), nil
}

func dumpIR(j *job) (string, error) { return ir.Print(j.IR), nil }

func dumpModules(j *job) (string, error) {
	var text strings.Builder
	for _, module := range j.Modules {
		text.WriteString(module.Text)
	}
	return text.String(), nil
}
