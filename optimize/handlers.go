package optimize

import (
	"maps"
	"slices"

	"pocaml/internal/ir"
	"pocaml/internal/known"
)

// Handlers removes a Try when everything that its handler can match is raised by the body itself, not
// by something that the body calls. The body then returns those exceptions, and inlining it turns each
// raise into a jump.
//
//	fun body(): ... raise Exit ... return v          fun body(): ... return 1, Exit ... return 0, v
//	raised, x = try body() for Exit           =>     raised, x = body()
//
// That needs to know all that a call may raise, so it needs the whole program. An unknown call may
// raise what any function that is used as a value does. C may raise anything unless it is known not to
// call back: exit runs the at_exit functions, and performing an effect may end in discontinue. The row
// follows Inline, which brings the raise of a loop's function argument into the body.
func Handlers(p *ir.Program) {
	c := takeCensus(p)
	tries := allNodes(p, func(e ir.Expr) bool {
		let, ok := e.(*ir.Let)
		return ok && isTry(let)
	})
	if len(tries) == 0 || callsC(p, known.Interrupts) { // a signal handler or a finaliser may raise anywhere
		return
	}
	analysis := analyseRaises(p, c, tries)
	var needless []*ir.Let
	for _, at := range tries {
		let := (*at).(*ir.Let)
		try := let.Op.(*ir.Try)
		if body := try.Call.Known(); c.of(body.Var).uses == 1 && !analysis.mayMeet(body, try.Only) {
			needless = append(needless, let)
		}
	}
	traced := callsC(p, func(name string) bool { return name == known.GetBacktrace })
	for _, let := range needless {
		call := let.Op.(*ir.Try).Call
		returnExceptions(p, call.Known(), traced)
		let.Op = call
	}
}

// callsC reports whether the program calls one of some C functions.
func callsC(p *ir.Program, wanted func(name string) bool) (found bool) {
	ir.WalkAll(&p.Main, func(at *ir.Expr) {
		if let, ok := (*at).(*ir.Let); ok {
			call, ok := let.Op.(*ir.CCall)
			found = found || ok && wanted(call.Name)
		}
	})
	return found
}

// returnExceptions makes a function give the two results of a Try. If the program reads
// backtraces, each raise still leaves one.
func returnExceptions(p *ir.Program, body *ir.Func, traced bool) {
	body.Results, body.Inline = []*ir.Shape{ir.Imm, ir.Any}, ir.InlineAlways
	for _, at := range nodesOf(&body.Body, func(ir.Expr) bool { return true }) {
		b := &ir.Builder{Program: p, Hole: at, At: ir.SiteOf(*at)}
		switch e := (*at).(type) {
		case *ir.Return:
			e.Values = []ir.Atom{ir.False, e.Values[0]}
		case *ir.TailCall:
			b.End(&ir.Return{Values: []ir.Atom{ir.False, b.Value(ir.Any, e.Call)}})
		case *ir.Raise:
			if e.At != nil {
				b.Prim(ir.SetSite, e.At)
			}
			if traced && !e.Again {
				b.Value(ir.Imm, &ir.CCall{Name: known.NoteRaise, Effect: ir.Writes})
			}
			b.End(&ir.Return{Values: []ir.Atom{ir.True, e.Exception}})
		}
	}
}

// A raiseSet holds exception constructors, and the markers below.
type raiseSet map[ir.Atom]bool

var (
	anyException = &ir.Exception{Name: "any"}
	// fromRuntime stands for every predefined exception, which is all that quiet C code raises.
	fromRuntime = &ir.Exception{Name: "predefined"}
	// fromCheck stands for what a primitive raises.
	fromCheck = &ir.Exception{Name: "check"}
	// fromCall stands for Stack_overflow.
	fromCall = &ir.Exception{Name: "call"}
)

// maxRaiseSet bounds a set; a larger one becomes anyException.
const maxRaiseSet = 32

func (set raiseSet) add(more raiseSet) bool {
	if set[anyException] {
		return false
	}
	before := len(set)
	maps.Copy(set, more)
	if len(set) > maxRaiseSet {
		set[anyException] = true
	}
	return len(set) > before
}

