package types

import (
	"slices"
	"strings"

	"pocaml/internal/ast"
)

// This file prints constructors and fields.

func (p *Printer) constructor(c *Constructor) string {
	name := c.Name
	if name == "::" {
		name = "(::)"
	}
	if !c.GADT {
		if len(c.Args) == 0 {
			return name
		}
		return p.arguments(name+" of ", c)
	}
	// Its variables are its own, and are named apart from those of the declaration.
	own := NewPrinter()
	own.Limit, own.Shadows, own.inside = p.Limit, p.Shadows, p.inside
	own.Prepare(append(slices.Clip(c.Args), c.Result)...)
	result := own.text(c.Result, inProduct) // first, so that it is where an alias is defined
	if name += " : "; len(c.Args) > 0 {
		name = own.arguments(name, c) + " -> "
	}
	return name + result
}

func (p *Printer) arguments(head string, c *Constructor) string {
	if c.Inline != nil {
		return p.record(head+"{", c.Inline)
	}
	if !c.GADT {
		p.Prepare(c.Args...)
	}
	p.out.Reset()
	p.writeList(c.Args, " * ", inProduct)
	return head + p.out.String()
}

// extended returns the type that an extension is declared in.
func (p *Printer) extended(c *Constructor) string {
	if !c.GADT {
		return p.text(c.Result, anywhere)
	}
	var params []*Type
	for range c.Decl.Params {
		params = append(params, &Type{Level: Generic, Name: "_"})
	}
	return p.text(NewNamed(Generic, c.Decl, params...), anywhere)
}

func (p *Printer) record(head string, d *Decl) string {
	var parts []string
	for _, f := range d.Fields {
		parts = append(parts, p.field(f)+";")
	}
	return layout(head, parts, " ", "", "}")
}

func (p *Printer) field(f *Field) string {
	text := ast.Escaped(f.Name) + " : "
	if f.Mutable {
		text = "mutable " + text
	}
	p.Prepare(f.Type)
	var vars []string
	for _, v := range f.Vars {
		vars = append(vars, p.variable(v.Repr()))
		if v.Repr().Kind == Variant {
			p.aliased[v.Repr()] = true
		}
	}
	if len(vars) > 0 {
		text += strings.Join(vars, " ") + ". "
	}
	if text += p.text(f.Type, anywhere); f.Atomic {
		text += " [@atomic]"
	}
	for _, v := range f.Vars {
		delete(p.taken, strings.TrimPrefix(p.names[v.Repr()], "'"))
	}
	return text
}
