package project

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"pocaml/driver/dune"
	"pocaml/driver/load"
	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/typecheck"
)

// A module is the files of one module in a component. One that has none stands for the aliases of
// its namespace, as the wrapper that dune writes does.
type module struct {
	name       string
	scope      *namespace
	impl, intf string // paths, of files in the tree or of products; either may be ""
	private    bool
	lacks      *diag.Diagnostic // why it cannot be read at all, or nil

	made *typecheck.Source
}

func (m *module) path() string { return cmp.Or(m.impl, m.intf) }

func (m *module) isMain() bool {
	return m.scope.parent == nil &&
		slices.ContainsFunc(m.scope.component.mains(), func(main *dune.Node) bool {
			return moduleName(main.Text) == m.name
		})
}

// source returns the module as the checker takes it, and nil for nil.
func (m *module) source() *typecheck.Source {
	if m == nil {
		return nil
	}
	if m.made != nil {
		return m.made
	}
	c := m.scope.component
	s := &typecheck.Source{
		Name: m.name, Key: fmt.Sprintf("%p", m), Scope: view{m.scope, m}, Archived: c.kind == library,
		Foreign: c.foreign,
	}
	s.Within, s.LinkName = m.names()
	s.NoLabels = c.stanza != nil && slices.Contains(dune.Texts(c.compilerFlags()), "-nolabels")
	m.made, c.loader.modules[s.Key] = s, m
	reader := func(path string) func() (*ast.File, diag.List) {
		return func() (*ast.File, diag.List) { return m.read(path) }
	}
	switch {
	case m.lacks != nil:
		s.Implementation = func() (*ast.File, diag.List) { return nil, diag.List{m.lacks} }
	case m.path() == "":
		s.Implementation = m.readAliases
	case m.impl != "":
		s.Implementation = reader(m.impl)
	}
	if m.intf != "" && m.lacks == nil && !m.isGrammar() {
		s.Interface = reader(m.intf)
	}
	if m.isMain() {
		for _, linked := range c.linkedWhole() {
			s.Also = append(s.Also, linked.source())
		}
	}
	return s
}

// names returns the path to the module from outside its library, and its name in a running program.
// The second is what dune's way of wrapping leaves in `__MODULE__` and in the names of exceptions.
func (m *module) names() (within, linkName string) {
	c, inner := m.scope.component, m.scope.prefix()+m.name
	if m.name == m.scope.name { // it stands for its folder
		inner = strings.TrimSuffix(m.scope.prefix(), ".")
	}
	within = strings.TrimSuffix(inner, m.name)
	switch {
	case c.kind != library && c.folder.wrapsExecutables():
		return within, "Dune__exe__" + inner
	case c.wrapper == "" || inner == c.wrapper:
		return within, inner
	case c.top.modules[c.wrapper] == nil:
		return c.wrapper + "." + within, c.wrapper + "." + inner
	}
	return c.wrapper + "." + within, c.wrapper + "__" + inner
}

func (f *folder) wrapsExecutables() bool {
	if setting := f.project.settings.Field("wrapped_executables"); setting != nil {
		return setting.Word() != "false"
	}
	return !strings.HasPrefix(strings.Join(f.project.settings.Field("lang").Words(), " "), "dune 1.")
}

// linkedWhole returns the modules that a program has whether it needs them or not, because of -linkall.
func (c *component) linkedWhole() (modules []*module) {
	asks := func(c *component, field string) (yes bool) {
		c.stanza.Field(field).Walk(func(n *dune.Node) { yes = yes || n.Is("-linkall") })
		return yes
	}
	for _, lib := range c.sees() {
		if asks(lib, "library_flags") || !lib.foreign && (asks(c, "link_flags") || asks(c, "flags")) {
			modules = append(modules, lib.scope().all()...)
		}
	}
	return modules
}

func (m *module) isGrammar() bool {
	path := m.impl
	if f := m.scope.component.folder; f != nil && path != "" {
		if _, p := f.origin(path); p != nil && len(p.inputs) > 0 {
			path = p.inputs[0]
		}
	}
	return filepath.Ext(path) == ".mly"
}

// readAliases writes `module A = A` for each member of the namespace.
func (m *module) readAliases() (*ast.File, diag.List) {
	c := m.scope.component
	file := &source.File{Name: m.name + ".ml"}
	at := file.Span(0, 0)
	if c.stanza != nil {
		file, at = c.stanza.Span.File, c.stanza.HeadSpan()
	}
	tree := &ast.File{Source: file}
	for _, name := range m.scope.own() {
		if id := (ast.Name{Loc: at.Before(), Text: name}); !m.scope.member(name).private {
			alias := &ast.PathModule{Loc: at, Path: ast.Path{Name: id}}
			tree.Items = append(tree.Items, &ast.ModuleItem{Loc: at, Name: id, Module: alias})
		}
	}
	return tree, c.allProblems()
}

