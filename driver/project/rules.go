package project

import (
	"bytes"
	"cmp"
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"pocaml/driver/cache"
	"pocaml/driver/dune"
	"pocaml/driver/load"
	"pocaml/internal/diag"
	"pocaml/internal/source"
)

// A Runner is the permission to run a project's rules, and the means to build the programs that they run.
type Runner struct {
	Context context.Context
	// Build compiles a goal in a job of its own. If that fails, the diagnostics say why.
	Build func(Goal) (executable []byte, inputs []load.Input, diagnostics diag.List)
	// Log takes what rules print.
	Log io.Writer
	// Busy is held while an action runs. After a cancellation, whoever can take it knows that the
	// action's processes and files are gone.
	Busy *sync.Mutex
}

// A rule is a `rule` stanza, or an `alias` stanza.
type rule struct {
	folder  *folder
	stanza  *dune.Node
	action  *dune.Node // nil if it only joins aliases
	targets []string
	aliases []string // names

	running bool
	failure diag.List
}

// A content is a file as a rule takes or makes it.
type content struct {
	Bytes      []byte
	Executable bool
	sum        string
}

func (c *content) digest() string {
	if c.sum == "" {
		c.sum = cache.Digest(c.Bytes).String()
	}
	return c.sum
}

// notBuilt is the warning that stands in for what only a build can make.
var notBuilt = diag.Code{Name: "not-built"}

func (f *folder) addRule(s *dune.Node) {
	r := &rule{
		folder: f, stanza: s, action: s.Field("action").Arg(), aliases: s.Field("alias", "aliases", "name").Words(),
	}
	if dune.IsShort(s) {
		r.action = s.Arg()
	}
	c := f.evaluator(&f.problems)
	for _, target := range s.Field("target", "targets").Args() {
		if target.Kind != dune.List { // (dir d) makes a folder, which no module lies in
			r.targets = append(r.targets, f.file(dune.ExpandOne(c, target)))
		}
	}
	if len(r.targets) == 0 && r.action != nil {
		if problem := dune.CheckAction(r.action); problem != nil && len(r.aliases) == 0 {
			f.problems.Add(problem)
		} else if problem == nil {
			r.targets = inferTargets(f.evaluator(new(diag.List)), r.action)
		}
	}
	f.rules = append(f.rules, r)
	generator := r.generatorIn()
	for _, target := range r.targets {
		switch name := filepath.Base(target); {
		case filepath.Dir(target) != f.path:
			f.problems.Add(diag.Errorf(s.HeadSpan(), "a rule makes files in its own folder only, and not `%s`",
				f.shown(target)))
		case generator == nil:
			f.addProduct(name, s, &product{rule: r})
		case isImplementation(name):
			f.addProduct(name, s, generator)
		}
	}
}

// inferTargets returns the files that an action writes.
func inferTargets(c *evaluator, action *dune.Node) (targets []string) {
	if action.Head() == "no-infer" {
		return nil
	}
	if outer := c.cwd; action.Head() == "chdir" {
		c.cwd = join(outer, dune.ExpandOne(c, action.Arg()))
		defer func() { c.cwd = outer }()
	}
	for i, arg := range action.Args() {
		switch dune.Role(action, i) {
		case 'a':
			targets = append(targets, inferTargets(c, arg)...)
		case 't':
			if name := dune.ExpandOne(c, arg); name != "" && name != os.DevNull {
				targets = append(targets, join(c.cwd, name))
			}
		}
	}
	return targets
}

func (r *rule) evaluator(problems *diag.List) *evaluator {
	c := r.folder.evaluator(problems)
	c.paths["target"], c.paths["targets"] = r.targets, r.targets
	c.bindDependencies(r.stanza.Field("deps").Args())
	return c
}

// content returns a file of the tree, a product or an executable. If it returns nil, it has said why.
func (w *workspace) content(path string, at source.Span, problems *diag.List) *content {
	path, p := w.origin(path)
	if known := w.contents[path]; known != nil {
		return known
	}
	switch {
	case p != nil && p.rule != nil:
		p.rule.make(path, problems)
	case p != nil:
		problems.Add(diag.Errorf(at, "`%s` is needed as text, which the built-in `%s` does not give",
			w.shown(path), p.recipe.Tool).Notef(p.at, "this makes it"))
	case w.program(path) != nil:
		w.contents[path] = w.build(Goal{Kind: Program, Path: w.shown(path)}, at, problems)
	default:
		w.contents[path] = w.onDisk(path, at, problems)
	}
	return w.contents[path]
}

// program returns the main module that a path such as bin/main.exe stands for, or nil.
func (w *workspace) program(path string) *module {
	f, extension := w.folder(filepath.Dir(path)), filepath.Ext(path)
	if f == nil || extension != ".exe" && extension != ".bc" {
		return nil
	}
	for _, c := range f.components() {
		if m := c.scope().modules[load.ModuleName(path)]; m != nil && m.isMain() {
			return m
		}
	}
	return nil
}

