package lsp_test

import (
	"flag"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/sourcegraph/jsonrpc2"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"pocaml/driver/load"
	"pocaml/internal/source"
	"pocaml/lex"
)

var (
	programs = flag.String("programs", "../../test/run/modules/*.ml", "the files that the sweeps go over")
	places   = flag.Int("places", 2, "how many tokens of each file the sweeps try")
)

// sweep opens each program, with its siblings on disk, and visits a random choice of its tokens.
func sweep(t *testing.T, keep func(lex.Token) bool, visit func(e *editor, name string, token lex.Token)) {
	paths, _ := filepath.Glob(*programs)
	if len(paths) == 0 {
		t.Fatalf("there is no %s", *programs)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			e, name := newEditor(t), filepath.Base(path)
			if _, err := os.Stat(filepath.Join(filepath.Dir(path), "main.ml")); err == nil {
				e.must(os.CopyFS(e.dir, os.DirFS(filepath.Dir(path))))
			}
			text := source.Decode(load.Saved(path))
			tokens, _, _ := lex.File(&source.File{Text: text})
			tokens = slices.DeleteFunc(tokens, func(t lex.Token) bool { return !keep(t) })
			for _, i := range rand.New(rand.NewPCG(1, 2)).Perm(len(tokens))[:min(*places, len(tokens))] {
				e.edit(name, text)
				visit(e, name, tokens[i])
			}
		})
	}
}

// TestSweepRequests sends every request at a token: in the whole text, with the token taken out,
// and with the text cut off after it.
func TestSweepRequests(t *testing.T) {
	sweep(t, func(lex.Token) bool { return true }, func(e *editor, name string, token lex.Token) {
		whole := e.text(name)
		for _, text := range []string{
			whole[:token.Start] + cursor + whole[token.Start:], whole[:token.Start] + cursor + whole[token.End:],
			whole[:token.End] + cursor,
		} {
			at := e.edit(name, text)
			at["newName"], at["range"] = "other", object{"start": at["position"], "end": at["position"]}
			for _, method := range []string{
				"hover", "definition", "declaration", "references", "documentHighlight", "rename", "completion",
				"codeAction", "signatureHelp", "typeDefinition", "inlayHint",
			} {
				err := e.try("textDocument/"+method, at, nil)
				if err != nil && (method != "rename" || err.Code == jsonrpc2.CodeInternalError) {
					e.t.Fatalf("%s at %v: %v", method, at["position"], err)
				}
			}
			var symbols []protocol.DocumentSymbol
			e.ask("textDocument/documentSymbol", at, &symbols)
			for ; len(symbols) > 0; symbols = append(symbols[1:], symbols[0].Children...) {
				whole, named := symbols[0].Range, symbols[0].SelectionRange
				text := e.text(name)
				if offsetOf(text, named.Start) < offsetOf(text, whole.Start) ||
					offsetOf(text, whole.End) < offsetOf(text, named.End) {
					e.t.Fatalf("at %v, the name of the symbol %s is outside it", at["position"], symbols[0].Name)
				}
			}
		}
	})
}

// TestSweepRenames gives names a new spelling that cannot clash. Only what is not the program's to
// rename may be refused, and the result must check.
func TestSweepRenames(t *testing.T) {
	isName := func(t lex.Token) bool { return t.Kind == lex.Lower || t.Kind == lex.Upper }
	sweep(t, isName, func(e *editor, name string, token lex.Token) {
		at := e.at(name, int(token.Start))
		var edit protocol.WorkspaceEdit
		if err := e.try("textDocument/rename", with(at, "newName", token.Text+"_renamed"), &edit); err != nil {
			fair := func(reason string) bool { return strings.Contains(err.Message, reason) }
			if !slices.ContainsFunc([]string{"library", "there is no name", "from the file"}, fair) {
				e.t.Errorf("at %v: %s", at["position"], err.Message)
			}
			return
		}
		texts := e.applied(edit)
		expect(e.t, "the new name is there", strings.Contains(texts[name], token.Text+"_renamed"), true)
		for name, text := range texts {
			e.edit(name, text)
		}
		e.ask("textDocument/documentSymbol", e.document(name), nil) // so that what comes next is of all the edits
		for name, text := range texts {
			if e.edit(name, text); strings.Contains(e.report(name), " error: ") {
				e.t.Errorf("renaming %s at %v breaks %s", token.Text, at["position"], name)
			}
		}
		for name := range texts {
			e.close(name)
		}
	})
}
