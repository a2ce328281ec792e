package lsp

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"pocaml/driver/cache"
	"pocaml/driver/project"
	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
	"pocaml/parse"
	"pocaml/typecheck"
)

// An analysis is the result of checking some files, and those that they need, in one session.
type analysis struct {
	typecheck.Index
	paths       []string     // the files that were asked for
	file        *source.File // the first of those; nil if it could not be read
	tree        *ast.File    // of file
	units       []*typed.Unit
	diagnostics diag.List

	loader  *project.Loader
	session *typecheck.Session
}

// folders returns where the modules of a file are looked for.
func (s *server) folders(path string) []string {
	if !filepath.IsAbs(path) {
		return s.Include
	}
	return append([]string{filepath.Dir(path)}, s.Include...)
}

// check checks files, taking the text of some from unsaved and the rest from disk.
func (s *server) check(unsaved map[string][]byte, paths ...string) *analysis {
	place := paths[0]
	if !filepath.IsAbs(place) {
		place = filepath.Join(os.DevNull, "untitled.ml") // it lies in no folder
	}
	// With no Runner, the loader runs none of a project's rules: people open code that they do not trust.
	a := &analysis{loader: project.NewLoader(s.Library, place, s.Include...)}
	a.loader.Unsaved = unsaved
	a.session = typecheck.NewSession(a.loader)
	a.session.Index = &a.Index
	for _, path := range paths {
		a.add(path)
	}
	if i := slices.IndexFunc(a.Trees, func(t *ast.File) bool { return t.Source.Name == paths[0] }); i >= 0 {
		a.tree, a.file = a.Trees[i], a.Trees[i].Source
	}
	return a
}

func (a *analysis) add(path string) {
	module := a.loader.ModuleAt(path)
	if cache.IsShown(path) {
		asLibrary(module)
	}
	program, diagnostics := a.session.Program(module)
	a.paths, a.units = append(a.paths, path), append(a.units, program.Units...)
	if !cache.IsShown(path) {
		a.diagnostics = append(a.diagnostics, diagnostics...)
	}
}

// asLibrary makes the copy of a library file be read as the original is, `external` and all.
func asLibrary(module *typecheck.Source) {
	for _, read := range []*func() (*ast.File, diag.List){&module.Interface, &module.Implementation} {
		if asUsers := *read; asUsers != nil {
			*read = func() (*ast.File, diag.List) {
				tree, diagnostics := asUsers()
				if tree == nil {
					return nil, diagnostics
				}
				copied := tree.Source
				return parse.File(&source.File{Name: copied.Name, Kind: copied.Kind, Text: copied.Text, Library: true})
			}
		}
	}
}

// files returns the user's files that were read, those of `#use` among them, by path.
func (a *analysis) files() map[string]*source.File {
	files := map[string]*source.File{}
	for _, tree := range a.Trees {
		files[tree.Source.Name] = tree.Source
		for _, item := range tree.Items {
			files[item.Span().File.Name] = item.Span().File
		}
	}
	return files
}

// A place is a span that means the same however often its file has been parsed.
type place struct {
	path       string
	start, end int32
}

func placeOf(at source.Span) place {
	if !at.Valid() {
		return place{}
	}
	return place{at.File.Name, at.Start, at.End}
}

// An identity is the same for an item and for the copies that functors and includes make of it.
type identity struct {
	place
	key types.Key
}

func identityOf(item types.Item) identity {
	return identity{placeOf(item.About().Span), types.KeyOf(item)}
}

func inLibrary(item types.Item) bool {
	at := item.About().Span
	return !at.Valid() || at.File.Library
}

func defines(use typecheck.Use) bool { return placeOf(use.Span) == placeOf(use.Item.About().Span) }

// written returns the uses that stand in the text and pass a test, in order.
func (a *analysis) written(keep func(typecheck.Use) bool) []typecheck.Use {
	var uses []typecheck.Use
	for _, use := range a.Uses {
		if isSpeltOut(use) && keep(use) {
			uses = append(uses, use)
		}
	}
	return inOrder(uses)
}

// isSpeltOut reports whether a use stands in the text. It may be only implied, or have been
// written by a generator, which gives it the place of whatever it was made from.
func isSpeltOut(use typecheck.Use) bool {
	name, text := use.Item.About().Name, strings.TrimPrefix(use.Span.Text(), `\#`)
	return text != "" && (text == name || !isWord(name))
}

// inOrder sorts uses as the text has them, and drops repeats.
func inOrder(uses []typecheck.Use) []typecheck.Use {
	slices.SortStableFunc(uses, func(x, y typecheck.Use) int {
		return cmp.Or(strings.Compare(x.Span.File.Name, y.Span.File.Name), cmp.Compare(x.Span.Start, y.Span.Start),
			cmp.Compare(x.Span.End, y.Span.End), cmp.Compare(sideOf(x), sideOf(y)))
	})
	return slices.CompactFunc(uses, func(x, y typecheck.Use) bool {
		return placeOf(x.Span) == placeOf(y.Span) && identityOf(x.Item) == identityOf(y.Item)
	})
}

// usesAt returns the name under the cursor, which has two meanings if it is a pun. A cursor just
// after a word is taken to be on it, unless another word starts there.
func (a *analysis) usesAt(cursor source.Span) []typecheck.Use {
	uses := a.written(func(use typecheck.Use) bool { return use.Span.Contains(cursor) })
	if len(uses) == 0 {
		return nil
	}
	last := uses[len(uses)-1].Span
	return slices.DeleteFunc(uses, func(use typecheck.Use) bool { return use.Span != last })
}

// useAt is usesAt for one meaning: of a pun, the variable.
func (a *analysis) useAt(cursor source.Span) (typecheck.Use, bool) {
	uses := a.usesAt(cursor)
	if len(uses) == 0 {
		return typecheck.Use{}, false
	}
	return uses[len(uses)-1], true
}

// smallestTyped returns the smallest expression or pattern around some text. Its Type is nil if
// there is none.
func (a *analysis) smallestTyped(inner source.Span) (smallest typecheck.TypeAt) {
	for _, t := range a.Types {
		smaller := smallest.Type == nil || t.Span != smallest.Span && smallest.Span.Contains(t.Span)
		if t.Span.Contains(inner) && smaller {
			smallest = t
		}
	}
	return smallest
}

// typeOf returns the type of an expression or a pattern, or nil if an error kept it from being checked.
func (a *analysis) typeOf(node ast.Node) *types.Type {
	if found := a.smallestTyped(node.Span()); found.Span == node.Span() {
		return found.Type
	}
	return nil
}

// printer returns a printer for text in the first file, where its own types need no prefix.
func (a *analysis) printer(limit int) *types.Printer {
	var inside []*types.Module
	for _, u := range a.units {
		if u.Source != nil && stem(u.Source.Name) == stem(a.paths[0]) {
			inside = append(inside, u.Type, u.Body.Type)
		}
	}
	p := types.NewPrinter(inside...)
	p.Limit = limit
	return p
}

// around returns the nodes of the first file that contain some text, outermost first.
func (a *analysis) around(inner source.Span) (nodes []ast.Node) {
	ast.Inspect(a.tree, func(n ast.Node) bool {
		inside := n.Span().Contains(inner)
		if inside {
			nodes = append(nodes, n)
		}
		return inside
	})
	return nodes
}

func stem(path string) string { return strings.TrimSuffix(path, filepath.Ext(path)) }
