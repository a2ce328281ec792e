package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"time"

	"github.com/sourcegraph/jsonrpc2"
	protocol "github.com/tliron/glsp/protocol_3_16"
	"golang.org/x/sys/unix"
)

const editedLines = 2000

// editor races the editor server, from an edit to its diagnostics, against `ocamlopt -i` on the
// same text. The two take turns on one core.
func editor(dir string, _ []string) error {
	text, err := longFile()
	if err != nil {
		return err
	}
	if err := pinChildren(); err != nil {
		return err
	}
	path := filepath.Join(dir, "long.ml")
	server, err := startServer(path, text)
	if err != nil {
		return err
	}
	defer server.stop()

	var ours, peer, completions, ratios, completionRatios []float64
	for run := range *runs {
		edited := fmt.Sprintf("let edit = %d\n%slet last = List.length\n", run, text)
		if err := os.WriteFile(path, []byte(edited), 0o600); err != nil {
			return err
		}
		var took [3]float64
		for i, step := range []func() error{
			func() error { return server.edit(edited) },
			func() error { return server.complete(strings.Count(edited, "\n")-1, len("let last = List.")) },
			process(ocamlopt("-w", "-a", "-i", path)).Run,
		} {
			start := time.Now()
			if err := step(); err != nil {
				return err
			}
			took[i] = time.Since(start).Seconds() * 1000
		}
		ours, completions, peer = append(ours, took[0]), append(completions, took[1]), append(peer, took[2])
		ratios, completionRatios = append(ratios, took[0]/took[2]), append(completionRatios, took[1]/took[2])
	}
	fmt.Printf("| %d lines | Time (ms) | Over `ocamlopt -i`'s |\n|---|--:|--:|\n", strings.Count(text, "\n"))
	fmt.Printf("| From an edit to its diagnostics | %.0f | %.2f |\n", median(ours), median(ratios))
	fmt.Printf("| Completion after `List.` | %.0f | %.2f |\n", median(completions), median(completionRatios))
	fmt.Printf("| `ocamlopt -i` | %.0f | 1 |\n", median(peer))
	if median(ratios) >= 1 {
		return errors.New("the server is not quicker than `ocamlopt -i`")
	}
	return nil
}

// longFile joins the benchmarks' programs, each as a module, until there are enough lines.
func longFile() (string, error) {
	sources, _ := filepath.Glob("test/bench/programs/*.ml")
	if len(sources) == 0 {
		return "", errors.New("there are no programs under test/bench/programs")
	}
	var text strings.Builder
	for i := 0; strings.Count(text.String(), "\n") < editedLines; i++ {
		program, err := os.ReadFile(sources[i%len(sources)])
		if err != nil {
			return "", err
		}
		fmt.Fprintf(&text, "module Program%d = struct\n%send\n", i, program)
	}
	return text.String(), nil
}

// pinChildren keeps the processes that this goroutine starts on one core.
func pinChildren() error {
	cores, err := allowedCores()
	if err != nil {
		return err
	}
	core, err := strconv.Atoi(cores[len(cores)-1])
	var only unix.CPUSet
	only.Set(core)
	runtime.LockOSThread()
	return errors.Join(err, unix.SchedSetaffinity(0, &only))
}

// An editorServer is `pocaml lsp` with one document open.
type editorServer struct {
	process  *exec.Cmd
	conn     *jsonrpc2.Conn
	document protocol.VersionedTextDocumentIdentifier
	verdicts chan error
}

func startServer(path, text string) (*editorServer, error) {
	s := &editorServer{process: exec.Command(*pocaml, "lsp"), verdicts: make(chan error, 1)}
	s.document.URI = "file://" + path
	input, inErr := s.process.StdinPipe()
	output, outErr := s.process.StdoutPipe()
	if err := errors.Join(inErr, outErr, s.process.Start()); err != nil {
		return nil, err
	}
	ctx, streams := context.Background(), struct {
		io.Reader
		io.WriteCloser
	}{output, input}
	s.conn = jsonrpc2.NewConn(ctx, jsonrpc2.NewBufferedStream(streams, jsonrpc2.VSCodeObjectCodec{}), s)
	return s, errors.Join(
		s.conn.Call(ctx, protocol.MethodInitialize, struct{}{}, nil),
		s.conn.Notify(ctx, protocol.MethodTextDocumentDidOpen, protocol.DidOpenTextDocumentParams{
			TextDocument: protocol.TextDocumentItem{URI: s.document.URI, Text: text},
		}),
		s.verdict())
}

// Handle takes the diagnostics, among which there must be no error.
func (s *editorServer) Handle(_ context.Context, _ *jsonrpc2.Conn, message *jsonrpc2.Request) {
	var published protocol.PublishDiagnosticsParams
	err := json.Unmarshal(*message.Params, &published)
	for _, d := range published.Diagnostics {
		if *d.Severity == protocol.DiagnosticSeverityError {
			err = fmt.Errorf("line %d: %s", d.Range.Start.Line+1, d.Message)
		}
	}
	s.verdicts <- err
}

func (s *editorServer) verdict() error {
	select {
	case err := <-s.verdicts:
		return err
	case <-s.conn.DisconnectNotify():
		return errors.New("the server has stopped")
	}
}

func (s *editorServer) edit(text string) error {
	s.document.Version++
	ctx := context.Background()
	return errors.Join(s.conn.Notify(ctx, protocol.MethodTextDocumentDidChange, protocol.DidChangeTextDocumentParams{
		TextDocument: s.document, ContentChanges: []any{protocol.TextDocumentContentChangeEventWhole{Text: text}},
	}), s.verdict())
}

func (s *editorServer) complete(line, column int) error {
	var list struct{ Items []struct{ Label string } }
	err := s.conn.Call(context.Background(), protocol.MethodTextDocumentCompletion, protocol.TextDocumentPositionParams{
		TextDocument: s.document.TextDocumentIdentifier,
		Position:     protocol.Position{Line: uint32(line), Character: uint32(column)},
	}, &list)
	if err == nil && len(list.Items) == 0 {
		return errors.New("the server has no completion after `List.`")
	}
	return err
}

func (s *editorServer) stop() {
	_ = s.conn.Close() // the server ends with its input
	_ = s.process.Wait()
}
