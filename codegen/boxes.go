package codegen

import (
	"slices"

	llvm "github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/constant"
	"github.com/llir/llvm/ir/enum"
	"github.com/llir/llvm/ir/types"
	"github.com/llir/llvm/ir/value"

	"pocaml/internal/ir"
	"pocaml/internal/known"
)

// A box describes one allocation.
type box struct {
	tag          int
	closure      *ir.Closure // if set, the code and the arity come before the fields
	fields       []ir.Atom
	continuation bool // its first field is to be the address that marks one
	// An array literal's fields are boxed floats to be stored flat, or may turn out to be.
	flatten, maybeFloats bool
}

func (b box) length() int {
	if b.closure != nil {
		return closureCaptures + len(b.fields)
	}
	return len(b.fields)
}

// boxesOf returns the boxes that a step allocates, one for each of its results, or nil.
func (e *emitter) boxesOf(let *ir.Let) (boxes []box) {
	switch op := let.Op.(type) {
	case *ir.MakeClosures:
		for i, c := range op.Closures {
			boxes = append(boxes, box{tag: tagClosure, closure: &op.Closures[i], fields: c.Captured})
		}
		return boxes
	case *ir.CCall:
		if op.Name == known.NewContinuation {
			return []box{{tag: tagClosure, continuation: true, fields: []ir.Atom{ir.Unit, op.Args[0], op.Args[1]}}}
		}
	case *ir.Prim:
		b := box{fields: op.Args}
		switch op.Op {
		case ir.Alloc, ir.AllocMutable:
			b.tag = op.Index
		case ir.AllocFloats, ir.AllocMutFloats:
			b.tag = tagFloatArray
		case ir.AllocLazy:
			b.tag = tagLazy
		case ir.Box:
			b.tag, b.fields = numberTag(op.Shape), numberFields(op.Shape, op.Args[0])
		case ir.AllocArray:
			shape := elementShape(let)
			b.flatten, b.maybeFloats = shape.Kind == ir.KindFloat, shape.Unknown()
			if b.flatten {
				b.tag = tagFloatArray
			}
		default:
			return nil
		}
		return []box{b}
	}
	return nil
}

func bytesOf(boxes []box) (bytes int) {
	for _, b := range boxes {
		bytes += (1 + b.length()) * wordBytes
	}
	return bytes
}

// A run is memory that neighbouring allocations take with one check. It ends at the allocation
// pointer, and is filled before anything can collect or raise.
type run struct {
	left   int // bytes
	boxes  int
	inside map[*ir.Var]int32 // how often each variable is a field of those boxes
}

// planRun gathers the allocations from a step on, as far as they can share a check.
func (e *emitter) planRun(let *ir.Let) run {
	r := run{inside: map[*ir.Var]int32{}}
	for ; let != nil; let, _ = let.Body.(*ir.Let) {
		boxes := e.boxesOf(let)
		if boxes == nil {
			if p, ok := let.Op.(*ir.Prim); ok && p.Op.Info().Effect <= ir.Reads && p.Op != ir.Hash && !e.collects(let) {
				continue
			}
			break
		}
		if r.left+bytesOf(boxes) > maxInlineBytes {
			break
		}
		r.left, r.boxes = r.left+bytesOf(boxes), r.boxes+len(boxes)
		for _, b := range boxes {
			for _, field := range b.fields {
				if v, ok := field.(*ir.Var); ok {
					r.inside[v]++
				}
			}
		}
		if boxes[0].maybeFloats {
			break
		}
	}
	return r
}

// allocate makes and fills the boxes of a step, which may hold each other.
func (e *emitter) allocate(let *ir.Let, boxes []box) []operand {
	made := make([]operand, len(boxes))
	if e.f.plain || bytesOf(boxes) > maxInlineBytes {
		e.allocateByCalls(let.Vars, boxes, made)
	} else {
		e.allocateInline(let, boxes, made)
	}
	if boxes[0].maybeFloats {
		made[0] = e.callC("_pml_array_of_literal", ir.Raises, pointer, made[0].value)
	}
	return made
}

func (e *emitter) newBox(address value.Value) operand {
	x := e.made(address, pointer)
	x.allocated = true
	return x
}

// fresh reports whether a store into the box can do without the write barrier.
func (e *emitter) fresh(x operand) bool { return x.allocated && x.defined > e.collected }

