package parse

import (
	"pocaml/internal/ast"
	"pocaml/internal/diag"
)

// refusePending reports the syntax that the checker does not know yet. Each definition
// that has any becomes a BadItem.
func refusePending(file *ast.File, diags diag.List) (*ast.File, diag.List) {
	for i, item := range file.Items {
		var first ast.Node
		ast.Inspect(item, func(n ast.Node) bool {
			if first == nil && pending(n) != "" {
				first = n
			}
			return first == nil
		})
		if first == nil {
			continue
		}
		if bad, ok := item.(*ast.BadItem); ok {
			file.Items[i] = &ast.BadItem{Loc: bad.Loc, Names: bad.Names}
			continue
		}
		diags.Add(diag.Errorf(first.Span(), "%s are not supported", pending(first)))
		file.Items[i] = &ast.BadItem{Loc: item.Span(), Names: namesDeclaredIn(item)}
	}
	diags.Sort()
	return file, diags
}

// pending names, in the plural, what the checker lacks for n.
func pending(n ast.Node) string {
	switch n.(type) {
	case *ast.Object, *ast.Send, *ast.New, *ast.Override, *ast.ObjectType, *ast.HashType, *ast.ClassItem:
		return "objects and classes"
	}
	return ""
}

func namesDeclaredIn(item ast.Item) (names []ast.Name) {
	ast.Inspect(item, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.VarPattern:
			names = append(names, n.Name)
		case *ast.TypeDecl:
			names = append(names, n.Name)
		case *ast.ConstructorDecl:
			names = append(names, n.Name)
		case *ast.FieldDecl:
			names = append(names, n.Name)
		case *ast.ClassDecl:
			names = append(names, n.Name)
		case *ast.ModuleItem:
			names = append(names, n.Name)
		case *ast.ModuleDeclItem:
			names = append(names, n.Name)
		case *ast.ModuleTypeItem:
			names = append(names, n.Name)
		case *ast.ValItem:
			names = append(names, n.Name)
		case *ast.ExternalItem:
			names = append(names, n.Name)
		}
		return true
	})
	return names
}
