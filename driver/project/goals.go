package project

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"pocaml/driver/dune"
	"pocaml/driver/load"
	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/parse"
	"pocaml/typecheck"
)

// A Goal is something to compile.
type Goal struct {
	Kind    GoalKind
	Path    string
	Library string // for InlineTests in a project
	Root    string // of the workspace, if that is known
}

// GoalKind says what a goal's Path is.
type GoalKind uint8

// The kinds of goal.
const (
	File        GoalKind = iota // a main file
	Script                      // the same, without regard to dune files
	Program                     // a folder with one executable, or the NAME.exe of a stanza
	Everything                  // a folder, all of whose modules are to be checked
	InlineTests                 // the folder of a Library, or a file by itself
)

// GoalAt returns the goal for a path that is a folder or names a stanza's executable, and false for any other.
func GoalAt(path string) (Goal, bool) {
	isProgram := filepath.Ext(path) == ".exe" && load.Saved(path) == nil && IsFolder(filepath.Dir(path))
	return Goal{Kind: Program, Path: path}, isProgram || IsFolder(path)
}

// Roots returns the modules from which a goal is checked: one, unless it is Everything.
func (l *Loader) Roots(goal Goal) (roots []*typecheck.Source, problems diag.List) {
	path := l.Absolute(goal.Path)
	switch goal.Kind {
	case File:
		return []*typecheck.Source{l.ModuleAt(goal.Path)}, nil
	case Script:
		l.Plain = true
		return []*typecheck.Source{l.ModuleAt(goal.Path)}, nil
	case Everything:
		return l.everything(path)
	case InlineTests:
		return []*typecheck.Source{l.inlineTests(goal)}, nil
	case Program:
		main, problems := l.program(goal.Path)
		if main == nil {
			return nil, problems
		}
		return []*typecheck.Source{main}, nil
	default:
		panic(fmt.Sprint("unknown kind of goal ", goal.Kind))
	}
}

func failure(format string, args ...any) *diag.Diagnostic {
	return diag.Errorf(source.Span{}, format, args...)
}

func (l *Loader) program(given string) (*typecheck.Source, diag.List) {
	path, dir := l.Absolute(given), l.Absolute(given)
	if !IsFolder(path) {
		dir = filepath.Dir(path)
	}
	f := l.folderAt(dir)
	switch {
	case f != nil && path != dir:
		if m := f.program(path); m != nil {
			return m.source(), nil
		}
		return nil, append(f.problemsOfComponents(), failure("no stanza makes `%s`", given))
	case f != nil && f.treeProblems().HasErrors():
		return nil, f.treeProblems()
	}
	var mains []*module
	if f != nil {
		mains = f.programs()
	}
	if len(mains) == 1 {
		return mains[0].source(), nil
	}
	if len(mains) > 1 {
		return nil, diag.List{l.several(given, mains)}
	}
	if f != nil && f.problemsOfComponents().HasErrors() {
		return nil, f.problemsOfComponents()
	}
	for _, name := range []string{"main.ml", "main.pml", filepath.Base(path) + ".ml", "src/main.ml", "bin/main.ml"} {
		if main := filepath.Join(given, name); l.Has(main) {
			return l.ModuleAt(main), nil
		}
	}
	if f == nil {
		return nil, diag.List{failure("`%s` has no dune files and no `main.ml`", given).Hintf("name the main file")}
	}
	return nil, diag.List{failure("`%s` has no executable", given).
		Hintf("`pocaml -t %s` checks its libraries, and `pocaml test %[1]s` runs its tests", given)}
}

func (f *folder) problemsOfComponents() (problems diag.List) {
	for _, c := range f.ownComponents() {
		problems = append(problems, c.allProblems()...)
	}
	return problems
}

func (l *Loader) several(dir string, mains []*module) *diag.Diagnostic {
	var names []string
	for _, m := range mains {
		name := m.impl
		if !l.Has(name) {
			name = m.executable()
		}
		names = append(names, l.shown(name))
	}
	return failure("`%s` has %d executables:\n%s", dir, len(names), strings.Join(names, "\n")).
		Hintf("name the one that you mean, as in `pocaml %s`", names[0])
}

// executable returns the path of a main module's program, which is in its stanza's folder.
func (m *module) executable() string {
	name := filepath.Base(m.path())
	return m.scope.component.folder.file(strings.TrimSuffix(name, filepath.Ext(name)) + ".exe")
}

