package advice

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/internal/types"
	"pocaml/typecheck/inclusion"
	"pocaml/typecheck/scope"
)

// This file words the mistakes in objects and their uses.

var (
	implicitPublic   = diag.Code{Number: 15, Name: "implicit-public-methods"}
	undeclaredMethod = diag.Code{Number: 17, Name: "undeclared-virtual-method"}
)

// Special is what a variable is to an object.
type Special uint8

// The kinds.
const (
	Self Special = iota
	Ancestor
	InstanceVariable
)

func methodNames(t *types.Type) (names []string) {
	if object := t.AsObject(); object != nil {
		methods, _ := object.Methods()
		for _, m := range methods {
			names = append(names, m.Name)
		}
	}
	return names
}

func namesOfMembers(members []types.ClassMember) (names []string) {
	for _, m := range members {
		names = append(names, m.Name)
	}
	return names
}

// explainObjects is explain for the problems that only objects have.
func (r *Reporter) explainObjects(d *diag.Diagnostic, p *types.Printer, m *types.Mismatch, a, b *types.Type) string {
	if m.Problem != types.MissingMethod {
		d.Hintf("coerce it to a class or a class type, as in `(self :> c)`")
		what := map[types.Problem]string{types.ClosesSelf: "be closed", types.SelfEscapes: "leave its class"}[m.Problem]
		return "the type of self cannot " + what + ", since a subclass may add methods"
	}
	own, other, lacking := methodNames(m.A), methodNames(m.B), m.B
	for _, whole := range []*types.Type{a, b} { // which may have a name
		if whole.AsObject() != nil && slices.Equal(methodNames(whole), other) {
			lacking = whole
		}
	}
	extra := slices.DeleteFunc(other, func(name string) bool { return slices.Contains(own, name) })
	if near := nearest(m.Tag, extra); near != "" {
		d.Hintf("one has `%s` and the other `%s`: is that a misspelling?", m.Tag, near)
	} else if len(extra) == 0 && lacking == b {
		d.Hintf("methods are only forgotten by a coercion, as in `(x :> %s)`", p.Type(b))
	}
	return fmt.Sprintf("`%s` has no method `%s`", p.Type(lacking), m.Tag)
}

// NoMethod reports o#m, where o has type t.
func (r *Reporter) NoMethod(e *ast.Send, t *types.Type) {
	subject, name := describe(e.Object, "this expression"), e.Method
	if t.AsObject() == nil {
		d := r.errorf(e.Object.Span(), "%s has type `%s`, which is not an object, so it has no method `%s`",
			subject, r.show(t), name.Text)
		switch record := types.Definition(t); {
		case record != nil && record.Field(name.Text) != nil:
			d.Hintf("a field is read with a dot").Replace(e.Object.Span().After().To(name.Loc.Before()), ".")
		case strings.HasSuffix(name.Loc.File.Text[:name.Loc.Start], "# "):
			d.Hintf("a comment is written `(* like this *)`")
			r.giveUp()
		case t.Head().Kind == types.Arrow:
			d.Hintf("`#` binds more tightly than application: write `(f x)#%s`", name.Text)
		case r.contentsOf(t) != nil:
			d.Hintf("the value is a reference: read it with `!`")
		}
		return
	}
	d := r.errorf(name.Loc, "%s has type `%s`, which has no method `%s`", subject, r.show(t), name.Text)
	var class *types.Class
	if named := t.Repr(); named.Kind == types.Named {
		class = named.Decl.Class
	}
	switch {
	case class != nil && types.FindMember(class.Methods, name.Text) != nil:
		d.Hintf("`%s` is private, so it can only be called on self", name.Text)
	case class != nil && types.FindMember(class.Variables, name.Text) != nil:
		d.Hintf("an instance variable cannot be read from outside: add `method %s = %[1]s`", name.Text)
	case !suggest(d, name, methodNames(t)) && class != nil && len(methodNames(t)) > 0:
		d.Hintf("it has %s", listOf(methodNames(t), "and"))
	}
}

