package pipeline

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"

	"golang.org/x/sys/unix"

	"pocaml/driver/cache"
	"pocaml/driver/load"
)

// An Executable is a built program in the cache.
type Executable struct {
	path    string
	sources []string
	inputs  []load.Input
	cache   *cache.Cache
}

func (j *Job) executable(c *cache.Cache, entry cache.Entry, r record) *Executable {
	e := &Executable{path: entry.Path, sources: []string{j.goal.Path}, inputs: r.inputs, cache: c}
	for _, input := range r.inputs {
		if input.Kind == load.File && input.State != "" {
			e.sources = append(e.sources, input.Path)
		}
	}
	return e
}

// Close lets go of the program, which deletes it if the cache is only temporary.
func (e *Executable) Close() { e.cache.Close() }

// Exec replaces this process by the program, which so gets its streams and signals and gives its
// exit status. It returns only if that fails.
func (e *Executable) Exec(args []string) error {
	path := e.path
	if e.cache.Temporary {
		// Nothing will be left to remove the folder, so that goes first and the file is held open.
		file, err := os.Open(path)
		if err != nil {
			return err
		}
		defer file.Close()
		e.Close()
		path = fmt.Sprint("/proc/self/fd/", file.Fd())
	}
	err := syscall.Exec(path, args, os.Environ())
	if errors.Is(err, syscall.EACCES) { // every folder that could be the cache is mounted noexec
		if copied := inMemory(path); copied != nil {
			defer copied.Close()
			err = syscall.Exec(fmt.Sprint("/proc/self/fd/", copied.Fd()), args, os.Environ())
		}
	}
	switch {
	case errors.Is(err, syscall.ENOEXEC):
		return errors.New("this machine cannot run what POCAML_CC builds: write the program to a file with -o")
	case errors.Is(err, syscall.EACCES):
		return fmt.Errorf("programs may not run from %s: set XDG_CACHE_HOME to a folder where they may", e.cache.Dir)
	}
	return fmt.Errorf("cannot run the program: %w", err)
}

// inMemory returns a copy of a file that lies on no file system, or nil.
func inMemory(path string) *os.File {
	content, readErr := os.ReadFile(path)
	fd, err := unix.MemfdCreate("pocaml", unix.MFD_CLOEXEC)
	if err != nil {
		return nil
	}
	file := os.NewFile(uintptr(fd), "pocaml")
	if _, err := file.Write(content); err != nil || readErr != nil {
		_ = file.Close()
		return nil
	}
	return file
}

// Save copies the program to a file, which appears whole or not at all. It refuses to replace a
// source.
func (e *Executable) Save(output string) error {
	if err := CheckOutput(output, e.sources); err != nil {
		return err
	}
	content, err := os.ReadFile(e.path)
	if err != nil {
		return err
	}
	return WriteFile(output, content, 0o777)
}

// CheckOutput says why a path is no place for an executable built from some sources, if it is not.
func CheckOutput(output string, sources []string) error {
	if load.IsSource(output) {
		return fmt.Errorf("will not write an executable to %s, which is the name of a source", output)
	}
	existing, err := os.Stat(output)
	if err != nil {
		return nil
	}
	if existing.IsDir() {
		return fmt.Errorf("cannot write %s: it is a folder", output)
	}
	for _, source := range sources {
		if info, err := os.Stat(source); err == nil && os.SameFile(info, existing) {
			return fmt.Errorf("will not write an executable over the source %s", source)
		}
	}
	return nil
}

// WriteFile replaces a file in one step. A device or a pipe, such as /dev/null, is written to.
func WriteFile(path string, content []byte, mode fs.FileMode) error {
	var err error
	if info, statErr := os.Stat(path); statErr == nil && !info.Mode().IsRegular() {
		err = os.WriteFile(path, content, mode)
	} else {
		err = replaceFile(path, content, mode)
	}
	if err == nil {
		return nil
	}
	if cause, ok := errors.AsType[syscall.Errno](err); ok {
		err = cause // without the name of the partial file
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

func replaceFile(path string, content []byte, mode fs.FileMode) error {
	if target, err := filepath.EvalSymlinks(path); err == nil && !load.IsSource(target) {
		path = target // so that /dev/stdout, say, stays a link
	}
	partial := filepath.Join(filepath.Dir(path), ".pocaml-"+rand.Text())
	err := os.WriteFile(partial, content, mode)
	if err == nil {
		err = os.Rename(partial, path)
	}
	if err != nil {
		_ = os.Remove(partial)
	}
	return err
}
