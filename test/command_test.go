package test

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

const (
	hello  = `let () = print_endline "hello"`
	warned = "let f = function 0 -> 1\nlet () = print_int (f 0)"
)

func TestHandsOnArgumentsStreamsAndStatus(t *testing.T) {
	t.Parallel()
	sh := newShell(t, "echo.ml", `
let () = print_string (String.concat "|" (Array.to_list Sys.argv)); prerr_string (read_line ()); exit 7`)
	r := sh.input("in\n").pocaml("echo.ml", "-o", "two words", "").exits(7)
	if r.stdout != "echo.ml|-o|two words|" || r.stderr != "in" {
		t.Errorf("printed %q and %q", r.stdout, r.stderr)
	}
	if files := sh.files("."); files != "echo.ml" {
		t.Errorf("the folder now holds %s", files)
	}
}

func TestBuildWithoutRunning(t *testing.T) {
	t.Parallel()
	sh := newShell(t, "src/hello.ml", hello)
	sh.pocaml("-o", "out", "src/hello.ml").prints("")
	sh.pocaml("-c", "src/hello.ml").prints("")
	sh.run("./out").prints("hello\n")
	sh.run("./hello").prints("hello\n")
}

func TestStandardInputAndDialect(t *testing.T) {
	t.Parallel()
	sh := newShell(t).input(`let _ = (print_string "a"; 1) + (print_string "b"; 2)`)
	sh.pocaml("-").prints("ba")
	sh.pocaml("-pml", "-").prints("ab")
	sh.input("let twice f x = f (f x)").pocaml("-t", "-").prints("val twice : ('a -> 'a) -> 'a -> 'a\n")
}

func TestUsageErrors(t *testing.T) {
	t.Parallel()
	sh := newShell(t, "hello.ml", hello, "script", hello)
	for args, message := range map[string]string{
		"":                       "name a source file",
		"-fast hello.ml":         "there is no flag -fast",
		"-o":                     "needs an argument",
		"-stage=jvm hello.ml":    "the stages are tokens, ast,",
		"-w some hello.ml":       "all, none and error",
		"-I nowhere hello.ml":    "no such folder",
		"-t -c hello.ml":         "cannot be used with -o or -c",
		"-t -stage=ir hello.ml":  "cannot be used together",
		"-t -dynamic hello.ml":   "cannot be used together",
		"-c script":              "use -o",
		"-c -":                   "use -o",
		"-c hello.ml -O0":        "flags go before the file",
		"runtime":                "takes one folder",
		"doc List.map List.iter": "takes one name",
	} {
		sh.pocaml(strings.Fields(args)...).exits(2).says(message)
	}
	sh.pocaml("absent.ml").exits(1).says("cannot read absent.ml: no such file")
	sh.pocaml(".").exits(1).says("no dune files and no `main.ml`")
}

func TestEveryFlagIsDocumented(t *testing.T) {
	t.Parallel()
	root := shell{t: t, dir: ".."}
	pages := map[string]string{
		"-h":           root.pocaml("-h").exits(0).stdout,
		"the man page": strings.ReplaceAll(root.read("packaging/pocaml.1"), `\-`, "-"),
		"the manual":   root.read("docs/command-line.md"),
	}
	flags := regexp.MustCompile(`flags\.(?:Func|BoolVar)\([^"]*"([^"]+)"`).
		FindAllStringSubmatch(root.read("cmd/pocaml/flags.go"), -1)
	if len(flags) < 10 {
		t.Fatalf("found only %d flags", len(flags))
	}
	for _, flag := range flags {
		for name, page := range pages {
			if !regexp.MustCompile("[ `]-" + flag[1] + "[ =`\n]").MatchString(page) {
				t.Errorf("%s does not mention -%s", name, flag[1])
			}
		}
	}
}

func TestVersionAndTime(t *testing.T) {
	t.Parallel()
	sh := newShell(t, "hello.ml", hello)
	version := sh.pocaml("-version").exits(0).stdout
	if !regexp.MustCompile(`^pocaml \d.*commit.*\nLLVM \d+\.`).MatchString(version) {
		t.Errorf("the version is %q", version)
	}
	for range 2 { // it builds again, even when the program is in the cache
		sh.pocaml("-time", "hello.ml").prints("hello\n").says("typecheck").says("link").says("100%")
	}
}

