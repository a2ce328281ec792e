package lsp

import (
	protocol "github.com/tliron/glsp/protocol_3_16"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/types"
)

// symbols outlines a document: what its structures and signatures define, and nothing local.
func (s *server) symbols(params *protocol.DocumentSymbolParams) (any, error) {
	a, err := s.current(params.TextDocument)
	if err != nil {
		return nil, err
	}
	o := outliner{s, a, map[source.Span]types.Item{}}
	for _, use := range a.Uses {
		if defines(use) {
			o.items[use.Span] = use.Item
		}
	}
	outline := o.inside(a.tree, a.tree)
	if s.editor.nestedSymbols {
		return append([]protocol.DocumentSymbol{}, outline...), nil
	}
	return flatten(outline, params.TextDocument.URI, nil), nil
}

type outliner struct {
	server   *server
	analysis *analysis
	items    map[source.Span]types.Item // by the place of their names
}

// inside returns the symbols within a node. A variable's symbol covers its whole binding.
func (o outliner) inside(node, binding ast.Node) (symbols []protocol.DocumentSymbol) {
	ast.Children(node, func(child ast.Node) {
		if isLocal(child, node) || child.Span().File != o.analysis.file { // the last came by `#use`
			return
		}
		whole := child
		if _, isPattern := child.(ast.Pattern); isPattern {
			whole = binding
		}
		name, kind := declared(child)
		inner := o.inside(child, whole)
		if name.Text == "" || name.Text == "_" {
			symbols = append(symbols, inner...)
			return
		}
		symbol := protocol.DocumentSymbol{
			Name: name.Text, Kind: o.server.editor.symbolKind(kind),
			Range: o.server.rangeOf(whole.Span().To(name.Loc)), SelectionRange: o.server.rangeOf(name.Loc),
		}
		if v, ok := o.items[name.Loc].(*types.Value); ok {
			if symbol.Detail = new(o.analysis.detail(v)); isFunction(v) {
				symbol.Kind = protocol.SymbolKindFunction
			}
		}
		if whole == child {
			symbol.Children, inner = inner, nil
		}
		symbols = append(append(symbols, inner...), symbol)
	})
	return symbols
}

// isLocal reports whether nothing that a node declares belongs in an outline.
func isLocal(n, parent ast.Node) bool {
	if _, isDecl := parent.(*ast.ClassDecl); isDecl || ast.IsClass(parent) {
		_, isClassType := n.(ast.ClassType)
		_, isMember := n.(ast.Member)
		return !ast.IsClass(n) && !isClassType && !isMember
	}
	_, isExpr := n.(ast.Expr)
	_, isConstraint := n.(*ast.With)
	return isExpr || isConstraint
}

// declared returns the name that a node declares, if any.
func declared(n ast.Node) (ast.Name, protocol.SymbolKind) {
	switch n := n.(type) {
	case *ast.VarPattern:
		return n.Name, protocol.SymbolKindVariable
	case *ast.AliasPattern:
		return n.Name, protocol.SymbolKindVariable
	case *ast.ValItem:
		return n.Name, protocol.SymbolKindVariable
	case *ast.ExternalItem:
		return n.Name, protocol.SymbolKindVariable
	case *ast.TypeDecl:
		if n.Kind == ast.Variants {
			return n.Name, protocol.SymbolKindEnum
		}
		return n.Name, protocol.SymbolKindStruct
	case *ast.ConstructorDecl:
		return n.Name, protocol.SymbolKindEnumMember
	case *ast.FieldDecl:
		return n.Name, protocol.SymbolKindField
	case *ast.ModuleItem:
		return n.Name, protocol.SymbolKindModule
	case *ast.ModuleDeclItem:
		return n.Name, protocol.SymbolKindModule
	case *ast.ClassDecl:
		return n.Name, protocol.SymbolKindClass
	case *ast.MethodMember:
		return n.Name, protocol.SymbolKindMethod
	case *ast.VariableMember:
		return n.Name, protocol.SymbolKindField
	case *ast.ModuleTypeItem:
		return n.Name, protocol.SymbolKindInterface
	}
	return ast.Name{}, 0
}

func flatten(outline []protocol.DocumentSymbol, uri string, container *string) []protocol.SymbolInformation {
	flat := []protocol.SymbolInformation{}
	for _, symbol := range outline {
		flat = append(flat, protocol.SymbolInformation{
			Name: symbol.Name, Kind: symbol.Kind, ContainerName: container,
			Location: protocol.Location{URI: uri, Range: symbol.Range},
		})
		flat = append(flat, flatten(symbol.Children, uri, &symbol.Name)...)
	}
	return flat
}
