package lower

import (
	"slices"

	"pocaml/internal/ir"
	"pocaml/internal/known"
	"pocaml/internal/types"
)

// Values carry no types, so a use of show comes with a description of the type there. That is
// static data of the types in stdlib/internal_show.ml, which has the code that follows it. Unlike
// a shape, a description does not see through abstract types.

// show returns the text of a value of type t, at a place where the given modules are open.
func (g *gen) show(value ir.Atom, t *types.Type, opened []*types.Module) ir.Atom {
	return g.callLibrary(known.Show, nil, ir.Str, g.describe(t, opened), value)
}

// describe returns an Internal_show.description.
func (g *gen) describe(t *types.Type, opened []*types.Module) ir.Atom {
	d := &describer{gen: g, numbers: map[any]int{}}
	d.visible = opened
	root := d.form(t, nil)
	var exceptions []ir.Atom
	for i := 0; d.sawExtension && i < len(g.exceptions); i++ {
		e := g.exceptions[i]
		exceptions = append(exceptions, g.block(ir.Other, 0, e.binding.force().atom, d.arguments(e.constructor, nil)))
	}
	home := text(g.scope.file.name + ".")
	return g.block(ir.Other, 0, root, static(d.definitions...), g.block(ir.Other, 0, exceptions...), home)
}

// A describer gives each declared type a number, so that a recursive one has a finite description.
type describer struct {
	*gen
	numbers      map[any]int // by *types.Decl, or by the *types.Type of a polymorphic variant
	definitions  []ir.Atom
	visible      []*types.Module // those whose members need no prefix
	sawExtension bool
}

// static makes a constant tuple, record or array.
func static(fields ...ir.Atom) ir.Atom { return &ir.Block{Fields: fields} }

func text(s string) ir.Atom { return &ir.String{Text: s} }

var builtinForms = map[types.Builtin]known.Constructor{
	types.Int: known.FormInt, types.Char: known.FormChar, types.String: known.FormString, types.Bytes: known.FormBytes,
	types.Float: known.FormFloat,
	types.Int32: known.FormInt32, types.Int64: known.FormInt64, types.Nativeint: known.FormNativeint,
	types.List: known.FormList, types.Array: known.FormArray, types.Iarray: known.FormArray, types.Lazy: known.FormLazy,
}

// form describes a type that lies in a declaration with the given parameters.
func (d *describer) form(t *types.Type, params []*types.Type) ir.Atom {
	if t == nil {
		return d.constant(known.FormUnknown)
	}
	t = t.Repr()
	if i := slices.IndexFunc(params, func(p *types.Type) bool { return p.Repr() == t }); i >= 0 {
		return d.constant(known.FormParameter, ir.Int(i))
	}
	if form := d.component(t, params); form != nil {
		return form
	}
	switch t.Kind {
	case types.Arrow:
		return d.constant(known.FormOpaque, text("<fun>"))
	case types.Object:
		return d.constant(known.FormOpaque, text("<obj>"))
	case types.Package:
		return d.constant(known.FormOpaque, text("<module>"))
	case types.Tuple:
		items := d.forms(t.Args, params)
		for i, label := range t.Labels() {
			if label != "" {
				items[i] = d.constant(known.FormLabelled, text("~"+label+":"), items[i])
			}
		}
		return d.constant(known.FormTuple, static(items...))
	case types.Variant:
		number := d.number(t, func() ir.Atom { return d.tags(t.Row, params) })
		return d.constant(known.FormDefined, number, static(d.forms(params, params)...))
	case types.Named:
		args := d.forms(t.Args, params)
		if name := builtinForms[t.Decl.Builtin]; name != "" {
			return d.constant(name, args...)
		}
		return d.constant(known.FormDefined, d.declared(t.Decl), static(args...))
	default:
		return d.constant(known.FormUnknown)
	}
}

