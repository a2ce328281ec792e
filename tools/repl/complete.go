package repl

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"pocaml/driver/load"
	"pocaml/internal/types"
)

// What the text before the cursor may end with.
var (
	fileName      = regexp.MustCompile(`#(?:mod_)?use\s*"([^"]*)$`)
	directiveName = regexp.MustCompile(`(?:^|;;)\s*(#\w*)$`)
	qualifiedName = regexp.MustCompile(`(\.?)((?:\b[A-Z][\w']*\.)*)([A-Za-z_][\w']*)?$`)
	identifier    = regexp.MustCompile(`^[A-Za-z_][\w']*$`)
)

// complete returns the word that a text ends with, and the words that it is the start of.
func (r *repl) complete(before string) (word string, candidates []string) {
	r.loader.Refresh()
	if match := fileName.FindStringSubmatch(before); match != nil {
		word, candidates = `"`+match[1], prefixed(`"`, sourcesNear(match[1]))
	} else if match := directiveName.FindStringSubmatch(before); match != nil {
		word, candidates = match[1], prefixed("#", directives)
	} else if match := qualifiedName.FindStringSubmatch(before); match[1] == "." && match[2] == "" {
		word, candidates = match[0], prefixed(".", r.fields())
	} else if word = match[2] + match[3]; word != "" {
		candidates = prefixed(match[2], r.namesIn(match[2]))
	}
	candidates = slices.DeleteFunc(candidates, func(c string) bool { return !strings.HasPrefix(c, word) })
	slices.Sort(candidates)
	return word, slices.Compact(candidates)
}

func prefixed(prefix string, names []string) []string {
	words := make([]string, len(names))
	for i, name := range names {
		words[i] = prefix + name
	}
	return words
}

// namesIn lists the names that may follow a qualifier such as "List.", which may be empty.
func (s *session) namesIn(qualifier string) (names []string) {
	add := func(item types.Item) {
		if name := item.About().Name; identifier.MatchString(name) {
			names = append(names, name)
		}
	}
	if qualifier == "" {
		for _, item := range s.checker.Scope() {
			add(item)
		}
		return append(names, s.loader.Names()...)
	}
	for _, item := range s.checker.Lookup(strings.TrimSuffix(qualifier, ".")) {
		if module, ok := item.(*types.Module); ok {
			for _, member := range module.Signature().Items() {
				types.EachName(member, add)
			}
		}
	}
	return names
}

func (s *session) fields() (names []string) {
	for _, item := range s.checker.Scope() {
		if field, ok := item.(*types.Field); ok {
			names = append(names, field.Name)
		}
	}
	return names
}

// sourcesNear lists the folders and the sources, with a closing quote, beside the start of a path.
func sourcesNear(start string) (paths []string) {
	folder, _ := filepath.Split(start)
	files, _ := os.ReadDir(filepath.Clean(folder)) // one that cannot be listed suggests nothing
	for _, file := range files {
		if name := file.Name(); load.IsSource(name) {
			paths = append(paths, folder+name+`"`)
		} else if file.IsDir() && name[0] != '.' {
			paths = append(paths, folder+name+"/")
		}
	}
	return paths
}
