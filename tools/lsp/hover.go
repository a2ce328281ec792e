package lsp

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
	"pocaml/lex"
	"pocaml/tools/doc"
	"pocaml/typecheck"
)

// How much a hover shows of a type, in bytes, and of a signature, in lines.
const (
	hoverBytes = 2000
	hoverLines = 30
)

// hover describes the name under the cursor, or else gives the type of the expression around it.
func (s *server) hover(params *protocol.TextDocumentPositionParams) (*protocol.Hover, error) {
	a, cursor, err := s.locate(params)
	if err != nil {
		return nil, err
	}
	show := func(at source.Span, code, description string) (*protocol.Hover, error) {
		contents := markup(s.editor.hoverFormat, code, description)
		return &protocol.Hover{Contents: contents, Range: new(s.rangeOf(at))}, nil
	}
	token, onToken := tokenAt(cursor)
	if use, ok := a.useAt(cursor); ok && (use.Span.End > cursor.Start || !onToken || !isLiteral(token)) {
		return show(use.Span, a.declarationOf(use), a.descriptionOf(use.Item))
	}
	at := a.file.Span(int(token.Start), int(token.End))
	if t := a.labelled(at); t != nil {
		return show(at, at.Text()+a.printer(hoverBytes).Type(t), "")
	}
	if found := a.smallestTyped(at); onToken && found.Type != nil {
		return show(found.Span, a.printer(hoverBytes).Type(found.Type), "")
	}
	return nil, nil
}

// tokenAt returns the token that holds the character after the cursor.
func tokenAt(cursor source.Span) (lex.Token, bool) {
	tokens, _, _ := lex.File(cursor.File)
	for _, t := range tokens {
		if t.Start <= cursor.Start && cursor.Start < t.End {
			return t, true
		}
	}
	return lex.Token{}, false
}

// labelled returns the type of what follows a token, if that is a label such as ~f:, or else nil.
func (a *analysis) labelled(token source.Span) *types.Type {
	for _, node := range a.around(token) {
		switch node := node.(type) {
		case *ast.Param:
			if token.Contains(node.Label.Name.Loc) {
				return a.typeOf(node.Pattern)
			}
		case *ast.Apply:
			for _, arg := range node.Args {
				if token.Contains(arg.Label.Name.Loc) {
					return a.typeOf(arg.Value)
				}
			}
		}
	}
	return nil
}

func isLiteral(t lex.Token) bool {
	return slices.Contains([]lex.Kind{lex.Int, lex.Float, lex.Char, lex.String}, t.Kind)
}

func (a *analysis) declarationOf(use typecheck.Use) string {
	p := a.printer(hoverBytes)
	text := doc.Heading(p, use.Item)
	switch item := use.Item.(type) {
	case *types.Value:
		if a.isExported(item) { // only there is a variable that was not generalised weak
			p = a.printer(hoverBytes)
			p.Schemes = true
			text = doc.Heading(p, item)
		}
		return text + a.instanceAt(use, item)
	case *types.Constructor:
		if !item.Extension {
			return fmt.Sprintf("%s\n(* in the type %s *)", text, p.Type(item.Result))
		}
	case *types.Field:
		return fmt.Sprintf("%s\n(* in the type %s *)", text, p.Type(item.Record))
	case *types.Module:
		if !inLibrary(item) && item.Role != types.File && !item.Broken {
			text = p.Item(item)
		}
	case *types.ModuleType:
		text = p.Item(item)
	}
	if lines := strings.Split(text, "\n"); len(lines) > hoverLines {
		return strings.Join(lines[:hoverLines], "\n") + "\n  ..."
	}
	return text
}

func (a *analysis) isExported(v *types.Value) bool {
	return slices.ContainsFunc(a.units, func(u *typed.Unit) bool {
		return u.Body.Type.Signature().Find(types.Values, v.Name) == v
	})
}

// instanceAt says what type a polymorphic value has at one use, if that tells more.
func (a *analysis) instanceAt(use typecheck.Use, v *types.Value) string {
	for _, node := range a.around(use.Span) {
		if _, isVar := node.(*ast.Var); !isVar || v.Broken || a.typeOf(node) == nil {
			continue
		}
		if here := a.printer(hoverBytes).Type(a.typeOf(node)); here != a.printer(hoverBytes).Type(v.Type) {
			return "\n(* here: " + here + " *)"
		}
	}
	return ""
}

// descriptionOf looks in the interface for what the implementation does not describe, and the
// other way round.
func (a *analysis) descriptionOf(item types.Item) string {
	if module, ok := item.(*types.Module); ok {
		return cmp.Or(doc.Description(item), doc.Description(module.Canonical()))
	}
	declared, defined := a.inInterface(item), a.inImplementation(item)
	return cmp.Or(doc.Description(item), doc.Description(declared), doc.Description(defined))
}

// markup writes some code and its description. Any format but Markdown gets plain text.
func markup(format protocol.MarkupKind, code, description string) protocol.MarkupContent {
	if format != protocol.MarkupKindMarkdown {
		text := strings.TrimSpace(code + "\n\n" + description)
		return protocol.MarkupContent{Kind: protocol.MarkupKindPlainText, Value: text}
	}
	if code != "" {
		code = "```ocaml\n" + code + "\n```\n"
	}
	return protocol.MarkupContent{Kind: format, Value: strings.TrimSpace(code + doc.Markdown(description))}
}

// documentation is markup for a place where a bare string will do, which every editor takes.
func documentation(format protocol.MarkupKind, description string) any {
	switch {
	case description == "":
		return nil
	case format == "":
		return description
	}
	return markup(format, "", description)
}
