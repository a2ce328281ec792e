package lambdalift

import "pocaml/internal/ir"

// A function takes its needs in an environment when they are more than minShared and would give
// it more than maxParams parameters, which is about what fits in registers.
const (
	maxParams = 9
	minShared = 3
)

// decide works out the needs of a group of functions, once those outside it are decided. It
// returns the environment that the needier ones share, or nil.
func (l *lifter) decide(group []*function) *ir.Var {
	l.solve(group)
	var shared *ir.Var
	for _, f := range group {
		// The body of a Try runs once for each definition, so an environment would save nothing.
		if n := len(f.needs.list); !f.escapes && !f.tried && n > minShared && len(f.Params)+n > maxParams {
			if shared == nil {
				shared = l.program.NewVar("env", ir.Other)
			}
			f.shared = shared
		}
	}
	if shared != nil { // a call of those now passes only the environment, so the others may need less
		for _, f := range group {
			f.needs = varSet{}
		}
		l.solve(group)
	}
	return shared
}

// solve finds the least needs that let the functions of a group call and name each other.
func (l *lifter) solve(group []*function) {
	for changed := true; changed; {
		changed = false
		for _, f := range group {
			for _, free := range f.free.list {
				for _, v := range l.standsFor(free) {
					changed = f.needs.add(v) || changed
				}
			}
		}
	}
}

// standsFor returns the variables that code must have at hand in order to use v.
func (l *lifter) standsFor(v *ir.Var) []*ir.Var {
	if v.Global {
		return nil
	}
	if v.Func != nil {
		if f := l.functions[v.Func]; !f.hasClosure() {
			return f.passed()
		}
	}
	return []*ir.Var{v}
}

// hasClosure reports whether the function's definition allocates a closure.
func (f *function) hasClosure() bool {
	return f.escapes && (len(f.needs.list) > 0 || f.Unique && !f.Var.Global)
}

// passed returns the variables that a call of f passes after its arguments.
func (f *function) passed() []*ir.Var {
	switch {
	case f.escapes:
		return nil
	case f.shared != nil:
		return []*ir.Var{f.shared}
	}
	return f.needs.list
}
