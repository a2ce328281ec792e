package grammar

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
)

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
			extents[i].to, values[i] = from+len(inner.symbols), fmt.Sprint("__inlined", i)
			lets = fmt.Sprintf("let %s = %s in ", values[i], r.value(inner, from)) + lets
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
