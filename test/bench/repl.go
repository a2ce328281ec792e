package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// smallPhrases each have an answer of one line. Every run has a new session, so that none of them
// gains from having been seen before.
var smallPhrases = []string{
	`1 + 2;;`,
	`type shape = Circle of float | Square of float;;`,
	`let area = function Circle r -> 3.14 *. r *. r | Square s -> s *. s;;`,
	`List.map area [Circle 1.; Square 2.];;`,
	`let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2);;`,
	`Printf.sprintf "%d" (fib 10);;`,
}

// typingPause stands for the time that a person takes over a phrase, at the very least.
const typingPause = 200 * time.Millisecond

// replLatency races the answer to each small phrase against ocamlopt building hello world.
func replLatency(dir string, _ []string) error {
	hello := []byte(`let () = print_endline "Hello"`)
	if err := os.WriteFile(filepath.Join(dir, "hello.ml"), hello, 0o600); err != nil {
		return err
	}
	ours, ratios := make([][]float64, len(smallPhrases)), make([][]float64, len(smallPhrases))
	var peers []float64
	for range *runs {
		top, err := startTopLevel(dir)
		if err != nil {
			return err
		}
		for i, phrase := range smallPhrases {
			peer, err := buildHello(dir)
			if err != nil {
				return errors.Join(err, top.end())
			}
			time.Sleep(typingPause)
			answered, err := top.ask(phrase)
			if err != nil {
				return errors.Join(err, top.end())
			}
			time.Sleep(typingPause) // or the REPL's preparations for the next would slow the peer
			ours[i], ratios[i], peers = append(ours[i], answered), append(ratios[i], answered/peer), append(peers, peer)
		}
		if err := top.end(); err != nil {
			return err
		}
	}

	fmt.Print("| Phrase | Answer, ms | Over ocamlopt's build |\n|---|--:|--:|\n")
	var failure error
	for i, phrase := range smallPhrases {
		fmt.Printf("| `%s` | %.0f | %.2f |\n", strings.ReplaceAll(phrase, "|", `\|`), 1000*median(ours[i]),
			median(ratios[i]))
		if median(ratios[i]) >= 1 {
			failure = errors.New("a small phrase is slower than ocamlopt")
		}
	}
	fmt.Printf("\nocamlopt builds hello world in %.0f ms.\n", 1000*median(peers))
	return failure
}

func buildHello(dir string) (seconds float64, _ error) {
	cmd := process(ocamlopt("-o", "hello", "hello.ml"))
	cmd.Dir, cmd.Stderr = dir, os.Stderr
	start := time.Now()
	err := cmd.Run()
	return time.Since(start).Seconds(), err
}

// A topLevel is a running REPL.
type topLevel struct {
	*exec.Cmd
	phrases io.WriteCloser
	lines   *bufio.Reader
}

// startTopLevel returns once the REPL is reading phrases.
func startTopLevel(dir string) (top *topLevel, err error) {
	top = &topLevel{Cmd: exec.Command(*pocaml, "repl")}
	if top.phrases, err = top.StdinPipe(); err != nil {
		return nil, err
	}
	output, err := top.StdoutPipe()
	if err != nil {
		return nil, err
	}
	top.Dir, top.Stderr, top.lines = dir, top.Stdout, bufio.NewReader(output)
	if err := top.Start(); err != nil {
		return nil, err
	}
	if _, err := top.ask("#show succ;;"); err != nil {
		return nil, errors.Join(err, top.end())
	}
	return top, nil
}

// ask returns the time from sending a phrase to having its answer.
func (top *topLevel) ask(phrase string) (seconds float64, _ error) {
	start := time.Now()
	if _, err := fmt.Fprintln(top.phrases, phrase); err != nil {
		return 0, err
	}
	answer, err := top.lines.ReadString('\n')
	if word, _, _ := strings.Cut(answer, " "); err == nil && word != "-" && word != "val" && word != "type" {
		err = fmt.Errorf("the answer to %s is %s", phrase, answer)
	}
	return time.Since(start).Seconds(), err
}

func (top *topLevel) end() error { return errors.Join(top.phrases.Close(), top.Wait()) }
