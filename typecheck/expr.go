package typecheck

import (
	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// want is the type that the context expects of an expression, and the reason.
type want struct {
	t   *types.Type
	why *reason // or nil
}

type reason struct {
	kind  reasonKind
	at    source.Span
	call  *call // of an argument
	index int   // of the argument in call.syntax

	ofResult bool // the annotation follows the parameters of a function
}

type reasonKind uint8

const (
	annotated   reasonKind = iota // at is the annotation
	firstBranch                   // at is an earlier branch of the same if, match or try
	firstItem                     // at is the first item of a list or array
	declared                      // at is the field or constructor that takes the value
	argument
	condition
	noElse
	statement
)

func because(t *types.Type, kind reasonKind, at source.Span) want {
	return want{t, &reason{kind: kind, at: at}}
}

func (w want) is(kind reasonKind) bool { return w.why != nil && w.why.kind == kind }

// siblings checks expressions that must have one type. If the context does not
// say which, the first one that knows is the reason for the others.
type siblings struct {
	want
	kind reasonKind
}

func (s *siblings) check(c *checker, e ast.Expr) typed.Expr {
	unknown, check := s.t.Repr().Kind == types.Var, c.expr
	if s.kind == firstItem {
		check = c.argument
	}
	checked := check(e, s.want)
	if unknown && s.t.Repr().Kind != types.Var {
		s.want = because(s.t, s.kind, resultOf(e).Span())
	}
	return checked
}

// resultOf returns the part of e that gives its value.
func resultOf(e ast.Expr) ast.Expr {
	for {
		switch inner := e.(type) {
		case *ast.Let:
			e = inner.Body
		case *ast.LetItem:
			e = inner.Body
		case *ast.Sequence:
			e = inner.Items[len(inner.Items)-1]
		default:
			return e
		}
	}
}

// infer checks an expression of which nothing is expected.
func (c *checker) infer(e ast.Expr) (typed.Expr, *types.Type) {
	t := c.fresh()
	return c.expr(e, want{t: t}), t
}

// expect reports a clash unless e, of type t, fits its context.
func (c *checker) expect(e ast.Expr, t *types.Type, w want) {
	if m := c.store.Unify(t, w.t, e.Span()); m != nil {
		c.clash(e, t, w, m)
	}
}

// expectAround is expect for an expression whose parts are checked by inner.
// They learn from the context; if it does not fit, the message waits for them.
func (c *checker) expectAround(e ast.Expr, t *types.Type, w want, inner func()) {
	fits := c.store.Unify(t, w.t, e.Span()) == nil
	inner()
	if !fits {
		c.expect(e, t, w)
	}
}

// result gives the node of an expression that has type t.
func (c *checker) result(e ast.Expr, t *types.Type, w want) typed.Node {
	c.expect(e, t, w)
	return typed.Node{Span: e.Span(), Type: t}
}

func (c *checker) bad(at source.Span, t *types.Type) *typed.Bad {
	c.excuse()
	return &typed.Bad{Node: typed.Node{Span: at, Type: t}}
}

// discard checks expressions whose context had an error, for their own errors.
func (c *checker) discard(list ...ast.Expr) {
	for _, e := range list {
		if e != nil {
			c.infer(e)
		}
	}
}

func (c *checker) expr(e ast.Expr, w want) typed.Expr {
	checked := c.exprByKind(e, w)
	c.recordType(e.Span(), checked.Base().Type)
	return checked
}

func (c *checker) exprByKind(e ast.Expr, w want) typed.Expr {
	node := typed.Node{Span: e.Span(), Type: w.t}
	switch e := e.(type) {
	case *ast.Literal:
		if e.Value.Kind == ast.String && w.t.Builtin() == types.Format6 {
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
		if c.hasOwnListSyntax(w.t) {
			return c.expr(consChain(e), w)
		}
		return &typed.List{Node: node, Items: c.collection(e, types.List, e.Items, w)}
	case *ast.Array:
		return &typed.Array{Node: node, Items: c.collection(e, types.Array, e.Items, w)}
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
		cond := c.condition(e.Cond)
		if !isConstant(cond, false) {
			node = c.result(e, c.builtin(types.Unit), w)
		}
		return &typed.Assert{Node: node, Cond: cond}
	case *ast.Unreachable:
		return c.unreachable(node)
	case *ast.Pack:
		return c.pack(e, w)
	case *ast.Attributed:
		c.attributes(e.Attrs, e.Loc)
		return c.expr(e.Expr, w)
	}
	return c.bad(e.Span(), w.t)
}

var literalTypes = [...]types.Builtin{
	ast.Int: types.Int, ast.Int32: types.Int32, ast.Int64: types.Int64, ast.Nativeint: types.Nativeint,
	ast.Float: types.Float, ast.Char: types.Char, ast.String: types.String,
}

func (c *checker) literalType(value ast.Const) *types.Type {
	return c.builtin(literalTypes[value.Kind])
}

// predefinedValue applies the i-th constructor of the predefined type t.
func (c *checker) predefinedValue(at source.Span, t *types.Type, i int, args ...typed.Expr) typed.Expr {
	return &typed.Construct{Node: typed.Node{Span: at, Type: t}, Constructor: t.Head().Decl.Constructors[i], Args: args}
}

// unreachable stands, with any type, where no run arrives.
func (c *checker) unreachable(node typed.Node) typed.Expr {
	return &typed.Assert{Node: node, Cond: c.predefinedValue(node.Span, c.builtin(types.Bool), 0)}
}

// isConstant reports whether e is written as true, or as false.
func isConstant(e typed.Expr, truth bool) bool {
	construct, ok := e.(*typed.Construct)
	return ok && construct.Constructor.Decl.Builtin == types.Bool && (construct.Constructor.Tag == 1) == truth
}

// variable checks a use of a value. One that is an inline record may only stand
// where a record is needed as such.
func (c *checker) variable(e *ast.Var, w want, asRecord bool) typed.Expr {
	b := c.find(types.Values, e.Path)
	if b == nil || b.item.(*types.Value).Broken {
		return c.bad(e.Loc, w.t)
	}
	value := b.item.(*types.Value)
	t := c.instance(value.Type)
	if t.Kind == types.Named && t.Decl.InlineOf != nil && !asRecord {
		c.errorf(e.Loc, "`%s` is the inline record of `%s`, so it cannot be used as a value on its own", value.Name, t.Decl.InlineOf.Name).
			Hintf("use its fields, or wrap it again: `%s %s`", t.Decl.InlineOf.Name, value.Name)
		return c.bad(e.Loc, w.t)
	}
	if c.pocamlOnly[value] && len(e.Path.Modules) == 0 {
		c.warnOfMissingRec(e.Path.Name)
	}
	v := &typed.Var{Node: c.result(e, t, w), Path: b.path()}
	if value.Primitive == "%show" {
		v.Opened = c.openModules()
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
	fn := ast.Path{Modules: []ast.Qualifier{{Name: ast.Name{Loc: at, Text: module}}}, Name: ast.Name{Loc: at, Text: name}}
	return &ast.Apply{Loc: e.Loc, Notation: ast.Indexing, Fn: &ast.Var{Loc: at, Path: fn}, Args: args}
}

func (c *checker) freshTuple(n int) *types.Type {
	items := make([]*types.Type, n)
	for i := range items {
		items[i] = c.fresh()
	}
	return types.NewTuple(c.level, items...)
}

func (c *checker) tuple(e *ast.Tuple, w want) typed.Expr {
	t := c.freshTuple(len(e.Items))
	tuple := &typed.Tuple{Node: typed.Node{Span: e.Loc, Type: t}}
	c.expectAround(e, t, w, func() {
		for i, item := range e.Items {
			tuple.Items = append(tuple.Items, c.expr(item, w.part(t.Args[i])))
		}
	})
	return tuple
}

// part returns what is expected of a part of the expression, for the same reason.
func (w want) part(t *types.Type) want {
	if t.Repr().Kind == types.Var || w.is(noElse) || w.is(condition) {
		return want{t: t}
	}
	return want{t, w.why}
}

// collection checks the items of a list, an array or a lazy value.
func (c *checker) collection(e ast.Expr, container types.Builtin, items []ast.Expr, w want) []typed.Expr {
	item := c.fresh()
	checked := make([]typed.Expr, len(items))
	c.expectAround(e, c.builtin(container, item), w, func() {
		all := siblings{w.part(item), firstItem}
		for i, e := range items {
			checked[i] = all.check(c, e)
		}
	})
	return checked
}

func (c *checker) condition(e ast.Expr) typed.Expr {
	return c.expr(e, because(c.builtin(types.Bool), condition, e.Span()))
}

func (c *checker) conditional(e *ast.If, w want) typed.Expr {
	checked := &typed.If{Node: typed.Node{Span: e.Loc, Type: w.t}, Cond: c.condition(e.Cond)}
	if e.Else == nil {
		failures := c.failures
		checked.Then = c.expr(e.Then, because(c.builtin(types.Unit), noElse, e.Loc))
		if c.failures == failures {
			c.expect(e, c.builtin(types.Unit), w)
		}
		return checked
	}
	branches := siblings{w, firstBranch}
	checked.Then = branches.check(c, e.Then)
	checked.Else = branches.check(c, e.Else)
	return checked
}

func (c *checker) sequence(e *ast.Sequence, w want) typed.Expr {
	items := make([]typed.Expr, len(e.Items))
	last := len(items) - 1
	for i, item := range e.Items[:last] {
		items[i] = c.statement(item)
	}
	items[last] = c.expr(e.Items[last], w)
	return &typed.Sequence{Node: typed.Node{Span: e.Loc, Type: w.t}, Items: items}
}

// statement checks an expression whose value is dropped. It may have any type.
func (c *checker) statement(e ast.Expr) typed.Expr {
	t := c.fresh()
	checked := c.expr(e, because(t, statement, e.Span()))
	if t.Builtin() != types.Unit {
		c.laterWarning(func() { c.warnOfDiscarded(e, t) })
	}
	return checked
}

// whileLoop checks a loop, which has any type if its condition is written as true.
func (c *checker) whileLoop(e *ast.While, w want) typed.Expr {
	loop := &typed.While{Node: typed.Node{Span: e.Loc, Type: c.builtin(types.Unit)}, Cond: c.condition(e.Cond), Body: c.statement(e.Body)}
	if !isConstant(loop.Cond, true) || w.t.Builtin() == types.Unit || w.is(statement) {
		c.expect(e, loop.Type, w)
		return loop
	}
	node := typed.Node{Span: e.Loc, Type: w.t}
	return &typed.Sequence{Node: node, Items: []typed.Expr{loop, c.unreachable(node)}}
}

func (c *checker) forLoop(e *ast.For, w want) typed.Expr {
	loop := &typed.For{Var: &typed.Ident{Name: e.Var.Text, Span: e.Var.Loc, Type: c.builtin(types.Int)}, Down: e.Down}
	loop.From = c.expr(e.From, want{t: c.builtin(types.Int)})
	loop.To = c.expr(e.To, want{t: c.builtin(types.Int)})
	scope := c.env.last
	c.define(&types.Value{Info: info(e.Var, ""), Type: types.NewNamed(types.Generic, loop.Var.Type.Decl)}, loop.Var)
	c.recordScope(e.Body.Span())
	loop.Body = c.statement(e.Body)
	c.env.leave(scope)
	loop.Node = c.result(e, c.builtin(types.Unit), w)
	return loop
}

// constraint checks (inner : annotation), which is the expression whole.
func (c *checker) constraint(whole, inner ast.Expr, annotation ast.Type, w want) typed.Expr {
	t := c.annotation(annotation)
	checked := c.argument(inner, want{c.instance(t), &reason{kind: annotated, at: annotation.Span(), ofResult: whole == inner}})
	c.expect(whole, c.instance(t), w)
	return checked
}

func (c *checker) coerce(e *ast.Coerce, w want) typed.Expr {
	from := want{t: c.fresh()}
	if e.From != nil {
		from = because(c.typeExpr(e.From), annotated, e.From.Span())
	}
	inner, to := c.expr(e.Expr, from), c.annotation(e.To)
	if m := c.store.Subtype(from.t, c.instance(to), e.Loc); m != nil {
		p := c.printer(from.t, to)
		c.explain(c.errorf(e.Loc, "the type `%s` cannot be coerced to `%s`", p.Type(from.t), p.Type(to)), p, m, from.t, to)
	}
	// The value has two types, so it needs a second node.
	return &typed.Sequence{Node: c.result(e, c.instance(to), w), Items: []typed.Expr{inner}}
}
