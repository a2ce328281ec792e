package typecheck

import (
	"fmt"
	"slices"

	"pocaml/internal/source"
	"pocaml/internal/types"
)

// This file checks that a module has all that a signature requires. The
// signature's types are read through a substitution that replaces each by the
// module's type of the same name.

type matcher struct {
	store    *types.Store
	inside   []*types.Module
	index    *Index // or nil
	compared int    // modules so far
}

// maxModules bounds one comparison: n module types can describe 2^n modules.
const maxModules = 10_000

// mismatch is the first member of a signature that a module fails to provide.
type mismatch struct {
	key                types.Key // the name has the submodules that lead to it
	problem            string    // empty if the member is missing
	defined, specified source.Span
	fatal              bool   // it concerns the whole comparison, not one member
	near               string // the module's name that may be a misspelling of the missing one
}

// matchLevel is deeper than any let, so no weak variable can take a rigid one made there.
const matchLevel = types.Generic - 1

func (c *checker) matcher() *matcher {
	return &matcher{store: &c.store, inside: c.inside, index: c.index()}
}

// checkInclusion reports whether m matches spec, and if not explains why.
func (c *checker) checkInclusion(m, spec *types.Module, at source.Span, headline string) bool {
	found := c.matcher().modules(m, spec, types.NewSubst())
	if found != nil {
		c.reportMismatch(firstLine(at), headline, found)
	}
	return found == nil
}

func (c *checker) reportMismatch(at source.Span, headline string, m *mismatch) {
	var detail string
	switch {
	case m.key.Name == "":
		detail = m.problem
	case m.problem == "":
		detail = fmt.Sprintf("the %v `%s` is missing", m.key.Space, m.key.Name)
	default:
		detail = fmt.Sprintf("the %v `%s` differs\n%s", m.key.Space, m.key.Name, m.problem)
	}
	d := c.errorf(at, "%s: %s", headline, detail)
	if m.defined.Valid() && m.defined != at && m.problem != "" {
		d.Notef(m.defined, "it is defined here")
	}
	if m.specified.Valid() {
		d.Notef(m.specified, "the signature requires it here")
	}
	if m.near != "" {
		d.Hintf("the module has `%s`: is that a misspelling?", m.near)
	}
}

func (c *checker) equivalent(a, b *types.Module) bool { return c.matcher().equivalent(a, b) }

func (x *matcher) equivalent(a, b *types.Module) bool {
	return x.modules(a, b, types.NewSubst()) == nil && x.modules(b, a, types.NewSubst()) == nil
}

// abstractType returns the abstract module type that t is another name for, or nil.
func abstractType(t *types.ModuleType) *types.ModuleType {
	for t != nil && t.Def != nil {
		t = t.Def.Named()
	}
	return t
}

func (x *matcher) modules(m, spec *types.Module, s *types.Subst) *mismatch {
	s.Bind(spec, m)
	switch x.compared++; {
	case x.compared > maxModules:
		return &mismatch{problem: fmt.Sprintf("the signature is too large: it has more than %d submodules", maxModules), fatal: true}
	case m.Signature() != nil && spec.Signature() != nil:
		return x.signatures(m, spec, s)
	case m.Functor() != nil && spec.Functor() != nil:
		return x.functors(m, spec.Functor(), s)
	case m.Broken || spec.Broken:
		return nil
	case spec.Functor() != nil:
		return &mismatch{problem: "a functor is required"}
	case spec.Signature() != nil && m.Functor() != nil:
		return &mismatch{problem: "it is a functor, but a structure is required"}
	case spec.Signature() != nil || spec.Named() == nil:
		return &mismatch{problem: "its module type is abstract, but a structure is required"}
	}
	// The required type is abstract, but the module may have defined it.
	named := s.ModuleType(spec.Named())
	if abstractType(named) == nil {
		return x.modules(m, (&types.Module{Role: types.Unnamed}).OfType(named), types.NewSubst())
	}
	if abstractType(m.Named()) != abstractType(named) {
		return &mismatch{problem: fmt.Sprintf("it must have the abstract module type `%s`", named.Name)}
	}
	return nil
}

