package types

import (
	"slices"
	"strings"

	"pocaml/internal/ast"
)

// This file prints declarations and signatures, as `ocamlopt -i` does.

// lineWidth is where a declaration is broken into several lines.
const lineWidth = 76

// maxIndented keeps the indentation of very deep modules from outgrowing their text.
const maxIndented = 1 << 16

// layout puts head, parts and tail on one line if they fit, with separator
// between the parts. Otherwise each part gets its own indented line, after lead.
func layout(head string, parts []string, separator, lead, tail string) string {
	line := head
	if len(parts) > 0 {
		line += " " + strings.Join(parts, separator)
	}
	if tail != "" {
		line += " " + tail
	}
	if len(line) <= lineWidth && !strings.Contains(line, "\n") {
		return line
	}
	var b strings.Builder
	b.WriteString(head)
	for i, part := range parts {
		prefix := lead
		if i == 0 {
			prefix = strings.Repeat(" ", len(lead))
		}
		if len(part) < maxIndented {
			part = strings.ReplaceAll(part, "\n", "\n  ")
		}
		b.WriteString("\n  " + prefix + part)
	}
	if tail != "" {
		b.WriteString("\n" + tail)
	}
	return b.String()
}

// Items returns the declarations of the members of a signature. Extensions that
// were declared together stay together.
func (p *Printer) Items(items []Item) []string {
	var lines []string
	for _, item := range items {
		if IsImplied(item) {
			continue
		}
		if c, ok := item.(*Constructor); ok && c.Continues && len(lines) > 0 {
			p.Reset()
			p.Prepare(c.Result)
			lines[len(lines)-1] += " | " + p.constructor(c)
		} else {
			lines = append(lines, p.Item(item))
		}
	}
	return lines
}

// Item returns a declaration: val x : int, type t = A, module M : sig ... end.
// For a constructor or a field it returns just that part of its type.
func (p *Printer) Item(item Item) string {
	p.Reset()
	if text, ok := p.objectItem(item); ok {
		return text
	}
	switch item := item.(type) {
	case *Value:
		if item.Primitive != "" {
			return "external " + ValueName(item.Name) + " : " + item.External.Text(p, item.Type, item.Primitive)
		}
		return "val " + ValueName(item.Name) + " : " + p.Type(item.Type)
	case *Decl:
		return p.decl(item)
	case *Constructor:
		p.Prepare(item.Result)
		switch {
		case !item.Extension:
			return p.constructor(item)
		case item.Result.Builtin() == Exn:
			return "exception " + p.constructor(item)
		case item.Private:
			return "type " + p.extended(item) + " += private " + p.constructor(item)
		}
		return "type " + p.extended(item) + " += " + p.constructor(item)
	case *Field:
		p.Prepare(item.Type)
		return p.field(item)
	case *Module:
		if alias := item.Alias(); alias != nil && p.reachable(alias) {
			return "module " + item.Name + " = " + p.ModulePath(alias)
		}
		keyword := [...]string{NotRecursive: "module ", FirstRecursive: "module rec ", NextRecursive: "and "}
		return layout(keyword[item.Recursion]+item.Name+" :", []string{p.ModuleType(item)}, "", "", "")
	case *ModuleType:
		if item.Def == nil {
			return "module type " + item.Name
		}
		return layout("module type "+item.Name+" =", []string{p.ModuleType(item.Def)}, "", "", "")
	}
	return ""
}

// ValueName returns a value's name as a declaration has it: an operator is in
// parentheses.
func ValueName(name string) string {
	keyword := slices.Contains([]string{"or", "mod", "land", "lor", "lxor", "lsl", "lsr", "asr"}, name)
	if keyword || strings.ContainsAny(name, "!$%&*+-./:<=>?@^|~#") {
		return "( " + name + " )"
	}
	return ast.Escaped(name)
}

