package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"pocaml/driver/cache"
	"pocaml/driver/toolchain"
	"pocaml/internal/ir"
)

// A Session takes the lowered programs of a top level through the rest of the table: a host, and
// phrases for it to load.
type Session struct {
	compiler *Compiler
	options  Options
	ctx      context.Context
	tools    backend // the cache and the toolchain, without a job's files
	next     *Job    // its LLVM is waiting for a phrase
	phrases  int
	stubs    toolchain.Foreign
}

// OpenSession finds the toolchain. The caller must Close the session.
func (c *Compiler) OpenSession(ctx context.Context, options Options) (*Session, error) {
	first := &Job{ctx: ctx}
	if err := first.openToolchain(); err != nil {
		first.backend.release()
		return nil, err
	}
	first.backend.scratch.Remove()
	tools := backend{cache: first.backend.cache, chain: first.backend.chain}
	return &Session{compiler: c, options: options, ctx: ctx, tools: tools}, nil
}

// Close stops LLVM, and removes the session's files.
func (s *Session) Close() {
	if s.next != nil {
		s.next.backend.release()
	}
	s.tools.release()
}

// Prepare has LLVM load itself ahead of the next phrase.
func (s *Session) Prepare() (err error) {
	if s.next != nil {
		return nil
	}
	j := &Job{Options: s.options, Shared: true, compiler: s.compiler, ctx: s.ctx, developer: readDeveloperOptions()}
	j.backend.chain = s.tools.chain
	if j.backend.scratch, err = s.tools.cache.Scratch(); err != nil {
		return err
	}
	if err := j.startEarly(); err != nil {
		j.backend.release()
		return err
	}
	s.next = j
	return nil
}

// compile makes a program's objects, and calls link with the job that has them.
func (s *Session) compile(ctx context.Context, program *ir.Program, host bool, link func(*Job) error) error {
	if err := s.Prepare(); err != nil {
		return err
	}
	j := s.next
	s.next = nil
	defer j.backend.release()
	defer context.AfterFunc(ctx, j.backend.early.Cancel)()
	j.ctx, j.IR, j.Host = ctx, program, host
	j.Foreign.Sources = slices.Concat(j.Foreign.Sources, s.stubs.Sources)
	j.Foreign.LinkFlags = slices.Concat(j.Foreign.LinkFlags, s.stubs.LinkFlags)
	passes, lower := s.compiler.passes, s.compiler.stageIndex("lower")
	last := slices.IndexFunc(passes, func(p Pass) bool { return p.Name == "llvm" })
	if err := j.inspect(passes[lower]); err != nil {
		return err
	}
	if err := j.run(passes[lower+1 : last+1]); err != nil {
		return err
	}
	return link(j)
}

// Host returns the executable that runs phrases. Its program never changes, so it is built once.
func (s *Session) Host(ctx context.Context, program *ir.Program) (string, error) {
	compiler, err := compilerID()
	if err != nil {
		return "", err
	}
	chain, variant := s.tools.chain, toolchain.Variant{Domains: true, Debug: s.options.DebugRuntime}
	name := map[bool]string{false: "host", true: "debug host"}[variant.Debug]
	entry, err := s.tools.cache.Obtain(ctx, cache.NewKey(name, compiler, chain.ID()), func(executable string) error {
		return s.compile(ctx, program, true, func(j *Job) error {
			runtime, err := chain.Runtime(ctx, s.compiler.Builtins, variant)
			if err != nil {
				return err
			}
			return chain.LinkHost(ctx, executable, append(j.backend.inputs, runtime))
		})
	})
	return entry.Path, err
}

// Link has later phrases linked with the C of a project, besides any that the options name.
func (s *Session) Link(stubs toolchain.Foreign) { s.stubs = stubs }

// Phrase builds a shared object, which lasts until use returns.
func (s *Session) Phrase(ctx context.Context, program *ir.Program, use func(object string) error) error {
	return s.compile(ctx, program, false, func(j *Job) error {
		if err := j.findAdditions(toolchain.Variant{Domains: true, Debug: s.options.DebugRuntime}); err != nil {
			return err
		}
		s.phrases++ // the loader takes two objects with one path to be the same
		object := j.backend.scratch.Path(fmt.Sprint("phrase", s.phrases, ".so"))
		if err := j.backend.chain.LinkPhrase(ctx, object, j.backend.inputs); err != nil || ctx.Err() != nil {
			return cmp.Or(ctx.Err(), err)
		}
		return use(object)
	})
}

// Guard runs work that belongs to a pass, and blames the pass for a panic.
func Guard(pass string, work func()) error {
	j := &Job{ctx: context.Background(), developer: readDeveloperOptions()}
	return j.guard(Pass{Name: pass}, func(*Job) error { work(); return nil })
}
