package advice

import (
	"fmt"
	"slices"

	"pocaml/internal/source"
	"pocaml/internal/types"
	"pocaml/typecheck/inclusion"
)

// This file words the ways in which a module fails to match a signature.

// Matching is why a module is compared with a signature.
type Matching uint8

// The reasons.
const (
	Sealing      Matching = iota // (M : S), or a first-class module
	Applying                     // F (M)
	Constraining                 // S with module M = N
	Implementing                 // a file and its interface
)

var headlines = [...]string{
	Sealing:      "this module does not match its signature",
	Applying:     "this module does not match the functor's parameter",
	Constraining: "this constraint does not fit the signature",
	Implementing: "this file does not match its interface",
}

// NotIncluded reports the first member of a signature that a module fails to provide.
func (r *Reporter) NotIncluded(at source.Span, why Matching, m *inclusion.Mismatch) {
	at = firstLine(at)
	missing := m.Problem == inclusion.Missing
	var detail string
	switch {
	case m.Key.Name == "":
		detail = r.differenceText(&m.Difference)
	case missing:
		detail = memberTitle(m) + " is missing"
	default:
		detail = memberTitle(m) + " differs\n" + r.differenceText(&m.Difference)
	}
	d := r.errorf(at, "%s: %s", headlines[why], detail)
	if m.Defined.Valid() && m.Defined != at && !missing {
		d.Notef(m.Defined, "it is defined here")
	}
	if m.Specified.Valid() {
		d.Notef(m.Specified, "the signature requires it here")
	}
	if m.Lacking != nil {
		extra := slices.DeleteFunc(memberNames(m.Lacking, m.Key.Space), func(name string) bool {
			return m.Requiring.Signature().Find(m.Key.Space, name) != nil
		})
		if near := nearest(m.Required.About().Name, extra); near != "" {
			d.Hintf("the module has `%s`: is that a misspelling?", near)
		}
	}
}

// plainProblems holds the words of those that name nothing.
var plainProblems = map[inclusion.Problem]string{
	inclusion.NotPromised:     "the functor needs it of its argument, but the signature does not promise it",
	inclusion.NeedsFunctor:    "a functor is required",
	inclusion.IsFunctor:       "it is a functor, but a structure is required",
	inclusion.IsAbstract:      "its module type is abstract, but a structure is required",
	inclusion.Generativity:    "only one of the two functors takes `()`",
	inclusion.OtherMembers:    "the two definitions do not have the same members",
	inclusion.NoClassType:     "it is only a type",
	inclusion.Private:         "it is private",
	inclusion.OtherVariance:   "a parameter does not have the variance that it is marked with",
	inclusion.OtherExtensible: "it extends another type",
	inclusion.FlatFloats: "only one of the two is known to hold nothing but floats, " +
		"which changes how it is stored",
	inclusion.OtherInjectivity: "a parameter that is marked with `!` cannot be read back from the definition",
	inclusion.OtherConstraints: "its parameters have other constraints",
	inclusion.OtherBoxing:      "only one of the two is unboxed",
	inclusion.NotImmediate:     "it is not known to be immediate",
	inclusion.OtherOrder:       "the two definitions list their members in different orders",
	inclusion.NotAnAlias:       "it is not an alias for the same module",
	inclusion.OtherExternal:    "it is not the same `external`",
	inclusion.NotRepeatable:    "it is not a declared type with the same parameters",
}

var kindNames = [...]string{
	types.Abstract: "abstract or an abbreviation", types.Sum: "a variant", types.Record: "a record",
	types.Extensible: "extensible",
}

func (r *Reporter) differenceText(m *inclusion.Difference) string {
	if text := plainProblems[m.Problem]; text != "" {
		return text
	}
	own, _ := m.Own.(*types.Decl)
	required, _ := m.Required.(*types.Decl)
	switch m.Problem {
	case inclusion.TooLarge:
		return fmt.Sprintf("the signature is too large: it has more than %d submodules", inclusion.MaxModules)
	case inclusion.OtherModuleType:
		return fmt.Sprintf("it must have the abstract module type `%s`", m.Required.About().Name)
	case inclusion.OtherClass:
		return r.classMismatch(m.Class)
	case inclusion.OtherType:
		t := m.Own.(*types.Value).Type
		p := r.printer(t)
		p.Schemes = true
		return fmt.Sprintf("its type is `%s`, but `%s` is required", p.Type(t), r.show(m.Type))
	case inclusion.OtherArity:
		return fmt.Sprintf("it has %s, but should have %d", count(len(own.Params), "parameter"), len(required.Params))
	case inclusion.OtherManifest:
		if own.Manifest == nil || own.Private {
			return fmt.Sprintf("it is a type of its own, but `%s` is required", r.show(m.Type))
		}
		return fmt.Sprintf("it is `%s`, but `%s` is required", r.show(own.Manifest), r.show(m.Type))
	case inclusion.OtherKind:
		return fmt.Sprintf("it is %s, but should be %s", kindNames[own.Kind], kindNames[required.Kind])
	case inclusion.ExtraPart:
		return fmt.Sprintf("only one of the two has the %v `%s`", types.KeyOf(m.Own).Space, m.Own.About().Name)
	case inclusion.OtherName:
		return fmt.Sprintf("%v %d is `%s` in one and `%s` in the other", types.KeyOf(m.Own).Space, m.Index+1,
			m.Own.About().Name, m.Required.About().Name)
	case inclusion.OtherPart:
		return fmt.Sprintf("one has `%s` and the other `%s`", r.printer().Item(m.Own), r.printer().Item(m.Required))
	default:
		panic(fmt.Sprintf("unknown problem %d", m.Problem))
	}
}
