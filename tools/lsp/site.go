package lsp

import (
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/types"
	"pocaml/lex"
)

// This file finds out what may stand at the cursor. A made-up name, the hole, is put in place of
// the word there. That mends `List.` and `r.`, and then the parser says what sort of name it is,
// and the checker what is in scope and which type is wanted.

const (
	lowerHole = "the'hole"
	upperHole = "The'hole"
)

func isHole(name string) bool { return name == lowerHole || name == upperHole }

// A site is the place of the hole, in a checked copy of the document.
type site struct {
	*analysis
	hole    source.Span
	tokens  []lex.Token // those before it
	modules []string    // the M.N. before it

	parsed   bool              // false if a syntax error comes first in its definition
	spaces   []types.Namespace // of the names that may stand there
	expected *types.Type       // of the expression or pattern that the hole is, or nil
	record   *types.Decl       // whose field it is, or nil
	call     *ast.Apply        // whose label it is, or nil
	send     *ast.Send         // whose method it is, or nil
	taken    []string          // the fields that its record has already
}

// findSite returns nil if the word is in a comment, a string or a number.
func (s *server) findSite(word source.Span) *site {
	file, name := word.File, lowerHole
	if first, _ := utf8.DecodeRuneInString(word.Text()); unicode.IsUpper(first) {
		name = upperHole
	}
	texts := maps.Clone(s.unsaved)
	texts[file.Name] = []byte(file.Text[:word.Start] + name + file.Text[word.End:])
	a := s.check(texts, file.Name)
	tokens, _, _ := lex.File(a.file)
	i := slices.IndexFunc(tokens, func(t lex.Token) bool { return t.Start == word.Start && isHole(t.Text) })
	if i < 0 {
		return nil
	}
	found := &site{analysis: a, hole: a.file.Span(int(tokens[i].Start), int(tokens[i].End)), tokens: tokens[:i]}
	ast.Inspect(a.tree, found.visit)
	for found.follows(lex.Upper, lex.Dot) {
		n := len(found.tokens) - 2
		found.modules, found.tokens = slices.Insert(found.modules, 0, found.tokens[n].Text), found.tokens[:n]
	}
	if !found.parsed {
		found.guess()
	}
	return found
}

// follows reports whether the last tokens are of some kinds.
func (s *site) follows(kinds ...lex.Kind) bool {
	last := s.tokens[max(0, len(s.tokens)-len(kinds)):]
	return slices.EqualFunc(last, kinds, func(t lex.Token, kind lex.Kind) bool { return t.Kind == kind })
}

// guess is for a hole that the parser did not reach.
func (s *site) guess() {
	s.spaces = []types.Namespace{types.Values, types.Constructors, types.Modules}
	if s.follows(lex.Dot) {
		s.spaces = []types.Namespace{types.Fields}
	}
	if s.follows(lex.Lower, lex.Dot) {
		if v, ok := named(s.scope(), types.Values, s.tokens[len(s.tokens)-2].Text).(*types.Value); ok {
			s.record = recordOf(v.Type)
		}
	}
}

// visit looks for the hole among the names that are directly in a node.
func (s *site) visit(n ast.Node) bool {
	if s.parsed {
		return false
	}
	is := func(name ast.Name, spaces ...types.Namespace) bool {
		if name.Loc == s.hole {
			s.parsed, s.spaces = true, spaces
		}
		return name.Loc == s.hole
	}
	wanted := func(name ast.Name, spaces ...types.Namespace) {
		if is(name, spaces...) {
			s.expected = s.typeOf(n)
		}
	}
	switch n := n.(type) {
	case *ast.Var:
		wanted(n.Path.Name, types.Values, types.Constructors, types.Modules)
	case *ast.Construct:
		wanted(n.Path.Name, types.Constructors, types.Modules)
	case *ast.ConstructPattern:
		wanted(n.Path.Name, types.Constructors, types.Modules)
	case *ast.VarPattern:
		if n.Name.Loc == s.hole && s.inArmPattern() {
			wanted(n.Name, types.Constructors, types.Modules)
		} else {
			is(n.Name)
		}
	case *ast.Apply:
		if slices.ContainsFunc(n.Args, func(arg ast.Arg) bool { return is(arg.Label.Name) }) {
			s.call = n
		}
	case *ast.Field:
		s.visitFields([]ast.Name{n.Field.Name}, n.Record)
	case *ast.SetField:
		s.visitFields([]ast.Name{n.Field.Name}, n.Record)
	case *ast.Record:
		s.visitFields(namesOf(n.Fields, func(f ast.FieldValue) ast.Name { return f.Field.Name }), n, n.Base)
		if s.parsed && n.Base == nil && len(n.Fields) == 1 { // it may become { r with ... }
			s.spaces = append(s.spaces, types.Values)
		}
	case *ast.RecordPattern:
		s.visitFields(namesOf(n.Fields, func(f ast.FieldPattern) ast.Name { return f.Field.Name }), n)
	case *ast.Send:
		if is(n.Method, types.Values) {
			s.send = n
		}
	case *ast.New:
		is(n.Class.Name, types.Types, types.Modules) // a class is known by its type
	case *ast.ClassPath:
		is(n.Path.Name, types.Types, types.Modules)
	case *ast.NamedType:
		is(n.Path.Name, types.Types, types.Modules)
	case *ast.PathModule:
		is(n.Path.Name, types.Modules)
	case *ast.PathModuleType:
		is(n.Path.Name, types.ModuleTypes, types.Modules)
	case *ast.PackageType:
		is(n.Path.Name, types.ModuleTypes, types.Modules)
	case *ast.ConstructorDecl: // type t = M may become type t = M.t
		is(n.Name, types.Modules)
	default:
		is(newName(n))
	}
	return !s.parsed
}

