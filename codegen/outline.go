package codegen

import (
	"slices"

	"pocaml/internal/flow"
	"pocaml/internal/ir"
)

// Outlining cuts a function into pieces that tail-call each other, passing the live variables.
// That works at any node, since the code from there on always gives the function's result. It
// sets the loops of a function that runs once apart from the rest, which is then not optimised,
// and it keeps LLVM's superlinear algorithms away from huge functions.
//
// A variable keeps its identity in each piece that receives it. A cell passed as an argument is
// its content, and as a parameter a new cell.

// The thresholds, in nodes.
const (
	worthCutting  = 24   // smaller code stays with the loop that it comes before or after
	pieceSize     = 1000 // a piece is cut when it has this many nodes and as many still to come
	tooLarge      = 12 * pieceSize
	tooManyLive   = 300
	maxLoopsApart = 100 // in one function, since each piece may receive every variable
)

// outline cuts up the functions that gain by it, and decides which are worth optimising.
func (g *generator) outline() {
	for _, f := range g.functions {
		size, loops := measure(f.Body)
		apart := g.Optimize && loops && f.entries < often
		if apart && size > worthCutting || size > 2*pieceSize {
			cut(g, f, apart)
		}
	}
	for _, f := range g.functions {
		var loops bool
		f.size, loops = measure(f.Body)
		f.plain = g.Optimize && (f.entries < often && !loops || f.size > tooLarge || f.crowded())
	}
}

// crowded reports whether a function receives or passes on very many variables.
func (f *function) crowded() bool {
	most := len(f.Params)
	ir.Walk(&f.Body, func(at *ir.Expr) {
		if call := ir.CallOf(*at); call != nil {
			most = max(most, len(call.Args))
		}
	})
	return most > tooManyLive
}

type cutter struct {
	*generator
	whole     *function
	loopsLeft int
	repeated  map[ir.Expr]bool
	sizes     map[ir.Expr]int
	labels    map[*ir.Label]*labelUse
	pieces    []*piece // each before those that it calls
}

type piece struct {
	*function
	nodes   int
	hasLoop bool
	bound   map[*ir.Var]bool
	used    []*ir.Var
	calls   []*ir.Call // to other pieces
	extra   []*ir.Var  // the parameters that the cut adds
}

type labelUse struct {
	home    *piece
	jumps   []jumpSite
	foreign bool // some jump comes from another piece
}

type jumpSite struct {
	at   *ir.Expr
	from *piece
}

func cut(g *generator, f *function, loopsApart bool) {
	c := &cutter{
		generator: g, whole: f, repeated: map[ir.Expr]bool{}, sizes: map[ir.Expr]int{},
		labels: map[*ir.Label]*labelUse{},
	}
	if loopsApart {
		c.loopsLeft = maxLoopsApart
	}
	flow.Walk(f.Body, func(e ir.Expr, loops []*ir.Label) {
		c.repeated[e] = len(loops) > 0
		c.sizes[e] = 1
		for _, next := range below(e) {
			c.sizes[e] += c.sizes[*next]
		}
	})
	c.walk(&f.Body, c.addPiece(f), true)
	if f.entries == 1 {
		c.storeCrowd()
	}
	c.passVariables()
}

// below returns the places of the nodes directly below e.
func below(e ir.Expr) (places []*ir.Expr) {
	switch e := e.(type) {
	case *ir.Let:
		return []*ir.Expr{&e.Body}
	case *ir.Join:
		return []*ir.Expr{&e.Body, &e.Label.Body}
	case *ir.Switch:
		for i := range e.Cases {
			places = append(places, &e.Cases[i].Body)
		}
		if e.Default != nil {
			places = append(places, &e.Default)
		}
	case *ir.Jump, *ir.Return, *ir.TailCall, *ir.Raise, *ir.Unreachable:
	default:
		panic(notClosed(e))
	}
	return places
}

func (c *cutter) addPiece(f *function) *piece {
	p := &piece{function: f, bound: map[*ir.Var]bool{}}
	c.pieces = append(c.pieces, p)
	return p
}

