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

// compileStubs returns the sources' objects, which are in the cache, and the files that they read.
func (t *Toolchain) compileStubs(ctx context.Context, p Program) (objects, read []string, err error) {
	if len(p.Sources) == 0 {
		return nil, nil, nil
	}
	scratch, err := t.cache.Scratch()
	if err != nil {
		return nil, nil, err
	}
	defer scratch.Remove()
	headers, err := fs.Sub(p.Builtins, "caml")
	if err != nil {
		return nil, nil, err
	}
	if err := os.CopyFS(scratch.Path("caml"), headers); err != nil {
		return nil, nil, err
	}
	objects = make([]string, len(p.Sources))
	reads := make([][]string, len(p.Sources))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, source := range p.Sources {
		group.Go(func() (err error) {
			objects[i], reads[i], err = t.compileStub(ctx, source, scratch.Dir)
			return err
		})
	}
	err = group.Wait()
	return objects, slices.Concat(reads...), err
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
