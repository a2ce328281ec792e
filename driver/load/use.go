package load

import (
	"path/filepath"
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/parse"
)

// maxUses stops files that each use the next twice from growing without bound.
const maxUses = 1000

// ExpandUses replaces each `#use "file"` in a tree by that file's items. The file is looked for
// beside the one that names it, then in the working folder, and then as a module would be.
func (l *Loader) ExpandUses(tree *ast.File) (diagnostics diag.List) {
	l.uses = 0
	tree.Items = l.expand(tree, []string{filepath.Clean(tree.Source.Name)}, &diagnostics)
	return diagnostics
}

// expand returns the items of a tree that is reached through the files in open.
func (l *Loader) expand(tree *ast.File, open []string, diagnostics *diag.List) []ast.Item {
	var items []ast.Item
	for _, item := range tree.Items {
		if use, ok := item.(*ast.DirectiveItem); ok && use.Name.Text == "use" {
			items = append(items, l.use(use, open, diagnostics)...)
		} else {
			items = append(items, item)
		}
	}
	return items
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
