package parse

import (
	"pocaml/internal/ast"
	"pocaml/lex"
)

// afterKeyword parses an expression that starts with a keyword: the keyword,
// its attributes and then, with rest, the remainder.
func (p *parser) afterKeyword(name string, rest func(start int) ast.Expr) ast.Expr {
	defer p.leave(p.enter(name))
	start := p.pos
	p.next()
	attrs := p.keywordAttributes()
	e := rest(start)
	return extended(p, start, p.attributed(e, attrs, e.Span()))
}

// tail is called before the last part of a construct that has no closing
// keyword, since what follows it may belong to an arm further out.
func (p *parser) tail() { p.armIndent = p.open[len(p.open)-1].armIndent }

// fun = "fun" param { param } [ ":" namedType ] "->" sequence
func (p *parser) fun(start int) ast.Expr {
	f := &ast.Fun{Params: p.params()}
	if f.Params == nil {
		p.expected("a parameter")
	}
	if p.got(lex.Colon) {
		f.Result = p.appliedType()
	}
	p.want(lex.Arrow)
	p.tail()
	f.Body = p.sequence()
	f.Loc = p.spanAt(start).To(f.Body.Span())
	return f
}

// function = "function" arms
func (p *parser) function(start int) ast.Expr {
	arms := p.arms()
	return &ast.Function{Loc: p.since(start), Arms: arms}
}

// match = "match" sequence "with" arms
func (p *parser) match(start int) ast.Expr {
	scrutinee := p.sequence()
	p.want(lex.With)
	arms := p.arms()
	return &ast.Match{Loc: p.since(start), Scrutinee: scrutinee, Arms: arms}
}

// try = "try" sequence "with" arms
func (p *parser) try(start int) ast.Expr {
	body := p.sequence()
	p.want(lex.With)
	arms := p.arms()
	return &ast.Try{Loc: p.since(start), Body: body, Arms: arms}
}

// arms = [ "|" ] arm { "|" arm }
func (p *parser) arms() []*ast.Arm {
	layout := p.newArmLayout()
	p.got(lex.Bar)
	arms := []*ast.Arm{p.arm(layout.indent)}
	for p.tok == lex.Bar {
		bar := p.pos
		p.checkArmLayout(&layout)
		p.next()
		if arms = append(arms, p.arm(layout.indent)); p.tok != lex.Bar {
			p.checkLastArm(layout.keyword, bar, arms[len(arms)-1])
		}
	}
	p.finishArmLayout(&layout)
	return arms
}

// arm = pattern [ "when" sequence ] "->" ( sequence | "." )
func (p *parser) arm(indent int32) *ast.Arm {
	start := p.pos
	arm := &ast.Arm{Pattern: p.pattern()}
	p.armIndent = noArm
	if p.got(lex.When) {
		arm.Guard = p.sequence()
	}
	p.want(lex.Arrow)
	p.armIndent = indent
	if p.tok == lex.Dot {
		arm.Body = &ast.Unreachable{Loc: p.take().Loc}
	} else {
		arm.Body = p.sequence()
	}
	arm.Loc = p.since(start)
	return arm
}

// conditional = "if" sequence "then" expr [ "else" expr ]
func (p *parser) conditional(start int) ast.Expr {
	e := &ast.If{Cond: p.sequence()}
	p.want(lex.Then)
	p.tail()
	branch := p.pos
	e.Then = p.expr()
	if p.got(lex.Else) {
		branch = p.pos
		e.Else = p.expr()
	}
	p.checkAfterBranch(start, branch)
	e.Loc = p.since(start)
	return e
}

// whileLoop = "while" sequence loopBody
func (p *parser) whileLoop(start int) ast.Expr {
	e := &ast.While{Cond: p.sequence(), Body: p.loopBody()}
	e.Loc = p.since(start)
	return e
}

// forLoop = "for" loopVariable "=" sequence ( "to" | "downto" ) sequence loopBody
func (p *parser) forLoop(start int) ast.Expr {
	e := &ast.For{}
	e.Var = p.loopVariable()
	p.want(lex.Equal)
	e.From = p.sequence()
	if e.Down = p.got(lex.Downto); !e.Down && !p.got(lex.To) {
		p.expected("`to` or `downto`")
	}
	e.To = p.sequence()
	e.Body = p.loopBody()
	e.Loc = p.since(start)
	return e
}

// loopVariable = valueName | "_" | "(" loopVariable ")"
func (p *parser) loopVariable() ast.Name {
	switch opening := p.pos; {
	case p.tok == lex.Underscore:
		return p.take()
	case p.atValueName():
		return p.valueName()
	case p.tok == lex.LParen && p.peek(1) != lex.LParen:
		p.next()
		defer p.close(opening)
		return p.loopVariable()
	}
	return p.name(lex.Lower, "a variable")
}

// loopBody = "do" sequence "done"
func (p *parser) loopBody() ast.Expr {
	opening := p.pos
	p.want(lex.Do)
	body := p.sequence()
	p.close(opening)
	return body
}

// assert = "assert" simple
func (p *parser) assert(start int) ast.Expr {
	cond := p.simple()
	return &ast.Assert{Loc: p.since(start), Cond: cond}
}

// lazy = "lazy" simple
func (p *parser) lazy(start int) ast.Expr {
	body := p.simple()
	return &ast.Lazy{Loc: p.since(start), Body: body}
}
