package project

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"pocaml/driver/findlib"
	"pocaml/driver/load"
	"pocaml/internal/diag"
	"pocaml/internal/source"
)

// This file makes a component of what a META file describes. That names compiled archives, which are
// of no use here: the modules are the sources that lie beside them.

// directoryOf returns a package's folder, given its parent's. It is "" for a part of OCaml itself.
func directoryOf(meta *findlib.Package, outer string) string {
	dir, _ := meta.Get("directory")
	if strings.HasPrefix(dir, "+") || strings.HasPrefix(dir, "^") || outer == "" {
		return ""
	}
	return join(outer, dir)
}

// archiveOf returns the name of a package's archive without its extension, or "".
func archiveOf(meta *findlib.Package) string {
	if archives, _ := meta.List("archive"); len(archives) > 0 {
		return strings.TrimSuffix(archives[0], filepath.Ext(archives[0]))
	}
	return ""
}

func (p *packages) installed(name string, meta *findlib.Package, dir string, s site) *component {
	if dir == "" {
		return nil
	}
	c := p.newComponent(name)
	c.foreign = true
	c.version, _ = meta.Get("version")
	required, at := meta.List("requires")
	for _, name := range required {
		c.requires = append(c.requires, requirement{name, at})
	}
	// Packages that share a folder are told apart by a list of modules, if their sources have one.
	list := archiveOf(meta) + ".mllib"
	isListed := p.Has(filepath.Join(dir, list))
	if owner := p.folders[dir]; !isListed && (owner != nil || dir == s.dir && name != s.name) {
		// It is a second name for the one that has the folder, and brings that in.
		c.requires = append(c.requires, requirement{cmp.Or(owner, &component{name: s.name}).name, at})
		return c
	}
	if !isListed {
		p.folders[dir] = c
	}
	files := p.List(dir).Files
	for _, sub := range []string{"src", "lib"} { // as in a checkout
		if inner := filepath.Join(dir, sub); !hasOCaml(files) && name == s.name && hasOCaml(p.List(inner).Files) {
			dir, files = inner, p.List(inner).Files
		}
	}
	// A package without its sources may still have a script for the top level, and one with them a few lone interfaces.
	modules := modulesOf(dir, files)
	lone := len(slices.DeleteFunc(slices.Clone(modules), func(m *module) bool { return m.impl != "" }))
	c.sourceless = archiveOf(meta) != "" && (!hasOCaml(files) || slices.ContainsFunc(files, isCompiled) &&
		2*lone > len(modules))
	c.fill = func() {
		p.findInstalled(c, dir, meta, s)
		// A list may be out of date, so it is the others' that say what this package lacks.
		own, _, _ := p.Text(filepath.Join(dir, list))
		for _, file := range files {
			if isListed && filepath.Ext(file) == ".mllib" {
				others, _, _ := p.Text(filepath.Join(dir, file))
				for name := range strings.FieldsSeq(source.Decode(others)) {
					if !slices.Contains(strings.Fields(source.Decode(own)), name) {
						delete(c.top.modules, name)
					}
				}
			}
		}
	}
	return c
}

// findInstalled reads from the names of a package's files what its modules are, and whether it is wrapped.
func (p *packages) findInstalled(c *component, dir string, meta *findlib.Package, s site) {
	files := p.List(dir).Files
	for _, m := range modulesOf(dir, files) {
		c.top.add(m)
	}
	_, at := meta.Get("archive")
	lacks := noSources(c.name, cmp.Or(at, load.StartOf(p.shown(s.meta))))
	for _, file := range files {
		// Dune installs the module A of the wrapped library Lib as a.ml and lib__A.cmi, and may add lib__.ml.
		name, extension := load.ModuleName(file), filepath.Ext(file)
		if outer, inner, wrapped := strings.Cut(name, "__"); wrapped && (inner == "" || extension == ".cmi") {
			c.wrapper, name = outer, inner
			delete(c.top.modules, outer+"__")
		}
		m := c.top.modules[name]
		if extension == ".cmi" && m == nil && load.IsModuleName(name) {
			m = p.findNested(dir, name, meta)
			c.top.add(m)
		}
		if m != nil && m.impl == "" && (c.sourceless || m.intf == "" || extension == ".cmx") {
			m.lacks = lacks
		}
	}
	if guess := moduleName(archiveOf(meta)); c.sourceless && len(c.top.modules) == 0 {
		c.top.add(&module{name: guess, lacks: lacks})
	}
	if m := c.top.modules[c.wrapper]; m != nil && m.path() == "" && !c.sourceless {
		delete(c.top.modules, c.wrapper) // dune wrote it, and so can we
	}
}

// findNested looks for a module in the subfolders of a package, where include_subdirs leaves it.
// It returns one without files if there is none.
func (p *packages) findNested(dir, name string, meta *findlib.Package) *module {
	for _, folder := range p.List(dir).Folders {
		sub := filepath.Join(dir, folder)
		isOthers := func(child *findlib.Package) bool { return directoryOf(child, dir) == sub }
		if slices.ContainsFunc(meta.Children, isOthers) || resolved(sub) != filepath.Join(resolved(dir), folder) {
			continue
		}
		for _, m := range append(modulesOf(sub, p.List(sub).Files), p.findNested(sub, name, meta)) {
			if m.name == name && m.path() != "" {
				return m
			}
		}
	}
	return &module{name: name}
}

func isCompiled(file string) bool { return filepath.Ext(file) == ".cmi" }

func noSources(name string, at source.Span) *diag.Diagnostic {
	return diag.Errorf(at, "the package `%s` is installed without its sources, which Pocaml compiles it from", name).
		Hintf("%s", howToCheckOut(name))
}