func (x *matcher) functors(m *types.Module, spec *types.Functor, s *types.Subst) *mismatch {
	f := m.Functor()
	// Each application has its own argument and result, so no weak variable may take their types.
	result := &types.Module{Role: types.Unnamed, Level: matchLevel}
	switch {
	case (f.Param == nil) != (spec.Param == nil):
		return &mismatch{problem: "only one of the two functors takes `()`"}
	case f.Param == nil:
		return x.modules(result.ResultOf(m, nil), spec.Result, s)
	}
	arg := s.Copy(spec.Param)
	arg.Level = matchLevel
	if found := x.modules(arg, f.Param, types.NewSubst()); found != nil {
		if found.problem == "" {
			found.problem = "the functor needs it of its argument, but the signature does not promise it"
		}
		found.defined, found.specified = found.specified, found.defined
		return found
	}
	return x.modules(types.Apply(m, arg), spec.Result, s.Bind(spec.Param, arg))
}

func (x *matcher) signatures(m, spec *types.Module, s *types.Subst) *mismatch {
	x.index.tieMembers(m, spec)
	for _, required := range spec.Signature().Items() {
		key := types.KeyOf(required)
		item := m.Signature().Find(key.Space, key.Name)
		if item == nil && m.Broken {
			return nil // later members may depend on this one
		}
		found := &mismatch{key: key, specified: required.About().Span}
		if item == nil {
			extra := slices.DeleteFunc(memberNames(m, key.Space), func(name string) bool { return spec.Signature().Find(key.Space, name) != nil })
			found.near = nearest(key.Name, extra)
			return found
		}
		if inner, ok := required.(*types.Module); ok {
			switch deeper := x.modules(item.(*types.Module), inner, s); {
			case deeper == nil:
			case deeper.fatal:
				return deeper
			case deeper.key.Name == "":
				found.problem = deeper.problem
			default:
				deeper.key.Name = key.Name + "." + deeper.key.Name
				return deeper
			}
		} else {
			found.problem = x.members(item, required, s)
		}
		if found.problem != "" {
			found.defined = item.About().Span
			return found
		}
	}
	return nil
}

// members returns how an item differs from what is required, or "".
func (x *matcher) members(item, required types.Item, s *types.Subst) string {
	switch spec := required.(type) {
	case *types.Value:
		if v := item.(*types.Value); !v.Broken && !spec.Broken {
			return x.values(v.Type, s.Type(spec.Type))
		}
	case *types.Decl:
		return x.decls(item.(*types.Decl), spec, s)
	case *types.Constructor:
		constructor := item.(*types.Constructor)
		if constructor.Private && !spec.Private {
			return "it is private"
		}
		return x.constructors(constructor, spec, s)
	case *types.ModuleType:
		own := (&types.Module{Role: types.Unnamed}).OfType(item.(*types.ModuleType))
		if spec.Def != nil && !x.equivalent(own, s.Copy(spec.Def)) {
			return "the two definitions do not have the same members"
		}
	}
	return ""
}

func (x *matcher) printer(list ...*types.Type) *types.Printer {
	p := types.NewPrinter(x.inside...)
	p.Limit = 400
	p.Prepare(list...)
	return p
}

// generalizes reports whether spec is an instance of t.
func (x *matcher) generalizes(t, spec *types.Type) bool {
	rigid, _ := x.store.RigidInstances(matchLevel, x.store.Variables(spec), spec)
	return x.store.Unify(x.store.Instance(t, matchLevel), rigid[0], source.Span{}) == nil
}

func (x *matcher) values(t, spec *types.Type) string {
	if x.generalizes(t, spec) {
		return ""
	}
	p := x.printer(t)
	p.Schemes = true
	return fmt.Sprintf("its type is `%s`, but `%s` is required", p.Type(t), x.printer().Type(spec))
}

// same reports whether two parts of declarations are equal, given their parameters.
func (x *matcher) same(params []*types.Type, t *types.Type, specParams []*types.Type, spec *types.Type, s *types.Subst) bool {
	with := func(params []*types.Type, t *types.Type) *types.Type {
		return types.NewTuple(types.Generic, append(slices.Clip(params), t)...)
	}
	return x.generalizes(with(params, t), s.Type(with(specParams, spec)))
}

