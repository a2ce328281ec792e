package typecheck

import (
	"fmt"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/internal/types"
)

// This file words type clashes: what was found, what was expected, and where
// each of the two came from. hints.go guesses the mistake.

// clash reports that e has type got, which is not what its context wants.
func (c *checker) clash(e ast.Expr, got *types.Type, w want, m *types.Mismatch) {
	if c.isMisread(e.Span()) || c.isMisread(e.Span().After()) || c.uncalled != nil && c.valueOf(e) == c.uncalled {
		c.excuse()
		return
	}
	if m.Problem == types.Infinite { // the types around it are tangled, so the rest of the line would only repeat it
		c.misread(e.Span())
	}
	if w.is(argument) {
		if w.why.call.mistaken {
			c.excuse()
			return
		}
		w.why.call.mistaken = true
		if c.wrongOperator(e, got, w) {
			return
		}
	}
	p := c.printer(got, w.t)
	subject := describe(e, "this expression")
	var d *diag.Diagnostic
	switch {
	case m.Problem == types.Escapes && m.A.Kind == types.Named:
		d = c.errorf(e.Span(), "%s has type `%s`, but the type `%s` cannot be used outside its scope", subject, p.Type(got), p.DeclPath(m.A.Decl))
		c.noteDefinition(d, m.A.Decl)
		return
	case w.is(noElse):
		d = c.errorf(e.Span(), "%s has type `%s`, but an `if` without `else` must have type `unit`", subject, p.Type(got))
	case w.is(condition):
		d = c.errorf(e.Span(), "%s has type `%s`, but a condition must be a `bool`", subject, p.Type(got))
	default:
		d = c.errorf(e.Span(), "%s has type `%s`, but `%s` is expected here", subject, p.Type(got), p.Type(w.t))
		c.explain(d, p, m, got, w.t)
	}
	c.noteOrigin(d, e)
	c.noteReason(d, w, p)
	c.hintAtClash(d, e, got, w, m)
}

func (c *checker) patternClash(pattern ast.Pattern, own, t *types.Type, m *types.Mismatch) {
	c.patternClashes++
	p := c.printer(own, t)
	d := c.errorf(pattern.Span(), "this pattern is for values of type `%s`, but the value that it matches has type `%s`", p.Type(own), p.Type(t))
	c.explain(d, p, m, own, t)
	if at := t.SolvedAt(); isUsers(at) && !at.Contains(d.Span) {
		d.Notef(firstLine(at), "the type `%s` comes from here", p.Type(t))
	}
	switch tuple, _ := pattern.(*ast.TuplePattern); {
	case t.Head().Kind == types.Arrow:
		d.Hintf("the value is a function: it may lack an argument")
	case c.contentsOf(t) != nil && c.store.Unifiable(own, c.contentsOf(t)):
		d.Hintf("the value is a reference: read it with `!`")
	case isCons(pattern) && followsBracket(pattern):
		d.Hintf("write `x :: rest` without square brackets")
	case tuple != nil && tuple.Bare && followsBracket(pattern):
		d.Hintf("commas make a tuple; the items of a list are separated by `;`")
	}
}

func isCons(p ast.Pattern) bool {
	construct, ok := p.(*ast.ConstructPattern)
	return ok && construct.Path.Name.Text == "::"
}

// followsBracket reports whether n is the first thing in a list or an array.
func followsBracket(n ast.Node) bool {
	at := n.Span()
	return strings.HasSuffix(strings.TrimRight(at.File.Text[:at.Start], " \t\n|"), "[")
}

// explain adds a line on the parts of a and b that are at fault, unless that is all of them.
func (c *checker) explain(d *diag.Diagnostic, p *types.Printer, m *types.Mismatch, a, b *types.Type) {
	var line string
	switch m.Problem {
	case types.Different:
		line = c.difference(d, p, m.A.Repr(), m.B.Repr(), m.A.Repr() == a.Repr() || m.B.Repr() == b.Repr())
	case types.Infinite:
		line = fmt.Sprintf("`%s` would have to contain itself, as `%s`", p.Type(m.A), p.Type(m.B))
	case types.Escapes:
		line = fmt.Sprintf("`%s` would be used outside the definition in which it stands for any type", p.Type(m.A))
		if m.A.Kind == types.Named {
			line = fmt.Sprintf("the type `%s` would be used outside its scope", p.DeclPath(m.A.Decl))
		}
	case types.MissingTag:
		line = fmt.Sprintf("the tag `%s is not among those allowed", m.Tag)
		var tags []string
		for _, tag := range m.B.Row.Tags {
			tags = append(tags, tag.Name)
		}
		if near := nearest(m.Tag, tags); near != "" {
			d.Hintf("did you mean `%s?", near)
		}
	case types.TagArity:
		line = fmt.Sprintf("the tag `%s has an argument in only one of them", m.Tag)
	case types.Disjoint:
		line = "the two variants have no tag in common"
	}
	if line != "" {
		d.Message += "\n" + line
	}
}