// NoOwnMethod reports self#m or super#m.
func (r *Reporter) NoOwnMethod(e *ast.Send, class *types.Class) {
	name, subject := e.Method, describe(e.Object, "self")
	if types.FindMember(class.Methods, name.Text) != nil {
		r.errorf(name.Loc, "the method `%s` is virtual in %s, so there is nothing to call", name.Text, subject)
		return
	}
	d := r.errorf(name.Loc, "%s has no method `%s`", subject, name.Text)
	if types.FindMember(class.Variables, name.Text) != nil {
		d.Hintf("an instance variable is used by its name alone").Replace(e.Loc, name.Text)
	} else {
		suggest(d, name, namesOfMembers(class.Methods))
	}
}

// UndeclaredMethod warns of self#m in a virtual class that says nothing of m.
func (r *Reporter) UndeclaredMethod(name ast.Name) {
	r.warnf(undeclaredMethod, name.Loc, "the method `%s` is not declared, so it is taken to be virtual", name.Text).
		Hintf("declare it with `method virtual %s : ...`", name.Text)
}

// MadePublic warns of private methods, if there are any, that have got into the type of self.
func (r *Reporter) MadePublic(at source.Span, names []string) {
	if names != nil {
		r.warnf(implicitPublic, firstLine(at), "self is used where %s must be public, so this object makes %s so",
			listOf(names, "and"), map[bool]string{true: "it", false: "them"}[len(names) == 1])
	}
}

// ObjectNotMade reports a use of self, an ancestor or an instance variable outside the methods.
func (r *Reporter) ObjectNotMade(name ast.Name, kind Special) {
	what := [...]string{Self: "the object itself", Ancestor: "an ancestor", InstanceVariable: "an instance variable"}
	r.errorf(name.Loc, "`%s` is %s, which does not exist yet when this runs", name.Text, what[kind]).
		Hintf("use it in a method or an `initializer`, or share the value by a `let` before `object`")
}

// BareAncestor reports super without a method.
func (r *Reporter) BareAncestor(name ast.Name) {
	r.errorf(name.Loc, "`%s` is an ancestor, which is not a value", name.Text).
		Hintf("it can only be used to call a method, as in `%s#m`", name.Text)
}

// NotAnInstanceVariable reports x <- e for an ordinary variable.
func (r *Reporter) NotAnInstanceVariable(e *ast.SetVariable, v *types.Value) {
	d := r.errorf(e.Name.Loc, "`%s` is not an instance variable, so `<-` cannot set it", v.Name)
	if r.noteDefinition(d, v); r.contentsOf(v.Type) != nil {
		d.Hintf("a `ref` is set with `:=`")
	} else {
		d.Hintf("declare one with `val mutable %s = ...` before this method", v.Name)
	}
}

// ImmutableVariable reports x <- e for an instance variable that is not mutable.
func (r *Reporter) ImmutableVariable(name ast.Name, v *types.ClassMember) {
	d := r.errorf(name.Loc, "the instance variable `%s` is not mutable", name.Text)
	if r.noteDefinition(d, v); r.contentsOf(v.Type) != nil {
		d.Hintf("it holds a `ref`, which is set with `:=`")
	} else {
		d.Hintf("declare it with `val mutable %s`, or return a changed copy with `{< %[1]s = ... >}`", name.Text)
	}
}

// CopyOutsideMethod reports {< >} where there is no self.
func (r *Reporter) CopyOutsideMethod(at source.Span) {
	r.errorf(at, "`{< ... >}` copies self, so it can only be used in a method").Hintf("`Oo.copy` copies any object")
}

// BadOverride reports a name in {< >} that is repeated or, if v is nil, unknown.
func (r *Reporter) BadOverride(name ast.Name, v *types.ClassMember, class *types.Class) {
	if v != nil {
		r.errorf(name.Loc, "the instance variable `%s` is given twice", name.Text)
		return
	}
	suggest(r.errorf(name.Loc, "this object has no instance variable `%s`", name.Text), name,
		namesOfMembers(class.Variables))
}

// MemberTwice reports a second definition in one object.
func (r *Reporter) MemberTwice(kind string, name ast.Name, old *types.ClassMember) {
	r.errorf(name.Loc, "the %s `%s` is defined twice in this object", kind, name.Text).
		Notef(old.Span, "the first is here")
}

