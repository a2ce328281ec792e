package ir

// A closed program has no LetRec and no Instance. Every function is in Program.Funcs, and uses
// only its own variables and Global ones. A function's Var gives its name and is not an operand:
// direct calls set Call.Direct, and function values come from the two forms below.

// MakeClosures allocates a group of closures, one result each. A captured atom may be any of
// those results. The function reads its captures back with the primitive Captured on its Env.
type MakeClosures struct{ Closures []Closure }

// A Closure pairs a uniform function with the values that it captures, which may be raw only if
// codegen and the collector agree on a layout for them.
type Closure struct {
	Func     *Func
	Captured []Atom
}

// A StaticClosure is the value of a uniform function that captures nothing.
type StaticClosure struct{ Func *Func }

func (*MakeClosures) isOp()    {}
func (*StaticClosure) isAtom() {}
