package typecheck

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
	"pocaml/typecheck/advice"
)

// This file checks applications, and matches arguments to parameters by their labels.

// apply checks f a b.
//
//	f : t1 -> t2 -> t     a : t1     b : t2     gives     f a b : t
//
// The function goes first, so that each argument is checked against its parameter. The result is
// compared with the context last: a clash is more often the fault of an argument than of the call.
func (c core) apply(e *ast.Apply, w want) typed.Expr {
	if direct := c.unpipe(e); direct != nil {
		c.find(types.Values, e.Fn.(*ast.Var).Path) // for the index
		return mergeCalls(c.apply(direct, w))
	}
	if c.report.NegativeAfterConstructor(e) {
		return c.bad(e.Loc, w.Type)
	}
	fn, t := c.infer(e.Fn)
	k := &advice.Call{Syntax: e, Fn: t, ForEffect: w.Is(advice.Statement) || w.Type.Builtin() == types.Unit}
	result, ok := c.assignArguments(k)
	if !ok {
		for _, arg := range e.Args {
			if advice.StartsPhrase(arg.Value.Span()) {
				break // the rest was meant as a phrase of its own, in another scope
			}
			c.discard(arg.Value)
		}
		return c.bad(e.Loc, w.Type)
	}
	args := make([]typed.Expr, len(k.Slots))
	for i, s := range k.Slots {
		args[i] = c.passArgument(k, s)
		if len(args) > maxCheapArguments && i%64 == 63 && !c.measure(k.Slots[i-32].Type, e.Fn.Span()) {
			return c.bad(e.Loc, w.Type)
		}
	}
	if k.Mistaken {
		return c.bad(e.Loc, w.Type)
	}
	for i, s := range slices.Backward(k.Slots) {
		if args[i] == nil {
			result = types.NewArrow(c.level, s.Label, s.Type, result)
		}
	}
	c.report.UnchangedArguments(k)
	if c.env.PreludeName(e.Fn) == "ignore" {
		c.laterWarning(func() { c.report.PartialApplication(e.Args[0].Value, k.Slots[0].Type) })
	}
	applied := &typed.Apply{Node: c.result(e, result, w), Fn: fn, Args: args, Tailcall: c.tailcall(e.Fn)}
	c.calls = append(c.calls, applied)
	return applied
}

// tailcall reads the [@tailcall] on the function of an application.
func (c core) tailcall(fn ast.Expr) int8 {
	switch mark := c.file.Attached[fn].Find("tailcall"); {
	case mark == nil:
		return 0
	case mark.Payload == "false":
		return -1
	}
	return 1
}

// unpipe returns f x for f @@ x and x |> f, as OCaml types them, or else nil.
func (c core) unpipe(e *ast.Apply) *ast.Apply {
	if e.Notation != ast.Infix || c.file.Source.Kind == source.PML { // there the left side has to run first
		return nil
	}
	switch left, right := e.Args[0], e.Args[1]; c.env.PreludeName(e.Fn) {
	case "@@":
		return &ast.Apply{Loc: e.Loc, Fn: left.Value, Args: []ast.Arg{right}}
	case "|>":
		if knowsItsType(right.Value) {
			return &ast.Apply{Loc: e.Loc, Fn: right.Value, Args: []ast.Arg{left}}
		}
	}
	return nil
}

// mergeCalls turns (f a) b into f a b.
func mergeCalls(e typed.Expr) typed.Expr {
	if outer, ok := e.(*typed.Apply); ok {
		if inner, ok := outer.Fn.(*typed.Apply); ok && !slices.Contains(inner.Args, nil) {
			outer.Fn, outer.Args = inner.Fn, slices.Concat(inner.Args, outer.Args)
		}
	}
	return e
}

// knowsItsType reports whether e's type owes nothing to its context.
func knowsItsType(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.Var, *ast.Apply, *ast.Field, *ast.Index, *ast.Constraint, *ast.Coerce, *ast.Send, *ast.New:
		return true
	case *ast.Sequence:
		return knowsItsType(e.Items[len(e.Items)-1])
	case *ast.LetItem:
		_, opens := e.Item.(*ast.OpenItem)
		return opens && knowsItsType(e.Body)
	case *ast.If:
		return e.Else != nil && knowsItsType(e.Then) && knowsItsType(e.Else)
	}
	return false
}

func isPositional(arg ast.Arg) bool { return arg.Label.Kind == ast.Positional }

