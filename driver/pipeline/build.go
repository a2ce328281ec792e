package pipeline

import (
	"context"
	"debug/elf"
	"fmt"
	"os"
	"strings"
	"sync"

	"pocaml/driver/cache"
	"pocaml/driver/load"
	"pocaml/driver/toolchain"
)

// Cached returns the executable of an earlier build, with its messages, or nil if there is none.
// Whatever goes wrong here will go wrong in Build too, which reports it.
func (j *Job) Cached() *Executable {
	tools, err := toolchain.Find()
	if err != nil || len(j.developer.dump) > 0 {
		return nil
	}
	key, err := j.key(tools)
	if err != nil {
		return nil
	}
	c, err := cache.Open()
	if err != nil {
		return nil
	}
	if entry, ok := c.Get(key); ok {
		if r, ok := decodeRecord(entry.Note); ok && r.current() {
			j.replay = &r.messages
			return j.executable(c, entry, r)
		}
	}
	c.Close()
	return nil
}

// Build runs every pass, and leaves the executable in the cache. The caller must Close it.
func (j *Job) Build(ctx context.Context) (*Executable, error) {
	j.ctx = ctx
	b := &j.backend
	defer b.release()
	defer j.awaitAction()
	if err := j.openToolchain(); err != nil {
		return nil, err
	}
	if err := j.startEarly(); err != nil {
		return nil, err
	}
	key, err := j.key(b.chain.Tools)
	if err != nil {
		return nil, err
	}
	j.Loader.Runner = j.runner(Options{})
	if err := j.run(j.compiler.passes); err != nil {
		return nil, err
	}
	r := record{messages{j.Messages(false), j.Messages(true)}, j.Loader.Inputs()}
	entry, err := b.cache.Put(key, b.scratch.Path(executableName), r.encode())
	if err != nil {
		return nil, fmt.Errorf("cannot keep the program in the cache: %w", err)
	}
	executable := j.executable(b.cache, entry, r)
	b.cache = nil // now the executable's to close
	return executable, nil
}

// key covers all that is known before any pass has run. The record covers the other files.
func (j *Job) key(tools *toolchain.Tools) (cache.Key, error) {
	compiler, err := compilerID()
	options := fmt.Sprintf("%#v %#v %t %q", j.goal, j.Options, j.developer.check, j.developer.skip)
	main := ""
	if j.Main != nil {
		main = j.Main.Text
	}
	// The record has whole paths for a project's files, which are this one's only from this folder.
	return cache.NewKey("program", compiler, tools.ID(), options, j.Loader.Absolute(j.goal.Path), main), err
}

// compilerID stands for the content of this executable. Go's linker leaves a digest of it in a
// note, which saves reading megabytes on each run.
var compilerID = sync.OnceValues(func() (string, error) {
	const self = "/proc/self/exe"
	if file, err := elf.Open(self); err == nil {
		defer file.Close()
		if note := file.Section(".note.go.buildid"); note != nil {
			if id, err := note.Data(); err == nil && strings.Contains(string(id), "/") {
				return string(id), nil
			}
		}
	}
	content, err := os.ReadFile(self)
	if err != nil {
		return "", fmt.Errorf("cannot read the compiler's own file, which needs Linux with /proc: %w", err)
	}
	return cache.Digest(content).String(), nil
})

// A record is the note that the cache keeps with an executable.
type record struct {
	messages
	inputs []load.Input
}

type messages struct{ plain, coloured string }

func (m *messages) text(colour bool) string {
	if colour {
		return m.coloured
	}
	return m.plain
}

func (r record) current() bool {
	for _, input := range r.inputs {
		if !input.Unchanged() {
			return false
		}
	}
	return true
}

// encode separates the fields by the one byte that is in no path and no message.
func (r record) encode() []byte {
	fields := []string{r.plain, r.coloured}
	for _, input := range r.inputs {
		fields = append(fields, string(input.Kind), input.Path, input.State)
	}
	return []byte(strings.Join(fields, "\x00"))
}

func decodeRecord(note []byte) (r record, ok bool) {
	fields := strings.Split(string(note), "\x00")
	if len(fields)%3 != 2 {
		return r, false
	}
	r.messages = messages{fields[0], fields[1]}
	for i := 2; i < len(fields); i += 3 {
		r.inputs = append(r.inputs, load.Input{Kind: load.InputKind(fields[i]), Path: fields[i+1], State: fields[i+2]})
	}
	return r, true
}
