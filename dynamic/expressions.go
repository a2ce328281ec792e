package dynamic

import (
	"pocaml/internal/ast"
	"pocaml/internal/source"
)

// subject names the value that a match looks at. No program can spell it.
const subject = "*subject"

func (r *rewriter) expr(e ast.Expr) ast.Expr {
	at := e.Span()
	switch e := e.(type) {
	case *ast.Literal:
		if name, ok := literalConstructors[e.Value.Kind]; ok {
			return construct(name, at, e)
		}
	case *ast.Construct:
		if value := r.construct(e); value != nil {
			return value
		}
	case *ast.List:
		return apply(library("of_list", at), &ast.List{Loc: at, Items: r.exprs(e.Items)})
	case *ast.Var:
		if p := r.resolve(e); p != nil {
			return p.value(at)
		}
		return e
	case *ast.Apply:
		return r.application(e)
	case *ast.Fun:
		r.annotation(e.Result)
		return r.fun(e.Params, e.Body, at)
	case *ast.Function:
		return function(at, r.match(e.Arms, at))
	case *ast.Match:
		bindings := []*ast.Binding{{Loc: at, Pattern: variable(subject, at), Expr: r.expr(e.Scrutinee)}}
		return &ast.Let{Loc: at, Bindings: bindings, Body: r.match(e.Arms, at)}
	case *ast.Let:
		bindings := r.bindings(e.Rec, e.Bindings, source.Span{})
		defer r.leave(boundBy(e.Bindings))
		return &ast.Let{Loc: at, Rec: e.Rec, Bindings: bindings, Body: r.expr(e.Body)}
	case *ast.If:
		choice := &ast.If{Loc: at, Cond: r.condition(e.Cond), Then: r.expr(e.Then), Else: construct("Unit", at)}
		if e.Else != nil {
			choice.Else = r.expr(e.Else)
		}
		return choice
	case *ast.Sequence:
		items := r.exprs(e.Items)
		for i := range items[:len(items)-1] {
			items[i] = discarded(items[i])
		}
		return &ast.Sequence{Loc: at, Items: items}
	case *ast.Constraint:
		r.annotation(e.Type)
		return r.expr(e.Expr)
	}
	r.outside(e)
	return &ast.BadExpr{Loc: at}
}

func (r *rewriter) exprs(list []ast.Expr) []ast.Expr {
	rewritten := make([]ast.Expr, len(list))
	for i, e := range list {
		rewritten[i] = r.expr(e)
	}
	return rewritten
}

func (r *rewriter) condition(e ast.Expr) ast.Expr { return call("bool", e.Span(), r.expr(e)) }

// construct returns nil for a constructor that the report's language lacks.
func (r *rewriter) construct(e *ast.Construct) ast.Expr {
	switch name := e.Path.String(); {
	case e.Arg == nil && constants[name] != "":
		return construct(constants[name], e.Loc)
	case name == "::":
		if pair, ok := e.Arg.(*ast.Tuple); ok && len(pair.Items) == 2 && pair.Labels == nil {
			return call("cons", pair.Items[1].Span(), r.exprs(pair.Items)...)
		}
	}
	return nil
}

func (r *rewriter) application(e *ast.Apply) ast.Expr {
	operands := make([]ast.Expr, len(e.Args))
	for i, arg := range e.Args {
		if operands[i] = arg.Value; arg.Label.Kind != ast.Positional {
			r.refuse(arg.Label.Name.Loc, "a label")
		}
	}
	at := e.Fn.Span()
	var callee ast.Expr
	if name, ok := e.Fn.(*ast.Var); !ok {
		callee = r.expr(e.Fn)
	} else if p := r.resolve(name); p == nil {
		callee = name
	} else if p.arity != len(operands) {
		callee = p.value(at)
	} else {
		return r.primitiveCall(p, operands, at)
	}
	if len(operands) == 1 {
		return call("apply", at, callee, r.expr(operands[0]))
	}
	return call("apply_all", at, callee, &ast.List{Loc: e.Loc, Items: r.exprs(operands)})
}

// primitiveCall applies a function of the prelude to all its arguments. The right
// side of && and || is a tail call, so it is left to whoever uses it to check it.
func (r *rewriter) primitiveCall(p *primitive, operands []ast.Expr, at source.Span) ast.Expr {
	switch p {
	case prelude["&&"]:
		return &ast.If{Loc: at, Cond: r.condition(operands[0]), Then: r.expr(operands[1]), Else: construct("False", at)}
	case prelude["||"]:
		return &ast.If{Loc: at, Cond: r.condition(operands[0]), Then: construct("True", at), Else: r.expr(operands[1])}
	}
	return call(p.name, at, r.exprs(operands)...)
}

// fun rewrites a function of several parameters as nested functions of one.
func (r *rewriter) fun(params []*ast.Param, body ast.Expr, at source.Span) ast.Expr {
	if len(params) == 0 {
		return r.expr(body)
	}
	param := params[0]
	if param.Pattern == nil || param.Label.Kind != ast.Positional {
		r.refuse(param.Loc, "this kind of parameter")
		if param.Pattern == nil {
			return r.fun(params[1:], body, at)
		}
	}
	arms := r.arm(param.Pattern, func() ast.Expr { return r.fun(params[1:], body, at) })
	return function(at, &ast.Match{Loc: at, Scrutinee: local(subject, at), Arms: arms})
}

// function makes a value of a body that takes its argument from subject.
func function(at source.Span, body ast.Expr) ast.Expr {
	params := []*ast.Param{{Loc: at, Pattern: variable(subject, at)}}
	return construct("Function", at, &ast.Fun{Loc: at, Params: params, Body: body})
}

func (r *rewriter) match(arms []*ast.Arm, at source.Span) ast.Expr {
	var rewritten []*ast.Arm
	for _, arm := range arms {
		if arm.Guard != nil {
			r.refuse(arm.Guard.Span(), "a guard")
		}
		rewritten = append(rewritten, r.arm(arm.Pattern, func() ast.Expr { return r.expr(arm.Body) })...)
	}
	return &ast.Match{Loc: at, Scrutinee: local(subject, at), Arms: rewritten}
}

// arm rewrites one arm. If its pattern can fail, a second arm follows, which
// never matches, but whose guard stops the program if the cause was a type.
func (r *rewriter) arm(p ast.Pattern, body func() ast.Expr) []*ast.Arm {
	at := p.Span()
	pattern, shape := r.pattern(p)
	names := variables(p)
	r.enter(names)
	defer r.leave(names)
	arms := []*ast.Arm{{Loc: at, Pattern: pattern, Body: body()}}
	if shape != nil {
		arms = append(arms, &ast.Arm{
			Loc: at, Pattern: &ast.AnyPattern{Loc: at},
			Guard: call("fits", at, shape, local(subject, at)), Body: construct("Unit", at),
		})
	}
	return arms
}
