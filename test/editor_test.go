package test

import (
	"fmt"
	"strings"
	"testing"
)

// TestEditorServer checks the command's wiring. tools/lsp has the tests of the protocol.
func TestEditorServer(t *testing.T) {
	sh := newShell(t, "lib/far.ml", "let x = 'c'").with("PATH=") // it needs no LLVM
	session := func(messages ...string) result {
		var input strings.Builder
		for _, m := range messages {
			fmt.Fprintf(&input, "Content-Length: %d\r\n\r\n%s", len(m), m)
		}
		return sh.input(input.String()).pocaml("lsp", "--stdio", "-I", "lib")
	}
	r := session(`{"id": 1, "method": "initialize", "params": {}}`,
		`{"method": "textDocument/didOpen",
			"params": {"textDocument": {"uri": "untitled:1", "text": "let n = Far.x + 1"}}}`,
		`{"id": 2, "method": "shutdown"}`, `{"method": "exit"}`)
	if !strings.Contains(r.exits(0).quietly().stdout, "`char`") {
		t.Errorf("the type error is not among %s", r.stdout)
	}
	session(`{"method": "exit"}`).exits(1).says("before `shutdown`")
	sh.pocaml("lsp", "main.ml").exits(2).says("takes only `-I DIR`")
}
