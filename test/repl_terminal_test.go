package test

import (
	"bufio"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/creack/pty"
	"github.com/hinshun/vt10x"
)

// A terminal is a command on a pseudo-terminal, and the screen that a person would see.
type terminal struct {
	t        *testing.T
	cmd      *exec.Cmd
	keyboard *os.File
	screen   vt10x.Terminal
}

// The screen is short, so that most of a test happens on its last row.
const screenColumns, screenRows = 70, 10

func (sh shell) onTerminal(args ...string) *terminal {
	cmd := sh.command(append([]string{pocaml}, args...)...)
	keyboard, err := pty.StartWithSize(cmd, &pty.Winsize{Cols: screenColumns, Rows: screenRows})
	must(sh.t, err)
	sh.t.Cleanup(func() { _ = keyboard.Close() })
	screen := vt10x.New(vt10x.WithSize(screenColumns, screenRows))
	go func() {
		for output := bufio.NewReader(keyboard); screen.Parse(output) == nil; {
		}
	}()
	return &terminal{sh.t, cmd, keyboard, screen}
}

var lineEndSpaces = regexp.MustCompile(` +\n`)

// enter types some keys, and waits until the text on the screen ends with some lines.
func (term *terminal) enter(keys string, lines ...string) {
	term.t.Helper()
	_, err := term.keyboard.WriteString(keys)
	must(term.t, err)
	want := strings.Join(lines, "\n")
	for start := time.Now(); ; time.Sleep(5 * time.Millisecond) {
		shown := strings.TrimSpace(lineEndSpaces.ReplaceAllString(term.screen.String(), "\n"))
		if strings.HasSuffix("\n"+shown, "\n"+want) {
			return
		} else if time.Since(start) > hangLimit {
			term.t.Fatalf("after %q the screen is\n%s\nbut should end with\n%s", keys, shown, want)
		}
	}
}

func (term *terminal) leave(keys string) {
	term.t.Helper()
	_, err := term.keyboard.WriteString(keys)
	must(term.t, err)
	must(term.t, term.cmd.Wait())
}

const (
	keyUp     = "\x1b[A"
	ctrlC     = "\x03"
	ctrlD     = "\x04"
	ctrlE     = "\x05"
	ctrlQuit  = "\x1c"
	backspace = "\x7f"
)

func TestREPLOnATerminal(t *testing.T) {
	t.Parallel()
	sh := newShell(t, "notes.ml", "let noted = true")
	sh = sh.with("TERM=xterm", "XDG_STATE_HOME="+sh.path("state"), "INPUTRC=/dev/null")
	term := sh.onTerminal()
	term.enter("", "#")
	term.enter("let triple x =\rx * 2\r", "# let triple x =", "  x * 2")
	term.enter(";;"+keyUp+ctrlE+backspace+"3\r", "  x * 3", "  ;;", "val triple : int -> int = <fun>", "#")
	term.enter("List.fold_r\t", "# List.fold_right", "fold_right  fold_right2")
	term.enter(ctrlC, "#")
	term.enter("trip\t 14;;\r", "# triple 14;;", "- : int = 42", "#")
	term.enter("#use \"no\t\r", `# #use "notes.ml"`, "val noted : bool = true", "#")
	term.enter("let () = print_string \"é\";;\r", `# let () = print_string "é";;`, "é", "#")
	term.enter("\x1b[200~1;;\r2;;\x1b[201~\r", "# 1;;", "  2;;", "- : int = 1", "- : int = 2", "#")

	term.enter("print_string \"name? \"; read_line ();;\r", "name?")
	term.enter("Ada\r", "name? Ada", `- : string = "Ada"`, "#")
	term.enter("print_endline \"running\"; while true do () done;;\r", "running")
	term.enter(ctrlC, "^CInterrupted.", "#")
	term.enter("let unfinished =\r"+ctrlC+"triple 2;;\r", "- : int = 6", "#")
	term.leave(ctrlD)

	term = sh.onTerminal("repl")
	term.enter("", "#")
	term.enter(keyUp, "# triple 2;;")
	term.enter(ctrlC+"while true do try print_endline \"deaf\"; Unix.sleep 999 with _ -> () done;;\r", "deaf")
	term.enter(ctrlC, "deaf", "^Cdeaf")
	term.enter(ctrlQuit, "  A new one takes its place, without the definitions so far.", "#")
	term.leave("#quit\r")
}

func TestREPLOnADumbTerminal(t *testing.T) {
	t.Parallel()
	term := newShell(t).with("TERM=dumb").onTerminal()
	term.enter("", "#")
	term.enter(ctrlC, "# ^CInterrupted.", "#")
	term.enter("1 +\n2;;\n", "  - : int = 3", "#")
	term.leave(ctrlD)
}
