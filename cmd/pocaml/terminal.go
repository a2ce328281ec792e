package main

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"

	"pocaml/driver/pipeline"
)

func onTerminal() bool {
	return term.IsTerminal(int(os.Stderr.Fd())) && os.Getenv("TERM") != "dumb"
}

func useColour() bool { return os.Getenv("NO_COLOR") == "" && onTerminal() }

// progress is a line on the terminal that says what a slow build is doing.
type progress struct {
	mutex sync.Mutex
	timer *time.Timer // nil when there is no more to show
	pass  string
	shown bool
}

const (
	progressDelay = 2 * time.Second
	clearLine     = "\r\x1b[K"
)

func showProgress() *progress {
	p, start := &progress{}, time.Now()
	if !onTerminal() {
		return p
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.timer = time.AfterFunc(progressDelay, func() {
		p.mutex.Lock()
		defer p.mutex.Unlock()
		if p.timer != nil {
			seconds := time.Since(start).Seconds()
			fmt.Fprintf(os.Stderr, "%spocaml: building: %s (%.0f s)", clearLine, p.pass, seconds)
			p.shown = true
			p.timer.Reset(200 * time.Millisecond)
		}
	})
	return p
}

func (p *progress) begin(pass string) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.pass = pass; pass == "runtime" {
		p.pass = "the runtime, which is done only once"
	}
}

func (p *progress) end() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.timer = nil
	if p.shown {
		fmt.Fprint(os.Stderr, clearLine)
	}
}

// timeTable lays out each pass's share of a build. One that ran several times has one line.
func timeTable(timings []pipeline.Timing) string {
	var rows []pipeline.Timing
	var total time.Duration
	for _, t := range timings {
		total += t.Time
		if i := slices.IndexFunc(rows, func(row pipeline.Timing) bool { return row.Pass == t.Pass }); i >= 0 {
			rows[i].Time += t.Time
		} else {
			rows = append(rows, t)
		}
	}
	var table strings.Builder
	for _, row := range append(rows, pipeline.Timing{Pass: "total", Time: total}) {
		share := 100 * float64(row.Time) / float64(max(total, 1))
		fmt.Fprintf(&table, "%-14s %9.1f ms %4.0f%%\n", row.Pass, row.Time.Seconds()*1000, share)
	}
	return table.String()
}
