package types

import "strings"

// This file prints constructors and fields.

func (p *Printer) constructor(c *Constructor) string {
	name := c.Name
	if name == "::" {
		name = "(::)"
	}
	switch {
	case c.Inline != nil:
		return p.record(name+" of {", c.Inline)
	case len(c.Args) == 0:
		return name
	}
	p.Prepare(c.Args...)
	p.out.Reset()
	p.writeList(c.Args, " * ", inProduct)
	return name + " of " + p.out.String()
}

func (p *Printer) record(head string, d *Decl) string {
	var parts []string
	for _, f := range d.Fields {
		parts = append(parts, p.field(f)+";")
	}
	return layout(head, parts, " ", "", "}")
}

func (p *Printer) field(f *Field) string {
	text := f.Name + " : "
	if f.Mutable {
		text = "mutable " + text
	}
	p.Prepare(f.Type)
	var vars []string
	for _, v := range f.Vars {
		vars = append(vars, p.variable(v.Repr()))
	}
	if len(vars) > 0 {
		text += strings.Join(vars, " ") + ". "
	}
	text += p.text(f.Type, anywhere)
	for _, v := range f.Vars {
		delete(p.taken, strings.TrimPrefix(p.names[v.Repr()], "'"))
	}
	return text
}
