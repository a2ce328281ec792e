package lower

import (
	"slices"

	"pocaml/internal/ir"
	"pocaml/internal/known"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// A definition in the library is lowered when something first uses it, long after the place where
// it belongs has been passed. So each library structure keeps that place as a shelf, and the
// definitions are spliced in at the end. Each is added when it is complete, which is after all
// that it uses.

// A shelf is a place in the code, and the definitions that go there.
type shelf struct {
	program *ir.Program
	anchor  *ir.Expr
	code    ir.Expr
	end     *ir.Expr // the hole after code
}

func (g *gen) newShelf() *shelf {
	r := &shelf{program: g.program, anchor: g.Hole}
	r.end = &r.code
	g.shelves = append(g.shelves, r)
	return r
}

// add appends what write writes, and returns it.
func (r *shelf) add(l *lowerer, c context, write func(*gen)) (code ir.Expr) {
	if r.program != l.program {
		r = l.shelves[0] // r lies in an earlier phrase of a session
	}
	defer l.suppose(l.suppose(nil)) // the place lies outside the arms that are being lowered
	g := l.writer(&code, c)
	write(g)
	if code != nil {
		*r.end, r.end = code, g.Hole
	}
	return code
}

func (l *lowerer) spliceShelves() {
	// Shelves may share an anchor, and the later one may use the earlier.
	for _, r := range slices.Backward(l.shelves) {
		*r.end = *r.anchor
		*r.anchor = r.code
	}
}

// define calls write, which binds ids. In a library structure it waits until one of them is used.
func (g *gen) define(ids []*typed.Ident, write func(*gen)) {
	if g.shelf == nil {
		write(g)
		return
	}
	d := &deferred{lowerer: g.lowerer, context: g.context, ids: ids, write: write}
	d.postpone()
}

// A deferred is a definition in a library structure.
type deferred struct {
	*lowerer
	context
	ids     []*typed.Ident
	write   func(*gen)
	started bool
}

func (d *deferred) postpone() {
	d.started = false
	for _, id := range d.ids {
		d.scope.idents[id] = &binding{pending: func() *binding {
			d.lower()
			return d.scope.idents[id]
		}}
	}
}

func (d *deferred) lower() {
	if d.started {
		return
	}
	d.started = true
	d.onUndo(d.postpone)
	d.offer(d.shelf.add(d.lowerer, d.context, d.write))
	for _, id := range d.ids {
		if b := d.scope.idents[id]; b.origin == "" {
			b.origin = known.Value(d.path + "." + id.Name)
		}
	}
}

// libraryModule returns a module of the library, and has it checked the first time.
func (l *lowerer) libraryModule(name string) *module {
	if m := l.libraries[name]; m != nil {
		return m
	}
	unit := l.checked.Prelude
	if name != unit.Ident.Name {
		var err error
		if unit, err = l.checked.Library(name); err != nil {
			l.abandon(source.Span{}, "the library module `%s` is broken: %v", name, err)
		}
	}
	s := newScope(l.root, &file{name: name, library: true, leftToRight: unit.Source.Kind == source.PML})
	c := context{scope: s, path: name, prefix: libraryPrefix(name), owner: name, global: true, shelf: l.shelves[0]}
	g := l.writer(nil, c)
	l.libraries[name] = g.structure(unit.Body)
	return l.libraries[name]
}

// libraryValue returns a value of the library for generated code to use.
func (l *lowerer) libraryValue(value known.Value) *binding {
	module, name := known.Split(value)
	return l.libraryModule(module).member(types.Key{Space: types.Values, Name: name}).force()
}

// constant applies a constructor of the library to constants.
func (l *lowerer) constant(c known.Constructor, args ...ir.Atom) ir.Atom {
	module, name := known.Split(c)
	tag := l.libraryModule(module).declared.Signature().Parts(types.Constructors, name)[0].(*types.Constructor).Tag
	if len(args) == 0 {
		return ir.Int(tag)
	}
	return &ir.Block{Tag: tag, Fields: args}
}

// callLibrary applies a library function to all its arguments. If it is polymorphic, typeArgs may
// give shapes for its type variables, in the order in which its type mentions them.
func (g *gen) callLibrary(f known.Value, typeArgs []*ir.Shape, result *ir.Shape, args ...ir.Atom) ir.Atom {
	b := g.libraryValue(f)
	if b.external != nil {
		return g.applyExternal(b.external, b.external.declared, args)
	}
	return g.Value(result, &ir.Call{Callee: g.libraryFunction(f, typeArgs), Args: args})
}

// libraryFunction returns a function of the library that is no external, with typeArgs as in callLibrary.
func (g *gen) libraryFunction(f known.Value, typeArgs []*ir.Shape) ir.Atom {
	b := g.libraryValue(f)
	if b.scheme == nil {
		return b.atom
	}
	shapes := slices.Repeat([]*ir.Shape{ir.Any}, len(b.scheme.variables))
	copy(shapes, typeArgs)
	return g.Value(ir.Other, &ir.Instance{Of: b.function().Var, Shapes: shapes})
}
