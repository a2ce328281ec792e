package lower

import (
	"slices"

	"pocaml/internal/ir"
	"pocaml/internal/known"
	"pocaml/internal/typed"
)

// A literal list or array up to these lengths is written out item by item. A longer one starts as
// a single static array, which costs LLVM next to nothing.
const (
	longArray = 32
	longList  = 256
)

func (g *gen) list(e *typed.List) ir.Atom {
	if len(e.Items) > longList {
		return g.longList(g.shape(e.Items[0].Base().Type), e.Items)
	}
	var list ir.Atom = ir.Int(0)
	for _, item := range slices.Backward(g.operands(e.Items)) {
		list = g.block(ir.Other, 0, item, list)
	}
	return list
}

func (g *gen) longList(element *ir.Shape, items []typed.Expr) ir.Atom {
	array, static := g.longArray(element, items)
	toList := func(g *gen) ir.Atom {
		return g.callLibrary(known.ArrayToList, []*ir.Shape{element}, ir.Other, array)
	}
	if !static {
		return toList(g)
	}
	// Like any other constant, the list is made once.
	var list ir.Atom
	g.shelves[0].add(g.lowerer, context{scope: g.scope, path: g.path, global: true}, func(g *gen) {
		list = toList(g)
		g.name(list, "list")
	})
	return list
}

func (g *gen) array(element *ir.Shape, items []typed.Expr) ir.Atom {
	if len(items) == 0 {
		return &ir.Block{}
	}
	if len(items) <= longArray {
		return g.Value(ir.Array(element), &ir.Prim{Op: ir.AllocArray, Args: g.operands(items), Shape: element})
	}
	array, static := g.longArray(element, items)
	if static {
		return g.copyArray(element, array)
	}
	return array
}

func (g *gen) makeArray(element *ir.Shape, length int, item ir.Atom) ir.Atom {
	return g.callLibrary(known.ArrayMake, []*ir.Shape{element}, ir.Array(element), ir.Int(length), item)
}

func (g *gen) copyArray(element *ir.Shape, array ir.Atom) ir.Atom {
	return g.callLibrary(known.ArrayCopy, []*ir.Shape{element}, ir.Array(element), array)
}

// longArray puts the constant items in a static array. If there are others, it copies that array,
// and stores each as soon as it is computed so that few values are live at once.
func (g *gen) longArray(element *ir.Shape, items []typed.Expr) (array ir.Atom, static bool) {
	if len(items) > longList {
		if array = g.tabulate(element, items); array != nil {
			return array, false
		}
	}
	template := newTemplate(element, len(items))
	g.inOrder(len(items), func(i int) {
		item := g.value(items[i])
		if template.set(i, item) {
			return
		}
		switch {
		case array != nil:
		case template.atom != nil:
			array = g.copyArray(element, template.atom)
		default:
			array = g.makeArray(element, len(items), item)
		}
		g.Let(&ir.Prim{Op: ir.ArraySet, Args: []ir.Atom{array, ir.Int(i), item}, Shape: element})
	})
	if array == nil {
		return template.atom, true
	}
	return array, false
}

// A template is a static array that is being filled in. It has no atom if only the running program
// can tell whether the array is flat.
type template struct{ atom ir.Atom }

func newTemplate(element *ir.Shape, length int) template {
	switch {
	case element == ir.Float:
		return template{&ir.FloatBlock{Fields: make([]ir.Double, length)}}
	case element.Unknown():
		return template{}
	}
	return template{&ir.Block{Fields: slices.Repeat([]ir.Atom{ir.Unit}, length)}}
}

// set stores an item if it is a constant, and reports whether it was.
func (t template) set(i int, item ir.Atom) bool {
	switch array := t.atom.(type) {
	case *ir.FloatBlock:
		if boxed, ok := item.(*ir.Boxed); ok {
			array.Fields[i], ok = boxed.Raw.(ir.Double)
			return ok
		}
	case *ir.Block:
		if !isVariable(item) {
			array.Fields[i] = item
			return true
		}
	}
	return false
}
