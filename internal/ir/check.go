package ir

import (
	"fmt"
	"strings"
)

// Check returns the first invariant of the package that the program breaks, or nil.
func Check(p *Program) error {
	c := &checker{program: p, vars: make([]binding, p.VarLimit()), funcs: map[*Func]bool{}}
	c.labels = map[*Label]*Func{}
	for _, f := range p.Funcs {
		c.funcs[f] = true
	}
	c.expr(p.Main)
	for _, f := range p.Funcs {
		c.function(f)
	}
	return c.fault
}

type binding struct {
	bound, inScope bool
	owner          *Func
}

type checker struct {
	program *Program
	vars    []binding
	scope   []*Var
	// labels maps each label seen to the function in which it is in scope, or to outOfScope.
	labels  map[*Label]*Func
	funcs   map[*Func]bool
	current *Func // nil in Main
	loops   int   // how many loops enclose the node
	fault   error
}

var outOfScope = new(Func)

func (c *checker) require(holds bool, format string, args ...any) bool {
	if !holds && c.fault == nil {
		place := "main"
		if c.current != nil {
			place = c.current.Var.String()
		}
		c.fault = fmt.Errorf("in %s, %s", place, fmt.Sprintf(format, args...))
	}
	return holds
}

func (v *Var) String() string { return fmt.Sprintf("%s/%d", v.Name, v.ID) }

func (c *checker) bind(vars ...*Var) {
	for _, v := range vars {
		if !c.require(v.ID < len(c.vars) && v.Shape != nil, "%s lacks a shape, or is another program's", v) {
			continue
		}
		c.require(!c.vars[v.ID].bound, "%s is bound twice", v)
		once := c.current == nil && (c.loops == 0 || c.program.Closed)
		c.require(!v.Global || once, "the global %s may be bound more than once", v)
		c.vars[v.ID] = binding{bound: true, inScope: true, owner: c.current}
		c.scope = append(c.scope, v)
	}
}

// leave ends the scope of all but the first n variables.
func (c *checker) leave(n int) {
	for _, v := range c.scope[n:] {
		c.vars[v.ID].inScope = false
	}
	c.scope = c.scope[:n]
}

func (c *checker) function(f *Func) {
	outer, loops, scope := c.current, c.loops, len(c.scope)
	c.current, c.loops = f, 0
	if f.Env != nil {
		c.bind(f.Env)
	}
	c.bind(f.Params...)
	c.expr(f.Body)
	c.leave(scope)
	c.current, c.loops = outer, loops
}

func (c *checker) results() []*Shape {
	if c.current == nil {
		return []*Shape{Any}
	}
	return c.current.Results
}

func (c *checker) expr(e Expr) {
	defer c.leave(len(c.scope))
	for c.fault == nil {
		switch node := e.(type) {
		case *Let:
			c.let(node)
			e = node.Body
		case *LetRec:
			c.letRec(node)
			e = node.Body
		case *Join:
			c.join(node)
			return
		default:
			c.ending(e)
			return
		}
	}
}

func (c *checker) letRec(rec *LetRec) {
	c.require(!c.program.Closed, "a function is still nested")
	for _, f := range rec.Funcs {
		c.require(f.Var.Func == f, "%s is not tied to its function", f.Var)
		c.bind(f.Var)
	}
	for _, f := range rec.Funcs {
		c.function(f)
	}
}

func (c *checker) join(join *Join) {
	label := join.Label
	_, seen := c.labels[label]
	c.require(!seen, "a label is bound twice")
	c.labels[label] = c.current
	c.expr(join.Body)
	if label.Loop {
		c.loops++
		defer func() { c.loops-- }()
	} else {
		c.labels[label] = outOfScope
	}
	c.bind(label.Params...)
	c.expr(label.Body)
	c.labels[label] = outOfScope
}

func (c *checker) ending(e Expr) {
	switch e := e.(type) {
	case *Jump:
		owner, seen := c.labels[e.Label]
		c.require(seen && owner == c.current, "a jump's label is not in scope")
		c.agree("a jump", c.uses(e.Args), shapesOf(e.Label.Params))
	case *Switch:
		c.agree("a switch", c.uses([]Atom{e.On}), []*Shape{Imm})
		c.require(len(e.Cases) > 0 || e.Default != nil, "a switch has no branch")
		seen := map[int64]bool{}
		for _, branch := range e.Cases {
			c.require(!seen[branch.Value], "a switch has two cases for %d", branch.Value)
			seen[branch.Value] = true
			c.expr(branch.Body)
		}
		if e.Default != nil {
			c.expr(e.Default)
		}
	case *Return:
		c.agree("a return", c.uses(e.Values), c.results())
	case *TailCall:
		c.agree("a tail call's result", c.call(e.Call), c.results())
	case *Raise:
		c.agree("a raise", c.uses([]Atom{e.Exception}), []*Shape{Any})
	case *Unreachable:
	default:
		c.require(false, "some code has no end")
	}
}

