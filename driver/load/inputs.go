package load

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"pocaml/driver/cache"
	"pocaml/internal/diag"
	"pocaml/internal/source"
)

// An Input is a path at which a loader looked.
type Input struct {
	Path string
	// State stands for what was there. It is empty if there was no file.
	State string
}

// Inputs returns the paths that the program has depended on so far, but for the main file's.
func (l *Loader) Inputs() []Input { return l.inputs }

// DependOn adds to the Inputs files that something else has read for the program.
func (l *Loader) DependOn(paths ...string) {
	for _, path := range paths {
		l.lookup(path)
	}
}

// Refresh makes the loader look at the disk again, as a top level must for each phrase.
func (l *Loader) Refresh() {
	clear(l.files)
	l.inputs = nil
}

// Unchanged reports whether the same thing is at the path now.
func (i Input) Unchanged() bool { return look(i.Path).state() == i.State }

type lookup struct {
	found bool
	text  []byte
	err   error
}

func (l *Loader) lookup(path string) lookup {
	result, known := l.files[path]
	if !known {
		result = l.look(path)
		l.files[path] = result
		l.inputs = append(l.inputs, Input{path, result.state()})
	}
	return result
}

func (l *Loader) look(path string) lookup {
	if text, ok := l.Unsaved[path]; ok {
		return lookup{found: true, text: text}
	}
	return look(path)
}

// Stale reports whether any of the Inputs has changed, on disk or in Unsaved.
func (l *Loader) Stale() bool {
	for path, was := range l.files {
		if now := l.look(path); now.found != was.found || !bytes.Equal(now.text, was.text) {
			return true
		}
	}
	return false
}

// look passes over anything but a regular file: opening a pipe could block for ever.
func look(path string) lookup {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return lookup{}
	}
	text, err := ReadFile(path)
	return lookup{true, text, err}
}

func (l lookup) state() string {
	switch {
	case !l.found:
		return ""
	case l.err != nil:
		return "unreadable"
	}
	return cache.Digest(l.text).String()
}

// Saved returns the text of a source, or nil if a loader could not read one there.
func Saved(path string) []byte { return look(path).text }

// ErrTooLarge is the error for a source of more than source.MaxSize bytes.
var ErrTooLarge = fmt.Errorf("it is larger than the limit of %d MB", source.MaxSize>>20)

// ReadFile reads a source.
func ReadFile(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return Read(file)
}

// Read reads a source from a stream, which may be endless.
func Read(r io.Reader) ([]byte, error) {
	text, err := io.ReadAll(io.LimitReader(r, source.MaxSize+1))
	if len(text) > source.MaxSize {
		return nil, ErrTooLarge
	}
	return text, err
}

// Unreadable reports a file that exists, but that ReadFile failed on.
func Unreadable(path string, err error) *diag.Diagnostic {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	return diag.Errorf(startOf(path), "this file cannot be read: %v", err)
}

func startOf(path string) source.Span { return (&source.File{Name: path}).Span(0, 0) }
