package lower

import (
	"slices"

	"pocaml/internal/ir"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// A class is what inheriting needs of a binding, whose atom is the function behind new.
type class struct {
	expr  typed.Expr
	scope *scope
	owner string
	boxed *types.Class // set instead if it came out of a box, with this type

	expanding bool
}

// classItem lowers a group of classes.
func (g *gen) classItem(item *typed.ClassItem) (members []typed.Member) {
	forwarded := g.forwardClasses(item)
	for _, c := range item.Classes {
		for _, let := range c.Setup {
			g.setUp(let)
		}
	}
	if g.global {
		g.hoistBefore(nil) // the methods may use what the lets have bound
	}
	var constructors []*ir.Func
	var writers []func()
	for _, c := range item.Classes {
		name, _ := types.ClassName(c.Ident.Name)
		b := &binding{atom: ir.Unit, class: &class{expr: c.Expr, scope: g.scope, owner: g.owner + "." + name}}
		if !c.Type.Virtual {
			f, write := g.constructor(g.qualified(name), b.class)
			b.atom, constructors, writers = f.Var, append(constructors, f), append(writers, write)
		}
		g.scope.idents[c.Ident] = b
		members = append(members, typed.Member{Space: types.Values, Ident: c.Ident})
	}
	for i, f := range constructors {
		switch {
		case !g.global:
			writers[i]()
		case g.objects.tying > 0: // the names of recursive modules will mean something else later
			g.objects.point.add(f)
			writers[i]()
		default:
			g.objects.point.postpone(f, writers[i])
		}
	}
	if !g.global && constructors != nil {
		g.LetRec(constructors...)
	}
	for i, c := range item.Classes {
		b := g.share(g.scope.idents[c.Ident])
		if forwarded != nil {
			g.Let(&ir.Prim{Op: ir.SetField, Args: []ir.Atom{forwarded, b.atom}, Index: i})
		}
	}
	return members
}

func (g *gen) setUp(let *typed.ValueItem) {
	if g.global {
		g.hoistBefore(let)
	}
	g.let(let.Rec, let.Bindings, source.Span{})
}

// forwardClasses lets the code that runs before a group exists mention it, if it needs to. Each class
// is bound to a function that calls a field of the box returned.
func (g *gen) forwardClasses(item *typed.ClassItem) ir.Atom {
	if !slices.ContainsFunc(item.Classes, func(c *typed.Class) bool { return c.Forward }) {
		return nil
	}
	empty := slices.Repeat([]ir.Atom{ir.Unit}, len(item.Classes))
	box := g.Value(ir.Other, &ir.Prim{Op: ir.AllocMutable, Args: empty})
	box.Global = g.global
	for i, c := range item.Classes {
		g.bind(c.Ident, g.closure("", anyShapes(1), ir.Any, func(g *gen, unit []ir.Atom) {
			g.call(tail, g.Value(ir.Any, &ir.Prim{Op: ir.MutableField, Args: []ir.Atom{box}, Index: i}), unit, ir.Any)
		}))
	}
	return box
}

func anyShapes(n int) []*ir.Shape { return slices.Repeat([]*ir.Shape{ir.Any}, n) }

// constructor declares the function behind new, which takes () and then the class's parameters.
func (g *gen) constructor(name string, c *class) (f *ir.Func, write func()) {
	outer, own := *g, g.objects.point
	outer.scope, outer.owner = newScope(c.scope, c.scope.file), c.owner
	outer.locate(c.expr.Base().Span)
	l := lambdaOf(c.expr)
	f = outer.declare("new "+name, l)
	f.Params = append([]*ir.Var{g.program.NewVar("", ir.Imm)}, f.Params...)
	return f, func() {
		defer func(current *point) { g.objects.point = current }(g.objects.point)
		g.objects.point = own
		inner, args := outer.inside(f)
		a := inner.newAssembly(name, c.expr.Base().Span)
		inner.hosting(host{assembly: a, view: a.root}, func() { inner.functionBody(tail, l, args[1:]) })
	}
}

// classValue lowers the expression of a class again, for the current host.
func (g *gen) classValue(b *binding) ir.Atom {
	if b.class.boxed != nil {
		return g.fromMixin(b.atom, b.class.boxed)
	}
	if b.class.expanding {
		g.abandon(b.class.expr.Base().Span, "this class inherits from itself, by way of a recursive module")
	}
	b.class.expanding = true
	defer func() { b.class.expanding = false }()
	outer := g.context
	g.scope, g.owner = newScope(b.class.scope, b.class.scope.file), b.class.owner
	value := g.value(b.class.expr)
	g.context = outer
	return value
}