// OverridesNothing reports method! or val! with nothing before it.
func (r *Reporter) OverridesNothing(kind string, name ast.Name, class *types.Class) {
	if r.env.HasUnknownNames() {
		r.Excuse()
		return
	}
	d := r.errorf(name.Loc, "the %s `%s` is marked with `!`, but there is no definition to override", kind, name.Text)
	others := slices.DeleteFunc(namesOfMembers(slices.Concat(class.Methods, class.Variables)),
		func(other string) bool { return other == name.Text })
	if !suggest(d, name, others) {
		d.Hintf("remove the `!`")
	}
}

// InheritOverridesNothing reports inherit! of a class with only new members.
func (r *Reporter) InheritOverridesNothing(at source.Span) {
	r.errorf(firstLine(at), "this `inherit!` overrides nothing").Hintf("remove the `!`")
}

// OtherMutability reports an instance variable that is mutable in only one of its declarations.
func (r *Reporter) OtherMutability(at source.Span, old *types.ClassMember) {
	was := map[bool]string{true: "mutable", false: "immutable"}[old.Mutable]
	r.noteDefinition(r.errorf(firstLine(at), "the instance variable `%s` is %s, and must stay so", old.Name, was), old)
}

// MemberClash reports a method or an instance variable that is given a second type.
func (r *Reporter) MemberClash(at source.Span, kind, name string, own, earlier *types.Type, m *types.Mismatch) {
	p := r.printer(own, earlier)
	d := r.errorf(firstLine(at), "the %s `%s` has type `%s` here, but already has type `%s`", kind, name,
		p.Type(own), p.Type(earlier))
	r.explain(d, p, m, own, earlier)
}

// SelfClash reports members that do not fit what is known of self.
func (r *Reporter) SelfClash(at source.Span, own, self *types.Type, m *types.Mismatch) {
	p := r.printer(own, self)
	d := r.errorf(firstLine(at), "this gives self the type `%s`, but it must have type `%s`", p.Type(own), p.Type(self))
	r.explain(d, p, m, own, self)
}

// NotAClosedObject reports a type whose methods are needed in another, but not all known.
func (r *Reporter) NotAClosedObject(at source.Span, t *types.Type) {
	r.errorf(at, "the type `%s` is not an object type with a fixed set of methods", r.show(t))
}

// CannotQuantify reports the 'a of 'a. t, which has turned out to be v.
func (r *Reporter) CannotQuantify(name ast.Name, v *types.Type) {
	d := r.errorf(name.Loc, "`'%s` cannot stand for any type here", name.Text)
	if v = v.Repr(); v.Kind == types.Var || v.IsOpenObject() {
		d.Message += ", since it is tied to another variable"
	} else {
		d.Message += fmt.Sprintf(", since it must be `%s`", r.show(v))
	}
}

// UnboundClass reports a name that is no class, or no class type.
func (r *Reporter) UnboundClass(owner *scope.Binding, path ast.Path, what string) {
	name := path.Name
	names := r.env.Names(types.Values)
	if owner != nil {
		names = memberKeys(owner.Item.(*types.Module))
	}
	unknown := owner == nil && r.env.HasUnknownNames() || owner != nil && owner.Item.(*types.Module).Broken
	key := types.Key{Space: types.Values, Name: types.ClassKey(path.String())}
	if !r.firstReport(key) || unknown || name.Text == "" || r.excused[name.Text] {
		return
	}
	var classes []string
	for _, key := range names {
		if class, ok := types.ClassName(key); ok {
			classes = append(classes, class)
		}
	}
	d := r.errorf(name.Loc, "the %s `%s` is not defined", what, path)
	switch other := r.files.Peek(types.Types, path); {
	case other == nil:
		suggest(d, name, classes)
	case other.Item.(*types.Decl).Class != nil:
		r.noteDefinition(d, other.Item).Hintf("`%s` is only a class type, which has no code", path)
	case other.Item.(*types.Decl).Manifest != nil && other.Item.(*types.Decl).Manifest.Head().Kind == types.Variant:
		d.Hintf("some of the tags of a variant type are written `[< %s ]`", path)
	default:
		r.noteDefinition(d, other.Item).Hintf("`%s` is only a type", path)
	}
}

