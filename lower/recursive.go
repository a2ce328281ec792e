package lower

import (
	"slices"

	"pocaml/internal/ir"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// A let rec may define more than functions. The checker has made sure that such a right side only
// stores the names being defined, so each name can be bound early to an empty stand-in of the right
// form. When the real value has been computed, it is copied into the stand-in.

func (g *gen) letRec(bindings []*typed.Binding) {
	var functions, others []*typed.Binding
	var fills []func()
	for _, b := range bindings {
		if isFunction(b) {
			functions = append(functions, b)
		} else if fill := g.standIn(b); fill != nil {
			fills = append(fills, fill)
		} else {
			others = append(others, b)
		}
	}
	// The other values come first. Only a flat array or record of floats could mention a name that
	// is not ready, and then only in a part that it does not keep.
	for _, b := range slices.Concat(functions, others) {
		id := b.Pattern.(*typed.VarPattern).Ident
		g.scope.idents[id] = &binding{pending: func() *binding {
			g.abandon(id.Span, "using `%s` in the definition of floats in the same `let rec` is not supported", id.Name)
			return nil
		}}
	}
	for _, b := range others {
		g.letOne(b, false, b.Span)
	}
	g.defineFunctions(g.declareFunctions(functions))
	for _, fill := range fills {
		fill()
	}
}

// standIn binds the name of b, and returns the function that completes its value. It returns nil
// if the form of that value is not known.
func (g *gen) standIn(b *typed.Binding) (fill func()) {
	defer g.relocate(g.locate(b.Span))
	id := b.Pattern.(*typed.VarPattern).Ident
	final := finalExpr(b.Expr, map[*typed.Ident]typed.Expr{})
	empty, copyFrom := g.emptyLike(final, g.shape(b.Expr.Base().Type))
	if empty == nil {
		empty, copyFrom = g.foregone(final), func(ir.Atom) {}
	}
	if empty == nil {
		return nil
	}
	g.bind(id, empty)
	return func() {
		defer g.relocate(g.locate(b.Span))
		copyFrom(g.initialiser(b.Expr, id.Name))
	}
}

// finalExpr returns the part of e that makes its value. It notes the local names that it passes.
func finalExpr(e typed.Expr, locals map[*typed.Ident]typed.Expr) typed.Expr {
	switch e := e.(type) {
	case *typed.Let:
		for _, b := range e.Bindings {
			if name, ok := b.Pattern.(*typed.VarPattern); ok {
				locals[name.Ident] = finalExpr(b.Expr, locals)
			}
		}
		return finalExpr(e.Body, locals)
	case *typed.LetItem:
		return finalExpr(e.Body, locals)
	case *typed.Sequence:
		return finalExpr(e.Items[len(e.Items)-1], locals)
	case *typed.Var:
		if local := locals[e.Path.Root]; local != nil {
			return local
		}
	case *typed.Construct:
		if e.Constructor.Inline != nil {
			return finalExpr(e.Args[0], locals)
		}
	}
	return e
}

// emptyLike makes a stand-in for the value of e, and the function that copies a value into it.
func (g *gen) emptyLike(e typed.Expr, shape *ir.Shape) (empty ir.Atom, copyFrom func(ir.Atom)) {
	switch e := e.(type) {
	case *typed.Fun:
		return g.forwarder(len(uncurry(e).params))
	case *typed.Tuple:
		return g.emptyBox(shape, 0, make([]bool, len(e.Items)))
	case *typed.List:
		return g.emptyBox(shape, 0, make([]bool, 2))
	case *typed.Variant:
		if e.Arg != nil {
			return g.emptyBox(shape, 0, make([]bool, 2))
		}
	case *typed.Construct:
		if size := len(e.Args); size > 0 {
			if e.Constructor.Extension {
				size++
			}
			return g.emptyBox(shape, e.Constructor.Tag, make([]bool, size))
		}
	case *typed.Record:
		if !e.Decl.Floats {
			return g.emptyBox(shape, recordTag(e.Decl), mutableSlots(e.Decl))
		}
	case *typed.Array:
		if element := g.elementShape(g.typ(e.Type)); len(e.Items) > 0 && !element.MayBeFloat() {
			return g.emptyArray(element, len(e.Items))
		}
	case *typed.Lazy:
		lazy := g.newLazy(lazyPending, ir.Unit)
		return lazy, func(from ir.Atom) { g.copyFields(lazy, from, []bool{true, true}) }
	case *typed.Apply:
		if g.saturated(e) == "%ref" {
			return g.emptyBox(shape, 0, []bool{true})
		}
	case *typed.Pack:
		if members := e.Layout.Signature().RunTime(); len(members) > 0 {
			return g.emptyBox(shape, 0, make([]bool, len(members)))
		}
	}
	return nil, nil
}

// foregone returns the value of e if it is a constant that is known without running e, or else nil.
func (g *gen) foregone(e typed.Expr) ir.Atom {
	switch e := e.(type) {
	case *typed.While, *typed.For, *typed.SetField:
		return ir.Unit
	case *typed.Literal, *typed.Format, *typed.Variant:
		return g.value(e)
	case *typed.Construct:
		if !e.Constructor.Extension {
			return g.value(e)
		}
	case *typed.Array:
		if len(e.Items) == 0 {
			return g.value(e)
		}
	}
	return nil
}

// mutableSlots says which fields of a record's box can change.
func mutableSlots(d *types.Decl) []bool {
	mutable := make([]bool, slot(d.Fields[len(d.Fields)-1])+1)
	for _, f := range d.Fields {
		mutable[slot(f)] = f.Mutable
	}
	return mutable
}

func (g *gen) emptyBox(shape *ir.Shape, tag int, mutable []bool) (ir.Atom, func(ir.Atom)) {
	box := g.Value(shape, &ir.Prim{Op: ir.AllocMutable, Args: slices.Repeat([]ir.Atom{ir.Unit}, len(mutable)), Index: tag})
	return box, func(from ir.Atom) { g.copyFields(box, from, mutable) }
}

func (g *gen) copyFields(box, from ir.Atom, mutable []bool) {
	for i := range mutable {
		read, write := ir.Field, ir.Patch
		if mutable[i] {
			read, write = ir.MutableField, ir.SetField
		}
		g.store(write, ir.Any, box, i, g.load(read, ir.Any, from, i))
	}
}

func (g *gen) emptyArray(element *ir.Shape, length int) (ir.Atom, func(ir.Atom)) {
	array := g.copyArray(element, newTemplate(element, length).atom)
	return array, func(from ir.Atom) {
		zero := ir.Int(0)
		g.callLibrary("Array", "blit", []*ir.Shape{element}, ir.Imm, from, zero, array, zero, ir.Int(length))
	}
}

// forwarder makes a function that calls another, which is supplied later.
func (g *gen) forwarder(arity int) (ir.Atom, func(ir.Atom)) {
	cell := g.Value(ir.Other, &ir.Prim{Op: ir.AllocMutable, Args: []ir.Atom{ir.Unit}})
	g.name(cell, "forward")
	f := g.closure("", slices.Repeat([]*ir.Shape{ir.Any}, arity), ir.Any, func(g *gen, args []ir.Atom) {
		g.call(tail, g.load(ir.MutableField, ir.Other, cell, 0), args, ir.Any)
	})
	return f, func(function ir.Atom) { g.store(ir.SetField, ir.Other, cell, 0, function) }
}
