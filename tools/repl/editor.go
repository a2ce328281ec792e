package repl

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/reeflective/readline"
	"github.com/reeflective/readline/inputrc"
	"golang.org/x/term"

	"pocaml/parse"
)

const prompt = "# "

// An editor reads whole phrases from a terminal.
type editor struct {
	shell   *readline.Shell
	cooked  *term.State
	reading *reading // set while the terminal is the shell's
}

func canEdit() bool {
	return term.IsTerminal(int(os.Stdout.Fd())) && os.Getenv("TERM") != "dumb"
}

// newEditor takes a function that gives the word that ends a text, and what it may become.
func newEditor(complete func(before string) (word string, candidates []string)) *editor {
	shell := readline.NewShell(inputrc.WithApp("pocaml"))
	shell.Prompt.Primary(func() string { return roomFor(string(*shell.Line())) + prompt })
	shell.Prompt.Secondary(func() string { return "  " })
	shell.AcceptMultiline = func(text []rune) bool { return isWhole(string(text)) }
	shell.Completer = func(text []rune, cursor int) readline.Completions {
		word, candidates := complete(string(text[:cursor]))
		return menu(string(text), word, candidates)
	}
	for name, value := range map[string]bool{
		"enable-bracketed-paste": true, "menu-complete-display-prefix": true, "multiline-column": false,
		"convert-meta": false, "input-meta": true, "output-meta": true, // so that text may be any UTF-8
		"cursor-position-probe": false, // see screen.go
	} {
		_ = shell.Config.Set(name, value) // never fails
	}
	bindKeys(shell)
	if path, err := historyPath(); err == nil {
		shell.History.AddFromFile("phrases", path)
	}
	cooked, _ := term.GetState(int(os.Stdin.Fd()))
	return &editor{shell: shell, cooked: cooked}
}

// bindKeys has the arrows move through a phrase's lines before they leave it. It also replaces the
// library's Ctrl-C, which swallows a key that has been typed ahead.
func bindKeys(shell *readline.Shell) {
	binds := shell.Config.Binds["emacs"]
	byLine := map[string]string{"previous-history": "up-line-or-history", "next-history": "down-line-or-history"}
	for keys, bind := range binds {
		if action := byLine[bind.Action]; action != "" {
			binds[keys] = inputrc.Bind{Action: action}
		}
	}
	binds[inputrc.Unescape(`\C-c`)] = inputrc.Bind{Action: "drop-phrase"}
	shell.Keymap.Register(map[string]func(){"drop-phrase": func() {
		shell.Display.AcceptLine()
		shell.History.Accept(false, false, errInterrupted)
	}})
}

// historyPath makes the folder of the history file.
func historyPath() (string, error) {
	state := os.Getenv("XDG_STATE_HOME")
	if !filepath.IsAbs(state) {
		home, err := os.UserHomeDir()
		if err != nil {
			return "", err
		}
		state = filepath.Join(home, ".local", "state")
	}
	folder := filepath.Join(state, "pocaml")
	return filepath.Join(folder, "history"), os.MkdirAll(folder, 0o700)
}

// isWhole reports whether Enter should submit a text: it is phrases, or a directive on one line.
func isWhole(text string) bool {
	for end := parse.PhraseEnd(text); end >= 0; end = parse.PhraseEnd(text) {
		text = text[end:]
	}
	return isBlank(text) || isDirective(text)
}

func isDirective(text string) bool {
	return strings.HasPrefix(strings.TrimSpace(text), "#") && !strings.Contains(strings.TrimSpace(text), "\n")
}

func (e *editor) read(ctx context.Context, _ bool) (string, error) {
	if e.reading == nil {
		freshLine()
		e.reading = startReading(e.shell.Readline)
	}
	if !e.reading.wait(ctx) {
		if cause := context.Cause(ctx); cause != context.Canceled {
			return "", cause
		}
		return "", errInterrupted
	}
	text, err := e.reading.text, e.reading.err
	e.reading = nil
	if errors.Is(err, readline.ErrInterrupt) {
		return "", errInterrupted
	} else if err != nil {
		return "", err
	}
	return text + "\n;;\n", nil // for a directive without them; an empty phrase does nothing
}

// A phrase reads the terminal itself, and what it leaves of a line is no phrase.
func (e *editor) lend() []byte    { return nil }
func (e *editor) takeBack([]byte) {}

// close puts the terminal right if a signal has come while the shell had it.
func (e *editor) close() {
	if e.reading != nil && e.cooked != nil {
		const bracketedPasteOff = "\x1b[?2004l"
		_ = term.Restore(int(os.Stdin.Fd()), e.cooked)
		fmt.Println(bracketedPasteOff)
	}
}
