package advice

import (
	"slices"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/types"
)

// This file knows the names that are right in OCaml but that Pocaml lacks, so
// that they are never taken for misspellings.

// missingModules are parts of OCaml's distribution.
const missingModules = "CamlinternalFormat CamlinternalMod CamlinternalOO Dynlink Graphics Runtime_events Toploop"

// missingMembers lists, by module, what is left out of OCaml's library.
var missingMembers = map[string]string{
	"Gc": "Memprof", "Obj": "set_tag truncate",
	"MenhirInterpreter": "current_state_number number stack force_reduction production_index find_production " +
		"env_has_default_reduction state_has_default_reduction incoming_symbol items lhs rhs xsymbol symbol",
}

func listed(list, name string) bool { return slices.Contains(strings.Fields(list), name) }

// refuseUnqualified is refuseUnsupported for a name that an open module may have in OCaml.
func (r *Reporter) refuseUnqualified(space types.Namespace, name ast.Name) bool {
	if r.refuseUnsupported("Stdlib", space, name) {
		return true
	}
	return len(r.reported) <= maxHints && slices.ContainsFunc(r.env.OpenModules(), func(m *types.Module) bool {
		m = m.Canonical()
		return m.Role == types.File && m.Span.Valid() && m.Span.File.Library && r.refuseUnsupported(m.Name, space, name)
	})
}

// refuseUnsupported reports a name that a module has in OCaml only, if this is one.
func (r *Reporter) refuseUnsupported(module string, space types.Namespace, name ast.Name) bool {
	switch {
	case space == types.Modules && module == "Stdlib" && listed(missingModules, name.Text):
		r.errorf(name.Loc, "OCaml's module `%s` is not supported", name.Text)
	case space != types.Fields && listed(missingMembers[module], name.Text):
		r.errorf(name.Loc, "OCaml's `%s.%s` is not supported", module, name.Text)
	default:
		return false
	}
	return true
}
