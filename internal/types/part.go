package types

import "slices"

// EachArgument is EachPart for one constructor.
func (c *Constructor) EachArgument(f func(t *Type, field *Field)) {
	if c.Inline != nil {
		c.Inline.EachPart(f)
		return
	}
	for _, arg := range c.Args {
		f(arg, nil)
	}
}

// Constructor is a case of a sum type, or an extension such as an exception.
//
// One without arguments is the integer Tag; one with arguments is a box whose
// tag is Tag. Extensions have no Tag, and are told apart by their paths.
type Constructor struct {
	Info
	Decl      *Decl
	Result    *Type   // generic: Decl applied to the variables of Args, unless it is a GADT's
	Args      []*Type // for an inline record, just that record's type
	Inline    *Decl   // the inline record, whose fields are those of the constructor's box
	Tag       int
	Extension bool
	GADT      bool // declared with its Result, whose variables, like those of Args, are its own
	Private   bool
	Continues bool // an extension declared together with the one before
}

// Field is a field of a record.
type Field struct {
	Info
	Decl    *Decl
	Record  *Type   // generic: Decl applied to its parameters
	Type    *Type   // generic
	Vars    []*Type // the variables that a polymorphic field quantifies itself
	Index   int     // in Decl.Fields; an extension's box holds its constructor before field 0
	Mutable bool
	Atomic  bool // mutable, and read and written as an Atomic.t is
}

// HasGADT reports whether some constructor of d is declared with its result.
func (d *Decl) HasGADT() bool {
	return slices.ContainsFunc(d.Constructors, func(c *Constructor) bool { return c.GADT })
}

// Existentials returns the variables of c's arguments that its result lacks.
func (s *Store) Existentials(c *Constructor) []*Type {
	if !c.GADT {
		return nil
	}
	universal := s.Variables(c.Result)
	return slices.DeleteFunc(s.Variables(c.Args...), func(v *Type) bool { return slices.Contains(universal, v) })
}
