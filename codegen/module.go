package codegen

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	llvm "github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/constant"
	"github.com/llir/llvm/ir/enum"
	"github.com/llir/llvm/ir/metadata"
	"github.com/llir/llvm/ir/types"
	"github.com/llir/llvm/ir/value"

	"pocaml/internal/ir"
)

// valType is %_pml_val, the type of a uniform value.
var valType = &types.PointerType{TypeName: "_pml_val", ElemType: types.I8}

// A part is one LLVM module of the program.
type part struct {
	*generator
	module   *llvm.Module
	optimize bool
	cost     int

	declared map[string]constant.Constant // by symbol, what the module defines or declares
	nodes    map[string]*metadata.Tuple
	lines    *lineTables
}

// symbols is what the parts know of each other's definitions.
type symbols struct {
	taken      map[string]int
	data       map[any]*datum
	roots      []*datum
	exceptions int
}

func newSymbols() symbols { return symbols{taken: map[string]int{}, data: map[any]*datum{}} }

// newSymbol returns a unique symbol that resembles a name. No C name has a dot, the prefix keeps
// it from LLVM's intrinsics, and only a repeated name has a dollar sign.
func (s *symbols) newSymbol(name string) string {
	symbol := "pml." + readable(name)
	s.taken[symbol]++
	if n := s.taken[symbol]; n > 1 {
		return fmt.Sprint(symbol, "$", n)
	}
	return symbol
}

// readable cuts a name down to characters that LLVM and assemblers take as they are.
func readable(name string) string {
	const longest = 80
	if name == "" {
		return "fun"
	}
	return strings.Map(func(r rune) rune {
		if r == '.' || '0' <= r && r <= '9' || 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' {
			return r
		}
		return '_'
	}, name[:min(len(name), longest)])
}

// cost estimates LLVM's time for a function, in optimised nodes.
func (f *function) cost() int {
	const perFunction, plainSpeedup = 8, 5
	if f.plain {
		return (f.size+perFunction)/plainSpeedup + 1
	}
	return f.size + perFunction
}

// partition shares out the functions among modules of about equal cost, and declares them there.
func (g *generator) partition() []*part {
	const worthAPart = 100
	total := 0
	for _, f := range g.functions {
		total += f.cost()
	}
	parts := make([]*part, max(1, min(g.Parts, total/worthAPart)))
	for i := range parts {
		parts[i] = &part{
			generator: g, module: &llvm.Module{TypeDefs: []types.Type{valType}, SourceFilename: "pocaml"},
			declared: map[string]constant.Constant{}, nodes: map[string]*metadata.Tuple{},
		}
	}
	costliestFirst := func(a, b *function) int { return cmp.Compare(b.cost(), a.cost()) }
	for _, f := range slices.SortedStableFunc(slices.Values(g.functions), costliestFirst) {
		f.part = slices.MinFunc(parts, func(a, b *part) int { return cmp.Compare(a.cost, b.cost) })
		f.part.cost += f.cost()
		f.part.optimize = f.part.optimize || g.Optimize && !f.plain
	}
	for _, f := range g.functions {
		f.symbol = g.newSymbol(f.Var.Name)
		f.code = f.part.declare(f.symbol, f.signature.funcType(), f.signature.cc)
		// This linkage keeps LLVM's interprocedural passes away. They break musttail calls (LLVM 14
		// drops a result on one side only), and take a recursion that overflows for one with no effect.
		f.code.Linkage, f.code.Visibility = enum.LinkageWeakODR, enum.VisibilityHidden
		f.code.FuncAttrs = g.attributes(f)
	}
	return parts
}

// maxBranchTree is the most cases that a switch tells apart by comparisons: four of them.
const maxBranchTree = 16

func widestSwitch(f *function) (cases int) {
	ir.Walk(&f.Body, func(at *ir.Expr) {
		if s, ok := (*at).(*ir.Switch); ok {
			cases = max(cases, len(s.Cases))
		}
	})
	return cases
}

