package typed

import "fmt"

// Children calls f on each expression directly inside e, those in its modules
// included.
func Children(e Expr, f func(Expr)) {
	w := walker(f)
	switch e := e.(type) {
	case *Let:
		w.bindings(e.Bindings)
		f(e.Body)
	case *LetItem:
		w.item(e.Item)
		f(e.Body)
	case *Fun:
		for _, param := range e.Params {
			w.each(param.Default)
		}
		f(e.Body)
	case *Apply:
		f(e.Fn)
		w.each(e.Args...)
	case *Match:
		f(e.Scrutinee)
		w.arms(e.Arms)
		w.arms(e.Handlers)
		w.effects(e.Effects)
	case *Try:
		f(e.Body)
		w.arms(e.Handlers)
		w.effects(e.Effects)
	case *Tuple:
		w.each(e.Items...)
	case *Construct:
		w.each(e.Args...)
	case *Variant:
		w.each(e.Arg)
	case *List:
		w.each(e.Items...)
	case *Array:
		w.each(e.Items...)
	case *Record:
		w.each(e.From)
		w.each(e.Fields...)
	case *Field:
		f(e.Record)
	case *AtomicLoc:
		f(e.Record)
	case *SetField:
		w.each(e.Record, e.Value)
	case *If:
		w.each(e.Cond, e.Then, e.Else)
	case *Sequence:
		w.each(e.Items...)
	case *While:
		w.each(e.Cond, e.Body)
	case *For:
		w.each(e.From, e.To, e.Body)
	case *Assert:
		f(e.Cond)
	case *Lazy:
		f(e.Body)
	case *Pack:
		w.module(e.Module)
	case nil, *Bad, *Literal, *Format, *Var, *ExtensionConstructor:
	case ObjectExpr:
		w.each(e.Parts()...)
	default:
		panic(fmt.Sprintf("unknown expression %T", e))
	}
}

type walker func(Expr)

func (w walker) each(list ...Expr) {
	for _, e := range list {
		if e != nil {
			w(e)
		}
	}
}

func (w walker) bindings(list []*Binding) {
	for _, b := range list {
		w(b.Expr)
	}
}

func (w walker) arms(list []*Arm) {
	for _, arm := range list {
		w.each(arm.Guard, arm.Body)
	}
}

func (w walker) effects(list []*EffectArm) {
	for _, arm := range list {
		w.each(arm.Guard, arm.Body)
	}
}

func (w walker) item(item Item) {
	switch item := item.(type) {
	case *ValueItem:
		w.bindings(item.Bindings)
	case *ModuleItem:
		w.module(item.Module)
	case *RecModulesItem:
		for _, m := range item.Modules {
			w.module(m.Module)
		}
	case *ClassItem:
		w.each(item.Parts()...)
	case *IncludeItem:
		w.module(item.Module)
	}
}

func (w walker) module(m Module) {
	switch m := m.(type) {
	case *Struct:
		for _, item := range m.Items {
			w.item(item)
		}
	case *Functor:
		w.module(m.Body)
	case *ModuleApply:
		w.module(m.Functor)
		w.module(m.Arg)
	case *Seal:
		w.module(m.Module)
	case *Unpack:
		w(m.Expr)
	}
}
