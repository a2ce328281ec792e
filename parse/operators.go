package parse

import (
	"pocaml/internal/ast"
	"pocaml/internal/diag"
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
		lex.LBracket, lex.LArray, lex.LBrace, lex.Bang, lex.PrefixOp, lex.New, lex.Object, lex.LExtension,
		lex.LOverride)
	startsLabel    = setOf(lex.Label, lex.Tilde)
	startsArgument = startsSimple.with(lex.Label, lex.OptLabel, lex.Tilde, lex.Question)
	startsExpr     = startsSimple.with(lex.Let, lex.LetOp, lex.Fun, lex.Function, lex.Match, lex.Try, lex.If,
		lex.While, lex.For, lex.Assert, lex.Lazy, lex.Minus, lex.MinusDot, lex.Plus, lex.PlusDot)
)

func (p *parser) atExpr() bool { return startsExpr[p.tok] || startsLabel[p.tok] || p.atPrefixMod() }

// sequence = expr { ";" expr } [ ";" | ";" "%" dottedName sequence ]
func (p *parser) sequence() ast.Expr {
	start := p.pos
	first := p.expr()
	if p.tok != lex.Semi {
		return first
	}
	items := []ast.Expr{first}
	for last := start; p.got(lex.Semi); {
		if p.tok == lex.Percent {
			items[len(items)-1] = p.extendedSequence(last, items[len(items)-1])
		}
		if !p.atExpr() {
			break
		}
		last = p.pos
		items = append(items, p.expr())
	}
	if len(items) == 1 {
		return items[0]
	}
	return &ast.Sequence{Loc: p.spanAt(start).To(items[len(items)-1].Span()), Items: items}
}

// extendedSequence parses the rest of first ;%name ..., which began at start.
func (p *parser) extendedSequence(start int, first ast.Expr) ast.Expr {
	p.descend()
	defer p.ascend()
	p.next()
	name, rest := p.dottedName("the name of an extension"), p.sequence()
	both := &ast.Sequence{Loc: p.since(start), Items: []ast.Expr{first, rest}}
	return &ast.Extension{Loc: both.Loc, Name: name, Content: ast.Payload{Items: []ast.Item{evalItem(both)}}}
}

func (p *parser) expr() ast.Expr { return p.binary(assignment) }

// binary parses operands joined by operators that bind at least as tightly as
// loosest, by precedence climbing.
func (p *parser) binary(loosest level) ast.Expr {
	start := p.pos
	var left ast.Expr
	if startsLabel[p.tok] && loosest <= comma {
		left = p.tuple(start, nil)
	} else {
		left = p.operand()
	}
	p.descend()
	defer p.ascend()
	for links := 0; ; p.lengthen(&links) {
		switch l := levels[p.tok]; {
		case l < loosest:
			return left
		case l == comma:
			left = p.tuple(start, left)
		case l == attribution:
			attrs := p.attributes(lex.LAttr)
			left = p.attributed(left, attrs, p.since(start))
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

// tuple = item "," item { "," item }, where an item is an operand or a labelled argument.
// The first is given if it has been read.
func (p *parser) tuple(start int, first ast.Expr) ast.Expr {
	p.descend()
	defer p.ascend()
	t := &ast.Tuple{Bare: true}
	if first != nil {
		t.Items = append(t.Items, first)
	}
	for t.Items == nil || p.got(lex.Comma) {
		if !startsLabel[p.tok] {
			t.Items = append(t.Items, p.binary(comma+1))
			continue
		}
		arg := p.argument()
		t.Labels = append(padded(t.Labels, len(t.Items)), arg.Label.Name)
		t.Items = append(t.Items, arg.Value)
	}
	if len(t.Items) == 1 {
		p.labelOutOfPlace(start)
	}
	if t.Labels != nil {
		t.Labels = padded(t.Labels, len(t.Items))
	}
	t.Loc = p.since(start)
	return t
}

// padded adds absent labels until there are n.
func padded(labels []ast.Name, n int) []ast.Name {
	return append(labels, make([]ast.Name, n-len(labels))...)
}

// labelOutOfPlace reports the label at an index, which turns out not to start a tuple.
func (p *parser) labelOutOfPlace(label int) {
	p.fail(diag.Errorf(p.spanAt(label), "this label is on neither an argument nor an item of a tuple")).
		Hintf("a labelled argument comes after its function, as in `f ~x:1`; a tuple is written `(~x:1, ~y:2)`")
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
	args := p.arguments()
	if args == nil {
		return head
	}
	return &ast.Apply{Loc: p.since(start), Fn: head, Args: args}
}

func (p *parser) arguments() []ast.Arg {
	var args []ast.Arg
	for startsArgument[p.tok] || p.atPrefixMod() && !startsExpr[p.peek(1)] {
		args = append(args, p.argument())
	}
	return args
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

// assign parses "<-" expr, after a field, an element or an instance variable.
func (p *parser) assign(start int, place ast.Expr) ast.Expr {
	switch e := place.(type) {
	case *ast.Var:
		// Outside any object it can only be a slip for :=, which the caller explains.
		if p.objects > 0 && p.pos == start+1 {
			p.next()
			value := p.expr()
			return &ast.SetVariable{Loc: p.since(start), Name: e.Path.Name, Value: value}
		}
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
		if e.Notation == ast.Indexing && e.Args[0].Value.Span().Start == e.Loc.Start {
			p.next()
			if name := &e.Fn.(*ast.Var).Path.Name; name.Text == "get" {
				name.Text = "set"
			} else {
				name.Text += "<-"
			}
			e.Args = append(e.Args, ast.Arg{Value: p.expr()})
			e.Loc = p.since(start)
		}
	}
	return place
}
