package lsp

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"

	"github.com/sourcegraph/jsonrpc2"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"pocaml/internal/diag"
)

// doubt notes that something has changed that any document may depend on. The one that is being
// edited, if any, is looked at first.
func (s *server) doubt(edited *document) {
	s.doubtful = []*document{edited}
	for _, d := range s.documents {
		if d != edited {
			s.doubtful = append(s.doubtful, d)
		}
	}
}

// idle brings one doubtful document up to date, and after the last one tells the editor what has
// changed. It reports whether there is more to do.
func (s *server) idle() bool {
	if len(s.doubtful) == 0 {
		return false
	}
	if d := s.doubtful[0]; d != nil {
		d.crash = s.guard(func() error { s.refresh(d); return nil })
	}
	if s.doubtful = s.doubtful[1:]; len(s.doubtful) == 0 {
		_ = s.guard(func() error { s.publishChanges(); return nil }) // a panic is logged
	}
	return len(s.doubtful) > 0
}

// publishChanges gives each file all that the open documents' programs say of it. So an error in
// a module that is not open shows too, as does a cycle, which each file finds in another.
func (s *server) publishChanges() {
	type sameness struct {
		place
		message string
	}
	lists, seen := map[string][]protocol.Diagnostic{}, map[sameness]bool{}
	for path := range s.published {
		lists[path] = nil
	}
	for _, path := range slices.Sorted(maps.Keys(s.documents)) {
		d := s.documents[path]
		lists[path] = append(lists[path], crashed(d)...)
		if d.checked == nil {
			continue
		}
		for _, found := range d.checked.diagnostics {
			same := sameness{placeOf(found.Span), found.Message}
			if found.Span.Valid() && !found.Span.File.Library && !seen[same] {
				seen[same] = true
				lists[same.path] = append(lists[same.path], s.diagnostic(found))
			}
		}
	}
	for _, path := range slices.Sorted(maps.Keys(lists)) {
		if d := s.documents[path]; d != nil && d.edited || !reflect.DeepEqual(lists[path], s.published[path]) {
			s.publish(path, lists[path])
		}
	}
}

func crashed(d *document) []protocol.Diagnostic {
	if crash, ok := errors.AsType[*jsonrpc2.Error](d.crash); ok {
		return []protocol.Diagnostic{errorAt(protocol.Range{}, crash.Message)}
	}
	return nil
}

func errorAt(at protocol.Range, message string) protocol.Diagnostic {
	severity := protocol.DiagnosticSeverityError
	return protocol.Diagnostic{Range: at, Severity: &severity, Source: new("pocaml"), Message: message}
}

func (s *server) publish(path string, list []protocol.Diagnostic) {
	params := protocol.PublishDiagnosticsParams{URI: s.uriOf(path), Diagnostics: list}
	if s.published[path] = list; list == nil {
		delete(s.published, path)
		params.Diagnostics = []protocol.Diagnostic{}
	}
	if d := s.documents[path]; d != nil {
		if d.edited = false; s.editor.versions {
			params.Version = new(protocol.UInteger(max(0, d.version)))
		}
	}
	// This only fails once the editor has gone.
	_ = s.conn.Notify(context.Background(), protocol.ServerTextDocumentPublishDiagnostics, params)
}

func (s *server) diagnostic(d *diag.Diagnostic) protocol.Diagnostic {
	out := errorAt(s.rangeOf(d.Span), d.Message)
	if d.Severity == diag.Warning {
		out.Severity = new(protocol.DiagnosticSeverityWarning)
	}
	if d.Code.Name != "" {
		out.Code = &protocol.IntegerOrString{Value: d.Code.Name}
	}
	for _, note := range d.Notes {
		if !note.Span.Valid() {
			out.Message += "\nnote: " + note.Message
			continue
		}
		if s.editor.notes {
			if location, err := s.locationOf(note.Span); err == nil {
				related := protocol.DiagnosticRelatedInformation{Location: location, Message: note.Message}
				out.RelatedInformation = append(out.RelatedInformation, related)
				continue
			}
		}
		out.Message += fmt.Sprintf("\n%s: note: %s", where(note.Span), note.Message)
	}
	if d.Hint != "" {
		out.Message += "\nhint: " + d.Hint
	}
	return out
}