func (c *checker) let(let *Let) {
	bound := shapesOf(let.Vars)
	switch op := let.Op.(type) {
	case *Prim:
		c.prim(op, let.Vars)
	case *Call:
		c.agree("a call's result", c.call(op), bound)
	case *Try:
		c.require(op.Call.Known() != nil, "a try's call is not direct")
		c.uses(op.Only)
		c.agree("a try's body", c.call(op.Call), []*Shape{Any})
		c.agree("a try's result", []*Shape{Imm, Any}, bound)
	case *CCall:
		c.uses(op.Args)
		c.require(len(bound) == 1, "%s does not have one result", op.Name)
	case *Instance:
		c.require(!c.program.Closed, "an instance is left")
		c.use(op.Of)
		counted := op.Of.Func == nil || len(op.Shapes) == len(op.Of.Func.TypeParams)
		c.require(counted, "an instance of %s has the wrong number of shapes", op.Of)
		c.agree("an instance", []*Shape{Any}, bound)
	case *MakeClosures:
		c.require(len(bound) == len(op.Closures), "closures and their names differ in number")
		c.bind(let.Vars...)
		for _, closure := range op.Closures {
			if closure.Func != nil {
				c.value(closure.Func)
			}
			c.uses(closure.Captured)
		}
		return
	default:
		c.require(false, "a step has no operation")
	}
	c.bind(let.Vars...)
}

func (c *checker) prim(op *Prim, vars []*Var) {
	info, args := op.Op.Info(), op.Args
	count := len(info.Params)
	if strings.HasSuffix(info.Params, "*") {
		count = max(len(args), count-2)
	}
	counted := len(args) == count && len(vars) == len(info.Result)
	if !c.require(counted, "%s has the wrong number of operands or results", info.Name) {
		return
	}
	if op.Op == ReadCell || op.Op == WriteCell {
		c.cell(args, vars)
		return
	}
	for i, arg := range args {
		shape, letter := c.use(arg), info.Param(i)
		c.require(fitsLetter(shape, letter), "operand %d of %s has the wrong representation", i+1, info.Name)
	}
	for _, v := range vars {
		c.require(fitsLetter(v.Shape, info.Result[0]), "%s, a result of %s, has the wrong representation", v, info.Name)
		c.require(v.Cell == (op.Op == NewCell), "%s is a cell only if new_cell binds it", v)
	}
	switch op.Op {
	case Box, Unbox:
		raw := ShapeOf(args[0])
		if op.Op == Unbox {
			raw = vars[0].Shape
		}
		c.require(op.Shape != nil && op.Shape.Unboxed() == raw, "%s does not fit its shape", info.Name)
	case NewCell:
		c.agree("a new cell", []*Shape{ShapeOf(args[0])}, shapesOf(vars))
	case AllocArray, ArrayGet, ArraySet, Compare, Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual, Hash:
		c.require(op.Shape != nil, "%s lacks a shape", info.Name)
	default:
	}
}

func fitsLetter(s *Shape, letter byte) bool {
	return letter == '?' || s.Rep() == LetterShape(letter).Rep()
}

// cell checks a read, which binds a variable, or a write, which has a second operand.
func (c *checker) cell(args []Atom, vars []*Var) {
	cell, ok := args[0].(*Var)
	if !c.require(ok && cell.Cell, "something other than a cell is read or written") || !c.visible(cell) {
		return
	}
	c.require(cell.Global || c.vars[cell.ID].owner == c.current, "the cell %s is captured", cell)
	c.agree("a cell's content", append(c.uses(args[1:]), shapesOf(vars)...), []*Shape{cell.Shape})
}

// call checks a call and returns the shapes of its results.
func (c *checker) call(call *Call) []*Shape {
	args := c.uses(call.Args)
	f := call.Known()
	switch {
	case f == nil:
		c.require(len(args) > 0, "an unknown call has no argument")
		for _, shape := range append(args, c.use(call.Callee)) {
			c.require(shape.Rep() == Value, "an unknown call has a raw operand")
		}
		return []*Shape{Any}
	case call.Direct == nil:
		c.visible(f.Var)
	default:
		c.require(c.funcs[f], "%s is not one of the program's functions", f.Var)
		c.require((f.Env == nil) == (call.Callee == nil), "a call of %s disagrees with it about the closure", f.Var)
		if call.Callee != nil {
			c.use(call.Callee)
		}
	}
	c.agree("a call of "+f.Var.Name, args, shapesOf(f.Params))
	return f.Results
}

func (c *checker) agree(what string, given, wanted []*Shape) {
	same := len(given) == len(wanted)
	for i := 0; same && i < len(given); i++ {
		same = given[i].Rep() == wanted[i].Rep()
	}
	c.require(same, "%s has %v where %v is expected", what, given, wanted)
}

func (c *checker) uses(atoms []Atom) []*Shape {
	shapes := make([]*Shape, len(atoms))
	for i, a := range atoms {
		shapes[i] = c.use(a)
	}
	return shapes
}

func (c *checker) use(a Atom) *Shape {
	switch a := a.(type) {
	case nil:
		c.require(false, "an operand is missing")
	case *StaticClosure:
		c.value(a.Func)
	case *Var:
		c.visible(a)
		c.require(!a.Cell, "the cell %s is used as a value", a)
		c.require(c.program.Closed || a.Func == nil || a.Func.Uniform(), "%s is used as a value but is not uniform", a)
	}
	return ShapeOf(a)
}

func (c *checker) value(f *Func) {
	c.require(c.funcs[f] && f.Uniform(), "%s cannot have a closure", f.Var)
}

func (c *checker) visible(v *Var) bool {
	if !c.require(v.ID < len(c.vars), "%s is another program's", v) {
		return false
	}
	b := c.vars[v.ID]
	return c.require(b.inScope || c.program.Closed && v.Global && b.bound, "%s is unbound", v)
}

func shapesOf(vars []*Var) []*Shape {
	shapes := make([]*Shape, len(vars))
	for i, v := range vars {
		shapes[i] = v.Shape
	}
	return shapes
}
