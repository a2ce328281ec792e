package lower

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/ir"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// A lambda is a function of the source with as many parameters as it can take at once.
type lambda struct {
	params []param
	body   typed.Expr
}

type param struct {
	*typed.Param
	span source.Span // of the fun that it belongs to
}

// uncurry merges fun p -> fun q -> e into one function, unless matching p can be observed. A
// trailing `function` is a parameter like any other, so all are matched only once it is given.
func uncurry(e *typed.Fun) lambda {
	var l lambda
	for {
		for _, p := range e.Params {
			l.params = append(l.params, param{p, e.Span})
		}
		l.body = e.Body
		inner, ok := e.Body.(*typed.Fun)
		if !ok || !inner.Trailing && slices.ContainsFunc(l.params, observable) {
			return l
		}
		e = inner
	}
}

// observable reports whether it matters when a parameter is matched with its argument.
func observable(p param) bool {
	return !p.Exhaustive || p.Default != nil && !trivial(p.Default) || readsState(p.Pattern)
}

// readsState reports whether matching p forces a lazy value or reads something mutable.
func readsState(p typed.Pattern) bool {
	switch p := p.(type) {
	case *typed.LazyPattern, *typed.ArrayPattern:
		return true
	case *typed.RecordPattern:
		for i, field := range p.Fields {
			if _, ignored := field.(*typed.AnyPattern); !ignored && p.Decl.Fields[i].Mutable {
				return true
			}
		}
	}
	return slices.ContainsFunc(typed.Subpatterns(p), readsState)
}

// newFunc returns a function that is still to be given its body and its place.
func (g *gen) newFunc(name string, params []*ir.Shape, result *ir.Shape) *ir.Func {
	vars, _ := g.newVars(params)
	f := ir.NewFunc(g.program.NewVar(name, ir.Other), vars, result)
	f.Library, f.At = g.scope.file.library, g.At
	return f
}

// An enclosure is a function whose body is being written.
type enclosure struct {
	*ir.Func
	firstVar int // the least ID of a variable that the body binds
	outer    *enclosure
}

// binds reports whether v is one of the parameters, which are made together, but for a method's first.
func (f *enclosure) binds(v *ir.Var) bool {
	n := len(f.Params)
	return n > 0 && (v == f.Params[0] || f.Params[min(1, n-1)].ID <= v.ID && v.ID <= f.Params[n-1].ID)
}

// mention notes that the source uses a value here. Even if the use has no effect, as in ignore x, each
// function between here and its binding then has a closure of its own, and == can tell.
func (g *gen) mention(value ir.Atom) {
	v, ok := value.(*ir.Var)
	if !ok || v.Global || v.Func != nil {
		return
	}
	for f := g.function; f != nil && v.ID < f.firstVar && !f.binds(v); f = f.outer {
		f.Captures = true
	}
}

// inside returns a gen that writes the body of f, and f's parameters.
func (g *gen) inside(f *ir.Func) (*gen, []ir.Atom) {
	inner := g.writer(&f.Body, context{scope: g.scope, path: g.path, owner: g.owner})
	inner.At, inner.function = f.At, &enclosure{f, g.program.VarLimit(), g.function}
	params := make([]ir.Atom, len(f.Params))
	for i, p := range f.Params {
		params[i] = p
	}
	return inner, params
}

// closure defines a function whose body is written by write.
func (g *gen) closure(name string, params []*ir.Shape, result *ir.Shape, write func(g *gen, params []ir.Atom)) *ir.Var {
	f := g.newFunc(name, params, result)
	write(g.inside(f))
	g.LetRec(f)
	return f.Var
}

// thunk defines fun () -> body.
func (g *gen) thunk(name string, body typed.Expr) *ir.Var {
	result := g.shape(body.Base().Type)
	return g.closure(name, []*ir.Shape{ir.Imm}, result, func(g *gen, _ []ir.Atom) { g.into(tail, body) })
}

func (g *gen) anonymous(e *typed.Fun) ir.Atom {
	l := uncurry(e)
	g.limitArity(len(l.params), e.Span)
	f := g.declare("", l)
	inner, args := g.inside(f)
	inner.owner += ".(fun)"
	inner.functionBody(tail, l, args)
	g.LetRec(f)
	return f.Var
}

