package types

import (
	"slices"
	"strconv"
	"strings"

	"pocaml/internal/ast"
)

// Printer writes types as OCaml does. The types that one Printer writes share
// the names of their variables, until Reset.
type Printer struct {
	// Schemes makes variables that were not generalised print as '_weak1.
	Schemes bool
	// Limit, if not zero, is about the most bytes that one type may take.
	Limit int
	// Shadows, if set, counts the definitions that hide one of a top level. The first
	// to be hidden is printed as t/2.
	Shadows func(Item) int

	inside    map[*Module]bool // modules whose members need no prefix
	names     map[*Type]string
	taken     map[string]bool
	written   map[string]bool // names that the user gave, which are not free for others
	next      int
	weak      []*Type        // in the order of their numbers
	aliased   map[*Type]bool // nodes to print once, with "as"
	shown     map[*Type]bool // aliased nodes that have been printed
	expanding []*Type        // abbreviations with no path, whose definitions are being printed
	out       strings.Builder
}

// NewPrinter returns a printer for text inside the given modules.
func NewPrinter(inside ...*Module) *Printer {
	p := &Printer{
		inside: map[*Module]bool{}, names: map[*Type]string{},
		taken: map[string]bool{}, written: map[string]bool{}, aliased: map[*Type]bool{}, shown: map[*Type]bool{},
	}
	for _, m := range inside {
		p.inside[m] = true
	}
	return p
}

// Reset starts naming variables from 'a again.
func (p *Printer) Reset() {
	p.next = 0
	clear(p.names)
	clear(p.taken)
	clear(p.written)
	clear(p.aliased)
	clear(p.shown)
}

// Type returns t on one line.
func (p *Printer) Type(t *Type) string {
	p.Prepare(t)
	clear(p.shown)
	return p.text(t, anywhere)
}

// Prepare reserves the names that the user gave to the variables of types about
// to be printed, and finds the nodes that need an alias.
func (p *Printer) Prepare(list ...*Type) {
	open := map[*Type]bool{} // true while a node's children are being visited
	twice := map[*Type]bool{}
	var walk func(*Type)
	children := func(t *Type) {
		if t.Kind == Variant && p.rowName(t.Row) != nil {
			walk(t.Row.Name)
		} else if t.Kind == Object {
			p.objectParts(t, walk)
		} else {
			t.Children(walk)
		}
	}
	walk = func(t *Type) {
		t = t.Repr()
		if cyclic, seen := open[t]; seen {
			if cyclic || t.Kind == Variant && !t.Row.Exact() || t.IsOpenObject() {
				p.aliased[t] = true
			} else if !p.aliased[t] && !twice[t] { // what it holds is written twice too
				twice[t] = true
				children(t)
			}
			return
		}
		if t.Kind == Var || t.Kind == Rigid || t.Kind == Univar {
			p.written[t.Name] = true
		}
		if p.needsName(t) {
			p.aliased[t] = true
		}
		open[t] = true
		children(t)
		open[t] = false
	}
	for _, t := range list {
		walk(t)
	}
}

// The places where a type may stand, from loosest to tightest.
type place uint8

const (
	anywhere  place = iota
	inResult        // right of an arrow
	inParam         // left of an arrow
	inProduct       // in a tuple, or the argument of a named type
)

func (p *Printer) text(t *Type, at place) string {
	p.out.Reset()
	p.write(t, at)
	return p.out.String()
}

func (p *Printer) put(parts ...string) {
	for _, part := range parts {
		p.out.WriteString(part)
	}
}

func (p *Printer) enclosed(parenthesise bool, f func()) {
	if parenthesise {
		p.put("(")
		defer p.put(")")
	}
	f()
}

