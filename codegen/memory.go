package codegen

import (
	llvm "github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/constant"
	"github.com/llir/llvm/ir/enum"
	"github.com/llir/llvm/ir/types"
	"github.com/llir/llvm/ir/value"

	"pocaml/internal/ir"
)

// memory emits a primitive that reads or writes a box.
func (e *emitter) memory(let *ir.Let, p *ir.Prim, args []operand) operand {
	box := args[0]
	switch p.Op {
	case ir.Tag:
		return e.tag(box)
	case ir.ArrayLength, ir.StringLength:
		return e.made(e.add(llvm.NewLShr(e.field(word, box, -1, classHeader).value, i64(lengthShift))), untagged)
	case ir.Field, ir.FloatField, ir.Unbox:
		return e.field(formOf(let.Vars[0].Shape), box, p.Index, classImmutable)
	case ir.BigWord, ir.BigLoad, ir.BigStore:
		return e.bigarray(p, args)
	case ir.Captured:
		return e.field(formOf(let.Vars[0].Shape), box, closureCaptures+p.Index, classImmutable)
	case ir.MutableField:
		f := formOf(let.Vars[0].Shape)
		return e.loadShared(f, e.slot(box, f.typ(), p.Index), classMutable.at(p.Index), enum.AtomicOrderingMonotonic)
	case ir.MutableFloatField:
		return e.field(double, box, p.Index, classFloat.at(p.Index))
	case ir.SetFloatField:
		e.store(args[1].value, e.slot(box, types.Double, p.Index), classFloat.at(p.Index))
	case ir.SetField, ir.Patch:
		c, x := classMutable.at(p.Index), e.immediateIfKnown(args[1], p.Args[1])
		if p.Op == ir.Patch {
			c = classBox
		}
		e.assign(box, e.slot(box, e.inMemory(x).Type(), p.Index), x, c, p.Op == ir.SetField)
	default:
		e.keepAlive(box, args[1])
		return e.indexed(let, p, args)
	}
	return operand{}
}

// immediateIfKnown returns the operand of an atom, as an integer if its shape allows.
func (e *emitter) immediateIfKnown(x operand, a ir.Atom) operand {
	if x.form == pointer && ir.ShapeOf(a).Kind == ir.KindImm {
		return e.made(e.as(x, word), word)
	}
	return x
}

// inMemory returns an operand's value in a form that can be stored.
func (e *emitter) inMemory(x operand) value.Value {
	if x.small() {
		return e.as(x, word)
	}
	return x.value
}

func isStatic(x operand) bool {
	_, ok := x.value.(constant.Constant)
	return ok
}

// assign stores a value in a slot of a box, behind the write barrier if it needs one. The slot
// has the type of inMemory(x).
func (e *emitter) assign(box operand, slot value.Value, x operand, c class, visible bool) {
	if x.form == pointer && !isStatic(x) && !e.fresh(box) {
		flags := e.add(llvm.NewAnd(e.headerByte(box, flagsOffset), constant.NewInt(types.I8, flagWatched)))
		e.rarelyDo(e.add(llvm.NewICmp(enum.IPredNE, flags, constant.NewInt(types.I8, 0))), func() {
			e.rarelyDo(e.isBox(x), func() {
				e.invoke("_pml_remember", enum.CallingConvPreserveMost, types.Void, e.as(box, pointer), slot)
			})
		})
	}
	e.storeShared(e.inMemory(x), slot, c, visible)
}

func (e *emitter) isBox(x operand) value.Value {
	return e.add(llvm.NewICmp(enum.IPredEQ, e.add(llvm.NewAnd(e.as(x, word), i64(1))), i64(0)))
}

func (e *emitter) headerByte(box operand, offset int) value.Value {
	return e.loadBytes(types.I8, e.offset(e.as(box, pointer), offset), classHeader)
}

func (e *emitter) tag(box operand) operand {
	return e.made(e.add(llvm.NewZExt(e.headerByte(box, tagOffset), types.I64)), untagged)
}

// cast returns an address as a pointer to some type.
func (e *emitter) cast(address value.Value, to types.Type) value.Value {
	if address.Type().(*types.PointerType).ElemType == to {
		return address
	}
	if c, ok := address.(constant.Constant); ok {
		return constant.NewBitCast(c, types.NewPointer(to))
	}
	return e.once(fact{address, to}, func() operand {
		return operand{value: e.add(llvm.NewBitCast(address, types.NewPointer(to)))}
	}).value
}

// index returns the address of an element of a box, seen as an array of some type.
func (e *emitter) index(box operand, element types.Type, index value.Value) value.Value {
	base := e.cast(e.as(box, pointer), element)
	return e.add(&llvm.InstGetElementPtr{
		ElemType: element, Src: base, Indices: []value.Value{index}, Typ: base.Type(), InBounds: true,
	})
}

// slot returns the address of a word at a fixed place in a box.
func (e *emitter) slot(box operand, element types.Type, index int) value.Value {
	if index == 0 {
		return e.cast(e.as(box, pointer), element)
	}
	return e.index(box, element, i64(int64(index)))
}

func (e *emitter) field(f form, box operand, index int, c class) operand {
	return e.load(f, e.slot(box, f.typ(), index), c)
}

func (e *emitter) load(f form, address value.Value, c class) operand {
	return e.made(e.add(&llvm.InstLoad{ElemType: f.typ(), Src: address, Align: wordBytes, Metadata: e.access(c)}), f)
}

// loadBytes loads from an address that need not be aligned.
func (e *emitter) loadBytes(t types.Type, address value.Value, c class) value.Value {
	return e.add(&llvm.InstLoad{ElemType: t, Src: address, Align: 1, Metadata: e.access(c)})
}

func (e *emitter) store(v, address value.Value, c class) *llvm.InstStore {
	store := &llvm.InstStore{Src: v, Dst: address, Align: wordBytes, Metadata: e.access(c)}
	e.add(store)
	return store
}

// loadShared loads a word that another domain may be writing. If it is a box, then whatever was
// written before it was stored must be seen: its content, and the globals that a closure reads.
// x86-64 keeps loads in order anyway, so there LLVM need not be held back.
func (e *emitter) loadShared(f form, address value.Value, c class, ordering enum.AtomicOrdering) operand {
	x := e.load(f, address, c)
	if e.domains {
		load := x.value.(*llvm.InstLoad)
		load.Atomic, load.Ordering = true, ordering
		if f == pointer && c != classLimit && e.Arch == "arm64" {
			load.Ordering = enum.AtomicOrderingAcquire
		}
	}
	return x
}

// storeShared stores a word that is visible, if so marked, to other domains. They must see the
// content of a box no later than its address.
func (e *emitter) storeShared(v, address value.Value, c class, visible bool) {
	store := e.store(v, address, c)
	if e.domains && visible {
		store.Atomic, store.Ordering = true, enum.AtomicOrderingMonotonic
		if v.Type() == valType {
			store.Ordering = enum.AtomicOrderingRelease
		}
	}
}
