package lsp

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/internal/types"
	"pocaml/typecheck"
)

// A pun is one word that stands for two names, as x does in { x }, ~x and let* x in. To rename
// one of them it has to be written out.
type pun struct {
	label  bool        // the first name is a label, which stays as it is
	second source.Span // the empty span where the second name goes
	first  side        // the side of the first name, unless it is a label
}

// A side orders the two names of a pun as they stand when it is written out.
type side uint8

const (
	fieldSide side = iota
	bindingSide
	valueSide
)

func sideOf(use typecheck.Use) side {
	switch {
	case types.KeyOf(use.Item).Space == types.Fields:
		return fieldSide
	case defines(use):
		return bindingSide
	}
	return valueSide
}

type puns map[place]pun

func (a *analysis) puns() puns {
	found := puns{}
	for _, tree := range a.Trees {
		ast.Inspect(tree, func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.Record:
				for _, f := range n.Fields {
					found.addPair(f.Field.Name, f.Value, fieldSide)
				}
			case *ast.RecordPattern:
				for _, f := range n.Fields {
					found.addPair(f.Field.Name, f.Pattern, fieldSide)
				}
			case *ast.LetOp:
				for _, b := range n.Bindings {
					if v, ok := b.Pattern.(*ast.VarPattern); ok {
						found.addPair(v.Name, b.Expr, bindingSide)
					}
				}
			case *ast.Apply:
				for _, arg := range n.Args {
					found.addLabel(arg.Label)
				}
			case *ast.Param:
				found.addLabel(n.Label)
			}
			return true
		})
	}
	return found
}

// addPair notes name = value, if the parser made up the value. A type goes with the first name:
// { x : int = y }.
func (found puns) addPair(name ast.Name, value ast.Node, first side) {
	if value.Span() != name.Loc {
		return
	}
	end := name.Loc
	ast.Children(value, func(part ast.Node) { end = end.To(part.Span()) })
	found[placeOf(name.Loc)] = pun{second: end.After(), first: first}
}

// addLabel notes a label. Only if it is a pun will there be a use at its place.
func (found puns) addLabel(label ast.Label) {
	if label.Kind == ast.Positional {
		return
	}
	at := label.Name.Loc
	for at.Start > 0 && at.File.Text[at.Start-1] != '~' && at.File.Text[at.Start-1] != '?' { // ~(x : int)
		at.Start--
	}
	found[placeOf(label.Name.Loc)] = pun{label: true, second: at.Before()}
}

// writtenOut returns all the uses, in the order that they would have with no puns.
func (a *analysis) writtenOut() []typecheck.Use {
	found, uses := a.puns(), slices.Clone(a.Uses)
	for i, use := range uses {
		if p, punned := found[placeOf(use.Span)]; punned && !p.label && sideOf(use) != p.first {
			uses[i].Span = p.second
		}
	}
	return inOrder(uses)
}

// respell returns the edit that gives a use a new name.
func (found puns) respell(use typecheck.Use, name string) diag.Edit {
	at, old := use.Span, use.Span.Text()
	p, punned := found[placeOf(at)]
	switch {
	case !punned || name == old:
		return diag.Edit{Span: at, Text: name}
	case p.label:
		between := at.File.Text[p.second.Start:at.Start]
		return diag.Edit{Span: p.second.To(at), Text: old + ":" + between + name}
	}
	first, second := old, name
	if sideOf(use) == p.first {
		first, second = name, old
	}
	between := at.File.Text[at.End:p.second.Start]
	return diag.Edit{Span: at.To(p.second), Text: first + between + " = " + second}
}