func (p *Printer) write(t *Type, at place) {
	t = t.Repr()
	switch {
	case p.Limit > 0 && p.out.Len() > p.Limit:
		p.put("...")
	case t.Kind == Var || t.Kind == Rigid || t.Kind == Univar || p.shown[t]:
		p.put(p.variable(t))
	case p.aliased[t] || t.Kind == Variant && p.isWeak(t):
		p.shown[t] = true
		name := p.variable(t)
		p.enclosed(at > anywhere, func() {
			p.writeShape(t, anywhere)
			p.put(" as ", name)
		})
	default:
		p.writeShape(t, at)
	}
}

func (p *Printer) writeShape(t *Type, at place) {
	switch t.Kind {
	case Arrow:
		p.enclosed(at > inResult, func() { p.writeArrow(t) })
	case Tuple:
		// Left of an arrow, a first label would be taken for the parameter's.
		p.enclosed(at > inParam || at == inParam && t.Labels()[0] != "", func() { p.writeTuple(t) })
	case Named:
		if t.isAbbreviation() && !p.nameable(t.Decl) &&
			!slices.ContainsFunc(p.expanding, func(outer *Type) bool { return sameInstance(outer, t) }) {
			p.expanding = append(p.expanding, t)
			p.write(t.Expand(), at)
			p.expanding = p.expanding[:len(p.expanding)-1]
			return
		}
		p.writeArguments(t.Args)
		p.put(p.DeclPath(t.Decl))
	case Variant:
		p.writeVariant(t)
	case Object:
		p.writeObject(t)
	case Poly:
		p.writePoly(t)
	case Package:
		p.put("(module ", p.prefix(t.Package.Type.Owner), t.Package.Type.Name)
		keyword := " with type "
		for i, name := range t.Package.Names {
			p.put(keyword, name, " = ")
			p.write(t.Args[i], anywhere)
			keyword = " and type "
		}
		p.put(")")
	}
}

func (p *Printer) writeArrow(t *Type) {
	p.writeParameter(t)
	p.put(" -> ")
	p.write(t.Args[1], inResult)
}

func (p *Printer) writeParameter(t *Type) {
	param := t.Args[0]
	switch t.passing {
	case ast.Labelled:
		p.put(ast.Escaped(t.Name), ":")
	case ast.Optional:
		p.put("?", ast.Escaped(t.Name), ":")
		if param.Builtin() == Option {
			param = param.Head().Args[0]
		}
	}
	p.write(param, inParam)
}

func (p *Printer) writeTuple(t *Type) {
	if t.Name == "" {
		p.writeList(t.Args, " * ", inProduct)
		return
	}
	for i, label := range t.Labels() {
		if i > 0 {
			p.put(" * ")
		}
		if label != "" {
			p.put(label, ":")
		}
		p.write(t.Args[i], inProduct)
	}
}

func (p *Printer) writeList(list []*Type, separator string, at place) {
	for i, t := range list {
		if i > 0 {
			p.put(separator)
		}
		if p.Limit > 0 && p.out.Len() > p.Limit {
			p.put("...")
			return
		}
		p.write(t, at)
	}
}

func (p *Printer) writeArguments(args []*Type) {
	switch len(args) {
	case 0:
		return
	case 1:
		p.write(args[0], inProduct)
	default:
		p.enclosed(true, func() { p.writeList(args, ", ", anywhere) })
	}
	p.put(" ")
}

// rowName returns the abbreviation that can stand for a row's tags, or nil.
func (p *Printer) rowName(row *Row) *Type {
	conjunctive := slices.ContainsFunc(row.Tags, func(tag Tag) bool {
		return tag.Bare || len(distinctTypes(tag.Args())) > 1
	})
	if conjunctive || row.Name == nil || row.Name.Repr().Kind != Named || !p.nameable(row.Name.Repr().Decl) {
		return nil
	}
	return row.Name
}

