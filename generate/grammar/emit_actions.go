package grammar

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"pocaml/generate/reader"
	"pocaml/generate/weave"
	"pocaml/internal/ast"
)

// function is an alternative's action as a function of the values and positions that it uses.
// However often inlining copies the alternative, its code is written and checked once.
type function struct {
	name   string
	params []parameter
}

type parameter struct {
	what   string // as in keyword
	symbol int    // which of the alternative's, or wholeProduction
}

const wholeProduction = -1

// functions writes every action that a production can run. The order is that in which the tool has
// them checked, since it decides which record an ambiguous field belongs to: the text's for
// ocamlyacc, and for Menhir the rules from z to a.
func (e *emitter) functions() string {
	e.function = map[*alternative]*function{}
	var all []*alternative
	var collect func(p *production)
	collect = func(p *production) {
		if e.function[p.alternative] == nil {
			e.function[p.alternative] = &function{name: fmt.Sprint("__action", len(all))}
			all = append(all, p.alternative)
		}
		for _, inner := range p.inlined {
			if inner != nil {
				collect(inner)
			}
		}
	}
	for _, p := range e.productions[len(e.starts):] {
		collect(p)
	}
	slices.SortStableFunc(all, func(a, b *alternative) int {
		if e.yacc {
			return e.textOrder(a.at, b.at)
		}
		if a.standard != b.standard {
			return e.textOrder(a.at, b.at) // the standard rules go first, so that they are never blamed
		}
		return cmp.Or(strings.Compare(e.typeVariable[b.left], e.typeVariable[a.left]), e.textOrder(a.at, b.at))
	})
	var definitions []string
	for _, alt := range all {
		definitions = append(definitions, e.At(alt.place(), e.define(alt)))
	}
	return "let " + strings.Join(definitions, "and ") + "in\n"
}

func (e *emitter) code(alt *alternative, fragments []fragment) string {
	var b strings.Builder
	for _, f := range fragments {
		switch {
		case alt.standard:
			b.WriteString(cmp.Or(f.text, f.at.Text()))
		case f.text != "":
			b.WriteString(e.At(f.at, f.text))
		default:
			b.WriteString(e.Copy(f.at))
		}
	}
	return b.String()
}

func (e *emitter) define(alt *alternative) string {
	f, params := e.function[alt], ""
	add := func(what string, symbol int, pattern string) {
		const position = "Stdlib.Lexing.position"
		typ := position
		switch {
		case what == "":
			typ = e.typeOf(alt.right[symbol])
		case strings.HasSuffix(what, "ofs"):
			typ = "Stdlib.int"
		case strings.HasSuffix(what, "loc"):
			typ = position + " * " + position
		}
		f.params, params = append(f.params, parameter{what, symbol}), params+fmt.Sprintf(" (%s : %s)", pattern, typ)
	}
	for i, p := range alt.producers {
		if p.pattern != nil {
			add("", i, e.code(alt, p.pattern))
		}
	}
	for _, k := range alt.keywords() {
		if k.subject == "" {
			add(k.what, wholeProduction, e.At(k.at, k.variable()))
		} else {
			add(k.what, alt.index(k), e.At(k.at, k.variable()))
		}
	}
	body := "(" + e.code(alt, alt.action.code) + ")"
	if !alt.standard {
		body = e.Parenthesised(alt.action.at, e.code(alt, alt.action.code))
	}
	result := e.At(cmp.Or(alt.left.typ, alt.left.at), e.typeVariable[alt.left])
	return fmt.Sprintf("%s%s : %s = %s\n", f.name, cmp.Or(params, " ()"), result, body)
}

// keywords returns those of b's action, and the values that it names as `_1`, which both tools allow.
func (b *branch) keywords() []keyword {
	all := slices.Clone(b.action.keywords)
	if strings.Contains(b.action.at.Text(), "_") {
		mentioned := reader.Mentions(b.action.at)
		for i := range b.producers {
			if k := (keyword{at: b.at.Before(), subject: fmt.Sprint(i + 1)}); mentioned[k.variable()] {
				all = append(all, k)
			}
		}
	}
	return all
}

// restoreNames gives the variables that stand for keywords or symbols their written names, for messages.
func restoreNames(tree *ast.File) {
	weave.Walk(tree, func(place any) bool {
		name, ok := place.(*ast.Name)
		if ok && name.Text == lastValue {
			name.Text = name.Loc.Text()
		} else if ok && strings.HasPrefix(name.Loc.Text(), "$") {
			m := dollar.FindStringSubmatch(name.Loc.Text())
			if m != nil && name.Text == keywordOf(name.Loc, m).variable() {
				name.Text = strings.Join(strings.Fields(m[0]), "")
			}
		}
		return true
	})
}

func (e *emitter) typeOf(s *symbol) string {
	switch {
	case !s.terminal:
		return e.typeVariable[s]
	case s.declared && s.typ.Valid():
		return "'token_" + s.name
	}
	return "Stdlib.unit"
}
