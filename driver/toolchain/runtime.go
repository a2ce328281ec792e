package toolchain

import (
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"syscall"

	"golang.org/x/sync/errgroup"

	"pocaml/driver/cache"
)

// A Variant is one way to build the runtime.
type Variant struct {
	Domains bool // for programs that start threads
	Debug   bool // with assertions and poisoning
}

// Variants lists them all.
var Variants = []Variant{{}, {Domains: true}, {Debug: true}, {Domains: true, Debug: true}}

func (v Variant) flags() []string {
	flags := []string{
		"-std=gnu11", "-O2", "-fPIC", "-ftls-model=initial-exec", "-ffunction-sections", "-fdata-sections",
		"-ffp-contract=off", "-fno-strict-aliasing",
	}
	if v.Domains {
		flags = append(flags, "-DPML_DOMAINS")
	}
	if v.Debug {
		flags = append(flags, "-DPML_DEBUG", "-gdwarf-4")
	}
	return flags
}

// Runtime returns the path of an archive of the C sources in a folder. It takes one that was
// installed with the compiler, or else builds one into the cache.
func (t *Toolchain) Runtime(ctx context.Context, sources fs.FS, v Variant) (string, error) {
	key, err := t.runtimeKey(sources, v)
	if err != nil {
		return "", err
	}
	if self, err := os.Executable(); err == nil {
		if archive := filepath.Join(filepath.Dir(self), "../lib/pocaml", archiveName(key)); trusted(archive) {
			return archive, nil
		}
	}
	entry, err := t.cache.Obtain(ctx, key, func(archive string) error {
		return t.buildRuntime(ctx, sources, v, archive)
	})
	return entry.Path, err
}

// RuntimeToInstall returns an archive, and the name under which Runtime looks for it in
// PREFIX/lib/pocaml.
func (t *Toolchain) RuntimeToInstall(
	ctx context.Context, sources fs.FS, v Variant,
) (name string, content []byte, err error) {
	key, err := t.runtimeKey(sources, v)
	if err != nil {
		return "", nil, err
	}
	archive, err := t.Runtime(ctx, sources, v)
	if err != nil {
		return "", nil, err
	}
	content, err = os.ReadFile(archive)
	return archiveName(key), content, err
}

func archiveName(key cache.Key) string { return "runtime-" + key.String()[:32] + ".a" }

// trusted reports whether a file exists that only root or this user can have written.
func trusted(file string) bool {
	info, err := os.Stat(file)
	if err != nil || info.Mode()&0o022 != 0 {
		return false
	}
	stat, ok := info.Sys().(*syscall.Stat_t)
	return ok && (stat.Uid == 0 || int(stat.Uid) == os.Geteuid())
}

func (t *Toolchain) runtimeKey(sources fs.FS, v Variant) (cache.Key, error) {
	inputs := append([]string{"runtime", t.ccID()}, v.flags()...)
	err := fs.WalkDir(sources, ".", func(name string, file fs.DirEntry, err error) error {
		if err != nil || file.IsDir() {
			return err
		}
		text, err := fs.ReadFile(sources, name)
		inputs = append(inputs, name, string(text))
		return err
	})
	return cache.NewKey(inputs...), err
}

func (t *Toolchain) buildRuntime(ctx context.Context, sources fs.FS, v Variant, archive string) error {
	objects, err := t.compileBuiltins(ctx, sources, v, "*/*.[cS]", filepath.Dir(archive))
	if err != nil {
		return err
	}
	return makeArchive(ctx, archive, objects)
}

// compileBuiltins compiles the sources that match a pattern, in an empty folder, and returns the objects.
func (t *Toolchain) compileBuiltins(
	ctx context.Context, sources fs.FS, v Variant, pattern, folder string,
) ([]string, error) {
	dir := filepath.Join(folder, "builtins")
	if err := os.CopyFS(dir, sources); err != nil {
		return nil, err
	}
	names, err := fs.Glob(sources, pattern)
	if err != nil {
		return nil, err
	}
	group, groupCtx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	var objects []string
	for _, name := range names {
		object := name + ".o"
		objects = append(objects, filepath.Join(dir, object))
		group.Go(func() error {
			command := slices.Concat(t.cc, v.flags(),
				[]string{"-fdebug-prefix-map=" + dir + "=builtins", "-I.", "-c", name, "-o", object})
			_, err := run(groupCtx, dir, command...)
			return err
		})
	}
	return objects, group.Wait()
}

func makeArchive(ctx context.Context, archive string, objects []string) error {
	_, err := run(ctx, filepath.Dir(archive), append([]string{"ar", "rcsD", archive}, objects...)...)
	return err
}
