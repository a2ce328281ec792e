package advice

import (
	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/types"
)

// This file warns of the library's names that have come or gone.

var removedName = diag.Code{Number: 3, Name: "deprecated"}

// Removed warns of a name that OCaml no longer has.
func (r *Reporter) Removed(name ast.Name, item types.Item) {
	r.warnf(removedName, name.Loc, "OCaml 5 removed the %v `%s`", types.KeyOf(item).Space, name.Text).Hint =
		item.About().Replacement
}

// OldMeaning warns of a name that keeps its earlier meaning, though a module has brought another.
func (r *Reporter) OldMeaning(name ast.Name, newer types.Item) {
	d := r.laxf(name.Loc, "this `%s` is not the one that the library brings here, with which the program has errors",
		name.Text)
	if at := newer.About().Span; at.Valid() {
		d.Notef(at, "OCaml would take this one")
	}
	d.Hintf("write the name with its module, as in `Stdlib.stdout`, or open less")
}
