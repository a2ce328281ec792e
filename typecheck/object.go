package typecheck

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
	"pocaml/typecheck/advice"
	"pocaml/typecheck/scope"
)

// This file checks object ... end, in two passes. The first declares the members, and checks what
// runs before the object exists: the classes that it inherits and the values of its variables. The
// second checks the methods and initializers, each of which may so call any method.
//
// The type of self lists only the public methods. A private one is kept beside it, and can be
// called only on the variable self; if it gets into the type all the same, it has become public.

// objects checks objects and classes.
type objects struct{ *checker }

// objectState is the part of a checker that only objects use.
type objectState struct {
	class          *classContext // of the class expression or class type at hand
	inside         *body         // the innermost object whose methods are being checked
	specials       map[*typed.Ident]special
	pendingClasses map[*types.Decl]*pendingClass
}

// A body is an object or a class type whose members are being gathered.
type body struct {
	*types.Class
	self      *typed.Ident
	level     types.Level // of its classContext
	ofClass   bool
	inMethods bool            // in the second pass
	closed    bool            // no subclass can add to it
	owner     *pendingClass   // the class that it is the body of, or nil
	defined   map[string]bool // by its own members, as "method m" or "val x"
}

// A special is what a variable is to an object.
type special struct {
	body     *body
	kind     advice.Special
	ancestor *types.Class
}

func (c objects) newBody(self *types.Type) *body {
	class := &types.Class{Self: self, Constructor: self}
	return &body{Class: class, self: &typed.Ident{Name: "self", Type: self}, defined: map[string]bool{}}
}

func variableOf(m *ast.VariableMember, t *types.Type) types.ClassMember {
	return types.ClassMember{Info: info(m.Name, m.Doc), Type: t, Virtual: m.Virtual, Mutable: m.Mutable}
}

func methodOf(m *ast.MethodMember, t *types.Type) types.ClassMember {
	return types.ClassMember{Info: info(m.Name, m.Doc), Type: t, Virtual: m.Virtual, Private: m.Private}
}

// addVariable declares an instance variable, perhaps again.
func (c objects) addVariable(b *body, v types.ClassMember, at source.Span) {
	old := types.FindMember(b.Variables, v.Name)
	if old == nil {
		types.AddMember(&b.Variables, v)
		return
	}
	if old.Mutable != v.Mutable {
		c.report.OtherMutability(at, old)
	} else if m := c.store.Unify(v.Type, old.Type, at); m != nil {
		c.report.MemberClash(at, "instance variable", v.Name, v.Type, old.Type, m)
	}
	c.redeclare(old, v)
}

func (c objects) redeclare(old *types.ClassMember, m types.ClassMember) {
	if x := c.index(); x != nil {
		x.Ties = append(x.Ties, Tie{&types.Value{Info: m.Info}, &types.Value{Info: old.Info}})
	}
	if old.Virtual || !m.Virtual {
		old.Info = m.Info
	}
	old.Virtual, old.Private = old.Virtual && m.Virtual, old.Private && m.Private
}

// addMethod declares a method, perhaps again. Its type is nil if nothing says what it is yet.
func (c objects) addMethod(b *body, m types.ClassMember, at source.Span) {
	old := types.FindMember(b.Methods, m.Name)
	switch {
	case old == nil:
		old = types.AddMember(&b.Methods, m)
	case old.Type == nil:
		old.Type = m.Type
	case m.Type != nil:
		c.equateMethods(at, m.Name, m.Type, old.Type)
	}
	c.redeclare(old, m)
}

// publicMethods returns those in the type of self.
func (b *body) publicMethods() []types.Method {
	methods, _ := b.Self.AsObject().Methods()
	return methods
}

// merge adds the members of a class that is inherited.
func (c objects) merge(b *body, parent *types.Class, at source.Span) {
	failures := c.report.Failures()
	for _, m := range parent.Methods {
		c.addMethod(b, m, at)
	}
	if m := c.store.Unify(parent.Self, b.Self, at); m != nil && c.report.Failures() == failures {
		c.report.SelfClash(at, parent.Self, b.Self, m)
	}
	for _, v := range parent.Variables {
		c.addVariable(b, v, at)
	}
}

