package typecheck

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/typed"
	"pocaml/internal/types"
	"pocaml/typecheck/inclusion"
)

// This file checks the declarations of types.

// decls checks the declarations of types and of their extensions.
type decls struct{ *checker }

// typeItem declares a group of types in the current structure or signature.
func (c decls) typeItem(item *ast.TypeItem) {
	recursive := !item.Nonrec && !item.Substitute
	outer := c.env.Last
	c.level++
	decls := make([]*types.Decl, len(item.Decls))
	for i, d := range item.Decls {
		decls[i] = c.newDecl(d)
		decls[i].Continues, decls[i].Nonrec, decls[i].Hidden = i > 0, item.Nonrec, item.Substitute
		if recursive {
			c.env.Add(decls[i], typed.Path{})
		}
	}
	// Manifests are set only once they are known to be free of cycles.
	manifests := make([]*types.Type, len(decls))
	c.env.Group = decls
	for i, d := range item.Decls {
		manifests[i] = c.declBody(d, decls[i])
		c.chooseStorage(d, decls[i])
		if item.Substitute && d.Manifest == nil {
			c.report.SubstitutedDefinition(d)
		} else if item.Substitute {
			c.checkSubstitution(decls[i], manifests[i])
		}
	}
	c.env.Group = nil
	c.level--
	c.env.Leave(outer)
	for i, d := range decls {
		d.Manifest = manifests[i]
		c.closeDecl(d)
	}
	c.checkAbbreviations(decls)
	c.checkConstraints(decls)
	c.inferVariance(item.Decls, decls)
	for _, d := range decls {
		c.finishDecl(d)
		if !item.Substitute {
			c.modules.export(d)
		}
	}
	// Within a group, OCaml prefers the constructors and fields of the first type.
	for _, d := range slices.Backward(decls) {
		c.define(d, nil)
		c.modules.anchorType(d, c.env.Anchors[c.self()])
	}
}

// newDecl starts a declaration. The level is one deeper than that of its scope.
func (c decls) newDecl(d *ast.TypeDecl) *types.Decl {
	decl := &types.Decl{Info: info(d.Name, d.Doc), Owner: c.self(), Level: c.level - 1, Private: d.Private}
	decl.Params = c.typeParams(d.Params)
	decl.Variance = slices.Repeat([]types.Variance{types.Invariant}, len(d.Params))
	return decl
}

func (c decls) typeParams(params []ast.TypeParam) []*types.Type {
	var vars []*types.Type
	for i, p := range params {
		if p.Name.Text != "_" &&
			slices.ContainsFunc(params[:i], func(q ast.TypeParam) bool { return q.Name.Text == p.Name.Text }) {
			c.report.ParameterTwice(p)
		}
		vars = append(vars, namedVariable(c.level, p.Name))
	}
	return vars
}

// withParams makes the parameters of a declaration the only named variables.
func (c decls) withParams(params []ast.TypeParam, vars []*types.Type) (restore func()) {
	restore = c.typeExprs.newVariables()
	c.variables.level = c.level
	for i, p := range params {
		c.variables.set(p.Name.Text, vars[i])
	}
	return restore
}

// declBody translates the right side of a declaration, and returns its manifest.
func (c decls) declBody(d *ast.TypeDecl, decl *types.Decl) (manifest *types.Type) {
	defer c.withParams(d.Params, decl.Params)()
	for _, constraint := range d.Constraints {
		c.typeExprs.equateTypes(constraint.Left.Span().To(constraint.Right.Span()),
			c.typeExprs.translate(constraint.Left), c.typeExprs.translate(constraint.Right))
	}
	if d.Manifest != nil {
		manifest = c.objects.privateRow(decl, c.typeExprs.translate(d.Manifest))
	}
	switch d.Kind {
	case ast.Variants:
		decl.Kind = types.Sum
		result := types.NewNamed(c.level, decl, decl.Params...)
		seen := map[string]bool{}
		for _, constructor := range d.Constructors {
			if c.distinct(seen, constructor.Name, types.Constructors) {
				decl.AddConstructor(c.constructorDecl(constructor, result))
			}
		}
		if boxed := len(decl.Constructors) - decl.Constants; boxed > maxBoxedConstructors {
			c.report.TooManyConstructors(d.Name, boxed, maxBoxedConstructors)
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

// closeDecl generalises a declaration, which may use no variable but its parameters.
func (c decls) closeDecl(d *types.Decl) {
	c.store.MakePrivateRow(d)
	bound := c.store.Variables(d.Params...)
	if d.Manifest != nil {
		c.closePart(d.Manifest, nil, bound, d)
	}
	d.EachPart(func(t *types.Type, field *types.Field) { c.closePart(t, field, bound, d) })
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

// finishDecl does what needs the whole group to be defined.
func (c decls) finishDecl(d *types.Decl) {
	c.checkStorage(d)
	c.checkGADT(d)
	for _, constructor := range d.Constructors {
		if constructor.Inline != nil {
			constructor.Inline.Private = d.Private
		}
	}
	c.checkRepetition(d)
}

// checkRepetition checks that type t = M.t = A | B repeats the definition of M.t exactly.
func (c decls) checkRepetition(d *types.Decl) {
	if d.Manifest == nil || d.Kind == types.Abstract || d.Manifest.Repr().Kind == types.Var {
		return
	}
	problem := &inclusion.Difference{Problem: inclusion.NotRepeatable}
	if original := d.Manifest.Repr(); original.Kind == types.Named && areParameters(original.Args, d.Params) {
		problem = c.matcher().Definitions(original.Decl, d, types.NewSubst().BindDecl(d, original.Decl))
	}
	if problem != nil {
		c.report.BadRepetition(d, problem)
		d.Manifest = nil
	}
}

// checkSubstitution looks at type d := manifest. OCaml has no place for d's constraints once it is gone.
func (c decls) checkSubstitution(d *types.Decl, manifest *types.Type) {
	if t := manifest.Repr(); d.Constrained() && (t.Kind != types.Named || !areParameters(t.Args, d.Params)) {
		c.report.ConstrainedSubstitution(d)
	}
}
