// Package load finds and parses the files of a program: the user's modules beside the main file
// or under -I, the files that they #use, and the library.
//
// It remembers every file of the user's that it looked for, found or not. While those Inputs are
// Unchanged, loading again would give the same program.
package load

import (
	"cmp"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/typecheck"
)

// A Loader loads one program. It is a typecheck.Loader.
type Loader struct {
	// Unsaved holds, by path, the text to take in place of what is on disk.
	Unsaved map[string][]byte

	// Plain limits the loader to sources as they are written: no lexers, grammars or derivers.
	Plain bool
	// KeepTests makes inline tests run, in the files that no stanza describes.
	KeepTests bool

	library  *Library
	dirs     []string
	inputs   []Input
	files    map[string]lookup // by path, so that a build sees one version of each
	folders  map[string]Listing
	recorded map[Input]bool
	uses     int
}

// New returns a loader that looks for the user's modules in some folders, in order.
func New(library *Library, dirs ...string) *Loader {
	return &Loader{
		library: library, dirs: dirs,
		files: map[string]lookup{}, folders: map[string]Listing{}, recorded: map[Input]bool{},
	}
}

// Parse parses one of the user's files, and puts in the items of the files that it uses.
func (l *Loader) Parse(file *source.File) (*ast.File, diag.List) {
	return l.Tree(Recipe{Tests: l.KeepTests}, file)
}

// Main returns the module of the main file, which Parse has read.
func (l *Loader) Main(tree *ast.File, diagnostics diag.List) *typecheck.Source {
	main := l.ModuleAt(tree.Source.Name)
	main.Implementation = func() (*ast.File, diag.List) { return tree, diagnostics }
	return main
}

// ModuleAt returns the module that a file is the implementation or the interface of.
func (l *Loader) ModuleAt(path string) *typecheck.Source {
	module := &typecheck.Source{Name: ModuleName(path), Implementation: l.parser(path)}
	dir, stems := filepath.Dir(path), []string{strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))}
	if source.KindOf(path) == source.MLI {
		module.Interface = module.Implementation
		module.Implementation = l.parser(
			cmp.Or(l.find(dir, stems, ".ml"), l.find(dir, stems, ".pml"), l.find(dir, stems, ".mll")))
	} else if IsSource(path) && filepath.Ext(path) != ".mly" { // a grammar gives its own interface
		module.Interface = l.parser(l.find(dir, stems, ".mli"))
	}
	return module
}

// Prelude returns stdlib.pml.
func (l *Loader) Prelude() *typecheck.Source { return l.library.prelude() }

// Library returns the library's module of a name, or nil.
func (l *Loader) Library(name string) *typecheck.Source { return l.library.module(name) }

// Sibling returns the user's module of a name, from the first folder that has it, or nil.
func (l *Loader) Sibling(name string) *typecheck.Source {
	stems := []string{uncapitalize(name), name}
	for _, dir := range l.dirs {
		ml, pml, mli := l.find(dir, stems, ".ml"), l.find(dir, stems, ".pml"), l.find(dir, stems, ".mli")
		module := &typecheck.Source{Name: name, Interface: l.parser(mli)}
		switch {
		case ml != "" && pml != "":
			module.Implementation = func() (*ast.File, diag.List) {
				clash := diag.Errorf(StartOf(pml), "both this file and `%s` define the module `%s`", ml, name)
				return nil, diag.List{clash.Hintf("rename or remove one of them")}
			}
		case ml != "" || pml != "":
			module.Implementation = l.parser(ml + pml)
		case mli == "":
			continue
		default:
			return cmp.Or(l.generated(name, dir), module)
		}
		return module
	}
	return l.generated(name, l.dirs...)
}

// generated returns the module of a lexer or a grammar in one of some folders, or nil.
func (l *Loader) generated(name string, dirs ...string) *typecheck.Source {
	for _, dir := range dirs {
		for _, extension := range GeneratorExtensions {
			if path := l.find(dir, []string{uncapitalize(name), name}, extension); path != "" && !l.Plain {
				return l.ModuleAt(path)
			}
		}
	}
	return nil
}

// Names lists the modules of the library and of the user.
func (l *Loader) Names() []string {
	names := l.library.Names()
	for _, dir := range l.dirs {
		files, _ := os.ReadDir(dir) // one that cannot be listed suggests nothing
		names = append(names, moduleNames(files)...)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Explain is typecheck.Scope's. Files by themselves give it nothing to add.
func (l *Loader) Explain(string, *diag.Diagnostic) {}

// find returns the path of the first file with one of the stems and the extension, or "".
func (l *Loader) find(dir string, stems []string, extension string) string {
	for _, stem := range stems {
		for _, extension := range []string{extension, strings.ToUpper(extension)} {
			if path := filepath.Join(dir, stem+extension); l.lookup(path).found {
				return path
			}
		}
	}
	return ""
}

// parser returns nil for the path "".
func (l *Loader) parser(path string) parser {
	if path == "" {
		return nil
	}
	return func() (*ast.File, diag.List) {
		file, problem := l.open(path)
		if problem != nil {
			return nil, diag.List{problem}
		}
		return l.Parse(file)
	}
}

// open makes a source of a file that was found.
func (l *Loader) open(path string) (*source.File, *diag.Diagnostic) {
	saved := l.lookup(path)
	if saved.err != nil {
		return nil, Unreadable(path, saved.err)
	}
	return NewSource(path, saved.text), nil
}

// NewSource makes a source of one of the user's files. The program will know it by its base name,
// so that an executable does not depend on the folder in which it was built.
func NewSource(path string, saved []byte) *source.File {
	file := source.New(path, source.KindOf(path), saved)
	file.Short = filepath.Base(path)
	return file
}

// IsSource reports whether a file's name has the extension of a source.
func IsSource(name string) bool {
	return slices.Contains([]string{".ml", ".pml", ".mli", ".mll", ".mly"}, strings.ToLower(filepath.Ext(name)))
}

func moduleNames(files []fs.DirEntry) []string {
	var names []string
	for _, file := range files {
		if name := ModuleName(file.Name()); IsSource(file.Name()) && IsModuleName(name) {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// ModuleName returns the name of the module in a file.
func ModuleName(path string) string {
	stem := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	if stem == "" || stem[0] < 'a' || stem[0] > 'z' {
		return stem
	}
	return strings.ToUpper(stem[:1]) + stem[1:]
}

// IsModuleName reports whether a module can have a name.
func IsModuleName(name string) bool {
	const upper = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	const others = "abcdefghijklmnopqrstuvwxyz0123456789_'"
	return strings.IndexAny(name, upper) == 0 && strings.Trim(name, upper+others) == ""
}

func uncapitalize(name string) string {
	first := min(1, len(name))
	return strings.ToLower(name[:first]) + name[first:]
}

// PathOf returns the path of a file of the module that Sibling finds, or "".
func (l *Loader) PathOf(name string) string {
	for _, extensions := range [][]string{{".ml", ".pml", ".mli"}, GeneratorExtensions} {
		for _, dir := range l.dirs {
			for _, extension := range extensions {
				if path := l.find(dir, []string{uncapitalize(name), name}, extension); path != "" {
					return path
				}
			}
		}
	}
	return ""
}
