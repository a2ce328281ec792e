package typecheck

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// This file checks the declarations of types, exceptions and other extensions.

// typeItem declares a group of types in the current structure or signature.
func (c *checker) typeItem(item *ast.TypeItem) {
	recursive := !item.Nonrec && !item.Substitute
	scope := c.env.last
	c.level++
	decls := make([]*types.Decl, len(item.Decls))
	for i, d := range item.Decls {
		decls[i] = c.newDecl(d)
		decls[i].Continues, decls[i].Nonrec, decls[i].Hidden = i > 0, item.Nonrec, item.Substitute
		if recursive {
			c.env.add(decls[i], typed.Path{})
		}
	}
	// Manifests are set only once they are known to be free of cycles.
	manifests := make([]*types.Type, len(decls))
	for i, d := range item.Decls {
		manifests[i] = c.declBody(d, decls[i])
	}
	c.level--
	c.env.leave(scope)
	for i, d := range decls {
		d.Manifest = manifests[i]
		c.closeDecl(d)
	}
	c.checkAbbreviations(decls)
	c.inferVariance(item.Decls, decls)
	for i, d := range decls {
		c.finishDecl(item.Decls[i], d)
		if !item.Substitute {
			c.export(d)
		}
	}
	// Within a group, OCaml prefers the constructors and fields of the first type.
	for _, d := range slices.Backward(decls) {
		c.define(d, nil)
	}
}

// newDecl starts a declaration. The level is one deeper than that of its scope.
func (c *checker) newDecl(d *ast.TypeDecl) *types.Decl {
	decl := &types.Decl{Info: info(d.Name, d.Doc), Owner: c.self(), Level: c.level - 1, Private: d.Private}
	decl.Params = c.typeParams(d.Params)
	decl.Variance = slices.Repeat([]types.Variance{types.Invariant}, len(d.Params))
	return decl
}

func (c *checker) typeParams(params []ast.TypeParam) []*types.Type {
	var vars []*types.Type
	for i, p := range params {
		if p.Name.Text != "_" && slices.ContainsFunc(params[:i], func(q ast.TypeParam) bool { return q.Name.Text == p.Name.Text }) {
			c.errorf(p.Name.Loc, "the parameter `'%s` is declared twice", p.Name.Text)
		}
		vars = append(vars, namedVariable(c.level, p.Name))
	}
	return vars
}

// withParams makes the parameters of a declaration the only named variables.
func (c *checker) withParams(params []ast.TypeParam, vars []*types.Type) (restore func()) {
	restore = c.newVariables()
	c.variables.level = c.level
	for i, p := range params {
		c.variables.set(p.Name.Text, vars[i])
	}
	return restore
}

// declBody translates the right side of a declaration, and returns its manifest.
func (c *checker) declBody(d *ast.TypeDecl, decl *types.Decl) (manifest *types.Type) {
	defer c.withParams(d.Params, decl.Params)()
	for _, constraint := range d.Constraints {
		c.equateTypes(constraint.Left.Span().To(constraint.Right.Span()), c.typeExpr(constraint.Left), c.typeExpr(constraint.Right))
	}
	if d.Manifest != nil {
		manifest = c.typeExpr(d.Manifest)
	}
	switch d.Kind {
	case ast.Variants:
		decl.Kind = types.Sum
		result := types.NewNamed(c.level, decl, decl.Params...)
		seen := map[string]bool{}
		for _, constructor := range d.Constructors {
			if c.distinct(seen, constructor.Name, "constructor") {
				decl.AddConstructor(c.constructorDecl(constructor, result))
			}
		}
		if boxed := len(decl.Constructors) - decl.Constants; boxed > maxBoxedConstructors {
			c.errorf(d.Name.Loc, "this type has %d constructors with arguments, but the limit is %d", boxed, maxBoxedConstructors)
		}
	case ast.Fields:
		c.fieldDecls(d.Fields, decl)
	case ast.Extensible:
		decl.Kind = types.Extensible
	}
	return manifest
}

// maxBoxedConstructors is OCaml's limit: higher tags belong to the runtime.
const maxBoxedConstructors = 246

func (c *checker) distinct(seen map[string]bool, name ast.Name, what string) bool {
	if seen[name.Text] {
		c.errorf(name.Loc, "the %s `%s` appears twice here", what, name.Text)
		return false
	}
	seen[name.Text] = true
	return true
}

