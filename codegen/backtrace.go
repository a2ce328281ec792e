package codegen

import (
	"fmt"

	llvm "github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/types"
	"github.com/llir/llvm/ir/value"

	"pocaml/internal/ir"
)

// A frame is a function's _pml_frame. Under -g it is linked into the domain's list during each
// call that the user wrote, and an uncaught exception prints that list.
type frame struct {
	record operand
	caller value.Value
}

func (e *emitter) startFrame() {
	record := e.add(llvm.NewBitCast(e.add(llvm.NewAlloca(types.NewArray(2, valType))), valType))
	e.frame = &frame{operand{value: record}, e.load(pointer, e.state(stateFrames), classState).value}
}

func (e *emitter) pushFrame(at *ir.Site) {
	text := fmt.Sprintf("%s:%d", at.File, at.Line)
	if e.f.At != nil && e.f.Var.Name != "" {
		text += ", in " + e.f.Var.Name
	}
	e.store(e.frame.caller, e.slot(e.frame.record, valType, 0), classState)
	e.store(e.cString(text), e.slot(e.frame.record, valType, 1), classState)
	e.store(e.frame.record.value, e.state(stateFrames), classState)
}

func (e *emitter) popFrame() {
	if e.frame != nil {
		e.store(e.frame.caller, e.state(stateFrames), classState)
	}
}
