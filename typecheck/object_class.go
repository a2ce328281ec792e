package typecheck

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
	"pocaml/typecheck/recursion"
	"pocaml/typecheck/scope"
)

// This file checks classes and class types.
//
// A class expression is checked as any other, with the type params -> self. Only the node that it
// ends in knows the members, and leaves them in the classContext.
//
// The classes of a group may mention each other, as the functions of a let rec do. Until all have
// been checked, each one's abbreviation stands for an object type that is still unknown, and takes
// the same arguments everywhere.

// classContext is what the class expression at hand is checked for.
type classContext struct {
	level  types.Level   // of the type of self; 0 for what an object that is no class inherits
	owner  *pendingClass // the class that it defines, or nil if it is inherited
	result *types.Class  // nil until its end has been reached, or after an error
}

// pendingClass is a class whose group is being checked.
type pendingClass struct {
	syntax    *ast.ClassDecl
	decl      *types.Decl
	value     *types.Value // nil for a class type
	binding   *scope.Binding
	checked   *typed.Class
	hash      *types.Type   // what #c has been taken to be, or nil
	hashArgs  []*types.Type // and its arguments
	coercions []source.Span // of self to this class
}

// newSelf returns a type of self with no methods yet.
func (c objects) newSelf() *types.Type {
	if c.class.level == 0 {
		return types.NewSelf(c.level, false)
	}
	return types.NewSelf(c.class.level, true)
}

// classExpr checks a class. The type is nil after an error.
func (c objects) classExpr(e ast.Expr, context *classContext) (typed.Expr, *types.Class) {
	defer func(outer *classContext) { c.class = outer }(c.class)
	c.class = context
	checked, t := c.core.infer(e)
	class := context.result
	if _, result := types.Parameters(t); class == nil || result.AsObject() == nil {
		c.report.Excuse()
		return checked, nil
	}
	class.Constructor = t
	c.publish(&body{Class: class}, e.Span()) // an argument may have needed more of self
	return checked, class
}

func (c objects) classPath(e *ast.ClassPath, w want) typed.Expr {
	b := c.findClass(e.Path)
	if b == nil {
		return c.bad(e.Loc, w.Type)
	}
	class := c.instantiate(b.Item.(*types.Value).Class, e.Path, e.Args, c.newSelf())
	if class == nil {
		return c.bad(e.Loc, w.Type)
	}
	if d := abbreviationOf(b); d != nil {
		class.Written = types.NewNamed(c.level, d, class.Params...)
	}
	c.class.result = class
	node := c.core.result(e, class.Constructor, w)
	return &typed.Narrow{Node: node, Class: &typed.ClassPath{Node: node, Path: b.Path()}, Visible: class}
}

func (c objects) classConstraint(e *ast.ClassConstraint, w want) typed.Expr {
	// The class type comes first, but the class is checked without its help, as in OCaml.
	spec := c.classType(e.Type)
	inner, own := c.classExpr(e.Class, &classContext{level: c.class.level, owner: c.class.owner})
	if spec == nil {
		return c.bad(e.Loc, w.Type)
	}
	if own != nil {
		if m := c.store.MatchClass(own, spec, e.Loc); m != nil {
			c.report.ClassDoesNotMatch(e, own, m)
		}
	}
	c.class.result = spec
	return &typed.Narrow{Node: c.core.result(e, spec.Constructor, w), Class: inner, Visible: spec}
}

// classItem checks a group of classes or of class types.
func (c objects) classItem(item *ast.ClassItem) []typed.Item {
	outer, failures := c.env.Last, c.report.Failures()
	c.level++
	var group []*pendingClass
	var decls []*types.Decl
	var marks []*ast.TypeDecl // of variance
	for i, syntax := range item.Decls {
		p := c.startClass(syntax, item.TypeOnly)
		p.decl.Continues = i > 0
		group, decls, marks = append(group, p), append(decls, p.decl),
			append(marks, &ast.TypeDecl{Name: syntax.Name, Params: syntax.Params})
	}
	for _, p := range group {
		c.checkClass(p)
	}
	c.level--
	c.env.Leave(outer)
	checked := &typed.ClassItem{}
	for _, p := range group {
		if p.syntax.Class != nil {
			c.splitSetup(p, group)
			checked.Classes = append(checked.Classes, p.checked)
		}
	}
	for _, p := range group {
		if c.report.Failures() == failures {
			c.checkClosed(p)
		}
	}
	for _, p := range group {
		c.generalizeClass(p)
	}
	for _, p := range group {
		c.finishClass(p, c.report.Failures() > failures)
	}
	c.decls.inferVariance(marks, decls)
	if checked.Classes == nil {
		return nil
	}
	return []typed.Item{checked}
}

