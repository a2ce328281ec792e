package test

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// TestREPL pipes each case into the REPL. The golden file has both output streams.
func TestREPL(t *testing.T) {
	forEachCase(t, "repl", func(t *testing.T, c testCase) {
		sh := shell{t: t, dir: c.dir, stdin: c.beside(".ml")}
		c.assertGolden(t, sh.run("sh", "-c", `exec "$0" repl 2>&1`, pocaml).exits(0).stdout)
	})
}

func TestREPLEndings(t *testing.T) {
	t.Parallel()
	sh := newShell(t)
	if r := sh.input(`print_string "a"; exit 3;; 1;;`).pocaml("repl").exits(3).quietly(); r.stdout != "a" {
		t.Errorf("a phrase that exits printed %q", r.stdout)
	}
	sh.input("let x = 1;;\nSys.command \"kill -KILL $PPID\";;\nx;;\n2;;\n").pocaml("repl").
		prints("val x : int = 1\n- : int = 2\n").says("without the definitions").says("`x` is not defined")
	for _, endless := range []string{"#show succ;;", "succ;;"} {
		sh.run("sh", "-c", `yes "$1" | "$0" repl | head -1 | tr -d '\n'`, pocaml, endless).exits(0).quietly()
	}
	sh.pocaml("repl", "a.ml").exits(2).says(`#use "a.ml";;`)
	sh.with("PATH=").pocaml("repl").exits(1).says("needs LLVM")
}

func TestREPLFlags(t *testing.T) {
	t.Parallel()
	sh := newShell(t, "lib/far.ml", "let away = 7")
	sh.input("let f = function 1 -> 2;; f;; Far.away;;").pocaml("repl", "-I", "lib", "-w", "error").
		prints("- : int = 7\n").says("error: this match").says("`f` is not defined")
}

func TestREPLWithoutClang(t *testing.T) {
	t.Parallel()
	for _, tool := range []string{"gcc", "opt", "llc"} {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skip(err)
		}
	}
	newShell(t).with("POCAML_CC=gcc").input("let l = List.init 3 float;; List.map sqrt (List.tl l);;").pocaml("repl").
		prints("val l : float list = [0.; 1.; 2.]\n- : float list = [1.; 1.41421356237309515]\n")
}

// TestREPLAsAChild drives the REPL as an editor does: through pipes, with signals for it alone.
func TestREPLAsAChild(t *testing.T) {
	t.Parallel()
	sh := newShell(t, "used.ml", "let v = 1")
	cmd := sh.command(pocaml, "repl")
	phrases, err := cmd.StdinPipe()
	must(t, err)
	output, err := cmd.StdoutPipe()
	must(t, err)
	cmd.Stderr = cmd.Stdout
	must(t, cmd.Start())
	lines := bufio.NewScanner(output)
	ask := func(phrase string) string {
		t.Helper()
		_, err := io.WriteString(phrases, phrase)
		if must(t, err); !lines.Scan() {
			t.Fatalf("%s has no answer", phrase)
		}
		return lines.Text()
	}
	expect := func(phrase, want string) {
		t.Helper()
		if got := ask(phrase); got != want {
			t.Fatalf("the answer to %q is %q, want %q", phrase, got, want)
		}
	}

	expect("#use \"used.ml\";;\n", "val v : int = 1")
	sh.write("used.ml", "let v = 2")
	expect("#use \"used.ml\";;\n", "val v : int = 2")

	expect("let stop = Atomic.make false let d = Domain.spawn (fun () -> while not (Atomic.get stop) do Unix.sleepf "+
		"0.01 done);;\n",
		"val stop : bool Atomic.t = <abstr>")
	expect("", "val d : unit Domain.t = <abstr>")
	for _, endless := range []string{
		"let rec spin () = spin () in spin ()", "Unix.sleep 1000", "Domain.join d",
		"let rec l = 1 :: l in Sys.opaque_identity ( = ) l l",
	} {
		expect("print_endline \"running\"; "+endless+";;\n", "running")
		must(t, cmd.Process.Signal(syscall.SIGINT))
		expect("", "Interrupted.")
	}
	expect("Atomic.set stop true; Domain.join d; v;;\n", "- : int = 2")

	// The host and the folder of the phrase that it runs both go when the REPL is told to end.
	host := ask("ignore (Sys.command \"echo $PPID\"); while true do () done;;\n")
	objects, err := os.ReadFile(filepath.Join("/proc", host, "maps"))
	must(t, err)
	must(t, cmd.Process.Signal(syscall.SIGTERM))
	if _ = cmd.Wait(); cmd.ProcessState.ExitCode() != 128+int(syscall.SIGTERM) {
		t.Errorf("after SIGTERM: %v", cmd.ProcessState)
	}
	made := []string{filepath.Join("/proc", host)}
	for word := range strings.FieldsSeq(string(objects)) {
		if strings.HasPrefix(filepath.Base(word), "phrase") {
			made = append(made, filepath.Dir(word))
		}
	}
	if len(made) == 1 {
		t.Error("the host has loaded no phrase")
	}
	for _, path := range made {
		if _, err := os.Stat(path); err == nil {
			t.Errorf("%s is left behind", path)
		}
	}
}

func TestREPLInAProject(t *testing.T) {
	t.Parallel()
	sh := newShell(t,
		"p/dune-project", "(lang dune 3.0)",
		"p/lib/dune", "(library (name sums) (foreign_stubs (language c) (names stubs)))\n"+
			`(rule (with-stdout-to made.ml (echo "let start = 40")))`,
		"p/lib/stubs.c", "#include <caml/mlvalues.h>\nvalue add_two(value n) { return Val_long(Long_val(n) + 2); }\n",
		"p/lib/total.ml", `external add_two : int -> int = "add_two"`+"\n\n(** The sum. *)\nlet n = add_two Made.start",
		"packages/far/META", `archive(native) = "far.cmxa"`, "packages/far/far.ml", "let away = 7")
	sh.with("OCAMLPATH="+sh.path("packages")).input(`Sums.Total.n;; #require "far";; Far.away;; #require "nothing";;`).
		pocaml("repl", "p").prints("- : int = 42\n- : int = 7\n").says("`nothing` is not installed")
	sh.dir = sh.path("p")
	sh.pocaml("doc", "Sums.Total.n").prints("val n : int\n  The sum.\n")
}

func TestDirectivesOfAScript(t *testing.T) {
	t.Parallel()
	newShell(t, "lib/far.ml", "let away = 7", "part.ml", "let near = 1", "script.ml", `#use "topfind";;
#require "str";;
#load "unix.cma";;
#directory "lib";;
#mod_use "part.ml";;
print_int (Far.away + Part.near)`).pocaml("script.ml").prints("8").quietly()
}