// ModuleType returns the type of a module.
func (p *Printer) ModuleType(m *Module) string {
	if named := m.Named(); named != nil && (named.Def == nil || !named.Hidden && p.reachable(named.Owner)) {
		return p.prefix(named.Owner) + named.Name
	}
	if !p.inside[m] {
		p.inside[m] = true
		defer delete(p.inside, m)
	}
	f := m.Functor()
	if f == nil {
		return layout("sig", p.Items(m.Signature().Items()), " ", "", "end")
	}
	head := "functor ()"
	switch {
	case f.Param == nil:
	case f.Param.Name != "_":
		head = "functor (" + f.Param.Name + " : " + p.ModuleType(f.Param) + ")"
	case f.Param.Functor() != nil && f.Param.Named() == nil:
		head = "(" + p.ModuleType(f.Param) + ")"
	default:
		head = p.ModuleType(f.Param)
	}
	result := p.ModuleType(f.Result)
	if rest, curried := strings.CutPrefix(result, "functor "); curried && strings.HasPrefix(head, "functor ") {
		return head + " " + rest
	}
	return layout(head+" ->", []string{result}, "", "", "")
}

func (p *Printer) decl(d *Decl) string {
	manifest := p.manifest(d)
	p.prepareDecl(d, manifest)
	head := "type "
	if d.Continues {
		head = "and "
	} else if d.Nonrec {
		head = "type nonrec "
	}
	constrained := slices.ContainsFunc(d.Params, func(t *Type) bool { return t.Repr().Kind != Var })
	params, constraints := p.parameters(d, manifest == nil && d.Kind == Abstract || d.Private || constrained)
	head += params + ast.Escaped(d.Name)
	equals := " ="
	if d.Private {
		equals = " = private"
	}
	switch {
	case manifest != nil && d.Kind == Abstract:
		head += equals + " " + p.text(manifest, anywhere)
	case manifest != nil:
		head += " = " + p.text(manifest, anywhere)
	}
	switch d.Kind {
	case Sum:
		parts := []string{"|"}
		for i, c := range d.Constructors {
			parts = append(parts[:i], p.constructor(c))
		}
		head = layout(head+equals, parts, " | ", "| ", "")
	case Record:
		head = p.record(head+equals+" {", d)
	case Extensible:
		head += equals + " .."
	}
	head += constraints
	if d.Kind == Abstract && manifest == nil {
		head += [...]string{ImmediateOn64: " [@@immediate64]", Immediate: " [@@immediate]"}[d.Immediacy]
	}
	if d.IsUnboxed() {
		head += " [@@unboxed]"
	}
	return head
}

// manifest returns what d equals, unless that can no longer be named.
func (p *Printer) manifest(d *Decl) *Type {
	t := d.Manifest
	for t != nil && t.Repr().Kind == Named && !p.nameable(t.Repr().Decl) {
		if t = t.Repr(); !t.isAbbreviation() {
			return nil
		}
		t = t.Expand()
	}
	return t
}

func (p *Printer) prepareDecl(d *Decl, manifest *Type) {
	all := slices.Clone(d.Params)
	if manifest != nil {
		all = append(all, manifest)
	}
	for _, c := range d.Constructors {
		all = append(all, c.Args...)
	}
	for _, f := range d.Fields {
		all = append(all, f.Type)
	}
	p.Prepare(all...)
}

// parameters returns the text before a declared type's name, and its constraints.
func (p *Printer) parameters(d *Decl, showVariance bool) (params, constraints string) {
	var names []string
	for i, param := range d.Params {
		mark := ""
		if showVariance {
			mark = map[Variance]string{Covariant: "+", Contravariant: "-"}[d.Variance[i]]
		}
		if d.Kind == Abstract && d.Manifest == nil && d.Builtin == NotBuiltin && d.IsInjective(i) {
			mark += "!"
		}
		names = append(names, mark+p.variable(param.Repr()))
	}
	for _, param := range d.Params {
		if param = param.Repr(); param.Kind != Var {
			p.shown[param] = true
			p.out.Reset()
			p.writeShape(param, anywhere)
			constraints += " constraint " + p.variable(param) + " = " + p.out.String()
		}
	}
	switch len(names) {
	case 0:
		return "", ""
	case 1:
		return names[0] + " ", constraints
	}
	return "(" + strings.Join(names, ", ") + ") ", constraints
}
