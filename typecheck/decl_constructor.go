package typecheck

import (
	"maps"
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/types"
)

// This file checks the constructors and fields that a type declares.

// constructorDecl translates a constructor of the type result, in the scope of that type's parameters.
func (c decls) constructorDecl(d *ast.ConstructorDecl, result *types.Type) *types.Constructor {
	constructor := &types.Constructor{Info: info(d.Name, ""), Decl: result.Decl, Result: result}
	if d.Result != nil {
		c.gadtConstructor(d, constructor)
	} else {
		c.constructorArguments(d, constructor)
	}
	return constructor
}

func (c decls) constructorArguments(d *ast.ConstructorDecl, constructor *types.Constructor) {
	if len(d.Fields) == 0 {
		constructor.Args = c.typeExprs.all(d.Args)
		return
	}
	inline := &types.Decl{
		Info: constructor.Info, Owner: c.self(), Level: c.level - 1, InlineOf: constructor,
		Params: constructor.Result.Args, Variance: constructor.Decl.Variance,
	}
	c.fieldDecls(d.Fields, inline)
	constructor.Inline, constructor.Args = inline, []*types.Type{inline.Fields[0].Record}
}

// gadtConstructor translates C : args -> result. That is a scheme like a value's, whose
// variables have nothing to do with the parameters of the declaration.
func (c decls) gadtConstructor(d *ast.ConstructorDecl, constructor *types.Constructor) {
	defer c.typeExprs.newVariables()()
	c.variables.level = c.level
	for _, name := range d.Vars {
		c.variables.set(name.Text, namedVariable(c.level, name))
	}
	listed := maps.Clone(c.variables.named)
	c.constructorArguments(d, constructor)
	result := c.typeExprs.translate(d.Result)
	// An extension may call its type by another of its names.
	if t, own := result.Head(), types.Definition(constructor.Result); own != nil && own.Kind == types.Extensible &&
		t.Decl == own {
		result = types.NewNamed(c.level, constructor.Decl, t.Args...)
	}
	if t := result.Repr(); t.Kind != types.Named || t.Decl != constructor.Decl {
		c.report.WrongResult(d, constructor.Decl, t)
		result = types.NewNamed(c.level, constructor.Decl, c.freshTuple(len(constructor.Decl.Params)).Args...)
	}
	if d.Vars != nil {
		c.checkBinders(d, listed)
	}
	constructor.GADT, constructor.Result = true, result

	parts, own := []*types.Type{result}, []*types.Type(nil)
	constructor.EachArgument(func(t *types.Type, field *types.Field) {
		if parts = append(parts, t); field != nil {
			own = append(own, field.Vars...)
		}
	})
	if inline := constructor.Inline; inline != nil { // its parameters are the variables that it uses
		quantified := c.store.Variables(own...)
		inline.Params = slices.DeleteFunc(c.store.Variables(parts[1:]...), func(v *types.Type) bool {
			return slices.Contains(quantified, v)
		})
		inline.Variance = slices.Repeat([]types.Variance{types.Invariant}, len(inline.Params))
		constructor.Args[0].Args = inline.Params
	}
	types.Generalize(types.NewTuple(c.level, slices.Concat(parts, own, constructor.Args)...), c.level-1)
}

// checkBinders looks at C : 'a 'b. args -> result, which may use no other variable and must leave those free.
func (c decls) checkBinders(d *ast.ConstructorDecl, listed map[string]*types.Type) {
	if name, found := c.variables.firstOther(listed); found {
		c.report.UnlistedVariable(name)
	}
	if name, ok := firstBound(d.Vars, func(i int) *types.Type { return listed[d.Vars[i].Text] }); ok {
		c.report.BinderNotFree(name)
	}
}

// firstBound returns the first of some quantified names that a constraint has tied to another type.
func firstBound(names []ast.Name, typeOf func(int) *types.Type) (ast.Name, bool) {
	seen := map[*types.Type]string{}
	for i, name := range names {
		t := typeOf(i).Repr()
		if other, taken := seen[t]; !t.Flexible() || taken && other != name.Text {
			return name, true
		}
		seen[t] = name.Text
	}
	return ast.Name{}, false
}

