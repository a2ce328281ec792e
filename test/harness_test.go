// Package test drives the built compiler as a user would.
//
// Most tests are data: a source, and beside it a .golden file that -update writes. Beside a case,
// NAME.flags holds extra compiler flags; a file `flags` does so for a whole folder.
package test

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/sebdah/goldie/v2"

	_ "pocaml" // so that `go test` does not reuse a result after the compiler has changed
)

// pocaml is the path of the compiler.
var pocaml string

func TestMain(m *testing.M) {
	flag.Parse()
	dir, err := os.MkdirTemp("", "pocaml-test-")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(dir)
	pocaml = filepath.Join(dir, "bin", "pocaml")
	if out, err := exec.Command("go", "build", "-o", pocaml, "../cmd/pocaml").CombinedOutput(); err != nil {
		panic(fmt.Sprintf("the compiler does not build: %v\n%s", err, out))
	}
	// No result may depend on which packages the machine has.
	none := filepath.Join(dir, "none")
	for name, value := range map[string]string{
		"POCAML_CHECK": "1", "OCAMLPATH": "", "OCAMLLIB": none, "OPAM_SWITCH_PREFIX": none,
	} {
		if err := os.Setenv(name, value); err != nil {
			panic(err)
		}
	}
	m.Run()
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// A shell runs commands in a folder.
type shell struct {
	t     *testing.T
	dir   string
	env   []string // added to the environment
	stdin string
}

// newShell makes a new folder with some files in it, given as pairs of name and content.
func newShell(t *testing.T, files ...string) shell {
	t.Helper()
	sh := shell{t: t, dir: t.TempDir()}
	for i := 0; i < len(files); i += 2 {
		sh.write(files[i], files[i+1])
	}
	return sh
}

func (sh shell) path(name string) string { return filepath.Join(sh.dir, name) }

func (sh shell) write(name, content string) {
	sh.t.Helper()
	must(sh.t, os.MkdirAll(filepath.Dir(sh.path(name)), 0o755))
	must(sh.t, os.WriteFile(sh.path(name), []byte(content), 0o644))
}

func (sh shell) read(name string) string {
	sh.t.Helper()
	content, err := os.ReadFile(sh.path(name))
	must(sh.t, err)
	return string(content)
}

// files lists the files under a subfolder.
func (sh shell) files(name string) string {
	sh.t.Helper()
	var names []string
	must(sh.t, fs.WalkDir(os.DirFS(sh.path(name)), ".", func(path string, file fs.DirEntry, err error) error {
		if err == nil && !file.IsDir() {
			names = append(names, path)
		}
		return err
	}))
	return strings.Join(names, " ")
}

func (sh shell) with(env ...string) shell {
	sh.env = append(sh.env[:len(sh.env):len(sh.env)], env...)
	return sh
}

func (sh shell) input(text string) shell {
	sh.stdin = text
	return sh
}

// hangLimit is no measure of speed: it only turns a hang into a failure.
const hangLimit = 4 * time.Minute

func (sh shell) command(words ...string) *exec.Cmd {
	ctx, cancel := context.WithTimeout(sh.t.Context(), hangLimit)
	sh.t.Cleanup(cancel)
	cmd := exec.CommandContext(ctx, words[0], words[1:]...)
	cmd.Dir, cmd.Env, cmd.WaitDelay = sh.dir, append(os.Environ(), sh.env...), time.Second
	return cmd
}

func (sh shell) run(words ...string) result {
	sh.t.Helper()
	cmd := sh.command(words...)
	var stdout, stderr bytes.Buffer
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(sh.stdin), &stdout, &stderr
	if err := cmd.Run(); cmd.ProcessState == nil {
		sh.t.Fatal(err)
	}
	return result{sh.t, strings.Join(words, " ") + ": " + cmd.ProcessState.String(), cmd.ProcessState.ExitCode(),
		stdout.String(), stderr.String()}
}

func (sh shell) pocaml(args ...string) result {
	sh.t.Helper()
	return sh.run(append([]string{pocaml}, args...)...)
}

// A result is how a command ended. Its methods are assertions.
type result struct {
	t              *testing.T
	summary        string
	status         int // -1 after a signal
	stdout, stderr string
}

func (r result) exits(status int) result {
	r.t.Helper()
	if r.status != status {
		r.t.Fatalf("%s, want status %d\n%s", r.summary, status, r.stderr)
	}
	return r
}

// prints asserts success, and the whole of standard output.
func (r result) prints(stdout string) result {
	r.t.Helper()
	if r.exits(0); r.stdout != stdout {
		r.t.Fatalf("%s printed %q, want %q", r.summary, r.stdout, stdout)
	}
	return r
}

// says asserts that standard error contains some text.
func (r result) says(text string) result {
	r.t.Helper()
	if !strings.Contains(r.stderr, text) {
		r.t.Fatalf("%s did not say %q, but:\n%s", r.summary, text, r.stderr)
	}
	return r
}

func (r result) quietly() result {
	r.t.Helper()
	if r.stderr != "" {
		r.t.Fatalf("%s said:\n%s", r.summary, r.stderr)
	}
	return r
}

// A testCase is a source with a golden file.
type testCase struct {
	dir, file string
}

// forEachCase runs a parallel subtest for each source under a folder. A folder that has a main.ml
// or main.pml is one case.
func forEachCase(t *testing.T, root string, test func(*testing.T, testCase)) {
	t.Parallel()
	found := 0
	must(t, fs.WalkDir(os.DirFS(root), ".", func(path string, file fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		name, sources := strings.TrimSuffix(path, filepath.Ext(path)), []string{filepath.Join(root, path)}
		if file.IsDir() {
			name, sources = path, []string{filepath.Join(root, path, "main.ml"), filepath.Join(root, path, "main.pml")}
		}
		for _, source := range sources {
			if _, err := os.Stat(source); err != nil || filepath.Ext(source) != ".ml" &&
				filepath.Ext(source) != ".pml" {
				continue
			}
			found++
			t.Run(name, func(t *testing.T) {
				t.Parallel()
				test(t, testCase{filepath.Dir(source), filepath.Base(source)})
			})
			if file.IsDir() {
				return fs.SkipDir
			}
		}
		return nil
	}))
	if found == 0 {
		t.Errorf("there is no case under %s", root)
	}
}

func (c testCase) stem() string { return strings.TrimSuffix(c.file, filepath.Ext(c.file)) }

// beside returns the content of the case's file with an extension, or "".
func (c testCase) beside(extension string) string {
	content, _ := os.ReadFile(filepath.Join(c.dir, c.stem()+extension))
	return string(content)
}

// setting returns the words of NAME.setting, or else of the folder's file `setting`.
func (c testCase) setting(name string) []string {
	content, err := os.ReadFile(filepath.Join(c.dir, c.stem()+"."+name))
	if err != nil {
		content, _ = os.ReadFile(filepath.Join(c.dir, name))
	}
	return strings.Fields(string(content))
}

// compile runs the compiler in the case's folder.
func (c testCase) compile(t *testing.T, flags ...string) result {
	t.Helper()
	return shell{t: t, dir: c.dir}.pocaml(append(append(c.setting("flags"), flags...), c.file)...)
}

func (c testCase) assertGolden(t *testing.T, got string) {
	t.Helper()
	goldie.New(t, goldie.WithFixtureDir(c.dir)).Assert(t, c.stem(), []byte(got))
}
