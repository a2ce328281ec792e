package advice

import (
	"slices"
	"sort"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/types"
)

// MissingLet is given an item that has had errors. If a line of it looks like a definition without
// its `let`, they all follow from that, and one message takes their place.
func (r *Reporter) MissingLet(item ast.Item) {
	at, strays := item.Span(), r.file.Strays
	i := sort.Search(len(strays), func(i int) bool { return strays[i].Loc.Start >= at.Start })
	_, isValue := item.(*ast.ValueItem)
	_, isExpr := item.(*ast.EvalItem)
	if !isValue && !isExpr || i == len(strays) || !at.Contains(strays[i].Loc) || r.log.Full() {
		return
	}
	stray := strays[i]
	if stray.Loc.Start == at.Start && r.env.Find(types.Values, stray.Name.Text) != nil {
		return // a comparison, as it seems to be
	}
	r.log.diagnostics = slices.DeleteFunc(r.log.diagnostics, func(d *diag.Diagnostic) bool {
		if at.Contains(d.Span) && d.Severity == diag.Error {
			r.log.errors--
		}
		return at.Contains(d.Span)
	})
	r.ExcuseName(stray.Name.Text)
	r.log.add(diag.MissingLet(stray.Loc))
}
