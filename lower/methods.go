package lower

import (
	"maps"
	"slices"

	"pocaml/internal/ir"
	"pocaml/internal/typed"
)

// This file gives methods and their tables a place in the program.
//
// A table is made once, however many objects use it. So its methods are defined before the nearest
// definition of the top level, and what they need from the code in between is kept in the object:
//
//	let make n =                          table = {get(self) = self.2}
//	  object method get = n end    =>     let make n = {table, fresh id, n}
//
// Each name that is sent has one index, the same in all tables. If only one table has the name, the
// send is a direct call, and needs none.

// objects is the part of a lowerer that concerns objects.
type objects struct {
	host      host
	tying     int // how many groups of recursive modules are being lowered
	receivers map[*binding]*receiver
	indices   map[string]int // in the tables; they last as long as a session

	point  *point // the nearest
	points []*point
	sends  []send
}

// copyIndex is where every table has the function behind Oo.copy.
const copyIndex = 0

// A point is a place before a definition of the top level, and what goes there.
type point struct {
	anchor *ir.Expr
	number int
	scope  *scope
	item   typed.Item // the definition: its variables are global, but are not in scope yet

	funcs     []*ir.Func
	tables    []*methodTable
	postponed map[*ir.Var]func() // writes a function that nothing may turn out to use
}

type methodTable struct {
	point   *point
	box     *ir.Var
	copy    *ir.Var
	methods map[string]*ir.Var
}

// A send is the reading of a method from a table.
type send struct {
	name   string
	point  *point
	read   *ir.Prim
	method *ir.Var
}

// startObjects begins a program.
func (g *gen) startObjects() {
	indices := g.objects.indices
	if indices == nil {
		indices = map[string]int{}
	}
	g.objects = objects{receivers: map[*binding]*receiver{}, indices: indices}
	g.hoistBefore(nil)
}

// hoistBefore makes this place the nearest point. The item that follows may be nil.
func (g *gen) hoistBefore(item typed.Item) {
	o := &g.objects
	o.point = &point{anchor: g.Hole, number: len(o.points), scope: g.scope, item: item}
	o.points = append(o.points, o.point)
}

func (p *point) add(f *ir.Func) {
	f.Var.Global = true
	p.funcs = append(p.funcs, f)
}

func (p *point) postpone(f *ir.Func, write func()) {
	if f.Var.Global = true; p.postponed == nil {
		p.postponed = map[*ir.Var]func(){}
	}
	p.postponed[f.Var] = func() {
		p.add(f)
		write()
	}
}

// sees reports whether code at p can use a variable that is defined elsewhere.
func (p *point) sees(v *ir.Var) bool {
	visible := v.Global
	if let, ok := p.item.(*typed.ValueItem); ok && visible {
		for _, b := range let.Bindings {
			typed.Bound(b.Pattern, func(id *typed.Ident) {
				own := p.scope.idents[id]
				visible = visible && (own == nil || own.atom != v)
			})
		}
	}
	return visible
}

func (g *gen) newTable(a *assembly) ir.Atom {
	t := &methodTable{a.point, g.program.NewVar(a.name+"#table", ir.Other), a.duplicate.Var, map[string]*ir.Var{}}
	t.box.Global = true
	for _, name := range slices.Sorted(maps.Keys(a.root.methods)) {
		t.methods[name] = a.root.methods[name].definition.function()
	}
	a.point.tables = append(a.point.tables, t)
	return t.box
}

func (g *gen) lookUpMethod(object ir.Atom, name string) ir.Atom {
	read := &ir.Prim{Op: ir.Field, Args: []ir.Atom{g.Field(ir.Other, object, tableField)}}
	s := send{name, g.objects.point, read, g.Value(ir.Other, read)}
	g.objects.sends = append(g.objects.sends, s)
	return s.method
}

// spliceShelvesIn completes a function, in whose code some of the shelves from first on may lie.
func (l *lowerer) spliceShelvesIn(f *ir.Func, first int) {
	if len(l.shelves) == first {
		return
	}
	holes := map[*ir.Expr]bool{}
	ir.WalkAll(&f.Body, func(at *ir.Expr) { holes[at] = true })
	inside := func(s *shelf) bool { return holes[s.anchor] }
	all := l.shelves
	l.shelves = slices.DeleteFunc(slices.Clone(all), func(s *shelf) bool { return !inside(s) })
	l.spliceShelves()
	l.shelves = slices.DeleteFunc(all, inside)
}

// capture makes a method read from its object the variables that its point does not see.
func (g *gen) capture(m *method) {
	f, p := m.code, m.part
	bound := boundIn(f)
	body := f.Body
	prologue := m.gen.writer(&f.Body, m.gen.context)
	var state ir.Atom = f.Params[0]
	if p.link != nil {
		state = prologue.Field(ir.Other, state, 0)
	}
	local := map[*ir.Var]ir.Atom{}
	rename := func(a *ir.Atom) {
		v, ok := (*a).(*ir.Var)
		if ok && local[v] == nil && !bound[v] && !p.point.sees(v) {
			if p.captured[v] == nil {
				p.captured[v] = p.provide(p.newSlot(), v)
			}
			local[v] = prologue.readSlot(state, p.captured[v], v.Shape)
		}
		if ok && local[v] != nil {
			*a = local[v]
		}
	}
	ir.WalkAll(&body, func(at *ir.Expr) {
		// A function that is read from a slot is no longer known, so it has no instances.
		for let, ok := (*at).(*ir.Let); ok; let, ok = (*at).(*ir.Let) {
			instance, ok := let.Op.(*ir.Instance)
			if !ok || bound[instance.Of] || p.point.sees(instance.Of) {
				break
			}
			var function ir.Atom = instance.Of
			rename(&function)
			local[let.Vars[0]], *at = function, let.Body
		}
		ir.Operands(*at, rename)
	})
	prologue.End(body)
}