// startClass brings the names of a class into scope, with what its head says of its type.
func (c objects) startClass(syntax *ast.ClassDecl, typeOnly bool) *pendingClass {
	d := &types.Decl{Info: info(syntax.Name, syntax.Doc), Owner: c.self(), Level: c.level - 1}
	for range syntax.Params {
		d.Params, d.Variance = append(d.Params, c.fresh()), append(d.Variance, types.Invariant)
	}
	d.Manifest = types.NewObject(c.level, nil, c.fresh())
	d.Class = &types.Class{Virtual: syntax.Virtual, TypeOnly: typeOnly, Pending: true}
	p := &pendingClass{syntax: syntax, decl: d}
	if c.pendingClasses == nil {
		c.pendingClasses = map[*types.Decl]*pendingClass{}
	}
	c.pendingClasses[d] = p
	c.env.Add(d, typed.Path{})
	if typeOnly {
		return p
	}
	object := types.NewNamed(c.level, d, d.Params...)
	p.value = &types.Value{
		Info: d.Info, Class: d.Class,
		Type: c.curried(c.outline(syntax.Class, object), c.builtin(types.Unit)),
	}
	p.value.Name = types.ClassKey(d.Name)
	p.checked = &typed.Class{Ident: &typed.Ident{Name: p.value.Name, Span: d.Span, Type: p.value.Type}, Type: d.Class}
	p.binding = c.env.Add(p.value, typed.Path{Root: p.checked.Ident})
	return p
}

// outline returns what the form of a class says of the type of new: its labels, and the end if that is in sight.
func (c objects) outline(e ast.Expr, object *types.Type) *types.Type {
	switch e := e.(type) {
	case *ast.Fun:
		t := c.outline(e.Body, object)
		for _, p := range slices.Backward(e.Params) {
			arrow := c.freshArrow(types.LabelOf(p.Label))
			arrow.Args[1], t = t, arrow
		}
		return t
	case *ast.Let:
		return c.outline(e.Body, object)
	case *ast.LetItem:
		return c.outline(e.Body, object)
	case *ast.ClassConstraint:
		return c.outline(e.Class, object)
	case *ast.Object:
		return object
	}
	return c.fresh()
}

// pendingHash returns #c for a class of the current group. Like the class, it is not polymorphic yet.
func (c objects) pendingHash(p *pendingClass, at source.Span, args []*types.Type) *types.Type {
	if p.hash == nil {
		level := p.decl.Level + 1
		p.hash = types.NewObject(level, nil, &types.Type{Level: level, Origin: at})
		for range args {
			p.hashArgs = append(p.hashArgs, types.NewVar(level))
		}
		if p.decl.Class.Self != nil {
			c.settleHash(p)
		}
	}
	for i, arg := range args {
		c.typeExprs.equateTypes(at, p.hashArgs[i], arg)
	}
	return p.hash
}

func (c objects) settleHash(p *pendingClass) {
	instance := c.store.ClassInstance(p.decl.Class, c.level)
	hash := c.store.Hash(instance, p.decl, c.level)
	c.agree(p, types.NewTuple(c.level, append(instance.Params, hash)...),
		types.NewTuple(c.level, append(p.hashArgs, p.hash)...))
}

// agree unifies what a class has turned out to be with how its group has used it.
func (c objects) agree(p *pendingClass, actual, used *types.Type) {
	if m := c.store.Unify(actual, used, p.syntax.Name.Loc); m != nil {
		c.report.ClassMisused(p.syntax.Name, actual, used, m)
	}
}

// pendingArguments holds a use of an abbreviation, inside its group, to the class's own parameters.
func (c objects) pendingArguments(at source.Span, d *types.Decl, args []*types.Type) {
	if c.pendingClasses[d] == nil {
		return
	}
	for i, arg := range args {
		c.typeExprs.equateTypes(at, d.Params[i], arg)
	}
}