// newName returns the name that a node brings in, for which nothing can be suggested.
func newName(n ast.Node) ast.Name {
	switch n := n.(type) {
	case *ast.Variant:
		return n.Tag
	case *ast.VariantPattern:
		return n.Tag
	case *ast.VarType:
		return n.Name
	}
	name, _ := declared(n)
	return name
}

func namesOf[T any](list []T, name func(T) ast.Name) (names []ast.Name) {
	for _, item := range list {
		names = append(names, name(item))
	}
	return names
}

// visitFields looks for the hole among the fields of a record. Its type is that of one of some
// nodes, or else that of another of the fields.
func (s *site) visitFields(names []ast.Name, records ...ast.Node) {
	if !slices.ContainsFunc(names, func(name ast.Name) bool { return name.Loc == s.hole }) {
		return
	}
	s.parsed, s.spaces = true, []types.Namespace{types.Fields}
	for _, name := range names {
		s.taken = append(s.taken, name.Text)
		if field, ok := named(s.scope(), types.Fields, name.Text).(*types.Field); ok {
			s.record = field.Decl
		}
		for _, use := range s.usesAt(name.Loc) {
			if field, ok := use.Item.(*types.Field); ok {
				s.record = field.Decl
			}
		}
	}
	for _, node := range records {
		if node == nil {
			continue
		}
		if t := s.typeOf(node); recordOf(t) != nil {
			s.record = recordOf(t)
		} else if t != nil && t.Head().Kind != types.Var { // such as an array, before .(i)
			s.spaces = nil
		}
	}
}

func recordOf(t *types.Type) *types.Decl {
	if t != nil && t.Head().Kind == types.Named && t.Head().Decl.Kind == types.Record {
		return t.Head().Decl
	}
	return nil
}

func (s *site) inArmPattern() bool {
	return slices.ContainsFunc(s.around(s.hole), func(n ast.Node) bool {
		arm, ok := n.(*ast.Arm)
		return ok && arm.Pattern.Span().Contains(s.hole)
	})
}

// scope returns what can be named without a module, innermost first. Past a syntax error, that is
// what could be named where the parser stopped.
func (s *site) scope() []types.Item {
	at := s.hole.Start + 1
	for _, node := range s.around(s.hole) {
		if bad, ok := node.(*ast.BadItem); ok && bad.Partial != nil {
			at = min(at, bad.Partial.Span().End)
		}
	}
	return s.Scope(s.file, int(at))
}

func named(items []types.Item, space types.Namespace, name string) types.Item {
	for _, item := range items {
		if types.KeyOf(item) == (types.Key{Space: space, Name: name}) {
			return item
		}
	}
	return nil
}

// wordAt returns the name that the cursor is in or next to, which may be empty.
func wordAt(cursor source.Span) source.Span {
	text := cursor.File.Text
	start := len(strings.TrimRightFunc(text[:cursor.Start], inName))
	end := len(text) - len(strings.TrimLeftFunc(text[cursor.Start:], inName))
	return cursor.File.Span(start, end)
}

func inName(r rune) bool {
	return unicode.IsLetter(r) || '0' <= r && r <= '9' || r == '_' || r == '\''
}
