package optimize

import (
	"strings"

	"pocaml/internal/ir"
)

// This file finds where values flow. Two places that a value can move between, in either direction,
// are put in one class, and so then are their fields, their parameters and their results. That is
// coarse, but takes almost linear time. See Steensgaard, "Points-to analysis in almost linear time".

// A class is a set of variables, fields and results that may hold the same values. A nil class
// stands for values that nothing here is asked about: immediates, strings and raw numbers.
type class struct {
	merged *class   // the class that this one has become part of
	parts  []*class // by the indices below
	traits traits
}

// The parts of a class. Functions are curried, so a second parameter is that of the result.
const (
	paramPart = iota
	resultPart
	elementPart
	firstFieldPart
)

func (c *class) find() *class {
	root := c
	for root != nil && root.merged != nil {
		root = root.merged
	}
	for c != root {
		c, c.merged = c.merged, root
	}
	return root
}

// has reports whether the class has one of some traits.
func (c *class) has(t traits) bool { return c != nil && c.find().traits&t != 0 }

// classes holds the classes of a whole program.
type classes struct {
	vars    table[*class]
	results map[*ir.Func]*class
	// outside holds all that passes through C, a cast or an exception. Anything may happen to it
	// there, so each of its parts is itself.
	outside *class
	// statics lists where each static box goes. A constant is not merged with those places, or all
	// that start from 0. would be in one class.
	statics []placedStatic
}

type placedStatic struct {
	box   ir.Atom
	class *class
}

func findClasses(p *ir.Program) *classes {
	cs := &classes{results: map[*ir.Func]*class{}, outside: &class{}}
	cs.code(&p.Main, nil)
	return cs
}

func (cs *classes) ofVar(v *ir.Var) *class {
	if v.Shape == ir.Imm || v.Shape == ir.Str || v.Shape.Rep() != ir.Value {
		return nil
	}
	at := cs.vars.of(v)
	if *at == nil {
		*at = &class{}
	}
	return *at
}

func (cs *classes) of(a ir.Atom) *class {
	switch a := a.(type) {
	case *ir.Var:
		return cs.ofVar(a)
	case *ir.Block, *ir.FloatBlock, *ir.Boxed:
		c := &class{}
		cs.statics = append(cs.statics, placedStatic{a, c})
		return c
	default:
		return nil
	}
}

func (cs *classes) result(f *ir.Func) *class {
	if cs.results[f] == nil {
		cs.results[f] = &class{}
	}
	return cs.results[f]
}

// known returns a part of a class, or nil if no value is ever put there or taken out.
func (cs *classes) known(c *class, index int) *class {
	switch c = c.find(); {
	case c == cs.outside:
		return c
	case c == nil || index >= len(c.parts):
		return nil
	}
	return c.parts[index]
}

// part is like known, but makes the part if it is new.
func (cs *classes) part(c *class, index int) *class {
	if part := cs.known(c, index); part != nil || c == nil {
		return part
	}
	c = c.find()
	c.parts = append(c.parts, make([]*class, max(0, index+1-len(c.parts)))...)
	c.parts[index] = &class{}
	return c.parts[index]
}

func (cs *classes) unite(a, b *class) {
	for work := [][2]*class{{a, b}}; len(work) > 0; {
		kept, lost := work[len(work)-1][0].find(), work[len(work)-1][1].find()
		if work = work[:len(work)-1]; kept == nil || lost == nil || kept == lost {
			continue
		}
		if lost == cs.outside || kept != cs.outside && len(lost.parts) > len(kept.parts) {
			kept, lost = lost, kept
		}
		lost.merged = kept
		for i, part := range lost.parts {
			if other := cs.known(kept, i); other != nil {
				work = append(work, [2]*class{other, part})
			} else {
				kept.parts[i] = part
			}
		}
		lost.parts = nil
	}
}

