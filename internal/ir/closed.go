package ir

// A closed program has no LetRec and no Instance. Every function is in Program.Funcs, and uses
// only its own variables and Global ones. A function's Var gives its name and is not an operand:
// direct calls set Call.Direct, and function values come from the two forms below.

// MaxArity bounds, in a closed program, the parameters of a function value and the arguments of
// a call that is not direct. So generic application needs only registers.
const MaxArity = 6

// MakeClosures allocates a group of closures, one result each. A captured atom may be any of
// those results. The primitive Captured reads a capture back.
type MakeClosures struct{ Closures []Closure }

// A Closure pairs a uniform function, which receives it as Env, with captured values, none of
// them raw. With a nil Func it is only an environment, which functions share as a parameter.
type Closure struct {
	Func     *Func
	Captured []Atom
}

// A StaticClosure is the value of a uniform function that captures nothing.
type StaticClosure struct{ Func *Func }

func (*MakeClosures) isOp()    {}
func (*StaticClosure) isAtom() {}
