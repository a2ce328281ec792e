package lower

import (
	"slices"

	"pocaml/internal/ir"
	"pocaml/internal/known"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// A let rec may define more than functions. The checker has made sure that such a right side only
// stores the names being defined, and has found the expression that makes its value. So each name can
// be bound early to an empty stand-in of the right form. When the real value has been computed, it is
// copied into the stand-in.

func (g *gen) letRec(bindings []*typed.Binding) {
	group := map[*typed.Ident]bool{}
	for _, b := range bindings {
		group[definedBy(b)] = true
	}
	// The order is OCaml's: the values of unknown form, then the functions, then the other values. One
	// of those that needs nothing of the group, and follows only its like, can do without a stand-in.
	var unknown, independent, functions, others []*typed.Binding
	for _, b := range bindings {
		switch {
		case isFunction(b):
			functions = append(functions, b)
		case b.Maker == nil:
			unknown = append(unknown, b)
		case len(others) == 0 && !mentions(b.Expr, group):
			independent = append(independent, b)
		default:
			others = append(others, b)
		}
	}
	for _, b := range slices.Concat(unknown, independent) {
		g.letOne(b, false, b.Span)
	}
	var fills []func()
	var flat []*typed.Binding
	for _, b := range others {
		if fill := g.standIn(b); fill != nil {
			fills = append(fills, fill)
		} else {
			flat = append(flat, b)
		}
	}
	// What has no stand-in holds no values, as a record of floats does. It can mention the group only
	// in parts that it drops, so anything will do for the names that are not ready.
	for _, b := range slices.Concat(functions, flat) {
		g.scope.idents[definedBy(b)] = &binding{atom: ir.Unit}
	}
	for _, b := range flat {
		g.letOne(b, false, b.Span)
	}
	g.defineFunctions(g.declareFunctions(functions))
	for _, fill := range fills {
		fill()
	}
}

func definedBy(b *typed.Binding) *typed.Ident { return b.Pattern.(*typed.VarPattern).Ident }

func mentions(e typed.Expr, names map[*typed.Ident]bool) (found bool) {
	if v, ok := e.(*typed.Var); ok {
		return names[v.Path.Root]
	}
	typed.Children(e, func(child typed.Expr) { found = found || mentions(child, names) })
	return found
}

// standIn binds the name of b, and returns the function that completes its value. It returns nil
// if that value holds no others.
func (g *gen) standIn(b *typed.Binding) (fill func()) {
	defer g.relocate(g.locate(b.Span))
	empty, copyFrom := g.emptyLike(b.Maker)
	if empty == nil {
		empty, copyFrom = g.foregone(b.Maker), func(ir.Atom) {}
	}
	if empty == nil {
		return nil
	}
	g.bind(definedBy(b), empty)
	return func() {
		defer g.relocate(g.locate(b.Span))
		copyFrom(g.initialiser(b.Expr, definedBy(b).Name))
	}
}

// emptyLike makes a stand-in for the value of e, and the function that copies a value into it.
func (g *gen) emptyLike(e typed.Expr) (empty ir.Atom, copyFrom func(ir.Atom)) {
	switch e := e.(type) {
	case *typed.Fun:
		return g.emptyFunction(len(uncurry(e).params))
	case *typed.Tuple:
		return g.emptyBox(0, make([]bool, len(e.Items)))
	case *typed.List:
		return g.emptyBox(0, make([]bool, 2))
	case *typed.Variant:
		if e.Arg != nil {
			return g.emptyBox(0, make([]bool, 2))
		}
	case *typed.Construct:
		if inline := e.Constructor.Inline; inline != nil {
			return g.emptyBox(e.Constructor.Tag, mutableSlots(inline))
		}
		if size := len(e.Args); size > 0 {
			if e.Constructor.Extension {
				size++
			}
			return g.emptyBox(e.Constructor.Tag, make([]bool, size))
		}
	case *typed.Record:
		if !e.Decl.Floats {
			return g.emptyBox(recordTag(e.Decl), mutableSlots(e.Decl))
		}
	case *typed.Array:
		if element := g.elementShape(g.typ(e.Type)); len(e.Items) > 0 && !element.MayBeFloat() {
			return g.emptyArray(element, len(e.Items))
		}
	case *typed.Lazy:
		lazy := g.newLazy(lazyPending, ir.Unit)
		return lazy, func(from ir.Atom) { g.copyFields(lazy, from, []bool{true, true}) }
	case *typed.Apply:
		if slices.Contains(e.Args, nil) {
			return g.emptyFunction(1)
		}
		return g.emptyBox(0, []bool{true}) // ref
	case *typed.Pack:
		if g.concrete(g.layout(e.Layout)).Functor() != nil {
			return g.emptyFunction(1)
		}
		if members := g.concrete(g.layout(e.Layout)).Signature().RunTime(); len(members) > 0 {
			return g.emptyBox(0, make([]bool, len(members)))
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

// emptyBox makes a box whose fields are not yet of their types, so it has no shape that would tell them.
func (g *gen) emptyBox(tag int, mutable []bool) (ir.Atom, func(ir.Atom)) {
	fields := slices.Repeat([]ir.Atom{ir.Unit}, len(mutable))
	box := g.Value(ir.Other, &ir.Prim{Op: ir.AllocMutable, Args: fields, Index: tag})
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
		g.callLibrary(known.ArrayBlit, []*ir.Shape{element}, ir.Imm, from, zero, array, zero, ir.Int(length))
	}
}

func (g *gen) emptyFunction(arity int) (ir.Atom, func(ir.Atom)) {
	f, ref := g.forwarder(arity, ir.Unit)
	return f, func(function ir.Atom) { g.store(ir.SetField, ir.Other, ref, 0, function) }
}

// forwarder makes a function that calls whatever a new ref holds.
func (g *gen) forwarder(arity int, first ir.Atom) (f *ir.Var, ref ir.Atom) {
	ref = g.Value(ir.Other, &ir.Prim{Op: ir.AllocMutable, Args: []ir.Atom{first}})
	g.name(ref, "forward")
	return g.closure("", slices.Repeat([]*ir.Shape{ir.Any}, arity), ir.Any, func(g *gen, args []ir.Atom) {
		g.call(tail, g.load(ir.MutableField, ir.Other, ref, 0), args, ir.Any)
	}), ref
}
