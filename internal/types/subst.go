package types

import (
	"maps"
	"slices"
)

// Subst replaces modules by others, and so the types and module types that they
// own by the members of the same name.
type Subst struct {
	modules     map[*Module]*Module
	decls       map[*Decl]*Decl
	moduleTypes map[*ModuleType]*ModuleType
	types       map[*Type]*Type
	refined     map[*Module]*Module // members that take the type of another module
	keepsHidden bool                // what has no path is shared with the original
}

// NewSubst returns the substitution that changes nothing.
func NewSubst() *Subst {
	return &Subst{
		modules: map[*Module]*Module{}, decls: map[*Decl]*Decl{}, moduleTypes: map[*ModuleType]*ModuleType{},
		types: map[*Type]*Type{},
	}
}

// Bind makes s replace from by to, and returns s.
func (s *Subst) Bind(from, to *Module) *Subst {
	s.modules[from] = to
	return s
}

// BindDecl makes s replace one declared type by another, and returns s.
func (s *Subst) BindDecl(from, to *Decl) *Subst {
	s.decls[from] = to
	return s
}

// copying is the work left to fill in a module.
type copying struct {
	from  *Module
	subst *Subst
	same  *Module // if set, abstract types become equal to those of this module

	replaces func(item, old Item) bool // see Include
}

// CopyOf gives m the type of from, with new types in place of those that from owns.
func (m *Module) CopyOf(from *Module) *Module { return m.copyWith(from, NewSubst(), nil) }

// SameAs gives m the type of from, with each type equal to that of from.
func (m *Module) SameAs(from *Module) *Module {
	s := NewSubst()
	s.keepsHidden = true
	return m.copyWith(from, s, from)
}

// AliasOf makes m another name for target.
func (m *Module) AliasOf(target *Module) *Module {
	if target.Aliasable() {
		m.alias = target
	}
	return m.SameAs(target)
}

// OfType gives m a declared module type.
func (m *Module) OfType(t *ModuleType) *Module {
	m.named = t
	if t.Def != nil {
		m.CopyOf(t.Def)
	}
	return m
}

// RefinedCopyOf is CopyOf, but member, somewhere inside from, takes the type of
// target or, with erase, is removed and replaced by target.
func (m *Module) RefinedCopyOf(from, member, target *Module, erase bool) *Module {
	s := NewSubst()
	if erase {
		s.Bind(member, target)
	} else {
		s.refined = map[*Module]*Module{member: target}
	}
	return m.copyWith(from, s, nil)
}

// Anonymise forgets which declared module type m has, before m is refined.
func (m *Module) Anonymise() { m.force().named = nil }

// ResultOf gives m the type of the functor f applied to arg, with new types.
// For a generative functor, arg is nil.
func (m *Module) ResultOf(f, arg *Module) *Module {
	functor := f.Functor()
	if functor == nil {
		m.Broken = true
		return m
	}
	s := NewSubst()
	if functor.Param != nil && arg != nil {
		s.Bind(functor.Param, arg)
	}
	return m.copyWith(functor.Result, s, nil)
}

// Apply returns the module whose path is f(arg). Functors are applicative: the
// same two paths give the same types.
func Apply(f, arg *Module) *Module {
	if m := f.applied[arg]; m != nil {
		return m
	}
	m := (&Module{Of: f, Arg: arg, Level: max(f.Level, arg.Level)}).ResultOf(f, arg)
	if f.applied == nil {
		f.applied = map[*Module]*Module{}
	}
	f.applied[arg] = m
	if m.pending != nil && (f.Canonical() != f || arg.Canonical() != arg) {
		m.alias = Apply(f.Canonical(), arg.Canonical())
		m.pending.same = m.alias
	}
	return m
}

// Include adds copies of the members of from to the structure m, and returns
// them. With same, their types equal those of from. A member whose name m has
// already is added only if replaces says so.
func (m *Module) Include(from *Module, same bool, replaces func(item, old Item) bool) []Item {
	job := &copying{from: from, subst: NewSubst().Bind(from, m), replaces: replaces}
	if same {
		job.same, job.subst.keepsHidden = from, true
	}
	return job.members(m)
}

func (m *Module) copyWith(from *Module, s *Subst, same *Module) *Module {
	s.Bind(from, m)
	m.Broken = from.Broken
	m.pending = &copying{from: from, subst: s, same: same}
	return m
}

func (m *Module) force() *Module {
	if define := m.deferred; define != nil {
		m.deferred = nil
		define()
	}
	job := m.pending
	if job == nil {
		return m
	}
	m.pending = nil
	from, s := job.from.force(), job.subst
	m.Broken = m.Broken || from.Broken
	if from.alias != nil && m.alias == nil && from.Of == nil && job.same == nil {
		return m.AliasOf(s.Module(from.alias)).force()
	}
	abstract := from.signature == nil && from.functor == nil
	if from.named != nil && m.named == nil && (job.same == nil || abstract) {
		m.named = s.ModuleType(from.named)
		if abstract && m.named.Def != nil {
			return m.copyWith(m.named.Def, NewSubst(), job.same).force()
		}
	}
	switch {
	case from.signature != nil:
		m.DefineSignature()
		job.members(m)
	case from.functor != nil:
		var param, same *Module
		if old := from.functor.Param; old != nil {
			param = (&Module{Info: old.Info, Role: Parameter, Level: m.Level}).copyWith(old, s, nil)
			if job.same != nil {
				same = Apply(job.same, param)
			}
		}
		m.DefineFunctor(param, (&Module{Role: Unnamed, Level: m.Level}).copyWith(from.functor.Result, s, same))
	}
	return m
}

