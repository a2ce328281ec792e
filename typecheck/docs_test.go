package typecheck_test

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

// TestMessagesPage checks that each program in docs/messages.md gets the messages shown after it.
func TestMessagesPage(t *testing.T) {
	page, err := os.ReadFile("../docs/messages.md")
	if err != nil {
		t.Fatal(err)
	}
	examples := regexp.MustCompile("(?s)```ocaml\n(.*?)```\n```text\n(.*?)```").FindAllStringSubmatch(string(page), -1)
	if len(examples) == 0 || len(examples) != strings.Count(string(page), "```ocaml") {
		t.Fatal("every program on the page must be followed by its messages")
	}
	for _, example := range examples {
		_, diagnostics := check(newSession(), example[1])
		if got := render(diagnostics); strings.TrimSpace(got) != strings.TrimSpace(example[2]) {
			t.Errorf("%s\ngives:\n%s\nbut the page shows:\n%s", example[1], got, example[2])
		}
	}
}
