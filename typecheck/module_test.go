package typecheck_test

import (
	"strings"
	"testing"
)

// TestModules checks the verdict on each case: OCaml accepts those marked ok, and refuses the
// others, of which those marked lax are safe and get a warning.
func TestModules(t *testing.T) {
	for _, c := range readCases(t, "modules.txt") {
		title, text, _ := strings.Cut(c, "\n")
		want, _, _ := strings.Cut(title, ":")
		_, diagnostics := check(newSession(), text)
		got := "ok"
		if diagnostics.HasErrors() {
			got = "error"
		} else if strings.Contains(render(diagnostics), "[not-ocaml]") {
			got = "lax"
		}
		if got != want {
			t.Errorf("%s\nthe verdict is %s\n%s", title, got, render(diagnostics))
		}
	}
}
