package test

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/tools/txtar"
)

// projectShell unpacks an archive, with each file changed by save.
func projectShell(t *testing.T, archive *txtar.Archive, save func(string) string) shell {
	sh := newShell(t)
	for _, file := range archive.Files {
		sh.write(file.Name, save(string(file.Data)))
	}
	return sh.with("PATH=" + filepath.Dir(pocaml) + ":" + os.Getenv("PATH"))
}

// TestProjects runs each archive in projects/: a transcript, as TestManual has them, and then files.
func TestProjects(t *testing.T) {
	t.Parallel()
	paths, _ := filepath.Glob("projects/*.txt")
	if len(paths) == 0 {
		t.Fatal("there is no case")
	}
	for _, path := range paths {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".txt"), func(t *testing.T) {
			t.Parallel()
			archive, err := txtar.ParseFile(path)
			must(t, err)
			sh := projectShell(t, archive, func(text string) string { return text })
			before := sh.files(".")
			if replay(sh, string(archive.Comment)) == 0 {
				t.Error("the case has no command")
			}
			if after := sh.files("."); after != before {
				t.Errorf("the tree held\n%s\nand now holds\n%s", before, after)
			}
		})
	}
}

func TestProjectsAsWindowsSavesThem(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"generators", "saved"} {
		archive, err := txtar.ParseFile("projects/" + name + ".txt")
		must(t, err)
		save := func(text string) string { return "\uFEFF" + strings.ReplaceAll(text, "\n", "\r\n") }
		replay(projectShell(t, archive, save), string(archive.Comment))
	}
}

func TestInterruptedRuleLeavesNothing(t *testing.T) {
	t.Parallel()
	home := newShell(t)
	sh := newShell(t, "dune-project", "", "main.ml", "let () = Made.x").with("XDG_CACHE_HOME=" + home.dir)
	pipe := home.path("pipe")
	must(t, syscall.Mkfifo(pipe, 0o600))
	sh.write("dune", `(executable (name main)) (rule (with-stdout-to made.ml (system "sleep 1000 >`+pipe+`; true")))`)
	cmd := sh.command(pocaml, ".")
	must(t, cmd.Start())
	held, err := os.Open(pipe) // which waits for the shell's child
	must(t, err)
	defer held.Close()
	endedBy(t, cmd, syscall.SIGTERM)
	must(t, held.SetDeadline(time.Now().Add(hangLimit)))
	if _, err := io.ReadAll(held); err != nil {
		t.Errorf("the rule's program is still there: %v", err)
	}
	if left := home.files("pocaml/scratch"); left != "" {
		t.Errorf("left %s", left)
	}
}
