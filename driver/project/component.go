package project

import (
	"cmp"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"pocaml/driver/dune"
	"pocaml/driver/load"
	"pocaml/internal/diag"
	"pocaml/internal/source"
)

// A component is a set of modules that share their flags and the libraries that they may use: those
// of one stanza, or those of a package.
type component struct {
	loader *Loader
	kind   kind
	name   string
	folder *folder    // nil for a package
	stanza *dune.Node // likewise

	version    string // of a package
	sourceless bool   // a package that was installed without its sources
	foreign    bool   // it is not the user's, so it gets no warnings
	wrapper    string // the module that holds the others, or "" if each stands by itself
	problems   diag.List

	fill        func()     // finds the modules, the first time that they are wanted
	top         *namespace // of its modules
	requires    []requirement
	resolved    bool
	libraries   []*component // those of requires that were found
	missing     []requirement
	implied     []requirement // missing too, but only derived code might want them
	visible     []*component  // libraries, and theirs in turn
	flags       []dune.Word
	unprocessed *diag.Diagnostic // the one note that its files were not preprocessed
}

type kind uint8

const (
	library kind = iota
	executable
	test
)

var kinds = map[string]kind{
	"library": library, "executable": executable, "executables": executable, "test": test, "tests": test,
}

// A requirement is a library's name in a dune or META file.
type requirement struct {
	name string
	at   source.Span
}

func (l *Loader) newComponent(name string) *component {
	c := &component{loader: l, name: name}
	c.top = &namespace{component: c, modules: map[string]*module{}}
	return c
}

// components returns those that the folder's stanzas define.
func (f *folder) components() []*component {
	if f.defined != nil {
		return f.defined
	}
	f.defined = []*component{}
	for _, s := range f.stanzas {
		kind, defines := kinds[s.Head()]
		if !defines || !f.enabled(s) || !dune.Holds(f.evaluator(&f.problems), s.Field("build_if").Arg()) {
			continue
		}
		c := f.newComponent(cmp.Or(s.Field("name", "names").Word(), s.Field("public_name", "public_names").Word()))
		c.kind, c.folder, c.stanza, c.foreign, c.fill = kind, f, s, f.vendored, c.findModules
		if kind == library && s.Field("wrapped").Word() != "false" {
			c.wrapper = moduleName(c.name)
		}
		f.defined = append(f.defined, c)
	}
	return f.defined
}

func moduleName(name string) string { return load.ModuleName(name + ".ml") }

// scope returns the component's modules.
func (c *component) scope() *namespace {
	if fill := c.fill; fill != nil {
		c.fill = nil
		fill()
	}
	return c.top
}

// mains returns the names of the programs of an executable or test stanza.
func (c *component) mains() []*dune.Node {
	if c.kind == library {
		return nil
	}
	return cmp.Or(c.stanza.Field("name", "names"), c.stanza.Field("public_name", "public_names")).Args()
}

func (c *component) evaluator() *evaluator { return c.folder.evaluator(&c.problems) }

// findModules takes from the folder the modules that the stanza lists.
func (c *component) findModules() {
	c.problems = append(c.problems, dune.Unsupported(c.stanza)...)
	if c.kind == library && !load.IsModuleName(moduleName(c.name)) {
		c.problems.Add(diag.Errorf(c.stanza.Field("name", "public_name").Span, "`%s` cannot be the name of a module",
			c.name).
			Hintf("give the library a `name` of letters, digits and underscores"))
	}
	all := map[string]*module{}
	c.collect(c.folder, c.top, all)
	set := dune.Set{Context: c.evaluator(), Normal: moduleName}
	for _, name := range slices.Sorted(maps.Keys(all)) {
		set.Standard = append(set.Standard, dune.Word{Text: name})
	}
	for _, word := range set.Field(c.stanza.Field("modules")) {
		if m := all[word.Text]; m != nil {
			m.scope.add(m)
		} else {
			d := c.problems.Add(diag.Errorf(word.Span, "this folder has no file for the module `%s`", word.Text))
			dune.Suggest(d, word.Text, dune.Texts(set.Standard))
		}
	}
	for _, word := range (dune.Set{Context: set.Context, Normal: moduleName}).Field(c.stanza.Field("private_modules")) {
		if m := all[word.Text]; m != nil {
			m.private = true
		}
	}
	for _, main := range c.mains() {
		if c.top.modules[moduleName(main.Text)] == nil {
			d := c.problems.Add(diag.Errorf(main.Span, "there is no module `%s` for this program",
				moduleName(main.Text)))
			if d.Hintf("add `%s.ml` to this folder", main.Text); all[moduleName(main.Text)] != nil {
				d.Hintf("add it to `modules`")
			}
		}
	}
}

// collect finds the modules of a folder and, with include_subdirs, of those under it. Under
// `qualified` each subfolder is a namespace, and its modules have dotted names in all.
func (c *component) collect(f *folder, scope *namespace, all map[string]*module) {
	for _, m := range f.sources() {
		if m.scope = scope; !load.IsModuleName(m.name) && !m.isMain() { // a program may be 1st.ml: nothing names it
			continue
		}
		if other := all[scope.prefix()+m.name]; other != nil {
			c.problems.Add(diag.Errorf(c.folder.stanza("include_subdirs").Span,
				"both `%s` and `%s` define the module `%s`",
				f.shown(other.path()), f.shown(m.path()), m.name).Hintf("rename one of them"))
		}
		all[scope.prefix()+m.name] = m
	}
	mode := c.folder.stanza("include_subdirs").Word()
	if mode == "" || mode == "no" {
		return
	}
	for _, sub := range f.subfolders() {
		switch name := moduleName(filepath.Base(sub.path)); {
		case sub.group() != c.folder:
		case mode == "unqualified":
			c.collect(sub, scope, all)
		case load.IsModuleName(name):
			c.collect(sub, &namespace{component: c, parent: scope, name: name, modules: map[string]*module{}}, all)
		}
	}
}

