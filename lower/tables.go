package lower

import (
	"slices"

	"pocaml/internal/ir"
	"pocaml/internal/known"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// The items of a very long literal are often one expression with different constants in it, as in
// [| [| 1; 2 |]; [| 3; 4 |]; ... |] or [ entry 1 "a"; entry 2 "b"; ... ]. They cannot be static, but
// a loop over static columns of those constants can make them, with the code of a single item.

// A table is such an expression, with a hole for each column.
type table struct {
	*gen
	holes   []*evaluated
	columns [][]typed.Expr
}

// tabulate makes an array of items with a loop. It returns nil if they do not form a table.
func (g *gen) tabulate(element *ir.Shape, items []typed.Expr) ir.Atom {
	t := &table{gen: g}
	item := t.common(items)
	if _, allConstant := item.(*evaluated); item == nil || allConstant {
		return nil
	}
	row := g.closure("item", []*ir.Shape{ir.Imm}, element, func(g *gen, index []ir.Atom) {
		for i, hole := range t.holes {
			shape := g.shape(hole.Type)
			column, _ := g.longArray(shape, t.columns[i])
			hole.atom = g.Value(shape, &ir.Prim{Op: ir.ArrayGet, Args: []ir.Atom{column, index[0]}, Shape: shape})
		}
		g.into(tail, item)
	})
	compute := func(index ir.Atom) ir.Atom { return g.Value(element, &ir.Call{Callee: row, Args: []ir.Atom{index}}) }
	first, last, step := ir.Int(0), ir.Int(len(items)-1), ir.Int(1)
	if !g.scope.file.leftToRight {
		first, last, step = last, first, -1
	}
	array := g.makeArray(element, len(items), compute(first))
	g.count(first+step, last, step < 0, func(index ir.Atom) {
		g.Let(&ir.Prim{Op: ir.ArraySet, Args: []ir.Atom{array, index, compute(index)}, Shape: element})
	})
	return array
}

// common returns an expression that can stand for each of column, or nil if there is none.
func (t *table) common(column []typed.Expr) typed.Expr {
	first := column[0]
	differs := func(e typed.Expr) bool { return !sameType(e.Base().Type, first.Base().Type, maxTypeDepth) }
	if slices.ContainsFunc(column, differs) {
		return nil
	}
	if !slices.ContainsFunc(column, notConstant) {
		hole := &evaluated{Bad: typed.Bad{Node: *first.Base()}}
		t.holes, t.columns = append(t.holes, hole), append(t.columns, column)
		return hole
	}
	head, parts, rebuild := t.split(first)
	below := make([][]typed.Expr, len(parts))
	for _, e := range column {
		h, others, _ := t.split(e)
		if h == nil || h != head || len(others) != len(parts) || slices.Contains(others, nil) {
			return nil
		}
		for i, part := range others {
			below[i] = append(below[i], part)
		}
	}
	merged := make([]typed.Expr, len(parts))
	for i := range merged {
		if merged[i] = t.common(below[i]); merged[i] == nil {
			return nil
		}
	}
	return rebuild(merged)
}

// split takes e apart into a head, which compares equal for expressions of one form, and parts from
// which rebuild makes it again. The head is nil if e cannot be in a table.
func (t *table) split(e typed.Expr) (head any, parts []typed.Expr, rebuild func([]typed.Expr) typed.Expr) {
	switch e := e.(type) {
	case *typed.Var:
		// What an external or a library function raises is reported at the line that names it.
		b := t.named(e)
		if b.origin == known.Ref || b.external == nil && (b.function() == nil || !b.function().Library) {
			return b, nil, func([]typed.Expr) typed.Expr { return e }
		}
	case *typed.Apply:
		if e.InOrder || e.Adapts {
			break
		}
		return "apply", append([]typed.Expr{e.Fn}, e.Args...), func(parts []typed.Expr) typed.Expr {
			return &typed.Apply{Node: e.Node, Fn: parts[0], Args: parts[1:]}
		}
	case *typed.Tuple:
		return "tuple", e.Items, func(parts []typed.Expr) typed.Expr { return &typed.Tuple{Node: e.Node, Items: parts} }
	case *typed.List:
		return "list", e.Items, func(parts []typed.Expr) typed.Expr { return &typed.List{Node: e.Node, Items: parts} }
	case *typed.Array:
		if len(e.Items) <= longArray {
			return "array", e.Items, func(parts []typed.Expr) typed.Expr {
				return &typed.Array{Node: e.Node, Items: parts}
			}
		}
	case *typed.Record:
		if e.From == nil {
			return e.Decl, e.Fields, func(parts []typed.Expr) typed.Expr {
				return &typed.Record{Node: e.Node, Decl: e.Decl, Fields: parts}
			}
		}
	case *typed.Construct:
		if !e.Constructor.Extension {
			return e.Constructor, e.Args, func(parts []typed.Expr) typed.Expr {
				return &typed.Construct{Node: e.Node, Constructor: e.Constructor, Args: parts}
			}
		}
	}
	return nil, nil, nil
}

// notConstant reports whether e may give anything but static data.
func notConstant(e typed.Expr) bool {
	switch e := e.(type) {
	case *typed.Literal:
		return false
	case *typed.Tuple:
		return slices.ContainsFunc(e.Items, notConstant)
	case *typed.List:
		return len(e.Items) > longList || slices.ContainsFunc(e.Items, notConstant)
	case *typed.Construct:
		return e.Constructor.Extension || slices.ContainsFunc(e.Args, notConstant)
	case *typed.Record:
		return e.From != nil || hasMutableField(e.Decl) || slices.ContainsFunc(e.Fields, notConstant)
	}
	return true
}

// maxTypeDepth bounds the work of comparing two types.
const maxTypeDepth = 8

// sameType reports whether two types are sure to give the same shapes.
func sameType(a, b *types.Type, depth int) bool {
	if a, b = a.Repr(), b.Repr(); a == b {
		return true
	}
	structural := a.Kind == types.Arrow || a.Kind == types.Tuple || a.Kind == types.Named
	return depth > 0 && structural && a.Kind == b.Kind && a.Decl == b.Decl &&
		slices.EqualFunc(a.Args, b.Args, func(a, b *types.Type) bool { return sameType(a, b, depth-1) })
}
