package repl

import (
	"fmt"
	"os"
	"strings"

	"github.com/reeflective/readline"
	"github.com/rivo/uniseg"
	"golang.org/x/term"
)

// The line editor can ask the terminal where the cursor is. But it drops any keys that arrive
// together with the reply, and waits for ever if there is none. So it is told not to ask, and
// this file keeps what it draws on the screen.

// screenSize returns that of a classic terminal if this one does not tell.
func screenSize() (width, height int) {
	width, height, err := term.GetSize(int(os.Stdout.Fd()))
	if err != nil || width == 0 || height == 0 {
		return 80, 24
	}
	return width, height
}

// freshLine moves down a line unless the cursor is at the start of one. The prompt would otherwise
// cover a phrase's last output. A line's worth of spaces wraps only in that case.
func freshLine() {
	width, _ := screenSize()
	fmt.Print(strings.Repeat(" ", width), "\r\x1b[K")
}

func rowsOf(text string, width int) (rows int) {
	for line := range strings.SplitSeq(text, "\n") {
		rows += 1 + (len(prompt)+uniseg.StringWidth(line))/width
	}
	return rows
}

// roomFor returns what scrolls the screen until a text, and one more row, fit below the cursor.
func roomFor(text string) string {
	width, height := screenSize()
	rows := max(1, min(rowsOf(text, width), height-1))
	return fmt.Sprintf("%s\x1b[%dA", strings.Repeat("\v", rows), rows) // the editor would count a newline
}

// menu offers as many sorted candidates for a word as fit below a text.
func menu(text, word string, candidates []string) readline.Completions {
	const gap, spareRows = 2, 3
	qualifier, longest := word[:strings.LastIndexAny(word, `./"`)+1], 0
	for _, c := range candidates {
		longest = max(longest, len(c)-len(qualifier))
	}
	width, height := screenSize()
	room := max(2, (height-rowsOf(text, width)-spareRows)*max(1, width/(longest+gap)))
	omitted := len(candidates) - room
	if omitted > 0 { // the last stays, so that they have the same start in common
		candidates = append(candidates[:room-1], candidates[len(candidates)-1])
	}
	values := make([]readline.Completion, len(candidates))
	for i, c := range candidates {
		values[i] = readline.Completion{Value: c, Display: c[len(qualifier):]}
	}
	completions := readline.CompleteRaw(values)
	if completions.PREFIX = word; omitted > 0 {
		return completions.Usage("%d more are not shown", omitted)
	}
	return completions
}
