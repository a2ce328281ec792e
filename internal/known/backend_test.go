package known_test

import (
	"os"
	"strconv"
	"strings"
	"testing"
)

func TestEffectDeclaresEveryIntrinsic(t *testing.T) {
	text, err := os.ReadFile("../../stdlib/effect.ml")
	names := entries(t)["Intrinsic"]
	if err != nil || len(names) == 0 {
		t.Fatalf("found %d names: %v", len(names), err)
	}
	for _, name := range names {
		if !strings.Contains(string(text), "= "+strconv.Quote(name)) {
			t.Errorf("Effect has no external %s", name)
		}
	}
}
