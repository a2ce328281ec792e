package typecheck

import (
	"slices"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// This file checks fun and function.

// admits reports whether t could be the type of a function with these parameters.
func admits(t *types.Type, params []*ast.Param) bool {
	for _, p := range params {
		head := t.Head()
		if head.Kind == types.Var || p.Pattern == nil {
			break
		}
		if head.Kind != types.Arrow || head.Label() != types.LabelOf(p.Label) {
			return false
		}
		t = head.Args[1]
	}
	return true
}

// arrow returns the arrow that t is, making it one if need be. See admits.
func (c core) arrow(t *types.Type, label types.Label, at source.Span) *types.Type {
	head := t.Head()
	if head.Kind == types.Arrow {
		return head
	}
	arrow := c.freshArrow(label)
	c.store.Unify(head, arrow, at)
	return arrow
}

// fun checks fun p -> e. The context's arrow, if it has one, gives p and e their types.
//
//	p : t1     with p's variables, e : t2     gives     fun p -> e : t1 -> t2
func (c core) fun(e *ast.Fun, w want) typed.Expr {
	fun := &typed.Fun{Node: typed.Node{Span: e.Loc, Type: w.Type}}
	failures := c.report.Failures()
	c.funFrom(e, e.Params, fun, w)
	if len(fun.Params) == 0 { // it had only (type a)
		return fun.Body
	}
	// Nothing is matched until all arguments are there, so no equation can be the reason for taking one.
	arity := len(fun.Params)
	if last, ok := fun.Body.(*typed.Fun); ok && last.Trailing {
		arity++
	}
	if c.report.Failures() == failures && !c.hasArity(w.Type, arity) {
		c.report.ArityByEquation(e, w.Type)
	}
	if slices.ContainsFunc(e.Params, func(p *ast.Param) bool { return p.Label.Kind == ast.Optional }) {
		c.laterWarning(func() { c.report.Unerasable(e, w.Type) })
	}
	return fun
}

// hasArity reports whether t is, or can be made, the type of a function with some number of parameters.
func (c core) hasArity(t *types.Type, arity int) bool {
	for ; arity > 0; arity-- {
		if kind := t.Head().Kind; kind != types.Arrow && kind != types.Var {
			return false
		}
		t = c.arrow(t, types.Label{}, source.Span{}).Args[1]
	}
	return true
}

// funFrom checks what is left of a function from some parameter on.
func (c core) funFrom(e *ast.Fun, params []*ast.Param, fun *typed.Fun, w want) {
	if !admits(w.Type, params) {
		t := c.fresh()
		c.funFrom(e, params, fun, want{Type: t})
		c.expect(e, t, w)
		return
	}
	defer c.newScope()()
	for i, p := range params {
		if p.Pattern == nil {
			c.expect(e, c.newType(p.NewType, func(t *types.Type) { c.funFrom(e, params[i+1:], fun, want{Type: t}) }), w)
			return
		}
		arrow := c.arrow(w.Type, types.LabelOf(p.Label), e.Loc)
		param, rest := c.param(p, arrow, w)
		fun.Params, w = append(fun.Params, param), rest
		if next := params[i+1 : min(i+2, len(params))]; !admits(w.Type, next) { // the pattern has told us more
			c.funFrom(e, params[i+1:], fun, w)
			return
		}
	}
	c.recordScope(e.Body.Span())
	if e.Result != nil {
		fun.Body = c.constraint(e.Body, e.Body, e.Result, w)
	} else {
		fun.Body = c.expr(e.Body, w)
	}
	// In parentheses, a function is a result like any other.
	if cases, ok := e.Body.(*ast.Function); ok && len(fun.Params) > 0 &&
		strings.HasPrefix(cases.Loc.Text(), "function") {
		if last, ok := fun.Body.(*typed.Fun); ok {
			last.Trailing = true
		}
	}
}

// newType runs check with a locally abstract type in scope, and returns the type
// that it found, in which that type has become a variable.
func (c core) newType(name ast.Name, check func(*types.Type)) *types.Type {
	c.level++
	local, t := types.NewLocal(types.Universal, info(name, ""), c.level), c.fresh()
	c.define(local, nil)
	check(t)
	c.level--
	local.Release()
	return t
}

// param checks a parameter and binds its variables. It returns what is then wanted of the rest of the function.
func (c core) param(p *ast.Param, arrow *types.Type, w want) (*typed.Param, want) {
	param := &typed.Param{Label: arrow.Label(), Type: arrow.Args[0]}
	t, failures := param.Type, c.report.Failures()
	if p.Default != nil {
		t = t.Head().Args[0]
	}
	vars := &patternVars{}
	c.patterns.inArm(vars, func() { param.Pattern = c.patterns.pattern(p.Pattern, t, vars) })
	c.patterns.settleVariants(vars, param.Pattern)
	if p.Default != nil {
		param.Default = c.expr(p.Default, want{Type: t})
	}
	if c.report.Failures() == failures {
		c.patterns.checkIrrefutable(param.Pattern, t, &param.Exhaustive)
	}
	c.patterns.bindPattern(vars)
	return param, c.patterns.expected(vars, w.Part(arrow.Args[1]))
}

// function checks function arms, which is fun x -> match x with arms.
func (c core) function(e *ast.Function, w want) typed.Expr {
	if head := w.Type.Head(); head.Kind != types.Var &&
		(head.Kind != types.Arrow || head.Label().Kind != ast.Positional) {
		fun, t := c.infer(e)
		c.expect(e, t, w)
		return fun
	}
	arrow := c.arrow(w.Type, types.Label{}, e.Loc)
	param, result := typed.Node{Span: e.Loc.Before(), Type: arrow.Args[0]}, arrow.Args[1]
	ident := &typed.Ident{Name: "arg", Span: param.Span, Type: param.Type}
	match := &typed.Match{
		Node: typed.Node{Span: e.Loc, Type: result}, Scrutinee: &typed.Var{Node: param, Path: typed.Path{Root: ident}},
	}
	if c.arms(match, e.Arms, param.Type, w.Part(result), armKinds{}) {
		c.patterns.checkCoverage(match, e.Arms, param.Type)
	}
	return &typed.Fun{
		Node: typed.Node{Span: e.Loc, Type: w.Type},
		Params: []*typed.Param{
			{Type: param.Type, Pattern: &typed.VarPattern{Node: param, Ident: ident}, Exhaustive: true},
		},
		Body: match,
	}
}

// letOperator checks let* p = a and+ q = b in body, which is
// ( let* ) (( and+ ) a b) (fun (p, q) -> body).
func (c core) letOperator(e *ast.LetOp, w want) typed.Expr {
	operator := func(i int, at source.Span, a, b ast.Expr) *ast.Apply {
		fn := &ast.Var{Loc: e.Ops[i].Loc, Path: ast.Path{Name: e.Ops[i]}}
		return &ast.Apply{Loc: at, Fn: fn, Args: []ast.Arg{{Value: a}, {Value: b}}}
	}
	var pattern ast.Pattern
	var value ast.Expr
	for i, b := range e.Bindings {
		p := b.Pattern
		if b.Type != nil {
			p = &ast.ConstraintPattern{Loc: p.Span().To(b.Type.Span()), Pattern: p, Type: b.Type}
		}
		if i == 0 {
			pattern, value = p, b.Expr
			continue
		}
		pattern = &ast.TuplePattern{Loc: pattern.Span().To(p.Span()), Items: []ast.Pattern{pattern, p}}
		value = operator(i, value.Span().To(b.Loc), value, b.Expr)
	}
	body := &ast.Fun{
		Loc: pattern.Span().To(e.Loc), Params: []*ast.Param{{Loc: pattern.Span(), Pattern: pattern}}, Body: e.Body,
	}
	checked := c.apply(operator(0, e.Loc, value, body), w)
	call, _ := checked.(*typed.Apply)
	for range e.Ops { // each operator's first argument is the call of the one before
		if call != nil {
			call.InOrder = true
			call, _ = call.Args[0].(*typed.Apply)
		}
	}
	return checked
}

// checkMemo refuses a let[@memo] whose results could not be looked up.
func (c core) checkMemo(b *typed.Binding, attribute *ast.Attribute) {
	fun, ok := b.Expr.(*typed.Fun)
	if !ok {
		c.report.MemoWithoutFunction(attribute)
	}
	for ; ok; fun, ok = fun.Body.(*typed.Fun) {
		for _, param := range fun.Params {
			if c.holdsFunction(param.Type, map[*types.Decl]bool{}) {
				c.report.MemoOfFunction(param)
			}
		}
	}
}

// holdsFunction reports whether values of type t may contain a function.
func (c core) holdsFunction(t *types.Type, seen map[*types.Decl]bool) (found bool) {
	var inner []*types.Type
	c.store.Walk(t, func(part *types.Type) {
		found = found || part.Kind == types.Arrow
		if d := part.Decl; d != nil && !seen[d] {
			seen[d] = true
			if d.Manifest != nil {
				inner = append(inner, d.Manifest)
			}
			d.EachPart(func(t *types.Type, _ *types.Field) { inner = append(inner, t) })
		}
	})
	return found || slices.ContainsFunc(inner, func(t *types.Type) bool { return c.holdsFunction(t, seen) })
}
