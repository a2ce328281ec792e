package parse

import (
	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/lex"
)

// This file warns of correct syntax that is indented as if it meant something else.

// noArm is the value of parser.armIndent outside any arm, and within brackets.
const noArm = -1

var swallowedArm = diag.Code{Name: "swallowed-arm"}

// armLayout follows the columns of the arms of one `match`, `try` or `function`.
type armLayout struct {
	keyword int   // index of that keyword
	indent  int32 // of the first `|`, written or not
	outer   int32 // the same for the arms around this one, or noArm
	stray   int   // index of the first `|` that lines up with the outer arms, or 0
}

func (p *parser) newArmLayout() armLayout {
	within := p.open[len(p.open)-1]
	layout := armLayout{keyword: within.start, indent: p.column(p.pos), outer: within.armIndent}
	if p.tok != lex.Bar {
		layout.indent -= int32(len("| "))
	}
	return layout
}

// checkArmLayout looks at the `|` that is the current token.
func (p *parser) checkArmLayout(layout *armLayout) {
	t := &p.tokens[p.pos]
	if !t.First || layout.stray > 0 {
		return
	}
	if t.Indent <= layout.outer && layout.outer < layout.indent && t.Indent <= p.tokens[layout.keyword].Indent {
		layout.stray = p.pos
	} else {
		layout.indent = t.Indent
	}
}

func (p *parser) finishArmLayout(layout *armLayout) {
	if layout.stray == 0 || p.failed {
		return
	}
	keyword := p.spanAt(layout.keyword)
	p.diags.Add(diag.Warningf(swallowedArm, p.spanAt(layout.stray),
		"this arm lines up with the outer arms, but belongs to the inner `%s`", keyword.Text())).
		Notef(keyword, "this `%s` takes every arm that follows it", keyword.Text()).
		Hintf("put the inner `%s` in parentheses", keyword.Text()).
		Replace(keyword.Before(), "(").Replace(p.spanAt(layout.stray-1).After(), ")")
}

var misleadingIndentation = diag.Code{Name: "misleading-indentation"}

// checkLastArm warns of a statement that is indented as if it came after the arms, the
// last of which starts at the `|` with index bar.
func (p *parser) checkLastArm(keyword, bar int, arm *ast.Arm) {
	body, ok := arm.Body.(*ast.Sequence)
	if !ok || p.failed || !p.tokens[bar].First {
		return
	}
	i := bar
	for n, item := range body.Items {
		for p.tokens[i].Start < item.Span().Start {
			i++
		}
		if !p.tokens[i].First || p.tokens[i].Indent > p.tokens[bar].Indent {
			continue
		}
		if n > 0 && p.kindAt(keyword) != lex.Function {
			at := p.spanAt(keyword)
			p.diags.Add(diag.Warningf(misleadingIndentation, p.spanAt(i),
				"this is indented as if it came after the `%s`, but it is part of the last arm", at.Text())).
				Hintf("put the `%s` in parentheses", at.Text()).Replace(at.Before(), "(").
				Replace(body.Items[n-1].Span().After(), ")")
		}
		return
	}
}

// checkAfterBranch warns of a statement, after the current `;`, that is indented as if
// it were part of the branch that starts at index branch.
func (p *parser) checkAfterBranch(keyword, branch int) {
	if p.tok != lex.Semi || !startsExpr[p.peek(1)] || !p.tokens[keyword].First {
		return
	}
	first, next := &p.tokens[branch], &p.tokens[p.pos+1]
	if first.First && next.First && next.Indent == first.Indent && first.Indent > p.tokens[keyword].Indent {
		p.diags.Add(diag.Warningf(misleadingIndentation, p.spanAt(p.pos+1),
			"this is indented as part of the `%s` branch, but it always runs", p.kindAt(branch-1))).
			Notef(p.here(), "the `if` ends at this `;`").
			Hintf("put `begin` and `end` around a branch of several statements")
	}
}
