package toolchain

import (
	"context"
	"io/fs"
	"regexp"
	"slices"

	"pocaml/driver/cache"
)

// A Program is compiled code that is still to be linked.
type Program struct {
	Objects []string
	Foreign
	Stubs    Stubs // those of Foreign, compiled
	Builtins fs.FS // the runtime's sources
	Variant  Variant
	Shared   bool // it is a phrase of the REPL
}

// Additions are what a program is linked with, between its own objects and the runtime.
type Additions struct {
	Inputs []string // files and flags, in order; only LinkForeign understands the user's flags
	Read   []string // the user's files that all this depends on
}

// Additions compiles the extras that a program and its stubs refer to, and lists all that it is linked with.
func (t *Toolchain) Additions(ctx context.Context, p Program) (Additions, error) {
	symbols, err := undefinedSymbols(p.Objects)
	if err != nil {
		return Additions{}, err
	}
	names, err := extrasFor(p.Builtins, append(symbols, p.Stubs.symbols...))
	if err != nil {
		return Additions{}, err
	}
	if len(p.LinkFlags) > 0 { // a library may hold stubs too
		names = withExtra(names, stubInterface)
	}
	a := Additions{
		Inputs: slices.Concat(p.Stubs.objects, p.linkFlags()),
		Read:   slices.Concat(p.Stubs.read, p.linkedFiles()),
	}
	if p.Shared && len(a.Inputs) > 0 {
		library, err := t.shareForeign(ctx, p, a.Inputs)
		if err != nil {
			return Additions{}, err
		}
		a.Inputs = []string{library}
	}
	for _, name := range names {
		file, err := t.extra(ctx, p, name)
		if err != nil {
			return Additions{}, err
		}
		a.Inputs = append(a.Inputs, file)
		if !p.Shared {
			a.Inputs = append(a.Inputs, extras[name].libraries...)
		}
	}
	return a, nil
}

// shareForeign makes one shared object of all the foreign code, so that phrases share its variables.
func (t *Toolchain) shareForeign(ctx context.Context, p Program, foreign []string) (string, error) {
	runtime, err := t.extra(ctx, p, stubInterface)
	if err != nil {
		return "", err
	}
	inputs := slices.Concat([]string{"-Wl,--no-as-needed"}, foreign, []string{runtime})
	key := append([]string{"foreign"}, inputs...)
	for _, file := range p.linkedFiles() {
		key = append(key, stamp(file))
	}
	entry, err := t.cache.Obtain(ctx, cache.NewKey(key...), func(file string) error {
		_, err := run(ctx, "", slices.Concat(t.cc, []string{"-shared", "-o", file}, inputs)...)
		return err
	})
	return entry.Path, err
}

// An UndefinedError is the failure of a link for want of some symbols.
type UndefinedError struct {
	error
	Symbols []string
}

// undefinedPattern matches the complaints of GNU ld, gold, lld and mold.
var undefinedPattern = regexp.MustCompile("undefined (?:reference to [`']|symbol: )([\\w.$]+)")

// LinkForeign is Link for a program that names foreign code. The C compiler does it, since the
// flags are written for that. The error may be an *UndefinedError.
func (t *Toolchain) LinkForeign(ctx context.Context, output string, inputs []string, static bool) error {
	command := fillIn(slices.Concat(t.cc, linkFlags), output, inputs)
	if static {
		command = append(command, "-static")
	}
	said, err := run(ctx, "", append(command, "-ldl")...)
	var symbols []string
	for _, match := range undefinedPattern.FindAllStringSubmatch(said, -1) {
		symbols = append(symbols, match[1])
	}
	if err == nil || symbols == nil {
		return err
	}
	slices.Sort(symbols)
	return &UndefinedError{err, slices.Compact(symbols)}
}