func memberKeys(m *types.Module) (names []string) {
	for _, item := range m.Signature().Items() {
		names = append(names, item.About().Name)
	}
	return names
}

// UnfinishedClass reports a class that is inherited before it is complete.
func (r *Reporter) UnfinishedClass(path ast.Path) {
	r.errorf(path.Span(), "the class `%s` is not complete yet, so it cannot be used here", path).
		Hintf("in a group, a class can inherit only from those before it")
}

// WrongClassArity reports a class with too many or too few type arguments.
func (r *Reporter) WrongClassArity(path ast.Path, takes, given int) {
	d := r.errorf(path.Span(), "the class `%s` takes %s, but is given %d", path, count(takes, "type argument"), given)
	if takes > 0 && !strings.HasSuffix(textBefore(path.Span()), "#") {
		d.Hintf("they come before its name, as in `[%s_] %s`", strings.Repeat("_, ", takes-1), path)
	}
}

// ClassLacksArguments reports inherit c, for a class whose type t is still an arrow.
func (r *Reporter) ClassLacksArguments(class ast.Expr, t *types.Type) {
	arrows, _ := types.Parameters(t)
	r.errorf(class.Span(), "this class needs %s before it can be inherited", count(len(arrows), "more argument")).
		Hintf("the next has type `%s`", r.show(arrows[0].Args[0]))
}

func virtualMembers(class *types.Class) (members []types.ClassMember) {
	return slices.DeleteFunc(slices.Concat(class.Variables, class.Methods),
		func(m types.ClassMember) bool { return !m.Virtual })
}

// VirtualMembers reports those, if any, of a class that is not virtual or, with no name, of an object.
func (r *Reporter) VirtualMembers(at source.Span, name string, class *types.Class) {
	missing := virtualMembers(class)
	if len(missing) == 0 {
		return
	}
	subject := "this object"
	if name != "" {
		subject = "the class `" + name + "`"
	}
	d := r.errorf(firstLine(at), "%s has no definition of %s", subject, listOf(namesOfMembers(missing), "or"))
	if missing[0].Span.IsUsers() {
		d.Notef(missing[0].Span, "`%s` is declared here", missing[0].Name)
	}
	defined := slices.DeleteFunc(slices.Clone(class.Methods), func(m types.ClassMember) bool { return m.Virtual })
	if near := nearest(missing[0].Name, namesOfMembers(defined)); near != "" {
		d.Hintf("it has `%s`: is that a misspelling?", near)
	} else if name != "" {
		d.Hintf("define what is missing, or leave it to subclasses by marking the class `virtual`")
	}
}

// NewOfVirtual reports new c for a virtual class.
func (r *Reporter) NewOfVirtual(e *ast.New, class *types.Value) {
	d := r.errorf(e.Loc, "the class `%s` is virtual, so it has no objects of its own", e.Class)
	r.noteDefinition(d, &types.Info{Name: e.Class.Name.Text, Span: class.Span})
	if missing := virtualMembers(class.Class); len(missing) > 0 {
		d.Hintf("use a subclass that defines %s", listOf(namesOfMembers(missing), "and"))
	}
}

// ClassDoesNotMatch reports (c : t).
func (r *Reporter) ClassDoesNotMatch(e *ast.ClassConstraint, own *types.Class, m *types.ClassMismatch) {
	at := e.Class.Span()
	members := map[bool][]types.ClassMember{true: own.Variables, false: own.Methods}[m.IsVariable]
	if member := types.FindMember(members, m.Name); member != nil && at.Contains(member.Span) {
		at = member.Span
	}
	r.errorf(firstLine(at), "this class does not match its class type: %s", r.classMismatch(m)).
		Notef(firstLine(e.Type.Span()), "the class type is given here")
}

