package lower

import (
	"pocaml/internal/ir"
	"pocaml/internal/known"
	"pocaml/internal/typed"
)

// handle lowers a match or a try that has effect arms. Each of its four parts becomes a function:
//
//	match body with             Effect.handle_ignoring all_but_E (fun () -> body)
//	| v -> a              =>      (fun v -> a)
//	| exception X -> b            (function X -> b | e -> raise e)
//	| effect E, k -> c            (fun e k -> match e with E -> c | _ -> Effect.forward e k)
//
// Every arm is in tail position there, so a handler that resumes as its last step takes no stack.
// The code for the body's result is written by returned.
func (g *gen) handle(
	to *target, e, body typed.Expr, handlers []*typed.Arm, effects []*typed.EffectArm, returned func(*gen, ir.Atom),
) {
	result := g.shape(e.Base().Type)
	run := g.thunk("handled", body)
	onValue := g.closure("", []*ir.Shape{ir.Any}, result, func(g *gen, value []ir.Atom) { returned(g, value[0]) })
	onException := g.closure("", []*ir.Shape{ir.Other}, result, func(g *gen, exception []ir.Atom) {
		g.catch(tail, exception[0], handlers)
	})
	arms := make([]*typed.Arm, len(effects))
	for i, arm := range effects {
		arms[i] = &arm.Arm
	}
	onEffect := g.closure("", []*ir.Shape{ir.Other, ir.Other}, result, func(g *gen, params []ir.Atom) {
		for _, arm := range effects {
			typed.Bound(arm.Continuation, func(k *typed.Ident) { g.bind(k, params[1]) })
		}
		g.arms(tail, g.subject(params[0]), arms, func() {
			g.call(tail, g.libraryFunction(known.EffectForward, nil), params, result)
		})
	})
	args := []ir.Atom{g.ignoredEffects(arms), run, onValue, onException, onEffect}
	g.call(to, g.libraryFunction(known.EffectHandle, nil), args, result)
}

// ignoredEffects returns the set of effects that no arm can match, which need not visit the handler.
func (g *gen) ignoredEffects(arms []*typed.Arm) ir.Atom {
	constructors := g.caught(arms)
	if constructors == nil {
		return ir.Int(0)
	}
	var ignored ir.Atom = ir.Int(-1)
	for _, c := range constructors {
		ignored = g.callLibrary(known.EffectHeed, nil, ir.Imm, ignored, c)
	}
	return ignored
}