func (c objects) checkClass(p *pendingClass) {
	syntax, failures := p.syntax, c.report.Failures()
	c.report.Attributes(syntax.Attrs, syntax.Loc)
	c.level++ // self must not get into what the group shares
	defer func() { c.level-- }()
	params := c.decls.typeParams(syntax.Params)
	defer c.decls.withParams(syntax.Params, params)()
	context := &classContext{level: c.level, owner: p}
	var class *types.Class
	if syntax.Class != nil {
		p.checked.Expr, class = c.classExpr(syntax.Class, context)
	} else {
		defer func(outer *classContext) { c.class = outer }(c.class)
		c.class = context
		class = c.classType(syntax.Type)
	}
	if class == nil {
		return
	}
	own := p.decl.Class
	c.publish(&body{Class: class}, syntax.Loc)
	c.store.SealSelf(class.Self)
	for _, t := range append(class.Types(), params...) {
		if m := c.store.Lower(t, p.decl.Level+1); m != nil && c.report.Failures() == failures {
			c.report.LocalTypeInClass(syntax.Name, t, m)
		}
	}
	own.Params, own.Constructor, own.Self = params, class.Constructor, class.Self
	own.Methods, own.Variables, own.Written = class.Methods, class.Variables, class.Written
	if c.report.Failures() > failures {
		return
	}
	if !syntax.Virtual {
		c.report.VirtualMembers(syntax.Name.Loc, syntax.Name.Text, own)
	}
	// An object of the class itself has no other methods.
	closed := own.WithRow(c.level, types.NewObject(c.level, nil, nil))
	c.agree(p, closed.Self, p.decl.Manifest)
	for i, param := range closed.Params {
		c.agree(p, param, p.decl.Params[i])
	}
	if p.hash != nil {
		c.settleHash(p)
	}
	if p.value != nil {
		arrows, _ := types.Parameters(closed.Constructor)
		t := types.NewNamed(c.level, p.decl, p.decl.Params...)
		for _, arrow := range slices.Backward(arrows) {
			t = types.NewArrow(c.level, arrow.Label(), arrow.Args[0], t)
		}
		c.agree(p, t, p.value.Type.Args[1])
		p.value.Type = c.curried(t, c.builtin(types.Unit))
	}
	if p.coercions != nil && !own.HasCovariantSelf() {
		c.report.BadSelfCoercion(p.coercions[0], syntax.Name.Text)
	}
}

// splitSetup sets apart the lets that open a class. They run once, so the value restriction applies
// to them, and they must not need a class of the group.
func (c objects) splitSetup(p *pendingClass, group []*pendingClass) {
	var idents []*typed.Ident
	for _, other := range group {
		idents = append(idents, other.checked.Ident)
	}
	var lets typed.Expr = &typed.Tuple{} // the same lets around a box, which may hold only what delays the group
	end := &lets
	for let, ok := p.checked.Expr.(*typed.Let); ok; let, ok = p.checked.Expr.(*typed.Let) {
		p.checked.Setup = append(p.checked.Setup, &typed.ValueItem{Rec: let.Rec, Bindings: let.Bindings})
		p.checked.Expr = let.Body
		same := &typed.Let{Rec: let.Rec, Bindings: let.Bindings, Body: *end}
		*end, end = same, &same.Body
		for _, b := range let.Bindings {
			if !b.IsValue {
				c.store.Weaken(b.Pattern.Base().Type, c.level)
			}
		}
	}
	rules := &recursion.Rules{}
	if early, at := rules.Premature(lets, idents); early != nil {
		name, _ := types.ClassName(early.Name)
		c.report.UsedTooEarly(name, at)
	}
	mentioned, _ := rules.Premature(&typed.Assert{Cond: lets}, idents) // which may need nothing at all
	p.checked.Forward = mentioned != nil
}

// checkClosed refuses a public method whose type has a variable that is no parameter of the class.
func (c objects) checkClosed(p *pendingClass) {
	class := p.decl.Class
	if class.Self == nil {
		return
	}
	_, row := class.Self.AsObject().Methods()
	bound := append(c.store.Variables(class.Params...), row)
	for _, m := range class.Methods {
		if m.Private {
			continue
		}
		for _, v := range c.store.VariablesOutside(m.Type, class.Self) {
			if !slices.Contains(bound, v) {
				c.report.FreeVariableInMethod(p.syntax, m, v)
				return
			}
		}
	}
	for _, v := range c.store.Variables(class.Types()...) {
		if v.Level <= c.level {
			c.report.WeakClass(p.syntax.Name, v)
			return
		}
	}
}

func (c objects) generalizeClass(p *pendingClass) {
	all := slices.Concat(p.decl.Class.Types(), p.decl.Params, []*types.Type{p.decl.Manifest})
	if p.value != nil {
		all = append(all, p.value.Type)
	}
	for _, t := range all {
		types.Generalize(t, c.level)
	}
}

func (c objects) finishClass(p *pendingClass, broken bool) {
	d := p.decl
	delete(c.pendingClasses, d)
	d.Class.Pending = false
	if c.store.Abbreviate(d, d.Manifest); broken || !c.measure(d.Manifest, d.Span) {
		d.Manifest, d.Class.Self = types.NewVar(types.Generic), nil
	}
	c.modules.export(d)
	c.define(d, nil)
	if p.value != nil {
		p.value.Broken, p.value.Continues, p.checked.Ident.Type = d.Class.Self == nil, d.Continues, p.value.Type
		c.modules.export(p.value)
		c.env.Add(p.value, typed.Path{Root: p.checked.Ident})
	}
}
