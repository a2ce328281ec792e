package load

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/parse"
)

// maxUses stops files that each use the next twice from growing without bound.
const maxUses = 1000

// ExpandUses replaces each `#use "file"` in a tree by that file's items. The file is looked for
// beside the one that names it, then in the working folder, and then as a module would be.
// The other directives that a script may have are obeyed too.
func (l *Loader) ExpandUses(tree *ast.File) (diagnostics diag.List) {
	l.uses = 0
	tree.Items = l.expand(tree, []string{filepath.Clean(tree.Source.Name)}, &diagnostics)
	return diagnostics
}

// expand returns the items of a tree that is reached through the files in open.
func (l *Loader) expand(tree *ast.File, open []string, diagnostics *diag.List) []ast.Item {
	var items []ast.Item
	for _, item := range tree.Items {
		d, ok := item.(*ast.DirectiveItem)
		switch {
		case !ok:
			items = append(items, item)
		case IsNeedless(d):
		case d.Name.Text == "use":
			items = append(items, l.use(d, open, diagnostics)...)
		case d.Name.Text == "mod_use":
			body := &ast.StructModule{Loc: d.Loc, Items: l.use(d, open, diagnostics)}
			name := ast.Name{Loc: d.Arg.Loc, Text: ModuleName(d.Arg.Text)}
			items = append(items, &ast.ModuleItem{Loc: d.Loc, Name: name, Module: body})
		case d.Name.Text == "directory":
			l.AddFolder(d.Arg.Text, filepath.Dir(open[len(open)-1]))
		case d.Name.Text == "require": // a package is found by the names of its modules
		default:
			items = append(items, item)
		}
	}
	return items
}

// IsNeedless reports whether a directive asks for what Pocaml does by itself: a module is compiled
// from its source once it is named, so there is nothing to load.
func IsNeedless(d *ast.DirectiveItem) bool {
	name := d.Name.Text
	return name == "load" || name == "thread" || name == "use" && d.Arg.Text == "topfind"
}

// AddFolder has modules looked for in one more folder, as #directory does. It is relative to
// another if it is there, and otherwise to the working folder. +str and its like are the library's.
func (l *Loader) AddFolder(name, beside string) {
	if strings.HasPrefix(name, "+") {
		return
	}
	if info, err := os.Stat(filepath.Join(beside, name)); err == nil && info.IsDir() && !filepath.IsAbs(name) {
		name = filepath.Join(beside, name)
	}
	if !slices.Contains(l.dirs, name) {
		l.dirs = append(slices.Clip(l.dirs), name)
	}
}

func (l *Loader) use(use *ast.DirectiveItem, open []string, diagnostics *diag.List) []ast.Item {
	name := use.Arg.Text
	path := l.findUsed(name, filepath.Dir(open[len(open)-1]))
	l.uses++
	switch {
	case l.uses > maxUses+1:
		return nil
	case l.uses > maxUses:
		diagnostics.Add(diag.Errorf(use.Loc, "a file may `#use` others at most %d times in all", maxUses))
		return nil
	case path == "":
		diagnostics.Add(diag.Errorf(use.Loc, "there is no file `%s` to use", name))
		return nil
	case slices.Contains(open, path):
		diagnostics.Add(diag.Errorf(use.Loc, "`%s` is already being read, so this `#use` would never end", name))
		return nil
	}
	file, problem := l.open(path)
	if problem != nil {
		diagnostics.Add(problem)
		return nil
	}
	tree, syntax := parse.File(file)
	*diagnostics = append(*diagnostics, syntax...)
	return l.expand(tree, append(slices.Clip(open), path), diagnostics)
}

func (l *Loader) findUsed(name, beside string) string {
	dirs := append([]string{beside, "."}, l.dirs...)
	if filepath.IsAbs(name) {
		dirs = []string{"/"}
	}
	for _, dir := range dirs {
		if path := filepath.Join(dir, name); l.lookup(path).found {
			return path
		}
	}
	return ""
}
