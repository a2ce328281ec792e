package parse

import (
	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/lex"
)

// operators are the tokens that name a value when they stand in parentheses.
var operators = setOf(lex.PrefixOp, lex.CompareOp, lex.ConcatOp, lex.AddOp, lex.MulOp, lex.PowerOp, lex.HashOp,
	lex.LetOp, lex.AndOp, lex.Bang, lex.Equal, lex.Less, lex.Greater, lex.Plus, lex.PlusDot, lex.PlusEqual, lex.Minus,
	lex.MinusDot, lex.Star, lex.Percent, lex.Amp, lex.AmpAmp, lex.BarBar, lex.Or, lex.ColonEqual)

func simplePath(name ast.Name) ast.Path { return ast.Path{Name: name} }

func builtinPath(text string, at source.Span) ast.Path {
	return simplePath(ast.Name{Loc: at, Text: text})
}

// name consumes an identifier of a kind; what says what it names.
func (p *parser) name(kind lex.Kind, what string) ast.Name {
	if p.tok == kind {
		return p.take()
	}
	p.expectedName(kind, what)
	return ast.Name{Loc: p.since(p.pos)}
}

// moduleBinder = Upper | "_"
func (p *parser) moduleBinder() ast.Name {
	if p.tok == lex.Underscore {
		return p.take()
	}
	return p.name(lex.Upper, "a module name")
}

// identifier consumes a name of either case.
func (p *parser) identifier(what string) ast.Name {
	if p.tok == lex.Upper {
		return p.take()
	}
	return p.name(lex.Lower, what)
}

func (p *parser) isPML() bool { return p.file.Kind == source.PML }

// atPrefixMod reports whether the current token is `mod` in a .pml file, where
// it is an ordinary name wherever it cannot be the operator.
func (p *parser) atPrefixMod() bool {
	return p.tok == lex.MulOp && p.isPML() && p.text() == "mod"
}

// atOperatorName reports whether a parenthesised operator starts here.
func (p *parser) atOperatorName() bool {
	return p.tok == lex.LParen && (p.peek(1) == lex.DotOp || operators[p.peek(1)] && p.peek(2) == lex.RParen)
}

func (p *parser) atValueName() bool {
	return p.tok == lex.Lower || p.atOperatorName() || p.atPrefixMod()
}

// valueName = Lower | "(" operator ")"
func (p *parser) valueName() ast.Name {
	if p.atPrefixMod() {
		return p.take()
	}
	if !p.atOperatorName() {
		return p.name(lex.Lower, "a name")
	}
	opening := p.pos
	p.next()
	isIndex := p.tok == lex.DotOp
	name := p.take()
	if isIndex {
		name.Text += p.indexOperatorTail()
		name.Loc = p.since(opening + 1)
	}
	p.close(opening)
	return name
}

// indexOperatorTail = open [ ";" ".." ] close [ "<-" ]
func (p *parser) indexOperatorTail() string {
	opening := p.pos
	if !indexBrackets[p.tok] {
		p.expected("`(`, `[` or `{`")
		return ""
	}
	text := p.take().Text
	if p.got(lex.Semi) {
		p.want(lex.DotDot)
		text += ";.."
	}
	text += closerOf[p.kindAt(opening)].String()
	p.close(opening)
	if p.got(lex.LeftArrow) {
		text += "<-"
	}
	return text
}

// qualifiers = { Upper "." }
func (p *parser) qualifiers() []ast.Qualifier {
	var modules []ast.Qualifier
	for p.tok == lex.Upper && p.peek(1) == lex.Dot {
		modules = append(modules, ast.Qualifier{Name: p.take()})
		p.next()
	}
	return modules
}

// path = qualifiers name
func (p *parser) path(last lex.Kind, what string) ast.Path {
	return ast.Path{Modules: p.qualifiers(), Name: p.name(last, what)}
}

// constructorPath = qualifiers constructor
func (p *parser) constructorPath() ast.Path {
	return ast.Path{Modules: p.qualifiers(), Name: p.constructorName()}
}

func (p *parser) constructorName() ast.Name {
	if name, ok := p.builtinConstructor(); ok {
		return name
	}
	return p.name(lex.Upper, "a constructor")
}

// upperPath = Upper { "." Upper }, stopping before any other dot.
func (p *parser) upperPath() ast.Path {
	path := simplePath(p.name(lex.Upper, "a module name"))
	for p.tok == lex.Dot && p.peek(1) == lex.Upper {
		p.next()
		path = ast.Path{Modules: asQualifiers(path), Name: p.take()}
	}
	return path
}

func asQualifiers(module ast.Path) []ast.Qualifier {
	return append(module.Modules, ast.Qualifier{Name: module.Name})
}

// typeQualifiers = { qualifier "." }
func (p *parser) typeQualifiers() []ast.Qualifier {
	var modules []ast.Qualifier
	for p.atQualifier() {
		modules = append(modules, p.qualifier())
		p.want(lex.Dot)
	}
	return modules
}

// qualifier = Upper { "(" modulePath ")" }
func (p *parser) qualifier() ast.Qualifier {
	q := ast.Qualifier{Name: p.name(lex.Upper, "a module name")}
	for opening := p.pos; p.got(lex.LParen); opening = p.pos {
		q.Args = append(q.Args, p.modulePath())
		p.close(opening)
	}
	return q
}

func (p *parser) atQualifier() bool {
	return p.tok == lex.Upper && (p.peek(1) == lex.Dot || p.atFunctorInPath())
}

// atFunctorInPath tells F(X).t from a constructor with arguments.
func (p *parser) atFunctorInPath() bool {
	n := 1
	for p.peek(n) == lex.LParen && p.peek(n+1) == lex.Upper {
		for n++; p.peek(n) == lex.Upper || p.peek(n) == lex.Dot; {
			n++
		}
		if p.peek(n) == lex.LParen {
			return true
		}
		n++
	}
	return n > 1 && p.peek(n) == lex.Dot
}

// typePath = typeQualifiers Lower
func (p *parser) typePath() ast.Path {
	return ast.Path{Modules: p.typeQualifiers(), Name: p.name(lex.Lower, "a type name")}
}

// moduleTypePath = typeQualifiers ( Upper | Lower )
func (p *parser) moduleTypePath() ast.Path {
	return ast.Path{Modules: p.typeQualifiers(), Name: p.identifier("the name of a module type")}
}

// modulePath = qualifier { "." qualifier }, stopping before any other dot.
func (p *parser) modulePath() ast.Path {
	p.descend()
	defer p.ascend()
	var modules []ast.Qualifier
	last := p.qualifier()
	for p.tok == lex.Dot && (p.peek(1) == lex.Upper || p.peek(1) == lex.Lower) {
		p.next()
		modules = append(modules, last)
		last = p.qualifier()
	}
	return ast.Path{Modules: modules, Name: last.Name, Args: last.Args}
}

// tag = "`" name
func (p *parser) tag() ast.Name {
	p.want(lex.Backquote)
	return p.identifier("a tag name")
}

// typeVariable = "'" name
func (p *parser) typeVariable() ast.Name {
	start := p.pos
	if !p.got(lex.Quote) {
		p.expected("a type variable")
	}
	name := p.identifier("a type variable")
	name.Loc = p.since(start)
	return name
}
