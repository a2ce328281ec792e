package optimize

import (
	"slices"

	"pocaml/internal/ir"
)

// Identity finds the values that later rows may not treat as their types would allow, and hides
// what those rows would go by. Other values lose nothing.
//
//	x: float = box r                   x: any = unique box r
//	same<float> x, y           =>      same x, y
//
// A box is observed if it may reach ==, or a C function marked [@@identity]. It must not be copied,
// so its variables forget that it is a number and it is never passed unboxed. It must not be merged
// with another, so its allocation is marked Unique, and does not become static data. An observed
// function keeps the one closure, or the many, that OCaml would give it (see closures.go).
//
// A value is forged if it may be a dummy such as Obj.magic 0. Its variables and the arrays that hold
// it forget their shapes, since reading a field early or making a flat array would crash.
//
// The row comes first, while the program still has the allocations that the source asks for.
func Identity(p *ir.Program) {
	sources := findObservers(p)
	if len(sources) == 0 {
		return
	}
	h := &hider{classes: findClasses(p), program: p, visited: map[placedStatic]bool{}}
	for _, s := range sources {
		c := h.outside
		if s.value != nil {
			c = h.ofVar(s.value)
		}
		if c != nil {
			c.find().traits |= s.traits
		}
	}
	for _, static := range h.statics {
		h.static(static.box, static.class)
	}
	ir.WalkAll(&p.Main, func(at *ir.Expr) { h.node(*at) })
	if p.ComparesFunctions {
		keepClosures(p, h.classes)
	}
}

// traits says what may be done to the values of a class.
type traits uint8

// A class mixes the values of every type that a polymorphic function is used at, so it notes which
// kinds of them are observed.
const (
	observedNumber traits = 1 << iota
	observedFunction
	observedTuple
	observedOther
	forged
	thawed // an immutable field may be written

	observedAny = observedNumber | observedFunction | observedTuple | observedOther
)

// A source gives traits to the class of a value, or to the outside if there is none.
type source struct {
	value  *ir.Var
	traits traits
}

// findObservers lists the steps that give traits to values. It also sets what the Program says of them.
func findObservers(p *ir.Program) (sources []source) {
	observing := observedKinds(p)
	add := func(value *ir.Var, t traits) {
		if t != 0 {
			sources = append(sources, source{value, t})
			p.ComparesFunctions = p.ComparesFunctions || t&observedFunction != 0
		}
	}
	ir.WalkAll(&p.Main, func(at *ir.Expr) {
		let, prim := primAt(*at)
		switch {
		case let == nil:
		case prim == nil:
			if call, ok := let.Op.(*ir.CCall); ok {
				for _, shape := range call.Observes {
					add(nil, observing(shape))
					p.Watched = true
				}
			}
		case prim.Op == ir.Cast:
			p.Punned = p.Punned || prim.Index&ir.CastPuns != 0
			if prim.Index&ir.CastForges != 0 {
				add(nil, forged)
			}
			if prim.Index&ir.CastThaws != 0 {
				add(nil, thawed)
			}
		case prim.Op == ir.Compare: // it raises on two functions, unless they are one closure
			for _, arg := range prim.Args {
				if v, ok := arg.(*ir.Var); ok {
					add(v, observing(prim.Shape)&observedFunction)
				}
			}
		case (prim.Op == ir.Same || prim.Op == ir.NotSame) && prim.Shape != nil:
			// No box is the same as an immediate, copied or not.
			if slices.ContainsFunc(prim.Args, func(a ir.Atom) bool { return ir.ShapeOf(a) == ir.Imm }) {
				prim.Shape = nil
			} else if i := slices.IndexFunc(prim.Args, isVar); i >= 0 {
				add(prim.Args[i].(*ir.Var), observing(prim.Shape))
			}
		}
	})
	return sources
}

// observedKinds returns a function that gives the traits of being observed at a shape. A Param
// counts as every shape that some Instance gives it.
func observedKinds(p *ir.Program) func(*ir.Shape) traits {
	given := map[int][]*ir.Shape{}
	ir.WalkAll(&p.Main, func(at *ir.Expr) {
		if let, ok := (*at).(*ir.Let); ok {
			if instance, ok := let.Op.(*ir.Instance); ok && instance.Of.Func != nil {
				for i, id := range instance.Of.Func.TypeParams {
					given[id] = append(given[id], instance.Shapes[i])
				}
			}
		}
	})
	found := map[int]traits{}
	return func(shape *ir.Shape) (t traits) {
		if known, ok := found[shape.ID]; ok || shape.Kind != ir.KindParam {
			return known | observedAt(shape)
		}
		seen := map[int]bool{shape.ID: true}
		for work := slices.Clone(given[shape.ID]); len(work) > 0; work = work[1:] {
			if s := work[0]; s.Kind == ir.KindParam && !seen[s.ID] {
				seen[s.ID], work = true, append(work, given[s.ID]...)
			}
			t |= observedAt(work[0])
		}
		found[shape.ID] = t
		return t
	}
}

