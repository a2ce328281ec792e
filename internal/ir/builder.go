package ir

// A Builder writes code from first step to last, into a hole that moves along with it.
type Builder struct {
	Program *Program
	// Hole is where the next node goes. It is nil once the code has ended.
	Hole *Expr
	// At is the site of the steps that follow.
	At *Site
}

// Into returns a builder like b that writes into another hole.
func (b *Builder) Into(hole *Expr) *Builder {
	return &Builder{Program: b.Program, Hole: hole, At: b.At}
}

// Let appends a step that binds the given variables.
func (b *Builder) Let(op Op, vars ...*Var) {
	let := &Let{Vars: vars, Op: op, At: b.At}
	*b.Hole, b.Hole = let, &let.Body
}

// Value appends a step with one result of the given shape.
func (b *Builder) Value(shape *Shape, op Op) *Var {
	v := b.Program.NewVar("", shape)
	b.Let(op, v)
	return v
}

// Prim appends a primitive that needs no Index or Shape. It returns Unit if there is no result.
func (b *Builder) Prim(op Primitive, args ...Atom) Atom {
	prim, result := &Prim{Op: op, Args: args}, op.Info().Result
	if result == "" {
		b.Let(prim)
		return Unit
	}
	return b.Value(LetterShape(result[0]), prim)
}

// Box appends the boxing of a raw number as the given shape.
func (b *Builder) Box(shape *Shape, raw Atom) *Var {
	return b.Value(shape, &Prim{Op: Box, Args: []Atom{raw}, Shape: shape})
}

// Unbox appends the reading of a boxed number of the given shape.
func (b *Builder) Unbox(shape *Shape, box Atom) *Var {
	return b.Value(shape.Unboxed(), &Prim{Op: Unbox, Args: []Atom{box}, Shape: shape})
}

// Field appends the reading of an immutable field.
func (b *Builder) Field(shape *Shape, box Atom, index int) *Var {
	return b.Value(shape, &Prim{Op: Field, Args: []Atom{box}, Index: index})
}

// LetRec appends the definition of functions.
func (b *Builder) LetRec(funcs ...*Func) {
	rec := &LetRec{Funcs: funcs}
	*b.Hole, b.Hole = rec, &rec.Body
}

// Join appends a new label, to which the code that follows may jump. Its own body is still to be written.
func (b *Builder) Join(params ...*Var) *Label {
	join := &Join{Label: &Label{Params: params}}
	*b.Hole, b.Hole = join, &join.Body
	return join.Label
}

// If ends the code with a two-way branch, and returns a builder for each way.
func (b *Builder) If(condition Atom) (yes, no *Builder) {
	branch := &Switch{On: condition, Cases: []Case{{Value: int64(False)}}}
	b.End(branch)
	return b.Into(&branch.Default), b.Into(&branch.Cases[0].Body)
}

// Jump ends the code with a jump.
func (b *Builder) Jump(label *Label, args ...Atom) { b.End(&Jump{Label: label, Args: args}) }

// End ends the code with e.
func (b *Builder) End(e Expr) { *b.Hole, b.Hole = e, nil }

// NewFunc returns a function with no body yet, and ties it to the variable that names it.
func NewFunc(name *Var, params []*Var, results ...*Shape) *Func {
	name.Func = &Func{Var: name, Params: params, Results: results}
	return name.Func
}
