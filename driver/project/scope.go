package project

import (
	"maps"
	"slices"
	"strings"

	"pocaml/driver/dune"
	"pocaml/internal/diag"
	"pocaml/typecheck"
)

// A namespace is the modules that know each other by their plain names: those of a component or,
// under (include_subdirs qualified), of one of its folders.
type namespace struct {
	component *component
	parent    *namespace
	name      string // in parent
	modules   map[string]*module
	children  map[string]*namespace
	aliases   *module // made on demand, where no file wraps the modules
}

func (n *namespace) add(m *module) {
	m.scope, n.modules[m.name] = n, m
	for ; n.parent != nil; n = n.parent {
		if n.parent.children == nil {
			n.parent.children = map[string]*namespace{}
		}
		n.parent.children[n.name] = n
	}
}

// prefix returns the dotted path to the namespace from the top of its component.
func (n *namespace) prefix() string {
	if n.parent == nil {
		return ""
	}
	return n.parent.prefix() + n.name + "."
}

// own returns the names of the namespace's modules and subfolders, in order.
func (n *namespace) own() []string {
	names := slices.AppendSeq(slices.Collect(maps.Keys(n.modules)), maps.Keys(n.children))
	slices.Sort(names)
	return slices.Compact(names)
}

// all returns the modules of the namespace and of those inside it.
func (n *namespace) all() (modules []*module) {
	for _, name := range n.own() {
		if m := n.modules[name]; m != nil {
			modules = append(modules, m)
		}
		if child := n.children[name]; child != nil {
			modules = append(modules, child.all()...)
		}
	}
	return modules
}

func (n *namespace) member(name string) *module {
	if child := n.children[name]; child != nil {
		return child.wrapped(name)
	}
	return n.modules[name]
}

// wrapped returns the namespace as one module: its own file of that name, or else an alias for each member.
func (n *namespace) wrapped(name string) *module {
	if m := n.modules[name]; m != nil {
		return m
	}
	if n.aliases == nil {
		n.aliases = &module{name: name, scope: n}
	}
	return n.aliases
}

// export returns the module that a library offers under a name, or nil.
func (c *component) export(name string) *module {
	if c.folder == nil {
		c.scope() // only its files tell whether a package is wrapped
	}
	if c.wrapper == "" {
		if m := c.scope().member(name); m != nil && !m.private {
			return m
		}
		return nil
	}
	if name == c.wrapper {
		return c.scope().wrapped(name)
	}
	// Installed sources go by the names that dune links them under.
	if inner, linked := strings.CutPrefix(name, c.wrapper+"__"); linked {
		return c.scope().member(inner)
	}
	return nil
}

func (c *component) exports() []string {
	if c.scope(); c.wrapper != "" {
		return []string{c.wrapper}
	}
	return slices.DeleteFunc(c.top.own(), func(name string) bool { return c.export(name) == nil })
}

// exported looks in some libraries, from the last: that was named, and the others only came with it.
func exported(libraries []*component, name string) *module {
	for _, c := range slices.Backward(libraries) {
		if m := c.export(name); m != nil {
			return m
		}
	}
	return nil
}

func (n *namespace) findOwn(name string) *module {
	for ; n != nil; n = n.parent {
		if m := n.member(name); m != nil {
			return m
		}
	}
	return nil
}

func (n *namespace) find(name string) *module {
	if m := n.findOwn(name); m != nil {
		return m
	}
	if m := exported(n.component.sees(), name); m != nil {
		return m
	}
	if c := n.component; c.wrapper != "" { // a library's modules may name each other from outside
		return c.export(name)
	}
	return nil
}

// A view is a namespace as one of its modules sees it. It is a typecheck.Scope.
type view struct {
	*namespace
	self *module
}

