package lambdalift

import (
	"fmt"
	"slices"

	"pocaml/internal/ir"
)

// A scope says how one function's code reaches the variables that it does not bind.
type scope struct {
	*lifter
	renamed map[*ir.Var]*ir.Var
	env     *ir.Var
	stored  map[*ir.Var]int // places in env
	// loaded holds what was read from env since the last call or branch. Reading again after a
	// call is cheaper than saving each value across it.
	loaded map[*ir.Var]*ir.Var
}

func newScope(l *lifter) *scope {
	return &scope{lifter: l, renamed: map[*ir.Var]*ir.Var{}, stored: map[*ir.Var]int{}}
}

// rewrite closes the code at a place, and lifts out the functions that it defines.
func (s *scope) rewrite(at *ir.Expr) {
	s.loaded = nil
	for {
		node := *at
		b := &ir.Builder{Program: s.program, Hole: at, At: ir.SiteOf(node)}
		if rec, ok := node.(*ir.LetRec); ok {
			s.define(b, rec.Funcs)
			at, *b.Hole = b.Hole, rec.Body
			continue
		}
		s.operands(b, node)
		b.End(node)
		switch e := node.(type) {
		case *ir.Let:
			at = &e.Body
			continue
		case *ir.Join:
			s.rewrite(&e.Body)
			s.rewrite(&e.Label.Body)
		case *ir.Switch:
			for i := range e.Cases {
				s.rewrite(&e.Cases[i].Body)
			}
			if e.Default != nil {
				s.rewrite(&e.Default)
			}
		case *ir.Jump, *ir.Return, *ir.TailCall, *ir.Raise, *ir.Unreachable:
		default:
			panic(fmt.Sprintf("%T in a program to be closed", e))
		}
		return
	}
}

// operands rewrites the operands of a node, with the help of steps that it puts before it.
func (s *scope) operands(b *ir.Builder, node ir.Expr) {
	call := ir.CallOf(node)
	if call != nil && call.Direct != nil {
		f := s.functions[call.Direct]
		call.Args = slices.Clip(call.Args)
		if !f.hasClosure() {
			call.Callee = nil
		}
		for _, v := range f.passed() {
			call.Args = append(call.Args, v)
		}
	}
	ir.Operands(node, func(a *ir.Atom) {
		if v, ok := (*a).(*ir.Var); ok {
			*a = s.reach(b, v)
		}
	})
	if call != nil {
		s.loaded = nil
	}
}

// reach returns the atom that has v's value here.
func (s *scope) reach(b *ir.Builder, v *ir.Var) ir.Atom {
	if renamed := s.renamed[v]; renamed != nil {
		return renamed
	}
	if index, ok := s.stored[v]; ok {
		return s.load(b, v, index)
	}
	if v.Func != nil { // it has no variable here, so it captures nothing
		f := s.functions[v.Func]
		if f.static == nil {
			f.static = &ir.StaticClosure{Func: f.Func}
		}
		return f.static
	}
	return v
}

func (s *scope) load(b *ir.Builder, v *ir.Var, index int) *ir.Var {
	if s.loaded[v] != nil {
		return s.loaded[v]
	}
	read := &ir.Prim{Op: ir.Captured, Args: []ir.Atom{s.env}, Index: index}
	var value *ir.Var
	if shape := boxShape(v); shape != nil {
		value = b.Unbox(shape, b.Value(shape, read))
	} else {
		value = b.Value(v.Shape, read)
	}
	value.Name = v.Name
	if s.loaded == nil {
		s.loaded = map[*ir.Var]*ir.Var{}
	}
	s.loaded[v] = value
	return value
}

// boxShape returns the box in which a closure holds a raw variable, which the collector could
// otherwise take for an address. It returns nil for any other variable.
func boxShape(v *ir.Var) *ir.Shape {
	switch v.Shape.Rep() {
	case ir.F64:
		return ir.Float
	case ir.I64:
		return ir.Int64
	default:
		return nil
	}
}

// define lifts a group of functions, and allocates their closures and environment, if any.
func (s *scope) define(b *ir.Builder, funcs []*ir.Func) {
	group := make([]*function, len(funcs))
	for i, fn := range funcs {
		group[i] = s.functions[fn]
	}
	shared := s.decide(group)

	// The closures of a group may hold each other, so all are named before any is filled.
	var sharedNeeds varSet
	var results []*ir.Var
	for _, f := range group {
		if f.hasClosure() {
			s.renamed[f.Var] = s.program.NewVar(f.Var.Name, ir.Other)
			results = append(results, s.renamed[f.Var])
		} else if f.shared != nil {
			for _, v := range f.needs.without(shared) {
				sharedNeeds.add(v)
			}
		}
	}
	op := &ir.MakeClosures{}
	for _, f := range group {
		held := sharedNeeds.list
		if f.hasClosure() {
			held = f.needs.without(f.Var)
			op.Closures = append(op.Closures, ir.Closure{Func: f.Func, Captured: s.capture(b, held)})
		}
		s.lift(f, held)
	}
	if shared != nil {
		op.Closures = append(op.Closures, ir.Closure{Captured: s.capture(b, sharedNeeds.list)})
		results = append(results, shared)
	}
	if len(results) > 0 {
		b.Let(op, results...)
	}
}

func (s *scope) capture(b *ir.Builder, vars []*ir.Var) []ir.Atom {
	captured := make([]ir.Atom, len(vars))
	for i, v := range vars {
		captured[i] = s.reach(b, v)
		if shape := boxShape(v); shape != nil {
			captured[i] = b.Box(shape, captured[i])
		}
	}
	return captured
}

// lift moves f to the top level. If it has a closure or an environment, held is what lies there.
func (l *lifter) lift(f *function, held []*ir.Var) {
	l.program.Funcs = append(l.program.Funcs, f.Func)
	s := newScope(l)
	f.Params = slices.Clip(f.Params)
	for _, v := range f.passed() {
		s.renamed[v] = l.program.NewVar(v.Name, v.Shape)
		f.Params = append(f.Params, s.renamed[v])
	}
	s.env = s.renamed[f.shared]
	if f.hasClosure() {
		f.Env = l.program.NewVar("env", ir.Other)
		s.env, s.renamed[f.Var] = f.Env, f.Env
	}
	if s.env != nil {
		for i, v := range held {
			s.stored[v] = i
		}
	}
	s.rewrite(&f.Body)
}
