package typecheck

import (
	"fmt"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
	"pocaml/typecheck/advice"
)

// This file checks expressions. Each rule takes the type that the context wants,
// unifies it with the expression's own as early as it can, and passes the parts of it on
// to the subexpressions. After a clash it goes on as if the types had agreed.

// core checks expressions.
type core struct{ *checker }

// want is the type that the context expects of an expression, and the reason.
type want = advice.Want

// siblings checks expressions that must have one type. If the context does not
// say which, the first one that knows is the reason for the others.
type siblings struct {
	want
	kind advice.Cause
}

func (s *siblings) check(c core, e ast.Expr) typed.Expr { return s.checkAs(c, e, s.want) }

// checkAs is check for an expression that has its own copy of the common type.
func (s *siblings) checkAs(c core, e ast.Expr, w want) typed.Expr {
	unknown, check := s.Type.Repr().Kind == types.Var, c.expr
	if s.kind == advice.FirstItem {
		check = c.argument
	}
	checked := check(e, w)
	if unknown && s.Type.Repr().Kind != types.Var {
		s.want = advice.Because(s.Type, s.kind, advice.ResultOf(e).Span())
	}
	return checked
}

// infer checks an expression of which nothing is expected.
func (c core) infer(e ast.Expr) (typed.Expr, *types.Type) {
	t := c.fresh()
	return c.expr(e, want{Type: t}), t
}

// expect reports a clash unless e, of type t, fits its context.
func (c core) expect(e ast.Expr, t *types.Type, w want) {
	if m := c.store.Unify(t, w.Type, e.Span()); m != nil {
		c.report.Clash(advice.Clash{Expr: e, Got: t, Want: w, Mismatch: m})
	}
}

// expectAround is expect for an expression whose parts are checked by inner.
// They learn from the context; if it does not fit, the message waits for them.
func (c core) expectAround(e ast.Expr, t *types.Type, w want, inner func()) {
	fits := c.store.Unify(t, w.Type, e.Span()) == nil
	inner()
	if !fits {
		c.expect(e, t, w)
	}
}

// result gives the node of an expression that has type t.
func (c core) result(e ast.Expr, t *types.Type, w want) typed.Node {
	c.expect(e, t, w)
	return typed.Node{Span: e.Span(), Type: t}
}

// discard checks expressions whose context had an error, for their own errors.
func (c core) discard(list ...ast.Expr) {
	for _, e := range list {
		if e != nil {
			c.infer(e)
		}
	}
}

// expr checks an expression against what its context wants.
func (c core) expr(e ast.Expr, w want) typed.Expr {
	if c.log.Full() {
		return c.bad(e.Span(), w.Type)
	}
	checked := c.exprByKind(e, w)
	c.recordType(e.Span(), checked.Base().Type)
	return checked
}

func (c core) exprByKind(e ast.Expr, w want) typed.Expr {
	node := typed.Node{Span: e.Span(), Type: w.Type}
	switch e := e.(type) {
	case *ast.Literal:
		if e.Value.Kind == ast.String && w.Type.Builtin() == types.Format6 {
			return c.format(e, w)
		}
		return &typed.Literal{Node: c.result(e, c.literalType(e.Value), w), Value: e.Value}
	case *ast.Var:
		return c.variable(e, w, false)
	case *ast.Let:
		return c.let(e, w)
	case *ast.LetOp:
		return c.letOperator(e, w)
	case *ast.LetItem:
		return c.letItem(e, w)
	case *ast.Fun:
		return c.fun(e, w)
	case *ast.Function:
		return c.function(e, w)
	case *ast.Apply:
		return c.apply(e, w)
	case *ast.Index:
		return c.apply(indexCall(e), w)
	case *ast.Match:
		return c.match(e, w)
	case *ast.Try:
		return c.try(e, w)
	case *ast.Tuple:
		return c.tuple(e, w)
	case *ast.Construct:
		return c.construct(e, w)
	case *ast.Variant:
		return c.variant(e, w)
	case *ast.List:
		if c.hasOwnListSyntax(w.Type) {
			return c.expr(consChain(e), w)
		}
		return &typed.List{Node: node, Items: c.collection(e, types.List, e.Items, w)}
	case *ast.Array:
		return c.array(e, w)
	case *ast.Lazy:
		return &typed.Lazy{Node: node, Body: c.collection(e, types.Lazy, []ast.Expr{e.Body}, w)[0]}
	case *ast.Record:
		return c.record(e, w)
	case *ast.Field:
		return c.field(e, w)
	case *ast.SetField:
		return c.setField(e, w)
	case *ast.If:
		return c.conditional(e, w)
	case *ast.Sequence:
		return c.sequence(e, w)
	case *ast.While:
		return c.whileLoop(e, w)
	case *ast.For:
		return c.forLoop(e, w)
	case *ast.Constraint:
		return c.constraint(e, e.Expr, e.Type, w)
	case *ast.Coerce:
		return c.coerce(e, w)
	case *ast.Assert:
		return c.assert(e, w)
	case *ast.Unreachable:
		refutation := c.unreachable(node)
		refutation.Refutation = true
		return refutation
	case *ast.Extension:
		return c.extension(e, w)
	case *ast.Pack:
		return c.modules.pack(e, w)
	case *ast.Attributed:
		c.report.Attributes(e.Attrs, e.Loc)
		return c.expr(e.Expr, w)
	case *ast.Object, *ast.Send, *ast.New, *ast.SetVariable, *ast.Override, *ast.ClassPath, *ast.ClassConstraint:
		return c.objects.expr(e, w)
	case *ast.BadExpr:
		return c.bad(e.Loc, w.Type)
	default:
		panic(fmt.Sprintf("unknown expression %T", e))
	}
}

