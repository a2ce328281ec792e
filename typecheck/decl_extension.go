package typecheck

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// This file checks the declarations of exceptions and other extensions.

// extensionItem declares the constructors of type t += ...
func (c decls) extensionItem(item *ast.ExtensionItem) []typed.Item {
	d := c.findType(item.Path)
	switch {
	case d == nil:
	case d.Kind != types.Extensible:
		c.report.NotExtensible(item, d)
	case len(d.Params) != len(item.Params):
		c.report.ExtensionArity(item, d)
	default:
		if d.Private && slices.ContainsFunc(item.Constructors, isNewConstructor) && !c.inSignature(item) {
			c.report.ExtendsPrivate(item)
		}
		for i, param := range item.Params {
			if d.Variance[i]&^declaredVariance[param.Variance] != 0 {
				c.report.VarianceIgnored(param)
			}
		}
		var items []typed.Item
		for _, constructor := range item.Constructors {
			if e := c.extension(constructor, d, item); e != nil {
				e.Constructor.Continues = len(items) > 0 && d.Builtin != types.Exn
				c.modules.export(e.Constructor)
				items = append(items, e)
			}
		}
		return items
	}
	for _, constructor := range item.Constructors {
		c.report.ExcuseName(constructor.Name.Text)
	}
	return nil
}

func isNewConstructor(d *ast.ConstructorDecl) bool { return d.Rebind == nil }

// inSignature reports whether an item only specifies something.
func (c decls) inSignature(item ast.Item) bool {
	found := c.file.Source.Kind == source.MLI
	ast.Inspect(c.file, func(n ast.Node) bool {
		if !n.Span().Contains(item.Span()) {
			return false
		}
		switch n.(type) {
		case *ast.SigModuleType:
			found = true
		case *ast.StructModule:
			found = false
		}
		return true
	})
	return found
}

func (c decls) exception(item *ast.ExceptionItem) *typed.ExtensionItem {
	return c.extension(item.Constructor, c.predefined.Decl(types.Exn), &ast.ExtensionItem{Doc: item.Doc})
}

// extension declares one constructor of an extensible type. It returns nil after an error.
func (c decls) extension(d *ast.ConstructorDecl, extended *types.Decl, group *ast.ExtensionItem) *typed.ExtensionItem {
	c.level++
	vars := c.typeParams(group.Params)
	restore := c.withParams(group.Params, vars)
	constructor := c.constructorDecl(d, types.NewNamed(c.level, extended, vars...))
	restore()
	c.level--
	constructor.EachArgument(func(t *types.Type, field *types.Field) { c.closePart(t, field, vars, constructor) })
	c.generalizeConstructor(constructor)
	constructor.Extension, constructor.Private, constructor.Doc = true, group.Private, group.Doc
	if d.Rebind == nil {
		c.checkConstructor(constructor, extended.Variance)
	}

	item := &typed.ExtensionItem{Ident: &typed.Ident{Name: d.Name.Text, Span: d.Name.Loc}, Constructor: constructor}
	if d.Rebind != nil && !c.rebind(item, *d.Rebind) {
		c.report.ExcuseName(d.Name.Text)
		c.self().Broken = true
		return nil
	}
	c.define(constructor, item.Ident)
	return item
}

// rebind makes an extension another name for an existing one.
func (c decls) rebind(item *typed.ExtensionItem, path ast.Path) bool {
	b := c.find(types.Constructors, path)
	if b == nil {
		return false
	}
	original, renamed := b.Item.(*types.Constructor), item.Constructor
	if !original.Extension || types.Definition(original.Result) != types.Definition(renamed.Result) {
		c.report.NotAnExtension(path, renamed)
		return false
	}
	if original.Private && !renamed.Private {
		c.report.RebindsPrivate(path)
	}
	renamed.Result, renamed.Args, renamed.Inline = original.Result, original.Args, original.Inline
	renamed.GADT = original.GADT
	target := b.Path()
	item.Rebind = &target
	return true
}