func (p *Printer) writeVariant(t *Type) {
	row, name := t.Row, p.rowName(t.Row)
	if name != nil && row.Exact() {
		p.write(name, inProduct)
		return
	}
	switch {
	case row.Exact():
		p.put("[ ")
	case row.Closed:
		p.put("[< ")
	default:
		p.put("[> ")
	}
	if name != nil {
		p.write(name, inProduct)
	} else {
		p.writeTags(row.Tags)
	}
	if row.Closed && !row.Exact() && slices.ContainsFunc(row.Tags, func(tag Tag) bool { return tag.Present }) {
		p.put(" >")
		for _, tag := range row.Tags {
			if tag.Present {
				p.put(" `", tag.Name)
			}
		}
	}
	p.put(" ]")
}

func (p *Printer) writeTags(tags []Tag) {
	for i, tag := range tags {
		if i > 0 {
			p.put(" | ")
		}
		p.put("`", tag.Name)
		if tag.Arg != nil {
			if p.put(" of "); tag.Bare {
				p.put("& ")
			}
			p.writeList(distinctTypes(tag.Args()), " & ", anywhere)
		}
	}
}

// isWeak reports whether the node t is a variable, or a variant that has one, that is to be shown as not generalised.
func (p *Printer) isWeak(t *Type) bool { return p.Schemes && t.Level != Generic && t.Flexible() }

func (p *Printer) variable(t *Type) string {
	t = standIn(t)
	if p.isWeak(t) {
		if t.Name != "" {
			return "'_" + t.Name
		}
		// A later phrase may have unified one that has its number with another.
		i := slices.IndexFunc(p.weak, func(numbered *Type) bool { return numbered.Repr() == t })
		if i < 0 {
			i, p.weak = len(p.weak), append(p.weak, t)
		}
		return "'_weak" + strconv.Itoa(i+1)
	}
	if p.names[t] == "" {
		name := p.newName(t)
		p.taken[name] = true
		if name != "_" {
			name = "'" + name
		}
		p.names[t] = name
	}
	return p.names[t]
}

func (p *Printer) newName(t *Type) string {
	if name := t.Name; name != "" && (t.Kind == Var || t.Kind == Rigid || t.Kind == Univar) && !t.isSelfRow() {
		for n := 0; p.taken[name] && name != "_"; n++ {
			name = t.Name + strconv.Itoa(n)
		}
		return name
	}
	for {
		name := string(rune('a' + p.next%26))
		if p.next >= 26 {
			name += strconv.Itoa(p.next / 26)
		}
		if p.next++; !p.taken[name] && !p.written[name] {
			return name
		}
	}
}

// DeclPath returns the name of a declared type, with its modules.
func (p *Printer) DeclPath(d *Decl) string {
	if d.InlineOf != nil {
		return p.DeclPath(d.InlineOf.Decl) + "." + d.InlineOf.Name
	}
	return p.path(d.Owner, d)
}

// ModulePath returns the name of a module, with those around it.
func (p *Printer) ModulePath(m *Module) string {
	switch {
	case m.Of != nil:
		return p.ModulePath(m.Of) + "(" + p.ModulePath(m.Arg) + ")"
	case m.Name == "":
		return "_"
	}
	return p.path(m.Parent, m)
}

func (p *Printer) path(owner *Module, item Item) string {
	path := p.prefix(owner) + ast.Escaped(item.About().Name)
	if p.Shadows != nil && (owner == nil || owner.Role == Prelude || owner.Role == Phrase) {
		if n := p.Shadows(item); n > 0 {
			path += "/" + strconv.Itoa(n+1)
		}
	}
	return path
}

func (p *Printer) prefix(m *Module) string {
	if m == nil || p.inside[m] || m.Role == Prelude || m.Role == Phrase || m.Role == Unnamed && m.Name == "" {
		return ""
	}
	return p.ModulePath(m) + "."
}

func (p *Printer) nameable(d *Decl) bool { return !d.Hidden && p.reachable(d.Owner) }

// reachable reports whether the text being printed could name the members of m.
func (p *Printer) reachable(m *Module) bool {
	switch {
	case m == nil || p.inside[m]:
		return true
	case m.Of != nil:
		return p.reachable(m.Of) && p.reachable(m.Arg)
	}
	return m.Role != Unnamed && p.reachable(m.Parent)
}