// members adds to m a copy of each member. Types may refer to later ones, so all
// copies exist before any is filled in.
func (job *copying) members(m *Module) []Item {
	s := job.subst
	var olds, copies []Item
	for _, item := range job.from.Signature().Items() {
		if old := m.signature.index[KeyOf(item)]; old != nil && !job.replaces(item, old) {
			job.leaveOut(item)
			continue
		}
		var copied Item
		switch old := item.(type) {
		case *Value:
			copied = &Value{Info: old.Info, Primitive: old.Primitive, External: old.External, Broken: old.Broken}
		case *Constructor:
			copied = &Constructor{Info: old.Info}
		case *Decl:
			copied = s.newDecl(old, m)
		case *ModuleType:
			copied = s.newModuleType(old, m)
		case *Module:
			if s.modules[old] != nil {
				continue // erased by with module M := ...
			}
			copied = job.submodule(old, m)
		}
		olds, copies = append(olds, item), append(copies, copied)
		m.signature.Add(copied)
	}
	for i, item := range olds {
		switch old := item.(type) {
		case *Value:
			v := copies[i].(*Value)
			v.Type, v.Class, v.Continues = s.Type(old.Type), old.Class.Map(s.Type), old.Continues
		case *Constructor:
			s.fillConstructor(copies[i].(*Constructor), old, m)
		case *Decl:
			d := copies[i].(*Decl)
			s.fillDecl(d, old)
			if same, ok := job.sameMember(Types, old.Name).(*Decl); ok {
				d.equate(same)
			}
		case *ModuleType:
			same, ok := job.sameMember(ModuleTypes, old.Name).(*ModuleType)
			if ok && old.Def == nil {
				copies[i].(*ModuleType).Def = (&Module{Role: Unnamed}).OfType(same)
			}
		}
	}
	return copies
}

// leaveOut keeps the other members pointing at the original of one that is not copied.
func (job *copying) leaveOut(item Item) {
	if d, ok := item.(*Decl); ok {
		job.subst.BindDecl(d, d)
	} else if m, ok := item.(*Module); ok {
		job.subst.Bind(m, m)
	}
}

func (job *copying) sameMember(space Namespace, name string) Item {
	if job.same == nil {
		return nil
	}
	return job.same.Signature().Find(space, name)
}

func (job *copying) submodule(old, parent *Module) *Module {
	m := &Module{Info: old.Info, Parent: parent, Level: parent.Level}
	m.Recursion, m.LostAlias = old.Recursion, old.LostAlias && job.same == nil
	if target := job.subst.refined[old]; target != nil {
		job.subst.Bind(old, m)
		return m.SameAs(target)
	}
	same, _ := job.sameMember(Modules, old.Name).(*Module)
	switch {
	case same != nil && old.alias != nil:
		same = nil // an alias says more already
	case same != nil && same.Aliasable():
		m.alias = same
	}
	return m.copyWith(old, job.subst, same)
}

// equate makes d an abbreviation of same, unless it is one of something else.
func (d *Decl) equate(same *Decl) {
	if d.Manifest != nil && (!d.Private || d.Kind != Abstract) || len(d.Params) != len(same.Params) {
		return
	}
	d.Manifest = NewNamed(Generic, same, d.Params...)
	d.Private = d.Private && d.Kind != Abstract
}

// Module returns the image of a path.
func (s *Subst) Module(m *Module) *Module {
	if m == nil {
		return nil
	}
	if image := s.modules[m]; image != nil {
		return image
	}
	if m.Of != nil {
		if f, arg := s.Module(m.Of), s.Module(m.Arg); f != m.Of || arg != m.Arg {
			return Apply(f, arg)
		}
		return m
	}
	parent := s.Module(m.Parent)
	if parent == m.Parent {
		return m
	}
	members := parent.Signature()
	switch {
	case s.modules[m] != nil:
		return s.modules[m]
	case m.Role == Unnamed && !s.keepsHidden:
		return (&Module{Info: m.Info, Parent: parent, Role: Unnamed, Level: parent.Level}).copyWith(m, s, nil)
	}
	if image, ok := members.Find(Modules, m.Name).(*Module); ok && m.Role != Unnamed {
		return image
	}
	return m
}

