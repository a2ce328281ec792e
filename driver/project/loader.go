// Package project finds the modules of a program through dune files and installed packages.
//
// Input: a path, and the dune, dune-project and META files around it.
// Output: a typecheck.Loader in which each module sees what its stanza lets it see.
// Invariants: nothing is written outside the cache. No rule is run unless the Loader has a Runner.
// All that is looked at goes through load.Loader, whose Inputs so tell when a build is stale.
//
// Everything is read on demand. A workspace is a tree of folders; a folder's stanzas define
// components (libraries, executables and tests), and products (the files that rules and generators
// make). A package is a component too, described by a META file. Paths are absolute until they are shown.
package project

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"pocaml/driver/load"
	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/typecheck"
)

// A Loader is a load.Loader that knows projects and packages too. It belongs to one goroutine.
type Loader struct {
	*load.Loader
	// Runner, if set, lets the loader run rules. Without one it takes what the last build made.
	Runner *Runner
	// Root, if set, is the root of the workspace, which need then not be looked for.
	Root string

	path string // as it was given
	base string // the folder from which paths are shown; "" to show them whole

	homeFound bool
	home      []*namespace // what the given file or folder sees, which loose files see too
	required  []*component // by Require
	tested    *component   // the library whose inline tests are kept

	workspaces map[string]*workspace // by root
	packages   packages
	modules    map[string]*module   // by the Key of their Source
	used       []*component         // those of which a module has been read
	contents   map[string]*content  // what has been made or read for rules, by path
	failures   map[string]diag.List // why an executable could not be built, by its goal
}

// NewLoader returns the loader for a file or a folder, which looks in some other folders too.
// It reads nothing yet, and runs nothing until it is given a Runner.
func NewLoader(library *load.Library, path string, include ...string) *Loader {
	dir := filepath.Dir(path)
	if IsFolder(path) {
		dir = path
	}
	l := &Loader{
		Loader: load.New(library, append([]string{dir}, include...)...), path: path,
		workspaces: map[string]*workspace{}, modules: map[string]*module{},
		failures: map[string]diag.List{}, contents: map[string]*content{},
	}
	if cwd, err := os.Getwd(); err == nil && !filepath.IsAbs(path) {
		l.base = resolved(cwd) // so that `..` means to us what it does to the kernel
	}
	l.packages = packages{Loader: l, near: append([]string{dir}, include...), known: map[string]*component{},
		folders: map[string]*component{}}
	return l
}

// IsFolder reports whether there is a folder at a path.
func IsFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func resolved(path string) string {
	if real, err := filepath.EvalSymlinks(path); err == nil {
		return real
	}
	return path
}

// join returns the path that a name stands for in a folder.
func join(dir, name string) string {
	if filepath.IsAbs(name) {
		return filepath.Clean(name)
	}
	return filepath.Join(dir, name)
}

// within reports whether a path is a folder or lies inside it.
func within(dir, path string) bool {
	return path == dir || strings.HasPrefix(path, strings.TrimSuffix(dir, "/")+"/")
}

func relative(dir, path string) string {
	if short, err := filepath.Rel(dir, path); err == nil {
		return short
	}
	return path
}

// Absolute returns the whole form of a path that the user gave.
func (l *Loader) Absolute(path string) string {
	if whole, err := filepath.Abs(join(l.base, path)); err == nil {
		return whole
	}
	return path
}

// shown returns a path as messages give it: from the working folder, unless that takes a long way round.
func (l *Loader) shown(path string) string {
	if l.base == "" {
		return path
	}
	if short := relative(l.base, path); len(short) <= len(path) && !strings.HasPrefix(short, "../../../") {
		return short
	}
	return path
}

// open reads a dune file or its like, or reports why it cannot.
func (l *Loader) open(path string, problems *diag.List) *source.File {
	text, found, err := l.Text(path)
	if err != nil {
		problems.Add(load.Unreadable(l.shown(path), err))
	}
	if !found || err != nil {
		return nil
	}
	return source.New(l.shown(path), source.ML, text)
}

// Refresh makes the loader look at sources again. What it has read of dune files stays.
func (l *Loader) Refresh() {
	l.Loader.Refresh()
	clear(l.failures)
	clear(l.contents)
}

// folderAt returns the folder at a path in its workspace, or nil if it lies in none.
func (l *Loader) folderAt(dir string) *folder {
	if l.Plain {
		return nil
	}
	return l.findFolder(dir)
}