func (c *checker) difference(d *diag.Diagnostic, p *types.Printer, a, b *types.Type, whole bool) string {
	x, y := p.Type(a), p.Type(b)
	switch {
	case a.Kind == types.Rigid:
		return fmt.Sprintf("`%s` stands for any type here, so it cannot be `%s`", x, y)
	case b.Kind == types.Rigid:
		return fmt.Sprintf("`%s` stands for any type here, so it cannot be `%s`", y, x)
	case x == y && a.Kind == types.Named && b.Kind == types.Named:
		c.noteDefinition(c.noteDefinition(d, a.Decl), b.Decl)
		return fmt.Sprintf("these are two different types that are both called `%s`", a.Decl.Name)
	case a.Kind == types.Arrow && b.Kind == types.Arrow:
		return "the parameters' labels must be the same, and in the same order"
	case !whole:
		return fmt.Sprintf("`%s` is not `%s`", x, y)
	}
	for _, t := range []*types.Type{a, b} {
		if head := t.Head(); head != t && head.Builtin() != types.Format6 {
			return fmt.Sprintf("`%s` is `%s`", p.Type(t), p.Type(head))
		}
	}
	return ""
}

// valueOf returns the binding of e if it is a variable, or nil.
func (c *checker) valueOf(e ast.Expr) *binding {
	if v, ok := e.(*ast.Var); ok {
		return c.peek(types.Values, v.Path)
	}
	return nil
}

// noteOrigin says where a variable got its type.
func (c *checker) noteOrigin(d *diag.Diagnostic, e ast.Expr) {
	b := c.valueOf(e)
	if b == nil {
		return
	}
	v := b.item.(*types.Value)
	if at := v.Type.SolvedAt(); isUsers(at) && b.def == nil && at != e.Span() && !at.Contains(v.Span) {
		d.Notef(firstLine(at), "`%s` got that type here", v.Name)
	} else {
		c.noteDefinition(d, v)
	}
}

// noteReason says where the expected type came from.
func (c *checker) noteReason(d *diag.Diagnostic, w want, p *types.Printer) {
	note := func(at source.Span, format string, args ...any) {
		if isUsers(at) && at != d.Span {
			d.Notef(firstLine(at), format, args...)
		}
	}
	switch {
	case w.why == nil || w.is(statement):
		if at := w.t.SolvedAt(); !at.Contains(d.Span) {
			note(at, "`%s` is expected because of this", p.Type(w.t))
		}
	case w.is(annotated):
		note(w.why.at, "that is because of this annotation")
	case w.is(firstBranch):
		note(w.why.at, "all branches must have the same type as this one")
	case w.is(firstItem):
		note(w.why.at, "all items must have the same type as this one")
	case w.is(declared):
		note(w.why.at, "that is because of this declaration")
	case w.is(argument):
		c.noteFunction(d, w.why.call)
		c.noteEarlierArgument(d, w, p)
	}
}

// noteFunction gives the type of the function that is being applied.
func (c *checker) noteFunction(d *diag.Diagnostic, k *call) {
	b := c.valueOf(k.syntax.Fn)
	if b == nil || k.formatArgument() != nil {
		return
	}
	v := b.item.(*types.Value)
	if k.syntax.Notation != ast.Juxtaposed && !isUsers(v.Span) { // everyone knows the type of +
		return
	}
	at := v.Span
	if solved := v.Type.SolvedAt(); b.def == nil && isUsers(solved) && solved != k.syntax.Loc && !solved.Contains(at) {
		at = firstLine(solved)
	}
	if !isUsers(at) {
		at = source.Span{}
	}
	d.Notef(at, "%s has type `%s`", describe(k.syntax.Fn, ""), c.show(v.Type))
}

// noteEarlierArgument points at the argument, of this call or another, that decided
// a polymorphic parameter's type.
func (c *checker) noteEarlierArgument(d *diag.Diagnostic, w want, p *types.Printer) {
	k, at := w.why.call, w.t.Repr().Origin
	if format := k.formatArgument(); format != nil && format.Loc != d.Span {
		d.Notef(format.Loc, "this format decides the types of the arguments")
	} else if isUsers(at) && !at.Contains(d.Span) && !k.syntax.Fn.Span().Contains(at) {
		d.Notef(firstLine(at), "`%s` is expected because of this", p.Type(w.t))
	}
}

// formatArgument returns the literal format among a call's arguments, or nil.
func (k *call) formatArgument() *ast.Literal {
	for _, s := range k.slots {
		if s.arg >= 0 && s.t.Builtin() == types.Format6 {
			literal, _ := k.syntax.Args[s.arg].Value.(*ast.Literal)
			return literal
		}
	}
	return nil
}
