package lower

import (
	"slices"

	"pocaml/internal/ir"
	"pocaml/internal/types"
)

// matchingSteps bounds the work of finding one instance, since a type can be exponentially larger
// than its graph. What is not found by then is Any.
const matchingSteps = 400

// A scheme is the type of a polymorphic function, and the variables that an instance replaces.
type scheme struct {
	typ       typ
	variables []*types.Type
}

// generalise returns a scheme for each of a group of functions that are defined together, or nil
// for one that is not polymorphic. It gives each new variable its Param shape.
func (g *gen) generalise(group ...*types.Type) []*scheme {
	schemes := make([]*scheme, len(group))
	for i, t := range group {
		if variables := g.newVariables(t); len(variables) > 0 {
			schemes[i] = &scheme{g.typ(t), variables}
		}
	}
	// The functions may share variables, so none is marked as taken until all have been seen.
	for _, s := range schemes {
		if s == nil {
			continue
		}
		for _, v := range s.variables {
			if g.scope.params[v] == nil {
				g.typeParams++
				g.scope.params[v] = ir.Param(g.typeParams)
			}
		}
	}
	return schemes
}

// newVariables lists the generic variables of t that belong to no enclosing function.
func (g *gen) newVariables(t *types.Type) (variables []*types.Type) {
	seen := map[*types.Type]bool{}
	var visit func(*types.Type)
	visit = func(t *types.Type) {
		if t = t.Repr(); seen[t] {
			return
		}
		seen[t] = true
		if (t.Kind == types.Var && t.Level == types.Generic || t.Kind == types.Rigid) && g.scope.param(t) == nil {
			variables = append(variables, t)
		}
		t.Children(visit)
	}
	visit(t)
	return variables
}

// ids returns the function's TypeParams.
func (s *scheme) ids() []int {
	if s == nil {
		return nil
	}
	ids := make([]int, len(s.variables))
	for i, v := range s.variables {
		ids[i] = s.typ.scope.params[v].ID
	}
	return ids
}

// instance returns b's value where it has the type use.
func (g *gen) instance(b *binding, use typ) ir.Atom {
	if b.scheme == nil {
		return b.atom
	}
	return g.Value(ir.Other, &ir.Instance{Of: b.function().Var, Shapes: g.instanceShapes(b.scheme, use)})
}

// instanceShapes returns what each variable of a scheme stands for where it has the type use.
func (l *lowerer) instanceShapes(s *scheme, use typ) []*ir.Shape {
	in := instantiation{l, s, slices.Repeat([]*ir.Shape{ir.Any}, len(s.variables)), matchingSteps}
	in.match(s.typ, use)
	return in.shapes
}

// An instantiation finds what the variables of a scheme stand for in one of its instances.
type instantiation struct {
	*lowerer
	scheme *scheme
	shapes []*ir.Shape
	steps  int
}

// match walks two types that are equal but for the scheme's variables.
func (in *instantiation) match(general, special typ) {
	if in.steps--; in.steps < 0 || !slices.Contains(in.shapes, ir.Any) {
		return
	}
	a := in.head(general)
	if i := slices.Index(in.scheme.variables, a.Type); i >= 0 {
		if in.shapes[i] == ir.Any {
			in.shapes[i] = in.shapeOf(special)
		}
		return
	}
	b := in.head(special)
	if a.Type == nil || !b.is(a.Kind) || len(a.Args) != len(b.Args) {
		return
	}
	// Two declarations that are not opaque can only be copies of one. An opaque one may hide an
	// abbreviation that rearranges its parameters.
	if a.Kind == types.Named && a.decl != b.decl && (opaque(a.decl) || opaque(b.decl)) {
		return
	}
	for i := range a.Args {
		in.match(a.part(a.Args[i]), b.part(b.Args[i]))
	}
}
