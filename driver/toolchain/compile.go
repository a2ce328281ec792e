package toolchain

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"syscall"
)

// A Mode says how to compile a module.
type Mode struct {
	Optimize bool
	Verify   bool // have LLVM check the module first
	Assembly bool // write text instead of an object file
	Shared   bool // for a phrase of the REPL, or for the process that loads it
}

// A Compilation is LLVM, started and waiting for its module. LLVM takes longer to load than the
// passes take on most programs, so a build starts it first.
type Compilation struct {
	Mode      Mode
	output    string
	input     io.WriteCloser
	processes []*process
	cancel    context.CancelFunc
}

// Compile compiles the text of a module into a file.
func (t *Toolchain) Compile(ctx context.Context, mode Mode, module, output string) error {
	c, err := t.Start(ctx, mode, output)
	if err != nil {
		return err
	}
	return c.Finish(module)
}

// Start begins a compilation that will write a file. The caller must Finish or Abandon it.
func (t *Toolchain) Start(ctx context.Context, mode Mode, output string) (*Compilation, error) {
	ctx, cancel := context.WithCancel(ctx)
	source, input, err := os.Pipe()
	if err != nil {
		cancel()
		return nil, err
	}
	c := &Compilation{Mode: mode, output: output, input: input, cancel: cancel}
	commands := t.compileCommands(mode, filepath.Base(output))
	for i, command := range commands {
		p := newProcess(ctx, filepath.Dir(output), command...)
		// While this waits for the next phrase, Ctrl-C is meant for the one that is running.
		p.SysProcAttr = &syscall.SysProcAttr{Setpgid: mode.Shared}
		if source, err = startPiped(p, source, i < len(commands)-1); err != nil {
			c.Abandon()
			return nil, err
		}
		c.processes = append(c.processes, p)
	}
	return c, nil
}

// startPiped starts a process that takes over a pipe as its input. If another is to follow, it
// returns the pipe that carries the output.
func startPiped(p *process, input *os.File, followed bool) (output *os.File, err error) {
	defer input.Close()
	p.Stdin = input
	if followed {
		var sink *os.File
		if output, sink, err = os.Pipe(); err != nil {
			return nil, err
		}
		defer sink.Close()
		p.Stdout = sink
	}
	if err := p.Start(); err != nil {
		_ = output.Close() // harmless on nil
		return nil, err
	}
	return output, nil
}

// Finish compiles the text of a module.
func (c *Compilation) Finish(module string) error {
	_, writeErr := io.WriteString(c.input, module)
	if err := c.wait(); err != nil {
		return err // which is also why a write fails
	}
	if writeErr != nil || c.Mode.Assembly || c.Mode.Shared {
		return writeErr
	}
	return compactFrames(c.output)
}

// Cancel makes Finish fail soon. It may be called from any goroutine.
func (c *Compilation) Cancel() { c.cancel() }

// Abandon stops the compilation.
func (c *Compilation) Abandon() {
	c.cancel()
	_ = c.wait()
}

func (c *Compilation) wait() error {
	defer c.cancel()
	err := c.input.Close()
	for _, p := range c.processes {
		err = errors.Join(err, p.explain(p.Wait()))
	}
	return err
}

// dataLayouts are for opt, which before LLVM 18 does not derive one from the triple.
var dataLayouts = map[string]string{
	"amd64": "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128",
	"arm64": "e-m:e-i8:8:32-i16:16:32-i64:64-i128:128-n32:64-S128",
}

// compileCommands returns a pipeline that reads a module from its standard input.
func (t *Toolchain) compileCommands(mode Mode, output string) [][]string {
	level, clangKind, llcKind := "-O0", "-emit-obj", "-filetype=obj"
	if mode.Optimize {
		level = "-O2"
	}
	if mode.Assembly {
		clangKind, llcKind = "-S", "-filetype=asm"
	}
	cpu := map[string]string{"amd64": "x86-64", "arm64": "generic"}[t.Arch]
	relocation := "static"
	if mode.Shared {
		relocation = "pic"
	}

	if t.Clang != "" {
		clang := []string{
			t.Clang, "-cc1", "-triple", t.Triple, "-target-cpu", cpu, level, clangKind, "-w", "-disable-free",
			"-mrelocation-model", relocation, "-ffp-contract=off", "-x", "ir", "-", "-o", output,
		}
		if mode.Optimize {
			clang = append(clang, "-vectorize-loops", "-vectorize-slp")
		}
		if !mode.Verify {
			clang = append(clang, "-disable-llvm-verifier")
		}
		for _, flag := range stackMapFlags(t.Arch, mode.Optimize) {
			clang = append(clang, "-mllvm", flag)
		}
		return [][]string{clang}
	}

	common := []string{"-mtriple=" + t.Triple, "-mcpu=" + cpu, "-relocation-model=" + relocation, "-fp-contract=off"}
	if !mode.Verify {
		common = append(common, "-disable-verify")
	}
	llc := slices.Concat([]string{t.llc, level, llcKind, "-o", output}, common, stackMapFlags(t.Arch, mode.Optimize))
	if !mode.Optimize {
		return [][]string{llc}
	}
	opt := append([]string{t.opt, "-passes=default<O2>", "-data-layout=" + dataLayouts[t.Arch]}, common...)
	return [][]string{opt, llc}
}
