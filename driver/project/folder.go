package project

import (
	"path/filepath"
	"slices"

	"pocaml/driver/dune"
	"pocaml/internal/diag"
)

// A folder is a folder of a workspace, with its stanzas.
type folder struct {
	*workspace
	path, real string // the second without symbolic links
	parent     *folder
	project    *folder // the nearest with a dune-project, or else the root
	ignored    bool    // it holds only data
	vendored   bool    // it is not the user's code: no warnings, and no programs or tests of its own

	settings  *dune.Node // the stanzas of its dune-project, as the fields of one
	stanzas   []*dune.Node
	delegated map[string][]*dune.Node // what its `subdir` stanzas give to other folders, by path
	includes  int
	problems  diag.List

	// Worked out on demand.
	below    []*folder
	defined  []*component
	products map[string]*product // by name
	rules    []*rule
}

func (f *folder) file(name string) string { return join(f.path, name) }

// read reads the folder's dune-project and dune files.
func (f *folder) read() {
	if f.parent == nil || f.Has(f.file("dune-project")) {
		f.project = f
		f.settings = &dune.Node{Kind: dune.List, Items: append([]*dune.Node{{}}, f.nodes(f.file("dune-project"))...)}
		for _, setting := range f.settings.Args() {
			if setting.Head() == "" {
				f.problems.Add(diag.Errorf(setting.Span, "expected a stanza here, such as `(lang dune 3.0)`"))
			}
		}
	}
	f.delegated = map[string][]*dune.Node{}
	if !f.isProgram(f.path) {
		f.add(f.nodes(f.file("dune")), []string{f.file("dune")})
	}
	for above := f.parent; above != nil; above = above.parent {
		f.add(above.delegated[f.path], []string{above.file("dune")})
	}
}

func (f *folder) nodes(path string) []*dune.Node {
	file := f.open(path, &f.problems)
	if file == nil {
		return nil
	}
	nodes, problem := dune.Read(file)
	if problem != nil {
		f.problems.Add(problem)
	}
	return nodes
}

// add takes in the stanzas of the last of some files, each of which includes the next.
func (f *folder) add(stanzas []*dune.Node, files []string) {
	for _, s := range stanzas {
		problems := dune.Check(s)
		f.problems = append(f.problems, problems...)
		switch {
		case len(problems) > 0:
		case s.Head() == "include":
			f.include(s, files)
		case s.Head() == "subdir" && (s.Word() == "" || !within(f.path, f.file(s.Word()))):
			f.problems.Add(diag.Errorf(s.Span, "`subdir` takes a folder inside this one, and then its stanzas"))
		case s.Head() == "subdir" && f.file(s.Word()) == f.path:
			f.add(s.Args()[1:], files)
		case s.Head() == "subdir":
			f.delegated[f.file(s.Word())] = append(f.delegated[f.file(s.Word())], s.Args()[1:]...)
		case s.Head() == "include_subdirs" && !slices.Contains([]string{"no", "unqualified", "qualified"}, s.Word()):
			f.problems.Add(diag.Errorf(s.Span, "`include_subdirs` takes `no`, `unqualified` or `qualified`"))
		default:
			f.stanzas = append(f.stanzas, s)
		}
	}
}

// maxIncludes stops files that each include the next twice from growing without bound.
const maxIncludes = 200

func tooManyIncludes(at *dune.Node) *diag.Diagnostic {
	return diag.Errorf(at.Span, "at most %d files may be included here: does one include itself?", maxIncludes)
}

func (f *folder) include(stanza *dune.Node, files []string) {
	f.includes++
	switch path := join(filepath.Dir(files[len(files)-1]), stanza.Word()); {
	case len(stanza.Args()) != 1 || !f.Has(path):
		f.problems.Add(diag.Errorf(stanza.Span, "there is no file `%s` to include", stanza.Word()))
	case f.includes > maxIncludes+1:
	case f.includes > maxIncludes:
		f.problems.Add(tooManyIncludes(stanza))
	case slices.Contains(files, path):
		f.problems.Add(diag.Errorf(stanza.Span, "`%s` is already being read", stanza.Word()))
	default:
		f.add(f.nodes(path), append(slices.Clip(files), path))
	}
}

func (f *folder) stanzasOf(heads ...string) []*dune.Node {
	return slices.DeleteFunc(slices.Clone(f.stanzas), func(s *dune.Node) bool {
		return !slices.Contains(heads, s.Head())
	})
}

func (f *folder) stanza(head string) *dune.Node {
	if all := f.stanzasOf(head); len(all) > 0 {
		return all[0]
	}
	return nil
}

// allProblems returns the mistakes that keep anything in the folder from being built.
func (f *folder) allProblems() diag.List {
	f.components()
	f.scan()
	if f.project == nil || f.project == f {
		return f.problems
	}
	return slices.Concat(f.project.problems, f.problems)
}

// group returns the folder whose stanzas own this one's modules: itself, or one above with `include_subdirs`.
func (f *folder) group() *folder {
	for above := f; above != nil; above = above.parent {
		if s := above.stanza("include_subdirs"); s != nil && s.Word() != "no" {
			return above
		} else if s != nil || above.project == above {
			break
		}
	}
	return f
}

// environment returns what the `env` stanzas from the project's root down to f say for the profile `dev`.
func (f *folder) environment() (settings []setting) {
	if f.parent != nil && f.project != f {
		settings = f.parent.environment()
	}
	if profile := f.stanza("env").Field("dev", "_"); profile != nil {
		settings = append(settings, setting{f, profile})
	}
	return settings
}

// A setting is the fields for one profile in a folder's `env`.
type setting struct {
	folder *folder
	fields *dune.Node
}

// flags evaluates a field of flags, whose :standard is what `env` gives under a name.
func (f *folder) flags(name string, field *dune.Node, problems *diag.List) []dune.Word {
	var standard []dune.Word
	for _, s := range f.environment() {
		standard = dune.Set{Context: s.folder.evaluator(problems), Standard: standard}.Field(s.fields.Field(name))
	}
	return dune.Set{Context: f.evaluator(problems), Standard: standard}.Field(field)
}

// enabled evaluates a stanza's enabled_if.
func (f *folder) enabled(stanza *dune.Node) bool {
	return dune.Holds(f.evaluator(&f.problems), stanza.Field("enabled_if").Arg())
}
