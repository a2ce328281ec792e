package project

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/aymanbagabas/go-udiff"

	"pocaml/driver/cache"
	"pocaml/driver/dune"
	"pocaml/internal/diag"
	"pocaml/internal/source"
)

// An action runs in two stages. Planning expands its variables, which tells what it needs and gives
// a key for its result. It then runs in a sandbox: a new folder in the cache that is laid out as the
// workspace is, and holds only copies of what the action needs.

// A step is an action with its variables expanded.
type step struct {
	node  *dune.Node
	cwd   string
	words []string // its arguments, but for actions
	inner []*step
}

func (s *step) String() string {
	return fmt.Sprintf("(%s %q %q %s)", s.node.Head(), s.cwd, s.words, s.inner)
}

// plan expands an action. With infer, the files that it names as inputs are needed.
func (c *evaluator) plan(action *dune.Node, infer bool) *step {
	s, name := &step{node: action, cwd: c.cwd}, action.Head()
	defer func() { c.cwd = s.cwd }()
	for i, arg := range action.Args() {
		switch role := dune.Role(action, i); {
		case role == 'a':
			s.inner = append(s.inner, c.plan(arg, infer && name != "no-infer"))
		case role == 'x':
			s.words = append(s.words, arg.Span.Text())
		case name == "run" || name == "echo":
			s.words = append(s.words, dune.Expand(c, arg)...)
		case name == "cat":
			for _, file := range dune.Expand(c, arg) {
				s.words = append(s.words, c.planFile(file, arg, role, infer))
			}
		default:
			s.words = append(s.words, c.planFile(dune.ExpandOne(c, arg), arg, role, infer))
		}
		if name == "chdir" {
			c.cwd = join(s.cwd, s.words[0])
		}
	}
	switch name {
	case "run":
		c.planProgram(s)
	case "dynamic-run", "format-dune-file":
		c.Report(diag.Errorf(action.HeadSpan(), "the action `%s` is not supported", name))
	case "diff?":
		c.planFile(s.words[0], action, 'r', infer)
	}
	return s
}

func (c *evaluator) planFile(name string, arg *dune.Node, role byte, infer bool) string {
	if path := join(c.cwd, name); role == 't' {
		c.written = append(c.written, path)
	} else if role == 'r' && infer && within(c.root, path) {
		c.need(path, arg.Span)
	}
	return name
}

// planProgram finds what a `run` names: a file of the workspace, one of its executables by its public
// name, or else a program on the PATH. A script for `ocaml` is built, as any program is.
func (c *evaluator) planProgram(s *step) {
	at := s.node.Arg().Span
	if len(s.words) == 0 {
		c.Report(diag.Errorf(at, "this names no program"))
		return
	}
	name, path := s.words[0], join(c.cwd, s.words[0])
	script := slices.IndexFunc(s.words, isImplementation)
	switch {
	case name == "ocaml" && script > 0:
		source := join(c.cwd, s.words[script])
		path, s.words = source+".exe", s.words[script:]
		c.contents[path] = c.build(Goal{Kind: Script, Path: c.shown(source)}, at, c.problems)
	case filepath.IsAbs(name) && !within(c.root, name):
		c.onPath(name)
		return
	case strings.Contains(name, "/") || c.program(path) != nil || slices.Contains(c.names(c.cwd), name):
	case c.installed(name) != "":
		path = c.installed(name)
	default:
		if s.words[0] = c.onPath(name); s.words[0] == "" {
			c.Report(diag.Errorf(at, "the program `%s` is neither in the project nor on the PATH", name))
		}
		return
	}
	c.need(path, at)
	s.words[0] = "./" + relative(c.cwd, path)
}

// variables returns what `env` stanzas add to the environment of actions.
func (c *evaluator) variables() []string {
	variables := []string{"INSIDE_DUNE=1", "DUNE_SOURCEROOT=" + c.root}
	for _, name := range slices.Sorted(maps.Keys(constants)) { // for shipped/configurator.ml
		variables = append(variables, "POCAML_CONFIG_"+name+"="+constants[name])
	}
	for _, s := range c.environment() {
		for _, pair := range s.fields.Field("env-vars").Args() {
			variables = append(variables, pair.Head()+"="+pair.Word())
		}
	}
	return variables
}

// A sandbox is where one action runs.
type sandbox struct {
	*evaluator
	dir string // stands for the root
}

