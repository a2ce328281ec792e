package typecheck

import (
	"maps"
	"slices"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// This file checks the phrases of a top level, each in the scope of those before.

// topLevel is the state between phrases.
type topLevel struct {
	*checker
	undo func() // forgets the last phrase; nil if that is no longer possible
}

// Phrase is a checked phrase. It is a program whose last unit is the phrase
// itself, after any of the user's files that it is the first to need. That unit
// refers to what earlier phrases bound by their Idents, and an expression is
// let _ = e in it.
type Phrase struct {
	*typed.Program
	Body  *typed.Struct
	Items []types.Item // what it defines, in order
}

func nameOnly(text string) ast.Name { return ast.Name{Text: text} }

func (s *Session) topLevel() *topLevel {
	if s.top == nil {
		s.top = &topLevel{checker: s.newChecker(newUnit(&Source{}, false), &ast.File{Source: &source.File{}})}
	}
	return s.top
}

// Phrase checks one more phrase. If it has an error, it is forgotten and the result is nil.
func (s *Session) Phrase(file *ast.File) (*Phrase, diag.List) {
	top := s.topLevel()
	if top.undo != nil {
		s.store.Keep()
	}
	scope, snapshot, siblings := top.env.last, s.store.Snapshot(), maps.Clone(s.siblings)
	top.undo = func() {
		top.env.leave(scope)
		s.store.Undo(snapshot)
		s.siblings, s.finished = siblings, nil
	}
	clear(top.reported)
	clear(top.excused)
	top.file, top.unit = file, newUnit(&Source{Name: "Toplevel"}, false)
	u := top.unit
	u.Type.Role, u.Source = types.Phrase, file.Source
	u.Body = top.members(file.Items, wholeFile(file.Source), u.Type)
	top.runDelayed()

	diagnostics := s.takeDiagnostics()
	if diagnostics.HasErrors() || u.Type.Broken {
		s.Undo()
		return nil, diagnostics
	}
	// A file that was missing may have been written by the next phrase.
	maps.DeleteFunc(s.siblings, func(_ string, u *unit) bool { return u == nil })
	s.finished = append(s.finished, u.Unit)
	return &Phrase{Program: s.program(), Body: u.Body, Items: u.Type.Signature().Items()}, diagnostics
}

// Undo forgets the last phrase, as when running it raised an exception.
func (s *Session) Undo() {
	if top := s.topLevel(); top.undo != nil {
		top.undo()
		top.undo = nil
	}
}

// Scope returns what the next phrase can name without a module, newest first.
func (s *Session) Scope() []types.Item { return visible(s.topLevel().env.last) }

// Lookup returns what a dotted path such as "List.map" means to the next phrase,
// in each namespace that has it.
func (s *Session) Lookup(dotted string) []types.Item {
	var path ast.Path
	for {
		module, rest, found := strings.Cut(dotted, ".")
		if !found || module == "" || module[0] < 'A' || module[0] > 'Z' {
			break
		}
		path.Modules, dotted = append(path.Modules, ast.Qualifier{Name: nameOnly(module)}), rest
	}
	path.Name = nameOnly(dotted)
	var items []types.Item
	for space := types.Values; space <= types.ModuleTypes && dotted != ""; space++ {
		if b := s.quietly(func(c *checker) *binding { return c.peek(space, path) }); b != nil {
			items = append(items, b.item)
		}
	}
	return items
}

// quietly runs a look-up that leaves no trace: a user's file that it had to
// check has not been run, so it does not count as loaded.
func (s *Session) quietly(find func(*checker) *binding) *binding {
	siblings, finished, diagnostics := maps.Clone(s.siblings), slices.Clip(s.finished), slices.Clip(s.diagnostics)
	defer func() { s.siblings, s.finished, s.diagnostics = siblings, finished, diagnostics }()
	return find(s.topLevel().checker)
}
