package typecheck

import (
	"cmp"
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/typed"
	"pocaml/internal/types"
	"pocaml/typecheck/scope"
)

// This file chooses among the constructors or the fields that have one name.

// findConstructor chooses among the constructors of a name: the one of the
// expected type if that is known, even from a module that is not open, or else
// the latest. It returns nil after an error.
func (c *checker) findConstructor(path ast.Path, expected *types.Type) (*types.Constructor, typed.Path) {
	var owner *scope.Binding
	if len(path.Modules) > 0 {
		owner = c.findQualifier(path.Modules)
	} else {
		c.report.UseConstructor(path.Name)
	}
	latest := c.lookup(owner, types.Constructors, path.Name)
	chosen := latest
	if d := types.Definition(expected); d != nil {
		for chosen != nil && types.Definition(chosen.Item.(*types.Constructor).Result) != d {
			chosen = chosen.Shadowed
		}
		if chosen == nil && owner == nil {
			chosen = partOf(d, path.Name.Text)
		}
		if chosen == nil && latest == nil && owner == nil && d.Kind == types.Sum && d.Builtin == types.NotBuiltin {
			c.report.NotInType(d, types.Constructors, path.Name)
			return nil, typed.Path{}
		}
	}
	if chosen == nil {
		chosen = latest
	}
	if chosen == nil {
		c.unbound(owner, types.Constructors, path.Name)
		return nil, typed.Path{}
	}
	c.recordUse(path.Name.Loc, chosen.Item)
	constructor := chosen.Item.(*types.Constructor)
	if !constructor.Extension {
		return constructor, typed.Path{}
	}
	return constructor, chosen.Path()
}

// partOf returns a binding for the constructor of a name that d declares, or nil.
func partOf(d *types.Decl, name string) *scope.Binding {
	if constructor := d.Constructor(name); constructor != nil {
		return &scope.Binding{Item: constructor}
	}
	return nil
}

// hasOwnListSyntax reports whether [a; b], where a t is expected, is built from
// another type's :: and [] than those of lists.
func (c *checker) hasOwnListSyntax(t *types.Type) bool {
	if d := types.Definition(t); d != nil {
		return d.Builtin != types.List && d.Constructor("::") != nil
	}
	return c.env.Find(types.Constructors, "::").Item.(*types.Constructor).Result.Builtin() != types.List
}

// findFields resolves the fields of one record. Their type is the expected one
// if that is known, even from a module that is not open. Otherwise it is the
// latest type that has them all and, with complete, no others. It returns nil
// after an error.
func (c *checker) findFields(paths []ast.Path, expected *types.Type, complete bool) []*types.Field {
	var owner *scope.Binding // one module qualifies all the fields
	for _, path := range paths {
		owner = cmp.Or(owner, c.findQualifier(path.Modules))
	}
	d := c.chooseRecord(owner, paths, expected, complete)
	if d == nil {
		return nil
	}
	fields := make([]*types.Field, len(paths))
	seen := map[string]bool{}
	for i, path := range paths {
		if fields[i] = d.Field(path.Name.Text); fields[i] == nil {
			c.report.NotInType(d, types.Fields, path.Name)
			return nil
		}
		if len(paths) > 1 && !c.distinct(seen, path.Name, types.Fields) {
			return nil
		}
		c.recordUse(path.Name.Loc, fields[i])
		if len(path.Modules) > 0 && !c.canMean(path, d) {
			c.report.FieldOfOtherModule(path, d)
		}
	}
	return fields
}

// canMean reports whether the module of a field's path has that field of the type d.
func (c *checker) canMean(path ast.Path, d *types.Decl) bool {
	for b := c.peek(types.Fields, path); b != nil; b = b.Shadowed {
		if types.Definition(b.Item.(*types.Field).Record) == types.Definition(d.Fields[0].Record) {
			return true
		}
	}
	return false
}

func (c *checker) chooseRecord(
	owner *scope.Binding, paths []ast.Path, expected *types.Type, complete bool,
) *types.Decl {
	latest := c.lookup(owner, types.Fields, paths[0].Name)
	if d := types.Definition(expected); d != nil && d.Kind == types.Record {
		for b := latest; b != nil; b = b.Shadowed {
			if field := b.Item.(*types.Field); types.Definition(field.Record) == d {
				return field.Decl
			}
		}
		if owner == nil || latest != nil {
			return d
		}
	}
	// If the first field is misspelt, another may still tell the type.
	for i := 1; latest == nil && i < len(paths); i++ {
		latest = c.lookup(owner, types.Fields, paths[i].Name)
	}
	if latest == nil {
		c.unbound(owner, types.Fields, paths[0].Name)
		return nil
	}
	var best *types.Decl
	for b := latest; b != nil && (len(paths) > 1 || complete); b = b.Shadowed {
		d := b.Item.(*types.Field).Decl
		if slices.ContainsFunc(paths, func(p ast.Path) bool { return d.Field(p.Name.Text) == nil }) {
			continue
		}
		if !complete || len(d.Fields) == len(paths) {
			return d
		}
		if best == nil {
			best = d
		}
	}
	if best == nil {
		return latest.Item.(*types.Field).Decl
	}
	return best
}
