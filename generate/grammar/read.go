package grammar

import (
	"strings"

	"pocaml/generate/reader"
	"pocaml/internal/diag"
	"pocaml/internal/source"
)

// One reader takes the syntax of both tools, and notes whether it has met any that is Menhir's alone.
type parser struct {
	*reader.Reader
	*spec
}

// file = { declaration } "%%" { rule } [ "%%" code ]
func (s *spec) read(f *source.File) *diag.Diagnostic {
	p := &parser{reader.New(f, true), s}
	for p.separators(); !p.Got("%%") && p.Err == nil; p.separators() {
		p.declaration()
	}
	for p.separators(); !p.AtEnd() && !p.Sees("%%"); p.separators() {
		s.rules = append(s.rules, p.rule())
	}
	if !p.AtEnd() {
		s.trailers = append(s.trailers, f.Span(p.Pos+len("%%"), len(f.Text)))
	}
	return p.Err
}

// separators skips semicolons and commas, which ocamlyacc takes as blanks.
func (p *parser) separators() {
	for p.Got(";") || p.Got(",") {
	}
}

// gotMenhir is Got for a token that only Menhir knows.
func (p *parser) gotMenhir(token string) bool {
	got := p.Got(token)
	p.menhirOnly = p.menhirOnly || got
	return got
}

func (p *parser) declaration() {
	switch {
	case p.Sees("%{"):
		p.headers = append(p.headers, p.Code("%{", "%}"))
	case p.Got("%token"):
		p.tokenDeclaration()
	case p.Got("%left"):
		p.level(left)
	case p.Got("%right"):
		p.level(right)
	case p.Got("%nonassoc"):
		p.level(nonassoc)
	case p.Got("%type"):
		typ := p.angled()
		for _, a := range p.actuals() {
			p.types = append(p.types, typeDecl{typ, a})
		}
	case p.Got("%start"):
		typ := p.optionalType()
		p.menhirOnly = p.menhirOnly || typ.Valid()
		for _, a := range p.actuals() {
			if p.starts = append(p.starts, a.at); typ.Valid() {
				p.types = append(p.types, typeDecl{typ, a})
			}
		}
	case p.gotMenhir("%parameter"):
		p.parameters = append(p.parameters, p.angled())
	case p.gotMenhir("%on_error_reduce"):
		p.onError = append(p.onError, p.actuals())
	case p.gotMenhir("%attribute"):
		p.actuals()
	case p.Sees("%[@"):
		p.Take(1)
		p.attributes()
	case p.Sees("%"):
		name := p.Take(1).To(p.Take(len(p.Word())))
		p.Failf(name, "`%s` is not a declaration", name.Text()).
			Hintf("the usual ones are `%%token`, `%%start`, `%%type`, `%%left`, `%%right` and `%%nonassoc`")
	default:
		p.Expected("a declaration or `%%`").Hintf("a line with `%%%%` stands between the declarations and the rules")
	}
}

// "%token" [ type ] { name [ alias ] }
func (p *parser) tokenDeclaration() {
	typ := p.optionalType()
	for p.separators(); p.Word() != ""; p.separators() {
		t := tokenDecl{name: p.Name(""), typ: typ}
		if p.Sees(`"`) {
			t.alias = p.symbol().Text()
		}
		p.attributes()
		p.tokens = append(p.tokens, t)
		p.refuseRule(t.name)
	}
}

func (p *parser) level(assoc associativity) {
	l := level{assoc: assoc}
	for _, a := range p.actuals() {
		l.names = append(l.names, a.at)
	}
	p.levels = append(p.levels, l)
}

// actuals reads the symbols that a declaration is about.
func (p *parser) actuals() (list []*actual) {
	for p.separators(); p.atSymbol(); p.separators() {
		list = append(list, p.actual(p.argument))
		p.attributes()
		p.refuseRule(list[len(list)-1].at)
	}
	return list
}

func (p *parser) refuseRule(name source.Span) {
	if p.Sees(":") {
		p.Failf(name, "this rule stands among the declarations").Hintf("put a line with `%%%%` before the first rule")
	}
}

func (p *parser) atSymbol() bool { return p.Word() != "" || p.Sees(`"`) }

// symbol = name | alias
func (p *parser) symbol() source.Span {
	if !p.Sees(`"`) {
		return p.Name("a symbol")
	}
	start := p.Pos
	p.Literal()
	p.menhirOnly = true
	return p.Since(start)
}

// attributes skips what is meant for the tools that read Menhir's output.
func (p *parser) attributes() {
	for p.Sees("[@") {
		p.Code("[", "]")
		p.menhirOnly = true
	}
}

func (p *parser) optionalType() source.Span {
	if !p.Sees("<") {
		return source.Span{}
	}
	return p.angled()
}

// angled reads a type in angle brackets, in which `->`, `[>` and `[<` are no brackets.
func (p *parser) angled() source.Span {
	start := p.Pos
	if !p.Sees("<") {
		return p.Expected("a type between `<` and `>`").Span
	}
	for angles, squares := 0, 0; !p.AtEnd() && !strings.HasPrefix(p.Rest(), "\n%"); p.Step() {
		switch c := p.Rest()[0]; {
		case c == '[':
			squares++
		case c == ']':
			squares--
		case squares > 0:
		case c == '<':
			angles++
		case c == '>' && p.File.Text[p.Pos-1] != '-':
			if angles--; angles == 0 {
				return p.File.Span(start+1, int(p.Take(1).Start))
			}
		}
	}
	return p.Failf(p.File.Span(start, start+1), "this `<` is never closed").Hintf("end the type with `>`").Span
}
