package project

import (
	"slices"
	"strings"

	"pocaml/driver/dune"
	"pocaml/driver/load"
	"pocaml/internal/diag"
)

// preprocessors returns each (pps ...) or (action ...) of the stanza, whichever modules it is for.
func (c *component) preprocessors() (all []*dune.Node) {
	spec := c.stanza.Field("preprocess").Arg()
	if spec == nil {
		return nil
	}
	if spec.Head() != "per_module" {
		return []*dune.Node{spec}
	}
	for _, line := range spec.Args() {
		if len(line.Items) == 0 {
			return append(all, line)
		}
		all = append(all, line.Items[0])
	}
	return all
}

// preprocessorOf returns what the stanza asks for one module, or nil.
func (c *component) preprocessorOf(module string) *dune.Node {
	spec := c.stanza.Field("preprocess").Arg()
	if spec.Head() != "per_module" {
		return spec
	}
	for _, line := range spec.Args() {
		if slices.ContainsFunc(line.Words(), func(name string) bool { return moduleName(name) == module }) {
			return line.Items[0]
		}
	}
	return nil
}

// ppxs returns the rewriters in a (pps ...), without their flags.
func ppxs(spec *dune.Node) (names []*dune.Node) {
	if spec.Head() != "pps" && spec.Head() != "staged_pps" {
		return nil
	}
	for _, arg := range spec.Args() {
		if arg.Is("--") {
			break
		}
		if !strings.HasPrefix(arg.Text, "-") {
			names = append(names, arg)
		}
	}
	return names
}

func ppxNames(spec *dune.Node) (names []string) {
	for _, ppx := range ppxs(spec) {
		names = append(names, ppx.Text)
	}
	return names
}

// harmless holds the starts of the names of rewriters that leave a program's meaning alone. They
// only measure it, or only derive, in which case each [@@deriving] that is not known gets its warning.
var harmless = strings.Fields("bisect_ppx landmarks ppx_deriving ppx_fields_conv ppx_variants_conv ppx_yojson_conv " +
	"ppx_enumerate ppx_bin_prot ppx_typerep_conv ppx_js_style ppx_cold")

// preprocessorLibraries checks the field `preprocess`, and returns the packages that derived code may name.
func (c *component) preprocessorLibraries() (libraries []requirement) {
	for _, spec := range c.preprocessors() {
		switch {
		case spec.Is("no_preprocessing") || spec.Is("future_syntax") || spec.Head() == "pps" ||
			spec.Head() == "staged_pps":
		case spec.Head() != "action" || len(spec.Args()) != 1:
			c.problems.Add(diag.Errorf(spec.Span, "expected `(pps ...)`, `(action ...)` or `(per_module ...)` here"))
		default:
			if problem := dune.CheckAction(spec.Arg()); problem != nil {
				c.problems.Add(problem)
			}
		}
		for _, ppx := range ppxs(spec) {
			packages, known := load.Preprocessor(ppx.Text)
			if !known && !slices.ContainsFunc(harmless, func(s string) bool { return strings.HasPrefix(ppx.Text, s) }) {
				c.problems.Add(diag.Errorf(ppx.Span, "the preprocessor `%s` is not supported", ppx.Text).
					Hintf("Pocaml runs no ppx: the usual derivers and inline tests are built in"))
			}
			for _, name := range packages {
				libraries = append(libraries, requirement{name, ppx.Span})
			}
		}
	}
	return libraries
}

// preprocess runs an (action ...) on a file, from the root of the workspace, and returns what it prints.
func (c *component) preprocess(spec *dune.Node, path string, text *content, problems *diag.List) *content {
	f := c.folder
	if dune.CheckAction(spec.Arg()) != nil {
		return text
	}
	key := []string{"preprocessed", path, spec.Span.Text(), text.digest()}
	if f.Runner == nil {
		if last := recall(key...)[""]; last != nil {
			return last
		}
		if c.unprocessed == nil {
			c.unprocessed = diag.Warningf(notBuilt, spec.HeadSpan(),
				"`%s` is not known, since this action has not been run",
				f.shown(path)).Hintf("only a build runs a project's programs: build it once, and their output is used")
		}
		if problems.Add(c.unprocessed); f.Unsaved[path] != nil {
			return text // an editor has it open, and is better served by a guess
		}
		return nil
	}
	x := f.evaluator(problems)
	x.bindDependencies(c.stanza.Field("preprocessor_deps").Args())
	x.paths["input-file"], x.cwd = []string{path}, f.root
	x.need(path, spec.Span)
	outputs := x.make(spec.Arg(), nil)
	remember(outputs, key...)
	return outputs[""]
}