// labelsOmitted reports whether an application gives every required argument,
// none with a label. They are then taken in order.
func labelsOmitted(fn *types.Type, args []ast.Arg) bool {
	required, labelled := 0, false
	for fn = fn.Head(); fn.Kind == types.Arrow; fn = fn.Args[1].Head() {
		if kind := fn.Label().Kind; kind != ast.Optional {
			required++
			labelled = labelled || kind == ast.Labelled
		}
	}
	return labelled && required == len(args) && fn.Kind != types.Var &&
		!slices.ContainsFunc(args, func(arg ast.Arg) bool { return !isPositional(arg) })
}

// assignArguments fills k.Slots, and returns the type that is left after them.
// Each parameter takes the first argument with its label. An optional parameter
// without one is defaulted if a positional argument is still to be placed.
func (c core) assignArguments(k *advice.Call) (*types.Type, bool) {
	args := k.Syntax.Args
	inOrder := labelsOmitted(k.Fn, args)
	left := make([]int, len(args))
	for i := range left {
		left[i] = i
	}
	t, commuted := k.Fn, false
	for len(left) > 0 {
		head := t.Head()
		if len(c.store.Equations()) > 0 { // it may come from outside the arm, as a method or an outer equation does
			head = c.instance(head)
		}
		if head.Kind == types.Var {
			head = c.freshArrow(types.LabelOf(args[left[0]].Label))
			head.Guessed = true
			c.store.Unify(t, head, k.Syntax.Loc)
		}
		if head.Kind != types.Arrow {
			c.report.LeftoverArgument(k, left[0])
			return nil, false
		}
		s := advice.Slot{Label: head.Label(), Type: head.Args[0], Arg: -1}
		if head.Guessed && !inOrder && !commuted && s.Label != types.LabelOf(args[left[0]].Label) {
			commuted = true
			c.laterWarning(func() { c.report.CommutesGuess(k) })
		}
		name := s.Label.Name
		if (inOrder || c.store.NoLabels && isPositional(args[left[0]])) && s.Label.Kind == ast.Labelled {
			name = ""
		}
		if i := slices.IndexFunc(left, func(i int) bool { return args[i].Label.Name.Text == name }); i >= 0 {
			s.Arg = left[i]
			copy(left[1:], left[:i]) // i is nearly always 0
			left = left[1:]
		} else if s.Label.Kind == ast.Optional {
			s.Defaulted = slices.ContainsFunc(left, func(i int) bool { return isPositional(args[i]) })
		}
		k.Slots, t = append(k.Slots, s), head.Args[1]
	}
	return t, true
}

func (c core) passArgument(k *advice.Call, s advice.Slot) typed.Expr {
	switch {
	case s.Defaulted:
		return c.predefinedValue(k.Syntax.Loc, s.Type, 0)
	case s.Arg < 0:
		return nil
	}
	arg := k.Syntax.Args[s.Arg]
	w := want{Type: s.Type, Why: &advice.Reason{Kind: advice.Argument, Call: k, Index: s.Arg}}
	if s.Label.Kind == ast.Optional && arg.Label.Kind != ast.Optional {
		w.Type = s.Type.Head().Args[0]
		return c.predefinedValue(arg.Value.Span(), s.Type, 1, c.argument(arg.Value, w))
	}
	return c.argument(arg.Value, w)
}

// argument checks e, which loses its leading optional parameters if it is passed
// where a plain function is expected.
func (c core) argument(e ast.Expr, w want) typed.Expr {
	if head := w.Type.Head(); head.Kind != types.Arrow || head.Label().Kind != ast.Positional || !knowsItsType(e) {
		return c.expr(e, w)
	}
	fn, t := c.infer(e)
	var defaults []typed.Expr
	rest := t
	for head := rest.Head(); head.Kind == types.Arrow && head.Label().Kind == ast.Optional; head = rest.Head() {
		defaults, rest = append(defaults, c.predefinedValue(e.Span(), head.Args[0], 0)), head.Args[1]
	}
	if head := rest.Head(); len(defaults) > 0 &&
		(head.Kind == types.Var || head.Kind == types.Arrow && head.Label().Kind == ast.Positional) {
		return &typed.Apply{Node: c.result(e, rest, w), Fn: fn, Args: defaults, Adapts: true}
	}
	c.expect(e, t, w)
	return fn
}
