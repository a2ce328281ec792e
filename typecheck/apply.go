package typecheck

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// This file checks applications, and matches arguments to parameters by their labels.

// call is an application that is being checked.
type call struct {
	syntax    *ast.Apply
	fn        *types.Type
	slots     []slot
	forEffect bool // its value is dropped, or must be ()
	mistaken  bool // an argument did not fit, so further clashes would only follow from that
}

// slot is a parameter that an application reaches.
type slot struct {
	label     types.Label
	t         *types.Type
	arg       int  // index in the syntax, or -1
	defaulted bool // an optional one that is left out
}

func (c *checker) apply(e *ast.Apply, w want) typed.Expr {
	if direct := c.unpipe(e); direct != nil {
		c.find(types.Values, e.Fn.(*ast.Var).Path) // for the index
		return mergeCalls(c.apply(direct, w))
	}
	if c.negativeAfterConstructor(e) {
		return c.bad(e.Loc, w.t)
	}
	fn, t := c.infer(e.Fn)
	k := &call{syntax: e, fn: t, forEffect: w.is(statement) || w.t.Builtin() == types.Unit}
	result, ok := c.assignArguments(k)
	if !ok {
		for _, arg := range e.Args {
			if startsLine(arg.Value.Span()) {
				break // the rest was meant as a phrase of its own, in another scope
			}
			c.discard(arg.Value)
		}
		return c.bad(e.Loc, w.t)
	}
	args := make([]typed.Expr, len(k.slots))
	for i, s := range k.slots {
		args[i] = c.passArgument(k, s)
	}
	if k.mistaken {
		return c.bad(e.Loc, w.t)
	}
	for i, s := range slices.Backward(k.slots) {
		if args[i] == nil {
			result = types.NewArrow(c.level, s.label, s.t, result)
		}
	}
	c.warnOfUnchangedArguments(k)
	if c.preludeName(e.Fn) == "ignore" {
		c.laterWarning(func() { c.warnOfPartialApplication(e.Args[0].Value, k.slots[0].t) })
	}
	applied := &typed.Apply{Node: c.result(e, result, w), Fn: fn, Args: args}
	c.calls = append(c.calls, applied)
	return applied
}

// preludeName returns the name of the prelude's value that e is, or "".
func (c *checker) preludeName(e ast.Expr) string {
	if v, ok := e.(*ast.Var); ok && len(v.Path.Modules) == 0 && c.fromPrelude(c.env.find(types.Values, v.Path.Name.Text)) {
		return v.Path.Name.Text
	}
	return ""
}

