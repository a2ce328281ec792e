package lower

import "pocaml/internal/types"

// A typ is a type of the checker together with what its names stand for. The body of a functor
// has the same types in every application, and only the scope differs. The zero typ is unknown.
type typ struct {
	*types.Type
	scope *scope
	args  *typeArgs // set inside a declaration
}

// typeArgs gives the parameters of a declaration their values.
type typeArgs struct {
	params []*types.Type
	of     typ // the named type whose arguments they are
}

func (g *gen) typ(t *types.Type) typ { return typ{Type: t, scope: g.scope} }

// part returns a type that lies directly inside t.
func (t typ) part(inner *types.Type) typ { return typ{inner, t.scope, t.args} }

// A head is a type with its outermost abbreviations and abstractions removed.
type head struct {
	typ
	decl  *types.Decl // the real declaration, if the type is a named one
	where *scope      // in which to read decl
}

// inside returns one of the types in h's declaration, as it is in h.
func (h head) inside(t *types.Type) typ {
	if len(h.Args) == 0 {
		return typ{Type: t, scope: h.where}
	}
	return typ{t, h.where, &typeArgs{h.decl.Params, h.typ}}
}

// is reports whether the type is known and has the given kind.
func (h head) is(kind types.Kind) bool { return h.Type != nil && h.Kind == kind }

// opaque reports whether nothing is known of the values of a declared type.
func opaque(d *types.Decl) bool { return d.Kind == types.Abstract && d.Builtin == types.NotBuiltin }

// maxExpansions ends the search for a type that is only itself, as one of a recursive module or an
// unboxed one can be.
const maxExpansions = 1000

// head finds out what t is at run time.
func (l *lowerer) head(t typ) head {
	for n := 0; t.Type != nil; n++ {
		if n > maxExpansions {
			return head{}
		}
		t.Type = t.Repr()
		if arg, ok := t.argument(); ok {
			t = arg
			continue
		}
		if t.Kind != types.Named {
			break
		}
		h := head{t, t.Decl, t.scope}
		for ; opaque(h.decl) && h.decl.Manifest == nil && n < maxExpansions; n++ {
			decl, where := l.implementation(h.decl, h.where)
			if decl == nil {
				break
			}
			h.decl, h.where = decl, where
		}
		switch {
		case h.decl.IsUnboxed():
			h.decl.EachPart(func(content *types.Type, _ *types.Field) { t = h.inside(content) })
		case opaque(h.decl) && h.decl.Manifest != nil:
			t = h.inside(h.decl.Manifest)
		default:
			return h
		}
	}
	return head{typ: t}
}

// argument returns the value of t if it is a parameter of the declaration that it lies in.
func (t typ) argument() (typ, bool) {
	if t.args != nil {
		for i, param := range t.args.params {
			if param.Repr() == t.Type {
				return t.args.of.part(t.args.of.Args[i]), true
			}
		}
	}
	return typ{}, false
}

// implementation returns the declaration that an abstract one hides, or nil.
func (l *lowerer) implementation(d *types.Decl, s *scope) (*types.Decl, *scope) {
	m := s.includedFrom(d)
	if m == nil && !d.Hidden {
		m = l.moduleAt(d.Owner, s)
	}
	if m == nil || m.declared == nil {
		return nil, nil
	}
	hidden, ok := m.declared.Signature().Find(types.Types, d.Name).(*types.Decl)
	if !ok || hidden == d && m.scope == s || len(hidden.Params) != len(d.Params) {
		return nil, nil
	}
	return hidden, m.scope
}

// moduleAt returns the module that a path of the checker leads to, or nil.
func (l *lowerer) moduleAt(path *types.Module, s *scope) *module {
	if path == nil {
		return nil
	}
	if b := s.module(path); b != nil {
		return b.force().module
	}
	switch {
	case path.Of != nil:
		if f := l.moduleAt(path.Of, s); f != nil {
			return f.results[l.moduleAt(path.Arg, s)]
		}
	case path.Role == types.Prelude:
		return l.libraryModule(path.Name)
	case path.Role == types.File:
		if unit, err := l.checked.Library(path.Name); err == nil && unit.Type == path {
			return l.libraryModule(path.Name)
		}
	case path.Role == types.Member:
		if parent := l.moduleAt(path.Parent, s); parent != nil {
			if b := parent.members[types.KeyOf(path)]; b != nil {
				return b.force().module
			}
		}
	}
	return nil
}

// arrows returns the types of the first n parameters of a function, and of what it then returns.
func (l *lowerer) arrows(t typ, n int) (params []typ, result typ) {
	params = make([]typ, n)
	for i := range params {
		h := l.head(t)
		if !h.is(types.Arrow) {
			return params, typ{}
		}
		params[i], t = h.part(h.Args[0]), h.part(h.Args[1])
	}
	return params, t
}
