package lsp

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/internal/types"
	"pocaml/lex"
	"pocaml/typecheck"
)

// prepareRename lets the editor refuse before it asks for the new name.
func (s *server) prepareRename(params *protocol.TextDocumentPositionParams) (*protocol.Range, error) {
	_, at, err := s.renamed(params)
	if err != nil {
		return nil, err
	}
	return new(s.rangeOf(at.Span)), nil
}

// rename has no rules of its own about scope. It makes the change in a copy, checks that, and
// refuses unless every name there means what it meant before.
func (s *server) rename(params *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	a, at, err := s.renamed(&params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	if err := checkName(at.Item, params.NewName); err != nil {
		return nil, err
	}
	puns := a.puns()
	var edits []diag.Edit
	for _, use := range a.occurrences(at.Item) {
		edits = append(edits, puns.respell(use, params.NewName))
	}
	if change := a.difference(s.check(s.edited(edits), a.paths...)); change != "" {
		return nil, fmt.Errorf("`%s` cannot be renamed to `%s`: %s", at.Item.About().Name, params.NewName, change)
	}
	return s.workspaceEdit(edits), nil
}

// renamed returns the name under the cursor and all that bears on it, if it can be renamed.
func (s *server) renamed(params *protocol.TextDocumentPositionParams) (*analysis, typecheck.Use, error) {
	a, cursor, err := s.locate(params)
	if err != nil {
		return nil, typecheck.Use{}, err
	}
	at, ok := a.useAt(cursor)
	if !ok {
		return nil, at, errors.New("there is no name of a value, type, constructor, field or module here")
	}
	name := at.Item.About().Name
	switch module, _ := at.Item.(*types.Module); {
	case inLibrary(at.Item):
		return nil, at, fmt.Errorf("`%s` belongs to the library", name)
	case module != nil && module.Role == types.File:
		file := filepath.Base(module.Span.File.Name)
		return nil, at, fmt.Errorf("the module `%s` takes its name from the file `%s`", name, file)
	}
	within := a.confines(at.Item)
	if !s.isOwn(a, at.Item.About().Span.File.Name) {
		return nil, at, fmt.Errorf("`%s` belongs to a package", name)
	}
	if a, err = s.widen(a, at.Item); err != nil {
		return nil, at, err
	}
	if path := s.stranger(a, at.Item); path != "" {
		return nil, at, fmt.Errorf("`%s` may be used in `%s`, which lies in another folder: "+
			"give the server that folder with -I", name, path)
	}
	if _, library := a.tiedTo(at.Item); library != nil {
		return nil, at, fmt.Errorf("`%s` must keep its name, to match the library's", name)
	}
	if a.diagnostics.HasErrors() {
		if hidden := a.unresolved(name, within); hidden.Valid() {
			return nil, at, fmt.Errorf("an error hides what `%s` means at %s: mend that first", name, where(hidden))
		}
	}
	return a, at, nil
}

func where(at source.Span) string {
	return fmt.Sprintf("%s:%d", filepath.Base(at.File.Name), at.Line())
}

// checkName refuses a name that is not of the sort that an item has. An operator's sort includes
// its precedence.
func checkName(item types.Item, name string) error {
	sort := func(name string) lex.Kind {
		tokens, _, problems := lex.File(&source.File{Text: name})
		if len(tokens) == 2 && problems == nil && tokens[0].Text == name {
			return tokens[0].Kind
		}
		return lex.Bad
	}
	key := types.KeyOf(item)
	switch old, wanted := sort(key.Name), sort(name); {
	case old == lex.Bad:
		return fmt.Errorf("`%s` is syntax of its own, and cannot be renamed", key.Name)
	case old == wanted:
		return nil
	case wanted.IsKeyword():
		return fmt.Errorf("`%s` is a reserved word", name)
	case old == lex.Lower || old == lex.Upper:
		letter := map[lex.Kind]string{lex.Lower: "small", lex.Upper: "capital"}[old]
		return fmt.Errorf("`%s` cannot name a %v: that takes one word that starts with a %s letter",
			name, key.Space, letter)
	}
	return fmt.Errorf("`%s` cannot replace `%s`: that takes an operator that groups in the same way", name, key.Name)
}

// unresolved returns a place where a name is written but was never looked up, or else nowhere.
// It looks in one definition or, if that is nil, in every file.
func (a *analysis) unresolved(name string, within ast.Node) source.Span {
	known := map[place]bool{}
	for _, use := range a.Uses {
		known[placeOf(use.Span)] = true
	}
	for _, tree := range a.Trees {
		ast.Inspect(tree, func(n ast.Node) bool {
			if arrow, ok := n.(*ast.ArrowType); ok {
				known[placeOf(arrow.Label.Name.Loc)] = true
			}
			return true
		})
	}
	files := a.files()
	quotes := []lex.Kind{lex.Quote, lex.Backquote, lex.LAttr, lex.LItemAttr, lex.LFloatingAttr}
	for _, path := range slices.Sorted(maps.Keys(files)) {
		tokens, _, _ := lex.File(files[path])
		for i, t := range tokens {
			at := files[path].Span(int(t.Start), int(t.End))
			quoted := i > 0 && slices.Contains(quotes, tokens[i-1].Kind)
			if at.Text() == name && !quoted && !known[placeOf(at)] && (within == nil || within.Span().Contains(at)) {
				return at
			}
		}
	}
	return source.Span{}
}

// edited returns the unsaved texts as they would be after some edits.
func (s *server) edited(edits []diag.Edit) map[string][]byte {
	byPath := map[string][]diag.Edit{}
	for _, edit := range edits {
		byPath[edit.Span.File.Name] = append(byPath[edit.Span.File.Name], edit)
	}
	texts := maps.Clone(s.unsaved)
	for path, edits := range byPath {
		slices.SortStableFunc(edits, func(x, y diag.Edit) int { return cmp.Compare(x.Span.Start, y.Span.Start) })
		old, done := edits[0].Span.File.Text, int32(0)
		var text []byte
		for _, edit := range edits {
			text = append(text, old[min(done, edit.Span.Start):edit.Span.Start]...)
			text, done = append(text, edit.Text...), edit.Span.End
		}
		texts[path] = append(text, old[done:]...)
	}
	return texts
}

// difference says how a renamed program differs from the original, or returns "". They are the
// same if their names pair off in order, and two mean the same in one just when they do in the other.
func (a *analysis) difference(renamed *analysis) string {
	before, after := a.writtenOut(), renamed.writtenOut()
	forth, back := map[identity]identity{}, map[identity]identity{}
	for i := 0; i < len(before) && len(before) == len(after); i++ {
		was, is := identityOf(before[i].Item), identityOf(after[i].Item)
		if cmp.Or(forth[was], is) != is || cmp.Or(back[is], was) != was || inLibrary(before[i].Item) && was != is {
			return fmt.Sprintf("`%s` at %s would change its meaning", is.key.Name, where(before[i].Span))
		}
		forth[was], back[is] = is, was
	}
	if errors := errorsOf(renamed); len(errors) > len(errorsOf(a)) {
		at := max(0, slices.IndexFunc(errors, func(d *diag.Diagnostic) bool {
			onItsLine := func(old *diag.Diagnostic) bool { return old.Span.Line() == d.Span.Line() }
			return !slices.ContainsFunc(a.diagnostics, onItsLine)
		}))
		message, _, _ := strings.Cut(errors[at].Message, "\n")
		return fmt.Sprintf("at %s, %s", where(errors[at].Span), message)
	}
	if len(before) != len(after) || len(a.Ties) != len(renamed.Ties) {
		return "it would clash with another name"
	}
	return ""
}

func errorsOf(a *analysis) diag.List {
	isWarning := func(d *diag.Diagnostic) bool { return d.Severity != diag.Error }
	return slices.DeleteFunc(slices.Clone(a.diagnostics), isWarning)
}