// InProject reports whether dune files describe the folder of the given file, or the given folder.
func (l *Loader) InProject() bool {
	if IsFolder(l.path) {
		return l.findFolder(l.Absolute(l.path)) != nil
	}
	f := l.findFolder(filepath.Dir(l.Absolute(l.path)))
	return f != nil && (len(f.group().stanzas) > 0 || len(f.group().problems) > 0)
}

// ProjectRoot returns the root of the workspace around the given file, or "".
func (l *Loader) ProjectRoot() string {
	if f := l.folderAt(filepath.Dir(l.Absolute(l.path))); f != nil {
		return f.root
	}
	return ""
}

// Describes reports whether a stanza has a file among its modules.
func (l *Loader) Describes(path string) bool { return l.moduleAt(path) != nil }

func (l *Loader) moduleAt(path string) *module {
	path = l.Absolute(path)
	if f := l.folderAt(filepath.Dir(path)); f != nil {
		return f.moduleAt(path)
	}
	return nil
}

// ModuleAt returns the module that a file belongs to, as its stanza has it or else by itself.
func (l *Loader) ModuleAt(path string) *typecheck.Source {
	if m := l.moduleAt(path); m != nil {
		return m.source()
	}
	return l.withProblems(path, l.Loader.ModuleAt(path))
}

// Loose returns the module of a file that has been read already, and that no stanza describes.
func (l *Loader) Loose(file *source.File) *typecheck.Source {
	loose := l.Loader.ModuleAt(file.Name)
	loose.Implementation = func() (*ast.File, diag.List) { return l.Parse(file) }
	return l.withProblems(file.Name, loose)
}

// withProblems has a loose file report the mistakes in its folder's dune file, which may be why no stanza has it.
func (l *Loader) withProblems(path string, loose *typecheck.Source) *typecheck.Source {
	if f := l.folderAt(filepath.Dir(l.Absolute(path))); f != nil && loose.Implementation != nil {
		read := loose.Implementation
		loose.Implementation = func() (*ast.File, diag.List) {
			tree, diagnostics := read()
			return tree, slices.Concat(f.group().allProblems(), diagnostics)
		}
	}
	return loose
}

// homes returns the scopes of the file's stanza, or for a folder those of the libraries under it.
func (l *Loader) homes() []*namespace {
	if l.homeFound || l.Plain {
		return l.home
	}
	l.homeFound = true
	if !IsFolder(l.path) {
		if m := l.moduleAt(l.path); m != nil {
			l.home = []*namespace{m.scope}
		}
	} else if f := l.folderAt(l.Absolute(l.path)); f != nil {
		for _, c := range f.ownComponents() {
			if c.kind == library {
				l.required = append(l.required, c)
			} else if c.folder == f {
				l.home = append(l.home, c.scope())
			}
		}
	}
	return l.home
}

// Sibling returns the module that a name means to a file that no stanza describes, or nil: a file
// beside it, what the project offers, or any package's module of a name that the library lacks.
func (l *Loader) Sibling(name string) *typecheck.Source {
	homes, loose := l.homes(), l.Loader.Sibling(name)
	if l.Plain {
		return loose
	}
	if loose != nil {
		if m := l.moduleAt(l.PathOf(name)); m != nil && (len(homes) > 0 || IsFolder(l.path)) {
			return m.source() // the same module that the project's own files see
		}
		return loose
	}
	for _, scope := range homes {
		if m := scope.find(name); m != nil {
			return m.source()
		}
	}
	m := exported(closure(l.required), name)
	if m == nil && l.Library(name) == nil && name != "Stdlib" {
		m = l.packages.providing(name)
	}
	return m.source()
}

// Names lists the modules that Sibling finds without a search of the packages, and the library's.
func (l *Loader) Names() []string {
	names := l.Loader.Names()
	for _, scope := range l.homes() {
		names = append(names, scope.Names()...)
	}
	for _, c := range closure(l.required) {
		names = append(names, c.exports()...)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Explain adds to the error about an unknown module, if a package that is not installed would have it.
func (l *Loader) Explain(name string, d *diag.Diagnostic) {
	if known := packageOf(name); known != "" {
		d.Hint, d.Fix = "it comes from the package `"+known+"`: "+howToInstall(known), nil
	}
}

// Require makes a library or a package visible to loose files and phrases, as `#require` does.
func (l *Loader) Require(name string, at source.Span) *diag.Diagnostic {
	c := l.findLibrary(name, l.folderAt(l.Absolute(l.packages.near[0])))
	if c == nil {
		return diag.Errorf(at, "the package `%s` is not installed", name).Hintf("%s", howToInstall(name))
	}
	l.required = append(l.required, c)
	return nil
}