func (c *cutter) newPiece(params []*ir.Var, body ir.Expr) *piece {
	f := c.newFunction(c.whole.Var.Name, slices.Clone(params), body)
	f.Results, f.At, f.Library, f.entries = c.whole.Results, c.whole.At, c.whole.Library, c.whole.entries
	p := c.addPiece(f)
	for _, v := range params {
		p.bound[v] = true
	}
	return p
}

func (p *piece) tailCall(to *piece, args []ir.Atom) ir.Expr {
	call := &ir.Call{Direct: to.Func, Args: slices.Clip(args)}
	p.calls = append(p.calls, call)
	return &ir.TailCall{Call: call}
}

// shouldCut reports whether e should start a new piece instead of going on with p.
func (c *cutter) shouldCut(e ir.Expr, p *piece) bool {
	if c.repeated[e] || p.nodes == 0 {
		return false
	}
	if c.loopsLeft > 0 {
		if p.hasLoop {
			return c.sizes[e] > worthCutting
		}
		if join, ok := e.(*ir.Join); ok && join.Label.Loop && p.nodes > worthCutting {
			return true
		}
	}
	return p.nodes > pieceSize && c.sizes[e] > pieceSize
}

// walk assigns the code at a place to p, or to new pieces if it may cut.
func (c *cutter) walk(at *ir.Expr, p *piece, mayCut bool) {
	e := *at
	if mayCut && c.shouldCut(e, p) {
		next := c.newPiece(nil, e)
		*at = p.tailCall(next, nil)
		at, p = &next.Body, next
	}
	p.nodes++
	ir.Operands(e, func(a *ir.Atom) {
		if v, ok := (*a).(*ir.Var); ok {
			p.used = append(p.used, v)
		}
	})
	for _, v := range boundBy(e) {
		p.bound[v] = true
	}
	switch e := e.(type) {
	case *ir.Join:
		c.join(at, e, p, mayCut)
	case *ir.Jump:
		use := c.labels[e.Label]
		use.jumps = append(use.jumps, jumpSite{at, p})
		use.foreign = use.foreign || use.home != p
	default:
		for _, next := range below(e) {
			c.walk(next, p, mayCut)
		}
	}
}

func (c *cutter) join(at *ir.Expr, join *ir.Join, p *piece, mayCut bool) {
	label, use := join.Label, &labelUse{home: p}
	c.labels[label] = use
	if label.Loop && !p.hasLoop {
		p.hasLoop = true
		defer func() { c.loopsLeft-- }()
	}
	// A loop stays in one piece with the jumps that enter it.
	c.walk(&join.Body, p, mayCut && !label.Loop)
	if !use.foreign {
		c.walk(&label.Body, p, mayCut)
		return
	}
	// A jump cannot leave its function, so the label becomes a piece and its jumps tail calls.
	next := c.newPiece(label.Params, label.Body)
	for _, jump := range use.jumps {
		*jump.at = jump.from.tailCall(next, (*jump.at).(*ir.Jump).Args)
	}
	c.walk(&next.Body, next, mayCut)
	*at = join.Body
}

// storeCrowd makes the variables that cross between pieces Global if there are very many, as when
// the items of a long literal are computed. Handing each from piece to piece would be quadratic.
func (c *cutter) storeCrowd() {
	crossing := map[*ir.Var]bool{}
	for _, p := range c.pieces {
		for _, v := range p.used {
			if !v.Global && !p.bound[v] {
				crossing[v] = true
			}
		}
	}
	if len(crossing) > tooManyLive {
		for v := range crossing {
			v.Global = true
		}
	}
}

// passVariables gives each piece the variables that it or a later piece uses and does not bind.
func (c *cutter) passVariables() {
	byFunc := map[*ir.Func]*piece{}
	for _, p := range slices.Backward(c.pieces) {
		byFunc[p.Func] = p
		for _, call := range p.calls {
			for _, v := range byFunc[call.Direct].extra {
				call.Args = append(call.Args, v)
				p.used = append(p.used, v)
			}
		}
		if p.function == c.whole {
			break
		}
		for _, v := range p.used {
			if !v.Global && !p.bound[v] {
				p.bound[v] = true
				p.extra = append(p.extra, v)
			}
		}
		p.Params = append(p.Params, p.extra...)
	}
}
