package project

import (
	"bytes"
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"pocaml/driver/dune"
	"pocaml/driver/load"
	"pocaml/internal/diag"
	"pocaml/internal/source"
)

// A Test is one thing that `pocaml test` runs: a test's program, a rule of the alias runtest, or the
// inline tests of a library.
type Test struct {
	Name string
	// Run builds and runs it, passes on what it prints, and returns why it failed, or nothing.
	Run func(stdout, stderr io.Writer) diag.List
}

// Tests returns those under the loader's folder, or in its file. The loader must have a Runner.
func (l *Loader) Tests() (tests []Test, problems diag.List) {
	path := l.Absolute(l.path)
	f := l.folderAt(path)
	if !IsFolder(path) || f == nil || !f.hasDuneFiles() {
		return l.looseTests(path), nil
	}
	seen := map[*rule]bool{}
	for _, sub := range f.ownTree() {
		for _, c := range sub.components() {
			tests = append(tests, c.tests()...)
		}
		tests = append(tests, sub.aliasTests("runtest", seen)...)
		listing := l.List(sub.path)
		for _, name := range slices.Concat(listing.Files, listing.Folders) {
			if filepath.Ext(name) == ".t" && len(problems) == 0 {
				problems.Add(diag.Warningf(diag.Code{}, load.StartOf(l.shown(sub.file(name))),
					"cram tests are not run"))
			}
		}
	}
	return tests, append(problems, distinct(f.treeProblems())...)
}

var inlineTest = regexp.MustCompile(`\b(let|module)%(expect_)?test`)

// looseTests returns the inline tests of a file, or of the files in a folder that no stanza describes.
func (l *Loader) looseTests(path string) (tests []Test) {
	dir, names := filepath.Dir(path), []string{filepath.Base(path)}
	if IsFolder(path) {
		dir, names = path, l.List(path).Files
	}
	f := l.workspace(dir, false).folder(dir)
	for _, name := range names {
		if text, _, _ := l.Text(f.file(name)); load.IsSource(name) && inlineTest.Match(text) {
			goal := Goal{Kind: InlineTests, Path: l.shown(f.file(name))}
			tests = append(tests, f.inlineTest(goal.Path, goal, load.StartOf(goal.Path), nil))
		}
	}
	return tests
}

func (c *component) tests() (tests []Test) {
	f := c.folder
	if inline := c.stanza.Field("inline_tests"); inline != nil && f.enabled(inline) {
		goal := Goal{Kind: InlineTests, Path: f.shown(f.path), Library: c.name}
		return []Test{f.inlineTest(goal.Path+" (inline tests of "+c.name+")", goal, inline.HeadSpan(), inline)}
	}
	for _, main := range c.mains() {
		if c.kind == test {
			tests = append(tests, Test{f.shown(f.file(main.Text)), func(stdout, stderr io.Writer) diag.List {
				return c.runTest(main, stdout, stderr)
			}})
		}
	}
	return tests
}

// runAction returns the action (run ./NAME), for a stanza that implies it.
func runAction(name string, at source.Span) *dune.Node {
	atom := func(text string) *dune.Node {
		return &dune.Node{Span: at, Text: text, Parts: []dune.Part{{Text: text}}}
	}
	return &dune.Node{Span: at, Kind: dune.List, Items: []*dune.Node{atom("run"), atom("./" + name)}}
}

func (f *folder) inlineTest(name string, goal Goal, at source.Span, field *dune.Node) Test {
	return Test{name, func(stdout, stderr io.Writer) (problems diag.List) {
		const runner = "inline_tests.exe"
		if f.contents[f.file(runner)] = f.build(goal, at, &problems); len(problems) == 0 {
			c := f.evaluator(&problems)
			c.bindDependencies(field.Field("deps").Args())
			c.perform(runAction(runner, at), nil, stdout, stderr)
		}
		return problems
	}}
}

// perform runs an action whether or not it has run before, and reports whether all went well.
func (c *evaluator) perform(action *dune.Node, targets []string, stdout, stderr io.Writer) bool {
	if s := c.prepare(action); s != nil {
		if _, failure := c.execute(s, targets, stdout, stderr); failure != nil {
			c.Report(failure)
		}
	}
	return !c.problems.HasErrors()
}

// runTest runs one program of a test stanza. If NAME.expected is there, that is what it must print.
func (c *component) runTest(main *dune.Node, stdout, stderr io.Writer) (problems diag.List) {
	f, action := c.folder, c.stanza.Field("action").Arg()
	if action == nil {
		action = runAction(main.Text+".exe", main.Span)
	}
	x := f.evaluator(&problems)
	x.bindDependencies(c.stanza.Field("deps").Args())
	x.paths["test"] = []string{f.file(main.Text + ".exe")}
	x.need(f.file(main.Text+".exe"), main.Span)
	name := main.Text + ".expected"
	if !slices.Contains(f.names(f.path), name) {
		x.perform(action, nil, stdout, stderr)
		return problems
	}
	var got bytes.Buffer
	if !x.perform(action, nil, &got, stderr) {
		_, _ = got.WriteTo(stdout)
	} else if expected := f.content(f.file(name), main.Span, &problems); expected != nil {
		if err := difference(f.shown(f.file(name)), main.Text+".output", expected.Bytes, got.Bytes(),
			false); err != nil {
			problems.Add(diag.Errorf(main.Span, "%v", err))
		}
	}
	return problems
}

// aliasTests returns the rules of an alias in the folder, after those of the aliases that they depend on.
func (f *folder) aliasTests(alias string, seen map[*rule]bool) (tests []Test) {
	f.scan()
	for _, r := range f.rules {
		if seen[r] || !slices.Contains(r.aliases, alias) {
			continue
		}
		seen[r] = true
		c := r.evaluator(new(diag.List))
		for _, path := range c.aliases {
			if other := f.folder(filepath.Dir(path)); other != nil {
				tests = append(tests, other.aliasTests(filepath.Base(path), seen)...)
			}
		}
		if r.action != nil || len(c.needs) > 0 {
			at := r.stanza.HeadSpan().String()
			tests = append(tests, Test{at[:strings.LastIndexByte(at, ':')], r.runTest})
		}
	}
	return tests
}

func (r *rule) runTest(stdout, stderr io.Writer) (problems diag.List) {
	c := r.evaluator(&problems)
	if r.action != nil {
		c.perform(r.action, r.targets, stdout, stderr)
		return problems
	}
	for _, n := range c.needs {
		c.content(n.path, n.at, &problems)
	}
	return problems
}

func distinct(problems diag.List) (once diag.List) {
	for _, d := range problems {
		if !slices.Contains(once, d) {
			once.Add(d)
		}
	}
	return once
}