// Decl returns the image of a declared type.
func (s *Subst) Decl(d *Decl) *Decl {
	if image := s.decls[d]; image != nil {
		return image
	}
	// Only a type of its own has to be shared. An abbreviation follows what it stands for.
	if s.keepsHidden && d.Manifest != nil && d.Kind == Abstract && !d.Private {
		if home := s.homeOfPathless(d); home != nil {
			image := s.newDecl(d, home)
			image.Hidden = true
			s.fillDecl(image, d)
			return image
		}
	}
	owner := s.Module(d.Owner)
	if owner == d.Owner {
		return d
	}
	members := owner.Signature()
	switch {
	case s.decls[d] != nil:
		return s.decls[d]
	case d.Hidden && !s.keepsHidden:
		image := s.newDecl(d, owner)
		s.fillDecl(image, d)
		return image
	}
	if image, ok := members.Find(Types, d.Name).(*Decl); ok && !d.Hidden && len(image.Params) == len(d.Params) {
		return image
	}
	return d
}

// homeOfPathless returns the image of the nearest module around d that s replaces, if there is one
// and no path leads from it to d.
func (s *Subst) homeOfPathless(d *Decl) *Module {
	pathless := d.Hidden
	for m := d.Owner; m != nil; m = m.Parent {
		if image := s.Module(m); image != m && pathless {
			return image
		} else if image != m {
			break
		}
		pathless = pathless || m.Role == Unnamed
	}
	return nil
}

// ModuleType returns the image of a declared module type.
func (s *Subst) ModuleType(t *ModuleType) *ModuleType {
	owner := s.Module(t.Owner)
	if owner == t.Owner {
		return t
	}
	members := owner.Signature()
	switch {
	case s.moduleTypes[t] != nil:
		return s.moduleTypes[t]
	case t.Hidden && !s.keepsHidden:
		return s.newModuleType(t, owner)
	}
	if image, ok := members.Find(ModuleTypes, t.Name).(*ModuleType); ok && !t.Hidden {
		return image
	}
	return t
}

// Copy returns the module type m under s, with new types for those that m owns.
func (s *Subst) Copy(m *Module) *Module {
	return (&Module{Info: m.Info, Role: m.Role, Level: m.Level}).copyWith(m, s.Branch(), nil)
}

// Branch returns a substitution that replaces the same modules. Using one adds to it, and s stays as it is.
func (s *Subst) Branch() *Subst {
	branch := NewSubst()
	maps.Copy(branch.modules, s.modules)
	return branch
}

// Type returns the image of t. It shares variables with t.
func (s *Subst) Type(t *Type) *Type {
	if t == nil {
		return nil
	}
	t = t.Repr()
	if t.Kind == Var || t.Kind == Rigid || t.Kind == Univar || t.Level != Generic && t.Flexible() ||
		t.Kind == Named && t.Decl.Owner == nil && len(t.Args) == 0 {
		return t
	}
	if image := s.types[t]; image != nil {
		return image
	}
	image := t.shallow(Generic) // it may name a module that is deeper than t was
	s.types[t] = image
	switch t.Kind {
	case Named:
		image.Decl = s.Decl(t.Decl)
	case Package:
		image.Package = &PackageType{s.ModuleType(t.Package.Type), t.Package.Names}
	}
	image.fill(t, s.Type)
	return image
}

func (s *Subst) typeList(list []*Type) []*Type {
	list = slices.Clone(list)
	for i, t := range list {
		list[i] = s.Type(t)
	}
	return list
}

func (s *Subst) newModuleType(old *ModuleType, owner *Module) *ModuleType {
	t := &ModuleType{Info: old.Info, Owner: owner, Hidden: old.Hidden}
	s.moduleTypes[old] = t
	if old.Def != nil {
		t.Def = (&Module{Role: Unnamed}).copyWith(old.Def, s, nil)
	}
	return t
}

func (s *Subst) newDecl(old *Decl, owner *Module) *Decl {
	d := new(Decl)
	*d = *old
	d.Owner, d.Level = owner, owner.Level
	s.decls[old] = d
	return d
}

func (s *Subst) fillDecl(d, old *Decl) {
	d.Params, d.Manifest = s.typeList(old.Params), s.Type(old.Manifest)
	d.Constructors, d.Fields, d.Class = nil, nil, old.Class.Map(s.Type)
	for _, c := range old.Constructors {
		d.Constructors = append(d.Constructors, s.fillConstructor(new(Constructor), c, d.Owner))
	}
	for _, f := range old.Fields {
		field := *f
		field.Decl, field.Record, field.Type, field.Vars = d, s.Type(f.Record), s.Type(f.Type), s.typeList(f.Vars)
		d.Fields = append(d.Fields, &field)
	}
}

func (s *Subst) fillConstructor(c, old *Constructor, owner *Module) *Constructor {
	*c = *old
	if old.Inline != nil {
		c.Inline = s.newDecl(old.Inline, owner)
		c.Inline.InlineOf = c
		s.fillDecl(c.Inline, old.Inline)
	}
	c.Decl, c.Result, c.Args = s.Decl(old.Decl), s.Type(old.Result), s.typeList(old.Args)
	return c
}