// component describes a variable that lies inside one of params, as it may for a constructor of a GADT,
// whose params are the arguments of its result. It returns nil if there is none.
func (d *describer) component(t *types.Type, params []*types.Type) ir.Atom {
	var search func(in *types.Type, form func() ir.Atom, depth int) ir.Atom
	search = func(in *types.Type, form func() ir.Atom, depth int) ir.Atom {
		if in = in.Head(); in == t {
			return form()
		}
		for i := 0; i < len(in.Args) && depth > 0 && (in.Kind == types.Tuple || in.Kind == types.Named); i++ {
			found := search(in.Args[i], func() ir.Atom {
				var definition ir.Atom = ir.Int(-1)
				if in.Kind == types.Named && builtinForms[in.Decl.Builtin] == "" {
					definition = d.declared(in.Decl)
				}
				return d.constant(known.FormComponent, form(), definition, ir.Int(i))
			}, depth-1)
			if found != nil {
				return found
			}
		}
		return nil
	}
	for i := 0; i < len(params) && t.Kind == types.Var; i++ {
		parameter := func() ir.Atom { return d.constant(known.FormParameter, ir.Int(i)) }
		if found := search(params[i], parameter, maxTypeDepth); found != nil {
			return found
		}
	}
	return nil
}

func (d *describer) forms(list, params []*types.Type) []ir.Atom {
	forms := make([]ir.Atom, len(list))
	for i, t := range list {
		forms[i] = d.form(t, params)
	}
	return forms
}

// number returns the index of a definition, and adds it if it is new.
func (d *describer) number(of any, define func() ir.Atom) ir.Atom {
	n, known := d.numbers[of]
	if !known {
		n = len(d.definitions)
		d.numbers[of], d.definitions = n, append(d.definitions, nil)
		definition := define()
		d.definitions[n] = definition
	}
	return ir.Int(n)
}

// declared returns the index of a declared type's definition.
func (d *describer) declared(decl *types.Decl) ir.Atom {
	return d.number(decl, func() ir.Atom {
		if decl.IsUnboxed() {
			return d.constant(known.FormUnboxed, d.definition(decl))
		}
		return d.definition(decl)
	})
}

func (d *describer) definition(decl *types.Decl) ir.Atom {
	switch {
	case decl.Kind == types.Sum:
		var constants, boxes []ir.Atom
		for _, c := range decl.Constructors {
			if name := text(d.qualifier(decl) + c.Name); len(c.Args) == 0 {
				constants = append(constants, name)
			} else {
				boxes = append(boxes, static(name, d.arguments(c, decl.Params)))
			}
		}
		return d.constant(known.FormSum, static(constants...), static(boxes...))
	case decl.Kind == types.Record:
		return d.constant(known.FormRecord, d.fields(decl, d.qualifier(decl), decl.Params))
	case decl.Kind == types.Extensible:
		d.sawExtension = true
		return d.constant(known.FormExtension)
	case decl.Manifest != nil:
		return d.form(decl.Manifest, decl.Params)
	}
	return d.constant(known.FormOpaque, text("<abstr>"))
}

// arguments returns an Internal_show.arguments.
func (d *describer) arguments(c *types.Constructor, params []*types.Type) ir.Atom {
	if c.GADT && !c.Extension {
		params = c.Result.Repr().Args
	}
	if c.Inline != nil {
		return d.constant(known.FormInline, d.fields(c.Inline, "", params))
	}
	return d.constant(known.FormPlain, static(d.forms(c.Args, params)...))
}

// fields describes the fields of a record. Only the first is shown with its module.
func (d *describer) fields(decl *types.Decl, qualifier string, params []*types.Type) ir.Atom {
	fields := make([]ir.Atom, len(decl.Fields))
	for i, f := range decl.Fields {
		fields[i], qualifier = static(text(qualifier+f.Name), d.form(f.Type, params)), ""
	}
	return static(fields...)
}

func (d *describer) tags(row *types.Row, params []*types.Type) ir.Atom {
	tags := make([]ir.Atom, len(row.Tags))
	for i, tag := range row.Tags {
		tags[i] = static(ir.Int(types.TagHash(tag.Name)), text("`"+tag.Name), d.form(tag.Arg, params))
	}
	return d.constant(known.FormTags, static(tags...))
}

// qualifier returns the "M." that the constructors or fields of a type need here.
func (d *describer) qualifier(decl *types.Decl) string {
	qualifier := ""
	for m := decl.Owner; m != nil && (m.Role == types.Member || m.Role == types.File) && m.Name != ""; m = m.Parent {
		if slices.ContainsFunc(d.visible, func(open *types.Module) bool { return open.Canonical() == m.Canonical() }) {
			break
		}
		qualifier = m.Name + "." + qualifier
	}
	return qualifier
}
