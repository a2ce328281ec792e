package optimize

import "pocaml/internal/ir"

// Sites makes an exception from the library report the line of the user's call. A library function that
// may raise has no place of its own, so its caller records one first.
//
//	x = List.hd(l)   at line 7      =>      set_site line 7; x = List.hd(l)
//
// If the function runs the user's code in between, it saves the place and restores it. The row comes last,
// since library code that is inlined takes the line of the call and needs no such step.
func Sites(p *ir.Program) {
	all := functions(p)
	borrows := spread(all, raisesUnplaced, func(call ir.Expr) bool { return ir.SiteOf(call) == nil })
	overwrites := spread(all, func(e ir.Expr) bool {
		return ir.SiteOf(e) != nil || ir.CallOf(e) != nil && calleeOf(e) == nil
	}, func(ir.Expr) bool { return true })
	needsSite := func(e ir.Expr) bool {
		_, raise := e.(*ir.Raise)
		return borrows[calleeOf(e)] || raisesInC(e) || raise && raisesUnplaced(e)
	}
	record := func(body *ir.Expr, saved *ir.Var) {
		for _, at := range nodesOf(body, withoutRepeats(needsSite)) {
			if site := ir.SiteOf(*at); site != nil {
				insertBefore(p, at, func(b *ir.Builder) { b.Prim(ir.SetSite, site) })
			} else if saved != nil {
				insertBefore(p, at, func(b *ir.Builder) { b.Prim(ir.SetSite, saved) })
			}
		}
	}
	record(&p.Main, nil)
	for _, f := range all {
		if !borrows[f] || !overwrites[f] {
			record(&f.Body, nil)
			continue
		}
		saved := p.NewVar("site", ir.Any)
		record(&f.Body, saved)
		f.Body = &ir.Let{Vars: []*ir.Var{saved}, Op: &ir.Prim{Op: ir.GetSite}, Body: f.Body}
	}
}

// withoutRepeats narrows a test, which must see the nodes in order, so that it passes over a C
// call whose site has just been recorded for another.
func withoutRepeats(needsSite func(ir.Expr) bool) func(ir.Expr) bool {
	var recorded *ir.Site
	return func(e ir.Expr) bool {
		let, prim := primAt(e)
		needed := needsSite(e) && (recorded == nil || ir.SiteOf(e) != recorded)
		if raisesInC(e) {
			recorded = let.At
		} else if let == nil || ir.CallOf(e) != nil || prim != nil && prim.Op == ir.SetSite {
			recorded = nil
		}
		return needed
	}
}

// raisesInC reports whether a step calls C code that may raise.
func raisesInC(e ir.Expr) bool {
	let, prim := primAt(e)
	if prim != nil {
		return isStructural(prim.Op) && prim.Op != ir.Hash
	}
	if let == nil {
		return false
	}
	call, ok := let.Op.(*ir.CCall)
	return ok && call.Effect == ir.Raises
}

// raisesUnplaced reports whether a node may raise a new exception and has no site.
func raisesUnplaced(e ir.Expr) bool {
	if ir.SiteOf(e) != nil {
		return false
	}
	raise, ok := e.(*ir.Raise)
	_, prim := primAt(e)
	return ok && !raise.Again || raisesInC(e) || prim != nil && prim.Op.Info().Effect == ir.Raises
}

// spread returns the functions that have a node for which seed holds, or that reach such a
// function through direct calls for which follow holds.
func spread(all []*ir.Func, seed, follow func(ir.Expr) bool) map[*ir.Func]bool {
	callers := map[*ir.Func][]*ir.Func{}
	var work []*ir.Func
	for _, f := range all {
		ir.Walk(&f.Body, func(at *ir.Expr) {
			if seed(*at) {
				work = append(work, f)
			}
			if callee := calleeOf(*at); callee != nil && follow(*at) {
				callers[callee] = append(callers[callee], f)
			}
		})
	}
	found := map[*ir.Func]bool{}
	for len(work) > 0 {
		f := work[len(work)-1]
		if work = work[:len(work)-1]; !found[f] {
			found[f], work = true, append(work, callers[f]...)
		}
	}
	return found
}
