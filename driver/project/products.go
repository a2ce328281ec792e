package project

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"pocaml/driver/dune"
	"pocaml/driver/load"
	"pocaml/internal/diag"
	"pocaml/internal/source"
)

// A product is a file that is not in the tree, but that a stanza makes: by a rule, as a copy of
// another, or by one of the built-in generators.
type product struct {
	at       source.Span
	rule     *rule
	original string
	inputs   []string // of a generator
	recipe   load.Recipe
}

// scan finds the folder's products and rules. A stanza whose own evaluation comes back here sees
// those that stand before it.
func (f *folder) scan() {
	if f.products != nil {
		return
	}
	f.products = map[string]*product{}
	adders := map[string]func(*dune.Node){
		"rule": f.addRule, "alias": f.addRule, "copy_files": f.addCopies, "copy_files#": f.addCopies,
		"ocamllex": f.addGenerator, "ocamlyacc": f.addGenerator, "menhir": f.addGenerator,
	}
	for _, s := range f.stanzas {
		if add := adders[s.Head()]; add != nil && f.enabled(s) {
			add(s)
		}
	}
	for _, c := range f.components() {
		for _, choice := range c.stanza.Field("libraries").Fields("select") {
			if file, _ := c.choose(choice); file != "" {
				f.addProduct(choice.Word(), choice, &product{original: f.file(file)})
			}
		}
	}
}

// addProduct lets a stanza's product replace a file in the tree, unless it is only a fallback.
func (f *folder) addProduct(name string, stanza *dune.Node, p *product) {
	p.at = stanza.HeadSpan()
	mode := stanza.Field("mode").Arg()
	fallback := mode.Is("fallback") || stanza.Field("fallback") != nil
	promoted := mode.Is("promote") || mode.Is("promote-until-clean") || mode.Head() == "promote"
	switch earlier := f.products[name]; {
	case earlier != nil:
		f.problems.Add(diag.Errorf(p.at, "two stanzas make `%s`", name)).Notef(earlier.at, "this is the first")
	case (fallback || promoted && f.Runner == nil) && f.Has(f.file(name)):
	default:
		f.products[name] = p
	}
}

func (f *folder) addGenerator(s *dune.Node) {
	set := dune.Set{Context: f.evaluator(&f.problems)}
	extension, listed := ".mly", s
	if s.Head() == "ocamllex" {
		extension = ".mll"
	}
	if !dune.IsShort(s) {
		listed = s.Field("modules")
	}
	recipe := load.Recipe{Tool: s.Head(), Flags: dune.Texts(f.flags("menhir_flags", s.Field("flags"), &f.problems))}
	merged := &product{recipe: recipe}
	for _, name := range set.Field(listed) {
		input := f.file(name.Text + extension)
		if merged.inputs = append(merged.inputs, input); s.Field("merge_into") == nil {
			f.addProduct(name.Text+".ml", s, &product{inputs: []string{input}, recipe: recipe})
		}
	}
	if into := s.Field("merge_into"); into != nil && len(merged.inputs) > 0 {
		f.addProduct(into.Word()+".ml", s, merged)
	}
}

func (f *folder) addCopies(s *dune.Node) {
	glob := s.Arg()
	if !dune.IsShort(s) {
		glob = s.Field("files").Arg()
	}
	pattern := f.file(dune.ExpandOne(f.evaluator(&f.problems), glob))
	if dir := filepath.Dir(pattern); dir == f.path || !IsFolder(dir) && len(f.names(dir)) == 0 {
		f.problems.Add(diag.Errorf(glob.Span, "there is no other folder `%s` to copy from", filepath.Dir(glob.Text)))
		return
	}
	for _, path := range f.glob(pattern) {
		f.addProduct(filepath.Base(path), s, &product{original: path})
	}
}

// names returns the files of a folder in or outside the workspace, its products among them.
func (w *workspace) names(dir string) []string {
	names := slices.Clone(w.List(dir).Files)
	if f := w.folder(dir); f != nil {
		f.scan()
		names = slices.AppendSeq(names, maps.Keys(f.products))
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// glob returns the paths of the files that fit a pattern, of which only the last part may be a glob.
func (w *workspace) glob(pattern string) (paths []string) {
	dir := filepath.Dir(pattern)
	for _, name := range w.names(dir) {
		if dune.Matches(filepath.Base(pattern), name) {
			paths = append(paths, filepath.Join(dir, name))
		}
	}
	return paths
}

// origin follows copies to the file that they come from, and returns its product if it is one.
func (w *workspace) origin(path string) (string, *product) {
	const maxCopies = 100 // two folders may copy from each other
	for range maxCopies {
		f := w.folder(filepath.Dir(path))
		if f == nil {
			break
		}
		f.scan()
		p := f.products[filepath.Base(path)]
		if p == nil || p.original == "" {
			return path, p
		}
		path = p.original
	}
	return path, nil
}

// generatorIn returns the product for a rule that only runs ocamllex, ocamlyacc or menhir, or nil.
// Such a rule needs no program, since those are built in.
func (r *rule) generatorIn() *product {
	action := r.action
	for action.Head() == "chdir" || action.Head() == "progn" && len(action.Args()) == 1 {
		action = action.Items[len(action.Items)-1]
	}
	tool := strings.TrimSuffix(strings.TrimPrefix(action.Word(), "%{bin:"), "}")
	if action.Head() != "run" || !slices.Contains([]string{"ocamllex", "ocamlyacc", "menhir"}, tool) {
		return nil
	}
	p, c := &product{recipe: load.Recipe{Tool: tool}}, r.evaluator(&r.folder.problems)
	for _, arg := range action.Args()[1:] {
		for _, word := range dune.Expand(c, arg) {
			if extension := filepath.Ext(word); extension == ".mll" || extension == ".mly" {
				p.inputs = append(p.inputs, r.folder.file(word))
			} else {
				p.recipe.Flags = append(p.recipe.Flags, word)
			}
		}
	}
	if len(p.inputs) == 0 || !slices.ContainsFunc(r.targets, isImplementation) {
		return nil
	}
	return p
}

func isImplementation(path string) bool { return filepath.Ext(path) == ".ml" }
