package optimize

import (
	"slices"
	"strconv"
	"strings"

	"pocaml/internal/ir"
)

// Specialise copies each polymorphic function once for each shape at which it is used, so that its
// comparisons, hashes and array accesses know their operands.
//
//	fun max<'a>(x, y): less<'a> x, y ...           fun max(x, y): less<imm> x, y ...
//	max<imm>(1, 2); max<float>(a, b)        =>     fun max/2(x, y): less<float> x, y ...
//
// Uses that differ only in ways that the function cannot exploit share a copy: List.length has one,
// List.mem one per key type. A copy does what the original does on any value of its shape, so this is
// safe as long as shapes are true; Identity has just removed those that a cast makes false. It comes
// before inlining, which needs no types once the primitives have been chosen.
func Specialise(p *ir.Program) {
	var whole summary
	c := &census{labels: map[*ir.Label]*labelUsage{}}
	c.prune(&p.Main, &whole)
	s := &specialiser{program: p, census: c, needs: findNeeds(p), budget: 2*whole.size + 10_000}
	s.expr(p.Main, &p.Main, newCopy(nil))
}

// EraseInstances replaces each Instance that is left by the polymorphic function itself.
//
//	g = length<imm>; g(l)      =>      length(l)
//
// That is always right, since the generic code takes any uniform value. Specialise leaves none, so the
// row has work only when that one is skipped; no later row knows what an Instance is.
func EraseInstances(p *ir.Program) {
	var original table[*ir.Var]
	ir.WalkAll(&p.Main, func(at *ir.Expr) {
		for let, ok := (*at).(*ir.Let); ok; let, ok = (*at).(*ir.Let) {
			instance, ok := let.Op.(*ir.Instance)
			if !ok {
				break
			}
			of := instance.Of
			if earlier := *original.of(of); earlier != nil {
				of = earlier
			}
			*original.of(let.Vars[0]), *at = of, let.Body
		}
		ir.Operands(*at, func(a *ir.Atom) {
			if v, ok := (*a).(*ir.Var); ok && *original.of(v) != nil {
				*a = *original.of(v)
			}
		})
	})
}

// A need is how much a function gains from knowing about one of its type parameters.
type need uint8

const (
	needsNothing need = iota
	needsKind         // whether it is an immediate, a boxed number or neither
	needsAll
)

// findNeeds gives the need of each type parameter, by its ID.
func findNeeds(p *ir.Program) map[int]need {
	needs := map[int]need{}
	passedTo := map[int][]*ir.Shape{}
	var require func(shape *ir.Shape, n need)
	require = func(shape *ir.Shape, n need) {
		if shape.Kind == ir.KindParam && needs[shape.ID] < n {
			needs[shape.ID] = n
			for _, argument := range passedTo[shape.ID] {
				require(argument, n)
			}
		}
		if n == needsAll {
			for _, part := range shape.Parts {
				require(part, n)
			}
		}
	}
	ir.WalkAll(&p.Main, func(at *ir.Expr) {
		let, prim := primAt(*at)
		switch {
		case let == nil:
		case prim == nil:
			if instance, ok := let.Op.(*ir.Instance); ok && instance.Of.Func != nil {
				for i, id := range instance.Of.Func.TypeParams {
					passedTo[id] = append(passedTo[id], instance.Shapes[i])
					require(instance.Shapes[i], needs[id])
				}
			}
		case isStructural(prim.Op):
			require(prim.Shape, needsAll)
		case onElements(prim.Op):
			require(prim.Shape, needsKind)
		case prim.Op == ir.SetField:
			require(ir.ShapeOf(prim.Args[1]), needsKind)
		}
	})
	return needs
}

// narrow keeps of a shape what a need calls for, down to the given depth.
func narrow(shape *ir.Shape, n need, depth int) *ir.Shape {
	switch {
	case n == needsNothing || shape.Unknown():
		return ir.Any
	case n == needsKind && shape == ir.Str, len(shape.Parts) > 0 && (n == needsKind || depth == 0):
		return ir.Other
	}
	return mapParts(shape, func(part *ir.Shape) *ir.Shape { return narrow(part, n, depth-1) })
}

func mapParts(shape *ir.Shape, change func(*ir.Shape) *ir.Shape) *ir.Shape {
	changed := shape
	for i, part := range shape.Parts {
		if now := change(part); now != part {
			if changed == shape {
				changed = &ir.Shape{Kind: shape.Kind, Parts: slices.Clone(shape.Parts)}
			}
			changed.Parts[i] = now
		}
	}
	return changed
}

type specialiser struct {
	program *ir.Program
	census  *census
	needs   map[int]need
	// budget is how much code may still go into second and later copies.
	budget int
}

// A funcCopy is the state of copying one function, inside the copy of the one around it.
type funcCopy struct {
	outer    *funcCopy
	vars     map[*ir.Var]*ir.Var
	labels   map[*ir.Label]*ir.Label
	families map[*ir.Var]*family
	shapes   map[int]*ir.Shape
}

// A family is the copies of one function, made as they are asked for.
type family struct {
	home   *ir.LetRec
	scope  *funcCopy
	copies map[string]*ir.Var
}

func newCopy(outer *funcCopy) *funcCopy {
	return &funcCopy{
		outer: outer, vars: map[*ir.Var]*ir.Var{}, labels: map[*ir.Label]*ir.Label{},
		families: map[*ir.Var]*family{}, shapes: map[int]*ir.Shape{},
	}
}