func (w *workspace) build(goal Goal, at source.Span, problems *diag.List) *content {
	l := w.Loader
	if goal.Root = w.root; l.Runner == nil {
		problems.Add(diag.Warningf(notBuilt, at, "`%s` is not built here", goal.Path))
		return nil
	}
	key := fmt.Sprint(goal)
	if l.failures[key] == nil {
		executable, inputs, diagnostics := l.Runner.Build(goal)
		if l.Depend(inputs...); executable != nil {
			return &content{Bytes: executable, Executable: true}
		}
		for _, d := range diagnostics {
			d.Span = cmp.Or(d.Span, at)
		}
		l.failures[key] = diagnostics
	}
	*problems = append(*problems, l.failures[key]...)
	return nil
}

func (l *Loader) onDisk(path string, at source.Span, problems *diag.List) *content {
	text, found, err := l.Text(path)
	if errors.Is(err, load.ErrTooLarge) && !load.IsSource(path) { // data may be any size
		l.Watch(load.Program, path)
		text, err = os.ReadFile(path)
	}
	switch {
	case err != nil:
		problems.Add(load.Unreadable(l.shown(path), err))
	case !found:
		problems.Add(diag.Errorf(at, "there is no file `%s`, and no rule makes it", l.shown(path)))
	default:
		info, err := os.Stat(path)
		return &content{Bytes: text, Executable: err == nil && info.Mode()&0o100 != 0}
	}
	return nil
}

// make puts the rule's targets among the loader's contents, one of which is wanted.
func (r *rule) make(wanted string, problems *diag.List) {
	f := r.folder
	var outputs map[string]*content
	switch {
	case r.failure != nil:
	case r.running:
		problems.Add(diag.Errorf(r.stanza.HeadSpan(), "this rule needs `%s`, which it makes itself", f.shown(wanted)))
	case r.action == nil:
		r.failure.Add(diag.Errorf(r.stanza.HeadSpan(), "this rule has no action to make `%s` with", f.shown(wanted)))
	case f.Runner == nil:
		if outputs = recall("last", r.targets[0]); outputs[relative(f.root, wanted)] == nil {
			r.failure.Add(diag.Warningf(notBuilt, r.stanza.HeadSpan(),
				"`%s` is not known, since this rule has not been run",
				f.shown(wanted)).Hintf("only a build runs a project's rules: build it once, and their output is used"))
		}
	default:
		r.running = true
		outputs = r.evaluator(&r.failure).make(r.action, r.targets)
		r.running = false
		remember(outputs, "last", r.targets[0])
	}
	*problems = append(*problems, r.failure...)
	for name, output := range outputs {
		f.contents[filepath.Join(f.root, name)] = output
	}
}

// make runs an action, or recalls having done so, and returns its targets by their paths from the
// root. Without targets it returns what the action printed, under "". After a failure it returns nil.
func (c *evaluator) make(action *dune.Node, targets []string) map[string]*content {
	s := c.prepare(action)
	if s == nil {
		return nil
	}
	key := append([]string{"action", c.root, s.String(), fmt.Sprint(targets, c.variables())}, c.states...)
	for _, n := range c.needs {
		key = append(key, n.path, c.content(n.path, n.at, c.problems).digest())
	}
	if outputs := recall(key...); outputs != nil && !c.always {
		return outputs
	}
	var printed, said bytes.Buffer
	stdout := &said
	if len(targets) == 0 {
		stdout = &printed
	}
	outputs, failure := c.execute(s, targets, stdout, &said)
	if failure != nil {
		if text := strings.TrimSpace(said.String()); text != "" {
			failure.Message += "\n" + lastLines(text)
		}
		c.Report(failure)
		return nil
	}
	if _, _ = said.WriteTo(c.Runner.Log); len(targets) == 0 {
		outputs[""] = &content{Bytes: printed.Bytes()}
	}
	remember(outputs, key...)
	return outputs
}

func lastLines(text string) string {
	const most = 20
	lines := strings.Split(text, "\n")
	return strings.Join(lines[max(0, len(lines)-most):], "\n")
}

// prepare expands an action, and makes all that it needs. It returns nil after an error.
func (c *evaluator) prepare(action *dune.Node) *step {
	if problem := dune.CheckAction(action); problem != nil {
		c.Report(problem)
		return nil
	}
	s := c.plan(action, true)
	c.needs = slices.DeleteFunc(c.needs, func(n need) bool {
		return slices.Contains(c.written, n.path) || IsFolder(n.path)
	})
	for _, n := range c.needs {
		if c.problems.HasErrors() || c.content(n.path, n.at, c.problems) == nil {
			return nil
		}
	}
	if c.problems.HasErrors() {
		return nil
	}
	return s
}

// remember keeps some files in the cache. If it cannot, the rule will only be run again.
func remember(files map[string]*content, key ...string) {
	var encoded bytes.Buffer
	if files == nil || gob.NewEncoder(&encoded).Encode(files) != nil {
		return
	}
	if c, err := cache.Open(); err == nil {
		defer c.Close()
		_ = c.PutNote(cache.NewKey(key...), encoded.Bytes())
	}
}

// recall returns what remember was given under a key, or nil.
func recall(key ...string) (files map[string]*content) {
	c, err := cache.Open()
	if err != nil {
		return nil
	}
	defer c.Close()
	entry, ok := c.Get(cache.NewKey(key...))
	if !ok || gob.NewDecoder(bytes.NewReader(entry.Note)).Decode(&files) != nil {
		return nil
	}
	return files
}
