package flow

import (
	"testing"

	"pocaml/internal/ir"
)

func TestRepeatedFollowsJumpsNotNesting(t *testing.T) {
	p := &ir.Program{}
	b := &ir.Builder{Program: p, Hole: &p.Main}
	steps := map[string]ir.Expr{}
	step := func(b *ir.Builder, name string) ir.Atom {
		at := b.Hole
		result := b.Prim(ir.Opaque, ir.Unit)
		steps[name] = *at
		return result
	}
	loop := func(b *ir.Builder) (*ir.Label, *ir.Builder) {
		label := b.Join()
		label.Loop = true
		b.Jump(label)
		return label, b.Into(&label.Body)
	}

	step(b, "before")
	outer, b := loop(b)
	stay, leave := b.If(step(b, "outer test"))
	step(leave, "after")
	leave.End(&ir.Return{Values: []ir.Atom{ir.Unit}})
	latch := stay.Join()
	step(stay, "before inner")
	inner, b := loop(stay)
	stay, leave = b.If(step(b, "inner test"))
	stay.Jump(inner)
	step(leave, "after inner")
	leave.Jump(latch)
	b = b.Into(&latch.Body)
	step(b, "latch")
	b.Jump(outer)

	repeated := Repeated(p.Main)
	for name, node := range steps {
		if want := name != "before" && name != "after"; repeated[node] != want {
			t.Errorf("%s: repeated = %v, want %v", name, repeated[node], want)
		}
	}
}
