package parse

import (
	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/lex"
)

// level is how tightly an infix operator binds.
type level uint8

const (
	notInfix level = iota
	assignment
	comma
	disjunction
	conjunction
	comparison
	concatenation
	attribution
	consing
	addition
	multiplication
	power
)

var levels = [lex.KindCount]level{
	lex.ColonEqual: assignment,
	lex.Comma:      comma,
	lex.BarBar:     disjunction, lex.Or: disjunction,
	lex.AmpAmp: conjunction, lex.Amp: conjunction,
	lex.CompareOp: comparison, lex.Equal: comparison, lex.Less: comparison, lex.Greater: comparison,
	lex.ConcatOp:   concatenation,
	lex.LAttr:      attribution,
	lex.ColonColon: consing,
	lex.AddOp:      addition, lex.Plus: addition, lex.PlusDot: addition, lex.PlusEqual: addition,
	lex.Minus: addition, lex.MinusDot: addition,
	lex.MulOp: multiplication, lex.Star: multiplication, lex.Percent: multiplication,
	lex.PowerOp: power,
}

// rightOperand returns the loosest level that an operator's right operand may have.
func (l level) rightOperand() level {
	if l == comparison || l == addition || l == multiplication {
		return l + 1
	}
	return l
}

var (
	startsSimple = literals.with(lex.Lower, lex.Upper, lex.True, lex.False, lex.Backquote, lex.LParen, lex.Begin,
		lex.LBracket, lex.LArray, lex.LBrace, lex.Bang, lex.PrefixOp, lex.New, lex.Object, lex.LExtension)
	startsArgument = startsSimple.with(lex.Label, lex.OptLabel, lex.Tilde, lex.Question)
	startsExpr     = startsSimple.with(lex.Let, lex.LetOp, lex.Fun, lex.Function, lex.Match, lex.Try, lex.If,
		lex.While, lex.For, lex.Assert, lex.Lazy, lex.Minus, lex.MinusDot, lex.Plus, lex.PlusDot)
)

func (p *parser) atExpr() bool { return startsExpr[p.tok] || p.atPrefixMod() }

// sequence = expr { ";" expr } [ ";" ]
func (p *parser) sequence() ast.Expr {
	start := p.pos
	first := p.expr()
	if !p.got(lex.Semi) || !p.atExpr() {
		return first
	}
	items := []ast.Expr{first, p.expr()}
	for p.got(lex.Semi) && p.atExpr() {
		items = append(items, p.expr())
	}
	return &ast.Sequence{Loc: p.spanAt(start).To(items[len(items)-1].Span()), Items: items}
}

func (p *parser) expr() ast.Expr { return p.binary(assignment) }

// binary parses operands joined by operators that bind at least as tightly as
// loosest, by precedence climbing.
func (p *parser) binary(loosest level) ast.Expr {
	start := p.pos
	left := p.operand()
	p.descend()
	defer p.ascend()
	for {
		switch l := levels[p.tok]; {
		case l < loosest:
			return left
		case l == comma:
			items := []ast.Expr{left}
			for p.got(lex.Comma) {
				items = append(items, p.binary(comma+1))
			}
			left = &ast.Tuple{Loc: p.since(start), Items: items, Bare: true}
		case l == attribution:
			attrs := p.attributes(lex.LAttr)
			left = attributed(left, attrs, p.since(start))
		case l == consing:
			op := simplePath(p.take())
			pair := &ast.Tuple{Items: []ast.Expr{left, p.binary(consing)}}
			pair.Loc = p.since(start)
			left = &ast.Construct{Loc: pair.Loc, Path: op, Arg: pair}
		default:
			op := p.take()
			right := p.binary(l.rightOperand())
			left = apply(p.since(start), ast.Infix, simplePath(op), left, right)
		}
	}
}

func variable(path ast.Path) *ast.Var { return &ast.Var{Loc: path.Span(), Path: path} }

func apply(at source.Span, notation ast.Notation, operator ast.Path, operands ...ast.Expr) *ast.Apply {
	args := make([]ast.Arg, len(operands))
	for i, e := range operands {
		args[i].Value = e
	}
	return &ast.Apply{Loc: at, Notation: notation, Fn: variable(operator), Args: args}
}

