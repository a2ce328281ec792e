package project

import (
	"path/filepath"
	"slices"
	"strings"

	"pocaml/driver/cache"
	"pocaml/driver/dune"
	"pocaml/driver/toolchain"
	"pocaml/internal/diag"
	"pocaml/internal/source"
)

// HasStubs reports whether the stanza of a file brings C code with it.
func (l *Loader) HasStubs(path string) bool {
	m := l.moduleAt(path)
	return m != nil && m.scope.component.stanza.Field("foreign_stubs", "foreign_archives", "c_names",
		"link_flags") != nil
}

// Foreign returns the C files and the link flags of the stanzas whose modules have been read, and of
// the project's libraries that those name: one may consist of stubs alone.
func (l *Loader) Foreign() (foreign toolchain.Foreign, problems diag.List) {
	for _, c := range slices.Backward(closure(l.used)) { // a linker wants users before what they use
		if c.stanza == nil || c.foreign && !slices.Contains(l.used, c) {
			continue
		}
		f := c.folder
		for _, stubs := range c.stanza.Fields("foreign_stubs") {
			foreign.Sources = append(foreign.Sources,
				f.stubs(stubs, stubs.Field("names"), stubs.Field("flags"), &problems)...)
		}
		if names := c.stanza.Field("c_names"); names != nil {
			foreign.Sources = append(foreign.Sources, f.stubs(nil, names, c.stanza.Field("c_flags"), &problems)...)
		}
		for _, archive := range c.stanza.Field("foreign_archives").Args() {
			f.addArchive(archive, &foreign, &problems)
		}
		set := dune.Set{Context: f.evaluator(&problems)}
		foreign.LinkFlags = append(foreign.LinkFlags, dune.Texts(set.Field(c.stanza.Field("c_library_flags")))...)
		// Of the flags for OCaml's linker, only those that it passes on to C's mean anything here.
		flags := slices.Concat(c.compilerFlags(), set.Field(c.stanza.Field("library_flags")),
			f.flags("link_flags", c.stanza.Field("link_flags"), &problems))
		for i := 0; i+1 < len(flags); i++ {
			if flags[i].Text == "-cclib" && flags[i+1].Text != "-static" {
				foreign.LinkFlags = append(foreign.LinkFlags, strings.Fields(flags[i+1].Text)...)
			}
		}
	}
	return foreign, problems
}

// stubs returns the files of a foreign_stubs or a foreign_library.
func (f *folder) stubs(stanza, names, flagsField *dune.Node, problems *diag.List) (sources []toolchain.CSource) {
	extensions, kind := []string{".c"}, "c_flags"
	if stanza.Field("language").Word() == "cxx" {
		extensions, kind = []string{".cpp", ".cc", ".cxx"}, "cxx_flags"
	}
	c := f.evaluator(problems)
	flags := append(dune.Texts(f.flags(kind, flagsField, problems)), "-I", f.path)
	for _, dir := range stanza.Field("include_dirs").Args() {
		if dir.Kind != dune.List {
			flags = append(flags, "-I", f.file(dune.ExpandOne(c, dir)))
		}
	}
	for _, header := range f.glob(f.file("*.h")) {
		if _, p := f.origin(header); p != nil || !f.Has(header) {
			flags = append(flags, "-I", filepath.Dir(f.realFile(header, source.Span{}, problems)))
		}
	}
	paths, set := map[string]string{}, dune.Set{Context: c}
	for _, sub := range f.tree() {
		for _, name := range f.names(sub.path) {
			if stem := strings.TrimSuffix(name, filepath.Ext(name)); sub.group() == f.group() &&
				slices.Contains(extensions, filepath.Ext(name)) {
				paths[stem], set.Standard = sub.file(name), append(set.Standard, dune.Word{Text: stem})
			}
		}
	}
	for _, name := range set.Field(names) {
		if path := paths[name.Text]; path == "" {
			problems.Add(diag.Errorf(name.Span, "there is no file `%s%s`", name.Text, extensions[0]))
		} else {
			sources = append(sources, toolchain.CSource{Path: f.realFile(path, name.Span, problems), Flags: flags,
				Dir: f.path})
		}
	}
	return sources
}

// addArchive adds the sources of a foreign_library, or else the archive that a rule makes.
func (f *folder) addArchive(name *dune.Node, foreign *toolchain.Foreign, problems *diag.List) {
	dir, stem := filepath.Split(f.file(name.Text))
	if home := f.folder(filepath.Clean(dir)); home != nil {
		for _, s := range home.stanzasOf("foreign_library") {
			if s.Field("archive_name").Word() == stem && home.enabled(s) {
				foreign.Sources = append(foreign.Sources,
					home.stubs(s, s.Field("names"), s.Field("flags"), problems)...)
				return
			}
		}
	}
	foreign.LinkFlags = append(foreign.LinkFlags, f.realFile(filepath.Join(dir, "lib"+stem+".a"), name.Span, problems))
}

// realFile returns a path at which another program can read a file, which may be a product.
func (f *folder) realFile(path string, at source.Span, problems *diag.List) string {
	path, p := f.origin(path)
	file := f.content(path, at, problems)
	if p == nil || file == nil {
		return path
	}
	store, err := cache.Open()
	if err == nil {
		path, err = store.Show(filepath.Base(path), file.Bytes)
	}
	if err != nil {
		problems.Add(diag.Errorf(p.at, "this rule's output cannot be kept: %v", err))
	}
	return path
}