// sources returns a new module for each that the folder has files for.
func (f *folder) sources() []*module {
	names := f.names(f.path)
	for _, p := range f.products { // what a generator reads is no module by itself
		names = slices.DeleteFunc(names, func(name string) bool { return slices.Contains(p.inputs, f.file(name)) })
	}
	return modulesOf(f.path, names)
}

// modulesOf pairs up the files of a folder, which are in order. An .ml wins over a lexer or a grammar.
func modulesOf(dir string, files []string) (modules []*module) {
	byName := map[string]*module{}
	for _, file := range files {
		name := load.ModuleName(file)
		if !load.IsSource(file) || strings.Contains(name, ".") {
			continue
		}
		m := byName[name]
		if m == nil {
			m = &module{name: name}
			byName[name], modules = m, append(modules, m)
		}
		if path := filepath.Join(dir, file); source.KindOf(file) == source.MLI {
			m.intf = path
		} else if m.impl == "" {
			m.impl = path
		}
	}
	return modules
}

// moduleAt returns the module of a stanza that a file in the folder belongs to, or nil.
func (f *folder) moduleAt(path string) (found *module) {
	for _, c := range f.group().components() {
		for _, m := range c.scope().all() {
			_, p := f.origin(m.impl)
			if path != m.impl && path != m.intf && (p == nil || !slices.Contains(p.inputs, path)) {
				continue
			}
			// Stanzas that list no modules share all of them: a program's own stanza is the one meant.
			if found == nil || m.isMain() && !found.isMain() {
				found = m
			}
		}
	}
	return found
}

// choose returns the file and the libraries of the first line of a `select` that can be had.
//
//	(select TARGET from (LIBRARY !LIBRARY -> FILE) ... (-> FILE))
func (c *component) choose(choice *dune.Node) (file string, libraries []requirement) {
	for _, line := range choice.Args()[min(2, len(choice.Args())):] {
		last := len(line.Items) - 1
		if last < 1 || !line.Items[last-1].Is("->") {
			break
		}
		fits := true
		libraries = nil
		for _, literal := range line.Items[:last-1] {
			name, negated := strings.CutPrefix(literal.Text, "!")
			if fits = fits && c.loader.available(name, c.folder) != negated; !negated {
				libraries = append(libraries, requirement{name, literal.Span})
			}
		}
		if fits {
			return line.Items[last].Text, libraries
		}
	}
	c.problems.Add(diag.Errorf(choice.HeadSpan(), "no line of this `select` fits").
		Hintf("each has the form `(library -> file)`, and the last may be `(-> file)`"))
	return "", nil
}

// available reports whether a library exists, with all that it needs.
func (l *Loader) available(name string, from *folder) bool {
	c := l.findLibrary(name, from)
	return c != nil && !slices.ContainsFunc(closure([]*component{c}), func(c *component) bool {
		return len(c.missing) > 0
	})
}

// needs returns the libraries that the component names, less those that are missing.
func (c *component) needs() []*component {
	if c.resolved {
		return c.libraries
	}
	c.resolved = true
	for _, entry := range c.stanza.Field("libraries").Args() {
		switch {
		case entry.Head() == "select":
			_, chosen := c.choose(entry)
			c.requires = append(c.requires, chosen...)
		case entry.Head() == "re_export":
			c.requires = append(c.requires, requirement{entry.Word(), entry.Span})
		default:
			c.requires = append(c.requires, requirement{dune.ExpandOne(c.evaluator(), entry), entry.Span})
		}
	}
	for i, r := range slices.Concat(c.requires, c.preprocessorLibraries()) {
		if found := c.loader.findLibrary(r.name, c.folder); found != nil {
			c.libraries = append(c.libraries, found)
		} else if i < len(c.requires) {
			c.missing = append(c.missing, r)
		} else {
			c.implied = append(c.implied, r)
		}
	}
	return c.libraries
}

// closure returns some libraries and all that they need, each after those that it needs.
func closure(libraries []*component) (ordered []*component) {
	seen := map[*component]bool{}
	var visit func([]*component)
	visit = func(libraries []*component) {
		for _, c := range libraries {
			if !seen[c] {
				seen[c] = true
				visit(c.needs())
				ordered = append(ordered, c)
			}
		}
	}
	visit(libraries)
	return ordered
}

// sees returns the libraries whose modules the component may name.
func (c *component) sees() []*component {
	if c.visible == nil {
		c.visible = closure(c.needs())
	}
	return c.visible
}

// allProblems returns what is wrong with the stanzas of the component and of the user's libraries that it uses.
func (c *component) allProblems() (problems diag.List) {
	for _, other := range append(slices.Clone(c.sees()), c) {
		if other != c && other.foreign && other.folder != nil {
			continue // a checkout's matter only if it is read
		}
		if other.folder != nil {
			other.scope()
			problems = append(problems, other.folder.allProblems()...)
		}
		problems = append(problems, other.problems...)
	}
	if c.stanza != nil && slices.Contains(c.sees(), c) && !c.problems.HasErrors() {
		problems.Add(c.problems.Add(diag.Errorf(c.stanza.Field("libraries").HeadSpan(),
			"the library `%s` needs itself, through these", c.name).
			Hintf("move what they share into a library of its own")))
	}
	return problems
}
