package lsp

import (
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"pocaml/driver/load"
	"pocaml/parse"
)

// Someone may open their whole home folder, so a search of the workspace has limits.
const (
	maxWorkspaceEntries = 50_000
	maxWorkspaceSymbols = 500
)

// sourcesUnder lists the sources in some folders, and in those inside them that dune would enter.
func sourcesUnder(dirs ...string) (paths []string) {
	entries := 0
	for _, dir := range dirs {
		// A folder that cannot be listed adds nothing.
		_ = filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
			switch entries++; {
			case entries > maxWorkspaceEntries:
				return fs.SkipAll
			case err != nil:
			case entry.IsDir() && path != dir && (entry.Name()[0] == '.' || entry.Name()[0] == '_'):
				return fs.SkipDir
			case !entry.IsDir() && isReadable(path):
				paths = append(paths, path)
			}
			return nil
		})
	}
	return paths
}

// isReadable reports whether a file is a source, a lexer or a grammar.
func isReadable(path string) bool {
	return load.IsSource(path) || slices.Contains(load.GeneratorExtensions, filepath.Ext(path))
}

// text returns what the editor has in a file, or else what is saved.
func (s *server) text(path string) []byte {
	if text, open := s.unsaved[path]; open {
		return text
	}
	return load.Saved(path)
}

// workspaceSymbols finds the definitions whose names have the letters of a query, in order. It only
// parses, so it does not give types.
func (s *server) workspaceSymbols(params *protocol.WorkspaceSymbolParams) ([]protocol.SymbolInformation, error) {
	paths := slices.AppendSeq(sourcesUnder(slices.Concat(s.roots, s.Include)...), maps.Keys(s.documents))
	slices.Sort(paths)
	query, found := strings.ToLower(params.Query), []protocol.SymbolInformation{}
	for _, path := range slices.Compact(paths) {
		if err := s.stream.cancellation(); err != nil {
			return nil, err
		}
		if slices.Contains(load.GeneratorExtensions, filepath.Ext(path)) {
			continue
		}
		file := load.NewSource(path, s.text(path))
		tree, _ := parse.File(file)
		outline := outliner{server: s, analysis: &analysis{file: file}}.inside(tree, tree)
		for _, symbol := range flatten(outline, s.uriOf(path), new(load.ModuleName(path))) {
			if hasLetters(strings.ToLower(symbol.Name), query) {
				found = append(found, symbol)
			}
		}
	}
	// The shorter a name, the more of it the query is.
	slices.SortStableFunc(found, func(x, y protocol.SymbolInformation) int { return len(x.Name) - len(y.Name) })
	return found[:min(len(found), maxWorkspaceSymbols)], nil
}

func hasLetters(name, letters string) bool {
	for _, letter := range letters {
		var found bool
		if _, name, found = strings.Cut(name, string(letter)); !found {
			return false
		}
	}
	return true
}
