// Package lambdalift moves every function to the top level.
//
// Input: a program with no Instance, in which each variable is bound exactly once.
// Output: the same program, closed. A function that is only ever called takes what it captured
// as extra parameters, or as one environment if they are many. One that is used as a value reads
// it from a closure, which is static if there is nothing to read.
// Invariants: effects keep their order, a tail call stays a tail call, and a closure holds only
// values that its code can use.
//
// A nested function may use its parent's variables, and a machine's functions cannot. There are two
// cures. Lambda lifting (Johnsson, "Lambda lifting: transforming programs to recursive equations",
// 1985) passes those variables at each call. It allocates nothing, but every call must be known:
//
//	let scale k xs =                            let rec go xs k = ... k ... go rest k
//	  let rec go xs = ... k ... go rest   =>    let scale k xs = go xs k
//	  in go xs
//
// Closure conversion pairs the code with copies of the variables, in a box that is its first
// argument. That works wherever the function goes:
//
//	let adder k = fun x -> x + k          =>    let add env x = x + env.0
//	                                            let adder k = closure add [k]
//
// The closures are flat: none points at its parent's, which would keep alive all that the parent
// captured (Shao and Appel, "Space-efficient closure representations", 1994).
package lambdalift

import "pocaml/internal/ir"

// Program closes p in place.
func Program(p *ir.Program) {
	limitArity(p)
	l, main := surveyed(p)
	if l.releaseGlobals(main) {
		l, main = surveyed(p)
	}
	l.promote(main)
	newScope(l).rewrite(&p.Main)
	p.Closed = true
}

func surveyed(p *ir.Program) (l *lifter, main *function) {
	l = &lifter{
		program: p, functions: map[*ir.Func]*function{},
		owners: map[*ir.Var]*function{}, users: map[*ir.Var][]*function{},
	}
	main = &function{}
	l.survey(main, &p.Main)
	return l, main
}

type lifter struct {
	program   *ir.Program
	functions map[*ir.Func]*function
	owners    map[*ir.Var]*function   // the function whose code binds the variable
	users     map[*ir.Var][]*function // the functions whose code names a Global one
}

// A function is what the pass learns and decides about one ir.Func, or about Main.
type function struct {
	*ir.Func
	parent  *function
	inner   []*function
	free    varSet // what it and the functions inside it use from outside, functions included
	escapes bool   // it is used as a value
	calls   int    // how many places call it by name
	tried   bool   // it is the body of a Try

	// needs lists what its code must be given: free, with each function that is only called
	// replaced by what a call of it passes, and without anything static.
	needs  varSet
	shared *ir.Var // the environment that holds its needs, if they are too many to pass
	static *ir.StaticClosure
}

// A varSet is a set that remembers the order of insertion, so that output is deterministic.
type varSet struct {
	list []*ir.Var
	has  map[*ir.Var]bool
}

// add reports whether v is new to the set.
func (s *varSet) add(v *ir.Var) bool {
	if s.has[v] {
		return false
	}
	if s.has == nil {
		s.has = map[*ir.Var]bool{}
	}
	s.has[v] = true
	s.list = append(s.list, v)
	return true
}

// without returns the members other than v.
func (s *varSet) without(v *ir.Var) []*ir.Var {
	rest := make([]*ir.Var, 0, len(s.list))
	for _, member := range s.list {
		if member != v {
			rest = append(rest, member)
		}
	}
	return rest
}
