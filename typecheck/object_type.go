package typecheck

import (
	"maps"
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/types"
)

// This file translates the types of objects and of classes.

func (c objects) objectType(t *ast.ObjectType) *types.Type {
	var methods []types.Method
	index := map[string]int{}
	add := func(at source.Span, m types.Method) {
		if i, repeated := index[m.Name]; repeated {
			c.equateMethods(at, m.Name, m.Type, methods[i].Type)
			return
		}
		index[m.Name], methods = len(methods), append(methods, m)
	}
	for _, m := range t.Methods {
		if m.Name.Text != "" {
			add(m.Loc, types.Method{Name: m.Name.Text, Type: c.methodType(m.Type, false), Span: m.Name.Loc})
			c.recordMethod(m.Name.Loc, methods[index[m.Name.Text]])
			continue
		}
		failures := c.report.Failures()
		other := c.typeExprs.translate(m.Type)
		if object := other.AsObject(); object != nil {
			if inherited, rest := object.Methods(); rest == nil {
				for _, method := range inherited {
					add(m.Loc, method)
				}
				continue
			}
		}
		if c.report.Failures() == failures {
			c.report.NotAClosedObject(m.Loc, other)
		}
	}
	var rest *types.Type
	if t.Open {
		rest = &types.Type{Level: c.level, Origin: t.Loc}
	}
	object := types.NewObject(c.level, methods, rest)
	object.Origin = t.Loc
	return object
}

func (c objects) equateMethods(at source.Span, name string, own, earlier *types.Type) {
	if m := c.store.UnifyMethods(own, earlier, at); m != nil {
		c.report.MemberClash(at, "method", name, own, earlier, m)
	}
}

// methodType translates a type that may be polymorphic. With implicit, as for a public method of a
// class type, it is so in all the variables that are new in it.
func (c objects) methodType(t ast.Type, implicit bool) *types.Type {
	written, explicit := t.(*ast.PolyType)
	if !explicit && !implicit {
		return c.typeExprs.translate(t)
	}
	// A name that is new here may turn out to hold a quantified variable, so it starts out local.
	outer := c.variables
	c.level++
	local := &typeVariables{level: c.level, named: maps.Clone(outer.named)}
	c.variables = local
	body, vars := c.typeExprs.polyType(t)
	c.variables = outer
	c.level--
	if !explicit {
		vars = slices.DeleteFunc(c.store.Variables(body), func(v *types.Type) bool { return v.Level <= c.level })
	}
	for name, v := range local.named {
		holds := func(inner *types.Type) bool {
			return slices.ContainsFunc(vars, func(bound *types.Type) bool { return bound.Repr() == inner })
		}
		if v != nil && outer.named[name] == nil && !slices.ContainsFunc(c.store.Variables(v), holds) {
			c.store.Lower(v, outer.level)
			outer.set(name, v)
		}
	}
	poly, bad := c.store.Quantify(c.level, body, vars)
	if poly == nil {
		c.report.CannotQuantify(written.Vars[bad], vars[bad])
		return c.fresh()
	}
	return poly
}

// privateRow turns the .. of type t = private < ...; .. > into the type itself, which then
// stands for the methods that are not listed.
func (c objects) privateRow(d *types.Decl, manifest *types.Type) *types.Type {
	if !d.Private || manifest == nil || !manifest.Repr().IsOpenObject() {
		return manifest
	}
	return c.store.FixRow(d, manifest.Repr())
}

// findClassType returns the abbreviation that holds a class type, or nil after an error.
func (c objects) findClassType(path ast.Path) *types.Decl {
	owner := c.ownerOf(path)
	b := c.lookup(owner, types.Types, path.Name)
	for b != nil && b.Item.(*types.Decl).Class == nil { // a mere type does not hide a class
		b = b.Shadowed
	}
	if b == nil {
		c.report.UnboundClass(owner, path, "class type")
		return nil
	}
	c.recordUse(path.Name.Loc, b.Item)
	return b.Item.(*types.Decl)
}

