package typecheck

import (
	"fmt"
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/typed"
	"pocaml/internal/types"
	"pocaml/typecheck/advice"
	"pocaml/typecheck/scope"
)

// This file checks the expressions that use objects.

func (c objects) expr(e ast.Expr, w want) typed.Expr {
	switch e := e.(type) {
	case *ast.Object:
		return c.object(e, w)
	case *ast.Send:
		return c.send(e, w)
	case *ast.New:
		return c.newObject(e, w)
	case *ast.SetVariable:
		return c.setVariable(e, w)
	case *ast.Override:
		return c.override(e, w)
	case *ast.ClassPath:
		return c.classPath(e, w)
	case *ast.ClassConstraint:
		return c.classConstraint(e, w)
	default:
		panic(fmt.Sprintf("unknown expression %T", e))
	}
}

// specialOf returns what a binding is to an object, if anything.
func (c objects) specialOf(b *scope.Binding) (special, bool) {
	if b == nil || b.Opened {
		return special{}, false
	}
	s, ok := c.specials[b.Root.Root]
	return s, ok
}

// namedSpecial is specialOf for an expression that may be a variable.
func (c objects) namedSpecial(e ast.Expr) (*scope.Binding, special) {
	if v, ok := e.(*ast.Var); ok && v.Path.Modules == nil {
		b := c.env.Find(types.Values, v.Path.Name.Text)
		if s, ok := c.specialOf(b); ok && s.body.inMethods {
			return b, s
		}
	}
	return nil, special{}
}

// variable checks a use of self, of an ancestor or of an instance variable. For any other, it returns nil.
func (c objects) variable(e *ast.Var, b *scope.Binding, w want) typed.Expr {
	s, ok := c.specialOf(b)
	switch {
	case !ok:
		return nil
	case !s.body.inMethods:
		c.report.ObjectNotMade(e.Path.Name, s.kind)
	case s.kind == advice.Ancestor:
		c.report.BareAncestor(e.Path.Name)
	case s.kind == advice.Self:
		return &typed.Var{Node: c.core.result(e, s.body.Self, w), Path: b.Path()}
	default:
		node := c.core.result(e, b.Item.(*types.Value).Type, w)
		return &typed.InstanceVariable{Node: node, Self: s.body.self, Name: b.Key.Name}
	}
	return c.bad(e.Loc, w.Type)
}

func (c objects) setVariable(e *ast.SetVariable, w want) typed.Expr {
	b := c.find(types.Values, ast.Path{Name: e.Name})
	s, ok := c.specialOf(b)
	switch {
	case b == nil:
	case !ok || s.kind != advice.InstanceVariable:
		c.report.NotAnInstanceVariable(e, b.Item.(*types.Value))
	case !s.body.inMethods:
		c.report.ObjectNotMade(e.Name, s.kind)
	default:
		v := types.FindMember(s.body.Variables, e.Name.Text)
		if !v.Mutable {
			c.report.ImmutableVariable(e.Name, v)
		}
		value := c.core.expr(e.Value, advice.Because(v.Type, advice.Declared, v.Span))
		node := c.core.result(e, c.builtin(types.Unit), w)
		return &typed.InstanceVariable{Node: node, Self: s.body.self, Name: e.Name.Text, Value: value}
	}
	c.core.discard(e.Value)
	return c.bad(e.Loc, w.Type)
}

func (c objects) override(e *ast.Override, w want) typed.Expr {
	b := c.inside
	if b == nil {
		c.report.CopyOutsideMethod(e.Loc)
		return c.bad(e.Loc, w.Type)
	}
	copied := &typed.Override{Self: b.self}
	for _, field := range e.Fields {
		name := field.Field.Name
		v := types.FindMember(b.Variables, name.Text)
		if v == nil || slices.Contains(copied.Names, name.Text) {
			c.report.BadOverride(name, v, b.Class)
			c.core.discard(field.Value)
			continue
		}
		c.recordUse(name.Loc, &types.Value{Info: v.Info, Type: v.Type})
		copied.Names = append(copied.Names, name.Text)
		copied.Values = append(copied.Values, c.core.expr(field.Value, advice.Because(v.Type, advice.Declared, v.Span)))
	}
	copied.Node = c.core.result(e, b.Self, w)
	return copied
}

// send checks o#m. On self and its ancestors the methods are those of the class, private ones included.
func (c objects) send(e *ast.Send, w want) typed.Expr {
	fn := &typed.Method{Name: e.Method.Text}
	var object typed.Expr
	var method *types.Method
	if b, s := c.namedSpecial(e.Object); b != nil && s.kind != advice.InstanceVariable {
		b.Used = true
		c.recordUse(e.Object.Span(), b.Item)
		c.recordType(e.Object.Span(), s.body.Self)
		if fn.Self = s.body.self; s.kind == advice.Ancestor {
			fn.Ancestor = b.Root.Root
		}
		self := typed.Node{Span: e.Object.Span(), Type: s.body.Self}
		object, method = &typed.Var{Node: self, Path: typed.Path{Root: fn.Self}}, c.ownMethod(s, e)
	} else {
		failures := c.report.Failures()
		checked, t := c.core.infer(e.Object)
		var mismatch *types.Mismatch
		if method, mismatch = c.store.Send(t, fn.Name, c.level, e.Loc); mismatch != nil {
			c.report.NoMethod(e, t)
		}
		if object = checked; c.report.Failures() > failures {
			method = nil
		}
	}
	if method == nil {
		return c.bad(e.Loc, w.Type)
	}
	c.recordMethod(e.Method.Loc, *method)
	t, _ := method.Type.Open(c.level, false)
	if len(c.store.Equations()) > 0 {
		t = c.store.CopyStructure(t, c.level) // what an equation does to this use must not leave the arm
	}
	fn.Node = typed.Node{Span: e.Method.Loc, Type: c.curried(t, object.Base().Type)}
	return &typed.Apply{Node: c.core.result(e, t, w), Fn: fn, Args: []typed.Expr{object}}
}

