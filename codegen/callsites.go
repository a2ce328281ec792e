package codegen

import (
	"slices"
	"strconv"

	llvm "github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/constant"
	"github.com/llir/llvm/ir/enum"
	"github.com/llir/llvm/ir/types"
	"github.com/llir/llvm/ir/value"

	"pocaml/internal/ir"
)

// A call that may collect or raise is recorded in the table of builtins/control/frames.h, by which
// the runtime walks the stack. The record gives the call's line, for backtraces, and says where the
// boxes that are still needed lie, so that the collector can pass over the rest of the frame.
//
// LLVM makes such a record for a call with a "deopt" bundle. It leaves the bundle's values where
// they would be anyway, so this costs no instruction. The collector only pins those boxes, and
// so LLVM may keep copies of their addresses, or addresses inside them, wherever it likes.

// mostListed bounds the boxes of one record. A frame with more is scanned whole.
const mostListed = 64

// recordsCalls reports whether the function's calls are in the table. Only an executable has one.
// The frame of a callback holds the registers of C code, of which nothing is known.
func (e *emitter) recordsCalls() bool { return !e.Shared && e.f != e.apply }

// record puts a call in the table. It must come before the call is added to its block.
func (e *emitter) record(call *llvm.InstCall, kind int, live []value.Value) {
	id := kind
	if kind != siteRefill {
		id |= e.places.offset(ir.SiteOf(e.node)) << sitePlaceShift
	}
	if !e.recordsCalls() || !e.target.keepsNothing && !e.fibres && id>>sitePlaceShift == 0 {
		return
	}
	if e.f.tried {
		id |= siteInTry
	}
	if e.liveness == nil || len(live) > mostListed {
		id, live = id|siteUnlisted, nil
	}
	call.FuncAttrs = append(call.FuncAttrs, llvm.AttrPair{Key: "statepoint-id", Value: strconv.Itoa(id)})
	call.OperandBundles = []*llvm.OperandBundle{llvm.NewOperandBundle("deopt", live...)}
	// Under this strategy our pointers are plain data, which LLVM does not copy to special slots.
	e.f.code.GC = "statepoint-example"
}

// liveAcross returns the boxes that are used after the current node, and those among some arguments
// for C. C may drop a custom box and go on using the memory that its finaliser would free.
func (e *emitter) liveAcross(args ...value.Value) []value.Value {
	if e.liveness == nil {
		return nil
	}
	var passed []operand
	for _, arg := range args {
		if _, immediate := arg.(*llvm.InstIntToPtr); !immediate && arg.Type() == valType {
			passed = append(passed, operand{value: arg})
		}
	}
	return e.boxesIn(e.liveness.after(e.node), passed)
}

// liveBefore returns the boxes that the current node or a later one uses, and those in hand.
func (e *emitter) liveBefore(inHand []operand) []value.Value {
	if e.liveness == nil {
		return nil
	}
	return e.boxesIn(e.liveness.before[e.node], slices.Clip(inHand))
}

func (e *emitter) boxesIn(live varSet, operands []operand) (boxes []value.Value) {
	if live.count() > mostListed {
		return make([]value.Value, mostListed+1)
	}
	for _, v := range e.liveness.members(live) {
		// A cell in static storage is a root, and is read afresh each time.
		if !v.Cell || e.cells[v] != nil {
			operands = append(operands, e.read(v))
		}
	}
	for _, x := range operands {
		if x.form == pointer && x.value != nil && !isStatic(x) && !slices.Contains(boxes, x.value) {
			boxes = append(boxes, x.value)
		}
	}
	return boxes
}

// dropAnchor goes before a call of C code that may collect or raise. The table does not describe
// C's frames, so this tells the runtime where the last generated one begins.
func (e *emitter) dropAnchor(described bool) {
	if !e.recordsCalls() || !e.target.keepsNothing {
		return
	}
	var anchor value.Value = constant.NewNull(valType)
	if described {
		anchor = e.invoke("llvm.stacksave", enum.CallingConvNone, valType)
	}
	e.store(anchor, e.state(stateAnchor), classState)
}

// wordsOnStack returns how many of some arguments C does not take in registers.
func (e *emitter) wordsOnStack(params []types.Type) int {
	left := e.target.cParams
	for _, t := range params {
		if t == types.Double {
			left.floats--
		} else {
			left.words--
		}
	}
	return max(0, -left.words) + max(0, -left.floats)
}

// clearKeptRegisters goes before a call of C code that may collect. C saves these registers in its
// frames, which are scanned whole, and a dead one could hold the head of an endless stream.
func (e *emitter) clearKeptRegisters() {
	if !e.recordsCalls() || !e.target.keepsNothing {
		return
	}
	var text, constraints string
	for _, r := range []string{"rbx", "rbp", "r12", "r13", "r14", "r15"} {
		text, constraints = text+"xorq %"+r+", %"+r+"; ", constraints+"~{"+r+"},"
	}
	e.assembly(types.Void, text, constraints+"~{flags}")
}
