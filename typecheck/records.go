package typecheck

import (
	"cmp"
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// This file checks records and their fields.

// findFields resolves the fields of one record. Their type is the expected one
// if that is known, even from a module that is not open. Otherwise it is the
// latest type that has them all and, with complete, no others. It returns nil
// after an error.
func (c *checker) findFields(paths []ast.Path, expected *types.Type, complete bool) []*types.Field {
	var owner *binding // one module qualifies all the fields
	for _, path := range paths {
		owner = cmp.Or(owner, c.findQualifier(path.Modules))
	}
	d := c.chooseRecord(owner, paths, expected, complete)
	if d == nil {
		return nil
	}
	fields := make([]*types.Field, len(paths))
	seen := map[string]bool{}
	for i, path := range paths {
		b := partOf(d.Fields, path.Name.Text)
		if b == nil {
			c.notInType(d, types.Fields, path.Name)
			return nil
		}
		if len(paths) > 1 && !c.distinct(seen, path.Name, "field") {
			return nil
		}
		fields[i] = b.item.(*types.Field)
		c.recordUse(path.Name.Loc, b.item)
	}
	return fields
}

func (c *checker) chooseRecord(owner *binding, paths []ast.Path, expected *types.Type, complete bool) *types.Decl {
	latest := c.lookup(owner, types.Fields, paths[0].Name)
	if d := definitionOf(expected); d != nil && d.Kind == types.Record {
		for b := latest; b != nil; b = b.shadowed {
			if field := b.item.(*types.Field); definitionOf(field.Record) == d {
				return field.Decl
			}
		}
		if owner == nil || latest != nil {
			return d
		}
	}
	// If the first field is misspelt, another may still tell the type.
	for i := 1; latest == nil && i < len(paths); i++ {
		latest = c.lookup(owner, types.Fields, paths[i].Name)
	}
	if latest == nil {
		c.unbound(owner, types.Fields, paths[0].Name)
		return nil
	}
	var best *types.Decl
	for b := latest; b != nil && (len(paths) > 1 || complete); b = b.shadowed {
		d := b.item.(*types.Field).Decl
		if slices.ContainsFunc(paths, func(p ast.Path) bool { return partOf(d.Fields, p.Name.Text) == nil }) {
			continue
		}
		if !complete || len(d.Fields) == len(paths) {
			return d
		}
		if best == nil {
			best = d
		}
	}
	if best == nil {
		return latest.item.(*types.Field).Decl
	}
	return best
}

// fieldType returns a fresh type for a field of the given record type, which
// must be an instance of the field's own.
func (c *checker) fieldType(field *types.Field, record *types.Type) *types.Type {
	copies := c.store.Instances(c.level, field.Record, field.Type)
	c.store.Unify(copies[0], record, source.Span{})
	return copies[1]
}

// recordOperand checks the r of r.x or { r with ... }.
func (c *checker) recordOperand(e ast.Expr) (typed.Expr, *types.Type) {
	if v, ok := e.(*ast.Var); ok {
		t := c.fresh()
		checked := c.variable(v, want{t: t}, true)
		c.recordType(v.Loc, t)
		return checked, t
	}
	return c.infer(e)
}

func (c *checker) record(e *ast.Record, w want) typed.Expr {
	built := &typed.Record{Node: typed.Node{Span: e.Loc}}
	known, failures := w.t, c.failures
	var from *types.Type
	if e.Base != nil {
		if built.From, from = c.recordOperand(e.Base); definitionOf(known) == nil {
			known = from
		}
	}
	paths := make([]ast.Path, len(e.Fields))
	for i, f := range e.Fields {
		paths[i] = f.Field
	}
	var fields []*types.Field
	if c.failures == failures && len(paths) > 0 {
		fields = c.findFields(paths, known, e.Base == nil)
	}
	if fields == nil {
		for _, f := range e.Fields {
			c.discard(f.Value)
		}
		return c.bad(e.Loc, w.t)
	}
	d := fields[0].Decl
	if c.commasBetweenFields(e, d) {
		return c.bad(e.Loc, w.t)
	}
	if d.Private {
		c.privateType(e.Loc, d, "built")
	}
	built.Decl, built.Type, built.Fields = d, c.instance(fields[0].Record), make([]typed.Expr, len(d.Fields))
	values := make([]ast.Expr, len(d.Fields))
	for i, field := range fields {
		values[field.Index] = e.Fields[i].Value
	}
	c.expectAround(e, built.Type, w, func() {
		for i, value := range values {
			if value != nil {
				built.Fields[i] = c.fieldValue(d.Fields[i], built.Type, value)
			}
		}
		if e.Base != nil {
			c.copiedFields(e, built, from)
		} else {
			c.missingFields(built)
		}
	})
	return built
}

// fieldValue checks what is stored in a field of a record of the given type.
func (c *checker) fieldValue(field *types.Field, record *types.Type, e ast.Expr) typed.Expr {
	if len(field.Vars) == 0 {
		return c.argument(e, because(c.fieldType(field, record), declared, field.Span))
	}
	c.level++
	copies, rigid := c.store.RigidInstances(c.level, field.Vars, field.Record, field.Type)
	c.store.Unify(copies[0], record, source.Span{})
	value := c.argument(e, because(copies[1], declared, field.Span))
	c.level--
	c.requirePolymorphic(value, copies[1], rigid)
	return value
}

// copiedFields relates the types of { e with ... } and of e. They may differ in
// a parameter that only the new fields use.
func (c *checker) copiedFields(e *ast.Record, built *typed.Record, from *types.Type) {
	original := c.instance(built.Decl.Fields[0].Record)
	for i, field := range built.Decl.Fields {
		if built.Fields[i] == nil && len(built.Decl.Params) > 0 {
			c.store.Unify(c.fieldType(field, original), c.fieldType(field, built.Type), e.Loc)
		}
	}
	c.expect(e.Base, from, want{t: original})
	if !slices.Contains(built.Fields, nil) {
		c.warnf(uselessWith, e.Base.Span(), "every field is given, so nothing is copied from this record").Hintf("remove `%s with`", excerpt(e.Base.Span(), "...")).
			Replace(e.Base.Span().To(e.Fields[0].Field.Span().Before()), "")
	}
}

func (c *checker) missingFields(built *typed.Record) {
	var missing []string
	for i, field := range built.Decl.Fields {
		if built.Fields[i] == nil {
			missing = append(missing, field.Name)
		}
	}
	if len(missing) > 0 {
		d := c.errorf(built.Span, "this record lacks the %s %s", plural(len(missing), "field"), listOf(missing, "and"))
		c.noteDefinition(d, built.Decl).Hintf("give every field a value, or copy the others from a record: `{ r with ... }`")
	}
}

// accessed checks the r.x of a read or an assignment. The field is nil after an error.
func (c *checker) accessed(record ast.Expr, path ast.Path) (typed.Expr, *types.Type, *types.Field) {
	failures := c.failures
	checked, t := c.recordOperand(record)
	if c.failures > failures && definitionOf(t) == nil {
		return checked, t, nil
	}
	if head := t.Head(); head.Kind != types.Var && (head.Kind != types.Named || head.Decl.Kind != types.Record) && c.peek(types.Fields, path) == nil {
		c.notARecord(record, t, path)
		return checked, t, nil
	}
	fields := c.findFields([]ast.Path{path}, t, false)
	if fields == nil {
		return checked, t, nil
	}
	own := c.instance(fields[0].Record)
	c.expect(record, t, because(own, declared, fields[0].Span))
	return checked, own, fields[0]
}

func (c *checker) field(e *ast.Field, w want) typed.Expr {
	record, t, field := c.accessed(e.Record, e.Field)
	if field == nil {
		return c.bad(e.Loc, w.t)
	}
	return &typed.Field{Node: c.result(e, c.fieldType(field, t), w), Record: record, Field: field}
}

func (c *checker) setField(e *ast.SetField, w want) typed.Expr {
	record, t, field := c.accessed(e.Record, e.Field)
	switch {
	case field == nil:
		c.discard(e.Value)
		return c.bad(e.Loc, w.t)
	case !field.Mutable:
		d := c.noteDefinition(c.errorf(e.Field.Span(), "the field `%s` is not mutable", field.Name), field)
		if isUsers(field.Span) {
			d.Hintf("declare it as `mutable %s`, or make a new record with `{ r with %s = ... }`", field.Name, field.Name).
				Replace(field.Span.Before(), "mutable ")
		}
	case field.Decl.Private:
		c.privateType(e.Loc, field.Decl, "changed")
	}
	value := c.fieldValue(field, t, e.Value)
	return &typed.SetField{Node: c.result(e, c.builtin(types.Unit), w), Record: record, Field: field, Value: value}
}

func (c *checker) recordPattern(p *ast.RecordPattern, t *types.Type, vars *patternVars) typed.Pattern {
	paths := make([]ast.Path, len(p.Fields))
	for i, f := range p.Fields {
		paths[i] = f.Field
	}
	var fields []*types.Field
	if len(paths) > 0 {
		fields = c.findFields(paths, t, false)
	}
	if fields == nil {
		for _, f := range p.Fields {
			c.unknownPattern(f.Pattern, vars)
		}
		return c.bad(p.Loc, t)
	}
	d, own := fields[0].Decl, c.instance(fields[0].Record)
	record := &typed.RecordPattern{Node: c.matching(p, own, t), Decl: d, Fields: make([]typed.Pattern, len(d.Fields))}
	written := make([]ast.Pattern, len(d.Fields))
	for i, field := range fields {
		written[field.Index] = p.Fields[i].Pattern
	}
	for i, field := range d.Fields {
		if t := c.fieldType(field, own); written[i] != nil {
			record.Fields[i] = c.pattern(written[i], t, vars)
		} else {
			record.Fields[i] = &typed.AnyPattern{Node: typed.Node{Span: p.Loc, Type: t}}
		}
	}
	return record
}
