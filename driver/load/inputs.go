package load

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"pocaml/driver/cache"
	"pocaml/internal/diag"
	"pocaml/internal/source"
)

// An Input is something outside the compiler at which a loader looked.
type Input struct {
	Kind InputKind
	Path string // or a name
	// State stands for what was there. It is empty if there was nothing.
	State string
}

// InputKind says how an Input is looked at.
type InputKind string

// The kinds of input.
const (
	File     InputKind = ""
	Folder   InputKind = "folder"   // the names in it
	Variable InputKind = "variable" // of the environment
	Program  InputKind = "program"  // on the PATH, or any file too large to read each time: its size and date
	Anything InputKind = "anything" // has always changed
)

// Unchanged reports whether the same thing is there now.
func (i Input) Unchanged() bool { return i.Kind != Anything && stateOf(i.Kind, i.Path) == i.State }

func stateOf(kind InputKind, path string) string {
	switch kind {
	case File:
		return look(path).state()
	case Folder:
		return list(path).state()
	case Variable:
		if value, set := os.LookupEnv(path); set {
			return cache.Digest([]byte(value)).String() // it may be a secret
		}
	case Program:
		if found, err := exec.LookPath(path); err == nil {
			path = found
		}
		if info, err := os.Stat(path); err == nil && filepath.IsAbs(path) {
			return fmt.Sprint(path, " ", info.Size(), " ", info.ModTime().UnixNano())
		}
	case Anything:
	}
	return ""
}

// Inputs returns what the program has depended on so far, but for the main file.
func (l *Loader) Inputs() []Input { return l.inputs }

// Depend adds to the Inputs.
func (l *Loader) Depend(inputs ...Input) {
	for _, input := range inputs {
		if !l.recorded[input] {
			l.recorded[input], l.inputs = true, append(l.inputs, input)
		}
	}
}

// DependOn adds to the Inputs files that something else has read for the program.
func (l *Loader) DependOn(paths ...string) {
	for _, path := range paths {
		l.lookup(path)
	}
}

// Watch adds something to the Inputs as it is now, and returns its state.
func (l *Loader) Watch(kind InputKind, path string) string {
	state := stateOf(kind, path)
	l.Depend(Input{kind, path, state})
	return state
}

// LookupEnv reads a variable of the environment, which becomes one of the Inputs.
func (l *Loader) LookupEnv(name string) (string, bool) {
	l.Watch(Variable, name)
	return os.LookupEnv(name)
}

// Refresh makes the loader look at the disk again, as a top level must for each phrase.
func (l *Loader) Refresh() {
	clear(l.files)
	clear(l.folders)
	clear(l.recorded)
	l.inputs = nil
}

// Stale reports whether any file or folder among the Inputs has changed, on disk or in Unsaved.
func (l *Loader) Stale() bool {
	for path, was := range l.files {
		if now := l.look(path); now.found != was.found || !bytes.Equal(now.text, was.text) {
			return true
		}
	}
	for dir, was := range l.folders {
		if l.list(dir).state() != was.state() {
			return true
		}
	}
	return false
}

type lookup struct {
	found bool
	text  []byte
	err   error
}

// Text returns a file's content. A build sees one version of each file.
func (l *Loader) Text(path string) (text []byte, found bool, err error) {
	result := l.lookup(path)
	return result.text, result.found, result.err
}

// Has reports whether there is a file at a path.
func (l *Loader) Has(path string) bool { return l.lookup(path).found }

func (l *Loader) lookup(path string) lookup {
	result, known := l.files[path]
	if !known {
		result = l.look(path)
		l.files[path] = result
		l.Depend(Input{File, path, result.state()})
	}
	return result
}

func (l *Loader) look(path string) lookup {
	if text, ok := l.Unsaved[path]; ok {
		return lookup{found: true, text: text}
	}
	return look(path)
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

// A Listing is the names in a folder, in order, without those that start with a dot.
type Listing struct{ Files, Folders []string }

// List returns what is in a folder. One that cannot be read is empty.
func (l *Loader) List(dir string) Listing {
	listing, known := l.folders[dir]
	if !known {
		listing = l.list(dir)
		l.folders[dir] = listing
		l.Depend(Input{Folder, dir, listing.state()})
	}
	return listing
}

func (l *Loader) list(dir string) Listing {
	listing := list(dir)
	for _, path := range slices.Sorted(maps.Keys(l.Unsaved)) {
		if at, onDisk := slices.BinarySearch(listing.Files, filepath.Base(path)); !onDisk && filepath.Dir(path) == dir {
			listing.Files = slices.Insert(listing.Files, at, filepath.Base(path))
		}
	}
	return listing
}

func list(dir string) (listing Listing) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		name, kind := entry.Name(), entry.Type()
		if kind&fs.ModeSymlink != 0 {
			if info, err := os.Stat(filepath.Join(dir, name)); err == nil {
				kind = info.Mode()
			}
		}
		switch {
		case strings.HasPrefix(name, "."):
		case kind.IsDir():
			listing.Folders = append(listing.Folders, name)
		case kind.IsRegular():
			listing.Files = append(listing.Files, name)
		}
	}
	return listing
}

func (l Listing) state() string {
	return cache.NewKey(slices.Concat(l.Files, []string{"/"}, l.Folders)...).String()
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
	return diag.Errorf(StartOf(path), "this file cannot be read: %v", err)
}

// StartOf returns the place for a message about a whole file.
func StartOf(path string) source.Span { return (&source.File{Name: path}).Span(0, 0) }
