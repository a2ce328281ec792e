package pipeline

import (
	"errors"

	"pocaml/driver/toolchain"
	"pocaml/internal/diag"
)

// compileStubs comes before codegen, since what the stubs do bears on the code that calls them.
// A job that has not opened the toolchain is not going to link.
func (j *Job) compileStubs() (err error) {
	if j.backend.chain != nil {
		j.stubs, err = j.backend.chain.CompileStubs(j.ctx, j.compiler.Builtins, j.Foreign.Sources)
	}
	return err
}

// findAdditions adds to the linker's inputs the program's stubs, and the extras of the runtime that
// it refers to. So far those inputs are its own objects.
func (j *Job) findAdditions(variant toolchain.Variant) error {
	b := &j.backend
	additions, err := b.chain.Additions(j.ctx, toolchain.Program{
		Objects: b.inputs, Foreign: j.Foreign, Stubs: j.stubs,
		Builtins: j.compiler.Builtins, Variant: variant, Shared: j.Shared,
	})
	b.inputs = append(b.inputs, additions.Inputs...)
	if j.Loader != nil {
		j.Loader.DependOn(additions.Read...)
	}
	return err
}

func (j *Job) hasForeignCode() bool {
	return len(j.externals)+len(j.Foreign.Sources)+len(j.Foreign.LinkFlags) > 0
}

// linkForeign links a program that has foreign code, and reports each C function that nothing
// defines at the external that names it.
func (j *Job) linkForeign(output string) error {
	err := j.backend.chain.LinkForeign(j.ctx, output, j.backend.inputs, j.Static)
	undefined, ok := errors.AsType[*toolchain.UndefinedError](err)
	if !ok {
		return err
	}
	var missing diag.List
	for _, symbol := range undefined.Symbols {
		if span, ok := j.externals[symbol]; ok {
			missing.Add(diag.Errorf(span, "no C code defines `%s`", symbol).
				Hintf("name the C file or the library that has it, as in `-link stubs.c` or `-link -lz`"))
		}
	}
	if missing == nil {
		return err // it is the C code that needs them
	}
	j.Report(missing)
	return ErrRejected
}