// read returns the tree of one of the module's files, with whatever is wrong with its stanza.
func (m *module) read(path string) (*ast.File, diag.List) {
	c, l := m.scope.component, m.scope.component.loader
	if !slices.Contains(l.used, c) {
		l.used = append(l.used, c)
	}
	if problems := c.allProblems(); problems.HasErrors() && l.Runner != nil {
		return nil, problems // no rule runs on a guess at what the stanza meant
	}
	var problems, diagnostics diag.List
	var tree *ast.File
	if files, recipe := m.files(path, &problems); len(files) > 0 {
		tree, diagnostics = l.Tree(recipe, files...)
	}
	if tree != nil && c.stanza != nil {
		tree.Items = append(m.preamble(tree.Source), tree.Items...)
	}
	return tree, slices.Concat(c.allProblems(), problems, diagnostics)
}

// files returns the text that stands behind one of the module's paths, and how to read it.
func (m *module) files(path string, problems *diag.List) (files []*source.File, recipe load.Recipe) {
	c, l := m.scope.component, m.scope.component.loader
	if c.folder == nil {
		if file := l.packages.read(path, problems); file != nil {
			files = append(files, file)
		}
		return files, recipe
	}
	f, inputs, at := c.folder, []string{path}, c.stanza.HeadSpan()
	if _, p := f.origin(path); p != nil && len(p.inputs) > 0 {
		inputs, recipe, at = p.inputs, p.recipe, p.at
	}
	preprocessor := c.preprocessorOf(m.name)
	recipe.Preprocessors, recipe.Tests = ppxNames(preprocessor), c == l.tested
	for _, input := range inputs {
		text := f.content(input, at, problems)
		if text != nil && preprocessor.Head() == "action" &&
			!slices.Contains(load.GeneratorExtensions, filepath.Ext(input)) {
			text = c.preprocess(preprocessor, input, text, problems)
		}
		if text == nil {
			return nil, recipe
		}
		original, _ := f.origin(input)
		file := load.NewSource(l.shown(original), text.Bytes)
		file.Short = relative(f.root, input)
		files = append(files, file)
	}
	return files, recipe
}

// preamble returns the items that do for a file what its stanza's flags do.
func (m *module) preamble(file *source.File) (items []ast.Item) {
	flags := m.scope.component.compilerFlags()
	start := file.Span(0, 0)
	for i := 0; i+1 < len(flags); i++ {
		switch value := flags[i+1]; flags[i].Text {
		case "-w":
			setting := ast.Attribute{Loc: start, Name: "warning", Payload: signed(value.Text)}
			items = append(items, &ast.AttributeItem{Loc: start, Attr: setting})
		case "-open":
			names := strings.Split(value.Text, ".")
			if names[0] == m.name && (view{m.scope, m}).Sibling(m.name) == nil { // the file that the others open
				continue
			}
			path := ast.Path{Name: ast.Name{Loc: value.Span, Text: names[len(names)-1]}}
			for _, name := range names[:len(names)-1] {
				path.Modules = append(path.Modules, ast.Qualifier{Name: ast.Name{Loc: value.Span, Text: name}})
			}
			items = append(items, &ast.OpenItem{Loc: start, Module: &ast.PathModule{Loc: value.Span, Path: path}})
		}
	}
	return items
}

// signed returns the value of -w with a sign before each letter: OCaml reads a as -a, and A as +a.
// A warning stays a warning, whatever dune would make of it, so @ becomes + too.
func signed(spec string) string {
	rest := strings.TrimLeftFunc(spec, unicode.IsLetter)
	var letters strings.Builder
	for _, letter := range spec[:len(spec)-len(rest)] {
		letters.WriteString(map[bool]string{true: "+", false: "-"}[unicode.IsUpper(letter)] + string(letter))
	}
	return letters.String() + strings.ReplaceAll(rest, "@", "+")
}

// compilerFlags evaluates `flags`, and refuses those that would change the program in a way that we do not follow.
func (c *component) compilerFlags() []dune.Word {
	if c.flags == nil {
		c.flags = append([]dune.Word{}, c.folder.flags("flags", c.stanza.Field("flags"), &c.problems)...)
		for _, flag := range c.flags {
			if flag.Text == "-pp" || flag.Text == "-ppx" {
				c.problems.Add(diag.Errorf(flag.Span, "the flag `%s` is not supported", flag.Text).
					Hintf("use the field `preprocess`"))
			}
		}
	}
	return c.flags
}
