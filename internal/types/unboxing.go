package types

// Unboxing is the [@@unboxed] of a declaration, shared by all its copies.
//
// Pocaml accepts a signature that disagrees with its module on that attribute. The two must still
// be stored alike, so the type then keeps its box, and so does every type that was matched with it.
type Unboxing struct {
	abandoned bool
	matched   []*Unboxing
}

// IsUnboxed reports whether a value of d is just its one argument or field. The answer is final
// once the whole program is checked.
func (d *Decl) IsUnboxed() bool { return d.Unboxing != nil && !d.Unboxing.abandoned }

// StoreAlike gives two declarations of one type the same representation, now and later.
func StoreAlike(a, b *Decl) {
	if x, y := a.Unboxing, b.Unboxing; !a.IsUnboxed() || !b.IsUnboxed() {
		x.abandon()
		y.abandon()
	} else if x != y {
		x.matched, y.matched = append(x.matched, y), append(y.matched, x)
	}
}

// KeepBox takes back the [@@unboxed] of d.
func KeepBox(d *Decl) { d.Unboxing.abandon() }

func (u *Unboxing) abandon() {
	if u == nil || u.abandoned {
		return
	}
	u.abandoned = true
	for _, other := range u.matched {
		other.abandon()
	}
}

// Unwrapped returns the type of the one argument or field of an unboxed type, in the instance t.
func Unwrapped(t *Type) (content *Type) {
	t.Decl.EachPart(func(part *Type, _ *Field) { content = part })
	params := t.Decl.Params
	if len(t.Decl.Constructors) > 0 {
		params = t.Decl.Constructors[0].Result.Repr().Args // a GADT's has variables of its own
	}
	return substitute(content, params, t.Args, Generic)
}

// Immediacy says whether no value of a type is a box.
type Immediacy uint8

// The degrees, each of which promises more than the one before.
const (
	MaybeBoxed    Immediacy = iota
	ImmediateOn64           // [@@immediate64]
	Immediate               // [@@immediate]
)

// maxUnwrappings ends the look through type t = T of t [@@unboxed].
const maxUnwrappings = 100

// Stored returns the type that t is at run time: it sees through abbreviations and unboxed types.
func Stored(t *Type) *Type {
	t = t.Underlying()
	for n := 0; n < maxUnwrappings && t.Kind == Named && t.Decl.IsUnboxed(); n++ {
		t = Unwrapped(t).Underlying()
	}
	return t
}

// ImmediacyOf returns what the declarations of t promise.
func ImmediacyOf(t *Type) Immediacy {
	t = Stored(t)
	constant := false
	switch d := t.Decl; {
	case t.Kind == Variant:
		constant = t.Row.Closed
		for _, tag := range t.Row.Tags {
			constant = constant && tag.Arg == nil
		}
	case t.Kind != Named:
	case d.Kind == Abstract && d.Builtin == NotBuiltin:
		return d.Immediacy
	default:
		constant = d.Builtin == Int || d.Builtin == Char || d.Kind == Sum && d.Constants == len(d.Constructors)
	}
	if constant {
		return Immediate
	}
	return MaybeBoxed
}
