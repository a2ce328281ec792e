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
	"pocaml/typecheck/scope"
)

// This file checks the phrases of a top level, each in the scope of those before.

// PhraseModule is the name of the module that phrases are in, as OCaml has it.
const PhraseModule = "//toplevel//"

// Phrase is a checked phrase. It is a program whose last unit is the phrase
// itself, after any of the user's files that it is the first to need. That unit
// refers to what earlier phrases bound by their Idents, and an expression is
// let _ = e in it.
type Phrase struct {
	*typed.Program
	Items  []types.Item    // what it defines, in order
	Result *types.Type     // that of e, if it is just let _ = e
	Opened []*types.Module // the modules that are open after it

	before *scope.Binding // the scope that it was checked in
}

func nameOnly(text string) ast.Name { return ast.Name{Text: text} }

// topLevel returns the checker that keeps the scope between phrases.
func (s *Session) topLevel() *checker {
	if s.top == nil {
		s.top = s.newChecker(newUnit(&Source{}, false), &ast.File{Source: &source.File{}})
	}
	return s.top
}

// Phrase checks one more phrase. If it has an error, it leaves no trace and the result is nil.
func (s *Session) Phrase(file *ast.File) (*Phrase, diag.List) {
	s.contested = false
	phrase, diagnostics := s.checkPhrase(file)
	if phrase == nil && s.contested {
		s.oldMeanings = true
		defer func() { s.oldMeanings = false }()
		if old, warnings := s.checkPhrase(file); old != nil {
			return old, warnings
		}
	}
	return phrase, diagnostics
}

func (s *Session) checkPhrase(file *ast.File) (*Phrase, diag.List) {
	top := s.topLevel()
	before, snapshot, siblings := top.env.Last, s.store.Snapshot(), maps.Clone(s.siblings)
	top.file, top.unit = file, newUnit(&Source{Name: PhraseModule}, false)
	u := top.unit
	top.report.NextPhrase(u.Unit, file)
	u.Type.Role, u.Source = types.Phrase, file.Source
	u.Body = top.modules.members(file.Items, wholeFile(file.Source), u.Type)
	top.runDelayed()

	s.link(u)
	diagnostics := s.take()
	if diagnostics.HasErrors() || u.Type.Broken {
		top.env.Leave(before)
		s.store.Undo(snapshot)
		s.siblings, s.finished = siblings, nil
		return nil, diagnostics
	}
	s.store.Keep()
	s.finished = append(s.finished, u.Unit)
	return &Phrase{
		Program: s.program(), Items: u.Type.Signature().Items(), Result: droppedType(u.Body),
		Opened: top.env.OpenModules(), before: before,
	}, diagnostics
}

// droppedType returns the type of e if a structure is just let _ = e, or else nil.
func droppedType(body *typed.Struct) *types.Type {
	if len(body.Items) != 1 || len(body.Type.Signature().Items()) > 0 {
		return nil
	}
	if item, ok := body.Items[0].(*typed.ValueItem); ok && len(item.Bindings) == 1 {
		if dropped, ok := item.Bindings[0].Pattern.(*typed.AnyPattern); ok {
			return dropped.Type
		}
	}
	return nil
}

// Forget unbinds what the latest phrase defines, because only some of its units ran
// to their end. The files among the others will be read again. Weak type variables
// stay as the phrase resolved them, since it may have stored values of those types.
func (s *Session) Forget(p *Phrase, ran int) {
	s.top.env.Leave(p.before)
	for _, u := range p.Units[ran:] {
		delete(s.siblings, u.Key)
	}
}

// Shadows counts the later definitions that hide an item from the next phrase.
func (s *Session) Shadows(item types.Item) int {
	count := 0
	for b := s.topLevel().env.Get(types.KeyOf(item)); b != nil; b = b.Shadowed {
		if b.Item == item {
			return count
		}
		count++
	}
	return 0
}

// Scope returns what the next phrase can name without a module, newest first.
func (s *Session) Scope() []types.Item { return scope.Visible(s.topLevel().env.Last) }

// Lookup returns what a dotted path such as "List.map" means to the next phrase,
// in each namespace that has it.
func (s *Session) Lookup(dotted string) []types.Item {
	var path ast.Path
	for {
		module, rest, found := strings.Cut(dotted, ".")
		if !found || !capitalised(module) {
			break
		}
		path.Modules, dotted = append(path.Modules, ast.Qualifier{Name: nameOnly(module)}), rest
	}
	path.Name = nameOnly(dotted)
	var items []types.Item
	for space := types.Values; space <= types.ModuleTypes && dotted != ""; space++ {
		if space == types.Modules && !capitalised(dotted) { // a file's name would be found
			continue
		}
		if b := s.quietly(func(c *checker) *scope.Binding { return c.peek(space, path) }); b != nil {
			items = append(items, b.Item)
		}
	}
	return items
}

func capitalised(name string) bool { return name != "" && 'A' <= name[0] && name[0] <= 'Z' }

// quietly runs a look-up that leaves no trace: a user's file that it had to
// check has not been run, so it does not count as loaded.
func (s *Session) quietly(find func(*checker) *scope.Binding) *scope.Binding {
	siblings, finished, log := maps.Clone(s.siblings), slices.Clip(s.finished), s.log
	defer func() { s.siblings, s.finished, s.log = siblings, finished, log }()
	return find(s.topLevel())
}