// checkDeducible refuses a GADT's constructor that has a variable which its result
// mentions but does not determine: matching could then give it any type.
func (c decls) checkDeducible(constructor *types.Constructor) {
	if !constructor.GADT {
		return
	}
	determined, mentioned := map[*types.Type]bool{}, c.store.Variables(constructor.Result)
	for _, index := range constructor.Result.Repr().Args {
		types.Determined(index, types.Invariant, func(v *types.Type, _ types.Variance) { determined[v] = true })
	}
	for _, v := range c.store.Variables(constructor.Args...) {
		if !determined[v] && slices.Contains(mentioned, v) {
			c.report.IndexNotDeducible(constructor, v)
			return
		}
	}
}

// needs returns the least variance that a constructor allows the i-th parameter of its type.
// An index that is more than a variable of its own gives equations, which no subtype would keep.
func (c decls) needs(constructor *types.Constructor, i int) (needed types.Variance) {
	indices := constructor.Result.Repr().Args
	param := indices[i].Repr()
	if param.Kind != types.Var ||
		slices.Contains(c.store.Variables(slices.Concat(indices[:i], indices[i+1:])...), param) {
		return types.Invariant
	}
	constructor.EachArgument(func(t *types.Type, field *types.Field) {
		at := types.Covariant
		if field != nil && field.Mutable {
			at = types.Invariant
		}
		types.Occurrences(t, at, func(v *types.Type, at types.Variance) {
			if v == param {
				needed |= at
			}
		})
	})
	return needed
}

// checkConstructor checks a GADT's constructor or an extension against the finished declaration of its type.
func (c decls) checkConstructor(constructor *types.Constructor, variance []types.Variance) {
	c.checkDeducible(constructor)
	for i, allowed := range variance {
		if c.needs(constructor, i)&^allowed != 0 {
			c.report.ConstructorVariance(constructor, i)
			return
		}
	}
}

// checkGADT is checkConstructor for a whole type.
func (c decls) checkGADT(d *types.Decl) {
	for _, constructor := range d.Constructors {
		if !constructor.GADT {
			continue
		}
		c.checkConstructor(constructor, d.Variance)
		if d.Constrained() { // the constraints were not known yet when the result was read
			declared := c.instance(types.NewNamed(types.Generic, d, d.Params...))
			c.typeExprs.equateTypes(constructor.Span, declared, c.instance(constructor.Result))
		}
	}
}

func (c decls) fieldDecls(fields []*ast.FieldDecl, decl *types.Decl) {
	decl.Kind = types.Record
	record := types.NewNamed(c.level, decl, decl.Params...)
	seen := map[string]bool{}
	for _, f := range fields {
		if c.distinct(seen, f.Name, types.Fields) {
			field := &types.Field{
				Info: info(f.Name, ""), Decl: decl, Record: record, Index: len(decl.Fields), Mutable: f.Mutable,
			}
			if field.Atomic = f.Attrs.Find("atomic") != nil && f.Mutable; !f.Mutable && f.Attrs.Find("atomic") != nil {
				c.report.AtomicNotMutable(f)
			}
			field.Type, field.Vars = c.typeExprs.polyType(f.Type)
			if poly, ok := f.Type.(*ast.PolyType); ok {
				c.typeExprs.checkBinders(poly, field.Vars)
			}
			decl.Fields = append(decl.Fields, field)
		}
	}
}

func (c decls) generalizeConstructor(constructor *types.Constructor) {
	types.Generalize(constructor.Result, c.level)
	if constructor.Inline != nil {
		types.Generalize(constructor.Args[0], c.level)
	}
}

func (c decls) closePart(t *types.Type, field *types.Field, bound []*types.Type, owner types.Item) {
	if field != nil {
		bound = slices.Concat(bound, c.store.Variables(field.Vars...))
		defer types.Generalize(types.NewTuple(c.level+1, field.Vars...), c.level)
	}
	for _, v := range c.store.Variables(t) {
		// A variable with no origin stands for a type that had an error.
		if v.Level > c.level && v.Level != types.Generic && v.Origin.Valid() && !slices.Contains(bound, v) {
			c.report.UnboundTypeVariable(v, owner)
			v.Name = ""
		}
	}
	types.Generalize(t, c.level)
}
