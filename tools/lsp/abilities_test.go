package lsp_test

import (
	"encoding/json"
	"fmt"
	"testing"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"pocaml/tools/lsp"
)

// An editor that declares no abilities gets plain text, notes in the message and a flat outline.
func TestPlainEditor(t *testing.T) {
	e := connect(t, lsp.Options{Library: library})
	e.ask("initialize", object{}, nil)
	at := e.edit("a.ml", "module M = struct\n(** Twice [x]. *)\nlet ‸f x = 2 * x end\nlet g x = g x")
	expect(t, "a diagnostic", e.problems("a.ml")[0].Message, "the value `g` is not defined\n"+
		"a.ml:4: note: this definition of `g` is not finished yet\n"+
		"hint: write `let rec`, so that the definition can use its own name")
	expect(t, "a hover", e.hover(at), "val f : int -> int\n\nTwice [x].")
	var symbols []protocol.SymbolInformation
	e.ask("textDocument/documentSymbol", e.document("a.ml"), &symbols)
	expect(t, "a symbol", *symbols[1].ContainerName+"."+symbols[1].Name, "M.f")
}

// handshake starts a server for an editor with some capabilities, and returns the server's.
func handshake(t *testing.T, capabilities string) (*editor, object) {
	e := connect(t, lsp.Options{Library: library})
	var result struct{ Capabilities object }
	e.ask("initialize", object{"capabilities": json.RawMessage(capabilities)}, &result)
	return e, result.Capabilities
}

func TestKindsOfTheFirstProtocol(t *testing.T) {
	e, offers := handshake(t, `{}`)
	expect(t, "rename", offers["renameProvider"], any(true))
	expect(t, "code actions", offers["codeActionProvider"], nil)
	at := e.edit("a.ml", "type r = { x : int }\ntype t = Apple\nlet v : t = A‸")
	var list struct{ Items []object }
	e.ask("textDocument/completion", at, &list)
	expect(t, "a constructor", fmt.Sprint(list.Items[0]["label"], " ", list.Items[0]["kind"]), "Apple 4")
	e.ask("textDocument/completion", e.edit("b.ml", "(** A [fruit]. *)\nlet apple = 1\nlet v = a‸"), &list)
	expect(t, "a description", list.Items[0]["documentation"], any("A [fruit]."))
	var symbols []protocol.SymbolInformation
	e.ask("textDocument/documentSymbol", at, &symbols)
	expect(t, "a record", symbols[0].Kind, protocol.SymbolKindClass)
	expect(t, "a constructor", symbols[3].Kind, protocol.SymbolKindConstructor)
}

func TestFormatsInTheEditorsOrder(t *testing.T) {
	e, _ := handshake(t, `{"textDocument": {"hover": {"contentFormat": ["html", "plaintext", "markdown"]},
		"completion": {"completionItem": {"documentationFormat": ["markdown"]}}}}`)
	var hover struct{ Contents protocol.MarkupContent }
	at := e.edit("a.ml", "(** Twice [x]. *)\nlet twice x = 2 * x\nlet y = twice‸")
	e.ask("textDocument/hover", at, &hover)
	expect(t, "a hover", hover.Contents.Kind, protocol.MarkupKindPlainText)
	var list struct {
		Items []struct{ Documentation protocol.MarkupContent }
	}
	e.ask("textDocument/completion", at, &list)
	expect(t, "a completion", list.Items[0].Documentation.Value, "Twice `x`.")
}

func TestQuickFixAsACommand(t *testing.T) {
	e, offers := handshake(t, `{"workspace": {"applyEdit": true}}`)
	expect(t, "code actions", offers["codeActionProvider"], any(true))
	at := e.edit("a.ml", "let n = List.‸lenght []")["position"]
	var commands []protocol.Command
	e.ask("textDocument/codeAction", with(e.document("a.ml"), "range", object{"start": at, "end": at}), &commands)
	e.send(object{"id": "fix", "method": "workspace/executeCommand", "params": commands[0]})
	m := e.receive()
	for m.Method == "textDocument/publishDiagnostics" {
		m = e.receive()
	}
	var asked protocol.ApplyWorkspaceEditParams
	e.must(json.Unmarshal(m.Params, &asked))
	expect(t, m.Method, e.applied(asked.Edit)["a.ml"], "let n = List.length []")
}
