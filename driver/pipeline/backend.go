package pipeline

import (
	"fmt"
	"os"
	"runtime"

	"golang.org/x/sync/errgroup"

	"pocaml/driver/cache"
	"pocaml/driver/toolchain"
)

// backend is what a job holds of the toolchain.
type backend struct {
	cache   *cache.Cache
	chain   *toolchain.Toolchain
	scratch *cache.Scratch
	early   *toolchain.Compilation // started ahead of the first module
	inputs  []string               // for the linker
}

const executableName = "program"

// openToolchain does nothing the second time.
func (j *Job) openToolchain() error {
	b := &j.backend
	if b.scratch != nil {
		return nil
	}
	tools, err := toolchain.Find()
	if err != nil {
		return err
	}
	if b.cache, err = cache.Open(); err != nil {
		return err
	}
	if b.chain, err = tools.Open(j.ctx, b.cache); err != nil {
		return err
	}
	b.scratch, err = b.cache.Scratch()
	return err
}

func (b *backend) release() {
	if b.early != nil {
		b.early.Abandon()
	}
	if b.scratch != nil {
		b.scratch.Remove()
	}
	if b.cache != nil {
		b.cache.Close()
	}
}

// arch returns the processor to generate code for, as Go names it. That needs no toolchain,
// unless POCAML_CC names one.
func (j *Job) arch() string {
	if j.backend.chain == nil {
		return runtime.GOARCH
	}
	return j.backend.chain.Arch
}

// chooseTarget lets arch follow POCAML_CC in a job that is not building an executable.
func (j *Job) chooseTarget() error {
	if os.Getenv("POCAML_CC") == "" {
		return nil
	}
	return j.openToolchain()
}

// parts returns the most modules that the program may be split into.
func (j *Job) parts() int {
	// The number is fixed, and not that of the cores, so that every machine builds the same file.
	const parts = 2
	if j.backend.early == nil {
		return 1 // for a dump
	}
	return parts
}

func (j *Job) mode(optimize bool) toolchain.Mode {
	optimize = optimize || j.Shared // code that runs once is marked so, and LLVM is already waiting
	return toolchain.Mode{Optimize: optimize && !j.NoOptimize, Verify: j.developer.check, Shared: j.Shared}
}

func (j *Job) object(module int) string {
	return j.backend.scratch.Path(fmt.Sprint("part", module, ".o"))
}

// startEarly has LLVM load itself while the passes run.
func (j *Job) startEarly() (err error) {
	j.backend.early, err = j.backend.chain.Start(j.ctx, j.mode(true), j.object(0))
	return err
}

// compileModules has LLVM compile the modules, all at once.
func (j *Job) compileModules() error {
	b := &j.backend
	early := b.early
	b.early = nil
	if early.Mode != j.mode(j.Modules[0].Optimize) {
		early.Abandon()
		early = nil
	}
	var group errgroup.Group
	for i, module := range j.Modules {
		b.inputs = append(b.inputs, j.object(i))
		group.Go(func() error {
			if i == 0 && early != nil {
				return early.Finish(module.Text)
			}
			return b.chain.Compile(j.ctx, j.mode(module.Optimize), module.Text, j.object(i))
		})
	}
	return group.Wait()
}

// assembly returns what LLVM makes of the one module.
func (j *Job) assembly() (string, error) {
	if err := j.openToolchain(); err != nil {
		return "", err
	}
	mode, file := j.mode(j.Modules[0].Optimize), j.backend.scratch.Path("program.s")
	mode.Assembly = true
	if err := j.backend.chain.Compile(j.ctx, mode, j.Modules[0].Text, file); err != nil {
		return "", err
	}
	text, err := os.ReadFile(file)
	return string(text), err
}

// findRuntime finds the runtime archive that the program needs, and builds it the first time.
func (j *Job) findRuntime() error {
	variant := toolchain.Variant{Domains: j.Domains, Debug: j.DebugRuntime}
	if err := j.findAdditions(variant); err != nil {
		return err
	}
	archive, err := j.backend.chain.Runtime(j.ctx, j.compiler.Builtins, variant)
	j.backend.inputs = append(j.backend.inputs, archive)
	return err
}

// link makes the executable.
func (j *Job) link() error {
	output := j.backend.scratch.Path(executableName)
	if j.hasForeignCode() {
		return j.linkForeign(output)
	}
	return j.backend.chain.Link(j.ctx, output, j.backend.inputs, j.Static)
}
