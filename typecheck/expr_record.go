package typecheck

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
	"pocaml/typecheck/advice"
)

// This file checks records and their fields.

// recordOperand checks the r of r.x or { r with ... }.
func (c core) recordOperand(e ast.Expr) (typed.Expr, *types.Type) {
	if v, ok := e.(*ast.Var); ok {
		t := c.fresh()
		checked := c.variable(v, want{Type: t}, true)
		c.recordType(v.Loc, t)
		return checked, t
	}
	return c.infer(e)
}

// record checks { x = a; y = b } and { r with x = a }. The names of the fields choose the type.
func (c core) record(e *ast.Record, w want) typed.Expr {
	built := &typed.Record{Node: typed.Node{Span: e.Loc}}
	known, failures := w.Type, c.report.Failures()
	var from *types.Type
	if e.Base != nil {
		if built.From, from = c.recordOperand(e.Base); types.Definition(known) == nil {
			known = from
		}
	}
	paths := make([]ast.Path, len(e.Fields))
	for i, f := range e.Fields {
		paths[i] = f.Field
	}
	var fields []*types.Field
	if c.report.Failures() == failures && len(paths) > 0 {
		fields = c.findFields(paths, known, e.Base == nil)
	}
	if fields == nil {
		for _, f := range e.Fields {
			c.discard(f.Value)
		}
		return c.bad(e.Loc, w.Type)
	}
	d := fields[0].Decl
	if c.report.CommasBetweenFields(e, d) {
		return c.bad(e.Loc, w.Type)
	}
	if d.Private {
		c.report.PrivateType(e.Loc, d, advice.Built)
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
			c.report.MissingFields(built)
		}
	})
	return built
}

// fieldValue checks what is stored in a field of a record of the given type.
func (c core) fieldValue(field *types.Field, record *types.Type, e ast.Expr) typed.Expr {
	if len(field.Vars) == 0 {
		return c.argument(e, advice.Because(c.fieldType(field, record), advice.Declared, field.Span))
	}
	c.level++
	copies, rigid := c.store.RigidInstances(c.level, field.Vars, field.Record, field.Type)
	c.store.Unify(copies[0], record, source.Span{})
	value := c.argument(e, advice.Because(copies[1], advice.Declared, field.Span))
	c.level--
	c.requirePolymorphic(value, copies[1], rigid)
	return value
}

// copiedFields relates the types of { e with ... } and of e. They may differ in
// a parameter that only the new fields use.
func (c core) copiedFields(e *ast.Record, built *typed.Record, from *types.Type) {
	original := c.instance(built.Decl.Fields[0].Record)
	for i, field := range built.Decl.Fields {
		if built.Fields[i] == nil && len(built.Decl.Params) > 0 {
			c.store.Unify(c.fieldType(field, original), c.fieldType(field, built.Type), e.Loc)
		}
	}
	c.expect(e.Base, from, want{Type: original})
	if !slices.Contains(built.Fields, nil) {
		c.report.UselessWith(e)
	}
}

// accessed checks the r.x of a read or an assignment. The field is nil after an error.
func (c core) accessed(record ast.Expr, path ast.Path) (typed.Expr, *types.Type, *types.Field) {
	failures := c.report.Failures()
	checked, t := c.recordOperand(record)
	if c.report.Failures() > failures && types.Definition(t) == nil {
		return checked, t, nil
	}
	if head := t.Head(); head.Kind != types.Var && (head.Kind != types.Named || head.Decl.Kind != types.Record) &&
		c.peek(types.Fields, path) == nil {
		c.report.NotARecord(record, t, path)
		return checked, t, nil
	}
	fields := c.findFields([]ast.Path{path}, t, false)
	if fields == nil {
		return checked, t, nil
	}
	own := c.instance(fields[0].Record)
	c.expect(record, t, advice.Because(own, advice.Declared, fields[0].Span))
	return checked, own, fields[0]
}

func (c core) field(e *ast.Field, w want) typed.Expr {
	record, t, field := c.accessed(e.Record, e.Field)
	if field == nil {
		return c.bad(e.Loc, w.Type)
	}
	return &typed.Field{Node: c.result(e, c.fieldType(field, t), w), Record: record, Field: field}
}

func (c core) setField(e *ast.SetField, w want) typed.Expr {
	record, t, field := c.accessed(e.Record, e.Field)
	switch {
	case field == nil:
		c.discard(e.Value)
		return c.bad(e.Loc, w.Type)
	case !field.Mutable:
		c.report.NotMutable(e, field)
	case field.Decl.Private:
		c.report.PrivateType(e.Loc, field.Decl, advice.Changed)
	}
	value := c.fieldValue(field, t, e.Value)
	return &typed.SetField{Node: c.result(e, c.builtin(types.Unit), w), Record: record, Field: field, Value: value}
}
