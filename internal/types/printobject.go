package types

import (
	"slices"
	"strings"

	"pocaml/internal/ast"
)

// This file prints the types of objects and classes.

// objectParts calls walk on the types that the text of an object type shows.
func (p *Printer) objectParts(t *Type, walk func(*Type)) {
	methods, rest := t.Methods()
	switch name := p.className(t); {
	case p.shown[t]:
	case name != nil:
		for _, arg := range name.Args {
			walk(arg)
		}
	case rest != nil && rest.Kind == Named:
		for _, arg := range rest.Args {
			walk(arg)
		}
		fallthrough
	default:
		for _, m := range methods {
			walk(m.Type)
		}
	}
}

func (p *Printer) className(t *Type) *Type {
	if name := t.hashName(); name != nil && p.nameable(name.Decl) {
		return name
	}
	return nil
}

// standIn returns the variable that an open type is named after, if it has one, or else t. The
// name of an object type is that of its row, which several nodes may share.
func standIn(t *Type) *Type {
	switch {
	case t.IsOpenObject():
		_, rest := t.Methods()
		return rest
	case t.Kind == Variant && len(t.Args) > 0:
		return t.Args[0].Repr()
	}
	return t
}

// needsName reports whether t is an open type that is quantified, or weak, so that even one occurrence has an alias.
func (p *Printer) needsName(t *Type) bool {
	v := standIn(t)
	return v != t && (v.Kind == Univar || v.Name != "" && !v.isSelfRow() || p.Schemes && v.Level != Generic)
}

func (p *Printer) writeObject(t *Type) {
	methods, rest := t.Methods()
	if name := p.className(t); name != nil {
		p.writeArguments(name.Args)
		p.put("#", p.DeclPath(name.Decl))
		return
	}
	p.put("< ")
	for i, m := range methods {
		if i > 0 {
			p.put("; ")
		}
		if p.Limit > 0 && p.out.Len() > p.Limit {
			p.put("... >")
			return
		}
		p.put(ast.Escaped(m.Name), " : ")
		p.write(m.Type, anywhere)
	}
	if rest != nil && len(methods) > 0 {
		p.put("; ")
	}
	if rest != nil {
		p.put("..")
	}
	p.put(" >")
}

// writePoly writes 'a 'b. t. The names are free again afterwards.
func (p *Printer) writePoly(t *Type) {
	var names []string
	for _, univar := range t.Args[1:] {
		names = append(names, p.variable(univar.Repr()))
	}
	p.put(strings.Join(names, " "), ". ")
	p.write(t.Args[0], anywhere)
	for i, univar := range t.Args[1:] {
		delete(p.taken, strings.TrimPrefix(names[i], "'"))
		delete(p.names, univar.Repr())
		for shown := range p.shown {
			if standIn(shown) == univar.Repr() {
				delete(p.shown, shown)
			}
		}
	}
}

// IsImplied reports whether an item is the type of a class, which that class's declaration shows.
func IsImplied(item Item) bool {
	d, ok := item.(*Decl)
	return ok && d.Class != nil && !d.Class.TypeOnly
}

// objectItem is Item for a class, a class type or a method.
func (p *Printer) objectItem(item Item) (text string, ok bool) {
	switch item := item.(type) {
	case *Value:
		if name, isClass := ClassName(item.Name); isClass {
			return p.class(name, item.Class, item.Continues), true
		}
		if item.Method {
			return "method " + item.Name + " : " + p.Type(item.Type), true
		}
	case *Decl:
		if item.Class != nil {
			return p.class(item.Name, item.Class, item.Continues), true
		}
	}
	return "", false
}

// class returns the declaration of a class, or of a class type.
func (p *Printer) class(name string, c *Class, continues bool) string {
	head, sign := "class ", " :"
	if c.TypeOnly {
		head, sign = "class type ", " ="
	}
	if continues {
		head = "and "
	}
	if c.Virtual {
		head += "virtual "
	}
	if c.Self == nil {
		return head + name
	}
	arrows, _ := Parameters(c.Constructor)
	self, written := c.Self.Repr(), c.Written
	if written != nil && (written.Repr().Kind != Named || !p.nameable(written.Repr().Decl)) {
		written = nil
	}
	shown := slices.Clone(c.Params)
	for _, arrow := range arrows {
		shown = append(shown, arrow.Args[0])
	}
	if written != nil {
		shown = append(shown, written)
	} else {
		for _, m := range slices.Concat(c.Variables, c.Methods) {
			shown = append(shown, m.Type)
		}
	}
	// Self is spelled out by the members, so anywhere else it is only a name.
	p.shown[self] = written == nil
	p.Prepare(shown...)
	params, constraints := p.classParams(c, self)
	var parts []string
	for _, arrow := range arrows {
		p.out.Reset()
		p.writeParameter(arrow)
		parts = append(parts, p.out.String()+" ->")
	}
	if written != nil {
		parts = append(parts, p.classArguments(written.Repr().Args)+p.DeclPath(written.Repr().Decl))
	} else {
		opening := "object"
		if p.mentions(shown, self) {
			opening += " (" + p.variable(self) + ")"
		}
		parts = append(parts, layout(opening, append(constraints(), p.members(c)...), " ", "", "end"))
	}
	if line := strings.Join(parts, " "); len(line) <= lineWidth && !strings.Contains(line, "\n") {
		parts = []string{line}
	}
	return layout(head+params+ast.Escaped(name)+sign, parts, " ", "", "")
}

func (p *Printer) mentions(list []*Type, self *Type) (found bool) {
	seen := map[*Type]bool{}
	var walk func(*Type)
	walk = func(t *Type) {
		if t = t.Repr(); !seen[t] {
			seen[t], found = true, found || t == self
			t.Children(walk)
		}
	}
	walk(NewTuple(Generic, list...))
	return found
}

// classParams returns the text before the name of a class, and a function that gives its constraints.
func (p *Printer) classParams(c *Class, self *Type) (string, func() []string) {
	var names []string
	var constrained []*Type
	for _, param := range c.Params {
		param = param.Repr()
		names = append(names, p.variable(param))
		if param.Kind != Var && param != self {
			p.shown[param], constrained = true, append(constrained, param)
		}
	}
	constraints := func() (lines []string) {
		for _, param := range constrained {
			p.out.Reset()
			p.writeShape(param, anywhere)
			lines = append(lines, "constraint "+p.variable(param)+" = "+p.out.String())
		}
		return lines
	}
	return inBrackets(names), constraints
}

func (p *Printer) classArguments(args []*Type) string {
	var texts []string
	for _, arg := range args {
		texts = append(texts, p.text(arg, anywhere))
	}
	return inBrackets(texts)
}

func inBrackets(texts []string) string {
	if len(texts) == 0 {
		return ""
	}
	return "[" + strings.Join(texts, ", ") + "] "
}

func (p *Printer) members(c *Class) (lines []string) {
	for i, m := range slices.Concat(c.Variables, c.Methods) {
		line := "method "
		switch {
		case m.Mutable:
			line = "val mutable "
		case i < len(c.Variables):
			line = "val "
		case m.Private:
			line = "method private "
		}
		if m.Virtual {
			line += "virtual "
		}
		text := p.text(m.Type, anywhere)
		if m.Type.Repr().Kind == Poly && !m.Private { // a class type quantifies it implicitly
			_, text, _ = strings.Cut(text, ". ")
		}
		lines = append(lines, line+ast.Escaped(m.Name)+" : "+text)
	}
	return lines
}
