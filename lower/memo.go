package lower

import (
	"slices"

	"pocaml/internal/ir"
	"pocaml/internal/known"
)

// hashedLeaves is how many numbers and strings Hashtbl.hash looks at.
const hashedLeaves = 10

// A memoTable holds the results of a let[@memo] function. It is made where the function is
// defined, and lives as long as the function does.
type memoTable struct {
	table ir.Atom
	key   *ir.Shape
}

func (g *gen) newMemoTable(d definition) *memoTable {
	parts := make([]*ir.Shape, len(d.code.Params))
	for i, p := range d.code.Params {
		parts[i] = withoutParams(p.Shape)
	}
	m := &memoTable{table: g.callLibrary(known.MemoCreate, nil, ir.Other, ir.Unit), key: parts[0]}
	if len(parts) > 1 {
		m.key = ir.Tuple(parts...)
	}
	g.name(m.table, d.name+"_table")
	return m
}

// withoutParams forgets type variables, since all instances of a function share one table.
func withoutParams(s *ir.Shape) *ir.Shape {
	if s.Kind == ir.KindParam {
		return ir.Any
	}
	if len(s.Parts) == 0 {
		return s
	}
	plain := &ir.Shape{Kind: s.Kind}
	for _, part := range s.Parts {
		plain.Parts = append(plain.Parts, withoutParams(part))
	}
	return plain
}

// memoisedBody looks the arguments up, and runs the function's body only if they are new.
func (g *gen) memoisedBody(d definition, args []ir.Atom) {
	key, result := args[0], d.code.Results[0]
	if len(args) > 1 {
		key = g.block(d.memo.key, 0, slices.Clone(args)...)
	}
	var hash ir.Atom
	if leaves(d.memo.key) <= hashedLeaves {
		hash = g.Value(ir.Imm, &ir.Prim{Op: ir.Hash, Args: []ir.Atom{key}, Shape: d.memo.key})
	} else {
		hash = g.callLibrary(known.MemoDeepHash, nil, ir.Imm, key)
	}
	typeArgs := []*ir.Shape{d.memo.key}
	found := g.callLibrary(known.MemoFind, typeArgs, ir.Other, d.memo.table, hash, key)
	missing, present := g.target(), g.target()
	g.branch(g.Prim(ir.IsImm, found), missing, present)
	g.reach(present)
	g.deliver(tail, g.Field(result, found, 0))

	g.reach(missing)
	body := g.closure(d.name, nil, result, func(g *gen, _ []ir.Atom) { g.functionBody(tail, d.lambda, args) })
	value := g.Value(result, &ir.Call{Callee: body})
	g.callLibrary(known.MemoAdd, nil, ir.Imm, d.memo.table, hash, key, value)
	g.deliver(tail, value)
}

// leaves returns how many numbers and strings a value has, or more than hashedLeaves if any number.
func leaves(s *ir.Shape) int {
	switch {
	case s.Kind == ir.KindTuple:
		sum := 0
		for _, part := range s.Parts {
			sum += leaves(part)
		}
		return sum
	case s == ir.Imm || s == ir.Str || s.Unboxed() != nil:
		return 1
	}
	return hashedLeaves + 1
}