func (r *Reporter) classMismatch(m *types.ClassMismatch) string {
	member := fmt.Sprintf("the %s `%s`", map[bool]string{true: "instance variable", false: "method"}[m.IsVariable],
		m.Name)
	switch m.Problem {
	case types.MemberMissing:
		return member + " is missing"
	case types.MemberHidden:
		return member + " is left out, but only instance variables and private methods that are defined can be hidden"
	case types.MemberVirtual:
		return member + " is virtual, but must be defined"
	case types.MemberPublic:
		return member + " is public, and cannot be made private"
	case types.MemberImmutable:
		return member + " must be mutable"
	case types.ClassVirtual:
		return "the class is virtual"
	}
	p := r.printer(m.Own, m.Required)
	subject := cmp.Or(map[types.Unfit]string{types.ClassArguments: "the class", types.ClassSelf: "self"}[m.Problem],
		member)
	return fmt.Sprintf("%s has type `%s`, but `%s` is required", subject, p.Type(m.Own), p.Type(m.Required))
}

// ClassMisused reports a class whose own group has used it at another type.
func (r *Reporter) ClassMisused(name ast.Name, actual, used *types.Type, m *types.Mismatch) {
	p := r.printer(actual, used)
	d := r.errorf(name.Loc, "the class `%s` turns out to have `%s` where its definition uses it with `%s`", name.Text,
		p.Type(actual), p.Type(used))
	r.explain(d, p, m, actual, used)
	if at := used.SolvedAt(); at.IsUsers() {
		d.Notef(firstLine(at), "it is used here")
	}
}

// BadSelfCoercion reports (self :> c) in a class c whose subclasses are not subtypes.
func (r *Reporter) BadSelfCoercion(at source.Span, name string) {
	r.errorf(at, "self cannot be coerced to `%s`, because a method takes an argument of self's own type", name)
}

// FreeVariableInMethod reports a public method whose type has a variable v that nothing binds.
func (r *Reporter) FreeVariableInMethod(class *ast.ClassDecl, m types.ClassMember, v *types.Type) {
	at, p := class.Name.Loc, r.printer(m.Type, v)
	if class.Loc.Contains(m.Span) {
		at = m.Span
	}
	d := r.errorf(at, "the method `%s` has type `%s`, in which ", m.Name, p.Type(m.Type))
	if free := p.Type(v); v.Kind == types.Var && strings.Contains(d.Message, free) {
		d.Message += fmt.Sprintf("`%s` is no parameter of the class", free)
		d.Hintf("annotate it with one type, add a parameter as in `class [%s] %s`, or write `method %s : %[1]s. ...`",
			free, class.Name.Text, m.Name)
	} else {
		d.Message += "an open type is no parameter of the class"
		d.Hintf("annotate it with a closed type, or write `method %s : 'a. (... as 'a) -> ...`", m.Name)
	}
}

// WeakClass reports a class whose type has a variable that the value restriction holds back.
func (r *Reporter) WeakClass(name ast.Name, v *types.Type) {
	r.errorf(name.Loc, "the type of the class `%s` has a part, `%s`, that is not known and cannot be generalised",
		name.Text, r.show(v)).Hintf("annotate the reference or other state that all its objects share")
}

// memberTitle names the member of a signature that a module fails to provide.
func memberTitle(m *inclusion.Mismatch) string {
	modules := m.Key.Name[:strings.LastIndexByte(m.Key.Name, '.')+1]
	space, name := m.Key.Space.String(), m.Key.Name[len(modules):]
	required, _ := m.Required.(*types.Decl)
	if class, isClass := types.ClassName(name); isClass {
		space, name = "class", class
	} else if m.Problem == inclusion.OtherClass || m.Problem == inclusion.NoClassType ||
		required != nil && required.Class != nil {
		space = "class"
	}
	return fmt.Sprintf("the %s `%s%s`", space, modules, name)
}

// LocalTypeInClass reports a member whose type t has a part that only the class's own code can name.
func (r *Reporter) LocalTypeInClass(name ast.Name, t *types.Type, m *types.Mismatch) {
	p := r.printer(t)
	r.explain(r.errorf(name.Loc, "the class `%s` has a member of type `%s`", name.Text, p.Type(t)), p, m, t, t)
}
