package typecheck

import (
	"slices"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// This file checks external.

func (c decls) external(item *ast.ExternalItem) *typed.ExternalItem {
	value := &types.Value{Info: info(item.Name, item.Doc), Primitive: item.Primitive}
	ident := c.modules.declareValue(value, item.Type, item.Attrs)
	external := &typed.ExternalItem{Ident: ident, Primitive: item.Primitive, Attrs: item.Attrs}
	// Before attributes, the marks were strings among the names.
	more, all := item.More, c.rawMark(item.Attrs)
	external.NoAlloc = item.Attrs.Find("noalloc") != nil
	if len(more) > 0 && more[0] == "noalloc" {
		if external.NoAlloc {
			c.report.MisplacedRawMark(item.Attrs.Find("noalloc"))
		}
		more, external.NoAlloc = more[1:], true
	}
	if len(more) > 0 {
		external.Native = more[0]
	}
	if len(more) > 1 && more[1] == "float" {
		if all != nil {
			c.report.MisplacedRawMark(all)
		}
		all, external.NoAlloc = &ast.Attribute{Loc: item.Loc, Name: "unboxed"}, true
	}
	if value.Broken {
		return external
	}

	syntax, t := item.Type, value.Type.Repr()
	if poly, ok := syntax.(*ast.PolyType); ok {
		syntax = poly.Body
	}
	// The arity is the number of arrows as written: an abbreviation does not count.
	for arrow, ok := syntax.(*ast.ArrowType); ok && t.Kind == types.Arrow; arrow, ok = syntax.(*ast.ArrowType) {
		if mark := c.rawMark(arrow.Attrs); mark != nil {
			c.report.MisplacedRawMark(mark)
		}
		external.Raw = append(external.Raw, c.isRaw(arrow.Param, t.Args[0], all))
		syntax, t = arrow.Result, t.Args[1].Repr()
	}
	external.Raw = append(external.Raw, c.isRaw(syntax, t, all))
	if !c.unit.Library {
		value.External = &types.External{Native: external.Native, Raw: external.Raw, NoAlloc: external.NoAlloc}
	}
	switch {
	case strings.HasPrefix(item.Primitive, "%") || c.unit.Library:
	case len(external.Raw) == 1:
		c.report.ExternalNotFunction(item)
	case external.Native == "" && slices.Contains(external.Raw, true):
		c.report.ExternalNeedsNative(item)
	}
	return external
}

// rawMark returns the [@unboxed] or [@untagged] among some attributes, or nil.
func (c decls) rawMark(attrs ast.Attributes) (mark *ast.Attribute) {
	for i, a := range attrs {
		if a.Name != "unboxed" && a.Name != "untagged" {
			continue
		}
		if mark != nil {
			c.report.MisplacedRawMark(&attrs[i])
		}
		mark = &attrs[i]
	}
	return mark
}

// isRaw reports whether C sees a parameter or result as a plain number. all is the mark of the whole external, or nil.
func (c decls) isRaw(syntax ast.Type, t *types.Type, all *ast.Attribute) bool {
	mark := all
	ast.Inspect(syntax, func(n ast.Node) bool {
		if inner, ok := n.(ast.Type); ok {
			if own := c.rawMark(*ast.AttributesOf(inner)); own != nil && (inner != syntax || all != nil) {
				c.report.MisplacedRawMark(own)
			} else if own != nil {
				mark = own
			}
		}
		return true
	})
	if mark == nil {
		return false
	}
	head := types.Stored(t)
	boxed := []types.Builtin{types.Float, types.Int32, types.Int64, types.Nativeint}
	if mark.Name == "unboxed" && !slices.Contains(boxed, head.Builtin()) ||
		mark.Name == "untagged" && types.ImmediacyOf(t) == types.MaybeBoxed {
		c.report.CannotBeRaw(syntax.Span(), mark.Name, t)
	}
	return true
}
