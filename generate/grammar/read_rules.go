package grammar

import (
	"regexp"
	"slices"

	"pocaml/generate/reader"
	"pocaml/internal/source"
)

// rule = { "%public" | "%inline" } name [ params ] ":" groups | [ "%public" ] "let" ...
func (p *parser) rule() *rule {
	r := &rule{}
	for {
		if p.gotMenhir("%public") {
			r.public = true
		} else if p.gotMenhir("%inline") {
			r.inline = true
		} else {
			break
		}
	}
	r.name = p.Name("a rule")
	isLet := r.name.Text() == "let" && p.Word() != ""
	if isLet {
		r.name, p.menhirOnly = p.Name(""), true
	}
	p.attributes()
	if p.gotMenhir("(") {
		for p.Word() != "" {
			r.params = append(r.params, p.Name("").Text())
			p.Got(",")
		}
		p.Want(")")
	}
	switch {
	case isLet:
		if r.inline = p.Got("=="); !r.inline {
			p.Want(":=")
		}
		r.branches = p.choice()
	case p.Got(":"):
		r.branches = p.groups()
	default:
		p.Expected("`:` after the name of a rule").
			Hintf("if `%s` starts another production of the rule above, put `|` before it", r.name.Text())
	}
	return r
}

// groups = [ "|" ] group { "|" group }
// group  = production { "|" production } action [ "%prec" symbol ]
func (p *parser) groups() (all []*branch) {
	p.Got("|")
	for first, more := 0, true; more; {
		all = append(all, p.production())
		if p.gotMenhir("|") {
			continue
		}
		p.Got("=") // as the first yacc had it
		a := p.action(all[len(all)-1])
		prec := p.precedence()
		p.attributes()
		for _, b := range all[first:] {
			if b.action = a; prec.Valid() {
				b.prec = prec
			}
		}
		for first = len(all); p.Got(";"); {
		}
		more = p.Got("|")
	}
	return all
}

// production = { [ name "=" ] actual [ ";" ] | "%prec" symbol }
func (p *parser) production() *branch {
	b, start := &branch{}, p.Pos
	for p.atSymbol() || p.Sees("%prec") {
		if p.Sees("%prec") {
			b.prec = p.precedence()
		} else {
			b.producers = append(b.producers, p.producer())
		}
		b.at = p.Since(start)
		p.separators()
	}
	return b
}

func (p *parser) producer() *producer {
	item, before := &producer{}, *p.Reader
	if name := p.Take(len(p.Word())); name.Text() != "" && p.Got("=") && !p.Sees("{") {
		item.pattern, item.names, p.menhirOnly = []fragment{{at: name}}, []string{name.Text()}, true
		p.wantVariable(name)
	} else {
		*p.Reader = before
	}
	item.actual = p.actual(p.argument)
	p.attributes()
	return item
}

func (p *parser) wantVariable(name source.Span) {
	if name.Text() != "_" && !reader.IsVariable(name.Text()) {
		p.Failf(name, "`%s` cannot be the name of a value", name.Text()).
			Hintf("it must start with a small letter, and not be a keyword of OCaml")
	}
}

func (p *parser) precedence() source.Span {
	if !p.Got("%prec") {
		return source.Span{}
	}
	return p.symbol()
}

var modifiers = map[byte]string{'?': "option", '*': "list", '+': "nonempty_list"}

// actual = symbol [ "(" argument { "," argument } ")" ] { "?" | "*" | "+" }
func (p *parser) actual(argument func() *actual) *actual {
	defer p.Nest()()
	start := p.Pos
	a := &actual{name: p.symbol().Text()}
	if p.gotMenhir("(") {
		for more := true; more; more = p.Got(",") && !p.Sees(")") {
			a.args = append(a.args, argument())
		}
		p.Want(")")
	}
	for a.at = p.Since(start); !p.AtEnd() && modifiers[p.Rest()[0]] != ""; a.at = p.Since(start) {
		defer p.Nest()()
		if p.Err == nil {
			a, p.menhirOnly = &actual{name: modifiers[p.Take(1).Text()[0]], args: []*actual{a}}, true
		}
	}
	return a
}

// argument = actual | groups
func (p *parser) argument() *actual {
	start := p.Pos
	if p.atSymbol() && !p.actionAhead() {
		return p.actual(p.argument)
	}
	return p.anonymous(start, p.groups())
}

// actionAhead reports whether the argument that starts here has an action of its own.
func (p *parser) actionAhead() bool {
	ahead := *p.Reader
	for depth := 0; !ahead.AtEnd(); ahead.Take(0) {
		switch c := ahead.Rest()[0]; {
		case depth == 0 && (c == ',' || c == ')' || c == '{'):
			return c == '{'
		case c == '{':
			ahead.Code("{", "}")
			continue
		case c == '(':
			depth++
		case c == ')':
			depth--
		}
		ahead.Step()
	}
	return false
}

func (p *parser) anonymous(start int, branches []*branch) *actual {
	at := p.Since(start)
	return &actual{at: at, anonymous: &rule{name: at, inline: true, branches: branches}}
}

var dollar = regexp.MustCompile(
	`^\$(?:(\d+)|(symbolstartpos|symbolstartofs|sloc)\b|(startpos|endpos|startofs|endofs|loc)\b` +
		`(?:\(\s*(?:\$(\d+)|([a-z_]\w*))\s*\))?|(syntaxerror)\b)`)

func keywordOf(at source.Span, match []string) keyword {
	return keyword{at, match[2] + match[3] + match[6], match[1] + match[4] + match[5]}
}

// action reads the code that ends b, and finds its keywords.
func (p *parser) action(b *branch) *action {
	if !p.Sees("{") {
		if n := len(b.producers); n > 0 && p.Sees(":") {
			p.Failf(b.producers[n-1].actual.at.Before(), "the production before this rule has no action").
				Hintf("end it with its value in braces, such as `{ () }`")
		}
		p.Expected("a symbol, or an action in braces")
	}
	a := &action{at: p.Code("{", "}")}
	if !b.at.Valid() {
		b.at = p.File.Span(max(0, int(a.at.Start)-1), min(int(a.at.End)+1, len(p.File.Text)))
	}
	copied := int(a.at.Start)
	for r := reader.Within(a.at); r.Pos < int(a.at.End); {
		var m []string
		if r.Rest()[0] == '$' {
			m = dollar.FindStringSubmatch(r.Rest())
		}
		if m == nil {
			r.Step()
			continue
		}
		k := keywordOf(p.File.Span(r.Pos, r.Pos+len(m[0])), m)
		p.menhirOnly = p.menhirOnly || k.what != ""
		text := k.variable()
		if k.what == "syntaxerror" {
			text = "(__syntax_error ())"
		} else if !slices.ContainsFunc(a.keywords, func(old keyword) bool { return old.variable() == text }) {
			a.keywords = append(a.keywords, k)
		}
		a.code = append(a.code, fragment{at: p.File.Span(copied, r.Pos)}, fragment{k.at, text})
		r.Pos += len(m[0])
		copied = r.Pos
	}
	a.code = append(a.code, fragment{at: p.File.Span(copied, int(a.at.End))})
	return a
}
