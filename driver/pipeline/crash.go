package pipeline

import (
	"fmt"
	"path"
	"runtime"
	"runtime/debug"
	"strings"
)

// An InternalError is a bug in the compiler.
type InternalError struct {
	When, Pass string // "in" or "after" which pass
	Detail     string
}

func (e *InternalError) Error() string {
	return fmt.Sprintf("internal error %s %s: %s", e.When, e.Pass, e.Detail)
}

// guard does some work for a pass, and blames the pass for a panic. Passes do not watch for
// cancellation, so it leaves the work to finish unheeded if that comes first.
func (j *Job) guard(pass Pass, work func(*Job) error) error {
	if err := j.ctx.Err(); err != nil {
		return err
	}
	done := make(chan error, 1)
	go func() {
		defer func() {
			if cause := recover(); cause != nil {
				done <- &InternalError{When: "in", Pass: pass.Name, Detail: j.describePanic(cause)}
			}
		}()
		done <- work(j)
	}()
	select {
	case err := <-done:
		if j.ctx.Err() == nil {
			return err
		}
	case <-j.ctx.Done():
		if pass.External {
			<-done
		}
	}
	return j.ctx.Err()
}

// describePanic must be called while the panic's frames are still on the stack.
func (j *Job) describePanic(cause any) string {
	if j.developer.check {
		return fmt.Sprintf("%v\n%s", cause, debug.Stack())
	}
	const ownFrames = 3 // Callers, describePanic and the deferred function
	callers := make([]uintptr, 16)
	frames := runtime.CallersFrames(callers[:runtime.Callers(ownFrames, callers)])
	frame, more := frames.Next()
	for more && !strings.HasPrefix(frame.Function, "pocaml") {
		frame, more = frames.Next()
	}
	summary, _, _ := strings.Cut(fmt.Sprint(cause), "\n")
	return fmt.Sprintf("%.300s (%s:%d)", summary, path.Base(frame.File), frame.Line)
}
