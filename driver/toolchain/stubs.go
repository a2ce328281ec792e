package toolchain

import (
	"bytes"
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/sync/errgroup"

	"pocaml/driver/cache"
)

// Foreign is the code in other languages that a program's `external`s name.
type Foreign struct {
	Sources   []CSource
	LinkFlags []string // for the C compiler when it links; paths start from the working folder
}

// A CSource is a file of stubs, in C or C++.
type CSource struct {
	Path  string
	Flags []string // for the C compiler
	Dir   string   // where the paths in Flags start from; empty for the working folder
}

// stubFlags come before a source's own. Warnings are off so that an error is the first thing said.
var stubFlags = []string{"-O2", "-fPIC", "-fno-strict-aliasing", "-fwrapv", "-pthread", "-w", "-DNATIVE_CODE"}

func (s CSource) isCPlusPlus() bool {
	return slices.Contains([]string{".cpp", ".cc", ".cxx"}, filepath.Ext(s.Path))
}

func (f Foreign) linkFlags() []string {
	if slices.ContainsFunc(f.Sources, CSource.isCPlusPlus) {
		return append(slices.Clone(f.LinkFlags), "-lstdc++")
	}
	return f.LinkFlags
}

// linkedFiles lists the paths at which the link flags would find a file of the user's own.
func (f Foreign) linkedFiles() []string {
	var files, folders, libraries []string
	for i, word := range f.LinkFlags {
		switch {
		case i > 0 && f.LinkFlags[i-1] == "-L":
			folders = append(folders, word)
		case strings.HasPrefix(word, "-L") && word != "-L":
			folders = append(folders, word[2:])
		case strings.HasPrefix(word, "-l"):
			libraries = append(libraries, "lib"+word[2:])
		case !strings.HasPrefix(word, "-"):
			files = append(files, word)
		}
	}
	for _, folder := range folders {
		for _, library := range libraries {
			files = append(files, filepath.Join(folder, library+".so"), filepath.Join(folder, library+".a"))
		}
	}
	return files
}

// Stubs are the compiled sources of a Foreign.
type Stubs struct {
	objects []string // in the cache
	read    []string // the user's files that they were made from
	symbols []string // what they refer to
}

// StartThreads reports whether the stubs have threads of their own call OCaml, for which the
// program must be compiled as if it started domains.
func (s Stubs) StartThreads() bool { return slices.Contains(s.symbols, "caml_c_thread_register") }

// CompileStubs compiles sources against the headers in the folder caml of the runtime's sources.
func (t *Toolchain) CompileStubs(ctx context.Context, builtins fs.FS, sources []CSource) (Stubs, error) {
	if len(sources) == 0 {
		return Stubs{}, nil
	}
	scratch, err := t.cache.Scratch()
	if err != nil {
		return Stubs{}, err
	}
	defer scratch.Remove()
	headers, err := fs.Sub(builtins, "caml")
	if err != nil {
		return Stubs{}, err
	}
	if err := os.CopyFS(scratch.Path("caml"), headers); err != nil {
		return Stubs{}, err
	}
	objects := make([]string, len(sources))
	reads := make([][]string, len(sources))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, source := range sources {
		group.Go(func() (err error) {
			objects[i], reads[i], err = t.compileStub(ctx, source, scratch.Dir)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return Stubs{}, err
	}
	// A file that is named twice, as by a flag and by a project, gives the same object twice.
	slices.Sort(objects)
	objects = slices.Compact(objects)
	symbols, err := undefinedSymbols(objects)
	return Stubs{objects, slices.Concat(reads...), symbols}, err
}

// compileStub keys an object by its preprocessed text, which covers every header that it includes.
func (t *Toolchain) compileStub(ctx context.Context, s CSource, include string) (string, []string, error) {
	path := s.Path
	if s.Dir != "" || strings.HasPrefix(path, "-") {
		var err error
		if path, err = filepath.Abs(path); err != nil {
			return "", nil, err
		}
	}
	compile := func(more ...string) (string, error) {
		// Our headers come first, whatever folder of OCaml's own the flags name.
		flags := slices.Concat(stubFlags, []string{"-I" + include}, s.Flags, more)
		p := newProcess(ctx, "", slices.Concat(t.cc, flags, []string{path})...)
		var output bytes.Buffer
		p.Dir, p.Stdout = s.Dir, &output
		p.Env = append(p.Env, "TMPDIR="+include)
		if err := p.explain(p.Run()); err != nil {
			return "", fmt.Errorf("cannot compile %s: %s", s.Path, strings.ReplaceAll(err.Error(), include+"/", ""))
		}
		return output.String(), nil
	}
	text, err := compile("-E")
	if err != nil {
		return "", nil, err
	}
	read := includedFiles(text, s.Dir, include)
	key := cache.NewKey(slices.Concat(
		[]string{"stub", t.ccID(), strings.ReplaceAll(text, include, "")}, stubFlags, s.Flags)...)
	entry, err := t.cache.Obtain(ctx, key, func(object string) error {
		_, err := compile("-c", "-o", object)
		return err
	})
	return entry.Path, read, err
}

// lineMarker matches the preprocessor's note on the file that it is in, unless that is the system's.
var lineMarker = regexp.MustCompile(`(?m)^# \d+ ("[^<\n].*")(?: [12])?$`)

// includedFiles lists the files that preprocessed text came from, but for those in `ours`.
func includedFiles(text, dir, ours string) []string {
	var files []string
	for _, marker := range lineMarker.FindAllStringSubmatch(text, -1) {
		file, err := strconv.Unquote(marker[1])
		if err != nil || strings.HasPrefix(file, ours) {
			continue
		}
		if !filepath.IsAbs(file) {
			file = filepath.Join(dir, file)
		}
		if !slices.Contains(files, file) {
			files = append(files, file)
		}
	}
	return files
}
