package advice

import (
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/types"
	"pocaml/typecheck/inclusion"
)

// This file words the errors in modules and files.

// Use is what was done with a module or a value.
type Use string

// The uses.
const (
	Opened   Use = "opened"
	Included Use = "included"
	Built    Use = "built"
	Changed  Use = "changed"
)

// FreshTypesInFunctor reports a generative expression in the body of an applicative functor.
func (r *Reporter) FreshTypesInFunctor(at source.Span, harmless bool) {
	if harmless {
		r.laxf(at, "this makes new types each time it runs, in the body of a functor with a parameter")
		return
	}
	r.errorf(at, "this makes new types each time it runs, so it cannot be in the body of a functor with a parameter").
		Hintf("give the functor `()` as a last parameter")
}

// NotAFunctor reports a structure that is applied.
func (r *Reporter) NotAFunctor(functorAt source.Span) {
	r.errorf(functorAt, "this module is not a functor, so it cannot be applied")
}

// GenerativeArgument reports a module that is given where () is needed.
func (r *Reporter) GenerativeArgument(argAt source.Span) {
	r.errorf(argAt, "this functor is generative, so its argument must be `()`")
}

// NothingToConstrain reports a constraint on a member that its signature lacks.
func (r *Reporter) NothingToConstrain(m *types.Module, space types.Namespace, name ast.Name) {
	suggest(r.errorf(name.Loc, "the signature has no %v `%s` to constrain", space, name.Text), name,
		memberNames(m, space))
}

// ModuleTypeDiffers reports a constraint that contradicts the definition of a module type.
func (r *Reporter) ModuleTypeDiffers(with *ast.With, member *types.ModuleType) {
	r.noteDefinition(r.errorf(with.Loc, "this constraint does not fit the signature, which defines `%s` differently",
		member.Name), member)
}

// TypeDiffers reports a constraint that contradicts the declaration of a type.
func (r *Reporter) TypeDiffers(with *ast.With, old *types.Decl, problem *inclusion.Difference) {
	r.noteDefinition(r.errorf(with.Loc, "this constraint on `%s` does not fit the signature: %s", old.Name,
		r.differenceText(problem)), old)
}

// BadPackageConstraint reports a type that a first-class module cannot constrain.
func (r *Reporter) BadPackageConstraint(name ast.Name, d *types.Decl) {
	r.noteDefinition(r.errorf(name.Loc, "a first-class module can only constrain an abstract type without parameters"),
		d)
}

// NotAPackage reports a first-class module whose type t is not known to be that of one.
func (r *Reporter) NotAPackage(at source.Span, t *types.Type) {
	if t.Head().Kind == types.Var {
		r.errorf(at, "the signature of this first-class module is not known here").
			Hintf("name it, as in `(module M : S)` or `(val m : S)`")
	} else {
		r.errorf(at, "this is a first-class module, but its type here is `%s`", r.show(t))
	}
}

// MisplacedDirective reports a directive that nothing has dealt with.
func (r *Reporter) MisplacedDirective(item *ast.DirectiveItem) {
	r.errorf(item.Loc, "the directive `#%s` cannot be used here", item.Name.Text)
}

// DefinedTwice reports a member whose name its module has already.
func (r *Reporter) DefinedTwice(item, old types.Item) {
	key := types.KeyOf(item)
	r.errorf(item.About().Span, "the %v `%s` is defined twice in this module", key.Space, key.Name).
		Notef(old.About().Span, "this is the first definition").
		Hintf("only values can be defined again: rename one of the two")
}

// NotAStructure reports a module whose members are needed, but that has none.
func (r *Reporter) NotAStructure(m *types.Module, at source.Span, use Use) {
	if m.Functor() != nil {
		r.errorf(at, "this is a functor, so it cannot be %s", use).Hintf("apply it to a module first")
	} else {
		r.errorf(at, "this has an abstract module type, so it cannot be %s", use)
	}
}

// NoImplementation reports a member that needs code, in an interface that stands alone.
func (r *Reporter) NoImplementation(item types.Item) {
	at := item.About().Span
	if at.File != r.unit.Source {
		at = r.unit.Source.Span(0, 0)
	}
	r.errorf(at, "module `%s` has an interface but no implementation", r.unit.Type.Name).
		Hintf("add `%s.ml` beside it, and define `%s` there", strings.TrimSuffix(r.unit.Source.Name, ".mli"),
			item.About().Name)
}

// Cycle reports files that need each other. Each is given by its name, and where it names the next.
func (r *Reporter) Cycle(cycle []ast.Name) {
	if !r.firstReport(types.Key{Space: types.Modules, Name: cycle[0].Text}) {
		return
	}
	var names []string
	for _, u := range cycle {
		names = append(names, u.Text)
	}
	names = append(names, names[0])
	last := len(cycle) - 1
	d := r.errorf(cycle[last].Loc, "these files depend on each other in a cycle: %s", strings.Join(names, " -> "))
	for i, u := range cycle[:last] {
		d.Notef(u.Loc, "`%s` uses `%s` here", names[i], names[i+1])
	}
	d.Hintf("move what they share into a file of its own")
}