func (e *emitter) allocateInline(let *ir.Let, boxes []box, made []operand) {
	if e.run.left == 0 {
		e.run = e.planRun(let)
		e.bump(e.run.left)
	}
	// The run is already taken, so its boxes lie at negative offsets from the allocation pointer.
	end, starts := operand{value: e.currentAP()}, make([]int, len(boxes))
	for i, b := range boxes {
		starts[i] = 1 - e.run.left/wordBytes
		e.run.left -= (1 + b.length()) * wordBytes
		made[i] = e.newBox(e.offset(end.value, starts[i]*wordBytes))
		e.locals[let.Vars[i]] = made[i]
	}
	for i, b := range boxes {
		e.store(i64(header(b.tag, b.length())), e.slot(end, types.I64, starts[i]-1), classBox)
		for j := range b.length() {
			e.initialise(end, starts[i]+j, e.content(b, j))
		}
	}
	for i, v := range let.Vars {
		// Across a collection LLVM could keep only one end of the run, and add the offset later.
		// That holds a lone box in place, but no other.
		if e.run.boxes > 1 && (e.uses[v.ID] > e.run.inside[v] || e.stored[v]) {
			made[i].value = e.launder(made[i].value)
		}
	}
}

// allocateByCalls makes less code than allocateInline, and has no limit of size.
func (e *emitter) allocateByCalls(vars []*ir.Var, boxes []box, made []operand) {
	for i, b := range boxes {
		e.saveAP()
		tag, length := i64(int64(b.tag)), i64(int64(b.length()))
		call := e.invoke("_pml_alloc_unanchored", enum.CallingConvNone, valType, tag, length)
		e.dropAP()
		e.mayCollect()
		made[i] = e.newBox(call)
		e.locals[vars[i]] = made[i]
	}
	for i, b := range boxes {
		if e.copyConstants(made[i], b) {
			continue
		}
		for j := range b.length() {
			if x := e.content(b, j); e.fresh(made[i]) || x.form != pointer || isStatic(x) {
				e.initialise(made[i], j, x)
			} else {
				e.assign(made[i], e.slot(made[i], valType, j), x, classBox, true)
			}
		}
	}
}

// copyConstants fills a long box from static data, if every field is a constant.
func (e *emitter) copyConstants(made operand, b box) bool {
	const long = 8
	isVariable := func(a ir.Atom) bool { _, ok := a.(*ir.Var); return ok }
	if len(b.fields) < long || b.closure != nil || slices.ContainsFunc(b.fields, isVariable) {
		return false
	}
	content := make([]constant.Constant, len(b.fields))
	for i, a := range b.fields {
		if boxed, ok := a.(*ir.Boxed); ok && b.flatten {
			a = boxed.Raw
		}
		content[i] = e.word(a)
	}
	template := constant.NewBitCast(e.address(e.define(nil, "template", structOf(content...), true)), valType)
	e.invoke("memcpy", enum.CallingConvNone, valType, made.value, template, i64(int64(len(content)*wordBytes)))
	return true
}

// content returns one word of a box.
func (e *emitter) content(b box, index int) operand {
	switch {
	case b.flatten:
		return e.field(double, e.atom(b.fields[index]), 0, classImmutable)
	case b.continuation && index == closureCode:
		return operand{value: constant.NewBitCast(e.runtimeData("_pml_continuation_operations", types.I64), valType)}
	case b.closure == nil:
		return e.atom(b.fields[index])
	case index >= closureCaptures:
		return e.atom(b.fields[index-closureCaptures])
	case b.closure.Func == nil:
		return immediate(0)
	case index == closureArity:
		return immediate(int64(len(b.closure.Func.Params)))
	}
	return operand{value: constant.NewBitCast(e.code(e.byFunc[b.closure.Func].asClosure), valType)}
}

func (e *emitter) initialise(base operand, index int, x operand) {
	content := e.inMemory(x)
	e.store(content, e.slot(base, content.Type(), index), classBox)
}

// assembly writes a statement that LLVM can neither see through, drop, nor move past a call.
func (e *emitter) assembly(result types.Type, text, constraints string, args ...value.Value) value.Value {
	assembly := llvm.NewInlineAsm(types.NewPointer(types.NewFunc(result, typesOf(args)...)), text, constraints)
	assembly.SideEffect = true
	call := llvm.NewCall(assembly, args...)
	call.FuncAttrs = []llvm.FuncAttribute{enum.FuncAttrNoUnwind, enum.FuncAttrInaccessibleMemOnly}
	return e.add(call)
}

// launder returns x, as a value that LLVM cannot compute from any other.
func (e *emitter) launder(x value.Value) value.Value { return e.assembly(valType, "", "=r,0", x) }
