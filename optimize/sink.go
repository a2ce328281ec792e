package optimize

import "pocaml/internal/ir"

// Sink moves an allocation into the branch that uses it, so that other paths do not pay for it.
//
//	x = box r                          if rare: x = box r; report(x)
//	if rare: report(x)          =>     else: ...
//	else: ...
//
// A boxed number that nothing observes is made anew in each branch that needs it; any other box moves
// only if it has one use. Nothing moves into a loop or a function, where it would be made many times. The
// row comes after the last Fold, when no more uses will vanish.
func Sink(p *ir.Program) {
	s := &sinker{program: p, census: takeCensus(p)}
	s.survey(&p.Main, once, &p.Main)
	s.sink(&p.Main)
}

type sinker struct {
	program *ir.Program
	census  *census
	boxes   table[sinkable]
}

type sinkable struct {
	let     *ir.Let // nil if the box stays where it is
	stretch stretch
	branch  *ir.Expr // the start of the straight code that defines it
	placed  *ir.Var  // the copy that is in scope
}

func (s *sinker) candidate(let *ir.Let, prim *ir.Prim) bool {
	if prim == nil || len(let.Vars) != 1 || let.Vars[0].Global {
		return false
	}
	return prim.Op == ir.Box && !prim.Unique || makesImmutable(prim) && s.census.of(let.Vars[0]).uses == 1
}

// survey finds the boxes that are used only in their own stretch, and only after a branch.
func (s *sinker) survey(at *ir.Expr, in stretch, branch *ir.Expr) {
	for *at != nil {
		let, prim := primAt(*at)
		moves := s.candidate(let, prim)
		ir.Operands(*at, func(a *ir.Atom) {
			if v, ok := (*a).(*ir.Var); ok {
				if box := s.boxes.of(v); box.stretch != in || box.branch == branch && !moves {
					s.pin(v)
				}
			}
		})
		if moves {
			*s.boxes.of(let.Vars[0]) = sinkable{let: let, stretch: in, branch: branch}
		}
		switch e := (*at).(type) {
		case *ir.Let:
			at = &e.Body
		case *ir.LetRec:
			for _, f := range e.Funcs {
				s.survey(&f.Body, stretch{function: f}, &f.Body)
			}
			at = &e.Body
		case *ir.Join:
			s.survey(&e.Body, in, branch)
			if at, branch = &e.Label.Body, &e.Label.Body; e.Label.Loop {
				in.loop = e.Label
			}
		case *ir.Switch:
			for i := range e.Cases {
				s.survey(&e.Cases[i].Body, in, &e.Cases[i].Body)
			}
			at, branch = &e.Default, &e.Default
		case *ir.Jump, *ir.Return, *ir.TailCall, *ir.Raise, *ir.Unreachable:
			return
		default:
			panic(ir.Unexpected(e))
		}
	}
}

// pin keeps a box where it is, and with it the boxes of the same branch that it holds.
func (s *sinker) pin(v *ir.Var) {
	box := s.boxes.of(v)
	let := box.let
	if let == nil {
		return
	}
	box.let = nil
	ir.Operands(let, func(a *ir.Atom) {
		if part, ok := (*a).(*ir.Var); ok && s.boxes.of(part).branch == box.branch {
			s.pin(part)
		}
	})
}

// sink takes the movable boxes out of the code, and puts each back just before its first use.
func (s *sinker) sink(at *ir.Expr) {
	var placed []*sinkable
	var place func(a *ir.Atom)
	place = func(a *ir.Atom) {
		v, ok := (*a).(*ir.Var)
		if !ok || s.boxes.of(v).let == nil {
			return
		}
		box := s.boxes.of(v)
		if box.placed == nil {
			let := &ir.Let{Op: copyOp(box.let.Op, func(a ir.Atom) ir.Atom { return a }), At: box.let.At}
			ir.Operands(let, place)
			box.placed, placed = s.program.NewVar(v.Name, v.Shape), append(placed, box)
			let.Vars, let.Body = []*ir.Var{box.placed}, *at
			*at, at = let, &let.Body
		}
		*a = box.placed
	}
	for *at != nil {
		if let, ok := (*at).(*ir.Let); ok && len(let.Vars) == 1 && s.boxes.of(let.Vars[0]).let == let {
			*at = let.Body
			continue
		}
		ir.Operands(*at, place)
		at = s.sinkBelow(*at)
	}
	for _, box := range placed {
		box.placed = nil
	}
}

// sinkBelow deals with all but one of the parts of a node, and returns the last.
func (s *sinker) sinkBelow(node ir.Expr) *ir.Expr {
	switch e := node.(type) {
	case *ir.Let:
		return &e.Body
	case *ir.LetRec:
		for _, f := range e.Funcs {
			s.sink(&f.Body)
		}
		return &e.Body
	case *ir.Join:
		s.sink(&e.Body)
		return &e.Label.Body
	case *ir.Switch:
		for i := range e.Cases {
			s.sink(&e.Cases[i].Body)
		}
		return &e.Default
	case *ir.Jump, *ir.Return, *ir.TailCall, *ir.Raise, *ir.Unreachable:
		return new(ir.Expr)
	default:
		panic(ir.Unexpected(e))
	}
}
