package lower

import (
	"pocaml/internal/ir"
	"pocaml/internal/known"
)

// sharing is the part of a lowerer that only a session uses.
type sharing struct {
	slots int
	// commit runs before the next program is lowered, and undo if this one is never run.
	commit, undo []func()
	offers       []*offer
}

// onUndo notes how to take back a change, if this is a session.
func (l *lowerer) onUndo(undo func()) {
	if l.sharing != nil {
		l.sharing.undo = append(l.sharing.undo, undo)
	}
}

func (l *lowerer) onCommit(commit func()) { l.sharing.commit = append(l.sharing.commit, commit) }

// share stores a module-level value for later phrases, if this is a session, and returns b.
func (g *gen) share(b *binding) *binding {
	if _, immediate := b.atom.(ir.Int); g.sharing == nil || !g.global || immediate {
		return b
	}
	l, slot := g.lowerer, ir.Int(g.sharing.slots)
	l.sharing.slots++
	store := &ir.CCall{Name: known.SessionStore, Args: []ir.Atom{slot, b.atom}, Effect: ir.Writes}
	store.Observes = []*ir.Shape{ir.Any} // a later phrase may compare any part of it with ==
	g.Value(ir.Imm, store)
	l.onCommit(func() { l.unload(b, slot) })
	return b
}

// unload makes b stand for a stored value, which each program that uses it loads once.
func (l *lowerer) unload(b *binding, slot ir.Int) {
	b.atom, b.scheme, b.twins = nil, nil, nil
	b.pending = func() *binding {
		l.shelves[0].add(l, context{}, func(g *gen) {
			v := g.Value(ir.Any, &ir.CCall{Name: known.SessionLoad, Args: []ir.Atom{slot}, Effect: ir.Reads})
			v.Global = true
			b.atom, b.pending = v, nil
		})
		again := func() { l.unload(b, slot) }
		l.onCommit(again)
		l.onUndo(again)
		return b
	}
}

// An offer is a group of library functions that a program is about to store. They have no state,
// so a later program may as well lower them again. That is better for small ones, which it can
// then inline and specialise, and for those that lowering looked at but nothing calls, such as
// the general form of Printf.printf: storing them would mean compiling them.
type offer struct {
	*deferred
	funcs  []*ir.Func
	stores []*ir.Let
	used   bool
}

// worthStoring is the size, in nodes, from which a group is compiled only once.
const worthStoring = 32

// offer notes the code of a library definition, if that only defines and stores functions.
func (d *deferred) offer(code ir.Expr) {
	group, ok := code.(*ir.LetRec)
	if d.sharing == nil || !ok || len(group.Funcs) != len(d.ids) {
		return
	}
	o := &offer{deferred: d, funcs: group.Funcs}
	for rest := group.Body; rest != nil; {
		let, ok := rest.(*ir.Let)
		if !ok {
			return
		}
		if call, ok := let.Op.(*ir.CCall); !ok || call.Name != known.SessionStore {
			return
		}
		o.stores, rest = append(o.stores, let), let.Body
	}
	d.sharing.offers = append(d.sharing.offers, o)
}

func (o *offer) small() bool {
	size := 0
	for _, f := range o.funcs {
		if f.Inline == ir.InlineNever {
			return false
		}
		ir.WalkAll(&f.Body, func(*ir.Expr) { size++ })
	}
	return size < worthStoring
}

// withdrawOffers takes the stores that are not worth making out of the finished program.
func (l *lowerer) withdrawOffers(kept []ir.Atom) {
	l.markUsedOffers(kept)
	withdrawn := map[ir.Expr]*ir.Let{}
	for _, o := range l.sharing.offers {
		if o.used && !o.small() {
			continue
		}
		for _, store := range o.stores {
			withdrawn[store] = store
		}
		l.onCommit(o.forget)
	}
	ir.Walk(&l.program.Main, func(at *ir.Expr) {
		for withdrawn[*at] != nil {
			*at = withdrawn[*at].Body
		}
	})
}

// markUsedOffers finds the offers that the rest of the program, or one of some atoms, leads to.
func (l *lowerer) markUsedOffers(roots []ir.Atom) {
	offered, stores := map[*ir.Func]*offer{}, map[ir.Expr]bool{}
	for _, o := range l.sharing.offers {
		for _, f := range o.funcs {
			offered[f] = o
		}
		for _, store := range o.stores {
			stores[store] = true
		}
	}
	work := []*ir.Expr{&l.program.Main}
	use := func(a *ir.Atom) {
		if v, ok := (*a).(*ir.Var); ok && offered[v.Func] != nil && !offered[v.Func].used {
			offered[v.Func].used = true
			for _, f := range offered[v.Func].funcs {
				work = append(work, &f.Body)
			}
		}
	}
	for i := range roots {
		use(&roots[i])
	}
	for i := 0; i < len(work); i++ {
		ir.Walk(work[i], func(at *ir.Expr) {
			if group, ok := (*at).(*ir.LetRec); ok && offered[group.Funcs[0]] == nil {
				for _, f := range group.Funcs {
					work = append(work, &f.Body)
				}
			} else if !stores[*at] {
				ir.Operands(*at, use)
			}
		})
	}
}

// forget has the functions lowered again when they are next used, by their own names or others.
func (o *offer) forget() {
	lowered := make([]*binding, len(o.ids))
	for i, id := range o.ids {
		lowered[i] = o.scope.idents[id]
	}
	o.postpone()
	for i, id := range o.ids {
		*lowered[i] = *o.scope.idents[id]
	}
}
