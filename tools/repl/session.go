package repl

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"syscall"

	"pocaml/driver/load"
	"pocaml/driver/pipeline"
	"pocaml/driver/project"
	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/ir"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
	"pocaml/lower"
	"pocaml/parse"
	"pocaml/typecheck"
)

// A session is a host, and what the passes know of the definitions in it.
type session struct {
	loader  *project.Loader
	checker *typecheck.Session
	lowerer *lower.Session
	printer *types.Printer // one for all answers, so that a weak variable keeps its number
	host    *host
}

// start begins a session that has no definitions.
func (r *repl) start() error {
	loader := project.NewLoader(r.Compiler.Library, cmp.Or(r.Folder, "."), r.Include...)
	if r.Folder != "" {
		loader.Runner = r.Compiler.Runner(r.signals.alive, pipeline.Options{}, os.Stderr)
	}
	s := &session{loader: loader, printer: types.NewPrinter()}
	s.checker = typecheck.NewSession(s.loader)
	s.printer.Schemes, s.printer.Shadows = true, s.checker.Shadows

	empty, _ := s.checker.Phrase(&ast.File{Source: &source.File{}})
	var program *ir.Program
	var problems diag.List
	if s.lowerer, program, problems = lower.NewSession(empty.Program); problems.HasErrors() {
		return &pipeline.InternalError{When: "in", Pass: "lower", Detail: problems[0].Message}
	}
	ctx, done := r.signals.interruptible(nil)
	defer done()
	executable, err := r.compiler.Host(ctx, program)
	if ctx.Err() != nil {
		return signalled(syscall.SIGINT)
	} else if err != nil {
		return err
	}
	if s.host, err = startHost(executable); err != nil {
		return err
	}
	r.session = s
	return nil
}

// eval answers one phrase. Its errors and warnings are printed, not returned.
func (r *repl) eval(text string) error {
	file := source.New("input", source.ML, []byte(text))
	file.Short = typecheck.PhraseModule
	r.loader.Refresh()
	tree, diagnostics := parse.Phrase(file)
	if r.complain(diagnostics) || len(tree.Items) == 0 {
		return nil
	}
	if directive, ok := tree.Items[0].(*ast.DirectiveItem); ok && len(tree.Items) == 1 {
		return r.obey(directive)
	}
	return r.run([]*ast.File{tree})
}

// A batch is phrases that are compiled together, as those of a used file are. Each unit of its
// program is a step, and what a step defines is kept if it runs to its end.
type batch struct {
	phrases []*typecheck.Phrase
	answers map[*typed.Unit][]lower.Answer
}

// run checks some phrases and runs them, as far as the first that fails.
func (r *repl) run(trees []*ast.File) error {
	b := batch{answers: map[*typed.Unit][]lower.Answer{}}
	var rejection diag.List
	steps := 0
	defer func() { b.keep(r.checker, steps) }()
	err := pipeline.Guard("typecheck", func() { rejection = r.check(&b, trees) })
	if units := b.program().Units; err == nil && slices.ContainsFunc(units, hasCode) {
		steps, err = r.execute(b)
	} else if err == nil {
		for _, unit := range units {
			for _, declarations := range b.answers[unit] {
				fmt.Println(declarations.Text)
			}
		}
		steps = len(units)
	}
	if err == nil && steps == len(b.program().Units) {
		r.complain(rejection)
	}
	return err
}

// hasCode reports whether a unit is more than a phrase that declares types or opens modules.
func hasCode(unit *typed.Unit) bool {
	return unit.Type.Role != types.Phrase || len(unit.Body.Items) > 0
}

// check adds phrases to a batch, and returns the messages about the first that has an error.
func (r *repl) check(b *batch, trees []*ast.File) (rejection diag.List) {
	for _, tree := range trees {
		derivation := r.loader.Derive(load.Recipe{}, tree)
		if derivation.HasErrors() {
			return derivation
		}
		r.complain(derivation)
		phrase, diagnostics := r.checker.Phrase(tree)
		if phrase == nil {
			return diagnostics
		}
		if r.Warnings == pipeline.FatalWarnings && len(diagnostics) > 0 {
			r.checker.Forget(phrase, 0)
			return diagnostics
		}
		r.complain(diagnostics)
		b.phrases = append(b.phrases, phrase)
		b.answers[phrase.Units[len(phrase.Units)-1]] = answers(r.printer, phrase)
	}
	return nil
}

func (b batch) program() *typed.Program {
	var whole typed.Program
	for _, phrase := range b.phrases {
		whole.Prelude, whole.Library = phrase.Prelude, phrase.Library
		whole.Units = append(whole.Units, phrase.Units...)
	}
	return &whole
}

// keep has the checker forget all but the first steps.
func (b batch) keep(checker *typecheck.Session, steps int) {
	before := len(b.program().Units)
	for _, phrase := range slices.Backward(b.phrases) {
		if before <= steps {
			return
		}
		before -= len(phrase.Units)
		checker.Forget(phrase, max(steps-before, 0))
	}
}

// execute compiles a batch and has the host run it. It returns how many steps ran to their end.
func (r *repl) execute(b batch) (steps int, err error) {
	ctx, done := r.signals.interruptible(r.host)
	defer done()
	loaded := false
	defer func() {
		if !loaded {
			r.lowerer.Undo()
		}
	}()

	var program *ir.Program
	var diagnostics diag.List
	err = pipeline.Guard("lower", func() { program, diagnostics = r.lowerer.Phrase(b.program(), b.answers) })
	if err != nil || r.complain(diagnostics) {
		return 0, err
	}
	stubs, diagnostics := r.loader.Foreign()
	if r.complain(diagnostics) {
		return 0, nil
	}
	r.compiler.Link(stubs)
	err = r.compiler.Phrase(ctx, program, func(object string) error {
		reply, err := r.host.run(r.signals.alive, object, r.input.lend())
		if r.input.takeBack(reply.unread); err != nil {
			return err
		}
		if reply.complaint != "" {
			return fmt.Errorf("cannot load the phrase: %s", reply.complaint)
		}
		steps, loaded = reply.steps, true
		_ = os.Chdir(r.host.folder()) // after Sys.chdir, files are looked for there
		if ctx.Err() != nil {
			return errInterrupted
		}
		return nil
	})
	return steps, err
}
