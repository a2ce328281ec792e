package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
)

const tableHead = "| Program | Run time, ratio | Pocaml (s) | ocamlopt (s) | Pocaml (MB) | ocamlopt (MB) | " +
	"Build time, ratio |\n|---|--:|--:|--:|--:|--:|--:|\n"

func (r race) row() string {
	return fmt.Sprintf("| %s | %.2f | %.3f | %.3f | %.0f | %.0f | %.1f |\n",
		r.name, r.run, r.ours.cpu, r.peer.cpu, r.ours.megabytes, r.peer.megabytes, r.build)
}

func meanRow(races []race) string {
	var run, build []float64
	for _, r := range races {
		run, build = append(run, r.run), append(build, r.build)
	}
	return fmt.Sprintf("| **Geometric mean** | **%.2f** | | | | | **%.1f** |\n", geometricMean(run),
		geometricMean(build))
}

// The lines of performance.md between which the results go.
const (
	resultsStart = "<!-- results -->\n"
	resultsEnd   = "<!-- end of results -->"
)

func publish(dir string, races []race) error {
	path := filepath.Join(*docs, "performance.md")
	page, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	before, rest, started := strings.Cut(string(page), resultsStart)
	_, after, ended := strings.Cut(rest, resultsEnd)
	if !started || !ended {
		return fmt.Errorf("%s lacks the lines %q and %q", path, resultsStart, resultsEnd)
	}
	setting, err := describeSetting(dir)
	if err != nil {
		return err
	}
	results := "![Run time as a ratio to ocamlopt's](performance.svg)\n\n" + tableHead
	for _, r := range races {
		results += r.row()
	}
	results += meanRow(races) + "\n" + setting
	if err := os.WriteFile(filepath.Join(*docs, "performance.svg"), []byte(chart(races)), 0o644); err != nil {
		return err
	}
	return os.WriteFile(path, []byte(before+resultsStart+results+resultsEnd+after), 0o644)
}

func describeSetting(dir string) (string, error) {
	ours, err := measure(dir, nil, *pocaml, "-version")
	if err != nil {
		return "", err
	}
	peer, err := measure(dir, nil, ocamlopt("-version")...)
	if err != nil {
		return "", err
	}
	processor := runtime.GOARCH
	info, _ := os.ReadFile("/proc/cpuinfo")
	if model := regexp.MustCompile(`model name\s*: (.*)`).FindSubmatch(info); model != nil {
		processor = string(model[1])
	}
	return fmt.Sprintf("Medians of %d runs on %s, %d cores, with %s and ocamlopt %s.\n",
		*runs, processor, runtime.NumCPU(),
		regexp.MustCompile(`LLVM [\d.]+`).Find(ours.output), strings.TrimSpace(string(peer.output))), nil
}

// chart draws a bar for each program, quickest first, and a line where ocamlopt's would end.
func chart(races []race) string {
	const labels, plot, margin, top, step = 170, 460, 60, 56, 22
	races = slices.SortedFunc(slices.Values(races), func(a, b race) int { return cmp.Compare(a.run, b.run) })
	scale := plot / max(1, races[len(races)-1].run)
	bottom := top + step*len(races)

	var svg strings.Builder
	line := func(format string, args ...any) { fmt.Fprintf(&svg, format+"\n", args...) }
	line(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif" font-size="13">`,
		labels+plot+margin, bottom+12)
	line(`<rect width="100%%" height="100%%" fill="white"/>`)
	line(`<text x="12" y="22" font-size="15" font-weight="bold">` +
		`Run time as a ratio to ocamlopt's (shorter is faster)</text>`)
	line(`<path d="M%.0f %d V%d" stroke="#888" stroke-dasharray="4 3"/>`, labels+scale, top-6, bottom)
	line(`<text x="%.0f" y="%d" text-anchor="middle" fill="#555">ocamlopt</text>`, labels+scale, top-12)
	for i, r := range races {
		y := top + step*i
		line(`<text x="%d" y="%d" text-anchor="end">%s</text>`, labels-8, y+13, r.name)
		line(`<rect x="%d" y="%d" width="%.0f" height="16" fill="#2b6cb0"/>`, labels, y, r.run*scale)
		line(`<text x="%.0f" y="%d">%.2f</text>`, labels+r.run*scale+6, y+13, r.run)
	}
	line(`</svg>`)
	return svg.String()
}
