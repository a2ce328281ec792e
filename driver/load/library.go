package load

import (
	"io/fs"
	"strings"
	"sync"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/parse"
	"pocaml/typecheck"
)

// A Library is the prelude and the library's modules. It parses a file when it is first wanted,
// and may be shared between goroutines.
type Library struct {
	files   fs.FS
	parsers sync.Map // file name -> parser
}

type parser = func() (*ast.File, diag.List)

// NewLibrary returns the library in a file system that holds stdlib.pml and stdlib/.
func NewLibrary(files fs.FS) *Library { return &Library{files: files} }

func (l *Library) prelude() *typecheck.Source {
	return &typecheck.Source{Name: "Stdlib", Implementation: l.parser("stdlib.pml")}
}

func (l *Library) module(name string) *typecheck.Source {
	stem := "stdlib/" + uncapitalize(name)
	module := &typecheck.Source{Name: name, Interface: l.parser(stem + ".mli"), Implementation: l.parser(stem + ".ml")}
	if module.Implementation == nil && module.Interface == nil {
		return nil
	}
	return module
}

// Names lists the modules that a program may name.
func (l *Library) Names() []string {
	files, _ := fs.ReadDir(l.files, "stdlib")
	var names []string
	for _, name := range moduleNames(files) {
		if !strings.HasPrefix(name, "Internal_") {
			names = append(names, name)
		}
	}
	return names
}

// parser returns nil if there is no such file.
func (l *Library) parser(name string) parser {
	if _, err := fs.Stat(l.files, name); err != nil {
		return nil
	}
	once, _ := l.parsers.LoadOrStore(name, sync.OnceValues(func() (*ast.File, diag.List) {
		text, err := fs.ReadFile(l.files, name)
		if err != nil {
			return nil, diag.List{Unreadable(name, err)}
		}
		return parse.File(&source.File{Name: name, Kind: source.KindOf(name), Library: true, Text: string(text)})
	}))
	return once.(parser)
}
