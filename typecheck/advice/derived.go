package advice

import (
	"strings"

	"pocaml/internal/diag"
	"pocaml/internal/source"
)

var ignoredDeriver = diag.Code{Name: "ignored-deriver"}

// TryDerivation runs the check of a derivation that no project asked for, and reports whether it
// passes. If not, its errors become one warning.
func (r *Reporter) TryDerivation(deriver source.Span, check func()) bool {
	failures, first := r.failures, len(r.log.diagnostics)
	var reason diag.Note
	r.Silently(func() {
		check()
		for _, d := range r.log.diagnostics[first:] {
			if d.Severity == diag.Error && reason.Message == "" {
				reason.Span = d.Span
				reason.Message, _, _ = strings.Cut(d.Message, "\n")
			}
		}
	})
	if r.failures == failures {
		return true
	}
	r.failures = failures
	d := r.warnf(ignoredDeriver, deriver, "`%s` cannot be derived here, so it defines nothing", deriver.Text())
	if reason.Message != "" {
		d.Notes = append(d.Notes, reason)
		d.Hintf("every type that this one is made of needs `%s` too", deriver.Text())
	}
	return false
}

// DerivationsDropped warns of a derivation in a program that checks only without any.
func (r *Reporter) DerivationsDropped(deriver source.Span) {
	r.warnf(ignoredDeriver, deriver, "`%s` is not derived, since the program has errors with its derivations",
		deriver.Text()).Hintf("to see them, name the deriver in a `dune` file, as in `(preprocess (pps " +
		"ppx_deriving.std))`")
}
