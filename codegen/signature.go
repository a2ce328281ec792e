package codegen

import (
	"slices"

	"github.com/llir/llvm/ir/enum"
	"github.com/llir/llvm/ir/types"

	"pocaml/internal/ir"
)

// A convention is an LLVM calling convention with the number of registers that it has for
// arguments. Nothing is ever passed on the stack, where LLVM's tail calls are unreliable.
type convention struct {
	cc      enum.CallingConv
	params  registers
	cParams registers // what the target's C convention has
	// keepsNothing says that no register outlives a call. A raise can then return from any
	// depth with no help, and a Try is an ordinary call.
	keepsNothing bool
}

type registers struct{ words, floats int }

// On x86-64, ghccc has more argument registers than fastcc and no callee-saved ones, which suits
// recursive code. On AArch64 it cannot make a call that returns.
var conventions = map[string]*convention{
	"amd64": {enum.CallingConvGHC, registers{10, 6}, registers{6, 8}, true},
	"arm64": {enum.CallingConvFast, registers{8, 8}, registers{8, 8}, false},
}

// bodyConvention is that of a _pml_body.
var bodyConvention = &convention{cc: enum.CallingConvNone, params: registers{5, 0}}

// resultRegisters is what both targets can return.
var resultRegisters = registers{3, 2}

// A signature is the LLVM prototype of a group of functions. A musttail call needs the same
// prototype on both sides, so functions joined by tail calls share one that is wide enough for
// each. Unlike tailcc, that costs no instruction: a parameter that is not used is passed undef.
type signature struct {
	cc enum.CallingConv
	// threaded says that the allocation pointer is the first parameter and the first result.
	threaded        bool
	params, results slots
	typ             *types.FuncType
}

// slots lists the registers that carry some values: first the words, and then the floats.
type slots struct {
	capacity registers
	words    []types.Type // i64 if every user puts an integer there
	floats   int
}

// A place is where one value is passed: in a word or float register, or else in the buffer.
type place struct {
	buffered, float bool
	index           int
}

// places assigns places to values of the given shapes.
func (s *slots) places(shapes []*ir.Shape) []place {
	places := make([]place, len(shapes))
	var words, floats, buffered int
	for i, shape := range shapes {
		switch float := shape.Rep() == ir.F64; {
		case float && floats < s.capacity.floats:
			places[i] = place{float: true, index: floats}
			floats++
		case !float && words < s.capacity.words:
			places[i] = place{index: words}
			words++
		default:
			places[i] = place{buffered: true, index: buffered}
			buffered++
		}
	}
	return places
}

// widen makes room for values of the given shapes, and returns how many need the buffer.
func (s *slots) widen(shapes []*ir.Shape) (buffered int) {
	for i, p := range s.places(shapes) {
		switch {
		case p.buffered:
			buffered++
		case p.float:
			s.floats = max(s.floats, p.index+1)
		case p.index == len(s.words):
			s.words = append(s.words, formOf(shapes[i]).typ())
		case formOf(shapes[i]) == pointer:
			s.words[p.index] = valType
		}
	}
	return buffered
}

func (s *slots) types() []types.Type {
	return slices.Concat(s.words, slices.Repeat([]types.Type{types.Double}, s.floats))
}

func newSignature(c *convention, threaded bool) *signature {
	return &signature{
		cc: c.cc, threaded: threaded,
		params: slots{capacity: c.params}, results: slots{capacity: resultRegisters},
	}
}

// withAP puts the shape of the allocation pointer before others, if it is passed.
func (s *signature) withAP(shapes []*ir.Shape) []*ir.Shape {
	if !s.threaded {
		return shapes
	}
	return append([]*ir.Shape{ir.Any}, shapes...)
}

func (s *signature) funcType() *types.FuncType {
	if s.typ == nil {
		var result types.Type
		switch results := s.results.types(); len(results) {
		case 0:
			result = types.Void
		case 1:
			result = results[0]
		default:
			result = types.NewStruct(results...)
		}
		s.typ = types.NewFunc(result, s.params.types()...)
	}
	return s.typ
}

// threaded reports whether the function is handed the allocation pointer and hands it back.
func (f *function) threaded() bool { return f.allocates || f.role != roleDirect }

// takesEnv reports whether a closure is passed before the function's arguments.
func (f *function) takesEnv() bool { return f.Env != nil || f.role == roleClosure }

func (f *function) paramShapes() (shapes []*ir.Shape) {
	if f.takesEnv() {
		shapes = append(shapes, ir.Other)
	}
	for _, p := range f.Params {
		shapes = append(shapes, p.Shape)
	}
	return shapes
}

// anyShapes returns the shapes of n uniform values.
func anyShapes(n int) []*ir.Shape { return slices.Repeat([]*ir.Shape{ir.Any}, n) }

// jumpsTo reports whether a tail call from f reuses its frame. The others can add only one frame
// to a chain of tail calls, since they never lead back by tail calls alone: a body is called by
// the runtime, a function that does not allocate calls none that does, and one that fails is in
// no cycle of tail calls. A nil callee is an unknown one.
func (f *function) jumpsTo(callee *function) bool {
	return f.role != roleBody && (callee == nil || f.threaded() == callee.threaded() && !callee.fails)
}

// assignSignatures gives one signature to each group of functions that jump to each other. The
// group of nil, which stands for an unknown callee, holds the code of all closures.
func (g *generator) assignSignatures() {
	// The groups are a union-find forest, in which a function with no parent is a root.
	parent := map[*function]*function{}
	var find func(*function) *function
	find = func(f *function) *function {
		if p, ok := parent[f]; ok {
			parent[f] = find(p)
			return parent[f]
		}
		return f
	}
	unite := func(a, b *function) {
		if a, b = find(a), find(b); a != b {
			parent[a] = b
		}
	}
	for _, f := range g.functions {
		if f.role == roleClosure {
			unite(f, nil)
		}
		ir.Walk(&f.Body, func(at *ir.Expr) {
			if _, ok := (*at).(*ir.TailCall); ok && f.jumpsTo(g.callee(*at)) {
				unite(f, g.callee(*at))
			}
		})
	}

	g.uniform = newSignature(g.target, true)
	g.widen(g.uniform, anyShapes(1+g.generic.widest), anyShapes(1))
	groups := map[*function]*signature{find(nil): g.uniform}
	body := newSignature(bodyConvention, true)
	g.widen(body, anyShapes(bodyConvention.params.words-1), anyShapes(1))
	for _, f := range g.functions {
		group := find(f)
		if f.role == roleBody {
			groups[group] = body
		} else if groups[group] == nil {
			groups[group] = newSignature(g.target, f.threaded())
		}
		f.signature = groups[group]
		g.widen(f.signature, f.paramShapes(), f.Results)
		if f.role == roleTry {
			g.widen(f.signature, nil, anyShapes(1)) // room for an exception
		}
	}
}

func (g *generator) widen(s *signature, params, results []*ir.Shape) {
	g.bufferWords = max(g.bufferWords, s.params.widen(s.withAP(params)), s.results.widen(s.withAP(results)))
}
