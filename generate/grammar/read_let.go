package grammar

import (
	"fmt"
	"slices"
	"strings"

	"pocaml/generate/reader"
)

// Menhir's `let` rules are read into the same form as the older ones.

// lastValue names the value of a symbol that ends a sequence.
const lastValue = "__last"

// choice = [ "|" ] sequence { "|" sequence }
func (p *parser) choice() (branches []*branch) {
	p.Got("|")
	for more := true; more; more = p.Got("|") {
		branches = append(branches, p.sequence())
	}
	return branches
}

// sequence = { [ pattern "=" ] actual ";" } ( actual | [ prec ] ( action | "<" [ code ] ">" ) [ prec ] )
func (p *parser) sequence() *branch {
	b, start := &branch{}, p.Pos
	for !p.Sees("{") && !p.Sees("<") && !p.Sees("%prec") && p.Err == nil {
		item := p.step(b)
		b.producers, b.at = append(b.producers, item), p.Since(start)
		if item.pattern != nil {
			p.Want(";")
		} else if !p.Got(";") {
			// A symbol at the end gives the sequence its value.
			item.pattern = []fragment{{item.actual.at, lastValue}}
			b.action = &action{at: item.actual.at, code: item.pattern}
			return b
		}
	}
	b.prec = p.precedence()
	if p.Sees("<") {
		b.action = p.pointFree(b)
	} else {
		b.action = p.action(b)
	}
	if prec := p.precedence(); prec.Valid() {
		b.prec = prec
	}
	p.attributes()
	return b
}

// step = [ pattern "=" ] actual
func (p *parser) step(b *branch) *producer {
	item, ahead := &producer{}, *p.Reader
	ahead.Take(len(ahead.Word()))
	if ahead.Sees("=") || p.Sees("~") || p.Sees("(") {
		p.pattern(item, len(b.producers))
		p.Want("=")
	}
	item.actual = p.actual(p.letArgument)
	p.attributes()
	// In `~ = expr` the tilde stands for the name `expr`.
	name := item.actual.name
	isPun := len(item.pattern) == 1 && item.pattern[0].at.Text() == "~" && item.actual.args == nil &&
		name != "" && 'a' <= name[0] && name[0] <= 'z'
	taken := slices.ContainsFunc(b.producers, func(q *producer) bool { return slices.Contains(q.names, name) })
	if isPun && !taken && reader.IsVariable(name) {
		item.pattern[0].text, item.names[0] = name, name
	}
	return item
}

// pattern = name | "_" | "~" | "(" [ pattern { "," pattern } ] ")"
func (p *parser) pattern(item *producer, index int) {
	defer p.Nest()()
	copyToken := func() { item.pattern = append(item.pattern, fragment{at: p.Take(1)}) }
	switch {
	case p.Sees("~"):
		fresh := fmt.Sprintf("__tilde_%d_%d", index, len(item.names))
		item.pattern, item.names = append(item.pattern, fragment{p.Take(1), fresh}), append(item.names, fresh)
	case p.Sees("("):
		for copyToken(); !p.Sees(")") && p.Err == nil; {
			if p.pattern(item, index); p.Sees(",") {
				copyToken()
			} else if !p.Sees(")") {
				p.Expected("`,` or `)`")
			}
		}
		if p.Err == nil {
			copyToken()
		}
	default:
		name := p.Name("a pattern")
		p.wantVariable(name)
		if item.pattern = append(item.pattern, fragment{at: name}); name.Text() != "_" {
			item.names = append(item.names, name.Text())
		}
	}
}

// letArgument is a choice. One that is just a symbol needs no rule.
func (p *parser) letArgument() *actual {
	start := p.Pos
	branches := p.choice()
	if b := branches[0]; len(branches) == 1 && len(b.producers) == 1 && b.action.at == b.producers[0].actual.at {
		return b.producers[0].actual
	}
	return p.anonymous(start, branches)
}

// pointFree reads < f >, which applies f to the tuple of all that the sequence has bound.
func (p *parser) pointFree(b *branch) *action {
	start := p.Pos
	function := p.angled()
	at := p.Since(start)
	if !b.at.Valid() {
		b.at = at
	}
	var names []string
	for _, item := range b.producers {
		names = append(names, item.names...)
	}
	return &action{at: at, code: []fragment{{at: function}, {at, " (" + strings.Join(names, ", ") + ")"}}}
}