// publish makes the list of methods and the type of self agree, and returns the names of the private
// ones that have become public. One that only the type has is virtual.
func (c objects) publish(b *body, at source.Span) (exposed []string) {
	known := b.publicMethods()
	for _, m := range known {
		own := types.FindMember(b.Methods, m.Name)
		if own == nil {
			own = types.AddMember(&b.Methods,
				types.ClassMember{Info: types.Info{Name: m.Name, Span: m.Span}, Virtual: true})
		}
		if own.Type != nil {
			c.equateMethods(placeOf(own, at), m.Name, own.Type, m.Type)
		}
		if own.Private {
			exposed = append(exposed, m.Name)
		}
		own.Type, own.Private = m.Type, false
	}
	var added []types.Method
	for i := range b.Methods {
		m := &b.Methods[i]
		if m.Type == nil {
			m.Type = c.fresh()
		}
		if !m.Private && types.FindMethod(known, m.Name) == nil {
			added = append(added, types.Method{Name: m.Name, Type: m.Type, Span: m.Span})
		}
	}
	if added != nil {
		with := types.NewObject(c.level, added, c.fresh())
		if m := c.store.Unify(with, b.Self, at); m != nil {
			c.report.SelfClash(at, with, b.Self, m)
		}
	}
	return exposed
}

// placeOf returns where a member is declared if that is inside some text, or else that text.
func placeOf(m *types.ClassMember, within source.Span) source.Span {
	if within.Contains(m.Span) {
		return m.Span
	}
	return within
}

// otherMember checks a member that is the same in objects and in class types.
func (c objects) otherMember(member ast.Member, whole source.Span) {
	switch m := member.(type) {
	case *ast.ConstraintMember:
		c.typeExprs.equateTypes(m.Loc, c.typeExprs.translate(m.Left), c.typeExprs.translate(m.Right))
	case *ast.AttributeItem:
		c.report.Attributes(ast.Attributes{m.Attr}, m.Loc.To(whole))
	default:
		c.report.UnknownExtension(member.(*ast.Extension))
	}
}

// A declared member has had its first pass.
type declared struct {
	typed.ObjectMember
	body    ast.Expr    // of a method or an initializer
	written ast.Type    // the annotation of a method
	scheme  *types.Type // its translation
	nameAt  source.Span
	earlier source.Span // where it was declared before, if it was
	names   []*scope.Binding
	skipped bool // it leaves nothing to run
}

func (c objects) object(e *ast.Object, w want) typed.Expr {
	failures, outer := c.report.Failures(), c.env.Last
	defer func(outer *body) { c.inside = outer }(c.inside)
	c.inside = nil
	b := c.newBody(types.NewObject(c.level, nil, c.fresh()))
	if e.OfClass {
		b = c.newBody(c.newSelf())
		b.ofClass, b.owner, b.level = true, c.class.owner, c.class.level
	}
	object := &typed.Object{Node: typed.Node{Span: e.Loc, Type: b.Self}, Self: b.self, OfClass: e.OfClass}
	c.selfPattern(e.Self, b, object)
	start := c.env.Last
	var members []*declared
	for _, member := range e.Members {
		before := c.env.Last
		d := c.declare(b, member, e.Loc)
		for added := c.env.Last; added != before; added = added.Previous {
			d.names = append(d.names, added)
		}
		members = append(members, d)
	}
	c.env.Leave(start)
	c.publish(b, e.Loc)
	if !e.OfClass {
		c.closeObject(e, b)
	}
	c.defineAll(b, members, object)
	c.env.Leave(outer)
	c.report.MadePublic(e.Loc, c.publish(b, e.Loc))
	if e.OfClass {
		c.class.result = b.Class
	} else {
		c.closeRow(e, b)
	}
	if c.report.Failures() == failures || e.OfClass {
		c.core.expect(e, b.Self, w)
	}
	return object
}

func (c objects) selfPattern(p ast.Pattern, b *body, object *typed.Object) {
	if p == nil {
		return
	}
	vars := &patternVars{}
	c.patterns.pattern(p, b.Self, vars)
	for _, v := range vars.list {
		v.setType(b.Self)
		c.define(v.value, v.ident)
		c.markSpecial(v.ident, special{body: b, kind: advice.Self})
		object.Aliases = append(object.Aliases, v.ident)
	}
}

