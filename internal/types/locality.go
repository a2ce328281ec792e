package types

import "pocaml/internal/source"

// Equation says what an abstract type equals within one scope.
type Equation struct {
	Decl  *Decl
	Type  *Type       // generic, and without variables
	Level Level       // of the scope
	At    source.Span // the pattern that brought it
}

// locality is what a Decl needs in order to be refined or released.
type locality struct {
	Local Locality

	equation    *Equation
	occurrences []*Type // of a Universal type
}

// Locality says what introduced a type that has no declaration in the program.
type Locality uint8

// The localities.
const (
	Declared    Locality = iota
	Universal            // (type a), or type a. ...
	Existential          // a pattern
)
