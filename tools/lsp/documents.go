package lsp

import (
	"fmt"
	"net/url"
	"path/filepath"

	"github.com/sourcegraph/jsonrpc2"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"pocaml/driver/load"
	"pocaml/internal/source"
)

// A document is a file that the editor has open.
type document struct {
	uri     string // as the editor spells it
	path    string
	version protocol.Integer
	checked *analysis // perhaps of an older text; nil if there is none
	crash   error     // why the last check gave no analysis
	edited  bool      // since its diagnostics were last published
}

// pathOf returns the path of a file's URI. Any other URI, such as that of a text that has never
// been saved, stands for itself, and is not absolute.
func pathOf(uri string) string {
	if u, err := url.Parse(uri); err == nil && u.Scheme == "file" && filepath.IsAbs(u.Path) {
		return filepath.Clean(u.Path)
	}
	return uri
}

func (s *server) uriOf(path string) string {
	if d := s.documents[path]; d != nil {
		return d.uri
	}
	path, _ = filepath.Abs(path) // `#use` may have found it in the working folder
	return (&url.URL{Scheme: "file", Path: path}).String()
}

func (s *server) didOpen(params *protocol.DidOpenTextDocumentParams) {
	opened := params.TextDocument
	if d := (&document{uri: opened.URI, path: pathOf(opened.URI)}); d.path != "" {
		s.documents[d.path] = d
		s.setText(d, opened.Text, opened.Version)
	}
}

func (s *server) didChange(params *protocol.DidChangeTextDocumentParams) {
	d := s.documents[pathOf(params.TextDocument.URI)]
	if d == nil {
		return
	}
	text := string(s.unsaved[d.path])
	for _, change := range params.ContentChanges {
		switch change := change.(type) {
		case protocol.TextDocumentContentChangeEventWhole:
			text = change.Text
		case protocol.TextDocumentContentChangeEvent:
			in := newLines("", text)
			start, end := in.offset(change.Range.Start), in.offset(change.Range.End)
			text = text[:start] + change.Text + text[max(start, end):]
		}
	}
	s.setText(d, text, params.TextDocument.Version)
}

func (s *server) setText(d *document, text string, version protocol.Integer) {
	s.unsaved[d.path], d.version, d.edited = []byte(text), version, true
	s.doubt(d)
}

func (s *server) didClose(params *protocol.DidCloseTextDocumentParams) {
	if d := s.documents[pathOf(params.TextDocument.URI)]; d != nil {
		s.publish(d.path, nil)
		delete(s.documents, d.path)
		delete(s.unsaved, d.path)
		s.doubt(nil)
	}
}

// current returns the analysis of a document as it is now. One that is not open is read from disk.
func (s *server) current(id protocol.TextDocumentIdentifier) (*analysis, error) {
	path := pathOf(id.URI)
	if path == "" {
		return nil, failf(jsonrpc2.CodeInvalidParams, "the request names no document")
	}
	if d := s.documents[path]; d != nil {
		if s.refresh(d) {
			s.doubt(nil)
		}
		return d.checked, nil
	}
	if a := s.check(s.unsaved, path); a.file != nil && load.Saved(path) != nil {
		return a, nil
	}
	return nil, fmt.Errorf("`%s` is not open, and cannot be read", path)
}

// refresh checks a document again if anything that it depends on has changed, and says whether so.
func (s *server) refresh(d *document) bool {
	if d.checked != nil && !d.checked.loader.Stale() {
		return false
	}
	d.checked = nil // in case of a panic
	d.checked = s.check(s.unsaved, d.path)
	return true
}

// locate returns the analysis of a document, and a position in it as an empty span.
func (s *server) locate(params *protocol.TextDocumentPositionParams) (*analysis, source.Span, error) {
	a, err := s.current(params.TextDocument)
	if err != nil {
		return nil, source.Span{}, err
	}
	offset := s.linesOf(a.file).offset(params.Position)
	return a, a.file.Span(offset, offset), nil
}
