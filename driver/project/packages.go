package project

import (
	"cmp"
	"embed"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"pocaml/driver/findlib"
	"pocaml/driver/load"
	"pocaml/internal/diag"
	"pocaml/internal/source"
)

// packages finds what is installed, or checked out, outside the project.
type packages struct {
	*Loader
	near    []string              // the folder of the given file, and those of -I
	known   map[string]*component // by dotted name; nil for one that is missing
	folders map[string]*component // by the folder of their sources, which several packages may share
	sites   []site                // nil until a package is wanted
}

// A site is a folder that holds one package with its subpackages: installed, or as its sources were written.
type site struct {
	name string // of the package, if it has a META file
	meta string // the path of that; "" for a dune project
	dir  string
}

// inLibrary holds the packages whose modules Pocaml's own library has.
var inLibrary = strings.Fields("stdlib unix str threads bigarray bytes seq uchar result either stdlib-shims num " +
	"zarith camlp-streams runtime_events ppx_deriving ppx_inline_test ppx_expect")

//go:embed shipped
var shipped embed.FS

// shippedFolders holds the packages whose sources are in this one, since they must know the compiler.
var shippedFolders = map[string]string{"dune.configurator": "configurator", "dune-configurator": "configurator"}

// builtIn returns a package that needs no installing, or nil.
func (p *packages) builtIn(name string) *component {
	top, _, _ := strings.Cut(name, ".")
	if !slices.Contains(inLibrary, top) && shippedFolders[name] == "" {
		return nil
	}
	name = cmp.Or(shippedFolders[name], top)
	if p.folders[name] == nil {
		c := p.newComponent(name)
		c.foreign, p.folders[name] = true, c
		if name != top {
			stem := "shipped/" + name
			c.top.add(&module{name: moduleName(name), impl: stem + ".ml", intf: stem + ".mli"})
		}
	}
	return p.folders[name]
}

// read returns a source of a package.
func (p *packages) read(path string, problems *diag.List) *source.File {
	if text, err := shipped.ReadFile(path); err == nil {
		return load.NewSource(path, text)
	}
	if file := p.onDisk(path, load.StartOf(path), problems); file != nil {
		return load.NewSource(p.shown(path), file.Bytes)
	}
	return nil
}

// allSites returns the places where packages may be, in the order in which they count.
func (p *packages) allSites() []site {
	if p.sites != nil {
		return p.sites
	}
	p.sites = []site{}
	for _, dir := range p.near {
		p.addInstalled(p.Absolute(dir), false)
	}
	if f := p.folderAt(p.Absolute(p.near[0])); f != nil {
		for _, sub := range f.project.tree()[1:] {
			if len(sub.stanzas) == 0 && sub.project != sub && filepath.Base(sub.path) != "pkg" {
				p.addCheckout(sub.path)
			}
		}
	}
	list, _ := p.LookupEnv("OCAMLPATH")
	for _, dir := range filepath.SplitList(list) {
		if dir != "" {
			p.addCheckout(p.Absolute(dir))
			p.addInstalled(p.Absolute(dir), true)
		}
	}
	for _, dir := range append(p.switchFolders(), p.systemFolders()...) {
		p.addInstalled(dir, false)
	}
	return p.sites
}

var currentSwitch = regexp.MustCompile(`(?m)^switch:\s*"([^"]+)"`)

// switchFolders returns the packages' folder of the current opam switch, chosen as opam does.
func (p *packages) switchFolders() []string {
	if prefix, _ := p.LookupEnv("OPAM_SWITCH_PREFIX"); prefix != "" {
		return []string{filepath.Join(prefix, "lib")}
	}
	for dir := p.Absolute(p.near[0]); dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if local := filepath.Join(dir, "_opam", "lib"); len(p.List(local).Folders) > 0 {
			return []string{local}
		}
	}
	home, _ := p.LookupEnv("HOME")
	root, _ := p.LookupEnv("OPAMROOT")
	root = cmp.Or(root, filepath.Join(home, ".opam"))
	name, _ := p.LookupEnv("OPAMSWITCH")
	if config, _, _ := p.Text(filepath.Join(root, "config")); name == "" && currentSwitch.Match(config) {
		name = string(currentSwitch.FindSubmatch(config)[1])
	}
	if name == "" {
		return nil
	} else if filepath.IsAbs(name) {
		return []string{filepath.Join(name, "_opam", "lib")}
	}
	return []string{filepath.Join(root, name, "lib")}
}

// systemFolders returns where distributions put packages. OCAMLLIB, as for OCaml, names another place.
func (p *packages) systemFolders() (dirs []string) {
	if chosen, _ := p.LookupEnv("OCAMLLIB"); chosen != "" {
		return []string{p.Absolute(chosen)}
	}
	for _, dir := range []string{
		"/usr/local/lib/ocaml", "/usr/lib/ocaml", "/usr/lib64/ocaml",
		"/usr/lib/x86_64-linux-gnu/ocaml", "/usr/lib/aarch64-linux-gnu/ocaml",
	} {
		dirs = append(dirs, dir)
		for _, sub := range slices.Backward(p.List(dir).Folders) {
			if '0' <= sub[0] && sub[0] <= '9' { // a version of OCaml
				dirs = append(dirs, filepath.Join(dir, sub))
			}
		}
	}
	return dirs
}