// Sibling returns the module that a name means here, or nil.
func (v view) Sibling(name string) *typecheck.Source {
	n, l := v.namespace, v.component.loader
	if name == v.self.name { // as in bin/foo.ml, the program of the library foo
		return exported(n.component.sees(), name).source()
	}
	if m := n.findOwn(name); m != nil {
		return m.source()
	}
	// The folders of the command line win over dune files, for the file that it names.
	if home := l.homes(); len(home) == 1 && home[0].component == n.component && n.component.kind != library {
		if path := l.PathOf(name); path != "" && (!l.Describes(path) || n.find(name) == nil && l.isIncluded(path)) {
			return l.Sibling(name)
		}
	}
	return n.find(name).source()
}

func (l *Loader) isIncluded(path string) bool {
	return slices.ContainsFunc(l.packages.near[1:], func(dir string) bool {
		return within(l.Absolute(dir), l.Absolute(path))
	})
}

// Names lists the modules that can be named here.
func (n *namespace) Names() (names []string) {
	for scope := n; scope != nil; scope = scope.parent {
		names = append(names, scope.own()...)
	}
	for _, c := range n.component.sees() {
		names = append(names, c.exports()...)
	}
	return names
}

// Explain improves the error about an unknown module, if the cause lies in a dune or META file.
func (n *namespace) Explain(name string, d *diag.Diagnostic) {
	c := n.component
	var missing []requirement
	for _, other := range append([]*component{c}, c.sees()...) {
		missing = append(missing, other.missing...)
	}
	wanted := slices.Concat(missing, c.implied)
	if i := slices.IndexFunc(wanted, func(r requirement) bool { return mayProvide(r.name, name) }); i >= 0 {
		used, r := d.Span, wanted[i]
		*d = *diag.Errorf(r.at, "the package `%s` is not installed", r.name).Notef(used, "`%s` is needed here", name)
		c.hintAtMissing(d, r)
		return
	}
	if c.stanza != nil && c.explainHidden(name, d) {
		return
	}
	if len(missing) > 0 {
		d.Notef(missing[0].at, "it may be in the package `%s`, which is not installed", missing[0].name)
		if d.Fix == nil { // a misspelling is likelier
			c.hintAtMissing(d, missing[0])
		}
	} else {
		c.loader.Explain(name, d)
	}
}

// hintAtMissing says how to get a library. It may be one of the project's after all.
func (c *component) hintAtMissing(d *diag.Diagnostic, r requirement) {
	d.Hint, d.Fix = howToInstall(r.name), nil
	if c.folder == nil {
		return
	}
	var known []string
	for _, own := range c.folder.project.ownComponents() {
		if own.kind == library && own != c {
			known = append(known, own.name, own.stanza.Field("public_name").Word())
		}
	}
	dune.Suggest(d, r.name, known)
	if problems := c.folder.project.treeProblems(); len(problems) > 0 {
		d.Notef(problems[0].Span, "it may be defined in this file, which has a mistake: %s", problems[0].Message)
	}
}

// explainHidden looks for a module that exists, but that the stanza does not let its files see.
func (c *component) explainHidden(name string, d *diag.Diagnostic) bool {
	hint := func(format string, args ...any) bool {
		d.Notef(c.stanza.HeadSpan(), "this stanza says what the file may use").Hintf(format, args...)
		d.Fix = nil
		return true
	}
	for _, other := range c.sees() {
		switch m := other.scope().member(name); {
		case m == nil:
		case m.private:
			return hint("`%s` is private to the library `%s`", name, other.name)
		case other.wrapper != "":
			return hint("the library `%s` is wrapped: write `%s.%s`, or `open %[2]s`", other.name, other.wrapper, name)
		}
	}
	for _, other := range c.folder.project.ownComponents() {
		if other.kind == library && other != c && other.export(name) != nil {
			return hint("add `%s` to its `libraries`", other.name)
		}
	}
	if slices.ContainsFunc(c.folder.sources(), func(m *module) bool { return m.name == name }) {
		return hint("add `%s` to its `modules`", name)
	}
	if m := c.loader.packages.providing(name); m != nil {
		return hint("add `%s` to its `libraries`", m.scope.component.publicName())
	}
	return false
}

func (c *component) publicName() string {
	if public := c.stanza.Field("public_name"); public != nil {
		return public.Word()
	}
	return c.name
}