func (g *gen) declare(name string, l lambda) *ir.Func {
	shapes := make([]*ir.Shape, len(l.params))
	refined := false // an earlier parameter's pattern gives equations, which hold only once it has matched
	for i, p := range l.params {
		if shapes[i] = ir.Any; !refined {
			shapes[i] = g.shape(p.Type)
		}
		refined = refined || refinesTypes(p.Pattern)
	}
	return g.newFunc(name, shapes, g.shape(l.body.Base().Type))
}

// functionBody matches the parameters with their arguments, and delivers the value of the body.
func (g *gen) functionBody(to *target, l lambda, args []ir.Atom) {
	defer g.suppose(g.equations)
	for i, p := range l.params {
		arg := args[i]
		if p.Default != nil {
			arg = g.orDefault(arg, p.Param)
		}
		g.destructure(g.subject(arg), p.Pattern, p.Exhaustive, p.span)
		g.assume(p.Pattern)
	}
	g.into(to, l.body)
}

// orDefault returns the content of an optional argument, or else its parameter's default.
func (g *gen) orDefault(option ir.Atom, p *typed.Param) ir.Atom {
	shape := g.shape(p.Pattern.Base().Type)
	return g.joined(shape, func(to *target) {
		none, some := g.target(), g.target()
		g.branch(g.Prim(ir.IsImm, option), none, some)
		g.reach(none)
		g.into(to, p.Default)
		g.reach(some)
		g.deliver(to, g.Field(shape, option, 0))
	})
}

// A definition is a named function whose body is still to be written.
type definition struct {
	lambda
	name    string
	code    *ir.Func
	binding *binding
	memo    *memoTable // or nil
}

// declareFunctions binds the names of a group of let f = fun ... to functions without bodies.
func (g *gen) declareFunctions(group []*typed.Binding) []definition {
	funTypes := make([]*types.Type, len(group))
	for i, b := range group {
		funTypes[i] = b.Expr.Base().Type
	}
	g.noteModCons(group)
	definitions := make([]definition, len(group))
	for i, scheme := range g.generalise(funTypes...) {
		b := group[i]
		id := definedBy(b)
		at := g.locate(b.Span)
		d := definition{lambda: uncurry(b.Expr.(*typed.Fun)), name: id.Name}
		d.code = g.declare(g.qualified(id.Name), d.lambda)
		d.code.Var.Global, d.code.TypeParams, d.code.Inline = g.global, scheme.ids(), inlining(b.Attrs)
		if b.Attrs.Find("memo") != nil {
			d.memo = g.newMemoTable(d)
		}
		d.binding = &binding{atom: d.code.Var, scheme: scheme}
		if isModCons(b) && d.memo == nil {
			d.binding.twins = &twins{definition: d, context: g.context, byIndex: map[int]*ir.Func{}}
			g.findOpenings(d.body)
		}
		g.scope.idents[id] = d.binding
		definitions[i], g.At = d, at
	}
	return definitions
}

// defineFunctions writes the bodies of a group of functions, and places the group here.
func (g *gen) defineFunctions(definitions []definition) {
	if len(definitions) == 0 {
		return
	}
	group := &ir.LetRec{}
	for _, d := range definitions {
		if group.Funcs = append(group.Funcs, d.code); d.binding.twins != nil {
			d.binding.twins.group = group
		}
	}
	for _, d := range definitions {
		inner, args := g.inside(d.code)
		inner.owner += "." + d.name
		if d.memo != nil {
			inner.memoisedBody(d, args)
		} else {
			inner.functionBody(tail, d.lambda, args)
		}
	}
	*g.Hole, g.Hole = group, &group.Body
	for _, d := range definitions {
		g.share(d.binding)
	}
}

func inlining(attrs ast.Attributes) ir.Inlining {
	switch attr := attrs.Find("inline"); {
	case attr == nil:
		return ir.InlineAuto
	case attr.Payload == "never":
		return ir.InlineNever
	}
	return ir.InlineAlways
}