// unpipe returns f x for f @@ x and x |> f, as OCaml types them, or else nil.
func (c *checker) unpipe(e *ast.Apply) *ast.Apply {
	if e.Notation != ast.Infix || c.file.Source.Kind == source.PML { // there the left side has to run first
		return nil
	}
	switch left, right := e.Args[0], e.Args[1]; c.preludeName(e.Fn) {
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
	case *ast.Var, *ast.Apply, *ast.Field, *ast.Index, *ast.Constraint, *ast.Coerce:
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

// parameters returns the arrows of a function type, and what is left after them.
func parameters(t *types.Type) (arrows []*types.Type, result *types.Type) {
	for head := t.Head(); head.Kind == types.Arrow; head = t.Head() {
		arrows, t = append(arrows, head), head.Args[1]
	}
	return arrows, t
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

// assignArguments fills k.slots, and returns the type that is left after them.
// Each parameter takes the first argument with its label. An optional parameter
// without one is defaulted if a positional argument is still to be placed.
func (c *checker) assignArguments(k *call) (*types.Type, bool) {
	args := k.syntax.Args
	inOrder := labelsOmitted(k.fn, args)
	left := make([]int, len(args))
	for i := range left {
		left[i] = i
	}
	t := k.fn
	for len(left) > 0 {
		head := t.Head()
		if head.Kind == types.Var {
			head = c.freshArrow(labelOf(args[left[0]].Label))
			c.store.Unify(t, head, k.syntax.Loc)
		}
		if head.Kind != types.Arrow {
			c.leftoverArgument(k, left[0])
			return nil, false
		}
		s := slot{label: head.Label(), t: head.Args[0], arg: -1}
		name := s.label.Name
		if inOrder && s.label.Kind == ast.Labelled {
			name = ""
		}
		if i := slices.IndexFunc(left, func(i int) bool { return args[i].Label.Name.Text == name }); i >= 0 {
			s.arg = left[i]
			left = slices.Delete(left, i, i+1)
		} else if s.label.Kind == ast.Optional {
			s.defaulted = slices.ContainsFunc(left, func(i int) bool { return isPositional(args[i]) })
		}
		k.slots, t = append(k.slots, s), head.Args[1]
	}
	return t, true
}

func (c *checker) freshArrow(label types.Label) *types.Type {
	param := c.fresh()
	if label.Kind == ast.Optional {
		param = c.builtin(types.Option, param)
	}
	return types.NewArrow(c.level, label, param, c.fresh())
}

func (c *checker) passArgument(k *call, s slot) typed.Expr {
	switch {
	case s.defaulted:
		return c.predefinedValue(k.syntax.Loc, s.t, 0)
	case s.arg < 0:
		return nil
	}
	arg := k.syntax.Args[s.arg]
	w := want{s.t, &reason{kind: argument, call: k, index: s.arg}}
	if s.label.Kind == ast.Optional && arg.Label.Kind != ast.Optional {
		w.t = s.t.Head().Args[0]
		return c.predefinedValue(arg.Value.Span(), s.t, 1, c.argument(arg.Value, w))
	}
	return c.argument(arg.Value, w)
}

// argument checks e, which loses its leading optional parameters if it is passed
// where a plain function is expected.
func (c *checker) argument(e ast.Expr, w want) typed.Expr {
	if head := w.t.Head(); head.Kind != types.Arrow || head.Label().Kind != ast.Positional || !knowsItsType(e) {
		return c.expr(e, w)
	}
	fn, t := c.infer(e)
	var defaults []typed.Expr
	rest := t
	for head := rest.Head(); head.Kind == types.Arrow && head.Label().Kind == ast.Optional; head = rest.Head() {
		defaults, rest = append(defaults, c.predefinedValue(e.Span(), head.Args[0], 0)), head.Args[1]
	}
	if head := rest.Head(); len(defaults) > 0 && (head.Kind == types.Var || head.Kind == types.Arrow && head.Label().Kind == ast.Positional) {
		return &typed.Apply{Node: c.result(e, rest, w), Fn: fn, Args: defaults}
	}
	c.expect(e, t, w)
	return fn
}

// leftoverArgument reports an argument for which the function has no parameter.
func (c *checker) leftoverArgument(k *call, index int) {
	e, arg := k.syntax, k.syntax.Args[index]
	arrows, _ := parameters(k.fn)
	name := describe(e.Fn, "this")
	missing := slices.IndexFunc(k.slots, func(s slot) bool { return s.arg < 0 && s.label.Kind == ast.Labelled })
	var d *diag.Diagnostic
	switch {
	case c.isMisread(e.Loc):
		c.excuse()
		return
	case len(arrows) == 0:
		d = c.errorf(e.Fn.Span(), "%s has type `%s`: it is not a function, so it cannot take an argument", name, c.show(k.fn))
		c.noteOrigin(d, e.Fn)
		c.hintAtApplyingValue(d, k)
		return
	case !isPositional(arg):
		d = c.unknownLabel(k, arg.Label, arrows)
	case missing >= 0:
		label := k.slots[missing].label
		d = c.errorf(arg.Value.Span(), "%s has no parameter left for an argument without a label", name).
			Hintf("give it a label: `%v:`", label).Replace(arg.Value.Span().Before(), label.String()+":")
	default:
		omitted := slices.DeleteFunc(slices.Clone(k.slots), func(s slot) bool { return !s.defaulted })
		d = c.errorf(arg.Value.Span(), "%s is given too many arguments: it takes %d, but has %d here", name, len(arrows)-len(omitted), len(e.Args))
		c.hintAtExtraArgument(d, k, index)
	}
	c.noteFunction(d, k)
}

func (c *checker) unknownLabel(k *call, label ast.Label, arrows []*types.Type) *diag.Diagnostic {
	var names []string
	for _, arrow := range arrows {
		if name := arrow.Label().Name; name != "" {
			names = append(names, name)
		}
	}
	if slices.Contains(names, label.Name.Text) {
		return c.errorf(label.Name.Loc, "the argument `%v` is given twice", labelOf(label))
	}
	d := c.errorf(label.Name.Loc, "%s has no parameter with the label `%v`", describe(k.syntax.Fn, "this function"), labelOf(label))
	if near := diag.Nearest(label.Name.Text, names); near != "" {
		d.Hintf("did you mean `%v`?", types.Label{Kind: label.Kind, Name: near}).Replace(label.Name.Loc, near)
	} else if len(names) == 0 {
		d.Hintf("it takes no labels: pass its arguments in order")
	} else {
		d.Hintf("its labels are %s", listOf(names, "and"))
	}
	return d
}
