package project

import (
	"path/filepath"
	"slices"
	"strings"

	"pocaml/driver/dune"
	"pocaml/internal/diag"
)

// A workspace is a tree of folders that are built together.
type workspace struct {
	*Loader
	root    string
	foreign bool // it is a checkout of a package, and not the user's project
	folders map[string]*folder
}

// findFolder returns a folder of the workspace around a path, or nil. As for dune, the root is the
// outermost folder with a dune-project, provided that its build reaches down to the path.
func (l *Loader) findFolder(dir string) *folder {
	if l.Root != "" && within(l.Root, dir) {
		return l.workspace(l.Root, false).folder(dir)
	}
	var roots []string
	outermostDune := ""
	for above := dir; ; above = filepath.Dir(above) {
		if l.Has(filepath.Join(above, "dune-project")) || l.Has(filepath.Join(above, "dune-workspace")) {
			roots = append(roots, above)
		} else if l.Has(filepath.Join(above, "dune")) && len(roots) == 0 && !l.isProgram(above) {
			outermostDune = above
		}
		if above == filepath.Dir(above) {
			break
		}
	}
	for _, root := range slices.Backward(roots) {
		if f := l.workspace(root, false).folder(dir); !f.ignored {
			return f
		}
	}
	// Old projects have no dune-project, and are built from wherever the command is given.
	switch given := l.Absolute(l.path); {
	case len(roots) > 0 && outermostDune == "":
		return nil
	case IsFolder(given) && within(given, dir) && (outermostDune == "" || within(given, outermostDune)):
		if top := l.workspace(given, false).folder(given); outermostDune != "" || top.hasDuneFiles() {
			return top.folder(dir)
		}
	case outermostDune != "" && len(roots) == 0 && l.base != "" && within(l.base, outermostDune):
		return l.workspace(l.base, false).folder(dir)
	case outermostDune != "":
		return l.workspace(outermostDune, false).folder(dir)
	}
	return nil
}

// isProgram reports whether the file named dune in a folder is dune itself, or a script that calls it.
func (l *Loader) isProgram(dir string) bool {
	text, _, err := l.Text(filepath.Join(dir, "dune"))
	start := string(text[:min(len(text), 4)])
	return err != nil && filepath.Base(dir) == "bin" || start == "\x7fELF" || strings.HasPrefix(start, "#!")
}

func (l *Loader) workspace(root string, foreign bool) *workspace {
	if l.workspaces[root] == nil {
		l.workspaces[root] = &workspace{Loader: l, root: root, foreign: foreign, folders: map[string]*folder{}}
	}
	return l.workspaces[root]
}

// folder returns the folder at a path with its dune file read, or nil if that is outside the workspace.
func (w *workspace) folder(path string) *folder {
	if f := w.folders[path]; f != nil || !within(w.root, path) {
		return f
	}
	f := &folder{workspace: w, path: path, real: resolved(path), vendored: w.foreign}
	if path != w.root {
		f.parent = w.folder(filepath.Dir(path))
		f.inherit()
	}
	w.folders[path] = f
	if !f.ignored {
		f.read()
	}
	return f
}

// inherit takes from the parent's stanzas whether this folder is built, and whose it is.
func (f *folder) inherit() {
	parent, name := f.parent, filepath.Base(f.path)
	selects := func(stanza string, standard bool) bool {
		if s := parent.stanza(stanza); s != nil {
			return dune.Selects(s.Args(), name, standard)
		}
		return standard
	}
	usual := !strings.HasPrefix(name, "_") && !strings.HasSuffix(name, ".t") && name != "node_modules"
	f.ignored = parent.ignored || !selects("dirs", usual) || selects("data_only_dirs", false) ||
		selects("ignored_subdirs", false)
	for above := parent; above != nil; above = above.parent {
		f.ignored = f.ignored || above.real == f.real // a link that leads back up
	}
	f.vendored = parent.vendored || selects("vendored_dirs", false)
	f.project = parent.project
}

// subfolders returns those that are built.
func (f *folder) subfolders() (subfolders []*folder) {
	names := slices.Clone(f.List(f.path).Folders)
	for above := f; above != nil; above = above.parent {
		for path := range above.delegated { // a `subdir` stanza may name one that is not on disk
			if path != f.path && within(f.path, path) {
				name, _, _ := strings.Cut(relative(f.path, path), "/")
				names = append(names, name)
			}
		}
	}
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		if sub := f.folder(filepath.Join(f.path, name)); !sub.ignored {
			subfolders = append(subfolders, sub)
		}
	}
	return subfolders
}

// tree returns f and all the folders under it that are built.
func (f *folder) tree() []*folder {
	if f.below == nil {
		f.below = []*folder{f}
		for _, sub := range f.subfolders() {
			f.below = append(f.below, sub.tree()...)
		}
	}
	return f.below
}

// ownTree is tree without what the user has vendored.
func (f *folder) ownTree() []*folder {
	return slices.DeleteFunc(slices.Clone(f.tree()), func(sub *folder) bool { return sub.vendored && !f.vendored })
}

// ownComponents returns the libraries, executables and tests of ownTree.
func (f *folder) ownComponents() (components []*component) {
	for _, sub := range f.ownTree() {
		components = append(components, sub.components()...)
	}
	return components
}

func (f *folder) hasDuneFiles() bool {
	return slices.ContainsFunc(f.tree(), func(sub *folder) bool { return len(sub.stanzas)+len(sub.problems) > 0 })
}

// treeProblems returns the mistakes in the dune files of ownTree.
func (f *folder) treeProblems() diag.List {
	var problems diag.List
	for _, sub := range f.ownTree() {
		problems = append(problems, sub.allProblems()...)
	}
	return problems
}

// findLibrary returns the library or package that a name means in a folder, which may be nil.
func (l *Loader) findLibrary(name string, from *folder) *component {
	// The folder's own project comes first, which mostly spares reading the rest of the workspace.
	if from != nil {
		if c := from.project.library(name, from); c != nil {
			return c
		}
	}
	if c := l.packages.builtIn(name); c != nil {
		return c
	}
	if from != nil {
		if c := from.folder(from.root).library(name, from); c != nil {
			return c
		}
	}
	return l.packages.find(name)
}

// library returns the library of a name under f. Of several, it takes the nearest to a folder.
// Without one, only public names count.
func (f *folder) library(name string, from *folder) (nearest *component) {
	distance := func(c *component) int { return strings.Count(relative(from.path, c.folder.path), "..") }
	for _, sub := range f.tree() {
		for _, s := range sub.stanzasOf("deprecated_library_name") {
			if s.Field("old_public_name").Word() == name {
				name = s.Field("new_public_name").Word()
			}
		}
	}
	for _, sub := range f.tree() {
		for _, c := range sub.components() {
			named := c.stanza.Field("public_name").Word() == name || from != nil && c.name == name
			if c.kind == library && named && (nearest == nil || from != nil && distance(c) < distance(nearest)) {
				nearest = c
			}
		}
	}
	return nearest
}