func (c *funcCopy) shape(shape *ir.Shape) *ir.Shape {
	if shape == nil {
		return nil
	}
	if shape.Kind != ir.KindParam {
		return mapParts(shape, c.shape)
	}
	for ; c != nil; c = c.outer {
		if known, ok := c.shapes[shape.ID]; ok {
			return known
		}
	}
	return ir.Any
}

func (c *funcCopy) allShapes(shapes []*ir.Shape) []*ir.Shape {
	known := make([]*ir.Shape, len(shapes))
	for i, shape := range shapes {
		known[i] = c.shape(shape)
	}
	return known
}

// use returns the copy of a variable. For a function that is the copy at the given shapes, or
// the generic one if there are none.
func (s *specialiser) use(v *ir.Var, shapes []*ir.Shape, c *funcCopy) *ir.Var {
	for ; ; c = c.outer {
		if copied, ok := c.vars[v]; ok {
			return copied
		}
		if family, ok := c.families[v]; ok {
			return s.member(v.Func, family, shapes)
		}
	}
}

func (s *specialiser) member(f *ir.Func, family *family, shapes []*ir.Shape) *ir.Var {
	known := make([]*ir.Shape, len(f.TypeParams))
	var key strings.Builder
	for i, id := range f.TypeParams {
		known[i] = ir.Any
		if shapes != nil {
			known[i] = narrow(shapes[i], s.needs[id], ir.MaxShapeDepth)
		}
		writeKey(&key, known[i])
	}
	if name, ok := family.copies[key.String()]; ok {
		return name
	}
	if len(family.copies) > 0 && shapes != nil {
		if s.budget <= 0 {
			return s.member(f, family, nil)
		}
		s.budget -= closureCost + s.census.of(f.Var).body.size
	}
	c := newCopy(family.scope)
	for i, id := range f.TypeParams {
		c.shapes[id] = known[i]
	}
	name := s.program.NewVar(f.Var.Name, ir.Other)
	name.Global = f.Var.Global
	family.copies[key.String()] = name
	clone := ir.NewFunc(name, s.bind(f.Params, c), c.allShapes(f.Results)...)
	clone.Inline, clone.Library, clone.At, clone.Unique = f.Inline, f.Library, f.At, f.Unique
	family.home.Funcs = append(family.home.Funcs, clone)
	s.expr(f.Body, &clone.Body, c)
	return name
}

// writeKey writes a text that is the same only for equal shapes.
func writeKey(key *strings.Builder, shape *ir.Shape) {
	key.WriteString(strconv.Itoa(int(shape.Kind)))
	for _, part := range shape.Parts {
		key.WriteByte('(')
		writeKey(key, part)
	}
	key.WriteByte(')')
}

func (s *specialiser) bind(vars []*ir.Var, c *funcCopy) []*ir.Var {
	fresh := make([]*ir.Var, len(vars))
	for i, v := range vars {
		fresh[i] = s.program.NewVar(v.Name, c.shape(v.Shape))
		fresh[i].Global, fresh[i].Cell = v.Global, v.Cell
		c.vars[v] = fresh[i]
	}
	return fresh
}

func (s *specialiser) expr(e ir.Expr, hole *ir.Expr, c *funcCopy) {
	for e != nil {
		e, hole = s.node(e, hole, c)
	}
}

// node copies one node, and returns what follows it and where that goes.
func (s *specialiser) node(e ir.Expr, hole *ir.Expr, c *funcCopy) (ir.Expr, *ir.Expr) {
	atom := func(a ir.Atom) ir.Atom {
		if v, ok := a.(*ir.Var); ok {
			return s.use(v, nil, c)
		}
		return a
	}
	switch e := e.(type) {
	case *ir.Let:
		if instance, ok := e.Op.(*ir.Instance); ok {
			c.vars[e.Vars[0]] = s.use(instance.Of, c.allShapes(instance.Shapes), c)
			return e.Body, hole
		}
		op := copyOp(e.Op, atom)
		if prim, ok := op.(*ir.Prim); ok {
			prim.Shape = c.shape(prim.Shape)
		}
		let := &ir.Let{Vars: s.bind(e.Vars, c), Op: op, At: e.At}
		*hole = let
		return e.Body, &let.Body
	case *ir.LetRec:
		rec := &ir.LetRec{}
		for _, f := range e.Funcs {
			c.families[f.Var] = &family{home: rec, scope: c, copies: map[string]*ir.Var{}}
		}
		*hole = rec
		return e.Body, &rec.Body
	case *ir.Join:
		join := &ir.Join{Label: &ir.Label{Params: s.bind(e.Label.Params, c), Loop: e.Label.Loop}}
		c.labels[e.Label], *hole = join.Label, join
		s.expr(e.Body, &join.Body, c)
		return e.Label.Body, &join.Label.Body
	case *ir.Switch:
		branch := &ir.Switch{On: atom(e.On), Cases: slices.Clone(e.Cases)}
		*hole = branch
		for i := range e.Cases {
			s.expr(e.Cases[i].Body, &branch.Cases[i].Body, c)
		}
		return e.Default, &branch.Default
	case *ir.Jump:
		*hole = &ir.Jump{Label: c.labels[e.Label], Args: mapAtoms(e.Args, atom)}
	case *ir.Return:
		*hole = &ir.Return{Values: mapAtoms(e.Values, atom)}
	case *ir.TailCall:
		*hole = &ir.TailCall{Call: copyCall(e.Call, atom), At: e.At}
	case *ir.Raise:
		*hole = &ir.Raise{Exception: atom(e.Exception), At: e.At, Again: e.Again}
	case *ir.Unreachable:
		*hole = e
	default:
		panic(ir.Unexpected(e))
	}
	return nil, nil
}
