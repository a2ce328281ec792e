package types

import (
	"slices"
	"strings"

	"pocaml/internal/ast"
)

// External is what the declaration of an external says beside its type and first name.
type External struct {
	Native  string // the second name, or ""
	Raw     []bool // for each parameter and then the result: it is [@unboxed] or [@untagged]
	NoAlloc bool
}

// Equal reports whether two externals, of which either may be nil, are called in the same way.
func (x *External) Equal(y *External) bool {
	return x == y ||
		x != nil && y != nil && x.Native == y.Native && x.NoAlloc == y.NoAlloc && slices.Equal(x.Raw, y.Raw)
}

// Text returns what follows the colon in the declaration of an external of type t.
func (x *External) Text(p *Printer, t *Type, primitive string) string {
	text := x.typeText(p, t) + ` = "` + primitive + `"`
	if x != nil && x.Native != "" {
		text += ` "` + x.Native + `"`
	}
	if x != nil && x.NoAlloc {
		text += " [@@noalloc]"
	}
	return text
}

func (x *External) typeText(p *Printer, t *Type) string {
	if x == nil || !slices.Contains(x.Raw, true) {
		return p.Type(t)
	}
	p.Prepare(t)
	var parts []string
	for i, raw := range x.Raw {
		part, label := t, Label{}
		if t = t.Head(); i < len(x.Raw)-1 && t.Kind == Arrow {
			part, label, t = t.Args[0], t.Label(), t.Args[1]
		}
		text := p.text(part, inParam)
		switch {
		case label.Kind == ast.Optional:
			text = "?" + label.Name + ":" + p.text(part.Head().Args[0], inParam)
		case raw && ImmediacyOf(part) == MaybeBoxed:
			text = "(" + text + " [@unboxed])"
		case raw:
			text = "(" + text + " [@untagged])"
		}
		if label.Kind == ast.Labelled {
			text = label.Name + ":" + text
		}
		parts = append(parts, text)
	}
	return strings.Join(parts, " -> ")
}
