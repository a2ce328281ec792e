package test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var (
	fencedBlock = regexp.MustCompile("(?ms)^```(ocaml|yacc|dune|console)\n(.*?)^```$")
	fileComment = regexp.MustCompile(`^(?:\(\*|/\*|;) (\S+\.p?ml[ly]?|\S+/dune\S*)(?: \*[)/])?\n`)
	prompt      = regexp.MustCompile(`(?m)^\$ (.*)\n`)
)

// TestManual runs the examples of some pages. A block of code that begins with a file's name in a
// comment is saved as that file. In a `console` block each line after `$ ` is a command, followed
// by what it prints on both streams, where a line of `...` stands for any lines.
func TestManual(t *testing.T) {
	for _, page := range []string{"README.md", "docs/tutorial.md", "docs/architecture.md", "docs/repl.md"} {
		t.Run(page, func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(filepath.Join("..", page))
			must(t, err)
			sh := newShell(t).with("PATH=" + filepath.Dir(pocaml) + ":" + os.Getenv("PATH"))
			commands := 0
			for _, block := range fencedBlock.FindAllStringSubmatch(string(text), -1) {
				if block[1] == "console" {
					commands += replay(sh, block[2])
				} else if name := fileComment.FindStringSubmatch(block[2]); name != nil {
					sh.write(name[1], block[2])
				}
			}
			if commands == 0 {
				t.Error("the page has no command to run")
			}
		})
	}
}

// replay runs the commands of a transcript, and returns how many there were.
func replay(sh shell, transcript string) int {
	commands, outputs := prompt.FindAllStringSubmatch(transcript, -1), prompt.Split(transcript, -1)[1:]
	for i, command := range commands {
		got := sh.run("sh", "-c", "exec 2>&1; "+command[1]).stdout
		if got != "" && !strings.HasSuffix(got, "\n") {
			got += "\n"
		}
		elision := regexp.MustCompile(`(?m)^\\\.\\\.\\\.\n`)
		pattern := elision.ReplaceAllLiteralString(regexp.QuoteMeta(outputs[i]), `(?:.*\n)*`)
		if !regexp.MustCompile(`\A` + pattern + `\z`).MatchString(got) {
			sh.t.Errorf("%s printed\n%s\nbut the page says\n%s", command[1], got, outputs[i])
		}
	}
	return len(commands)
}
