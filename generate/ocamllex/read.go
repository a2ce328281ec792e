package ocamllex

import (
	"maps"
	"slices"

	"pocaml/generate/reader"
	"pocaml/internal/diag"
	"pocaml/internal/source"
)

// maxSize bounds a rule's regular expressions, written out in full: a few lines that each use the
// one before twice would otherwise stand for billions of nodes.
const maxSize = 200_000

var keywords = []string{"rule", "parse", "shortest", "and", "eof", "let", "as", "refill"}

type parser struct {
	*reader.Reader
	named map[string]*regexp
}

// lexer = [ code ] { "let" name "=" regexp } [ "refill" code ] "rule" rule { "and" rule } [ code ]
func read(f *source.File) (*lexer, *diag.Diagnostic) {
	p := &parser{reader.New(f, false), map[string]*regexp{}}
	l := &lexer{header: p.optionalCode()}
	for p.Got("let") {
		name := p.name("a name for the regular expression")
		p.Want("=")
		p.named[name.Text()] = p.regexp()
	}
	if p.Got("refill") {
		l.refill = p.Code("{", "}")
	}
	if !p.Got("rule") {
		p.Expected("`let` or `rule`").Hintf("a lexer has the form `rule token = parse | regexp { action } | ...`")
	}
	for more := true; more; more = p.Got("and") {
		r := p.rule()
		if slices.ContainsFunc(l.rules, func(other *rule) bool { return other.name.Text() == r.name.Text() }) {
			p.Failf(r.name, "there is already a rule named `%s`", r.name.Text())
		}
		l.rules = append(l.rules, r)
	}
	l.trailer = p.optionalCode()
	if p.Sees("rule") {
		p.Expected("`and`").Hintf("only the first rule starts with `rule`; the others start with `and`")
	} else if !p.AtEnd() {
		p.Expected("`|`, `and` or the end of the file")
	}
	return l, p.Err
}

func (p *parser) optionalCode() source.Span {
	if !p.Sees("{") {
		return source.Span{}
	}
	return p.Code("{", "}")
}

func (p *parser) atName() bool { return p.Word() != "" && !slices.Contains(keywords, p.Word()) }

func (p *parser) name(what string) source.Span {
	if !p.atName() {
		p.Expected(what)
	}
	return p.Name(what)
}

// variable reads a name that the generated code will bind.
func (p *parser) variable(what string) source.Span {
	name := p.name(what)
	if name.Text() != "_" && !reader.IsVariable(name.Text()) {
		p.Failf(name, "`%s` cannot be %s", name.Text(), what).
			Hintf("it must start with a small letter, and not be a keyword of OCaml")
	}
	return name
}

// rule = name { name } "=" ( "parse" | "shortest" ) [ "|" ] regexp code { "|" regexp code }
func (p *parser) rule() *rule {
	r := &rule{name: p.variable("the name of a rule")}
	for p.atName() {
		r.params = append(r.params, p.variable("the name of a parameter"))
	}
	p.Want("=")
	if r.shortest = p.Got("shortest"); !r.shortest {
		p.Want("parse")
	}
	p.Got("|")
	for size, more := 0, true; more; more = p.Got("|") {
		pattern := p.regexp()
		if !p.Sees("{") {
			p.Expected("an action in braces")
		}
		r.clauses = append(r.clauses, clause{pattern, p.Code("{", "}")})
		size += pattern.size
		p.limit(size, r.name)
	}
	return r
}

func (p *parser) limit(size int, at source.Span) {
	if size > maxSize {
		p.Failf(at, "this is too large: with its names written out it has over %d parts", maxSize)
	}
}

// regexp = sequence { "|" sequence | "as" name { postfix } [ sequence ] }
//
// `as` takes all that is to its left, and the result may go on as any other operand does.
func (p *parser) regexp() *regexp {
	defer p.Nest()()
	choices := []*regexp{p.sequence(p.atom())}
	for {
		switch {
		case p.Got("|"):
			choices = append(choices, p.sequence(p.atom()))
		case p.Got("as"):
			defer p.Nest()()
			choices = []*regexp{p.sequence(either(choices).as(p.variable("the name of a variable")))}
		default:
			return either(choices)
		}
	}
}

// sequence = atom { postfix } { atom { postfix } }, of which the first atom has been read.
func (p *parser) sequence(first *regexp) *regexp {
	start := p.Pos
	parts := []*regexp{p.postfix(first)}
	for p.atName() || p.Sees("eof") || p.Sees("(") || p.Sees("[") || p.Sees(`"`) || p.atCharacter() {
		parts = append(parts, p.postfix(p.atom()))
	}
	r := parts[0]
	if len(parts) > 1 {
		r = combine(sequence, parts...)
	}
	if p.limit(r.size, p.Since(start)); p.Err != nil {
		return combine(sequence)
	}
	return r
}

// postfix = "*" | "+" | "?" | "#" atom
func (p *parser) postfix(r *regexp) *regexp {
	for r.size <= maxSize {
		switch start := p.Pos; {
		case p.Got("*"):
			r = combine(repeat, r)
		case p.Got("+"):
			r = atLeastOnce(r)
		case p.Got("?"):
			r = combine(choice, combine(sequence), r)
		case p.Got("#"):
			right := p.atom()
			if !r.isBytes() || !right.isBytes() {
				p.Failf(p.File.Span(start, start+1), "`#` needs a set of characters on each side")
			}
			r = symbol(r.set.minus(right.set))
		default:
			return r
		}
	}
	return r
}

// atom = "_" | "eof" | character | string | "[" set "]" | name | "(" regexp ")"
func (p *parser) atom() *regexp {
	switch {
	case p.Got("_"):
		return symbol(anyByte)
	case p.Got("eof"):
		return symbol(between(eof, eof))
	case p.atCharacter():
		c := p.character()
		return symbol(between(c, c))
	case p.Sees(`"`):
		var parts []*regexp
		for _, c := range []byte(p.Literal()) {
			parts = append(parts, symbol(between(int(c), int(c))))
		}
		if len(parts) == 1 {
			return parts[0]
		}
		return combine(sequence, parts...)
	case p.Got("["):
		return symbol(p.set())
	case p.Got("("):
		r := p.regexp()
		p.Want(")")
		return r
	}
	name := p.name("a regular expression")
	if r := p.named[name.Text()]; r != nil {
		return r
	}
	d := p.Failf(name, "no regular expression is named `%s`", name.Text()).
		Hintf("define it above with `let %s = ...`, or write `\"%[1]s\"` to match that text", name.Text())
	if near := diag.Nearest(name.Text(), slices.Sorted(maps.Keys(p.named))); near != "" {
		d.Hintf("did you mean `%s`?", near).Replace(name, near)
	}
	return combine(sequence)
}

// set = [ "^" ] range { range } "]", where range = character [ "-" character ]
func (p *parser) set() (s charset) {
	negated := p.Got("^")
	for more := true; more; more = !p.Got("]") && !p.AtEnd() {
		low := p.character()
		high := low
		if p.Got("-") {
			high = p.character()
		}
		s = s.union(between(min(low, high), max(low, high)))
	}
	if negated {
		return anyByte.minus(s)
	}
	return s
}

func (p *parser) atCharacter() bool { return !p.AtEnd() && p.Rest()[0] == '\'' }

func (p *parser) character() int {
	if !p.atCharacter() {
		p.Expected("a character in single quotes")
	} else if value := p.Literal(); value != "" {
		return int(value[0])
	}
	return 0
}
