package repl

import (
	"strings"

	"pocaml/internal/types"
	"pocaml/lower"
	"pocaml/typecheck"
)

// The marks by which the host breaks an answer into lines: see stdlib/internal_show.mli.
const (
	box0     = "\x00"
	box1     = "\x01"
	box2     = "\x02"
	closeBox = "\x03"
	space    = "\t"
)

// answers returns what a phrase prints once it has run.
func answers(p *types.Printer, phrase *typecheck.Phrase) []lower.Answer {
	heading := func(t *types.Type) string {
		p.Reset()
		return breakable(p.Type(t))
	}
	if t := phrase.Result; t != nil {
		return []lower.Answer{{Text: box0 + "- : " + heading(t) + space + "=" + space, Type: t, Opened: phrase.Opened}}
	}
	var list []lower.Answer
	var declarations []types.Item // since the last value
	declare := func() {
		if len(declarations) > 0 {
			list = append(list, lower.Answer{Text: strings.Join(p.Items(declarations), "\n")})
		}
		declarations = nil
	}
	for _, item := range phrase.Items {
		v, ok := item.(*types.Value)
		if !ok || v.Primitive != "" || v.Class != nil {
			declarations = append(declarations, item)
			continue
		}
		declare()
		text := box2 + "val " + types.ValueName(v.Name) + " :" + space + heading(v.Type) + " =" + space
		list = append(list, lower.Answer{Text: text, Type: v.Type, Name: v.Name, Opened: phrase.Opened})
	}
	declare()
	return list
}

// breakable marks where the text of a type may break. Each function type is a box that lasts to
// the closing bracket, so that a long one has a parameter on each line.
func breakable(text string) string {
	var out strings.Builder
	out.WriteString(box0)
	open := []int{1} // how many boxes each enclosing bracket holds
	for i, c := range []byte(text) {
		innermost := len(open) - 1
		switch {
		case c == '(' || c == '[':
			out.WriteString(box1 + string(c) + box0)
			open = append(open, 1)
		case (c == ')' || c == ']') && innermost > 0:
			out.WriteString(strings.Repeat(closeBox, open[innermost]) + string(c) + closeBox)
			open = open[:innermost]
		case c == ' ' && strings.HasSuffix(text[:i], "->"):
			out.WriteString(space + box0)
			open[innermost]++
		case c == ' ' && (i > 0 && strings.IndexByte("*,;", text[i-1]) >= 0 || strings.HasPrefix(text[i:], " |")):
			out.WriteString(space)
		default:
			out.WriteByte(c)
		}
	}
	return out.String() + strings.Repeat(closeBox, open[0])
}
