package codegen

import (
	"fmt"

	llvm "github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/enum"
	"github.com/llir/llvm/ir/value"

	"pocaml/internal/ir"
)

// bind gives a variable its value, or a cell its first content.
func (e *emitter) bind(v *ir.Var, x operand) {
	e.name(x.value, v.Name)
	if !v.Cell {
		e.locals[v] = x
	} else if !e.stored[v] {
		slot := llvm.NewAlloca(formOf(v.Shape).typ())
		entry := e.f.code.Blocks[0]
		entry.Insts = append(entry.Insts, slot)
		e.cells[v] = slot
	}
	if v.Cell || e.stored[v] {
		e.write(v, x)
	}
}

// name lends a variable's name to the instruction or parameter that computes it.
func (e *emitter) name(v value.Value, name string) {
	local, ok := v.(interface {
		IsUnnamed() bool
		SetName(string)
	})
	if ok && name != "" && local.IsUnnamed() {
		e.names++
		local.SetName(fmt.Sprint(readable(name), ".", e.names))
	}
}

func (e *emitter) write(v *ir.Var, x operand) {
	content := e.as(x, formOf(v.Shape))
	if e.stored[v] {
		e.storeShared(content, e.variable(v), classGlobal, v.Cell)
	} else {
		e.add(&llvm.InstStore{Src: content, Dst: e.cells[v]})
	}
}

func (e *emitter) read(v *ir.Var) operand {
	if x, ok := e.locals[v]; ok {
		return x
	}
	f := formOf(v.Shape)
	switch {
	case e.cells[v] != nil:
		return operand{value: e.add(llvm.NewLoad(f.typ(), e.cells[v])), form: f, defined: e.clock}
	case !e.stored[v]:
		panic(fmt.Sprintf("%s/%d is unbound in %s", v.Name, v.ID, e.f.symbol))
	case v.Cell:
		return e.loadShared(f, e.variable(v), classGlobal, enum.AtomicOrderingMonotonic)
	}
	// After a collection, loading it again is cheaper than having saved it.
	return e.once(fact{v, e.collected}, func() operand { return e.load(f, e.variable(v), classGlobal) })
}