// instantiate returns a fresh copy of a class, with the type arguments that were written before its
// path. If self is not nil, that becomes its type of self.
func (c objects) instantiate(class *types.Class, path ast.Path, args []ast.Type, self *types.Type) *types.Class {
	given := c.typeExprs.all(args)
	switch {
	case class.Self == nil && class.Pending:
		c.report.UnfinishedClass(path)
		return nil
	case class.Self == nil:
		c.report.Excuse()
		return nil
	case len(args) != len(class.Params):
		c.report.WrongClassArity(path, len(class.Params), len(args))
		return nil
	}
	instance := c.store.ClassInstance(class, c.level)
	if self != nil {
		c.store.Unify(self, instance.Self, path.Span())
	}
	for i, arg := range given {
		c.typeExprs.equateTypes(args[i].Span(), instance.Params[i], arg)
	}
	return instance
}

// hashType translates #c.
func (c objects) hashType(t *ast.HashType) *types.Type {
	d := c.findClassType(t.Path)
	if d == nil {
		return c.fresh()
	}
	args := t.Args
	if len(args) == 1 && len(d.Params) > 1 {
		if _, wildcard := args[0].(*ast.AnyType); wildcard {
			args = slices.Repeat(args, len(d.Params))
		}
	}
	if pending := c.pendingClasses[d]; pending != nil && len(args) == len(d.Params) {
		return c.pendingHash(pending, t.Loc, c.typeExprs.all(args))
	}
	instance := c.instantiate(d.Class, t.Path, args, nil)
	if instance == nil {
		return c.fresh()
	}
	hash := c.store.Hash(instance, d, c.level)
	_, rest := hash.Methods()
	rest.Origin = t.Loc
	return hash
}

// classType translates the type of a class. The result is nil after an error.
func (c objects) classType(t ast.ClassType) *types.Class {
	switch t := t.(type) {
	case *ast.PathClassType:
		d := c.findClassType(t.Path)
		if d == nil {
			return nil
		}
		class := c.instantiate(d.Class, t.Path, t.Args, c.newSelf())
		if class != nil {
			class.Constructor, class.Written = class.Self, types.NewNamed(c.level, d, class.Params...)
		}
		return class
	case *ast.ArrowClassType:
		param := c.typeExprs.translate(t.Param)
		if t.Label.Kind == ast.Optional {
			param = c.builtin(types.Option, param)
		}
		class := c.classType(t.Result)
		if class != nil {
			class.Constructor = types.NewArrow(c.level, types.LabelOf(t.Label), param, class.Constructor)
		}
		return class
	case *ast.OpenClassType:
		defer c.env.Leave(c.env.Last)
		c.modules.openItem(t.Open, nil)
		return c.classType(t.Body)
	case *ast.ObjectClassType:
		return c.objectClassType(t)
	}
	c.report.UnknownExtension(t.(*ast.Extension))
	return nil
}

func (c objects) objectClassType(t *ast.ObjectClassType) *types.Class {
	failures := c.report.Failures()
	b := c.newBody(c.newSelf())
	if t.Self != nil {
		c.typeExprs.equateTypes(t.Self.Span(), b.Self, c.typeExprs.translate(t.Self))
	}
	var methods []*ast.MethodMember
	for _, member := range t.Members {
		switch m := member.(type) {
		case *ast.InheritTypeMember:
			if parent := c.classType(m.Type); parent != nil {
				c.merge(b, parent, m.Type.Span())
			}
		case *ast.VariableMember:
			v := variableOf(m, c.typeExprs.translate(m.Type))
			if old := types.FindMember(b.Variables, v.Name); old != nil { // here the later one just wins
				old.Type, old.Mutable = v.Type, v.Mutable
			}
			c.addVariable(b, v, m.Loc)
		case *ast.MethodMember:
			methods = append(methods, m)
		default:
			c.otherMember(member, t.Loc)
		}
	}
	for _, m := range methods { // last, since a constraint may say that a variable is not new
		c.addMethod(b, methodOf(m, c.methodType(m.Type, !m.Private)), m.Loc)
		c.recordMethod(m.Name.Loc, types.Method{Name: m.Name.Text, Span: m.Name.Loc,
			Type: types.FindMember(b.Methods, m.Name.Text).Type})
	}
	c.publish(b, t.Loc)
	if c.report.Failures() > failures {
		return nil
	}
	return b.Class
}