func observedAt(shape *ir.Shape) traits {
	switch {
	case shape.Kind == ir.KindAny:
		return observedAny
	case shape.Unboxed() != nil:
		return observedNumber
	case shape == ir.Function:
		return observedFunction
	case shape.Kind == ir.KindTuple:
		return observedTuple
	case shape.Kind == ir.KindOther:
		return observedOther
	}
	return 0
}

// A hider changes the program to suit the traits of its classes.
type hider struct {
	*classes
	program *ir.Program
	visited map[placedStatic]bool
}

// static marks a static box, and those inside it, given one of the places where it goes.
func (h *hider) static(a ir.Atom, c *class) {
	if c = c.find(); c == nil || h.visited[placedStatic{a, c}] {
		return
	}
	switch box := a.(type) {
	case *ir.Boxed:
		box.Unique = box.Unique || c.has(observedNumber|forged)
	case *ir.FloatBlock:
		box.Unique = box.Unique || c.has(observedOther)
	case *ir.Block:
		h.visited[placedStatic{a, c}] = true
		box.Unique = box.Unique || c.has(observedOther) || box.Tag == 0 && c.has(observedTuple)
		for i, field := range box.Fields {
			h.static(field, h.known(c, firstFieldPart+i))
			h.static(field, h.known(c, elementPart))
		}
	}
}

// hidden returns what may still be known of the shape of a class's values.
func (h *hider) hidden(shape *ir.Shape, c *class) *ir.Shape {
	number := shape.Unboxed() != nil || shape.Kind == ir.KindParam
	switch {
	case number && c.has(observedNumber|forged), shape.Kind == ir.KindTuple && c.has(forged):
		return ir.Any
	case shape.Kind == ir.KindArray:
		if element := h.known(c, elementPart); element.has(forged) {
			return ir.Array(h.hidden(shape.Parts[0], element))
		}
		return shape
	}
	index := firstFieldPart - 1
	return mapParts(shape, func(part *ir.Shape) *ir.Shape {
		index++
		return h.hidden(part, h.known(c, index))
	})
}

func (h *hider) hide(vars []*ir.Var) {
	for _, v := range vars {
		v.Shape = h.hidden(v.Shape, h.ofVar(v))
	}
}

func (h *hider) node(e ir.Expr) {
	switch e := e.(type) {
	case *ir.Let:
		if prim, ok := e.Op.(*ir.Prim); ok {
			h.step(prim, e.Vars)
		}
		h.hide(e.Vars)
	case *ir.LetRec:
		for _, f := range e.Funcs {
			h.hide(f.Params)
			f.Results = []*ir.Shape{h.hidden(f.Results[0], h.result(f))}
		}
	case *ir.Join:
		h.hide(e.Label.Params)
	}
}

func (h *hider) step(p *ir.Prim, vars []*ir.Var) {
	var result, first *class
	if len(vars) > 0 {
		result = h.ofVar(vars[0])
	}
	if len(p.Args) > 0 && isVar(p.Args[0]) {
		first = h.ofVar(p.Args[0].(*ir.Var))
	}
	switch {
	case p.Op == ir.Box:
		p.Unique = result.has(observedNumber | forged)
	case p.Op == ir.Alloc || p.Op == ir.AllocFloats:
		kind := observedOther
		if vars[0].Shape.Kind == ir.KindTuple {
			kind = observedTuple
		}
		p.Unique = result.has(kind | thawed)
	case p.Op == ir.Field && first.has(thawed):
		p.Op = ir.MutableField
	case p.Op == ir.Same || p.Op == ir.NotSame:
		p.Shape = nil
	case isStructural(p.Op) && first.has(forged) && p.Shape != ir.Float:
		p.Shape = ir.Any
	case onElements(p.Op):
		if p.Op == ir.AllocArray {
			first = result
		}
		p.Unique = p.Op == ir.ArrayGet && result.has(observedNumber|forged)
		if p.Shape.Kind == ir.KindParam && h.known(first, elementPart).has(forged) {
			p.Shape = ir.Any
		}
	}
}