func (c objects) markSpecial(ident *typed.Ident, s special) {
	if c.specials == nil {
		c.specials = map[*typed.Ident]special{}
	}
	c.specials[ident] = s
}

// closeObject checks that an object which is not a class has all its members, before its methods.
// Its type stays open to its own private methods, if it has any.
func (c objects) closeObject(e *ast.Object, b *body) {
	b.closed = true
	c.report.VirtualMembers(e.Loc, "", b.Class)
	if !slices.ContainsFunc(b.Methods, func(m types.ClassMember) bool { return m.Private }) {
		c.closeRow(e, b)
	}
}

func (c objects) closeRow(e *ast.Object, b *body) {
	// A method that nothing declares has only been needed of self, and is missing.
	methods := slices.DeleteFunc(slices.Clone(b.publicMethods()), func(m types.Method) bool {
		own := types.FindMember(b.Methods, m.Name)
		return own.Virtual && !own.Span.Valid()
	})
	closed := types.NewObject(c.level, methods, nil)
	if m := c.store.Unify(b.Self, closed, e.Loc); m != nil {
		c.report.SelfClash(e.Loc, closed, b.Self, m)
	}
}

// declare is the first pass over one member. It brings the names that the member binds into scope.
func (c objects) declare(b *body, member ast.Member, whole source.Span) *declared {
	if attrs := ast.AttributesOf(member); attrs != nil {
		c.report.Attributes(*attrs, member.Span())
	}
	d := &declared{ObjectMember: typed.ObjectMember{Span: member.Span()}}
	switch m := member.(type) {
	case *ast.InheritMember:
		d.Kind = typed.Inherits
		c.inherit(b, m, d)
	case *ast.VariableMember:
		d.Kind, d.Name, d.Mutable, d.skipped = typed.DefinesVariable, m.Name.Text, m.Mutable, m.Virtual
		var t *types.Type
		if m.Virtual {
			t = c.typeExprs.translate(m.Type)
		} else {
			d.Expr, t = c.core.infer(m.Value)
			c.checkDefinition(b, "instance variable", m.Name, m.Override, types.FindMember(b.Variables, d.Name))
		}
		c.addVariable(b, variableOf(m, t), m.Loc)
		c.recordDefinition(c.bindVariable(b, variableOf(m, t)))
	case *ast.MethodMember:
		d.Kind, d.Name, d.nameAt, d.body, d.skipped = typed.DefinesMethod, m.Name.Text, m.Name.Loc, m.Body, m.Virtual
		if m.Type != nil {
			d.written, d.scheme = m.Type, c.methodType(m.Type, false)
		}
		old := types.FindMember(b.Methods, d.Name)
		if old != nil {
			d.earlier = old.Span
		}
		if !m.Virtual {
			c.checkDefinition(b, "method", m.Name, m.Override, old)
		}
		c.addMethod(b, methodOf(m, d.scheme), m.Loc)
	case *ast.InitializerMember:
		d.Kind, d.Name, d.body = typed.Initializes, "initializer", m.Body
	default:
		d.skipped = true
		c.otherMember(member, whole)
	}
	return d
}

// checkDefinition looks at how a definition stands to an earlier member of its name.
func (c objects) checkDefinition(b *body, kind string, name ast.Name, overrides bool, old *types.ClassMember) {
	switch concrete := old != nil && !old.Virtual; {
	case b.defined[kind+" "+name.Text]:
		c.report.MemberTwice(kind, name, old)
	case overrides && !concrete:
		c.report.OverridesNothing(kind, name, b.Class)
	}
	b.defined[kind+" "+name.Text] = true
}

func (c objects) bindVariable(b *body, v types.ClassMember) *types.Value {
	value, ident := &types.Value{Info: v.Info, Type: v.Type}, &typed.Ident{Name: v.Name, Span: v.Span, Type: v.Type}
	c.env.Add(value, typed.Path{Root: ident})
	c.markSpecial(ident, special{body: b, kind: advice.InstanceVariable})
	return value
}