// streams are what a step inherits from those around it.
type streams struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	env            []string
	accepted       *dune.Node // exit statuses, or nil for 0
}

// execute runs a prepared action, and returns its targets by their paths from the root.
func (c *evaluator) execute(
	s *step, targets []string, stdout, stderr io.Writer,
) (map[string]*content, *diag.Diagnostic) {
	failed := func(err error) *diag.Diagnostic { return diag.Errorf(s.node.HeadSpan(), "this cannot be run: %v", err) }
	c.Runner.Busy.Lock()
	defer c.Runner.Busy.Unlock()
	if err := c.Runner.Context.Err(); err != nil {
		return nil, failed(err)
	}
	store, err := cache.Open()
	if err != nil {
		return nil, failed(err)
	}
	defer store.Close()
	scratch, err := store.Scratch()
	if err != nil {
		return nil, failed(err)
	}
	defer scratch.Remove()
	b := sandbox{c, scratch.Path("_build/default")}
	if err := b.fill(); err != nil {
		return nil, failed(err)
	}
	failure := b.run(s, streams{stdout: stdout, stderr: stderr, env: append(os.Environ(), c.variables()...)})
	if failure != nil {
		return nil, failure
	}
	outputs := map[string]*content{}
	for _, target := range targets {
		info, _ := os.Stat(b.place(target))
		text, err := os.ReadFile(b.place(target))
		if err != nil {
			return nil, diag.Errorf(s.node.HeadSpan(), "this action did not make its target `%s`",
				filepath.Base(target))
		}
		outputs[relative(c.root, target)] = &content{Bytes: text, Executable: info.Mode()&0o100 != 0}
	}
	return outputs, nil
}

// place returns where a path of the workspace is in the sandbox. Any other stays as it is.
func (b sandbox) place(path string) string {
	if !within(b.root, path) {
		return path
	}
	return filepath.Join(b.dir, relative(b.root, path))
}

func (b sandbox) fill() error {
	// A child that another goroutine forked meanwhile would hold a program open, and so keep it from running.
	syscall.ForkLock.RLock()
	defer syscall.ForkLock.RUnlock()
	err := os.MkdirAll(b.place(b.path), 0o700)
	for _, n := range b.needs {
		if within(b.root, n.path) {
			err = errors.Join(err, writeContent(b.place(n.path), b.content(n.path, n.at, b.problems)))
		}
	}
	return err
}