// decls returns how a declared type differs from what is required, or "".
func (x *matcher) decls(d, spec *types.Decl, s *types.Subst) string {
	if len(d.Params) != len(spec.Params) {
		return fmt.Sprintf("it has %s, but should have %d", count(len(d.Params), "parameter"), len(spec.Params))
	}
	own := types.NewNamed(types.Generic, d, d.Params...)
	equals := func(t *types.Type) bool { return x.same(d.Params, t, spec.Params, spec.Manifest, s) }
	if spec.Manifest != nil && !equals(own) && (!spec.Private || !equals(own.Underlying())) {
		required := x.printer().Type(s.Type(spec.Manifest))
		if d.Manifest == nil || d.Private {
			return fmt.Sprintf("it is a type of its own, but `%s` is required", required)
		}
		return fmt.Sprintf("it is `%s`, but `%s` is required", x.printer().Type(d.Manifest), required)
	}
	for i, variance := range d.Variance {
		if spec.Manifest == nil && spec.Kind == types.Abstract && variance&^spec.Variance[i] != 0 {
			return "a parameter does not have the variance that it is marked with"
		}
	}
	if spec.Kind == types.Abstract {
		return ""
	}
	if d.Kind == types.Abstract && definitionOf(own) != nil && len(own.Head().Args) == len(d.Params) {
		d = definitionOf(own)
	}
	return x.definitions(d, spec, s)
}

var kindNames = [...]string{types.Abstract: "abstract or an abbreviation", types.Sum: "a variant", types.Record: "a record", types.Extensible: "extensible"}

// definitions compares the constructors or fields of two types with as many parameters.
func (x *matcher) definitions(d, spec *types.Decl, s *types.Subst) string {
	x.index.tieParts(d, spec)
	switch {
	case d.Kind != spec.Kind:
		return fmt.Sprintf("it is %s, but should be %s", kindNames[d.Kind], kindNames[spec.Kind])
	case d.Private && !spec.Private:
		return "it is private"
	}
	if problem := differentNames(d.Constructors, spec.Constructors, "constructor"); problem != "" {
		return problem
	}
	for i, constructor := range d.Constructors {
		if problem := x.constructors(constructor, spec.Constructors[i], s); problem != "" {
			return problem
		}
	}
	return x.fields(d, spec, s)
}

func differentNames[T types.Item](own, required []T, what string) string {
	for i := range max(len(own), len(required)) {
		switch {
		case i >= len(own):
			return fmt.Sprintf("only one of the two has the %s `%s`", what, required[i].About().Name)
		case i >= len(required):
			return fmt.Sprintf("only one of the two has the %s `%s`", what, own[i].About().Name)
		case own[i].About().Name != required[i].About().Name:
			return fmt.Sprintf("%s %d is `%s` in one and `%s` in the other", what, i+1, own[i].About().Name, required[i].About().Name)
		}
	}
	return ""
}

func (x *matcher) constructors(own, spec *types.Constructor, s *types.Subst) string {
	params, specParams := own.Result.Repr().Args, spec.Result.Repr().Args
	switch {
	case own.Extension && !x.same(params, own.Result, specParams, spec.Result, s):
		return "it extends another type"
	case own.Inline != nil && spec.Inline != nil:
		return x.fields(own.Inline, spec.Inline, s)
	case own.Inline == nil && spec.Inline == nil && len(own.Args) == len(spec.Args) &&
		x.same(params, types.NewTuple(types.Generic, own.Args...), specParams, types.NewTuple(types.Generic, spec.Args...), s):
		return ""
	}
	return fmt.Sprintf("one has `%s` and the other `%s`", x.printer().Item(own), x.printer().Item(spec))
}

func (x *matcher) fields(d, spec *types.Decl, s *types.Subst) string {
	if problem := differentNames(d.Fields, spec.Fields, "field"); problem != "" {
		return problem
	}
	for i, own := range d.Fields {
		required := spec.Fields[i]
		if own.Mutable != required.Mutable || len(own.Vars) != len(required.Vars) || !x.same(d.Params, own.Type, spec.Params, required.Type, s) {
			return fmt.Sprintf("one has `%s` and the other `%s`", x.printer().Item(own), x.printer().Item(required))
		}
	}
	if d.Floats != spec.Floats {
		return "only one of the two is known to hold nothing but floats, which changes how it is stored"
	}
	return ""
}