// programs returns the executables under a folder that a person may mean to run.
func (f *folder) programs() []*module {
	// A program that helps to build never counts. One that other rules run counts if there is
	// nothing else, since a project's tests run its main program too.
	const (
		free = iota
		testedElsewhere
		runByRules
		builds
	)
	roles := map[string]int{}
	for _, sub := range f.project.tree() {
		note := func(stanza *dune.Node, role int) {
			for _, path := range sub.programsIn(stanza) {
				roles[path] = max(roles[path], role)
				if role == runByRules && filepath.Dir(path) != sub.path && roles[path] == role {
					roles[path] = testedElsewhere
				}
			}
		}
		sub.scan()
		for _, r := range sub.rules {
			if slices.ContainsFunc(r.targets, isBuildInput) {
				note(r.stanza, builds)
			} else {
				note(r.stanza, runByRules)
			}
		}
		for _, c := range sub.components() {
			note(c.stanza.Field("preprocess"), builds)
		}
	}
	var ranked [builds + 1][]*module
	for _, c := range f.ownComponents() {
		if c.kind != executable || slices.Equal(c.stanza.Field("modes").Words(), []string{"js"}) {
			continue
		}
		for _, m := range c.scope().all() {
			if role := roles[m.executable()]; m.isMain() {
				if role < builds && c.stanza.Field("public_name", "public_names") != nil {
					role = free
				}
				ranked[role] = append(ranked[role], m)
			}
		}
	}
	for _, mains := range ranked[:builds] {
		if len(mains) > 0 {
			return mains
		}
	}
	return nil
}

func isBuildInput(path string) bool {
	return load.IsSource(path) || slices.Contains([]string{".sexp", ".c", ".h"}, filepath.Ext(path))
}

// programsIn returns the paths of the executables that a stanza may name. It evaluates nothing that runs a rule.
func (f *folder) programsIn(stanza *dune.Node) (paths []string) {
	roots := strings.NewReplacer("%{project_root}", f.project.path, "%{workspace_root}", f.root,
		"%{exe:", "", "%{dep:", "", "}", "")
	stanza.Walk(func(n *dune.Node) {
		if n.Head() == "run" && !strings.ContainsAny(n.Word(), "/%") {
			paths = append(paths, f.installed(n.Word()))
		}
		for word := range strings.FieldsSeq(roots.Replace(n.Text)) {
			if name, public := strings.CutPrefix(word, "%{bin:"); public {
				paths = append(paths, f.installed(name))
			} else if extension := filepath.Ext(word); extension == ".exe" || extension == ".bc" {
				word = strings.TrimSuffix(word, extension) + ".exe"
				paths = append(paths, f.file(word), join(f.root, word)) // the action may run from the root
			}
		}
	})
	return paths
}

// everything returns the modules under a folder: those of its stanzas or, if it has none, its files.
func (l *Loader) everything(dir string) (roots []*typecheck.Source, problems diag.List) {
	f := l.folderAt(dir)
	if f == nil || !f.hasDuneFiles() {
		for _, m := range modulesOf(l.path, l.List(dir).Files) {
			if m.name == "Myocamlbuild" { // a script for another build tool
				continue
			}
			root := l.ModuleAt(m.path())
			root.Key, roots = root.Name, append(roots, root) // the key that it has as another's sibling
		}
		if len(roots) == 0 {
			problems.Add(failure("`%s` has no dune files and no sources", l.path).
				Hintf("name a folder that has some"))
		}
		return roots, problems
	}
	for _, c := range f.ownComponents() {
		if c.needs(); len(c.missing) > 0 && c.stanza.Field("optional") != nil {
			continue
		}
		for _, m := range c.scope().all() {
			if f.moduleAtPath(m.path()) == m {
				roots = append(roots, m.source())
			}
		}
	}
	return roots, append(f.treeProblems(), f.problemsOfComponents()...)
}

func (w *workspace) moduleAtPath(path string) *module {
	return w.folder(filepath.Dir(path)).moduleAt(path)
}

// inlineTests returns a main module that links those with tests, which run as each is initialised.
func (l *Loader) inlineTests(goal Goal) *typecheck.Source {
	main := &typecheck.Source{Name: "Inline_tests", Key: "//inline tests//"}
	main.Implementation = func() (*ast.File, diag.List) {
		tree, diagnostics := parse.File(&source.File{Name: "inline tests", Text: "let () = Internal_test.finish ()"})
		tree.Generated = true
		return tree, diagnostics
	}
	if goal.Library == "" {
		l.KeepTests = true
		main.Also = append(main.Also, l.ModuleAt(goal.Path))
		return main
	}
	f := l.folderAt(l.Absolute(goal.Path))
	l.tested = f.library(goal.Library, f)
	for _, extra := range l.tested.stanza.Field("inline_tests").Field("libraries").Args() {
		l.tested.requires = append(l.tested.requires, requirement{extra.Text, extra.Span})
	}
	for _, m := range l.tested.scope().all() {
		main.Also = append(main.Also, m.source())
	}
	return main
}
