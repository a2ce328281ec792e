package lower

import (
	"pocaml/internal/source"
	"pocaml/internal/typed"
)

// Three things cost far more than their source does. Each has a limit, so that a program gets an error
// before the compiler runs out of memory. docs/language.md states them.
const (
	// Applying a functor copies its body, and each level of functors that apply others may double that.
	maxApplications = 50_000
	maxCopiedSteps  = 1_500_000

	// A function that is used as a value is curried, and each closure holds all the arguments so far.
	maxValueArity = 2000

	// An argument that has been computed is live across the calls that compute all the others.
	maxComputedArguments = 3000
)

// copying counts what the application of a functor that is under way has made, with those inside it.
type copying struct {
	outermost    source.Span
	depth        int
	applications int
	firstVar     int
}

// spend counts one application of a functor, and returns the function to call when it is complete.
func (l *lowerer) spend(at source.Span) (done func()) {
	c := &l.copying
	if c.depth == 0 {
		*c = copying{outermost: at, firstVar: l.program.VarLimit()}
	}
	c.depth++
	if c.applications++; c.applications > maxApplications {
		l.abandon(c.outermost, "this leads to more than %d applications of functors, which is the limit",
			maxApplications)
	}
	if l.program.VarLimit()-c.firstVar > maxCopiedSteps {
		l.abandon(c.outermost, "this copies more than %d steps of code from functors, which is the limit",
			maxCopiedSteps)
	}
	return func() { c.depth-- }
}

// limitArity refuses too long a function that is not called with all its arguments at once.
func (l *lowerer) limitArity(arity int, at source.Span) {
	if arity > maxValueArity {
		l.abandon(at, "a function that is used as a value may have at most %d parameters, but this has %d",
			maxValueArity, arity)
	}
}

// limitArguments refuses a call with too many arguments that are neither names nor constants.
func (l *lowerer) limitArguments(e *typed.Apply) {
	if len(e.Args) <= maxComputedArguments {
		return
	}
	computed := 0
	for _, arg := range e.Args {
		if arg != nil && !trivial(arg) && notConstant(arg) {
			computed++
		}
	}
	if computed > maxComputedArguments {
		l.abandon(e.Fn.Base().Span, "a call may compute at most %d arguments, but this computes %d",
			maxComputedArguments, computed)
	}
}
