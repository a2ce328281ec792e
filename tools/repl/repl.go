// Package repl is the top level: it reads phrases from standard input, and answers them.
//
// A phrase goes through the compiler's own passes into a shared object, which a host process
// loads and runs (builtins/control/session.c). The host has the same standard streams, and prints the
// answers itself, so they come in order with whatever the phrase prints. This process holds the
// types and the names, and the host holds the values.
package repl

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"golang.org/x/term"

	"pocaml/driver/pipeline"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/parse"
)

// Config is what the command line chooses.
type Config struct {
	pipeline.Options
	Compiler *pipeline.Compiler
	Folder   string // whose project phrases see; if empty, they see the working folder's, but run none of its rules
	Version  string // for the greeting
	Colour   bool   // in messages
}

// An Exit is the error by which Run asks for an exit status, when all has been said.
type Exit int

func (e Exit) Error() string { return fmt.Sprint("exit status ", int(e)) }

// errInterrupted says that Ctrl-C has stopped what was being done.
var errInterrupted = errors.New("interrupted")

// A repl is what outlasts a host.
type repl struct {
	Config
	signals  *signals
	input    input
	compiler *pipeline.Session
	*session
}

// Run reads and answers phrases until the input ends or a phrase exits.
func Run(config Config) error {
	terminal := term.IsTerminal(int(os.Stdin.Fd()))
	r := &repl{Config: config, signals: watchSignals(terminal)}
	defer r.signals.stop()
	if terminal {
		fmt.Printf("Pocaml %s. End each phrase with ;; and type #help for help.\n\n", r.Version)
	}
	if terminal && canEdit() {
		r.input = newEditor(r.complete)
	} else {
		r.input = &stream{prompts: terminal}
	}
	defer r.input.close()
	err := r.serve(terminal)
	if fatal := r.signals.fatal(); fatal != nil {
		return fatal
	}
	return err
}

func (r *repl) serve(terminal bool) (err error) {
	if r.compiler, err = r.Compiler.OpenSession(r.signals.alive, r.Options); err != nil {
		return err
	}
	defer r.compiler.Close()
	notice := time.AfterFunc(time.Second, func() {
		if terminal {
			fmt.Fprint(os.Stderr, "Building the runtime, which is done only once.\n\n")
		}
	})
	err = r.start()
	if notice.Stop(); err != nil {
		return err
	}
	defer func() { r.host.kill() }()
	if err = r.loop(); errors.Is(err, io.EOF) {
		return r.host.finish(r.signals.alive)
	}
	return err
}

// loop returns io.EOF if the user has had enough.
func (r *repl) loop() error {
	var pending strings.Builder // the start of a phrase
	for {
		if err := r.compiler.Prepare(); err != nil {
			return err
		}
		text, err := r.read(pending.Len() > 0)
		ended := errors.Is(err, io.EOF)
		if err == nil || ended {
			if pending.WriteString(text); pending.Len() > source.MaxSize {
				return fmt.Errorf("a phrase may be at most %d MB", source.MaxSize>>20)
			}
			// Only a line with a ;; can end a phrase, which spares lexing a long one again and again.
			if !ended && !strings.Contains(text, ";;") && pending.Len() > len(text) {
				continue
			}
			text, err = r.evalAll(pending.String(), ended)
			pending.Reset()
			pending.WriteString(text)
		}
		switch {
		case errors.Is(err, errInterrupted):
			pending.Reset()
		case err != nil:
			return err
		case ended:
			return io.EOF
		}
	}
}

// read waits for more input, unless a signal ends the session first.
func (r *repl) read(continuing bool) (text string, _ error) {
	ctx, done := r.signals.interruptible(nil)
	defer done()
	return r.input.read(ctx, continuing)
}

// evalAll answers the whole phrases in a text, and returns the start of the next. At the end of
// the input, that needs no ;; either.
func (r *repl) evalAll(text string, ended bool) (rest string, _ error) {
	for !isBlank(text) {
		end := parse.PhraseEnd(text)
		if end < 0 && !ended {
			return text, nil
		} else if end < 0 {
			end = len(text)
		}
		if err := r.evalOrRecover(text[:end]); err != nil {
			return "", err
		}
		text = strings.TrimLeft(text[end:], " \t\r\n")
	}
	return "", nil
}

// evalOrRecover answers a phrase, and deals with whatever the session can survive.
func (r *repl) evalOrRecover(phrase string) error {
	err := r.eval(phrase)
	_, exited := errors.AsType[Exit](err)
	switch {
	case r.signals.fatal() != nil:
		return r.signals.fatal()
	case err == nil || exited || errors.Is(err, io.EOF) || errors.Is(err, errInterrupted):
		return err
	case errors.Is(err, context.Canceled): // before the phrase could run
		fmt.Println("Interrupted.")
		return errInterrupted
	}
	r.complain(diag.List{{Message: err.Error()}})
	if _, crashed := errors.AsType[*crash](err); crashed {
		return r.start()
	}
	return nil
}

// complain prints errors and warnings, as -w has it, and reports whether any is an error.
func (r *repl) complain(diagnostics diag.List) (failed bool) {
	job := pipeline.Job{Options: r.Options}
	job.Report(diagnostics)
	fmt.Fprint(os.Stderr, job.Messages(r.Colour))
	return job.Diagnostics.HasErrors()
}
