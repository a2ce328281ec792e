package lsp_test

import (
	"encoding/json"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/sourcegraph/jsonrpc2"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"pocaml/driver/load"
	"pocaml/tools/lsp"
)

func code(err *jsonrpc2.Error) int64 {
	if err == nil {
		return 0
	}
	return err.Code
}

func TestLifecycle(t *testing.T) {
	e := connect(t, lsp.Options{Library: library})
	expect(t, "before initialize", code(e.try("textDocument/hover", e.document("a.ml"), nil)), -32002)
	e.ask("initialize", json.RawMessage(`{"capabilities": {"textDocument": [],
		"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": true}}}}`), nil)
	e.tell("initialized", nil)
	expect(t, "initialize again", code(e.try("initialize", object{}, nil)), jsonrpc2.CodeInvalidRequest)
	expect(t, "asked to watch files", slices.Contains(e.heard, "client/registerCapability"), true)
	e.tell("$/cancelRequest", object{"id": 1})
	expect(t, "an unknown method", code(e.try("textDocument/dance", nil, nil)), jsonrpc2.CodeMethodNotFound)
	e.ask("shutdown", nil, nil)
	expect(t, "after shutdown", code(e.try("textDocument/hover", e.document("a.ml"), nil)), jsonrpc2.CodeInvalidRequest)
	e.tell("exit", nil)
	expect(t, "exit after shutdown", <-e.ended, nil)

	e = newEditor(t)
	e.tell("exit", nil)
	expect(t, "exit alone", <-e.ended, lsp.ErrNoShutdown)
}

func TestMalformedMessages(t *testing.T) {
	e := newEditor(t)
	at := e.edit("a.ml", "let ‸x = 1")
	for _, c := range []struct {
		raw  string
		code int64
		id   any
	}{
		{frame(`{"id": 1, "meth`), jsonrpc2.CodeParseError, nil},
		{frame("\xff\x00" + strings.Repeat("x", 10000)), jsonrpc2.CodeParseError, nil},
		{frame(""), jsonrpc2.CodeParseError, nil},
		{frame("null"), jsonrpc2.CodeInvalidRequest, nil},
		{frame("[]"), jsonrpc2.CodeInvalidRequest, nil},
		{frame(`[{"id": 1, "method": "shutdown"}]`), jsonrpc2.CodeInvalidRequest, nil},
		{frame(`{"id": "a", "method": 3}`), jsonrpc2.CodeInvalidRequest, "a"},
		{frame(`{"id": {}, "method": "shutdown"}`), jsonrpc2.CodeInvalidRequest, nil},
		{frame(`{"id": 7, "method": "textDocument/hover"}`), jsonrpc2.CodeInvalidParams, 7.0},
		{frame(`{"id": 7, "method": "textDocument/hover", "params": {"position": {"line": -1}}}`),
			jsonrpc2.CodeInvalidParams, 7.0},
		{frame(`{"id": 7, "method": "textDocument/hover", "params": {"textDocument": {"uri": "untitled:closed"}}}`),
			-32803, 7.0},
		{"Content-Length: many\r\n\r\n{}", jsonrpc2.CodeParseError, nil},
		{"Content-Length: 99999999999999\r\n\r\n", jsonrpc2.CodeParseError, nil},
		{"Content-Length: 3\r\n\r\n" + `{"id": 1, "method": "shutdown"}`, jsonrpc2.CodeParseError, nil},
		{"hello\n\n", jsonrpc2.CodeParseError, nil},
	} {
		e.write(c.raw)
		answer := e.response()
		expect(t, "the code for "+c.raw, code(answer.Error), c.code)
		expect(t, "the id for "+c.raw, answer.ID, c.id)
		expect(t, "a hover after "+c.raw, e.hover(at), "val x : int")
	}
}

// treacherous is a library that panics when it is asked for one module.
type treacherous struct{ fs.FS }

func (files treacherous) Open(name string) (fs.File, error) {
	if name == "stdlib/stack.mli" {
		panic("a bug")
	}
	return files.FS.Open(name)
}

func TestPanic(t *testing.T) {
	e := connect(t, lsp.Options{Library: load.NewLibrary(treacherous{os.DirFS("../..")}), Log: io.Discard})
	e.ask("initialize", object{}, nil)
	at := e.edit("a.ml", "let ‸s = Stack.create ()")
	if got := e.problems("a.ml"); len(got) != 1 || !strings.HasPrefix(got[0].Message, "internal error: a bug") {
		t.Errorf("a panic gives the diagnostics %v", got)
	}
	expect(t, "a request that panics", code(e.try("textDocument/hover", at, nil)), jsonrpc2.CodeInternalError)
	at = e.edit("a.ml", "let ‸s = 1")
	expect(t, "diagnostics afterwards", len(e.problems("a.ml")), 0)
	expect(t, "a hover afterwards", e.hover(at), "val s : int")
}

