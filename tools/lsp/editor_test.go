package lsp_test

import (
	"bufio"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"github.com/sourcegraph/jsonrpc2"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"pocaml"
	"pocaml/driver/load"
	"pocaml/tools/lsp"
)

var library = load.NewLibrary(pocaml.Sources())

func TestMain(m *testing.M) {
	cache, err := os.MkdirTemp("", "pocaml-lsp-")
	if err := errors.Join(err, os.Setenv("XDG_CACHE_HOME", cache)); err != nil {
		panic(err)
	}
	defer os.RemoveAll(cache)
	m.Run()
}

// An editor talks to a server through pipes, as a real one does.
type editor struct {
	t           *testing.T
	dir         string
	input       io.WriteCloser
	messages    chan message
	ended       chan error
	id, version int
	texts       map[string]string // of the open documents, by name
	diagnostics map[string][]protocol.Diagnostic
	heard       []string // the methods that the server has sent
}

type message struct {
	ID     any
	Method string
	Params json.RawMessage
	Result json.RawMessage
	Error  *jsonrpc2.Error
}

type object = map[string]any

const capable = `{"capabilities": {"textDocument": {
	"hover": {"contentFormat": ["markdown"]},
	"completion": {"completionItem": {"documentationFormat": ["markdown"]},
		"completionItemKind": {"valueSet": [20, 22]}},
	"codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}},
	"signatureHelp": {"signatureInformation": {"parameterInformation": {"labelOffsetSupport": true}}},
	"rename": {"prepareSupport": true},
	"publishDiagnostics": {"relatedInformation": true, "versionSupport": true},
	"documentSymbol": {"hierarchicalDocumentSymbolSupport": true, "symbolKind": {"valueSet": [22, 23]}}}}}`

// newEditor starts a server in a folder with some files, given as pairs of name and content.
func newEditor(t *testing.T, files ...string) *editor {
	e := connect(t, lsp.Options{Library: library})
	for i := 0; i < len(files); i += 2 {
		e.save(files[i], files[i+1])
	}
	var params object
	e.must(json.Unmarshal([]byte(capable), &params))
	e.ask("initialize", with(params, "rootUri", e.uri(".")), nil)
	e.tell("initialized", object{})
	return e
}

func connect(t *testing.T, options lsp.Options) *editor {
	serverIn, input := io.Pipe()
	output, serverOut := io.Pipe()
	e := &editor{
		t: t, dir: filepath.Join(t.TempDir(), "mes données #1"), input: input, messages: make(chan message, 1000),
		ended: make(chan error, 1),
		texts: map[string]string{}, diagnostics: map[string][]protocol.Diagnostic{},
	}
	options.Log = cmp.Or[io.Writer](options.Log, failingLog{t})
	go func() {
		e.ended <- lsp.Serve(serverIn, serverOut, options)
		close(e.ended)
		_ = serverOut.Close()
	}()
	go func() {
		defer close(e.messages)
		for in := bufio.NewReader(output); ; {
			var length int
			if _, err := fmt.Fscanf(in, "Content-Length: %d\r\n\r\n", &length); err != nil {
				return
			}
			var m message
			if body, _ := io.ReadAll(io.LimitReader(in, int64(length))); json.Unmarshal(body, &m) != nil {
				return
			}
			e.messages <- m
		}
	}()
	t.Cleanup(func() {
		_ = input.Close()
		<-e.ended
	})
	return e
}

type failingLog struct{ t *testing.T }

func (l failingLog) Write(text []byte) (int, error) {
	l.t.Errorf("the server logged: %s", text)
	return len(text), nil
}

func (e *editor) must(err error) {
	e.t.Helper()
	if err != nil {
		e.t.Fatal(err)
	}
}

func (e *editor) save(name, text string) {
	path := filepath.Join(e.dir, name)
	e.must(errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(text), 0o600)))
}

// text returns what the editor has in a document, or else what is on disk.
func (e *editor) text(name string) string {
	text, open := e.texts[name]
	if !open {
		saved, err := os.ReadFile(e.path(name))
		e.must(err)
		text = string(saved)
	}
	return text
}

func (e *editor) path(name string) string {
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(e.dir, name)
}

func (e *editor) uri(name string) string {
	if strings.HasPrefix(name, "untitled:") {
		return name
	}
	return (&url.URL{Scheme: "file", Path: e.path(name)}).String()
}

func (e *editor) name(uri string) string {
	u, err := url.Parse(uri)
	e.must(err)
	return strings.TrimPrefix(cmp.Or(u.Path, uri), e.dir+"/")
}

func (e *editor) write(raw string) {
	_, err := io.WriteString(e.input, raw)
	e.must(err)
}