// attributes returns those of a function's definition.
func (g *generator) attributes(f *function) []llvm.FuncAttribute {
	// The optimiser has done the inlining. More of it would cost build time, and could move code
	// that keeps no base alive into a loop that collects.
	attributes := []llvm.FuncAttribute{enum.FuncAttrNoUnwind, enum.FuncAttrNoInline}
	if f.plain {
		attributes = append(attributes, enum.FuncAttrOptNone)
	}
	if widest := widestSwitch(f); !f.plain && widest > 2 && widest <= maxBranchTree {
		// A few conditional branches are predicted better than one jump through a table.
		attributes = append(attributes, llvm.AttrPair{Key: "no-jump-tables", Value: "true"})
	}
	if g.Debug {
		attributes = append(attributes, enum.FuncAttrUwtable)
	}
	if !g.target.keepsNothing {
		// Backtraces follow the frame records there.
		attributes = append(attributes, llvm.AttrPair{Key: "frame-pointer", Value: "non-leaf"})
	}
	if f.size > pieceSize || len(f.Params) > pieceSize {
		// Only such a function can have a frame that steps over the stack's guard.
		attributes = append(attributes, llvm.AttrPair{Key: "probe-stack", Value: "inline-asm"})
	}
	return attributes
}

func (p *part) declare(symbol string, typ *types.FuncType, cc enum.CallingConv) *llvm.Func {
	params := make([]*llvm.Param, len(typ.Params))
	for i, t := range typ.Params {
		params[i] = llvm.NewParam("", t)
	}
	f := p.module.NewFunc(symbol, typ.RetType, params...)
	f.CallingConv = cc
	p.declared[symbol] = f
	return f
}

// code returns the address of a generated function, which another part may define.
func (p *part) code(f *function) constant.Constant {
	if p.declared[f.symbol] == nil {
		p.declare(f.symbol, f.signature.funcType(), f.signature.cc).Visibility = enum.VisibilityHidden
	}
	return p.declared[f.symbol]
}

// external returns the address of a C function or an intrinsic.
func (p *part) external(name string, typ *types.FuncType, cc enum.CallingConv) constant.Constant {
	if p.declared[name] == nil {
		f := p.declare(name, typ, cc)
		if !strings.HasPrefix(name, "llvm.") {
			// LLVM would otherwise swap some of libm's functions for others that round differently.
			f.FuncAttrs = []llvm.FuncAttribute{enum.FuncAttrNoUnwind, enum.FuncAttrNoBuiltin}
		}
	}
	if f := p.declared[name].(*llvm.Func); !f.Sig.Equal(typ) {
		return constant.NewBitCast(f, types.NewPointer(typ))
	}
	return p.declared[name]
}

// runtimeData returns the address of a variable of the runtime.
func (p *part) runtimeData(name string, typ types.Type) *llvm.Global {
	if p.declared[name] == nil {
		global := p.module.NewGlobal(name, typ)
		global.Linkage, global.Align = enum.LinkageExternal, wordBytes
		if !p.Shared {
			global.Preemption = enum.PreemptionDSOLocal
		}
		p.declared[name] = global
	}
	return p.declared[name].(*llvm.Global)
}

// state returns the address of a field of the current domain's state.
func (e *emitter) state(field int) value.Value {
	if e.migrates() {
		return e.slot(operand{value: e.threadState()}, valType, field)
	}
	state := e.runtimeData("_pml_state", stateType)
	if e.domains {
		state.TLSModel = enum.TLSModelLocalExec
	}
	return element(state, field)
}

var stateType = types.NewArray(stateWords, valType)

// element returns the address of an element of a global array.
func element(array *llvm.Global, index int) constant.Constant {
	address := constant.NewGetElementPtr(array.ContentType, array, i64(0), i64(int64(index)))
	address.InBounds = true
	return address
}

// defineUnit defines the _pml_unit through which the runtime finds the program.
func (g *generator) defineUnit(p *part) {
	addresses := make([]constant.Constant, len(g.roots))
	for i, root := range g.roots {
		addresses[i] = p.address(root)
	}
	roots := p.module.NewGlobalDef(g.newSymbol("roots"),
		constant.NewArray(types.NewArray(uint64(len(addresses)), types.NewPointer(valType)), addresses...))
	roots.Linkage, roots.Immutable = enum.LinkageInternal, true
	unit := structOf(p.code(g.entry), p.code(g.apply), roots, i64(int64(len(addresses))))
	p.module.NewGlobalDef("_pml_program", unit).Immutable = true
}

func structOf(fields ...constant.Constant) *constant.Struct {
	typ := &types.StructType{Fields: make([]types.Type, len(fields))}
	for i, field := range fields {
		typ.Fields[i] = field.Type()
	}
	return &constant.Struct{Typ: typ, Fields: fields}
}

func i64(n int64) *constant.Int { return constant.NewInt(types.I64, n) }
