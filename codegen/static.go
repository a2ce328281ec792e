package codegen

import (
	"fmt"

	llvm "github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/constant"
	"github.com/llir/llvm/ir/enum"
	"github.com/llir/llvm/ir/types"

	"pocaml/internal/ir"
)

// A datum is a piece of static data. The first part that uses it defines it.
type datum struct{ definition *llvm.Global }

func (p *part) define(key any, name string, content constant.Constant, immutable bool) *datum {
	global := p.module.NewGlobalDef(p.newSymbol(name), content)
	global.Linkage, global.Immutable, global.Align = enum.LinkageInternal, immutable, wordBytes
	p.declared[global.Name()] = global
	d := &datum{global}
	if key != nil {
		p.data[key] = d
	}
	return d
}

// address returns a datum's address in this part.
func (p *part) address(d *datum) *llvm.Global {
	def := d.definition
	if p.declared[def.Name()] == nil {
		def.Linkage, def.Visibility = enum.LinkageNone, enum.VisibilityHidden
		global := p.module.NewGlobal(def.Name(), def.ContentType)
		global.Linkage, global.Visibility = enum.LinkageExternal, enum.VisibilityHidden
		global.Immutable, global.TLSModel, global.Align = def.Immutable, def.TLSModel, def.Align
		p.declared[def.Name()] = global
	}
	return p.declared[def.Name()].(*llvm.Global)
}

// variable returns the storage of a Global variable.
func (p *part) variable(v *ir.Var) *llvm.Global {
	if p.data[v] == nil {
		f := formOf(v.Shape)
		d := p.define(v, "global."+v.Name, constant.NewZeroInitializer(f.typ()), false)
		if f == pointer {
			p.roots = append(p.roots, d)
		}
	}
	return p.address(p.data[v])
}

type bufferKey struct{}

// buffer returns the memory for arguments and results that fit no register. It is not a root, so
// its reader empties it before anything else.
func (e *emitter) buffer() operand {
	if e.migrates() {
		words := i64(int64(e.bufferWords))
		return operand{value: e.invoke("_pml_argument_buffer", enum.CallingConvNone, valType, words)}
	}
	if e.data[bufferKey{}] == nil {
		zeros := constant.NewZeroInitializer(types.NewArray(uint64(e.bufferWords), valType))
		if d := e.define(bufferKey{}, "buffer", zeros, false); e.domains {
			d.definition.TLSModel = enum.TLSModelGeneric
		}
	}
	return operand{value: constant.NewBitCast(e.address(e.data[bufferKey{}]), valType)}
}

// site returns the C string that names a place in the source.
func (p *part) site(at *ir.Site) constant.Constant {
	return p.cString(fmt.Sprintf("%s:%d", at.File, at.Line))
}

func (p *part) cString(text string) constant.Constant {
	if p.data[text] == nil {
		p.define(text, "site", constant.NewCharArrayFromString(text+"\x00"), true)
	}
	return constant.NewBitCast(p.address(p.data[text]), valType)
}

// static returns the value of a constant that is a box.
func (p *part) static(a ir.Atom) constant.Constant {
	var key any = a
	switch a := a.(type) {
	case *ir.Site:
		return p.site(a)
	case *ir.StaticClosure:
		key = a.Func
	case *ir.Exception:
		if a.Predefined {
			return boxAt(p.runtimeData("_pml_exn_"+a.Name, types.NewArray(3, types.I64)))
		}
	case *ir.Block:
		if len(a.Fields) == 0 {
			return boxAt(p.runtimeData("_pml_empty_array", types.NewArray(2, types.I64)))
		}
	}
	if p.data[key] == nil {
		name, words := p.layOut(a)
		// Bytes.unsafe_of_string lets a program write to a literal, and that must not crash.
		_, writable := a.(*ir.String)
		p.define(key, name, structOf(words...), !writable)
	}
	return boxAt(p.address(p.data[key]))
}

// layOut returns a name for a static box, and its header and content.
func (p *part) layOut(a ir.Atom) (string, []constant.Constant) {
	box := func(tag, length int, content ...constant.Constant) []constant.Constant {
		return append([]constant.Constant{i64(header(tag, length))}, content...)
	}
	switch a := a.(type) {
	case *ir.Block:
		return "block", box(a.Tag, len(a.Fields), words(p, a.Fields)...)
	case *ir.FloatBlock:
		return "floats", box(tagFloatArray, len(a.Fields), words(p, a.Fields)...)
	case *ir.Boxed:
		fields := numberFields(a.Shape, a.Raw)
		return "number", box(numberTag(a.Shape), len(fields), words(p, fields)...)
	case *ir.String:
		padded := make([]byte, (len(a.Text)/wordBytes+1)*wordBytes)
		copy(padded, a.Text)
		return "string", box(tagString, len(a.Text), constant.NewCharArray(padded))
	case *ir.Exception:
		p.exceptions++
		id := p.word(ir.Int(p.exceptions))
		return "exception." + a.Name, box(tagException, 2, p.static(&ir.String{Text: a.Name}), id)
	case *ir.StaticClosure:
		code := p.code(p.byFunc[a.Func].asClosure)
		return "closure." + a.Func.Var.Name, box(tagClosure, 2, code, p.word(ir.Int(len(a.Func.Params))))
	}
	panic(fmt.Sprintf("%T is not a static box", a))
}

func words[A ir.Atom](p *part, atoms []A) []constant.Constant {
	words := make([]constant.Constant, len(atoms))
	for i, a := range atoms {
		words[i] = p.word(a)
	}
	return words
}

// word returns a constant as it lies in memory.
func (p *part) word(a ir.Atom) constant.Constant {
	switch a := a.(type) {
	case ir.Int:
		return i64(int64(a)<<1 | 1)
	case ir.Word:
		return i64(int64(a))
	case ir.Double:
		return i64(int64(a))
	}
	return p.static(a)
}

// boxAt returns the box whose header is at the start of a global.
func boxAt(global *llvm.Global) constant.Constant {
	return &constant.ExprGetElementPtr{
		ElemType: types.I8, Src: constant.NewBitCast(global, valType),
		Indices: []constant.Constant{i64(wordBytes)}, Typ: valType, InBounds: true,
	}
}
