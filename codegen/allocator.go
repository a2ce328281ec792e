package codegen

import (
	"slices"

	llvm "github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/constant"
	"github.com/llir/llvm/ir/enum"
	"github.com/llir/llvm/ir/types"
	"github.com/llir/llvm/ir/value"
)

// An allocator says where the allocation pointer is. A function that allocates gets it as a
// parameter and returns it. C code, and functions that do not allocate but may raise, find it in
// the domain's state. It moves between the two only on demand.
type allocator struct {
	ap    value.Value // nil if only the state has it
	stale bool        // the state does not have it
}

func (e *emitter) currentAP() value.Value {
	if e.ap == nil {
		e.ap = e.load(pointer, e.state(stateAP), classState).value
	}
	return e.ap
}

func (e *emitter) setAP(ap value.Value) { e.allocator = allocator{ap: ap, stale: true} }

// dropAP notes that C code may have changed the state's allocation pointer.
func (e *emitter) dropAP() { e.allocator = allocator{} }

// saveAP brings the state's allocation pointer up to date.
func (e *emitter) saveAP() {
	if e.stale {
		e.store(e.ap, e.state(stateAP), classState)
		e.stale = false
	}
}

// unsavedAP returns what saveAP would store, or nil.
func (e *emitter) unsavedAP() value.Value {
	if e.stale {
		return e.ap
	}
	return nil
}

// mergeAllocators returns where the allocation pointer is in the block that some edges lead to.
func (e *emitter) mergeAllocators(block *llvm.Block, edges []edge) allocator {
	stale := slices.ContainsFunc(edges, func(from edge) bool { return from.stale })
	if !slices.ContainsFunc(edges, func(from edge) bool { return from.ap != edges[0].ap }) {
		return allocator{edges[0].ap, stale}
	}
	if !stale {
		return allocator{}
	}
	return allocator{stale: true, ap: e.phi(block, edges, func(from edge) value.Value {
		e.allocator = from.allocator
		return e.currentAP()
	})}
}

// mayCollect notes that the collector may just have run.
func (e *emitter) mayCollect() {
	e.collected = e.clock
	e.clock++
}

// limit loads the end of the allocation run. Another domain or a signal may change it.
func (e *emitter) limit() value.Value {
	load := e.loadShared(pointer, e.state(stateLimit), classLimit, enum.AtomicOrderingMonotonic).value.(*llvm.InstLoad)
	load.Volatile = !load.Atomic
	return load
}

// bump takes some bytes of the heap, and leaves the allocation pointer at their end.
func (e *emitter) bump(bytes int) {
	start := e.currentAP()
	end := e.offset(start, bytes)
	e.refillIf(e.add(llvm.NewICmp(enum.IPredUGT, end, e.limit())), start, end, bytes, nil)
}

// poll lets another domain collect, unless this one has lately checked its limit. The
// operands in hand are those that the current node has read already.
func (e *emitter) poll(inHand ...operand) {
	if !e.polled {
		ap := e.currentAP()
		e.refillIf(e.add(llvm.NewICmp(enum.IPredEQ, e.limit(), constant.NewNull(valType))), ap, ap, 0, inHand)
	}
}

// refillIf writes the slow path. Its call keeps the general registers, so the fast path is
// compiled as if it were not there.
func (e *emitter) refillIf(full, start, end value.Value, bytes int, inHand []operand) {
	fast := llvm.NewIncoming(end, e.block)
	var refilled value.Value
	slow := e.rarelyDo(full, func() {
		args := []value.Value{start, i64(int64(bytes))}
		call := e.newCall("_pml_refill", enum.CallingConvPreserveMost, types.Void, args)
		e.record(call, siteRefill, e.liveBefore(inHand))
		e.add(call)
		e.dropAP()
		refilled = e.offset(e.currentAP(), bytes)
	})
	e.setAP(e.block.NewPhi(fast, llvm.NewIncoming(refilled, slow)))
	e.mayCollect()
	e.polled = true
}

// offset adds a number of bytes to an address, which may then lie outside its box.
func (e *emitter) offset(address value.Value, bytes int) value.Value {
	if bytes == 0 {
		return address
	}
	return e.add(&llvm.InstGetElementPtr{
		ElemType: types.I8, Src: address, Indices: []value.Value{i64(int64(bytes))}, Typ: valType,
	})
}
