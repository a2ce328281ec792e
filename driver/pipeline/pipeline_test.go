package pipeline

import (
	"context"
	"errors"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	"pocaml/internal/diag"
	"pocaml/internal/ir"
)

func newTestJob(ctx context.Context) *Job {
	j := New(fstest.MapFS{}).NewJob("a.ml", nil, Options{})
	j.ctx, j.developer = ctx, developerOptions{}
	return j
}

func TestWhichPassesRun(t *testing.T) {
	nothing := func(*Job) error { return nil }
	reject := func(j *Job) error {
		j.Report(diag.List{diag.Warningf(diag.Code{}, j.Main.Span(0, 0), "doubtful")})
		return nil
	}
	table := []Pass{
		{Name: "a", Run: reject}, {Name: "b", Run: nothing, Recovers: true},
		{Name: "c", Run: nothing, Optional: true}, {Name: "d", Run: nothing, Optional: true}, {Name: "e", Run: nothing},
	}
	for want, set := range map[string]func(*Job){
		"abcde": func(*Job) {},
		"abe":   func(j *Job) { j.NoOptimize = true },
		"abde":  func(j *Job) { j.developer.skip = []string{"c", "e"} },
		"ab":    func(j *Job) { j.Warnings = FatalWarnings },
	} {
		j, ran := newTestJob(t.Context()), ""
		j.OnPass = func(name string) { ran += name }
		set(j)
		if err := j.run(table); ran != want || errors.Is(err, ErrRejected) != (want == "ab") {
			t.Errorf("ran %s with error %v, want %s", ran, err, want)
		}
	}
}

func TestPanicBlamesItsPass(t *testing.T) {
	err := newTestJob(t.Context()).run([]Pass{{Name: "careless", Run: func(j *Job) error {
		j.IR.Closed = true
		return nil
	}}})
	want := regexp.MustCompile(`^internal error in careless: .*nil pointer.* \(pipeline_test.go:\d+\)$`)
	if err == nil || !want.MatchString(err.Error()) {
		t.Errorf("got %v", err)
	}
}

func TestCheckerBlamesThePassBefore(t *testing.T) {
	j := newTestJob(t.Context())
	j.developer.check = true
	err := j.run([]Pass{{Name: "forgetful", GivesIR: true, Run: func(j *Job) error {
		j.IR = &ir.Program{}
		j.IR.Main = &ir.Return{Values: []ir.Atom{j.IR.NewVar("lost", ir.Any)}}
		return nil
	}}})
	if err == nil || !strings.HasPrefix(err.Error(), "internal error after forgetful: ") ||
		!strings.Contains(err.Error(), "lost") {
		t.Errorf("got %v", err)
	}
}

func TestCancellingDoesNotWaitForAPass(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	err := newTestJob(ctx).run([]Pass{{Name: "endless", Run: func(*Job) error {
		cancel()
		<-t.Context().Done()
		return nil
	}}})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestAStageMayNameALaterRun(t *testing.T) {
	c := &Compiler{passes: []Pass{{Name: "a", Dump: dumpIR}, {Name: "b", Dump: dumpIR}, {Name: "a", Dump: dumpIR}}}
	for stage, want := range map[string]int{
		"a": 0, "a:1": 0, "a:2": 2, "b:1": 1, "a:3": -1, "a:0": -1, "a:": -1, "a:x": -1, ":1": -1, "b:2": -1,
	} {
		if got := c.stageIndex(stage); got != want {
			t.Errorf("%s is row %d, want %d", stage, got, want)
		}
	}
}
