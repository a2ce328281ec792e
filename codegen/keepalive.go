package codegen

import (
	llvm "github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/types"
)

// For a.(i + k), LLVM may compute a + 8k early and forget a. That address may lie outside the box,
// so if the collector runs in between, nothing holds the box in place. Demanding a itself in a
// register, anywhere between the last chance to collect and the access, prevents that.

// A quietLoop is a loop, or a nest of them, in which the collector cannot run. The demand is made
// before it, where it does not stop LLVM from vectorising.
type quietLoop struct {
	before *llvm.Block
	start  int // on the emitter's clock
}

func (e *emitter) inQuietLoop() bool { return e.quiet != nil && e.quiet.start > e.collected }

// keepAlive goes before an access to a box at a computed index.
func (e *emitter) keepAlive(base, index operand) {
	_, constantIndex := index.known()
	noCollectionSince := e.collected == 0 || base.held > e.collected
	if constantIndex || !e.optimized() || noCollectionSince || base.form != pointer || isStatic(base) {
		return
	}
	e.once(fact{base.value, e.collected}, func() operand {
		block := e.block
		if e.inQuietLoop() && base.defined < e.quiet.start {
			block = e.quiet.before
		}
		e.branch(block, func() { e.assembly(types.Void, "", "r", base.value) })
		return base
	})
}