func (c objects) inherit(b *body, m *ast.InheritMember, d *declared) {
	var parent *types.Class
	if d.Expr, parent = c.classExpr(m.Class, &classContext{level: b.level}); parent == nil {
		c.env.ExpectUnknownNames()
		b.defined[unknownMembers] = true
		return
	}
	if parent.Constructor.Head().Kind == types.Arrow {
		c.report.ClassLacksArguments(m.Class, parent.Constructor)
	}
	overridden := func(own, inherited []types.ClassMember) bool {
		return slices.ContainsFunc(inherited, func(m types.ClassMember) bool {
			old := types.FindMember(own, m.Name)
			return old != nil && !old.Virtual && !m.Virtual
		})
	}
	if m.Override && !overridden(b.Methods, parent.Methods) && !overridden(b.Variables, parent.Variables) {
		c.report.InheritOverridesNothing(m.Loc)
	}
	if !b.ofClass {
		c.store.SealSelf(parent.Self)
	}
	c.merge(b, parent, m.Class.Span())
	for _, v := range parent.Variables {
		c.bindVariable(b, v)
	}
	if m.As.Text != "" {
		d.Ancestor = &typed.Ident{Name: m.As.Text, Span: m.As.Loc, Type: b.Self}
		c.define(&types.Value{Info: info(m.As, ""), Type: b.Self}, d.Ancestor)
		c.markSpecial(d.Ancestor, special{b, advice.Ancestor, parent})
	}
}

// unknownMembers is among those that a body has defined if what it inherits has an error.
const unknownMembers = ""

// defineAll is the second pass. A method sees only the variables that come before it.
func (c objects) defineAll(b *body, members []*declared, object *typed.Object) {
	c.inside, b.inMethods = b, true
	// A call may come before the definition, and needs its labels.
	for _, d := range members {
		if m := types.FindMember(b.Methods, d.Name); d.Kind == typed.DefinesMethod && d.body != nil && d.scheme == nil {
			if m.Type.Repr().Kind != types.Poly {
				c.store.Unify(m.Type, c.core.approximate(d.body), d.Span)
			}
		}
	}
	for _, d := range members {
		for _, name := range slices.Backward(d.names) {
			c.env.Add(name.Item, name.Root)
		}
		if d.body != nil {
			c.recordScope(d.body.Span())
		}
		switch d.Kind {
		case typed.DefinesMethod:
			m := *types.FindMember(b.Methods, d.Name)
			c.recordMethod(d.nameAt, types.Method{Name: m.Name, Type: m.Type, Span: d.nameAt})
			if d.body != nil {
				d.Expr = c.methodBody(d, m.Type)
			}
		case typed.Initializes:
			d.Expr = c.core.expr(d.body, advice.Because(c.builtin(types.Unit), advice.Declared, d.Span))
		}
		if !d.skipped {
			object.Members = append(object.Members, d.ObjectMember)
		}
	}
}

// methodBody checks a definition against the type of its method. Since the body runs at each call,
// the value restriction does not apply.
func (c objects) methodBody(d *declared, t *types.Type) typed.Expr {
	w := want{Type: t}
	if d.written != nil {
		w = advice.Because(d.scheme, advice.Annotated, d.written.Span())
	} else if d.earlier.Valid() {
		w = advice.Because(t, advice.Declared, d.earlier)
	}
	poly := w.Type.Repr()
	if poly.Kind != types.Poly {
		return c.core.expr(d.body, w)
	}
	defer c.env.Leave(c.env.Last)
	c.level++
	defer func() { c.level-- }()
	written, _ := d.written.(*ast.PolyType)
	abstract := written != nil && written.Abstract
	var vars []*types.Type
	if w.Type, vars = poly.Open(c.level, !abstract); !abstract {
		return c.core.expr(d.body, w)
	}
	for _, name := range written.Vars {
		local := types.NewLocal(types.Universal, info(name, ""), c.level)
		c.define(local, nil)
		if i := slices.IndexFunc(poly.Args[1:], func(v *types.Type) bool { return v.Name == name.Text }); i >= 0 {
			c.store.Unify(vars[i], types.NewNamed(c.level, local), source.Span{})
		}
	}
	return c.core.expr(d.body, w)
}

func (c objects) recordMethod(at source.Span, m types.Method) {
	if c.index() != nil && m.Span.Valid() {
		c.recordUse(at, &types.Value{Info: types.Info{Name: m.Name, Span: m.Span}, Type: m.Type, Method: true})
	}
}