func TestWarningsAreShownOnEveryRun(t *testing.T) {
	t.Parallel()
	sh := newShell(t, "warned.ml", warned)
	first := sh.pocaml("warned.ml").prints("1").says("warned.ml:1:9: warning: ")
	sh.pocaml("warned.ml").prints("1").says(first.stderr)
	sh.pocaml("-w", "none", "warned.ml").prints("1").quietly()
	sh.pocaml("-w", "error", "warned.ml").exits(1).says("warned.ml:1:9: error: ")
}

// TestColourOnATerminal gets one from script(1).
func TestColourOnATerminal(t *testing.T) {
	t.Parallel()
	need(t, "script")
	sh := newShell(t, "warned.ml", warned).with("TERM=xterm", "NO_COLOR=")
	sh.pocaml("warned.ml").says("warning: ") // the runs below take their messages from the cache
	for setting, want := range map[string]bool{"NO_COLOR=": true, "NO_COLOR=1": false, "TERM=dumb": false} {
		shown := sh.with(setting).run("script", "-qec", pocaml+" warned.ml", os.DevNull).exits(0).stdout
		if !strings.Contains(shown, "warning") || strings.Contains(shown, "\x1b[") != want {
			t.Errorf("with %s the terminal shows %q", setting, shown)
		}
	}
}

func TestDynamicIsSuggestedOnlyWhereItWouldHelp(t *testing.T) {
	t.Parallel()
	const illTyped = `let _ = print_int (if true then 1 else "one")`
	sh := newShell(t, "a.pml", illTyped, "b.ml", illTyped, "c.pml", illTyped+" let x = 1.5", "d.pml", "let x = y")
	if said := sh.pocaml("a.pml").exits(1).stderr; !strings.HasSuffix(said, "-dynamic\n") {
		t.Errorf("the last line is not about -dynamic:\n%s", said)
	}
	sh.pocaml("-dynamic", "a.pml").prints("1")
	for _, file := range []string{"b.ml", "c.pml", "d.pml"} {
		if said := sh.pocaml(file).exits(1).stderr; strings.Contains(said, "-dynamic") {
			t.Errorf("%s would not run with -dynamic:\n%s", file, said)
		}
	}
}

func TestDumpingAndSkippingPasses(t *testing.T) {
	t.Parallel()
	sh := newShell(t, "a.ml", "let double x = x + x\nlet () = print_int (double 21)")
	lowered := sh.pocaml("-stage=ir", "a.ml").exits(0).stdout
	sh.with("POCAML_DUMP=lower").pocaml("a.ml").prints("42").says("=== after lower\n" + lowered)
}

func TestDoc(t *testing.T) {
	t.Parallel()
	sh := newShell(t)
	for name, want := range map[string]string{
		"":                    "\nList\n",
		"List":                "\nval rev : 'a list -> 'a list\n  ",
		"List.length":         "val length : 'a list -> int\n  ",
		"print_endline":       "val print_endline : string -> unit\n  ",
		"Stdlib":              "\nval fst : 'a * 'b -> 'a\n  ",
		"+":                   "val ( + ) : int -> int -> int\n  ",
		"(+.)":                "val ( +. ) : float -> float -> float\n  ",
		"Map.add":             "val add : key -> 'a -> 'a t -> 'a t\n  ",
		"Map.Make.add":        "val add : key -> 'a -> 'a t -> 'a t\n  ",
		"Float.Array.of_list": "val of_list : float list -> t\n  ",
	} {
		got := sh.pocaml(append([]string{"doc"}, strings.Fields(name)...)...).exits(0).stdout
		if !strings.Contains(got, want) {
			t.Errorf("doc %s lacks %q:\n%.500s", name, want, got)
		}
	}
	sh.pocaml("doc", "List.lenght").exits(1).says("List.length")
	sh.pocaml("doc", "fold_left").exits(1).says("`Array.fold_left`").says("`List.fold_left`")
	sh.pocaml("doc", "Dynlink.loadfile").exits(1).says("not supported")
	sh.pocaml("doc", "Lst").exits(1).says("List")
	sh.pocaml("doc", "Internal_lazy").exits(1)
}

// need skips a test of something that only another program can show, where that is not installed.
func need(t *testing.T, program string) string {
	t.Helper()
	path, err := exec.LookPath(program)
	if err != nil {
		t.Skipf("%s is not installed", program)
	}
	return path
}
