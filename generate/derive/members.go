package derive

import (
	"fmt"
	"strings"
)

// Jane Street's fields and variants make a function for each field or constructor, and a module
// with a description of each and functions that go through them all. This file has what they share.

// member is a definition, and its type for a signature.
type member struct{ name, params, body, typ string }

// members is what one of the two makes.
type members struct {
	top    []member // beside the type
	hidden []member // the descriptions, under names that nothing in the module can hide
	inside []member
	direct []member // in the submodule Direct
}

func definitions(all []member) string {
	return joined(all, "", func(_ int, m member) string {
		return "let " + m.name + " " + m.params + " = " + m.body + "\n"
	})
}

func declarations(all []member) string {
	return joined(all, "", func(_ int, m member) string { return "val " + m.name + " : " + m.typ + "\n" })
}

// withModule is a deriver whose module has a name such as Fields or, for a type u, Fields_of_u.
func withModule(word string, find func(w *writer) members) deriver {
	write := func(signature bool) func(*writer) string {
		items, opening := definitions, " = struct\n"
		if signature {
			items, opening = declarations, " : sig\n"
		}
		return each(func(w *writer) string {
			m, name := find(w), word
			if m.inside == nil {
				return items(m.top)
			} else if w.decl.Name.Text != "t" {
				name += "_of_" + w.decl.Name.Text
			}
			body := items(m.inside)
			if !signature {
				body = "open struct\n" + items(m.hidden) + "end\n" + body
			}
			if m.direct != nil {
				body += "module Direct" + opening + items(m.direct) + "end\n"
			}
			return items(m.top) + "module " + name + opening + body + "end\n"
		})
	}
	return deriver{structure: write(false), signature: write(true)}
}

// callback is the labelled argument that a function takes for one field or constructor.
type callback struct {
	label     string
	arguments string // that it is called with
	types     string // of those, with an arrow after each
}

// visit is the arguments of the functions that go through all the fields or constructors.
type visit struct {
	lead, leadType string // what comes before the callbacks
	callbacks      []callback
}

func (v visit) params() string {
	return joined(v.callbacks, "", func(i int, c callback) string { return " ~" + c.label + ":" + variable("f", i) })
}

func (v visit) calls() []string {
	return mapped(v.callbacks, func(i int, c callback) string { return variable("f", i) + " " + c.arguments })
}

// member makes a function whose ith callback returns the type each(i).
func (v visit) member(name, body string, each func(i int) string, result string) member {
	types := joined(v.callbacks, "", func(i int, c callback) string {
		return c.label + ":(" + c.types + each(i) + ") -> "
	})
	return member{name, v.lead + v.params(), body, v.leadType + types + result}
}

func always(typ string) func(int) string { return func(int) string { return typ } }

func (v visit) iter() member {
	body := "(" + strings.Join(wrapped("(%s : §P.unit)", v.calls()), "; ") + ")"
	return v.member("iter", body, always("§P.unit"), "§P.unit")
}

func (v visit) fold() member {
	body, typ := "__init", v.leadType+"init:'acc0 -> "
	for i, c := range v.callbacks {
		body = fmt.Sprintf("(%s %s %s)", variable("f", i), body, c.arguments)
		typ += fmt.Sprintf("%s:('acc%d -> %s'acc%d) -> ", c.label, i, c.types, i+1)
	}
	return member{"fold", v.lead + " ~init:__init" + v.params(), body, fmt.Sprint(typ, "'acc", len(v.callbacks))}
}

// queries returns to_list, for_all and exists.
func (v visit) queries() []member {
	const truth = "§P.bool"
	chain := func(link, last string) string { return strings.Join(wrapped(link, v.calls()), "") + last }
	return []member{
		v.member("to_list", list(v.calls()), always("'item"), "'item §P.list"),
		v.member("for_all", chain("if §R.not (%s) then false else ", "true"), always(truth), truth),
		v.member("exists", chain("if %s then true else ", "false"), always(truth), truth),
	}
}
