package grammar

import (
	"cmp"
	"fmt"
	"maps"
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
		// The standard rules go first, so that a list's items are blamed and not the list.
		return cmp.Or(-compareBools(a.standard, b.standard),
			strings.Compare(e.typeVariable[b.left], e.typeVariable[a.left]), e.textOrder(a.at, b.at))
	})
	var definitions []string
	for _, alt := range all {
		definitions = append(definitions, e.At(alt.place(), e.define(alt)))
	}
	return "let " + strings.Join(definitions, "and ") + "in\n"
}

func compareBools(a, b bool) int {
	if a == b {
		return 0
	} else if a {
		return 1
	}
	return -1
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

// reductions writes the arms of __reduce. Each takes the stack, whose top is the production's last
// symbol, and returns it with the left side in their place:
//
//	| 7 ->
//	  let __1 = below __0 in let __2 = below __1 in let __3 = below __2 in
//	  reduced __gotos 12 __3 __2 __0 (__action4 (value __2) (value __0))
//
// Productions whose arms would be the same, as many copies of one alternative are, share one.
func (e *emitter) reductions(base []int) string {
	numbers := map[string][]int{}
	for i, p := range e.productions[len(e.starts):] {
		r := reduction{e, len(p.symbols)}
		var arm strings.Builder
		for depth := range r.length {
			fmt.Fprintf(&arm, "let __%d = below __%d in ", depth+1, depth)
		}
		if e.yacc {
			fmt.Fprintf(&arm, "reducing __0 %d; ", r.length)
		}
		if r.length == 0 {
			fmt.Fprintf(&arm, "reduced_empty __gotos %d __0", base[p.left.number])
		} else {
			fmt.Fprintf(&arm, "reduced __gotos %d %s %s __0", base[p.left.number], r.cell(-1), r.cell(0))
		}
		text := arm.String() + " " + r.value(p, 0)
		numbers[text] = append(numbers[text], len(e.starts)+i)
	}
	arms := slices.SortedFunc(maps.Keys(numbers), func(a, b string) int { return numbers[a][0] - numbers[b][0] })
	var b strings.Builder
	for _, arm := range arms {
		for _, n := range numbers[arm] {
			fmt.Fprintf(&b, "  | %d", n)
		}
		b.WriteString(" -> " + e.At(e.productions[numbers[arm][0]].place(), "Internal_parser.Stack.("+arm+")") + "\n")
	}
	return b.String() + "  | _ -> Internal_parser.impossible () in\n"
}

// reduction writes the code for a production of some length.
type reduction struct {
	*emitter
	length int
}

// cell names the stack from the production's ith symbol down. Symbol -1 is what lies below it.
func (r reduction) cell(i int) string { return fmt.Sprint("__", r.length-1-i) }

// extent is the symbols from up to but not including to.
type extent struct{ from, to int }

func (r reduction) stop(x extent) string { return "(stop " + r.cell(x.to-1) + ")" }

// start is that of the first symbol. An empty extent lies at the end of what came before.
func (r reduction) start(x extent) string {
	if x.from == x.to {
		return r.stop(x)
	}
	return "(start " + r.cell(x.from) + ")"
}

// value writes the call of p's action, where p's symbols start with the production's fromth.
func (r reduction) value(p *production, from int) string {
	var lets string
	extents, values := make([]extent, len(p.right)), make([]string, len(p.right))
	for i, s := range p.right {
		extents[i] = extent{from, from + 1}
		switch inner := p.inlined[i]; {
		case inner != nil:
			// Menhir runs the inlined actions from right to left, and all before their host's.
			extents[i].to, values[i] = from+len(inner.symbols), fmt.Sprint("inlined", i)
			lets = fmt.Sprintf("let %s = %s in ", values[i], r.value(inner, from)) + lets
			if !slices.Contains(r.function[p.alternative].params, parameter{"", i}) {
				lets = "let _" + strings.TrimPrefix(lets, "let ")
			}
		case !s.terminal:
			values[i] = "(value " + r.cell(from) + ")"
		case s.declared && s.typ.Valid():
			values[i] = fmt.Sprintf("(__value_%s (value %s))", s.name, r.cell(from))
		default:
			values[i] = "()"
		}
		from = extents[i].to
	}
	f, args := r.function[p.alternative], ""
	for _, param := range f.params {
		switch {
		case param.what == "":
			args += " " + values[param.symbol]
		case param.symbol == wholeProduction:
			args += " " + r.position(param.what, extent{from - len(p.symbols), from}, p, extents)
		default:
			args += " " + r.position(param.what, extents[param.symbol], p, nil)
		}
	}
	return "(" + lets + f.name + cmp.Or(args, " ()") + ")"
}

// position writes the value of a keyword about an extent, which p's symbols divide into parts.
func (r reduction) position(what string, x extent, p *production, parts []extent) string {
	start := r.start(x)
	if len(parts) > 0 {
		start = r.start(parts[0]) // which differs if that is an inline rule that matched nothing
	}
	if strings.HasPrefix(what, "symbol") || what == "sloc" {
		// The first symbol that is not empty. A token is taken never to be.
		start = r.stop(x)
		for i, part := range slices.Backward(parts) {
			if p.right[i].terminal {
				start = r.start(part)
			} else if part.from < part.to {
				start = fmt.Sprintf("(unless_empty %s %s %s)", r.start(part), r.stop(part), start)
			}
		}
	}
	switch what {
	case "startpos", "symbolstartpos":
		return start
	case "endpos":
		return r.stop(x)
	case "startofs", "symbolstartofs":
		return "(offset " + start + ")"
	case "endofs":
		return "(offset " + r.stop(x) + ")"
	case "loc", "sloc":
		return "(" + start + ", " + r.stop(x) + ")"
	default:
		panic("unknown keyword " + what)
	}
}
