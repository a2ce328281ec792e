package toolchain

import (
	"context"
	"debug/elf"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"pocaml/driver/cache"
)

// An extra is a folder of builtins/extras: a part of the runtime that is compiled only for a
// program that refers to it, so that no other waits for it or needs its libraries. A symbol that
// begins with _pml_NAME_ refers to the extra NAME. The table below has those that need more said.
type extra struct {
	prefixes  []string // of further symbols that refer to it
	needs     []string // other extras
	libraries []string // flags for the linker
	header    string   // the header of those libraries,
	missing   error    // and what to say where it is not installed
}

// stubInterface is the extra that implements the headers in builtins/caml.
const stubInterface = "capi"

var extras = map[string]extra{
	"z": {libraries: []string{"-lgmp"}, header: "gmp.h", missing: errors.New(
		"big integers need the GMP library, and its header gmp.h is not installed\n" +
			"install it: on Debian or Ubuntu, `sudo apt-get install libgmp-dev`")},
	stubInterface: {prefixes: []string{"caml_"}},
	"packages": {
		prefixes: []string{"Base_", "bigstringaf_", "ANSITerminal_", "alcotest_", "ocaml_alcotest_"},
		needs:    []string{stubInterface},
	},
}

// extrasFor returns the extras that the symbols refer to, each before those that it needs.
func extrasFor(sources fs.FS, symbols []string) ([]string, error) {
	folders, err := fs.ReadDir(sources, "extras")
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	var names []string
	for _, folder := range folders {
		prefixes := append([]string{"_pml_" + folder.Name() + "_"}, extras[folder.Name()].prefixes...)
		if slices.ContainsFunc(symbols, func(symbol string) bool { return hasAnyPrefix(symbol, prefixes) }) {
			names = withExtra(names, folder.Name())
		}
	}
	return names, nil
}

func hasAnyPrefix(text string, prefixes []string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(text, prefix) })
}

// withExtra puts an extra at the end of a list, and those that it needs after it.
func withExtra(names []string, name string) []string {
	names = append(slices.DeleteFunc(names, func(other string) bool { return other == name }), name)
	for _, needed := range extras[name].needs {
		names = withExtra(names, needed)
	}
	return names
}

// undefinedSymbols lists what the object files refer to and leave for others to define.
func undefinedSymbols(objects []string) ([]string, error) {
	var names []string
	for _, object := range objects {
		file, err := elf.Open(object)
		if err != nil {
			return nil, err
		}
		symbols, err := file.Symbols()
		if err := errors.Join(file.Close(), err); err != nil && !errors.Is(err, elf.ErrNoSymbols) {
			return nil, fmt.Errorf("cannot read the symbols of %s: %w", object, err)
		}
		for _, symbol := range symbols {
			if symbol.Section == elf.SHN_UNDEF {
				names = append(names, symbol.Name)
			}
		}
	}
	return names, nil
}

// extra returns the path of an extra in the cache: an archive, or for the REPL a shared object.
// Each phrase that needs that object names the same file, so the host loads it once.
func (t *Toolchain) extra(ctx context.Context, p Program, name string) (string, error) {
	runtime, err := t.runtimeKey(p.Builtins, p.Variant)
	if err != nil {
		return "", err
	}
	key := cache.NewKey("extra", name, runtime.String(), fmt.Sprint(p.Shared))
	entry, err := t.cache.Obtain(ctx, key, func(file string) error { return t.buildExtra(ctx, p, name, file) })
	return entry.Path, err
}

func (t *Toolchain) buildExtra(ctx context.Context, p Program, name, file string) error {
	x, dir := extras[name], filepath.Dir(file)
	objects, err := t.compileBuiltins(ctx, p.Builtins, p.Variant, "extras/"+name+"/*.c", dir)
	switch {
	case err != nil && x.header != "" && !t.hasHeader(ctx, x.header) && ctx.Err() == nil:
		return x.missing
	case err != nil:
		return err
	case !p.Shared:
		return makeArchive(ctx, file, objects)
	}
	for _, needed := range x.needs {
		library, err := t.extra(ctx, p, needed)
		if err != nil {
			return err
		}
		objects = append(objects, library)
	}
	_, err = run(ctx, dir, slices.Concat(t.cc, []string{"-shared", "-o", file}, objects, x.libraries)...)
	return err
}

func (t *Toolchain) hasHeader(ctx context.Context, header string) bool {
	_, err := run(ctx, "", slices.Concat(t.cc, []string{"-fsyntax-only", "-include", header, "-xc", "/dev/null"})...)
	return err == nil
}
