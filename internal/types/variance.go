package types

// IsInjective reports whether two equal instances of d have the same i-th argument.
func (d *Decl) IsInjective(i int) bool {
	return d.Kind != Abstract || d.Builtin != NotBuiltin || i < len(d.Injective) && d.Injective[i]
}

// Determined calls f on each variable that can be read back from an instance of t, which stands
// at a position of some variance. With it comes how the variable is sure to vary there.
//
// It is the lower bound to go with Occurrences: an abstract +'a t may vary with 'a, but it may
// also be unit, from which nothing can be read.
func Determined(t *Type, at Variance, f func(*Type, Variance)) {
	type visit struct {
		t  *Type
		at Variance
	}
	seen := map[visit]bool{}
	var walk func(*Type, Variance)
	walk = func(t *Type, at Variance) {
		if t = t.Repr(); seen[visit{t, at}] {
			return
		}
		seen[visit{t, at}] = true
		if t.Flexible() {
			f(t, at)
		}
		for i, arg := range t.Args {
			switch d := t.Decl; {
			case t.Kind == Named && !d.IsInjective(i):
			case at == Invariant:
				walk(arg, Invariant)
			case t.Kind == Named && d.Kind == Abstract && d.Manifest == nil && d.Builtin == NotBuiltin:
				walk(arg, 0)
			default:
				walk(arg, at.within(t.varianceOf(i)))
			}
		}
		if t.Kind == Object {
			t.Children(func(child *Type) { walk(child, at) })
		}
		if t.Kind == Variant {
			for _, tag := range t.Row.Tags {
				if tag.Present && tag.Arg != nil { // an instance may lack the other tags
					walk(tag.Arg, at)
				}
			}
		}
	}
	walk(t, at)
}

// within returns the variance of a part that has the variance inner in a type that has v.
func (v Variance) within(inner Variance) (whole Variance) {
	if inner&Covariant != 0 {
		whole = v
	}
	if inner&Contravariant != 0 {
		whole |= v&Covariant<<1 | v>>1
	}
	return whole
}
