// Package toolchain turns LLVM modules into an executable, with the machine's own tools.
//
// A toolchain is clang, or else opt and llc with a C compiler. Starting one of these takes as
// long as compiling a small program, so the package asks them about themselves only once, keeps
// the answers in the cache, and from then on calls clang's back end and the linker directly.
//
// Output depends on the input and the tools alone, never on a folder or the time.
package toolchain

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// The versions of LLVM that are known to work. A newer one is used if it has a plain name.
const (
	oldestLLVM = 14
	newestLLVM = 22
)

// Tools are the programs of one toolchain.
type Tools struct {
	cc       []string // the C compiler and its first arguments
	opt, llc string   // empty if they are not installed, or cc is named clang
}

var errNoTools = errors.New("building needs LLVM 14 or later and a C compiler, and they are not on the PATH\n" +
	"install the package `clang`: on Debian or Ubuntu, `sudo apt-get install clang`")

// Find picks the tools that POCAML_CC names, or else the best on the PATH. It runs none of them.
func Find() (*Tools, error) {
	if words := strings.Fields(os.Getenv("POCAML_CC")); len(words) > 0 {
		return chosen(words)
	}
	clang := findVersioned("clang")
	if clang != nil && !isOld(clang[0]) {
		return &Tools{cc: clang}, nil
	}
	for _, name := range []string{"cc", "gcc"} {
		if cc, err := exec.LookPath(name); err == nil {
			if t := withLLVM([]string{cc}); t.llc != "" || clang == nil {
				return t, nil
			}
		}
	}
	if clang != nil {
		return &Tools{cc: clang}, nil // for Open to say that it is too old
	}
	return nil, errNoTools
}

func chosen(words []string) (*Tools, error) {
	path, err := exec.LookPath(words[0])
	if err != nil {
		return nil, fmt.Errorf("POCAML_CC names %q, which is not a program on the PATH", words[0])
	}
	if words[0], err = filepath.Abs(path); err != nil {
		return nil, err
	}
	if strings.Contains(filepath.Base(path), "clang") {
		return &Tools{cc: words}, nil
	}
	return withLLVM(words), nil
}

// withLLVM adds opt and llc to a C compiler, if they are there. It may yet turn out to be clang.
func withLLVM(cc []string) *Tools {
	t := &Tools{cc: cc}
	if llvm := findVersioned("opt", "llc"); llvm != nil {
		t.opt, t.llc = llvm[0], llvm[1]
	}
	return t
}

// findVersioned returns the paths of programs of one version: under their plain names, or else
// with the newest suffix, such as -19, that they all have.
func findVersioned(names ...string) (old []string) {
	suffixes := []string{""}
	for version := newestLLVM; version >= oldestLLVM; version-- {
		suffixes = append(suffixes, fmt.Sprint("-", version))
	}
	for _, suffix := range suffixes {
		var paths []string
		for _, name := range names {
			if path, err := exec.LookPath(name + suffix); err == nil {
				paths = append(paths, path)
			}
		}
		if len(paths) == len(names) && !isOld(paths[0]) {
			return paths
		} else if len(paths) == len(names) {
			old = paths
		}
	}
	return old
}

var versionInPath = regexp.MustCompile(`(?:clang|llvm)-(\d+)`)

// isOld guesses, from where a link leads, that a program is the system's default and older than we
// can use. A newer one may be installed beside it.
func isOld(program string) bool {
	real, _ := filepath.EvalSymlinks(program)
	version := versionInPath.FindStringSubmatch(real)
	if version == nil {
		return false
	}
	major, _ := strconv.Atoi(version[1])
	return major < oldestLLVM
}

// String names the programs.
func (t *Tools) String() string {
	cc := strings.Join(t.cc, " ")
	if t.llc == "" {
		return cc
	}
	return t.opt + ", " + t.llc + " and " + cc
}

// ID changes when a tool is replaced or upgraded.
func (t *Tools) ID() string {
	stamps := []string{t.ccID(), stamp(t.opt), stamp(t.llc)}
	for _, name := range []string{"ld", "ld.gold"} {
		linker, _ := exec.LookPath(name)
		stamps = append(stamps, stamp(linker))
	}
	return strings.Join(stamps, "\n")
}

func (t *Tools) ccID() string { return fmt.Sprintf("%s %q", stamp(t.cc[0]), t.cc[1:]) }

func stamp(program string) string {
	info, err := os.Stat(program)
	if err != nil {
		return ""
	}
	return fmt.Sprint(filepath.Base(program), " ", info.Size(), " ", info.ModTime().Unix())
}

// A process is a run of one tool, whose messages are kept in case it fails.
type process struct {
	*exec.Cmd
	messages bytes.Buffer
}

func newProcess(ctx context.Context, dir string, words ...string) *process {
	p := &process{Cmd: exec.CommandContext(ctx, words[0], words[1:]...)}
	p.Dir = dir
	p.Stdout, p.Stderr = &p.messages, &p.messages
	p.WaitDelay = 100 * time.Millisecond // a killed tool's own children may hold its pipes open
	p.Env = append(os.Environ(), "LC_ALL=C", "LLVM_DISABLE_SYMBOLIZATION=1")
	if dir != "" {
		p.Env = append(p.Env, "PWD="+dir, "TMPDIR="+dir) // so that an interrupted tool leaves nothing elsewhere
	}
	return p
}

// explain adds the tool's name and first messages to its failure.
func (p *process) explain(err error) error {
	if err == nil || errors.Is(err, exec.ErrWaitDelay) {
		return nil
	}
	const most = 12
	lines := strings.Split(strings.TrimSpace(p.messages.String()), "\n")
	said := strings.Join(lines[:min(len(lines), most)], "\n")
	return fmt.Errorf("%s failed (%w):\n%s", filepath.Base(p.Path), err, said)
}

// run runs a tool to its end in a folder, and returns all that it printed.
func run(ctx context.Context, dir string, words ...string) (string, error) {
	p := newProcess(ctx, dir, words...)
	err := p.explain(p.Run())
	return p.messages.String(), err
}
