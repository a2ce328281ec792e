package typecheck

import (
	"slices"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// In OCaml, List and Not_found are members of Stdlib. Here they lie beside the prelude, so that a
// program reads only the modules that it names. This file makes up the difference where it shows:
// `open Stdlib` and `include Stdlib` bring them too.

// stdlibModules are those that OCaml's Stdlib has, or once had.
var stdlibModules = strings.Fields(`Arg Array ArrayLabels Atomic Bigarray Bool Buffer Bytes BytesLabels Callback
	Char Complex Condition Digest Domain Dynarray Effect Either Ephemeron Filename Float Format Fun Gc Genlex Hashtbl
	In_channel Int Int32 Int64 Lazy Lexing List ListLabels Map Marshal MoreLabels Mutex Nativeint Obj Oo Option
	Out_channel Parsing Pervasives Printexc Printf Queue Random Result Scanf Semaphore Seq Set Stack StdLabels Stream
	String StringLabels Sys Type Uchar Unit Weak`)

func isPrelude(m *types.Module) bool { return m.Canonical().Role == types.Prelude }

// openBesidePrelude is called after m has been opened. A name that nothing hides needs no new binding.
func (c modules) openBesidePrelude(m *types.Module) {
	if !isPrelude(m) {
		return
	}
	for _, name := range stdlibModules {
		if c.env.Find(types.Modules, name) == nil && c.unit.files.Scope == nil {
			continue
		}
		if u := c.visibleLibrary(name); u != nil {
			c.env.Add(u.Type, typed.Path{Root: u.Ident})
		}
	}
}

// includeBesidePrelude is called after the module that e names has been included.
func (c modules) includeBesidePrelude(e ast.Module, m *types.Module) (items []typed.Item) {
	path, isPath := e.(*ast.PathModule)
	if !isPath || !isPrelude(m) {
		return nil
	}
	at := path.Loc.After()
	qualifiers := append(slices.Clip(path.Path.Modules),
		ast.Qualifier{Name: ast.Name{Loc: at, Text: path.Path.Name.Text}})
	add := func(space types.Namespace, text string, define func(ast.Name, ast.Path) ast.Item) {
		if name := (ast.Name{Loc: at, Text: text}); c.self().Signature().Find(space, text) == nil {
			items = append(items, c.item(define(name, ast.Path{Modules: qualifiers, Name: name}), source.Span{})...)
			c.included[c.self().Signature().Find(space, text)] = true
		}
	}
	for _, name := range stdlibModules {
		if c.visibleLibrary(name) != nil {
			add(types.Modules, name, func(name ast.Name, member ast.Path) ast.Item {
				return &ast.ModuleItem{Loc: at, Name: name, Module: &ast.PathModule{Loc: at, Path: member}}
			})
		}
	}
	for _, e := range c.exceptions {
		add(types.Constructors, e.Name, func(name ast.Name, member ast.Path) ast.Item {
			return &ast.ExceptionItem{Loc: at, Constructor: &ast.ConstructorDecl{Loc: at, Name: name, Rebind: &member}}
		})
	}
	return items
}

// isAliased reports whether OCaml knows a file by an alias, as it knows List for Stdlib__List and each
// module that dune wraps. The types of `module type of` such a module stay equal to its own.
func (c *checker) isAliased(m *types.Module) bool {
	if u := c.unitOf[m]; u != nil {
		return u.LinkName != u.Ident.Name
	}
	return m.Role == types.File && !c.unit.Library && slices.Contains(stdlibModules, m.Name)
}