// operand parses what may stand beside an infix operator. The constructs that
// have no closing keyword reach as far to the right as they can.
func (p *parser) operand() ast.Expr {
	p.descend()
	defer p.ascend()
	switch p.tok {
	case lex.Minus, lex.MinusDot, lex.Plus, lex.PlusDot:
		return p.signedOperand()
	case lex.Let:
		return p.let()
	case lex.LetOp:
		return p.letOp()
	case lex.Fun:
		return p.afterKeyword("a `fun`", p.fun)
	case lex.Function:
		return p.afterKeyword("a `function`", p.function)
	case lex.Match:
		return p.afterKeyword("a `match`", p.match)
	case lex.Try:
		return p.afterKeyword("a `try`", p.try)
	case lex.If:
		return p.afterKeyword("an `if`", p.conditional)
	case lex.While:
		return p.afterKeyword("a `while` loop", p.whileLoop)
	case lex.For:
		return p.afterKeyword("a `for` loop", p.forLoop)
	case lex.Assert:
		return p.afterKeyword("an `assert`", p.assert)
	case lex.Lazy:
		return p.afterKeyword("a `lazy`", p.lazy)
	}
	return p.application()
}

// signedOperand = ( "-" | "-." | "+" | "+." ) operand
func (p *parser) signedOperand() ast.Expr {
	start, sign := p.pos, p.tok
	op := p.take()
	e := p.operand()
	if literal, ok := e.(*ast.Literal); ok {
		if value, ok := signed(sign, literal.Value); ok {
			return &ast.Literal{Loc: p.since(start), Value: value}
		}
	}
	op.Text = "~" + op.Text
	return apply(p.since(start), ast.Prefix, simplePath(op), e)
}

// application = simple { argument } | constructor simple | place "<-" expr
func (p *parser) application() ast.Expr {
	start := p.pos
	takesOne := p.tok == lex.Upper || p.tok == lex.Backquote || p.tok == lex.LParen && p.peek(1) == lex.ColonColon
	head := p.simple()
	if p.tok == lex.LeftArrow {
		return p.assign(start, head)
	}
	if takesOne && startsSimple[p.tok] {
		switch c := head.(type) {
		case *ast.Construct:
			c.Arg = p.constructorArgument(start)
			c.Loc = p.since(start)
		case *ast.Variant:
			c.Arg = p.constructorArgument(start)
			c.Loc = p.since(start)
		}
	}
	var args []ast.Arg
	for startsArgument[p.tok] || p.atPrefixMod() && !startsExpr[p.peek(1)] {
		args = append(args, p.argument())
	}
	if args == nil {
		return head
	}
	return &ast.Apply{Loc: p.since(start), Fn: head, Args: args}
}

func (p *parser) constructorArgument(start int) ast.Expr {
	first := p.pos
	arg := p.simple()
	if startsArgument[p.tok] {
		p.secondConstructorArgument(start, first)
	}
	return arg
}

// argument = simple | ( Label | OptLabel ) simple | ( "~" | "?" ) Lower | "~" "(" Lower constraint ")"
func (p *parser) argument() ast.Arg {
	switch p.tok {
	case lex.Label, lex.OptLabel:
		return ast.Arg{Label: p.label(), Value: p.simple()}
	case lex.Tilde, lex.Question:
		label := ast.Label{Kind: p.labelKind()}
		p.next()
		opening := p.pos
		parenthesised := p.got(lex.LParen)
		label.Name = p.name(lex.Lower, "a label")
		var value ast.Expr = variable(simplePath(label.Name))
		if parenthesised {
			value = p.constrained(opening+1, value)
			p.close(opening)
		}
		return ast.Arg{Label: label, Value: value}
	}
	return ast.Arg{Value: p.simple()}
}

func (p *parser) labelKind() ast.LabelKind {
	if p.tok == lex.Label || p.tok == lex.Tilde {
		return ast.Labelled
	}
	return ast.Optional
}

// label consumes ~name: or ?name:.
func (p *parser) label() ast.Label {
	label := ast.Label{Kind: p.labelKind(), Name: p.take()}
	label.Name.Loc.Start++
	label.Name.Loc.End--
	return label
}

// assign parses "<-" expr, after a field or an element.
func (p *parser) assign(start int, place ast.Expr) ast.Expr {
	switch e := place.(type) {
	case *ast.Field:
		p.next()
		value := p.expr()
		return &ast.SetField{Loc: p.since(start), Record: e.Record, Field: e.Field, Value: value}
	case *ast.Index:
		if e.Value == nil {
			p.next()
			e.Value = p.expr()
			e.Loc = p.since(start)
		}
	case *ast.Apply:
		if e.Notation == ast.Indexing && len(e.Args) == 2 {
			p.next()
			e.Fn.(*ast.Var).Path.Name.Text += "<-"
			e.Args = append(e.Args, ast.Arg{Value: p.expr()})
			e.Loc = p.since(start)
		}
	}
	return place
}