// predefinedValue applies the i-th constructor of the predefined type t.
func (c core) predefinedValue(at source.Span, t *types.Type, i int, args ...typed.Expr) typed.Expr {
	return &typed.Construct{Node: typed.Node{Span: at, Type: t}, Constructor: t.Head().Decl.Constructors[i], Args: args}
}

// unreachable stands, with any type, where no run arrives.
func (c core) unreachable(node typed.Node) *typed.Assert {
	return &typed.Assert{Node: node, Cond: c.predefinedValue(node.Span, c.builtin(types.Bool), 0)}
}

// isConstant reports whether e is written as true, or as false.
func isConstant(e typed.Expr, truth bool) bool {
	construct, ok := e.(*typed.Construct)
	return ok && construct.Constructor.Decl.Builtin == types.Bool && (construct.Constructor.Tag == 1) == truth
}

// variable checks a use of a value. One that is an inline record may only stand
// where a record is needed as such.
func (c core) variable(e *ast.Var, w want, asRecord bool) typed.Expr {
	b := c.find(types.Values, e.Path)
	if b == nil || b.Item.(*types.Value).Broken {
		return c.bad(e.Loc, w.Type)
	}
	if special := c.objects.variable(e, b, w); special != nil {
		return special
	}
	value := b.Item.(*types.Value)
	t := c.instance(value.Type)
	if t.Kind == types.Named && t.Decl.InlineOf != nil && !asRecord {
		c.report.InlineRecordEscapes(e, t.Decl.InlineOf)
		return c.bad(e.Loc, w.Type)
	}
	if value.Vintage == types.Extra && c.env.FromPrelude(b) && len(e.Path.Modules) == 0 {
		c.report.MissingRec(e.Path.Name)
	}
	v := &typed.Var{Node: c.result(e, t, w), Path: b.Path()}
	if value.Primitive == "%show" {
		v.Opened = c.env.OpenModules()
	}
	return v
}

// indexCall returns the application that a.(i), s.[i] or an assignment to one stands for.
func indexCall(e *ast.Index) *ast.Apply {
	module, name := "Array", "get"
	if e.String {
		module = "String"
	}
	args := []ast.Arg{{Value: e.Target}, {Value: e.Index}}
	if e.Value != nil {
		name, args = "set", append(args, ast.Arg{Value: e.Value})
		if e.String {
			module = "Bytes"
		}
	}
	at := e.Target.Span().After()
	fn := ast.Path{
		Modules: []ast.Qualifier{{Name: ast.Name{Loc: at, Text: module}}}, Name: ast.Name{Loc: at, Text: name},
	}
	return &ast.Apply{Loc: e.Loc, Notation: ast.Indexing, Fn: &ast.Var{Loc: at, Path: fn}, Args: args}
}

func (c core) tuple(e *ast.Tuple, w want) typed.Expr {
	t := c.freshTuple(len(e.Items))
	if e.Labels != nil {
		t.SetLabels(c.tupleLabels(e.Labels, len(e.Items)))
	}
	tuple := &typed.Tuple{Node: typed.Node{Span: e.Loc, Type: t}}
	c.expectAround(e, t, w, func() {
		for i, item := range e.Items {
			tuple.Items = append(tuple.Items, c.expr(item, w.Part(t.Args[i])))
		}
	})
	return tuple
}

// array checks [|a; b|], which is an iarray or a floatarray where one is expected.
func (c core) array(e *ast.Array, w want) typed.Expr {
	node := typed.Node{Span: e.Loc, Type: w.Type}
	if w.Type.Builtin() == types.FloatArray { // it is stored as a float array is
		floats := c.array(e, want{Type: c.builtin(types.Array, c.builtin(types.Float)), Why: w.Why})
		return &typed.Sequence{Node: node, Items: []typed.Expr{floats}}
	}
	return &typed.Array{Node: node, Items: c.collection(e, arrayKind(w.Type), e.Items, w)}
}

// collection checks the items of a list, an array or a lazy value.
func (c core) collection(e ast.Expr, container types.Builtin, items []ast.Expr, w want) []typed.Expr {
	item := c.fresh()
	checked := make([]typed.Expr, len(items))
	c.expectAround(e, c.builtin(container, item), w, func() {
		all := siblings{w.Part(item), advice.FirstItem}
		for i, e := range items {
			checked[i] = all.check(c, e)
		}
	})
	return checked
}

func (c core) condition(e ast.Expr) typed.Expr {
	return c.expr(e, advice.Because(c.builtin(types.Bool), advice.Condition, e.Span()))
}

