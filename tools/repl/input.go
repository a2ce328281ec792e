package repl

import (
	"bytes"
	"context"
	"fmt"
	"os"

	"pocaml/internal/source"
	"pocaml/lex"
)

// An input is where phrases come from.
type input interface {
	// read returns more text, which ends with a line. The error is io.EOF after the last, and
	// errInterrupted if the phrase so far is to be dropped. It returns soon after ctx has ended.
	read(ctx context.Context, continuing bool) (string, error)
	// lend gives up what has been read ahead, for a phrase to read, and takeBack returns the rest.
	lend() []byte
	takeBack(unread []byte)
	close()
}

// isBlank reports whether a text has only spaces and whole comments.
func isBlank(text string) bool {
	tokens, _, problems := lex.File(&source.File{Text: text})
	return tokens[0].Kind == lex.EOF && !problems.HasErrors()
}

// A reading is a read that goes on in the background, since none can be cancelled.
type reading struct {
	done chan struct{}
	text string
	err  error
}

func startReading(read func() (string, error)) *reading {
	r := &reading{done: make(chan struct{})}
	go func() {
		defer close(r.done)
		r.text, r.err = read()
	}()
	return r
}

// wait reports whether the read ended before ctx did.
func (r *reading) wait(ctx context.Context) bool {
	select {
	case <-r.done:
		return true
	case <-ctx.Done():
		return false
	}
}

// A stream is standard input without editing: a pipe, a file, or a terminal that has no cursor.
type stream struct {
	prompts bool
	ahead   []byte
	reading *reading // set if an interrupt has left one under way
}

func (s *stream) read(ctx context.Context, continuing bool) (string, error) {
	if s.prompts {
		fmt.Print(map[bool]string{false: prompt, true: "  "}[continuing])
	}
	for searched := 0; ; {
		if i := bytes.IndexByte(s.ahead[searched:], '\n'); i >= 0 {
			return s.take(searched + i + 1), nil
		} else if searched = len(s.ahead); searched > source.MaxSize {
			return s.take(searched), nil
		}
		if s.reading == nil {
			s.reading = startReading(func() (string, error) {
				chunk := make([]byte, 4096)
				n, err := os.Stdin.Read(chunk)
				return string(chunk[:n]), err
			})
		}
		if !s.reading.wait(ctx) {
			return "", s.interrupted(ctx)
		}
		chunk := s.reading
		s.ahead, s.reading = append(s.ahead, chunk.text...), nil
		if chunk.err != nil {
			if s.prompts {
				fmt.Println()
			}
			return s.take(len(s.ahead)), chunk.err
		}
	}
}

func (s *stream) interrupted(ctx context.Context) error {
	if cause := context.Cause(ctx); cause != context.Canceled {
		return cause
	}
	fmt.Println("Interrupted.")
	s.ahead = nil
	return errInterrupted
}

func (s *stream) take(n int) string {
	text := string(s.ahead[:n])
	s.ahead = s.ahead[n:]
	return text
}

func (s *stream) lend() []byte           { return []byte(s.take(len(s.ahead))) }
func (s *stream) takeBack(unread []byte) { s.ahead = unread }
func (s *stream) close()                 {}
