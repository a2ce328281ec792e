// Package optimize rewrites a program so that it does less work. Each exported function is one
// row of the pass table.
//
// Input and output: a whole program whose functions are still nested.
// Invariants: effects keep their order, a tail call takes no stack, and a call that is not a
// tail call never becomes one, so runaway recursion still overflows the stack. A box whose
// identity a program could observe with == is neither copied nor merged (see identity.go).
//
// Most rows make one local change and rely on a later Inline or Fold to clean up after it. For
// example, FlattenParams passes a tuple's fields and builds the tuple again on the other side;
// folding then reads the fields straight from the parameters, and pruning drops the tuple.
package optimize

import (
	"slices"

	"pocaml/internal/ir"
)

// A table holds a T for every variable, zero at first. Its entries never move.
type table[T any] struct{ pages []*[pageSize]T }

const pageSize = 256

func (t *table[T]) of(v *ir.Var) *T {
	page := v.ID / pageSize
	for page >= len(t.pages) {
		t.pages = append(t.pages, nil)
	}
	if t.pages[page] == nil {
		t.pages[page] = new([pageSize]T)
	}
	return &t.pages[page][v.ID%pageSize]
}

// definitions records the primitive that defines each variable.
type definitions struct{ table[*ir.Prim] }

// prim returns the primitive that computed a, or nil.
func (d *definitions) prim(a ir.Atom) *ir.Prim {
	if v, ok := a.(*ir.Var); ok {
		return *d.of(v)
	}
	return nil
}

// madeBy returns the primitive that computed a if it is an op, or nil.
func (d *definitions) madeBy(op ir.Primitive, a ir.Atom) *ir.Prim {
	if prim := d.prim(a); prim != nil && prim.Op == op {
		return prim
	}
	return nil
}

func findDefinitions(p *ir.Program) *definitions {
	d := &definitions{}
	ir.WalkAll(&p.Main, func(at *ir.Expr) {
		if let, prim := primAt(*at); prim != nil && len(let.Vars) == 1 {
			*d.of(let.Vars[0]) = prim
		}
	})
	return d
}

// primAt takes apart a node that runs a primitive. For any other node the primitive is nil.
func primAt(e ir.Expr) (*ir.Let, *ir.Prim) {
	let, ok := e.(*ir.Let)
	if !ok {
		return nil, nil
	}
	prim, _ := let.Op.(*ir.Prim)
	return let, prim
}

// calleeOf returns the function that a node calls directly, or nil.
func calleeOf(e ir.Expr) *ir.Func {
	if call := ir.CallOf(e); call != nil {
		return call.Known()
	}
	return nil
}

// functions lists a program's functions, each after those in the LetRecs before it.
func functions(p *ir.Program) []*ir.Func {
	var all []*ir.Func
	ir.WalkAll(&p.Main, func(at *ir.Expr) {
		if rec, ok := (*at).(*ir.LetRec); ok {
			all = append(all, rec.Funcs...)
		}
	})
	return all
}

// nodesOf lists the addresses of the nodes of one function for which keep holds, last first. In
// that order a pass can replace each node, or insert steps before it, and leave the rest valid.
func nodesOf(body *ir.Expr, keep func(ir.Expr) bool) []*ir.Expr {
	return collect(ir.Walk, body, keep)
}

// allNodes is like nodesOf for the whole program.
func allNodes(p *ir.Program, keep func(ir.Expr) bool) []*ir.Expr {
	return collect(ir.WalkAll, &p.Main, keep)
}

func collect(walk func(*ir.Expr, func(*ir.Expr)), body *ir.Expr, keep func(ir.Expr) bool) []*ir.Expr {
	var found []*ir.Expr
	walk(body, func(at *ir.Expr) {
		if keep(*at) {
			found = append(found, at)
		}
	})
	slices.Reverse(found)
	return found
}

// insertBefore puts the steps that write emits ahead of the node at the given address.
func insertBefore(p *ir.Program, at *ir.Expr, write func(b *ir.Builder)) {
	node := *at
	b := &ir.Builder{Program: p, Hole: at, At: ir.SiteOf(node)}
	write(b)
	b.End(node)
}

// replaceLet puts the steps that write emits in the place of a Let. They must bind its variables.
func replaceLet(p *ir.Program, at *ir.Expr, write func(b *ir.Builder, let *ir.Let)) {
	let := (*at).(*ir.Let)
	b := &ir.Builder{Program: p, Hole: at, At: let.At}
	write(b, let)
	b.End(let.Body)
}

// renamed returns fresh variables with the names and shapes of the given ones.
func renamed(p *ir.Program, vars []*ir.Var) []*ir.Var {
	fresh := make([]*ir.Var, len(vars))
	for i, v := range vars {
		fresh[i] = p.NewVar(v.Name, v.Shape)
	}
	return fresh
}

// temporaries returns a fresh variable for each shape.
func temporaries(p *ir.Program, shapes []*ir.Shape) []*ir.Var {
	vars := make([]*ir.Var, len(shapes))
	for i, shape := range shapes {
		vars[i] = p.NewVar("", shape)
	}
	return vars
}

func atoms(vars []*ir.Var) []ir.Atom {
	list := make([]ir.Atom, len(vars))
	for i, v := range vars {
		list[i] = v
	}
	return list
}

// without returns the items whose index is not marked.
func without[T any](items []T, marked []bool) []T {
	kept := make([]T, 0, len(items))
	for i, item := range items {
		if !marked[i] {
			kept = append(kept, item)
		}
	}
	return kept
}

func isVar(a ir.Atom) bool {
	_, ok := a.(*ir.Var)
	return ok
}

// copyOp returns a copy of a step with its operands changed.
func copyOp(op ir.Op, change func(ir.Atom) ir.Atom) ir.Op {
	switch op := op.(type) {
	case *ir.Prim:
		return &ir.Prim{Op: op.Op, Args: mapAtoms(op.Args, change), Index: op.Index, Shape: op.Shape, Unique: op.Unique}
	case *ir.Call:
		return copyCall(op, change)
	case *ir.Try:
		return &ir.Try{Call: copyCall(op.Call, change), Only: mapAtoms(op.Only, change)}
	case *ir.CCall:
		return &ir.CCall{Name: op.Name, Args: mapAtoms(op.Args, change), Effect: op.Effect}
	default: // an Instance is gone before anything is copied, and closures are made afterwards
		panic(ir.Unexpected(op))
	}
}

func copyCall(call *ir.Call, change func(ir.Atom) ir.Atom) *ir.Call {
	return &ir.Call{Callee: change(call.Callee), Args: mapAtoms(call.Args, change)}
}

func mapAtoms(list []ir.Atom, change func(ir.Atom) ir.Atom) []ir.Atom {
	changed := slices.Clone(list)
	for i, a := range changed {
		changed[i] = change(a)
	}
	return changed
}