// ownMethod returns a method of self or of an ancestor, or nil after an error.
func (c objects) ownMethod(s special, e *ast.Send) *types.Method {
	b, name := s.body, e.Method
	class := b.Class
	if s.kind == advice.Ancestor {
		class = s.ancestor
	} else if types.FindMember(b.Methods, name.Text) == nil && types.FindMethod(b.publicMethods(), name.Text) != nil {
		c.publish(b, e.Loc) // an earlier method has needed it of self
	}
	m := types.FindMember(class.Methods, name.Text)
	switch {
	case m == nil && b.defined[unknownMembers]:
		c.report.Excuse()
		return nil
	case m == nil && s.kind == advice.Self && !b.closed && (b.owner == nil || b.owner.syntax.Virtual):
		c.report.UndeclaredMethod(name)
		m = types.AddMember(&b.Methods, types.ClassMember{Info: info(name, ""), Type: c.fresh(), Private: true,
			Virtual: true})
		c.store.Weaken(m.Type, b.Self.Repr().Level)
	case m == nil || m.Virtual && s.kind == advice.Ancestor:
		c.report.NoOwnMethod(e, class)
		return nil
	}
	return &types.Method{Name: m.Name, Type: m.Type, Span: m.Span}
}

func (c objects) ownerOf(path ast.Path) *scope.Binding {
	if len(path.Modules) == 0 {
		return nil
	}
	return c.findQualifier(path.Modules)
}

// findClass returns the binding of a class, or nil after an error.
func (c objects) findClass(path ast.Path) *scope.Binding {
	owner := c.ownerOf(path)
	b := c.lookup(owner, types.Values, ast.Name{Loc: path.Name.Loc, Text: types.ClassKey(path.Name.Text)})
	if b == nil {
		c.report.UnboundClass(owner, path, "class")
		return nil
	}
	b.Used = true
	if d := abbreviationOf(b); d != nil {
		c.recordUse(path.Name.Loc, d) // to an editor, a class and its type are one thing
	}
	if b.Item.(*types.Value).Broken {
		c.report.Excuse()
		return nil
	}
	return b
}

// abbreviationOf returns the type of the objects of a class, or nil if its head does not show that yet.
func abbreviationOf(class *scope.Binding) *types.Decl {
	t := class.Item.(*types.Value).Type.Repr()
	for t.Kind == types.Arrow {
		t = t.Args[1].Repr()
	}
	return t.Decl
}

func (c objects) newObject(e *ast.New, w want) typed.Expr {
	b := c.findClass(e.Class)
	if b == nil {
		return c.bad(e.Loc, w.Type)
	}
	class := b.Item.(*types.Value)
	if class.Class.Virtual {
		c.report.NewOfVirtual(e, class)
		return c.bad(e.Loc, w.Type)
	}
	t := c.instance(class.Type).Repr()
	fn := &typed.Var{Node: typed.Node{Span: e.Loc, Type: t}, Path: b.Path()}
	unit := c.core.predefinedValue(e.Loc, t.Args[0], 0)
	return &typed.Apply{Node: c.core.result(e, t.Args[1], w), Fn: fn, Args: []typed.Expr{unit}}
}

// makesNoObject reports whether e is new c for a class with parameters, which only makes a function.
func makesNoObject(e *typed.Apply) bool {
	fn, ok := e.Fn.(*typed.Var)
	if !ok || len(e.Args) != 1 {
		return false
	}
	_, isClass := types.ClassName(fn.Path.Name())
	return isClass && e.Type.Head().Kind == types.Arrow
}

// isValueObject is isValue for what concerns objects.
func isValueObject(e typed.ObjectExpr) bool {
	switch e := e.(type) {
	case *typed.Object:
		return !slices.ContainsFunc(e.Members, func(m typed.ObjectMember) bool {
			return m.Kind == typed.Inherits || m.Mutable || m.Kind != typed.DefinesMethod && !isValue(m.Expr)
		})
	case *typed.InstanceVariable:
		return e.Value == nil
	}
	return false
}

// coercesSelf reports whether e coerces self to the very class that is being defined. Whether it
// may is known only at the end of the class.
func (c objects) coercesSelf(e *ast.Coerce, to *types.Type) bool {
	_, s := c.namedSpecial(e.Expr)
	if to = to.Repr(); s.body == nil || s.kind != advice.Self || s.body.owner == nil || e.From != nil ||
		to.Kind != types.Named || to.Decl != s.body.owner.decl {
		return false
	}
	s.body.owner.coercions = append(s.body.owner.coercions, e.Loc)
	return true
}