func boundIn(f *ir.Func) map[*ir.Var]bool {
	bound := map[*ir.Var]bool{}
	bind := func(vars ...*ir.Var) {
		for _, v := range vars {
			bound[v] = true
		}
	}
	bind(f.Params...)
	ir.WalkAll(&f.Body, func(at *ir.Expr) {
		switch e := (*at).(type) {
		case *ir.Let:
			bind(e.Vars...)
		case *ir.Join:
			bind(e.Label.Params...)
		case *ir.LetRec:
			for _, inner := range e.Funcs {
				bind(inner.Var)
				bind(inner.Params...)
			}
		}
	})
	return bound
}

// placeMethods completes a program whose own code has been written.
func (l *lowerer) placeMethods() {
	o := &l.objects
	l.writeUsedClasses()
	direct := l.resolveSends()
	for _, p := range slices.Backward(o.points) {
		if len(p.funcs) > 0 {
			l.fillPoint(p)
		}
	}
	if len(direct) > 0 {
		ir.WalkAll(&l.program.Main, func(at *ir.Expr) {
			if call := ir.CallOf(*at); call != nil && direct[call.Callee] != nil {
				call.Callee = direct[call.Callee]
			}
		})
	}
}

// writeUsedClasses writes the constructors that the program leads to. A class that is only inherited
// then has no table, which would keep its methods alive and their sends indirect.
func (l *lowerer) writeUsedClasses() {
	owners := map[*ir.Var]*point{}
	for _, p := range l.objects.points {
		for v := range p.postponed {
			owners[v] = p
		}
	}
	if len(owners) == 0 {
		return
	}
	work := []*ir.Expr{&l.program.Main}
	queue := func(funcs []*ir.Func) {
		for _, f := range funcs {
			work = append(work, &f.Body)
		}
	}
	for _, p := range l.objects.points {
		queue(p.funcs)
	}
	for i := 0; i < len(work); i++ {
		ir.WalkAll(work[i], func(at *ir.Expr) {
			ir.Operands(*at, func(a *ir.Atom) {
				v, _ := (*a).(*ir.Var)
				if p := owners[v]; p != nil {
					delete(owners, v)
					before := len(p.funcs)
					p.postponed[v]()
					queue(p.funcs[before:])
				}
			})
		})
	}
}

// resolveSends gives an index to each send that needs one, and returns the methods that the others call.
func (l *lowerer) resolveSends() (direct map[ir.Atom]*ir.Var) {
	o := &l.objects
	definers, indexed := map[string][]*methodTable{}, map[string]bool{}
	var names []string // in the order of the tables, so that each table's indices lie close together
	for _, p := range o.points {
		for _, t := range p.tables {
			for _, name := range slices.Sorted(maps.Keys(t.methods)) {
				definers[name], names = append(definers[name], t), append(names, name)
			}
		}
	}
	direct = map[ir.Atom]*ir.Var{}
	for _, s := range o.sends {
		// A later phrase may define the method again, and a later point is out of scope.
		if tables := definers[s.name]; l.sharing == nil && len(tables) == 1 &&
			tables[0].point.number <= s.point.number {
			direct[s.method] = tables[0].methods[s.name]
		} else {
			indexed[s.name], names = true, append(names, s.name)
		}
	}
	for _, name := range names {
		if o.indices[name] == 0 && (indexed[name] || l.sharing != nil) {
			o.indices[name] = copyIndex + 1 + len(o.indices)
		}
	}
	for _, s := range o.sends {
		s.read.Index = o.indices[s.name]
	}
	return direct
}

// fillPoint writes a point's tables and functions. They refer to each other, so the tables start empty.
func (l *lowerer) fillPoint(p *point) {
	rest := *p.anchor
	g := l.writer(p.anchor, context{})
	entries := make([]map[int]*ir.Var, len(p.tables))
	for i, t := range p.tables {
		entries[i] = map[int]*ir.Var{copyIndex: t.copy}
		for name, f := range t.methods {
			if index := l.objects.indices[name]; index > 0 {
				entries[i][index] = f
			}
		}
		size := slices.Max(slices.Collect(maps.Keys(entries[i]))) + 1
		g.Let(&ir.Prim{Op: ir.AllocMutable, Args: slices.Repeat([]ir.Atom{ir.Unit}, size)}, t.box)
	}
	g.LetRec(p.funcs...)
	for i, t := range p.tables {
		for _, index := range slices.Sorted(maps.Keys(entries[i])) {
			g.Let(&ir.Prim{Op: ir.Patch, Args: []ir.Atom{t.box, entries[i][index]}, Index: index})
		}
	}
	g.End(rest)
}
