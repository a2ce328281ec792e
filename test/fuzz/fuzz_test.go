package fuzz

import (
	"context"
	"strings"
	"testing"
)

func TestSeedFixesProgram(t *testing.T) {
	text := func(seed uint64) string { return Generate(seed, UsualItems).root.String() }
	one, again, other := text(1), text(1), text(2)
	if one != again || one == other {
		t.Errorf("seed 1 repeats its program: %v; seed 2 gives the same: %v", one == again, one == other)
	}
}

func TestEveryRuleIsReached(t *testing.T) {
	used := map[*rule]bool{}
	var visit func(*node)
	visit = func(n *node) {
		used[n.rule] = true
		for _, part := range n.parts {
			visit(part)
		}
	}
	for _, p := range GenerateBatch(1, 1000, UsualItems) {
		visit(p.root)
	}
	for sort, rules := range grammar() {
		for _, r := range rules {
			if !used[r] {
				t.Errorf("no program uses the %s rule for %s: %v", sort, r.result, r.pieces)
			}
		}
	}
}

func TestShrinkKeepsOnlyTheCause(t *testing.T) {
	const cause = "Int64.mul"
	shrunk := 0
	for _, p := range GenerateBatch(1, 60, UsualItems) {
		fails := func() bool { return strings.Contains(p.root.String(), cause) }
		if !fails() {
			continue
		}
		before := len(p.root.String())
		p.Shrink(fails)
		if after := len(p.root.String()); !fails() || after > before/2 {
			t.Errorf("seed %d went from %d bytes to %d:\n%s", p.Seed, before, after, p.root)
		}
		shrunk++
	}
	if shrunk == 0 {
		t.Fatal("no program contains " + cause)
	}
}

// The quick batch. The long one is `make fuzz`.
func TestBuildsAgree(t *testing.T) {
	t.Setenv("POCAML_CHECK", "1")
	ctx := context.Background()
	pocaml, err := BuildCompiler(ctx, t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	h := Hunt{Builds: Builds(ctx, pocaml), Items: UsualItems, Dir: t.TempDir()}
	if found := h.Check(ctx, 1, 10); found != nil {
		t.Errorf("%s\nshrink it with: go run ./test/fuzz/cmd/hunt -programs 10", found)
	}

	plain := h.Builds[0]
	wrong := plain
	wrong.Name, wrong.Prefix = "wrong", plain.Prefix+"let string_of_int n = string_of_int (n + 1) "
	h.Builds = []Build{plain, wrong}
	if found := h.Check(ctx, 1, 2); found == nil || !strings.HasPrefix(found.Fault, "differs") {
		t.Errorf("a build that prints wrong numbers was not caught: %v", found)
	}
}