// addInstalled adds the packages in a folder's subfolders. Nothing is read of them yet, unless they may be checkouts.
func (p *packages) addInstalled(dir string, checkouts bool) {
	for _, name := range p.List(dir).Folders {
		if sub := filepath.Join(dir, name); checkouts {
			p.addCheckout(sub)
		} else if name != "compiler-libs" { // the insides of another compiler
			p.sites = append(p.sites, site{name, filepath.Join(sub, "META"), sub})
		}
	}
}

func (p *packages) addCheckout(dir string) {
	name := filepath.Base(dir)
	switch {
	case p.Has(filepath.Join(dir, "dune-project")):
		p.sites = append(p.sites, site{dir: dir})
	case p.Has(filepath.Join(dir, "META")):
		p.sites = append(p.sites, site{name, filepath.Join(dir, "META"), dir})
	case p.Has(filepath.Join(dir, "pkg", "META")):
		// The folder of a checkout can have any name, but the package is named as its archive is.
		s := site{name, filepath.Join(dir, "pkg", "META"), filepath.Join(dir, "src")}
		if meta, _ := p.parse(s); meta != nil && archiveOf(meta) != "" && archiveOf(meta) != name {
			p.sites = append(p.sites, site{archiveOf(meta), s.meta, s.dir})
		}
		p.sites = append(p.sites, s)
	}
}

func (p *packages) parse(s site) (meta *findlib.Package, problems diag.List) {
	if file := p.open(s.meta, &problems); file != nil {
		var problem *diag.Diagnostic
		if meta, problem = findlib.Parse(file); problem != nil {
			problems.Add(problem)
		}
	}
	return meta, problems
}

// find returns the package with a dotted name, or nil. One that has its sources wins over one that lacks them.
func (p *packages) find(name string) *component {
	best, known := p.known[name]
	if known {
		return best
	}
	for _, s := range p.allSites() {
		c := p.findAt(s, name)
		if best = cmp.Or(best, c); c != nil && !c.sourceless {
			best = c
			break
		}
	}
	if best == nil && strings.EqualFold(name, "ounit") { // its old names
		best = p.find("ounit2")
	}
	p.known[name] = best
	return best
}

func (p *packages) findAt(s site, name string) *component {
	names := strings.Split(name, ".")
	if s.meta == "" {
		return p.workspace(s.dir, true).folder(s.dir).library(name, nil)
	}
	if s.name != names[0] {
		return nil
	}
	meta, problems := p.parse(s)
	if len(problems) > 0 {
		broken := p.newComponent(name)
		broken.problems = problems
		broken.top.add(&module{name: moduleName(names[0]), lacks: problems[0]})
		return broken
	}
	if meta == nil {
		return nil
	}
	dir := directoryOf(meta, s.dir)
	for _, next := range names[1:] {
		i := slices.IndexFunc(meta.Children, func(child *findlib.Package) bool { return child.Name == next })
		if i < 0 {
			return nil
		}
		meta, dir = meta.Children[i], directoryOf(meta.Children[i], dir)
	}
	return p.installed(name, meta, dir, s)
}

// namesAt lists the packages of a site.
func (p *packages) namesAt(s site) (names []string) {
	if s.meta == "" {
		for _, c := range p.workspace(s.dir, true).folder(s.dir).ownComponents() {
			if c.kind == library && c.stanza.Field("public_name") != nil {
				names = append(names, c.publicName())
			}
		}
		return names
	}
	var add func(string, *findlib.Package)
	add = func(name string, meta *findlib.Package) {
		names = append(names, name)
		for _, child := range meta.Children {
			add(name+"."+child.Name, child)
		}
	}
	if meta, problems := p.parse(s); meta != nil || len(problems) > 0 {
		add(s.name, cmp.Or(meta, new(findlib.Package)))
	}
	return names
}

// providing returns a package's module that has a given name, or nil. It tries the packages whose names
// suggest it before it reads them all, and only those may answer that they lack their sources.
func (p *packages) providing(name string) *module {
	for _, likely := range []bool{true, false} {
		for _, s := range p.allSites() {
			if likely && s.meta != "" && !mayProvide(s.name, name) {
				continue
			}
			for _, candidate := range p.namesAt(s) {
				if p.builtIn(candidate) != nil {
					continue
				}
				if c := p.find(candidate); c != nil && (likely || !c.sourceless) && c.export(name) != nil {
					return c.export(name)
				}
			}
		}
	}
	return nil
}

// hasOCaml reports whether a folder holds an implementation.
func hasOCaml(files []string) bool { return slices.ContainsFunc(files, isImplementation) }