func frame(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

func (e *editor) send(m object) {
	m["jsonrpc"] = "2.0"
	body, err := json.Marshal(m)
	e.must(err)
	e.write(frame(string(body)))
}

func (e *editor) tell(method string, params any) { e.send(object{"method": method, "params": params}) }

func (e *editor) receive() message {
	e.t.Helper()
	select {
	case m, ok := <-e.messages:
		if !ok {
			e.t.Fatal("the server has stopped, or sent something malformed")
		}
		if m.Method == "textDocument/publishDiagnostics" {
			var published protocol.PublishDiagnosticsParams
			e.must(json.Unmarshal(m.Params, &published))
			e.diagnostics[e.name(published.URI)] = published.Diagnostics
		}
		if m.Method != "" {
			e.heard = append(e.heard, m.Method)
		}
		return m
	case <-time.After(2 * time.Minute): // only turns a hang into a failure
		e.t.Fatal("the server is silent")
		return message{}
	}
}

func (e *editor) response() message {
	e.t.Helper()
	for {
		if m := e.receive(); m.Method == "" {
			return m
		}
	}
}

// try sends a request, and returns its error or decodes its result.
func (e *editor) try(method string, params, result any) *jsonrpc2.Error {
	e.t.Helper()
	e.id++
	e.send(object{"id": e.id, "method": method, "params": params})
	m := e.response()
	if m.ID != float64(e.id) {
		e.t.Fatalf("request %d was answered as %v", e.id, m.ID)
	}
	if m.Error == nil && result != nil {
		e.must(json.Unmarshal(m.Result, result))
	}
	return m.Error
}

func (e *editor) ask(method string, params, result any) {
	e.t.Helper()
	if err := e.try(method, params, result); err != nil {
		e.t.Fatalf("%s %v: %v", method, params, err)
	}
}

func (e *editor) document(name string) object {
	return object{"textDocument": object{"uri": e.uri(name)}}
}

const cursor = "‸"

// edit opens or changes a document, and returns the parameters of a request at its cursor.
func (e *editor) edit(name, marked string) object {
	text := strings.Replace(marked, cursor, "", 1)
	e.version++
	document := object{"uri": e.uri(name), "version": e.version}
	if _, open := e.texts[name]; open {
		e.tell("textDocument/didChange", object{"textDocument": document, "contentChanges": []object{{"text": text}}})
	} else {
		document["text"] = text
		e.tell("textDocument/didOpen", object{"textDocument": document})
	}
	e.texts[name] = text
	delete(e.diagnostics, name)
	return e.at(name, max(0, strings.Index(marked, cursor)))
}

func (e *editor) close(name string) {
	e.tell("textDocument/didClose", e.document(name))
	delete(e.texts, name)
}

func (e *editor) at(name string, offset int) object {
	before := e.text(name)[:offset]
	column := len(utf16.Encode([]rune(before[strings.LastIndexByte(before, '\n')+1:])))
	params := e.document(name)
	params["position"] = object{"line": strings.Count(before, "\n"), "character": column}
	return params
}

// problems waits for diagnostics of a file that have not been looked at yet.
func (e *editor) problems(name string) []protocol.Diagnostic {
	e.t.Helper()
	for e.diagnostics[name] == nil {
		e.receive()
	}
	defer delete(e.diagnostics, name)
	return e.diagnostics[name]
}

func offsetOf(text string, p protocol.Position) int {
	lines := strings.SplitAfter(text, "\n")
	return len(strings.Join(lines[:p.Line], "")) +
		len(string(utf16.Decode(utf16.Encode([]rune(lines[p.Line]))[:p.Character])))
}

// show returns the line that a range starts on, with the range marked.
func (e *editor) show(name string, r protocol.Range) string {
	text := e.text(name)
	start, end := offsetOf(text, r.Start), offsetOf(text, r.End)
	marked := strings.Split(text[:start]+"«"+text[start:end]+"»"+text[end:], "\n")
	return strings.TrimSpace(marked[r.Start.Line])
}

func (e *editor) showAll(locations []protocol.Location) string {
	var lines []string
	for _, l := range locations {
		lines = append(lines, filepath.Base(e.name(l.URI))+": "+e.show(e.name(l.URI), l.Range))
	}
	return strings.Join(lines, "\n")
}

// applied returns the texts that an edit would give, by name.
func (e *editor) applied(edit protocol.WorkspaceEdit) map[string]string {
	texts := map[string]string{}
	for uri, edits := range edit.Changes {
		old := e.text(e.name(uri))
		slices.SortStableFunc(edits, func(a, b protocol.TextEdit) int {
			return offsetOf(old, a.Range.Start) - offsetOf(old, b.Range.Start)
		})
		text := old
		for _, edit := range slices.Backward(edits) {
			text = text[:offsetOf(old, edit.Range.Start)] + edit.NewText + text[offsetOf(old, edit.Range.End):]
		}
		texts[e.name(uri)] = text
	}
	return texts
}

func with(params object, key string, value any) object {
	params[key] = value
	return params
}

func expect[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s\ngot:  %v\nwant: %v", what, got, want)
	}
}