// code unites the classes that one function's code moves values between.
func (cs *classes) code(body *ir.Expr, result *class) {
	ir.Walk(body, func(at *ir.Expr) {
		switch e := (*at).(type) {
		case *ir.Let:
			cs.step(e)
		case *ir.LetRec:
			for _, f := range e.Funcs {
				cs.unite(cs.result(f), cs.applied(cs.ofVar(f.Var), atoms(f.Params)))
				if f.Wraps != nil {
					cs.unite(cs.ofVar(f.Var), cs.ofVar(f.Wraps))
				}
				cs.code(&f.Body, cs.result(f))
			}
		case *ir.Jump:
			for i, arg := range e.Args {
				cs.unite(cs.ofVar(e.Label.Params[i]), cs.of(arg))
			}
		case *ir.Return:
			cs.unite(result, cs.of(e.Values[0]))
		case *ir.TailCall:
			cs.unite(result, cs.applied(cs.of(e.Call.Callee), e.Call.Args))
		case *ir.Raise:
			cs.unite(cs.outside, cs.of(e.Exception))
		case *ir.Join, *ir.Switch, *ir.Unreachable:
		default:
			panic(ir.Unexpected(e))
		}
	})
}

// applied passes arguments to a function of the given class, and returns the class of the result.
func (cs *classes) applied(function *class, args []ir.Atom) *class {
	if len(args) == 0 {
		return cs.part(function, resultPart)
	}
	for _, arg := range args {
		cs.unite(cs.part(function, paramPart), cs.of(arg))
		function = cs.part(function, resultPart)
	}
	return function
}

func (cs *classes) step(let *ir.Let) {
	var result *class
	if n := len(let.Vars); n > 0 {
		result = cs.ofVar(let.Vars[n-1])
	}
	switch op := let.Op.(type) {
	case *ir.Prim:
		cs.primitive(op, result)
	case *ir.Call:
		cs.unite(result, cs.applied(cs.of(op.Callee), op.Args))
	case *ir.Try: // one variable gets both the body's result and the exception
		cs.unite(result, cs.applied(cs.of(op.Call.Callee), op.Call.Args))
		cs.unite(result, cs.outside)
	case *ir.CCall:
		cs.escape(op.Args, result)
	case *ir.Instance:
		cs.unite(result, cs.ofVar(op.Of))
	default:
		panic(ir.Unexpected(op))
	}
}

func (cs *classes) escape(args []ir.Atom, result *class) {
	for _, arg := range args {
		cs.unite(cs.outside, cs.of(arg))
	}
	cs.unite(cs.outside, result)
}

func (cs *classes) primitive(p *ir.Prim, result *class) {
	flat := p.Shape == ir.Float // such an array holds no boxes, and gives out new ones
	switch p.Op {
	case ir.Alloc, ir.AllocMutable, ir.AllocLazy:
		for i, field := range p.Args {
			cs.unite(cs.part(result, firstFieldPart+i), cs.of(field))
		}
	case ir.Field, ir.MutableField:
		cs.unite(result, cs.part(cs.of(p.Args[0]), firstFieldPart+p.Index))
	case ir.SetField, ir.Patch:
		cs.unite(cs.part(cs.of(p.Args[0]), firstFieldPart+p.Index), cs.of(p.Args[1]))
	case ir.AllocArray:
		for i := 0; i < len(p.Args) && !flat; i++ {
			cs.unite(cs.part(result, elementPart), cs.of(p.Args[i]))
		}
	case ir.ArrayGet:
		if !flat {
			cs.unite(result, cs.part(cs.of(p.Args[0]), elementPart))
		}
	case ir.ArraySet:
		if !flat {
			cs.unite(cs.part(cs.of(p.Args[0]), elementPart), cs.of(p.Args[2]))
		}
	case ir.Same, ir.NotSame:
		if p.Shape != nil {
			cs.unite(cs.of(p.Args[0]), cs.of(p.Args[1]))
		}
	case ir.Box, ir.Unbox, ir.AllocFloats, ir.AllocMutFloats, ir.NewException, ir.GetSite, ir.SetSite:
	default:
		// Any other primitive that takes values and only answers a question moves none of them.
		info := p.Op.Info()
		if info.Result == "v" || info.Effect == ir.Writes && strings.HasSuffix(info.Params, "v") {
			cs.escape(p.Args, result)
		}
	}
}