func (c *checker) constructorDecl(d *ast.ConstructorDecl, result *types.Type) *types.Constructor {
	constructor := &types.Constructor{Info: info(d.Name, ""), Decl: result.Decl, Result: result, Args: c.typeExprs(d.Args)}
	if len(d.Fields) > 0 {
		inline := &types.Decl{
			Info: constructor.Info, Owner: c.self(), Level: c.level - 1, InlineOf: constructor,
			Params: result.Args, Variance: result.Decl.Variance,
		}
		c.fieldDecls(d.Fields, inline)
		constructor.Inline, constructor.Args = inline, []*types.Type{inline.Fields[0].Record}
	}
	return constructor
}

func (c *checker) fieldDecls(fields []*ast.FieldDecl, decl *types.Decl) {
	decl.Kind = types.Record
	record := types.NewNamed(c.level, decl, decl.Params...)
	seen := map[string]bool{}
	for _, f := range fields {
		if c.distinct(seen, f.Name, "field") {
			field := &types.Field{Info: info(f.Name, ""), Decl: decl, Record: record, Index: len(decl.Fields), Mutable: f.Mutable}
			field.Type, field.Vars = c.polyType(f.Type)
			decl.Fields = append(decl.Fields, field)
		}
	}
}

// eachPart calls f on the type of each argument and field that d declares.
func eachPart(d *types.Decl, f func(t *types.Type, field *types.Field)) {
	for _, constructor := range d.Constructors {
		eachArgument(constructor, f)
	}
	for _, field := range d.Fields {
		f(field.Type, field)
	}
}

func eachArgument(constructor *types.Constructor, f func(*types.Type, *types.Field)) {
	if constructor.Inline != nil {
		eachPart(constructor.Inline, f)
		return
	}
	for _, arg := range constructor.Args {
		f(arg, nil)
	}
}

// closeDecl generalises a declaration, which may use no variable but its parameters.
func (c *checker) closeDecl(d *types.Decl) {
	bound := c.store.Variables(d.Params...)
	if d.Manifest != nil {
		c.closePart(d.Manifest, nil, bound, d)
	}
	eachPart(d, func(t *types.Type, field *types.Field) { c.closePart(t, field, bound, d) })
	for _, param := range d.Params {
		types.Generalize(param, c.level)
	}
	for _, constructor := range d.Constructors {
		c.generalizeConstructor(constructor)
	}
	if len(d.Fields) > 0 {
		types.Generalize(d.Fields[0].Record, c.level)
	}
}

func (c *checker) generalizeConstructor(constructor *types.Constructor) {
	types.Generalize(constructor.Result, c.level)
	if constructor.Inline != nil {
		types.Generalize(constructor.Args[0], c.level)
	}
}

func (c *checker) closePart(t *types.Type, field *types.Field, bound []*types.Type, owner types.Item) {
	if field != nil {
		bound = slices.Concat(bound, c.store.Variables(field.Vars...))
		defer types.Generalize(types.NewTuple(c.level+1, field.Vars...), c.level)
	}
	for _, v := range c.store.Variables(t) {
		// A variable with no origin stands for a type that had an error.
		if v.Level > c.level && v.Level != types.Generic && v.Origin.Valid() && !slices.Contains(bound, v) {
			c.unboundTypeVariable(v, owner)
			v.Name = ""
		}
	}
	types.Generalize(t, c.level)
}

func (c *checker) unboundTypeVariable(v *types.Type, owner types.Item) {
	d, isType := owner.(*types.Decl)
	name := owner.About().Name
	switch {
	case v.Kind == types.Variant && isType && d.Private:
		c.errorf(v.Origin, "private row types are not supported")
	case v.Kind == types.Variant:
		c.errorf(v.Origin, "this variant type leaves its tags open, which the declaration of `%s` cannot do", name).
			Hintf("list exactly the tags, with no `<` or `>`")
	case v.Name == "":
		c.errorf(v.Origin, "the declaration of `%s` cannot leave a type unknown", name)
	case isType && len(d.Params) == 0:
		c.errorf(v.Origin, "the type variable `'%s` is not a parameter of `%s`", v.Name, name).
			Hintf("declare it: `type '%s %s = ...`", v.Name, name)
	default:
		c.errorf(v.Origin, "the type variable `'%s` is not a parameter of `%s`", v.Name, name)
	}
}

