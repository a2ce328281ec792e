package lsp

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"pocaml/driver/load"
	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/types"
	"pocaml/lex"
)

// This file finds the files that may use an item, besides those that a document itself needs.

// widen returns an analysis of every file that may bear on an item. A file that never writes the
// name may still tie it to another, by applying a functor, or be affected by a new name, through
// `open`. So that is all the files that name a module of the program, those that name these, and so on.
func (s *server) widen(narrow *analysis, item types.Item) (*analysis, error) {
	if narrow.confines(item) != nil {
		return narrow, nil
	}
	paths, mentions := s.neighbours(narrow), map[string]map[string]bool{}
	for _, path := range paths {
		mentions[path] = s.words(path)
	}
	// A dune file may open a module for a file that never names it.
	byName := inLibrary(item) || narrow.loader.ProjectRoot() != ""
	a := narrow
	for grown := true; grown; {
		grown = false
		for _, path := range paths {
			if err := s.stream.cancellation(); err != nil {
				return nil, err
			}
			files, words := a.files(), mentions[path]
			if files[path] != nil || slices.Contains(a.paths, path) ||
				!namesOneOf(words, files) && (!byName || !words[item.About().Name]) {
				continue
			}
			if a == narrow {
				a = s.check(s.unsaved, narrow.paths...) // the document's own analysis stays as it is
			}
			a.add(path)
			grown = true
		}
	}
	return a, nil
}

func namesOneOf(words map[string]bool, files map[string]*source.File) bool {
	for path := range files {
		if words[load.ModuleName(path)] || words[filepath.Base(path)] {
			return true
		}
	}
	return false
}

// neighbours lists the sources of a document's project, and those that its modules are chosen from.
func (s *server) neighbours(a *analysis) (paths []string) {
	if root := a.loader.ProjectRoot(); root != "" {
		paths = slices.DeleteFunc(sourcesUnder(root), func(path string) bool { return !a.loader.Describes(path) })
	}
	for _, dir := range s.folders(a.paths[0]) {
		entries, _ := os.ReadDir(dir) // one that cannot be listed has only what is open
		for _, entry := range entries {
			if path := filepath.Join(dir, entry.Name()); isReadable(path) {
				paths = append(paths, path)
			}
		}
		for path := range s.unsaved {
			if filepath.Dir(path) == dir {
				paths = append(paths, path)
			}
		}
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}

// isOwn reports whether a file is the user's to change, as against an installed package's or what a rule made.
func (s *server) isOwn(a *analysis, path string) bool {
	under := func(dir string) bool { return dir != "" && strings.HasPrefix(path, dir+"/") }
	dirs := slices.Concat(s.roots, s.folders(a.paths[0]), []string{a.loader.ProjectRoot()})
	return s.documents[path] != nil || slices.ContainsFunc(dirs, under) || a.usesFile(path)
}

// usesFile reports whether a file came by `#use`.
func (a *analysis) usesFile(path string) bool {
	return a.files()[path] != nil &&
		!slices.ContainsFunc(a.Trees, func(t *ast.File) bool { return t.Source.Name == path })
}

// words returns the set of a file's names and of the base names of its strings, among which are
// the files that it uses.
func (s *server) words(path string) map[string]bool {
	words := map[string]bool{}
	tokens, _, _ := lex.File(load.NewSource(path, s.text(path)))
	for _, t := range tokens {
		if t.Kind == lex.String {
			t.Text = filepath.Base(t.Text)
		}
		words[t.Text] = true
	}
	return words
}

// stranger returns a file in another folder that seems to use an item, but that no dune file or -I
// ties to it, or "". Its program may be built with an -I of which the server knows nothing.
func (s *server) stranger(a *analysis, item types.Item) string {
	if a.confines(item) != nil {
		return ""
	}
	home := item.About().Span.File.Name
	module, known, dirs := load.ModuleName(home), a.files(), slices.Clone(s.roots)
	if cwd, err := os.Getwd(); err == nil && len(dirs) == 0 {
		dirs = []string{cwd} // where an editor that names no folder has started the server
	}
	for _, path := range slices.AppendSeq(sourcesUnder(dirs...), maps.Keys(s.documents)) {
		if known[path] != nil || !filepath.IsAbs(path) || filepath.Dir(path) == filepath.Dir(home) {
			continue
		}
		if words := s.words(path); words[module] && words[item.About().Name] && !a.loader.Describes(path) &&
			load.New(s.Library, filepath.Dir(path)).Sibling(module) == nil {
			return path
		}
	}
	return ""
}
