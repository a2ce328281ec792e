package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// The limits for a program of full size, and for its cost over that of one a tenth as large.
const (
	mostSeconds   = 30
	mostMegabytes = 2048
	mostGrowth    = 15
)

// A shape is a kind of large program. Each reads the number 1, so that it cannot be evaluated
// while it is compiled, and prints a number.
type shape struct {
	name     string
	size     int
	generate func(n int) (source string, prints int)
}

// repeat joins the pieces for 0 to n-1. In the pattern, @ stands for the index and # for the next.
func repeat(n int, pattern, separator string) string {
	pieces := make([]string, n)
	for i := range pieces {
		pieces[i] = strings.NewReplacer("@", fmt.Sprint(i), "#", fmt.Sprint(i+1)).Replace(pattern)
	}
	return strings.Join(pieces, separator)
}

func triangle(n int) int { return n * (n - 1) / 2 }

var shapes = []shape{
	{"list", 100_000, func(n int) (string, int) {
		return "let items = [" + repeat(n, "@", "; ") + "]\nlet () = print_int (List.fold_left (+) one items)",
			triangle(n) + 1
	}},
	{"array", 100_000, func(n int) (string, int) {
		return "let items = [|" + repeat(n, "@", "; ") + "|]\nlet () = print_int (Array.fold_left (+) one items)",
			triangle(n) + 1
	}},
	{"list-of-pairs", 100_000, func(n int) (string, int) {
		return "let items = [" + repeat(n, `("k@", @.5)`, "; ") + "]\nlet () = print_int (List.length items + one)",
			n + 1
	}},
	{"functions", 10_000, func(n int) (string, int) {
		functions := repeat(n, "let f# x = if x < 0 then f@ (x * #) - 1 else 1 + f@ (x + @)", "\n")
		return fmt.Sprintf("let f0 x = x\n%s\nlet () = print_int (f%d one)", functions, n), triangle(n) + n + 1
	}},
	{"statements", 10_000, func(n int) (string, int) {
		body := repeat(n, "  if one > 0 then a.(@ land 7) <- a.(@ land 7) + @ else print_string \"@\"", ";\n")
		return "let f a =\n" + body + "\nlet a = Array.make 8 0\nlet () = f a; print_int (Array.fold_left (+) 0 a)",
			triangle(n)
	}},
	{"strings", 5_000, func(n int) (string, int) {
		arms := repeat(n, `| "key@" -> @`, "\n")
		return fmt.Sprintf("let f = function\n%s\n| _ -> -1\n"+
			"let () = print_int (f (\"key\" ^ string_of_int (%d - one)))", arms, n), n - 1
	}},
	{"tuple-match", 60, func(n int) (string, int) {
		var arms strings.Builder
		for row := range n / 2 {
			cells := strings.Split(repeat(n, "_", ","), ",")
			cells[row], cells[n/2+row] = "true", "true"
			fmt.Fprintf(&arms, "| %s -> %d\n", strings.Join(cells, ", "), row)
		}
		subject := repeat(n, fmt.Sprintf("@ + one >= %d", n/2), ", ")
		return fmt.Sprintf("let f = function\n%s| _ -> -1\nlet () = print_int (f (%s))", &arms, subject), n/2 - 1
	}},
	{"nested-brackets", 5_000, func(n int) (string, int) {
		return "let () = print_int " + repeat(n, "(one + ", "") + "0" + strings.Repeat(")", n), n
	}},
	{"nested-lets", 5_000, func(n int) (string, int) {
		return fmt.Sprintf("let () = let x0 = 0 in\n%s print_int x%d", repeat(n, "let x# = x@ + one in", "\n"), n), n
	}},
	{"nested-ifs", 5_000, func(n int) (string, int) {
		return "let () = print_int (" + repeat(n, "if one <> -@ then (", "\n") + "7" + repeat(n, ") else @", "") + ")",
			7
	}},
	{"nested-functions", 5_000, func(n int) (string, int) {
		return "let x0 = 0\nlet () = print_int (" + repeat(n, "let f x# =", "\n") + fmt.Sprintf(" x%d", n) +
			strings.Repeat(" in f one + 1", n) + ")", n + 1
	}},
}

func sizes(dir string, names []string) error {
	fmt.Print("| Shape | Size | Time (s) | Memory (MB) | Time over a tenth's | Memory over a tenth's |\n" +
		"|---|--:|--:|--:|--:|--:|\n")
	var faults []error
	for _, s := range shapes {
		if wanted(s.name, names) {
			if err := s.check(dir); err != nil {
				faults = append(faults, fmt.Errorf("%s: %w", s.name, err))
			}
		}
	}
	return errors.Join(faults...)
}

func (s shape) check(dir string) error {
	tenth, err := s.buildAndRun(dir, s.size/10)
	if err != nil {
		return err
	}
	full, err := s.buildAndRun(dir, s.size)
	if err != nil {
		return err
	}
	timeGrowth, memoryGrowth := full.cpu/tenth.cpu, full.megabytes/tenth.megabytes
	fmt.Printf("| %s | %d | %.1f | %.0f | %.1f | %.1f |\n", s.name, s.size, full.wall, full.megabytes, timeGrowth,
		memoryGrowth)
	if full.wall > mostSeconds || full.megabytes > mostMegabytes || max(timeGrowth, memoryGrowth) > mostGrowth {
		return fmt.Errorf("over the limits of %d s, %d MB and %d times", mostSeconds, mostMegabytes, mostGrowth)
	}
	return nil
}

func (s shape) buildAndRun(dir string, n int) (sample, error) {
	source, want := s.generate(n)
	source = "let one = read_int ()\n" + source + "\n"
	if err := os.WriteFile(filepath.Join(dir, "large.ml"), []byte(source), 0o600); err != nil {
		return sample{}, err
	}
	ran, err := measure(dir, []byte("1\n"), "timeout", fmt.Sprint(2*mostSeconds), *pocaml, "large.ml")
	if err == nil && string(ran.output) != fmt.Sprint(want) {
		err = fmt.Errorf("at size %d it printed %.40q, not %d", n, ran.output, want)
	}
	return ran, err
}
