package codegen

import "pocaml/internal/ir"

// often stands for any greater number of entries to a function. Below it, optimising code
// outside a loop costs more time than it saves.
const often = 500

// countEntries bounds how often each function is entered.
func (g *generator) countEntries() {
	g.entry.entries, g.apply.entries = 1, 1 // a callback is slow anyway
	for _, f := range g.functions {
		countEntries(f)
	}
}

func countEntries(f *function) int {
	if f.entries > 0 {
		return f.entries
	}
	f.entries = often // which is what a cycle of calls finds
	if f.escapes {
		return often
	}
	sum := 0
	for _, site := range f.callers {
		if site.inLoop {
			return often
		}
		sum += countEntries(site.caller)
	}
	f.entries = min(sum, often)
	return f.entries
}

// measure returns the number of nodes in some code, and whether it has a loop.
func measure(body ir.Expr) (size int, loops bool) {
	ir.Walk(&body, func(at *ir.Expr) {
		size++
		if join, ok := (*at).(*ir.Join); ok && join.Label.Loop {
			loops = true
		}
	})
	return size, loops
}