// assert checks assert e, which has any type if e is written as false.
func (c core) assert(e *ast.Assert, w want) typed.Expr {
	checked := &typed.Assert{Node: typed.Node{Span: e.Loc, Type: w.Type}, Cond: c.condition(e.Cond)}
	if !isConstant(checked.Cond, false) {
		checked.Node = c.result(e, c.builtin(types.Unit), w)
	}
	// Assert_failure gives the place of the keyword, not of any parentheses around it.
	if e.Loc.Contains(e.Cond.Span()) {
		checked.Span.Start += int32(max(0,
			strings.LastIndex(e.Loc.Before().To(e.Cond.Span().Before()).Text(), "assert")))
	}
	return checked
}

// conditional checks if c then a else b. Without else, a must be a unit.
func (c core) conditional(e *ast.If, w want) typed.Expr {
	checked := &typed.If{Node: typed.Node{Span: e.Loc, Type: w.Type}, Cond: c.condition(e.Cond)}
	if e.Else == nil {
		failures := c.report.Failures()
		checked.Then = c.expr(e.Then, advice.Because(c.builtin(types.Unit), advice.NoElse, e.Loc))
		if c.report.Failures() == failures {
			c.expect(e, c.builtin(types.Unit), w)
		}
		return checked
	}
	branches := siblings{w, advice.FirstBranch}
	checked.Then = branches.check(c, e.Then)
	checked.Else = branches.check(c, e.Else)
	return checked
}

func (c core) sequence(e *ast.Sequence, w want) typed.Expr {
	items := make([]typed.Expr, len(e.Items))
	last := len(items) - 1
	for i, item := range e.Items[:last] {
		items[i] = c.statement(item)
	}
	items[last] = c.expr(e.Items[last], w)
	return &typed.Sequence{Node: typed.Node{Span: e.Loc, Type: w.Type}, Items: items}
}

// statement checks an expression whose value is dropped. It may have any type.
func (c core) statement(e ast.Expr) typed.Expr {
	t := c.fresh()
	checked := c.expr(e, advice.Because(t, advice.Statement, e.Span()))
	if t.Builtin() != types.Unit {
		c.laterWarning(func() { c.report.Discarded(e, t, c.builtin(types.Unit)) })
	}
	return checked
}

// whileLoop checks a loop, which has any type if its condition is written as true.
func (c core) whileLoop(e *ast.While, w want) typed.Expr {
	loop := &typed.While{
		Node: typed.Node{Span: e.Loc, Type: c.builtin(types.Unit)}, Cond: c.condition(e.Cond),
		Body: c.statement(e.Body),
	}
	if !isConstant(loop.Cond, true) || w.Type.Builtin() == types.Unit || w.Is(advice.Statement) {
		c.expect(e, loop.Type, w)
		return loop
	}
	node := typed.Node{Span: e.Loc, Type: w.Type}
	return &typed.Sequence{Node: node, Items: []typed.Expr{loop, c.unreachable(node)}}
}

func (c core) forLoop(e *ast.For, w want) typed.Expr {
	loop := &typed.For{Var: &typed.Ident{Name: e.Var.Text, Span: e.Var.Loc, Type: c.builtin(types.Int)}, Down: e.Down}
	loop.From = c.expr(e.From, want{Type: c.builtin(types.Int)})
	loop.To = c.expr(e.To, want{Type: c.builtin(types.Int)})
	outer := c.env.Last
	c.define(&types.Value{Info: info(e.Var, ""), Type: types.NewNamed(types.Generic, loop.Var.Type.Decl)}, loop.Var)
	c.recordScope(e.Body.Span())
	loop.Body = c.statement(e.Body)
	c.env.Leave(outer)
	loop.Node = c.result(e, c.builtin(types.Unit), w)
	return loop
}

// constraint checks (inner : annotation), which is the expression whole.
func (c core) constraint(whole, inner ast.Expr, annotation ast.Type, w want) typed.Expr {
	t := c.typeExprs.annotation(annotation)
	checked := c.argument(inner,
		want{
			Type: c.instance(t),
			Why:  &advice.Reason{Kind: advice.Annotated, At: annotation.Span(), OfResult: whole == inner},
		})
	c.expect(whole, c.instance(t), w)
	return checked
}

// coerce checks (e :> t), the only place where a type may stand for a larger one.
func (c core) coerce(e *ast.Coerce, w want) typed.Expr {
	from := want{Type: c.fresh()}
	if e.From != nil {
		from = advice.Because(c.typeExprs.translate(e.From), advice.Annotated, e.From.Span())
	}
	inner, to := c.expr(e.Expr, from), c.typeExprs.annotation(e.To)
	if !c.objects.coercesSelf(e, to) {
		if m := c.store.Subtype(from.Type, c.instance(to), e.Loc); m != nil {
			c.report.BadCoercion(e.Loc, from.Type, to, m)
		}
	}
	// The value has two types, so it needs a second node.
	return &typed.Sequence{Node: c.result(e, c.instance(to), w), Items: []typed.Expr{inner}}
}
