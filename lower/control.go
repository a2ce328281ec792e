package lower

import (
	"pocaml/internal/ir"
	"pocaml/internal/typed"
)

// A target is code that is still to be written, and the jumps that lead there. If there turns out
// to be only one, the code is written in its place. Otherwise a Join is put around everything
// written since the target was made. So a target is entered once, after its last jump.
type target struct {
	anchor *ir.Expr
	params []*ir.Shape
	jumps  []pendingJump
	cast   *pendingCast // if set, the value is cast and returned instead: see casts.go
	hole   *hole        // if set, the value is stored there instead: see modcons.go
}

type pendingJump struct {
	hole *ir.Expr
	args []ir.Atom
}

// tail is the destination of a value that the function returns. Any other is a target with one
// parameter, or with none if the value is not wanted.
var tail = new(target)

func (g *gen) target(params ...*ir.Shape) *target { return &target{anchor: g.Hole, params: params} }

// jump ends the code by going to t.
func (g *gen) jump(t *target, args ...ir.Atom) {
	if g.Hole != &g.nowhere {
		t.jumps = append(t.jumps, pendingJump{g.Hole, args})
	}
	g.Hole = &g.nowhere
}

// end ends the code with e.
func (g *gen) end(e ir.Expr) { *g.Hole, g.Hole = e, &g.nowhere }

// enter goes on writing at t, and returns the values of its parameters. If no jump leads there,
// what follows is dropped.
func (g *gen) enter(t *target) (args []ir.Atom, reached bool) {
	if len(t.jumps) == 1 {
		g.Hole = t.jumps[0].hole
		return t.jumps[0].args, true
	}
	label := &ir.Label{}
	label.Params, args = g.newVars(t.params)
	if len(t.jumps) == 0 {
		g.Hole = &g.nowhere
		return args, false
	}
	for _, j := range t.jumps {
		*j.hole = &ir.Jump{Label: label, Args: j.args}
	}
	*t.anchor, g.Hole = &ir.Join{Label: label, Body: *t.anchor}, &label.Body
	return args, true
}

// reach enters a target that has no parameters.
func (g *gen) reach(t *target) bool {
	_, reached := g.enter(t)
	return reached
}

// newVars returns fresh variables of the given shapes, both as such and as atoms.
func (g *gen) newVars(shapes []*ir.Shape) (vars []*ir.Var, atoms []ir.Atom) {
	for _, shape := range shapes {
		v := g.program.NewVar("", shape)
		vars, atoms = append(vars, v), append(atoms, v)
	}
	return vars, atoms
}

// deliver ends the code by sending a value to its destination.
func (g *gen) deliver(to *target, value ir.Atom) {
	switch {
	case to == tail:
		g.end(&ir.Return{Values: []ir.Atom{value}})
	case to.cast != nil:
		g.deliver(tail, g.cast(value, to.cast.from, to.cast.to))
	case to.hole != nil:
		g.store(ir.Patch, ir.Any, to.hole.box, to.hole.index, value)
		g.deliver(to.hole.after, ir.Unit)
	case len(to.params) == 0:
		g.jump(to)
	default:
		g.jump(to, value)
	}
}

// joined returns the value that write sends to the destination it is given.
func (g *gen) joined(shape *ir.Shape, write func(to *target)) ir.Atom {
	t := g.target(shape)
	write(t)
	args, _ := g.enter(t)
	return args[0]
}

// branch ends the code by going one of two ways on a boolean.
func (g *gen) branch(condition ir.Atom, yes, no *target) {
	switch condition {
	case ir.True:
		g.jump(yes)
	case ir.False:
		g.jump(no)
	default:
		g.switchTo(condition, []exit{{int64(ir.False), no}}, yes)
	}
}

// An exit is one way out of a switch.
type exit struct {
	value int64
	to    *target
}

// switchTo ends the code by branching on an immediate. If there is no otherwise, an exit matches.
func (g *gen) switchTo(on ir.Atom, exits []exit, otherwise *target) {
	s := &ir.Switch{On: on, Cases: make([]ir.Case, len(exits))}
	g.end(s)
	for i, e := range exits {
		s.Cases[i].Value, g.Hole = e.value, &s.Cases[i].Body
		g.jump(e.to)
	}
	if otherwise != nil {
		g.Hole = &s.Default
		g.jump(otherwise)
	}
}

// condition ends the code by evaluating e and going one of two ways. The boolean operators become
// branches, and make no value.
func (g *gen) condition(e typed.Expr, yes, no *target) {
	call, _ := e.(*typed.Apply)
	switch primitive := g.saturated(call); primitive {
	case "%not":
		g.condition(call.Args[0], no, yes)
	case "%and", "%or":
		second := g.target()
		if primitive == "%and" {
			g.condition(call.Args[0], second, no)
		} else {
			g.condition(call.Args[0], yes, second)
		}
		if g.reach(second) {
			g.condition(call.Args[1], yes, no)
		}
	default:
		g.branch(g.value(e), yes, no)
	}
}

// choose evaluates a condition, and calls the function that writes each way that it can go.
func (g *gen) choose(e typed.Expr, then, otherwise func()) {
	yes, no := g.target(), g.target()
	g.condition(e, yes, no)
	if g.reach(yes) {
		then()
	}
	if g.reach(no) {
		otherwise()
	}
}

// loop starts a loop with the given parameters and first values. Its exit must be a real label and
// not a target, or the code that follows would lie inside the loop.
func (g *gen) loop(params []*ir.Var, first ...ir.Atom) *ir.Label {
	again := g.Join(params...)
	again.Loop = true
	g.end(&ir.Jump{Label: again, Args: first})
	g.Hole = &again.Body
	return again
}

func (g *gen) while(e *typed.While) {
	done := g.Join()
	again := g.loop(nil)
	g.choose(e.Cond, func() {
		g.effect(e.Body)
		g.end(&ir.Jump{Label: again})
	}, func() { g.end(&ir.Jump{Label: done}) })
	g.Hole = &done.Body
}

func (g *gen) forLoop(e *typed.For) {
	from := g.value(e.From)
	g.count(from, g.value(e.To), e.Down, func(counter ir.Atom) {
		if e.Var != nil {
			g.bind(e.Var, counter)
		}
		g.effect(e.Body)
	})
}

// count repeats the code that body writes, for each integer from one to another. It tests the
// counter before stepping it, so that it cannot overflow at max_int.
func (g *gen) count(from, limit ir.Atom, down bool, body func(counter ir.Atom)) {
	within, before, step := ir.IntLe, ir.IntLt, ir.IntAdd
	if down {
		within, before, step = ir.IntGe, ir.IntGt, ir.IntSub
	}
	done := g.Join()
	enter, skip := g.If(g.Prim(within, from, limit))
	skip.Jump(done)

	g.Hole = enter.Hole
	counter := g.program.NewVar("", ir.Imm)
	again := g.loop([]*ir.Var{counter}, from)
	body(counter)
	more, last := g.If(g.Prim(before, counter, limit))
	more.Jump(again, more.Prim(step, counter, ir.Int(1)))
	last.Jump(done)
	g.Hole = &done.Body
}