func writeContent(path string, file *content) error {
	mode := os.FileMode(0o600)
	if file.Executable {
		mode = 0o700
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	return os.WriteFile(path, file.Bytes, mode)
}

// run does a step, and returns why it failed, or nil.
func (b sandbox) run(s *step, with streams) *diag.Diagnostic {
	var err error
	switch name := s.node.Head(); {
	case name == "run":
		err = b.spawn(s, with, s.words...)
	case name == "system":
		err = b.spawn(s, with, "sh", "-c", s.words[0])
	case name == "bash":
		err = b.spawn(s, with, "bash", "-e", "-u", "-o", "pipefail", "-c", s.words[0])
	case strings.HasPrefix(name, "pipe-"):
		return b.pipe(s, with)
	case len(s.inner) > 0 || name == "progn" || name == "concurrent":
		return b.around(s, with)
	default:
		err = b.builtIn(s, with)
	}
	if err == nil {
		return nil
	}
	// Messages speak of the project's files, not of their copies.
	return diag.Errorf(s.node.HeadSpan(), "%s", strings.ReplaceAll(err.Error(), b.dir+"/", ""))
}

func (b sandbox) argument(s *step, i int) string { return b.place(join(s.cwd, s.words[i])) }

// around does an action that sets something up for those inside it.
func (b sandbox) around(s *step, outer streams) *diag.Diagnostic {
	name, inner := s.node.Head(), outer
	var file *os.File
	var err error
	switch name {
	case "chdir":
		if within(b.root, join(s.cwd, s.words[0])) {
			err = os.MkdirAll(b.argument(s, 0), 0o700)
		}
	case "setenv":
		inner.env = append(slices.Clip(inner.env), s.words[0]+"="+s.words[1])
	case "with-accepted-exit-codes":
		inner.accepted = s.node.Arg()
	case "with-stdin-from":
		file, err = os.Open(b.argument(s, 0))
		inner.stdin = file
	case "with-stdout-to", "with-stderr-to", "with-outputs-to":
		file, err = os.Create(b.argument(s, 0))
		inner.redirect(name, file)
	case "ignore-stdout", "ignore-stderr", "ignore-outputs":
		inner.redirect(name, io.Discard)
	}
	if err != nil {
		return diag.Errorf(s.node.HeadSpan(), "%v", err)
	}
	if file != nil {
		defer file.Close()
	}
	for _, next := range s.inner {
		if failure := b.run(next, inner); failure != nil {
			return failure
		}
	}
	return nil
}

// redirect replaces the streams that an action's name mentions.
func (s *streams) redirect(action string, to io.Writer) {
	if !strings.Contains(action, "stderr") {
		s.stdout = to
	}
	if !strings.Contains(action, "stdout") {
		s.stderr = to
	}
}

// pipe runs its actions in turn, each on the whole output of the one before.
func (b sandbox) pipe(s *step, outer streams) *diag.Diagnostic {
	for i, next := range s.inner {
		inner, output := outer, new(bytes.Buffer)
		if i < len(s.inner)-1 {
			inner.redirect(s.node.Head(), output)
		}
		if failure := b.run(next, inner); failure != nil {
			return failure
		}
		outer.stdin = output
	}
	return nil
}

func (b sandbox) spawn(s *step, with streams, words ...string) error {
	cmd := exec.CommandContext(b.Runner.Context, words[0], words[1:]...)
	cmd.Dir, cmd.Env = b.place(s.cwd), append(slices.Clip(with.env), "PWD="+b.place(s.cwd))
	cmd.Stdin, cmd.Stdout, cmd.Stderr = with.stdin, with.stdout, with.stderr
	// In a group of its own, a shell can be stopped together with what it has started.
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
	cmd.WaitDelay = time.Second // a child that it leaves behind may hold its output open
	err := cmd.Run()
	name := filepath.Base(words[0])
	switch state := cmd.ProcessState; {
	case state == nil:
		return fmt.Errorf("`%s` cannot be run: %w", name, errors.Unwrap(err))
	case !state.Exited():
		return fmt.Errorf("`%s` was ended by a %v", name, state)
	case with.accepted == nil && state.Success() || with.accepted != nil &&
		dune.Accepts(with.accepted, state.ExitCode()):
		return nil
	default:
		return fmt.Errorf("`%s` exited with status %d", name, state.ExitCode())
	}
}

// builtIn does an action that needs no program.
func (b sandbox) builtIn(s *step, streams streams) (err error) {
	switch name := s.node.Head(); name {
	case "echo":
		_, err = io.WriteString(streams.stdout, strings.Join(s.words, " "))
	case "write-file":
		err = os.WriteFile(b.argument(s, 0), []byte(s.words[1]), 0o600)
	case "cat":
		for i := range s.words {
			text, readErr := os.ReadFile(b.argument(s, i))
			_, writeErr := streams.stdout.Write(text)
			err = errors.Join(err, readErr, writeErr)
		}
	case "copy", "copy#":
		info, statErr := os.Stat(b.argument(s, 0))
		text, readErr := os.ReadFile(b.argument(s, 0))
		if err = errors.Join(statErr, readErr); err == nil {
			err = writeContent(b.argument(s, 1), &content{Bytes: text, Executable: info.Mode()&0o100 != 0})
		}
	case "diff", "diff?", "cmp":
		expected, expectedErr := os.ReadFile(b.argument(s, 0))
		got, gotErr := os.ReadFile(b.argument(s, 1))
		if name == "diff?" && gotErr != nil {
			return nil
		}
		if err = errors.Join(expectedErr, gotErr); err == nil && !bytes.Equal(expected, got) {
			err = difference(b.shown(join(s.cwd, s.words[0])), s.words[1], expected, got, name == "cmp")
		}
	default:
		panic("an action that CheckAction passes has no meaning: " + name)
	}
	return err
}

// difference returns an error that shows how two files differ. Text may differ in how it was saved.
func difference(expectedName, gotName string, expected, got []byte, binary bool) error {
	summary := fmt.Sprintf("`%s` differs from `%s`", gotName, expectedName)
	if binary {
		return errors.New(summary)
	}
	if changes := udiff.Unified(expectedName, gotName, source.Decode(expected), source.Decode(got)); changes != "" {
		return errors.New(summary + "\n" + strings.TrimSuffix(changes, "\n"))
	}
	return nil
}
