package test

import (
	"debug/elf"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

func TestExecutablesNeedLittle(t *testing.T) {
	t.Parallel()
	sh := newShell(t, "a.ml", "let () = print_float (sin (read_float ()))").input("0\n")
	for flag, allowed := range map[string][]string{"-static=false": {"libc.so.6", "libm.so.6"}, "-static": nil} {
		sh.pocaml(flag, "-o", "a", "a.ml").exits(0).quietly()
		sh.run("./a").prints("0.")
		file, err := elf.Open(sh.path("a"))
		must(t, err)
		defer file.Close()
		libraries, err := file.ImportedLibraries()
		must(t, err)
		for _, library := range libraries {
			if !slices.Contains(allowed, library) {
				t.Errorf("with %s it needs %s", flag, library)
			}
		}
		symbols, err := file.Symbols()
		must(t, err)
		if slices.ContainsFunc(symbols, func(s elf.Symbol) bool { return strings.HasPrefix(s.Name, "_pml_hash") }) {
			t.Errorf("with %s it holds the runtime's hash function, which it does not use", flag)
		}
	}
}

const debugged = `let[@inline never] inner n =
  print_int n;
  if n > 0 then
    failwith "deep";
  n
let[@inline never] outer n = 1 + inner (n + 1)
let () = print_int (outer (Array.length Sys.argv))
`

func TestBacktrace(t *testing.T) {
	t.Parallel()
	newShell(t, "main.ml", debugged).pocaml("-g", "main.ml").exits(2).says("main.ml:4\n").says("main.ml:6, in outer")
}

func TestDebugger(t *testing.T) {
	t.Parallel()
	need(t, "gdb")
	sh := newShell(t, "main.ml", debugged)
	sh.pocaml("-g", "-c", "main.ml").exits(0)
	r := sh.run("gdb", "-nx", "-batch", "-ex", "break main.ml:4", "-ex", "run", "-ex", "bt", "./main")
	for _, want := range []string{"Breakpoint 1, ", `failwith "deep"`, "inner", "outer", "main.ml:6"} {
		if !strings.Contains(r.stdout, want) {
			t.Errorf("gdb did not print %q:\n%s%s", want, r.stdout, r.stderr)
		}
	}
}

// onlyOnPath returns a shell whose PATH holds the binary utilities and some programs, given as
// pairs of the name to use and the path.
func onlyOnPath(sh shell, programs ...string) shell {
	dir := sh.t.TempDir()
	for _, name := range []string{"ar", "as", "ld", "ld.gold"} {
		if path, err := exec.LookPath(name); err == nil {
			programs = append(programs, name, path)
		}
	}
	for i := 0; i < len(programs); i += 2 {
		must(sh.t, os.Symlink(programs[i+1], dir+"/"+programs[i]))
	}
	return sh.with("PATH="+dir, "POCAML_CC=")
}

func TestWithoutClang(t *testing.T) {
	t.Parallel()
	sh := onlyOnPath(newShell(t, "hello.ml", hello), "opt-17", need(t, "opt"), "llc-17", need(t, "llc"), "cc",
		need(t, "gcc"))
	sh.pocaml("hello.ml").prints("hello\n")
	sh.pocaml("-O0", "hello.ml").prints("hello\n")
	if version := sh.pocaml("-version").stdout; !strings.Contains(version, "llc-17") {
		t.Errorf("the version is %q", version)
	}
}

func TestWithoutToolchain(t *testing.T) {
	t.Parallel()
	sh := onlyOnPath(newShell(t, "hello.ml", hello))
	sh.pocaml("hello.ml").exits(1).says("apt-get install clang")
	sh.with("POCAML_CC=absent").pocaml("hello.ml").exits(1).says(`POCAML_CC names "absent"`)
	sh.pocaml("-t", "hello.ml").exits(0)
	sh.pocaml("-stage=llvm", "hello.ml").exits(0)

	sh.write("clang-9", "#!/bin/sh\necho clang version 9.0.1\n")
	must(t, os.Chmod(sh.path("clang-9"), 0o755))
	sh.with("POCAML_CC=./clang-9").pocaml("hello.ml").exits(1).says("is LLVM 9.0.1, and building needs 14 or later")
}

func TestLLVMStageIsAValidModule(t *testing.T) {
	t.Parallel()
	sh := newShell(t, "main.ml", debugged)
	sh.input(sh.pocaml("-stage=llvm", "main.ml").exits(0).stdout).
		run(need(t, "opt"), "-passes=verify", "-disable-output").exits(0)
}

// script writes a stand-in for a tool, and returns its path.
func script(sh shell, name, body string) string {
	sh.write(name, "#!/bin/sh\n"+body+"\n")
	must(sh.t, os.Chmod(sh.path(name), 0o755))
	return sh.path(name)
}

func TestLinksWhenGoldFails(t *testing.T) {
	t.Parallel()
	sh := newShell(t, "hello.ml", hello)
	cc := script(sh, "clang", `exec `+need(t, "clang")+` -fuse-ld=`+sh.path("ld")+` -Qunused-arguments "$@"`)
	script(sh, "ld", `exec `+need(t, "ld")+` "$@"`)
	script(sh, "ld.gold", `echo tried >`+sh.path("gold")+`; echo "unsupported relocation" >&2; exit 1`)
	sh.with("POCAML_CC=" + cc).pocaml("hello.ml").prints("hello\n").quietly()
	if sh.read("gold") != "tried\n" {
		t.Error("gold was not tried first")
	}
}

func TestFindsClangByAnyName(t *testing.T) {
	t.Parallel()
	sh := newShell(t, "hello.ml", hello)
	clang := need(t, "clang")
	wrapper := script(sh, "wrapper", `exec `+clang+` -Qunused-arguments -pipe "$@"`)
	old := script(sh, "llvm-9/clang", "echo clang version 9.0.1")
	for _, path := range [][]string{{"cc", wrapper}, {"clang", old, "clang-17", clang}} {
		onlyOnPath(sh, path...).pocaml("-stage=asm", "hello.ml").exits(0).quietly()
	}
	gcc := script(sh, "gcc", "echo gcc 12.2.0")
	onlyOnPath(sh, "cc", gcc).pocaml("hello.ml").exits(1).says("apt-get install clang")
}

// TestCacheWhereNothingMayRun needs user namespaces, to have mounts of its own.
func TestCacheWhereNothingMayRun(t *testing.T) {
	t.Parallel()
	sh := newShell(t, "hello.ml", hello, "cache/file", "", "temp/file", "")
	const mount = `noexec() { mount --bind "$1" "$1" && mount -o remount,bind,noexec "$1"; }; `
	if sh.run("sh", "-c", `unshare -rm sh -c '`+mount+`noexec cache && noexec /var/tmp'`).status != 0 {
		t.Skip("mounts cannot be made here")
	}
	sh.run("install", "-D", pocaml, "bin/pocaml").exits(0)
	sh.pocaml("runtime", "lib/pocaml").exits(0)
	sh = sh.with("XDG_CACHE_HOME="+sh.path("cache"), "TMPDIR="+sh.path("temp"))
	sh.input("1 + 1;;").run("unshare", "-rm", "sh", "-c", mount+"noexec cache; bin/pocaml repl").prints("- : int = 2\n")
	everywhere := "noexec cache; noexec temp; mount -t tmpfs -o noexec none /var/tmp; bin/pocaml hello.ml"
	sh.run("unshare", "-rm", "sh", "-c", mount+everywhere).prints("hello\n")
}