// raises knows what each function may raise. The entry for nil covers any unknown call.
type raises struct {
	defs   *definitions
	caught map[ir.Atom]bool // the exceptions that a Try gives
	sets   map[*ir.Func]raiseSet
}

func analyseRaises(p *ir.Program, c *census, tries []*ir.Expr) *raises {
	r := &raises{defs: findDefinitions(p), caught: map[ir.Atom]bool{}, sets: map[*ir.Func]raiseSet{nil: {}}}
	for _, at := range tries {
		r.caught[(*at).(*ir.Let).Vars[1]] = true
	}
	callers := map[*ir.Func][]*ir.Func{}
	work := functions(p)
	for _, f := range work {
		set := raiseSet{}
		r.sets[f] = set
		ir.Walk(&f.Body, func(at *ir.Expr) {
			if kind := r.raisedBy(*at); kind != nil {
				set[kind] = true
			}
			if call := ir.CallOf(*at); call != nil {
				callers[call.Known()] = append(callers[call.Known()], f)
			}
		})
		if c.of(f.Var).escapes() {
			callers[f] = append(callers[f], nil)
		}
	}
	for len(work) > 0 {
		f := work[0]
		work = work[1:]
		for _, caller := range callers[f] {
			if r.sets[caller].add(r.sets[f]) {
				work = append(work, caller)
			}
		}
	}
	return r
}

// raisedBy returns what a node raises, apart from what its callee does, or nil.
func (r *raises) raisedBy(e ir.Expr) ir.Atom {
	if ir.CallOf(e) != nil {
		return fromCall
	}
	switch e := e.(type) {
	case *ir.Raise:
		if e.Again && r.caught[e.Exception] { // counted with the body that raised it
			return nil
		}
		return r.constructorOf(e.Exception)
	case *ir.Let:
		if prim, ok := e.Op.(*ir.Prim); ok && prim.Op.Info().Effect == ir.Raises {
			return fromCheck
		}
		if call, ok := e.Op.(*ir.CCall); ok && call.Effect == ir.Raises {
			if known.Quiet(call.Name) {
				return fromRuntime
			}
			return anyException
		}
	}
	return nil
}

func (r *raises) constructorOf(exception ir.Atom) ir.Atom {
	if block, ok := exception.(*ir.Block); ok && len(block.Fields) > 0 {
		exception = block.Fields[0]
	} else if built := r.defs.madeBy(ir.Alloc, exception); built != nil {
		exception = built.Args[0]
	}
	if _, static := exception.(*ir.Exception); static || r.defs.madeBy(ir.NewException, exception) != nil {
		return exception
	}
	return anyException
}

// mayMeet reports whether one of the constructors, or anything if there are none, may come out
// of a step of the body other than a Raise.
func (r *raises) mayMeet(body *ir.Func, constructors []ir.Atom) bool {
	met := raiseSet{}
	ir.Walk(&body.Body, func(at *ir.Expr) {
		if _, own := (*at).(*ir.Raise); own {
			return
		}
		if kind := r.raisedBy(*at); kind != nil {
			met[kind] = true
		}
		if call := ir.CallOf(*at); call != nil {
			met.add(r.sets[call.Known()])
		}
	})
	if constructors == nil || met[anyException] {
		return len(met) > 0 || allocates(body)
	}
	return slices.ContainsFunc(constructors, func(constructor ir.Atom) bool {
		static, ok := constructor.(*ir.Exception)
		if !ok || !static.Predefined {
			return met[constructor] || r.constructorOf(constructor) != constructor
		}
		switch static.Name {
		case "Stack_overflow", "Out_of_memory":
			return true
		case "Invalid_argument", "Division_by_zero":
			return met[constructor] || met[fromRuntime] || met[fromCheck]
		}
		return met[constructor] || met[fromRuntime]
	})
}

// allocates reports whether a function has a loop that allocates, and so may run out of memory.
func allocates(f *ir.Func) bool {
	found := false
	walkStretches(&f.Body, stretch{function: f}, func(at *ir.Expr, in stretch) {
		_, prim := primAt(*at)
		_, closure := (*at).(*ir.LetRec)
		found = found || in.loop != nil && (closure || prim != nil && prim.Op.Info().Effect == ir.Allocates)
	})
	return found
}
