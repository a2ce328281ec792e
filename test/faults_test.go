package test

import (
	"bufio"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

// TestCache goes through the life of one new cache, since filling it takes seconds.
func TestCache(t *testing.T) {
	t.Parallel()
	home := newShell(t)
	sh := newShell(t, "hello.ml", hello).with("XDG_CACHE_HOME=" + home.dir)

	t.Log("killed at any moment")
	for delay := time.Millisecond; delay < time.Second; delay *= 3 {
		cmd := sh.command(pocaml, "hello.ml")
		cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
		must(t, cmd.Start())
		time.Sleep(delay)
		_ = syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL)
		_ = cmd.Wait()
	}

	t.Log("eight first builds at once")
	var builds []*exec.Cmd
	for i := range 8 {
		builds = append(builds, sh.command(pocaml, "-o", fmt.Sprint("out", i%4), "hello.ml"))
		builds[i].Stderr = t.Output()
		must(t, builds[i].Start())
	}
	for _, build := range builds {
		must(t, build.Wait())
	}
	sh.run("./out0").prints("hello\n")

	t.Log("the same bytes from another folder and another cache")
	other := newShell(t, "deeper/hello.ml", hello)
	other.pocaml("-o", "out", other.path("deeper/hello.ml")).exits(0)
	if other.read("out") != sh.read("out0") {
		t.Error("the executables differ")
	}

	t.Log("private")
	must(t, fs.WalkDir(os.DirFS(home.path("pocaml")), ".", func(path string, file fs.DirEntry, err error) error {
		must(t, err)
		info, err := file.Info()
		if err == nil && info.Mode()&0o077 != 0 && !strings.HasPrefix(path, "scratch/") {
			t.Errorf("%s has mode %v", path, info.Mode())
		}
		return err
	}))

	before := home.files("pocaml/entries")

	t.Log("truncated entries")
	for name := range strings.FieldsSeq(before) {
		content := home.read("pocaml/entries/" + name)
		if !strings.HasPrefix(content, "!<arch>") && !strings.HasSuffix(name, ".index") {
			must(t, os.Truncate(home.path("pocaml/entries/"+name), int64(len(content)/2)))
		}
	}
	sh.pocaml("hello.ml").prints("hello\n")

	sh.pocaml("-clean").prints("")
	if left := home.files("pocaml/entries"); left != "" {
		t.Errorf("-clean left %s", left)
	}
}

// TestInstalledWithoutAHome is how the compiler runs in a container.
func TestInstalledWithoutAHome(t *testing.T) {
	t.Parallel()
	sh, temp := newShell(t, "hello.ml", hello), newShell(t)
	sh.run("install", "-D", pocaml, "bin/pocaml").exits(0)
	sh.pocaml("runtime", "lib/pocaml").exits(0)

	sh = sh.with("HOME=/dev/null", "XDG_CACHE_HOME=", "TMPDIR="+temp.dir)
	sh.run("bin/pocaml", "hello.ml").prints("hello\n")
	private := fmt.Sprint("pocaml-", os.Geteuid())
	for name := range strings.FieldsSeq(temp.files(private)) {
		if strings.HasPrefix(temp.read(filepath.Join(private, name)), "!<arch>") {
			t.Error("the installed runtime was built again")
		}
	}

	must(t, os.RemoveAll(temp.path(private)))
	temp.write(private, "someone has taken the name")
	sh.run("bin/pocaml", "hello.ml").prints("hello\n")
	if left := temp.files("."); left != private {
		t.Errorf("left %s", left)
	}
}

func TestOutputLosesNothing(t *testing.T) {
	t.Parallel()
	const main = "#use \"part\"\nlet () = print_string Other.text"
	sh := newShell(t, "main", main, "other.ml", `let text = "ok"`, "part", "", "old", "old", "bad.ml", "let x = y",
		"folder/file", "")
	must(t, os.Symlink("other.ml", sh.path("symbolic")))
	must(t, os.Link(sh.path("main"), sh.path("hard")))
	before := sh.files(".")
	for output, message := range map[string]string{
		"main": "over the source main", "./folder/../main": "over the source", "hard": "over the source",
		"part": "over the source part", "symbolic": "over the source other.ml", "bad.ml": "the name of a source",
		"folder": "it is a folder", "absent/out": "cannot write absent/out: no such file", "/dev/full": "no space left",
	} {
		sh.pocaml("-o", output, "main").exits(1).says(message)
	}
	sh.pocaml("-o", "old", "bad.ml").exits(1)
	sh.run("sh", "-c", `ulimit -f 1; exec "$0" -o old main`, pocaml).exits(1).says("cannot write old")
	if sh.files(".") != before || sh.read("main") != main || sh.read("old") != "old" {
		t.Errorf("the folder now holds %s", sh.files("."))
	}
}

func endedBy(t *testing.T, cmd *exec.Cmd, signal syscall.Signal) {
	t.Helper()
	must(t, cmd.Process.Signal(signal))
	_ = cmd.Wait()
	if status := cmd.ProcessState.Sys().(syscall.WaitStatus); status.Signal() != signal {
		t.Errorf("after %v: %v", signal, cmd.ProcessState)
	}
}

func TestInterruptedBuildLeavesNothing(t *testing.T) {
	t.Parallel()
	home, temp := newShell(t), newShell(t)
	sh := newShell(t, "hello.ml", hello).with("XDG_CACHE_HOME="+home.dir, "TMPDIR="+temp.dir)
	cmd := sh.command(pocaml, "-o", "out", "hello.ml")
	must(t, cmd.Start())
	for start := time.Now(); ; time.Sleep(5 * time.Millisecond) { // until the runtime is being built
		if busy, _ := filepath.Glob(home.path("pocaml/scratch/*/builtins/*/*.o")); len(busy) > 0 {
			break
		} else if time.Since(start) > hangLimit {
			t.Fatal("the build did not begin")
		}
	}
	endedBy(t, cmd, syscall.SIGTERM)
	if left := home.files("pocaml/scratch") + temp.files(".") + sh.files("."); left != "hello.ml" {
		t.Errorf("left %s", left)
	}
}

func TestSignalsReachTheProgram(t *testing.T) {
	t.Parallel()
	sh := newShell(t, "spin.ml", `let () = print_endline "ready"; while true do () done`)
	for _, signal := range []syscall.Signal{syscall.SIGTERM, syscall.SIGUSR1} {
		cmd := sh.command(pocaml, "spin.ml")
		stdout, err := cmd.StdoutPipe()
		must(t, err)
		must(t, cmd.Start())
		_, err = bufio.NewReader(stdout).ReadString('\n')
		must(t, err)
		endedBy(t, cmd, signal)
	}
}

func TestFailedOutput(t *testing.T) {
	t.Parallel()
	sh := newShell(t, "hello.ml", `let () = print_string "hello"`, "yes.ml",
		`let () = while true do print_string "y\n" done`)
	sh.run("sh", "-c", `"$0" hello.ml >/dev/full`, pocaml).exits(2).says("Sys_error")
	sh.run("sh", "-c", `"$0" -stage=ast hello.ml >/dev/full`, pocaml).exits(1).says("no space left")
	sh.run("sh", "-c", `"$0" yes.ml | head -n 1`, pocaml).prints("y\n").quietly()
}
