package toolchain

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"pocaml/driver/cache"
)

// A Toolchain is tools that are known to be usable, with what they said of themselves.
type Toolchain struct {
	*Tools
	facts
	cache *cache.Cache
}

type facts struct {
	Version string // LLVM's
	Clang   string // the program behind the C compiler, if that is clang by any name
	Triple  string
	Arch    string // as Go names it
	// The commands that link, with placeholders.
	LinkDynamic, LinkStatic, LinkShared []string
}

// Open checks the tools, or recalls having done so. The toolchain keeps its runtimes in the cache.
func (t *Tools) Open(ctx context.Context, c *cache.Cache) (*Toolchain, error) {
	chain := &Toolchain{Tools: t, cache: c}
	key := cache.NewKey(slices.Concat([]string{fmt.Sprintf("%+v", facts{}), t.String(), t.ID()}, linkFlags,
		sharedFlags)...)
	entry, ok := c.Get(key)
	if ok && json.Unmarshal(entry.Note, &chain.facts) == nil && filesExist(chain.LinkDynamic) &&
		(chain.Clang == "" || filesExist([]string{chain.Clang})) {
		return chain, nil
	}
	scratch, err := c.Scratch()
	if err != nil {
		return nil, err
	}
	defer scratch.Remove()
	if chain.facts, err = t.probe(ctx, scratch.Dir); err != nil {
		return nil, err
	}
	note, err := json.Marshal(chain.facts)
	if err != nil {
		return nil, err
	}
	return chain, c.PutNote(key, note)
}

// filesExist notices an upgrade of the C library or of gcc that has moved a command's files.
func filesExist(command []string) bool {
	for i, word := range command {
		if i == 0 || strings.HasSuffix(word, ".o") && strings.HasPrefix(word, "/") {
			if _, err := os.Stat(word); err != nil {
				return false
			}
		}
	}
	return true
}

// backEnd returns the program that clang's driver runs with -cc1. It differs from the C compiler
// where that is a wrapper, such as ccache or a script that adds flags.
func (t *Tools) backEnd(ctx context.Context, dir string) string {
	said, _ := run(ctx, dir, append(slices.Clone(t.cc), "-###", "-c", "-x", "c", os.DevNull)...)
	for line := range strings.Lines(said) {
		if words := wordPattern.FindAllString(line, 2); len(words) == 2 && unquote.Replace(words[1]) == "-cc1" {
			return unquote.Replace(words[0])
		}
	}
	return t.cc[0]
}

var versionPattern = regexp.MustCompile(`(?:clang|LLVM) version ((\d+)[.\d]*)`)

func (t *Tools) probe(ctx context.Context, dir string) (f facts, err error) {
	llvm := t.cc[0]
	said, err := run(ctx, dir, append(slices.Clone(t.cc), "--version")...)
	if err != nil {
		return f, err
	}
	switch {
	case strings.Contains(said, "clang version"):
		f.Clang = t.backEnd(ctx, dir)
	case t.llc == "":
		return f, errNoTools
	default:
		llvm = t.llc
		if said, err = run(ctx, dir, llvm, "--version"); err != nil {
			return f, err
		}
	}
	version := versionPattern.FindStringSubmatch(said)
	if version == nil {
		return f, fmt.Errorf("%s does not tell its version of LLVM", llvm)
	}
	f.Version = version[1]
	if major, _ := strconv.Atoi(version[2]); major < oldestLLVM {
		return f, fmt.Errorf("%s is LLVM %s, and building needs %d or later\n"+
			"install a newer `clang`, and name it in POCAML_CC", llvm, f.Version, oldestLLVM)
	}

	if said, err = run(ctx, dir, append(slices.Clone(t.cc), "-dumpmachine")...); err != nil {
		return f, err
	}
	machine := strings.TrimSpace(said)
	cpu, _, _ := strings.Cut(machine, "-")
	f.Arch = map[string]string{"x86_64": "amd64", "aarch64": "arm64"}[cpu]
	if f.Arch == "" || !strings.Contains(machine, "linux") {
		return f, fmt.Errorf("%s builds for %s, but Pocaml supports only Linux on x86-64 and AArch64", t.cc[0], machine)
	}
	f.Triple = cpu + "-unknown-linux-gnu"

	if f.LinkDynamic, err = t.linkCommand(ctx, dir, linkFlags); err != nil {
		return f, err
	}
	if f.LinkShared, err = t.linkCommand(ctx, dir, sharedFlags); err != nil {
		return f, err
	}
	f.LinkStatic, err = t.linkCommand(ctx, dir, append(slices.Clone(linkFlags), "-static"))
	return f, err
}