func TestPositions(t *testing.T) {
	e := newEditor(t)
	for _, name := range []string{"a b é.ml", "untitled:Untitled-1"} {
		for _, start := range []string{"", "\uFEFF", "(* one *)\r\n\r\n", "\uFEFF(* 😀 *)\r\n"} {
			at := e.edit(name, start+`let s = "é😀" let u = "😀" ^ ‸s ^ nope`+"\r\n")
			if got := e.problems(name); len(got) != 1 || !strings.HasSuffix(e.show(name, got[0].Range), "^ «nope»") {
				t.Errorf("after %q the diagnostics are %v", start, got)
			}
			if got := e.locations("definition", at); !strings.Contains(got, "let «s» =") {
				t.Errorf("after %q the definition is %s", start, got)
			}
		}
	}
	e.edit("a.ml", "let x = 1\nlet y = x")
	for _, beyond := range []object{{"line": 1, "character": 1000}, {"line": 1000, "character": 0}} {
		expect(t, "beyond the end", e.hover(with(e.document("a.ml"), "position", beyond)), "val x : int")
	}
}

// An editor hides the byte-order mark of a file that it opens.
func TestPositionsOnDisk(t *testing.T) {
	e := newEditor(t, "lib.ml", "\uFEFFlet one = 1\r\nlet two = one\r\n")
	var found []protocol.Location
	e.ask("textDocument/references",
		with(e.edit("main.ml", "let x = Lib.‸one"), "context", object{"includeDeclaration": true}), &found)
	expect(t, "on the first line", found[0].Range.Start, protocol.Position{Line: 0, Character: 4})
	expect(t, "on the second", found[1].Range.Start, protocol.Position{Line: 1, Character: 10})
}

func TestChangesByRange(t *testing.T) {
	e := newEditor(t)
	e.edit("a.ml", "let a = \"😀\"\r\nlet b = (\"😀\", 1)")
	span := func(line, from, to int) object {
		return object{"start": object{"line": line, "character": from}, "end": object{"line": line, "character": to}}
	}
	e.tell("textDocument/didChange", with(e.document("a.ml"), "contentChanges", []object{
		{"range": span(1, 15, 16), "text": "a"}, {"range": span(0, 8, 99), "text": "2.5"},
	}))
	expect(t, "after two changes", e.hover(with(e.document("a.ml"), "position", object{"line": 1, "character": 4})),
		"val b : string * float")
}

func TestRequestIDs(t *testing.T) {
	e := newEditor(t)
	at := e.edit("a.ml", "let ‸x = 1")
	for _, id := range []any{0.0, -1.0, -2147483648.0, "", "-1"} {
		e.send(object{"id": id, "method": "textDocument/hover", "params": at})
		answer := e.response()
		expect(t, "the id of an answer", answer.ID, id)
		expect(t, "its error", code(answer.Error), 0)
		e.send(object{"id": id, "method": "textDocument/dance"})
		expect(t, "the id of a refusal", e.response().ID, id)
	}
}

// gated is a library that waits to be told before it gives one module.
type gated struct {
	fs.FS
	open chan struct{}
}

func (files gated) Open(name string) (fs.File, error) {
	if name == "stdlib/stack.mli" {
		<-files.open
	}
	return files.FS.Open(name)
}

func TestCancellation(t *testing.T) {
	files := gated{os.DirFS("../.."), make(chan struct{})}
	e := connect(t, lsp.Options{Library: load.NewLibrary(files)})
	e.ask("initialize", object{}, nil)
	at := e.edit("a.ml", "let ‸s = Stack.length")
	for _, id := range []any{"first", -2} {
		e.send(object{"id": id, "method": "textDocument/hover", "params": at})
	}
	e.tell("$/cancelRequest", object{"id": -2})
	e.tell("$/ignored", nil) // a pipe takes this only once the message before it has been noted
	close(files.open)
	expect(t, "the request before", code(e.response().Error), 0)
	expect(t, "the cancelled request", code(e.response().Error), -32800)
	e.send(object{"id": -2, "method": "textDocument/hover", "params": at})
	expect(t, "a later request with its id", code(e.response().Error), 0)
}
