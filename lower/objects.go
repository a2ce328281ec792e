package lower

import (
	"fmt"

	"pocaml/internal/ir"
	"pocaml/internal/known"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// This file lowers the bodies of objects. See docs/objects.md for the whole picture.
//
// Inheriting from a class lowers its expression again, as applying a functor does. So each class
// that has objects gets its own copy of every method, in which an instance variable is a field at a
// known place, and a call on self goes straight to the final definition:
//
//	class a = object (s) val x = 1 method m = s#n method n = x end      b#m(self) = b#n(self)
//	class b = object inherit a method! n = x + 1 end               =>   b#n(self) = self.2 + 1

// An object is a box of its table, its number and its slots.
const (
	objectTag  = 248
	tableField = 0
	firstSlot  = 2
)

// maxParts bounds an assembly, which each class that inherits its parent twice doubles.
const maxParts = 10_000

// An assembly gathers the members of one kind of object from all the classes that it inherits.
type assembly struct {
	name      string
	at        source.Span
	parts     int
	point     *point
	root      *view
	slots     []*objectSlot
	starters  []*method // the initializers, in order
	waiting   []*method // those that are declared but not yet written
	duplicate *ir.Func  // from a state to a copy of it
	link      ir.Atom   // set if the class is being put in a box: see mixins.go
}

// A part is one object ... end of an assembly. Its code may run in a function of its own, when the
// class has parameters, so it hands what the slots need of it to its heir in a tuple.
type part struct {
	*assembly
	view      *view
	heir      *part    // nil for the last, which makes the object
	place     int      // of the tuple among the heir's values
	values    *ir.Prim // allocates the tuple
	captured  map[*ir.Var]*objectSlot
	ancestors map[*typed.Ident]map[string]*method
}

// A host is what the class expression at hand is being lowered for.
type host struct {
	*assembly
	view *view
	heir *part
	made **part // receives the part that the expression ends in
}

// An objectSlot is a field of an object, and where its first value is found.
type objectSlot struct {
	field   int
	from    *part // nil if it has none
	place   int
	mutable bool
	parts   *objectSlot // set if it is the state of a class from a box, which these parts can copy
}

// A view says what the names of members mean. Those that a class type hides are not those of the
// view around it, so they neither override nor are overridden.
type view struct {
	outer     *view
	visible   *types.Class
	methods   map[string]*methodCell
	variables map[string]*variableCell
}

// The cell of a member holds its latest definition. One that is linked is reached through that
// field of the assembly's link instead.
type (
	methodCell struct {
		definition *method
		linked     int
	}
	variableCell struct {
		*objectSlot
		linked int
	}
)

func newView(outer *view, visible *types.Class) *view {
	return &view{outer, visible, map[string]*methodCell{}, map[string]*variableCell{}}
}

func (v *view) method(name string) *methodCell {
	if v.outer != nil && types.FindMember(v.visible.Methods, name) != nil {
		return v.outer.method(name)
	}
	if v.methods[name] == nil {
		v.methods[name] = &methodCell{}
	}
	return v.methods[name]
}

func (p *part) variable(name string) *variableCell {
	v := p.view
	for v.outer != nil && types.FindMember(v.visible.Variables, name) != nil {
		v = v.outer
	}
	if v.variables[name] == nil {
		v.variables[name] = &variableCell{objectSlot: p.newSlot()}
		v.variables[name].mutable = true // even {< >} writes it
	}
	return v.variables[name]
}

func (a *assembly) newSlot() *objectSlot {
	s := &objectSlot{field: firstSlot + len(a.slots)}
	a.slots = append(a.slots, s)
	return s
}

// provide makes a value, which must be in scope at the end of p, the first of a slot.
func (p *part) provide(s *objectSlot, value ir.Atom) *objectSlot {
	s.from, s.place = p, len(p.values.Args)
	p.values.Args = append(p.values.Args, value)
	return s
}

// A method is a function whose first parameter is a receiver's this. It is lowered when first needed.
type method struct {
	part *part
	code *ir.Func
	// declare returns the function without this, and what writes its body.
	declare func() (*ir.Func, func(g *gen, r *receiver, args []ir.Atom))
	write   func(g *gen, r *receiver, args []ir.Atom)
	gen     gen
}

// A receiver is self in the method at hand. Unless the assembly has a link, all three atoms are one.
type receiver struct {
	*part
	this  ir.Atom // what the methods of the assembly take
	state ir.Atom // the box that has its slots
	self  ir.Atom
}

// function returns the variable of m's code, which will be written before the assembly is finished.
func (m *method) function() *ir.Var {
	if m.code == nil {
		m.code, m.write = m.declare()
		m.code.Params = append([]*ir.Var{m.gen.program.NewVar("self", ir.Other)}, m.code.Params...)
		m.part.point.add(m.code)
		m.part.waiting = append(m.part.waiting, m)
	}
	return m.code.Var
}

// lambdaOf returns e as a function, perhaps of no parameters.
func lambdaOf(e typed.Expr) lambda {
	if fun, ok := e.(*typed.Fun); ok {
		return uncurry(fun)
	}
	return lambda{body: e}
}

// userMethod returns the method or initializer that a member of an object defines.
func (g *gen) userMethod(p *part, object *typed.Object, member typed.ObjectMember) *method {
	m := &method{part: p, gen: *g}
	m.gen.scope = newScope(g.scope, g.scope.file)
	m.gen.owner += "#" + member.Name
	m.declare = func() (*ir.Func, func(*gen, *receiver, []ir.Atom)) {
		m.gen.locate(member.Span)
		l := lambdaOf(member.Expr)
		return m.gen.declare(p.name+"#"+member.Name, l), func(g *gen, r *receiver, args []ir.Atom) {
			self := &binding{atom: r.self}
			g.scope.idents[object.Self], g.objects.receivers[self] = self, r
			for _, alias := range object.Aliases {
				g.scope.idents[alias] = self
			}
			g.functionBody(tail, l, args)
		}
	}
	return m
}

// helper returns a method that no source defines, with n parameters after this.
func (g *gen) helper(p *part, n int, write func(g *gen, r *receiver, args []ir.Atom)) *method {
	m := &method{part: p, gen: *g}
	m.declare = func() (*ir.Func, func(*gen, *receiver, []ir.Atom)) {
		return m.gen.newFunc(p.name+"#", anyShapes(n), ir.Any), write
	}
	return m
}

func (g *gen) newAssembly(name string, at source.Span) *assembly {
	a := &assembly{name: name, at: at, point: g.objects.point, root: newView(nil, nil)}
	a.duplicate = g.newFunc(name+"#copy", []*ir.Shape{ir.Other}, ir.Other)
	a.point.add(a.duplicate)
	return a
}

// hosting calls write, which lowers a class expression for h.
func (g *gen) hosting(h host, write func()) {
	outer := g.objects.host
	g.objects.host = h
	write()
	g.objects.host = outer
}

func (g *gen) objectExpr(e typed.ObjectExpr) (value ir.Atom) {
	h := g.objects.host
	switch e := e.(type) {
	case *typed.Object:
		if !e.OfClass {
			a := g.newAssembly("object", e.Span)
			h = host{assembly: a, view: a.root}
		}
		return g.part(h, func(p *part) { g.members(p, e) })
	case *typed.Narrow:
		h.view = newView(h.view, e.Visible)
		g.hosting(h, func() { value = g.value(e.Class) })
		return value
	case *typed.ClassPath:
		return g.classValue(g.lookup(e.Path, types.Values))
	case *typed.InstanceVariable:
		r := g.receiver(e.Self)
		if e.Value == nil {
			return g.readVariable(r, r.variable(e.Name), g.shape(e.Type))
		}
		g.writeVariable(r, r.variable(e.Name), g.value(e.Value))
		return ir.Unit
	case *typed.Override:
		copied := g.copyOf(g.receiver(e.Self))
		for i, name := range e.Names {
			g.writeVariable(copied, copied.variable(name), g.value(e.Values[i]))
		}
		return copied.self
	}
	panic(fmt.Sprintf("unexpected expression %T at %s", e, e.Base().Span))
}

// part lowers one part of h, whose members are added by fill. The result is the object, or a tuple for the heir.
func (g *gen) part(h host, fill func(*part)) ir.Atom {
	p := &part{
		assembly: h.assembly, view: h.view, heir: h.heir, values: &ir.Prim{Op: ir.Alloc, Args: []ir.Atom{ir.Unit}},
		captured: map[*ir.Var]*objectSlot{}, ancestors: map[*typed.Ident]map[string]*method{},
	}
	if h.parts++; h.parts > maxParts {
		g.abandon(h.at, "this inherits from more than %d classes, counting repeats, which is the limit", maxParts)
	}
	if fill(p); p.heir == nil {
		return g.finishAssembly(p)
	}
	*h.made = p
	return g.Value(ir.Other, p.values) // its methods add what they capture later
}

func (g *gen) members(p *part, e *typed.Object) {
	for _, member := range e.Members {
		switch member.Kind {
		case typed.Inherits:
			g.inherit(p, member)
		case typed.DefinesVariable:
			p.provide(p.variable(member.Name).objectSlot, g.value(member.Expr))
		case typed.DefinesMethod:
			p.view.method(member.Name).definition = g.userMethod(p, e, member)
		case typed.Initializes:
			p.starters = append(p.starters, g.userMethod(p, e, member))
		}
	}
}

func (g *gen) inherit(p *part, member typed.ObjectMember) {
	var parent *part
	var values ir.Atom
	g.hosting(host{p.assembly, p.view, p, &parent}, func() { values = g.value(member.Expr) })
	parent.place = p.provide(new(objectSlot), values).place
	if member.Ancestor == nil {
		return
	}
	// The heir may yet override them, so super needs the definitions as they are now.
	inherited := map[string]*method{}
	for v := p.view; v != nil; v = v.outer {
		for name := range v.methods {
			inherited[name] = p.view.method(name).definition
		}
	}
	p.ancestors[member.Ancestor] = inherited
}

// finishAssembly writes the methods, now that each has its final definition, and makes the object.
func (g *gen) finishAssembly(last *part) ir.Atom {
	a := last.assembly
	var starters []*ir.Var
	for _, m := range a.starters {
		starters = append(starters, m.function())
	}
	if a.link != nil {
		return g.finishMixin(last, starters)
	}
	table := g.newTable(a)
	g.writeMethods(a)
	self := g.newState(last, table)
	for _, starter := range starters {
		g.Value(ir.Any, &ir.Call{Callee: starter, Args: []ir.Atom{self}})
	}
	return self
}

func (g *gen) writeMethods(a *assembly) {
	for len(a.waiting) > 0 {
		m := a.waiting[0]
		a.waiting = a.waiting[1:]
		shelves := len(g.shelves)
		inner, args := m.gen.inside(m.code)
		r := &receiver{m.part, args[0], args[0], args[0]}
		if a.link != nil {
			r.state, r.self = inner.Field(ir.Other, r.this, 0), inner.Field(ir.Other, r.this, 1)
		}
		m.write(inner, r, args[1:])
		g.spliceShelvesIn(m.code, shelves)
		g.capture(m)
	}
	// Only now is the number of slots known.
	inner, args := g.inside(a.duplicate)
	fields := []ir.Atom{inner.Field(ir.Other, args[0], tableField), inner.freshID()}
	for _, s := range a.slots {
		value := inner.readSlot(args[0], s, ir.Any)
		if s.parts != nil {
			copier := inner.Field(ir.Other, inner.readSlot(args[0], s.parts, ir.Other), partsCopy)
			value = inner.Value(ir.Other, &ir.Call{Callee: copier, Args: []ir.Atom{value}})
		}
		fields = append(fields, value)
	}
	inner.deliver(tail, inner.Value(ir.Other, &ir.Prim{Op: ir.AllocMutable, Index: objectTag, Args: fields}))
}

func (g *gen) freshID() ir.Atom {
	return g.Value(ir.Imm, &ir.CCall{Name: known.FreshID, Args: []ir.Atom{ir.Unit}, Effect: ir.Writes})
}

// newState allocates the box of slots, at the end of the last part.
func (g *gen) newState(last *part, table ir.Atom) ir.Atom {
	fields := []ir.Atom{table, g.freshID()}
	for _, s := range last.slots {
		fields = append(fields, g.firstValue(s.from, s.place))
	}
	return g.Value(ir.Other, &ir.Prim{Op: ir.AllocMutable, Index: objectTag, Args: fields})
}

// firstValue reads one of the values of a part, at the end of the last.
func (g *gen) firstValue(p *part, place int) ir.Atom {
	switch {
	case p == nil:
		return ir.Unit
	case p.heir == nil:
		return p.values.Args[place]
	}
	return g.Field(ir.Any, g.firstValue(p.heir, p.place), place)
}

func (g *gen) receiver(self *typed.Ident) *receiver { return g.objects.receivers[g.scope.ident(self)] }

func (g *gen) readSlot(state ir.Atom, s *objectSlot, shape *ir.Shape) ir.Atom {
	if !s.mutable {
		return g.Field(shape, state, s.field)
	}
	return g.Value(shape, &ir.Prim{Op: ir.MutableField, Args: []ir.Atom{state}, Index: s.field})
}

func (g *gen) readVariable(r *receiver, v *variableCell, shape *ir.Shape) ir.Atom {
	if v.linked > 0 {
		return g.callLink(r.link, v.linked, shape, r.self)
	}
	return g.readSlot(r.state, v.objectSlot, shape)
}

func (g *gen) writeVariable(r *receiver, v *variableCell, value ir.Atom) {
	if v.linked > 0 {
		g.callLink(r.link, v.linked+1, ir.Any, r.self, value)
		return
	}
	g.Let(&ir.Prim{Op: ir.SetField, Args: []ir.Atom{r.state, value}, Index: v.field})
}

// copyOf returns a new object like r's. The result has no this.
func (g *gen) copyOf(r *receiver) *receiver {
	if r.link == nil {
		self := g.Value(ir.Other, &ir.Call{Callee: r.duplicate.Var, Args: []ir.Atom{r.state}})
		return &receiver{part: r.part, state: self, self: self}
	}
	self := g.callLink(r.link, linkCopy, ir.Other, r.self)
	return &receiver{part: r.part, state: g.callLink(r.link, linkState, ir.Other, self), self: self}
}

// send lowers the application of a method to an object, and perhaps to arguments.
func (g *gen) send(to *target, m *typed.Method, e *typed.Apply) {
	args := g.operands(e.Args)
	if m.Self == nil {
		g.call(to, g.lookUpMethod(args[0], m.Name), args, g.shape(e.Type))
		return
	}
	r := g.receiver(m.Self)
	cell := r.view.method(m.Name)
	if m.Ancestor != nil {
		cell = &methodCell{definition: r.ancestors[m.Ancestor][m.Name]}
	}
	g.sendToSelf(to, r, cell, args[1:], g.shape(e.Type))
}

func (g *gen) sendToSelf(to *target, r *receiver, cell *methodCell, args []ir.Atom, result *ir.Shape) {
	if cell.linked > 0 {
		g.call(to, g.Field(ir.Other, r.link, cell.linked), append([]ir.Atom{r.self}, args...), result)
	} else {
		g.call(to, cell.definition.function(), append([]ir.Atom{r.this}, args...), result)
	}
}