// finishDecl does what needs the whole group to be defined.
func (c *checker) finishDecl(syntax *ast.TypeDecl, d *types.Decl) {
	d.Floats = d.Kind == types.Record && !slices.ContainsFunc(d.Fields, func(f *types.Field) bool {
		t := f.Type.Underlying()
		return t.Kind != types.Named || t.Decl.Builtin != types.Float
	})
	for _, constructor := range d.Constructors {
		if constructor.Inline != nil {
			constructor.Inline.Private = d.Private
		}
	}
	if d.Manifest == nil || d.Kind == types.Abstract || d.Manifest.Repr().Kind == types.Var {
		return
	}
	// type t = M.t = A | B must repeat the definition of M.t exactly.
	problem := "it is not a declared type with the same parameters"
	if original := d.Manifest.Repr(); original.Kind == types.Named &&
		slices.EqualFunc(original.Args, d.Params, func(a, b *types.Type) bool { return a.Repr() == b.Repr() }) {
		problem = c.matcher().definitions(original.Decl, d, types.NewSubst().BindDecl(d, original.Decl))
	}
	if problem != "" {
		c.errorf(syntax.Name.Loc, "this definition differs from that of `%s`: %s", c.show(d.Manifest), problem)
		d.Manifest = nil
	}
}

// extensionItem declares the constructors of type t += ...
func (c *checker) extensionItem(item *ast.ExtensionItem) []typed.Item {
	d := c.findType(item.Path)
	switch {
	case d == nil:
	case d.Kind != types.Extensible:
		c.noteDefinition(c.errorf(item.Path.Span(), "the type `%s` is not extensible", item.Path), d).
			Hintf("an extensible type is declared as `type %s = ..`", d.Name)
	case len(d.Params) != len(item.Params):
		c.errorf(item.Path.Span(), "the type `%s` has %s", item.Path, count(len(d.Params), "parameter"))
	default:
		var items []typed.Item
		for i, constructor := range item.Constructors {
			if e := c.extension(constructor, d, item.Params, item.Doc); e != nil {
				e.Constructor.Private, e.Constructor.Continues = item.Private, len(items) > 0 && i > 0 && d.Builtin != types.Exn
				c.export(e.Constructor)
				items = append(items, e)
			}
		}
		return items
	}
	for _, constructor := range item.Constructors {
		c.excused[constructor.Name.Text] = true
	}
	return nil
}

func (c *checker) exception(item *ast.ExceptionItem) *typed.ExtensionItem {
	return c.extension(item.Constructor, c.predefined.Decl(types.Exn), nil, item.Doc)
}

// extension declares one constructor of an extensible type. It returns nil after an error.
func (c *checker) extension(d *ast.ConstructorDecl, extended *types.Decl, params []ast.TypeParam, doc string) *typed.ExtensionItem {
	c.level++
	vars := c.typeParams(params)
	restore := c.withParams(params, vars)
	constructor := c.constructorDecl(d, types.NewNamed(c.level, extended, vars...))
	restore()
	c.level--
	eachArgument(constructor, func(t *types.Type, field *types.Field) { c.closePart(t, field, vars, constructor) })
	c.generalizeConstructor(constructor)
	constructor.Extension, constructor.Doc = true, doc

	item := &typed.ExtensionItem{Ident: &typed.Ident{Name: d.Name.Text, Span: d.Name.Loc}, Constructor: constructor}
	if d.Rebind != nil && !c.rebind(item, *d.Rebind) {
		c.excused[d.Name.Text], c.self().Broken = true, true
		return nil
	}
	c.define(constructor, item.Ident)
	return item
}

// rebind makes an extension another name for an existing one.
func (c *checker) rebind(item *typed.ExtensionItem, path ast.Path) bool {
	b := c.find(types.Constructors, path)
	if b == nil {
		return false
	}
	original, renamed := b.item.(*types.Constructor), item.Constructor
	if !original.Extension || definitionOf(original.Result) != definitionOf(renamed.Result) {
		c.errorf(path.Span(), "`%s` is not an extension of the type `%s`", path, c.show(renamed.Result))
		return false
	}
	renamed.Result, renamed.Args, renamed.Inline = original.Result, original.Args, original.Inline
	target := b.path()
	item.Rebind = &target
	return true
}
